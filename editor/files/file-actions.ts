// What the user does to whole files. Each is one undo step, and throws if it cannot be done.
import type { FileChanges } from 'vizframe';
import { isWithin, movedPath } from '../../runtime/base/moves.ts';
import { filePath } from '../../runtime/base/path.ts';
import { entriesOf, hasEntry } from '../../runtime/project/entry.ts';
import { foldersAround } from '../../runtime/project/tree.ts';
import { sentences, type Phrase, phrase, refusal } from '../texts/index.ts';
import type { Workbench } from '../workbench/workbench.ts';
import { encodingsAfter } from './encoding-actions.ts';
import type { Upload } from './uploads.ts';

export function createFile(workbench: Workbench, name: string): void {
  const path = filePath(name);
  assertFree([path], [...workbench.workspace.contents.peek().keys()]);
  workbench.edit({ [path]: '' });
  workbench.reveal(path);
}

/** Renames or moves a file, or a folder with all that is in it. */
export function renameEntry(workbench: Workbench, from: string, name: string): void {
  const to = filePath(name);
  if (to === from) return;
  const files = workbench.workspace.files.peek();
  const move = { from, to };
  const moves = new Map(pathsWithin(workbench, from).map((path) => [path, movedPath(path, move)]));
  const staying = Object.keys(files).filter((path) => !moves.has(path));
  assertFree([to], staying);
  const changes = Object.fromEntries([
    ...Array.from(moves.keys(), (path) => [path, null]),
    ...Array.from(moves, ([path, newPath]) => [newPath, files[path]]),
  ]);
  workbench.replace({ ...encodingsAfter(workbench, moves), ...changes }, 'user', { move });
}

export function deleteEntry(workbench: Workbench, entry: string): void {
  workbench.edit(deletions(pathsWithin(workbench, entry)));
  workbench.notice.value = { message: phrase('files.deleted', { path: entry }), canUndo: true };
}

/** Adds uploaded files to a folder. An archive of a whole viz takes the place of the project. */
export function addUpload(workbench: Workbench, upload: Upload, folder = ''): void {
  const { workspace } = workbench;
  const isProject = upload.isArchive && !folder && hasEntry(upload.files);
  const files = Object.fromEntries(
    Object.entries(upload.files).map(([path, content]) => [filePath(folder + path), content]),
  );
  const paths = Object.keys(files);
  if (paths.length === 0) throw refusal('no-files', phrase('upload.empty', { name: upload.name }));
  workbench.assertUnlocked(paths);
  const present = workspace.contents.peek();
  const added = paths.filter((path) => !present.has(path));
  const staying = [...present.keys()].filter((path) => !isProject || workspace.isLocked(path));
  assertFree(added, staying);
  if (!workbench.emit('import', { files, vizzes: upload.vizzes })) return;

  workbench.preview.bring(upload.vizzes);
  const replaced = paths.filter((path) => present.has(path));
  const old = workspace.visiblePaths.peek().filter((path) => !workspace.isLocked(path));
  workbench.replace(isProject ? { ...deletions(old), ...files } : files);
  workbench.reveal(entriesOf(files)[0]?.path ?? paths[0]!, undefined, false);
  const done = isProject
    ? phrase('upload.replacedProject', { name: upload.name })
    : addition(paths, replaced);
  workbench.notice.value = { message: sentences(done, ...upload.warnings), canUndo: true };
}

function addition(paths: string[], replaced: string[]): Phrase {
  const named = (some: string[]) =>
    some.length === 1 ? some[0]! : phrase('files.count', { count: some.length });
  return replaced.length === 0
    ? phrase('upload.added', { files: named(paths) })
    : phrase('upload.addedInPlace', { files: named(paths), replaced: named(replaced) });
}

function pathsWithin(workbench: Workbench, entry: string): string[] {
  return workbench.workspace.visiblePaths.peek().filter((path) => isWithin(path, entry));
}

function deletions(paths: string[]): FileChanges {
  return Object.fromEntries(paths.map((path) => [path, null]));
}

/** A name cannot be that of a file and of a folder too: no disk or zip could hold the project. */
function assertFree(paths: string[], taken: string[]): void {
  const files = new Set(taken);
  const folders = new Set(taken.flatMap(foldersAround));
  for (const path of paths) {
    if (files.has(path) || folders.has(`${path}/`)) {
      throw refusal('path-taken', phrase('files.exists', { path }));
    }
    const file = foldersAround(path)
      .map((folder) => folder.slice(0, -1))
      .find((name) => files.has(name));
    if (file) throw refusal('path-taken', phrase('files.notFolder', { file, path }));
  }
}

// What is picked, dropped or pasted on the gallery: tables, code, projects and backups.
import { formatDiagnostic } from 'vizframe';
import { describeViz } from 'vizframe/project';
import { bytesOf } from '../../runtime/base/content.ts';
import { isEmpty } from '../../runtime/base/dictionary.ts';
import { isTablePath } from '../../runtime/plugins/tables/formats.ts';
import { isSpec } from '../../runtime/plugins/vega/entries.ts';
import { specName } from '../../runtime/plugins/vega/spec-name.ts';
import { bringInArchive, bringInFolder } from '../../runtime/project/bring-in.ts';
import { isArchive, stemOf } from '../../runtime/project/entry.ts';
import { isFolder, type Tree } from '../../runtime/project/tree.ts';
import {
  chosenTree,
  droppedTree,
  isDroppedFolder,
  takeDropped,
  type Dropped,
} from '../../ui/dropped.ts';
import { chartJson, chartPasted, chartTables } from '../chart/start-chart.tsx';
import { RestoreDialog } from '../dialogs/restore.tsx';
import { startViz } from '../gallery/start-viz.ts';
import { isBackupFile, readBackupFile } from '../library/backups.ts';
import { addViz } from '../library/library.ts';
import { goToSaved } from '../route.ts';
import { briefly, phrase, StudioError, t } from '../texts/index.ts';
import { closeDialog, showDialog } from '../ui/dialog.tsx';
import { attempt, notify } from '../ui/notices.tsx';
import { pick } from '../ui/pick.ts';
import { pastedCode } from './pasted-code.ts';

export const pickFiles = () => pick({ multiple: true }, openFiles);
export const pickProjectFolder = () => pick({ webkitdirectory: true }, openFiles);
export const pickBackup = () => pick({ accept: '.zip' }, offerRestore);

/** Opens what was pasted: cells, code, or files. */
export function openPasted({ target, clipboardData }: ClipboardEvent): void {
  if (!clipboardData || (target as Element).closest('input, textarea')) return;
  const text = clipboardData.getData('text/plain');
  // Beside the cells, a spreadsheet puts a picture of them on the clipboard.
  const files = [...clipboardData.files].filter(({ type }) => !type.startsWith('image/'));
  if (files.length === 0 && !text) return;
  closeDialog();
  attempt(() => (files.length > 0 ? openFiles(files) : openText(text)));
}

async function openText(text: string): Promise<void> {
  const code = pastedCode(text);
  if (!code) return chartPasted(text);
  const files = { [code.name]: code.text };
  const title = describeViz(files).title ?? t('titles.pastedCode');
  await startViz({ title, files, carried: {}, trusted: false });
}

/** Call it during the `drop` event. */
export function openDrop(transfer: DataTransfer): void {
  openTaken([...transfer.files], takeDropped(transfer));
}

export function openTaken(files: File[], dropped: Dropped[]): void {
  closeDialog();
  attempt(() =>
    dropped.some(isDroppedFolder) ? openProject(droppedTree(dropped)) : openFiles(files),
  );
}

async function openFiles(files: File[]): Promise<void> {
  if (files.length === 0) return;
  if (files.every(({ name }) => isTablePath(name))) return chartTables(files);
  const isJson = files.length === 1 && /\.json$/i.test(files[0]!.name);
  const spec = isJson && (await asSpec(files[0]!));
  if (spec) return openProject(chosenTree([spec]));
  if (isJson && (await chartJson(files[0]!))) return;
  if (files.length === 1 && (await isBackupFile(files[0]!))) return offerRestore(files);
  await openProject(chosenTree(files));
}

/** Vega's editor saves a spec as plain `.json`. */
async function asSpec(file: File): Promise<File | undefined> {
  if (isSpec(file.name)) return file;
  const name = specName(await file.text(), file.name.slice(0, -'.json'.length));
  return name ? new File([file], name) : undefined;
}

/** Saves a zip, a VizHub export, a folder or some loose files as a new, untrusted viz. */
async function openProject(tree: Tree): Promise<void> {
  const { name, files, vizzes, diagnostics, unread } = await bringIn(tree);
  if (isEmpty(files)) throw new StudioError(phrase('library.emptyFolder'));
  if (unread.length > 0) notify({ text: phrase('library.unread', { names: briefly(unread) }) });
  const title = describeViz(files).title ?? (name.replace(/.*\//, '') || t('titles.opened'));
  goToSaved(await addViz({ title, files, carried: vizzes, trusted: false }));
  if (diagnostics.length === 0) return;
  const english = diagnostics.slice(0, 3).map(formatDiagnostic).join('\n');
  notify({ text: { english }, isProblem: true });
}

async function bringIn(tree: Tree) {
  const [first, second] = await tree.list('');
  if (!first || second || isFolder(first.path)) return bringInFolder(tree);
  const { path } = first;
  if (isArchive(path)) return bringInArchive(bytesOf((await tree.read(path))!), path);
  return bringInFolder(tree, path.startsWith('index.') ? undefined : stemOf(path));
}

async function offerRestore([file]: File[]): Promise<void> {
  if (file) showDialog(<RestoreDialog {...await readBackupFile(file)} />);
}

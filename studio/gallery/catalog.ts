// The vizzes that the site serves: their list, and the files of those that have been opened.
import type { FileChanges, Files } from 'vizframe';
import type { Gallery, GalleryViz } from 'vizframe/project';
import { changesBetween, contentOf } from '../content.ts';
import { isEmpty, withChanges } from '../dictionary.ts';
import { Cell, Emitter } from '../observable.ts';
import { queue } from '../queue.ts';
import { fetchFile } from '../site.ts';

/** A gallery viz's files. Under `vizframe dev` they follow the disk. */
interface Folder {
  files: Files;
  saved: Emitter<FileChanges>;
}

export const gallery = new Cell<Gallery>({ version: 1, title: '', editor: false, vizzes: [] });

/** An import name that now leads to other files, or to none. */
export const galleryImportChanged = new Emitter<string>();

let byName = new Map<string, GalleryViz>();
let byImportName = new Map<string, GalleryViz>();
const folders = new Map<string, Promise<Folder>>();
// Chromium fails requests when some thousand are open at once.
const inTurn = queue(64);

export const galleryViz = (name: string) => byName.get(name);
export const galleryVizImportedAs = (name: string) => byImportName.get(name);
export const titleOf = (viz: GalleryViz) => viz.title ?? viz.name.replace(/.*\//, '');
export const sitePathOf = (viz: GalleryViz, path: string) => `vizzes/${viz.name}/${path}`;

function importNamesOf(viz: GalleryViz): string[] {
  return [`@${viz.name}`, ...(viz.aliases ?? [])];
}

/** Reads gallery.json, and returns its text. */
export async function loadGallery(): Promise<string> {
  const text = await (await fetchFile('gallery.json', { cache: 'no-cache' })).text();
  const next: Gallery = JSON.parse(text);
  if (next.version !== 1) throw new Error('gallery.json is of a newer vizframe. Reload the page.');
  const before = byImportName;
  byName = new Map(next.vizzes.map((viz) => [viz.name, viz]));
  byImportName = new Map(next.vizzes.flatMap((viz) => importNamesOf(viz).map((as) => [as, viz])));
  gallery.value = next;
  for (const name of [...before.keys(), ...byImportName.keys()]) {
    if (before.has(name) !== byImportName.has(name)) galleryImportChanged.emit(name);
  }
  return text;
}

export function openFolder(viz: GalleryViz): Promise<Folder> {
  let folder = folders.get(viz.name);
  if (!folder) {
    folder = fetchFiles(viz).then((files) => ({ files, saved: new Emitter() }));
    folders.set(viz.name, folder);
    folder.catch(() => folders.delete(viz.name));
  }
  return folder;
}

async function fetchFiles(viz: GalleryViz): Promise<Files> {
  const fetchOne = async (path: string) => {
    const response = await fetchFile(sitePathOf(viz, path), { cache: 'no-cache' });
    return [path, contentOf(new Uint8Array(await response.arrayBuffer()))] as const;
  };
  const entries = await Promise.all(viz.files.map((path) => inTurn(() => fetchOne(path))));
  return Object.fromEntries(entries);
}

/** Changes a folder that is open, after all that was asked of it before. */
export function changeFolder(
  name: string,
  findChanges: (files: Files) => FileChanges | Promise<FileChanges>,
): void {
  const changed = folders.get(name)?.then(async (folder) => {
    const changes = await findChanges(folder.files);
    if (isEmpty(changes)) return folder;
    folder.files = withChanges(folder.files, changes);
    folder.saved.emit(changes);
    const viz = byName.get(name);
    for (const importName of viz ? importNamesOf(viz) : []) galleryImportChanged.emit(importName);
    return folder;
  });
  if (!changed) return;
  folders.set(name, changed);
  changed.catch(() => folders.delete(name));
}

/** Fetches again each open folder that `isStale` picks. One that fails keeps its files. */
export function refreshFolders(isStale: (viz: GalleryViz, files: Files) => boolean): void {
  for (const name of folders.keys()) {
    changeFolder(name, async (files) => {
      const viz = byName.get(name);
      if (!viz || !isStale(viz, files)) return {};
      return changesBetween(files, await fetchFiles(viz).catch(() => files));
    });
  }
}

// A folder that is read only as far as it is needed: on a disk, behind a handle, in a zip or in memory.
import { byteLength, type Content } from '../base/content.ts';
import type { Files } from '../base/file-set.ts';

/** Paths are from the tree's root, which is ''. That of a folder ends in a slash. */
export interface Tree {
  list(folder: string): Promise<Entry[]>;
  /** Undefined if the file has gone since it was listed. */
  read(path: string): Promise<Content | undefined>;
  /** The files above the root that say what git ignores, outermost first. */
  outerIgnores?: OuterFile[];
  /** The package.json files above the root, outermost first. */
  outerManifests?: OuterFile[];
}

export interface OuterFile {
  /** From its folder to the tree's root. */
  way: string;
  text: string;
}

export interface Entry {
  path: string;
  size: number;
  /** Where it leads, if it is a link. */
  target?: string;
}

/** A file whose size is known before it is read. */
export interface LazyFile {
  size: number;
  read(): Content | Promise<Content>;
}

export const isFolder = (path: string) => /[/\\]$/.test(path);

export const folderOf = (path: string) => path.replace(/[^/]*\/?$/, '');

/** Without the slash, for a folder. */
export const nameOf = (path: string) => path.slice(folderOf(path).length).replace('/', '');

/** The folders around a path, from the nearest to the root. */
export function foldersAround(path: string): string[] {
  return path ? [folderOf(path), ...foldersAround(folderOf(path))] : [];
}

export function treeOf(files: ReadonlyMap<string, LazyFile>): Tree {
  const folders = new Map<string, Entry[]>([['', []]]);
  const add = (entry: Entry) => {
    const folder = folderOf(entry.path);
    if (!folders.has(folder)) {
      folders.set(folder, []);
      add({ path: folder, size: 0 });
    }
    folders.get(folder)!.push(entry);
  };
  for (const [path, { size }] of files) add({ path, size });
  return {
    list: async (folder) => folders.get(folder) ?? [],
    read: async (path) => files.get(path)?.read(),
  };
}

export function treeOfFiles(files: Files): Tree {
  const lazy = (content: Content) => ({ size: byteLength(content), read: () => content });
  return treeOf(new Map(Object.entries(files).map(([path, content]) => [path, lazy(content)])));
}

// A folder of vizzes on the user's disk. All that edits one is built on these four calls.
import type { FolderLayout } from '../../runtime/project/gallery.ts';
import { obstacleToWriting } from '../../runtime/project/writable.ts';
import { StudioError, phrase, type Phrase } from '../texts/index.ts';

/** Paths are from the folder's root. A failure is an error with a sentence for the user. */
export interface FolderAccess {
  read(path: string): Promise<Uint8Array | undefined>;
  /**
   * Writes a file in one step, or with no `next` deletes it. Resolves to false, and does nothing,
   * unless the file holds `expected`, or with no `expected` is not there.
   */
  replace(path: string, expected?: Uint8Array, next?: Uint8Array): Promise<boolean>;
  /** Resolves to false if the name is taken. */
  makeFolder(path: string): Promise<boolean>;
  /** Renames a file, or a folder with all that is in it. Resolves to false if the name is taken. */
  move(from: string, to: string): Promise<boolean>;
}

export interface Folder extends FolderLayout {
  id: string;
  name: string;
  access: FolderAccess;
}

/** Where a viz is: a path that ends in a slash, or '' for the folder itself. */
export function prefixOf({ home, rootViz }: FolderLayout, name: string): string {
  return name === rootViz ? '' : `${home}${name}/`;
}

/** The same as the user would look for it: from the folder's own name on. */
export function shownPathOf(folder: Folder, name: string): string {
  return `${folder.name}/${prefixOf(folder, name)}${folder.loneFile ?? ''}`;
}

/** The disk was reached, and would not make a change. Any other failure may pass by waiting. */
export class Refusal extends StudioError {}

/** Why the studio may not write to a path in a folder on disk, or undefined if it may. */
export function whyUnwritable(path: string): Phrase | undefined {
  const obstacle = obstacleToWriting(path);
  return obstacle && phrase(`unwritable.${obstacle}`);
}

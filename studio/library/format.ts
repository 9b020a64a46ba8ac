// How the library is stored. Whatever was written in these shapes must open for ever: add optional
// fields, or a new version beside the old one.
//
// One IndexedDB store holds a `SavedViz` under each id, and a `StoredContent` under each
// `[id, key]`. A content is never overwritten, so a save writes only the files that changed, and
// earlier versions share the rest.
import type { JsonChanges, JsonFiles } from '../../runtime/base/json-content.ts';
import { filePath } from '../../runtime/base/path.ts';
import { StudioError, phrase } from '../texts/index.ts';

export const LIBRARY_VERSION = 1;

/** The key of each file's content, by path. */
export type ContentKeys = Record<string, string>;

/** Bytes are ArrayBuffers, because Safari's private windows refuse Blobs. */
export type StoredContent = string | ArrayBuffer;

export interface Details {
  title: string;
  /** False for code from a link or a file, until the user says otherwise. */
  trusted: boolean;
  /** The name of the gallery viz that it began as, and whose installed packages it uses. */
  basedOn?: string;
  /** The id of the saved viz that stands in for a carried one, by the import name of that. */
  forks?: Record<string, string>;
  /** The import names that it brought from the gallery. They go on meaning the gallery's vizzes. */
  fromGallery?: string[];
  /** The state of the link that it was copied from, as an address has it. Its card leads there. */
  state?: string;
}

export interface SavedViz extends Details {
  version: typeof LIBRARY_VERSION;
  id: string;
  /** Other vizzes import it as `@me/<slug>`. */
  slug: string;
  /** The slugs that it had before. No other viz gets one while any code names it. */
  formerSlugs?: string[];
  /** When it was deleted. It can be brought back, and keeps its names. */
  deleted?: number;
  /** It was deleted for good. Only its names are left, and in `modified` the time that it began. */
  erased?: true;
  /** When its files last changed, in milliseconds since 1970. */
  modified: number;
  /** The sitting that last changed its files. Each content's key starts with its writer. */
  writer: string;
  files: ContentKeys;
  /** The vizzes that came with it in a link or a zip, by import name. */
  carried: Record<string, ContentKeys>;
  /** Oldest first. */
  history: EarlierVersion[];
}

export interface EarlierVersion {
  modified: number;
  files: ContentKeys;
  /** It holds an edit that another tab wrote over, and is never thinned out. */
  conflict?: true;
  /** It holds a file that was then deleted, or came from a backup, and is never thinned out. */
  kept?: true;
  /** It came from a backup that was not trusted. Going back to it seals the viz. */
  sealed?: true;
}

/** In localStorage: an edit that had not reached IndexedDB when its tab closed. */
export interface RescuedEdit {
  version: typeof LIBRARY_VERSION;
  id: string;
  writer: string;
  /** When the tab closed. Without it, the edit counts as the latest. */
  time?: number;
  /** Missing if the library lacked the viz: it was new, or had been deleted. */
  base?: ContentKeys;
  changes: JsonChanges;
  /** What to apply the changes to, if the library lacks the viz. With a `base`, it has no files. */
  origin: Details & { files: JsonFiles; carried: Record<string, JsonFiles> };
}

/** Throws for a path that the runtime refuses, or that takes a detour such as `a/../b`. */
export function checkPath(path: string): void {
  // A gallery viz's paths are spelled as on its disk, and its copies keep them so.
  const normal = path.normalize().replaceAll('\\', '/');
  if (filePath(path) !== normal) throw new StudioError(phrase('library.badPath', { path }));
}

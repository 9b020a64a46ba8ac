// What the linker makes: the plain data that a frame runs, whichever way it gets there.
import type { Diagnostic, Place } from '../base/diagnostic.ts';
import type { Served } from '../base/encoded.ts';
import type { Splice } from '../base/syntax/splice.ts';

/** One source file as one ES module, with holes where its imports are named. */
export interface LinkedModule {
  /** The file's path, with its viz's name before it if imported, and any query after it. */
  id: string;
  /** The file that positions refer to. Generated modules have none. */
  file?: string;
  /** The code as the loader gave it. */
  code: string;
  /** What to write over parts of the code, in order. No edit adds or removes a line. */
  edits: Edit[];
  /** The ids of the modules that it imports statically. */
  imports: string[];
  /** What each `import()` that could be foreseen leads to, by specifier: a module's id, or a URL. */
  lazy: Record<string, string>;
  /** The ids among those that it asks for as the viz starts. */
  early?: string[];
  /** The outside addresses that it imports statically. */
  packages: PackageImport[];
  /** The name of its viz with a slash, if that is an imported one. */
  prefix: string;
  /** In a page, the exports of a module that has a `main` or a `viz` which the page might call. */
  exports?: string[];
  /** Set if it may export what it imports. */
  passesOn?: true;
  css?: string;
  mappings?: string;
  /** The id of the asset that the frame must have before it runs. */
  asset?: string;
  /** In a site, where its finished code is, if that does not travel in the page. */
  address?: string;
}

/** Replaces the code from `start` to `end` by `text`, or by the address of the module `id`. */
export type Edit = Splice | Hole;

export interface Hole {
  start: number;
  end: number;
  id: string;
  /** Set if the import is of `main` or `viz` alone. */
  isOfMain?: true;
}

interface PackageImport {
  specifier: string;
  url: string;
  place: Place;
}

export interface ImportMap {
  imports: Record<string, string>;
  scopes?: Record<string, Record<string, string>>;
}

export interface Asset {
  bytes: Uint8Array;
  /** The id of the file that it was made from. */
  source: string;
}

/** A classic script or a stylesheet from outside, loaded before any module runs. */
export interface Library {
  kind: 'script' | 'style';
  name: string;
  url: string;
  /** The global that a script makes, where package.json says so. */
  global?: string;
}

/** Where the frame is to look for a library's global. */
export interface Global {
  /** Likely names. Case and punctuation do not count. */
  names: string[];
  /** The script that makes it. If no name fits, the global is the one that this script added. */
  url?: string;
}

/** A stylesheet that the page links, with its own imports and addresses resolved. */
export interface Sheet {
  css: string;
  /** The files that went into it. */
  files: string[];
}

/** All that a frame needs besides the modules. */
export interface Plan {
  /** Whether the viz is a page of its own. If not, the one entry may export `main`. */
  isPage: boolean;
  /** The path of the page. It is index.html for the one that is made for an entry, too. */
  page: string;
  /** Whether the viz has a router, which must find it at the root of its site. */
  isRouted: boolean;
  /** The path at which its router starts, if that is not the root. */
  home?: string;
  /** Whether it was linked for editing. */
  isEditing: boolean;
  isProduction?: boolean;
  /** The files that the page's tags load. */
  tagFiles: string[];
  /** The ids of the modules that the viz starts from. */
  entries: string[];
  importMap: ImportMap;
  libraries: Library[];
  sheets: Record<string, Sheet>;
  /** What plugins have to tell the frame and the player, by name. */
  notes: Record<string, string>;
}

/** A page's HTML, cut where the frame's script goes. */
export interface Shell {
  before: string;
  after: string;
  /** How much of `after` can load ahead of an edit: libraries, and nothing of the viz's own. */
  aheadLength?: number;
  /** The same, if the files that seem to be copies of libraries count as libraries. */
  copiesLength?: number;
  /** Whether it has classic scripts of the viz's own, which run before any module. */
  hasOwnScripts?: boolean;
  /** Whether it is there to be read before any code has run, as a story is. */
  isProse?: boolean;
  /** The classic scripts that travel in it. */
  scripts: string[];
}

/** All that a viz needs to run. Its maps belong to the linker, and follow later edits. */
export interface Build {
  /** If one is an error, the rest of this is not fit to run. */
  diagnostics: Diagnostic[];
  plan: Plan;
  shell: Shell;
  /** By id. A module that did not change is the same object as in the last link. */
  modules: ReadonlyMap<string, LinkedModule>;
  /** Rewritten scripts that the browser loads by address, by `variantId`. */
  variants: ReadonlyMap<string, string>;
  /** Every file, those of imported vizzes too. */
  files: ReadonlyMap<string, Served>;
  /** Those of its modules and variants, by id. See assets.ts. */
  assets: ReadonlyMap<string, Asset>;
  /** The names of the vizzes that are imported, directly or not. */
  vizzes: string[];
  /** Every outside address that the viz is known to load. */
  remotes: Remote[];
  /** The packages whose versions were resolved for it. */
  packages: UsedPackage[];
}

/** A package that a viz runs with. */
export interface UsedPackage {
  name: string;
  /** The exact version. For a repository it is a commit or a tag. */
  version: string;
  /** What package.json asks for, if it names the package. */
  wanted?: string;
  /** The imported viz that has this version for itself. */
  viz?: string;
  /** Whether package-lock.json has it, with all that it depends on. */
  isLocked: boolean;
}

export interface Remote {
  url: string;
  /** A `file` is one that the frame loads; a `tool` is one that only a loader does. */
  kind: 'module' | 'script' | 'style' | 'file' | 'tool';
  /** Whether it is a module that a worker imports, with no import map to lead it elsewhere. */
  inWorker?: boolean;
}

/** The query that asks for a script as linked for a worker, or with its loops guarded. */
type Variant = 'linked' | 'guarded';

export function variantId(id: string, variant: Variant): string {
  return `${id}${id.includes('?') ? '&' : '?'}${variant}`;
}

/** The specifier by which a page's script tag imports the entry at `index`. */
export function entrySpecifier(index: number): string {
  return `vizframe:entry-${index}`;
}

/** Marks the `<link>` of a sheet. Its value is the sheet's key in the plan. */
export const SHEET_ATTRIBUTE = 'data-vizframe-sheet';

/** How the data: URL of an embedded module starts. Other embedded files name a charset or differ in type. */
export const EMBEDDED_MODULE = 'data:text/javascript;base64,';

/**
 * Stands for the viz's root in the addresses of its files, until `placeAt` fills that in. It is text,
 * since a loader may write an address anywhere, and the digits keep it apart from any text of the viz.
 */
export const ROOT = 'vizframe://root-5d0c81e7/';

/** The note of a page whose `<base>` is within the viz. It has the path that this means. */
export const BASE_NOTE = 'base';

/** The note of a page whose data no code names. It has an address on each line. */
export const DATA_NOTE = 'data';

/** Stands for the viz's root in inline mode, in `import.meta.url` and in stack traces. */
export const INLINE_BASE = 'vizframe://viz/';

/** What stack traces and the debugger call the frame's script. */
export const FRAME_SCRIPT_NAME = 'vizframe-frame.js';

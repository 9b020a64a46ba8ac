// What the linker makes: the plain data that a frame runs, whichever way it gets there.
import type { Content } from './content.ts';
import type { Diagnostic, Place } from './diagnostic.ts';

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
  /** The outside addresses that it imports statically. */
  packages: PackageImport[];
  /** The name of its viz with a slash, if that is an imported one. */
  prefix: string;
  css?: string;
  mappings?: string;
  data?: boolean;
}

/** Replaces the code from `start` to `end` by `text`, or by the address of the module `id`. */
export type Edit = { start: number; end: number } & ({ text: string } | { id: string });

export interface PackageImport {
  specifier: string;
  url: string;
  place: Place;
}

export interface ImportMap {
  imports: Record<string, string>;
  scopes?: Record<string, Record<string, string>>;
}

/** A classic script or a stylesheet from outside, loaded before any module runs. */
export interface Library {
  kind: 'script' | 'style';
  name: string;
  url: string;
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
  /** The ids of the modules that the viz starts from. */
  entries: string[];
  importMap: ImportMap;
  libraries: Library[];
  sheets: Record<string, Sheet>;
}

/** A page's HTML, cut where the frame's script goes. */
export interface Shell {
  before: string;
  after: string;
}

export interface Linked {
  /** If one is an error, the rest of this is not fit to run. */
  diagnostics: Diagnostic[];
  plan: Plan;
  shell: Shell;
  /** By id. A module that did not change is the same object as in the last link. */
  modules: ReadonlyMap<string, LinkedModule>;
  /** Rewritten scripts that the browser loads by address, as `path?worker` and `path?guarded`. */
  variants: ReadonlyMap<string, string>;
  /** Every file, those of imported vizzes too. */
  files: ReadonlyMap<string, Content>;
  /** The names of the vizzes that are imported, directly or not. */
  vizzes: string[];
  /** Every outside address that the viz is known to load. */
  remotes: Remote[];
}

export interface Remote {
  /** As the package source or the viz gave it, before `locate`. */
  url: string;
  kind: 'module' | 'script' | 'style' | 'file';
}

// The public loader interface. runtime/plugins/loaders/ makes a plugin of a loader.
import type { Content } from '../base/content.ts';
import type { Diagnostic } from '../base/diagnostic.ts';

/** Turns files of some types into ES modules. */
export interface Loader {
  /** Endings of the files that it loads, such as `.py` or `.svelte.js`. The longest one wins. */
  extensions: readonly string[];
  /** Runs again when the file, a file that it asked about, or the viz's packages have changed. */
  load(file: SourceFile, context: LoadContext): Loaded | Promise<Loaded>;
  /** Source code by specifier: modules that any file can import, and that a swap leaves running. */
  modules?: Readonly<Record<string, string>>;
}

export interface SourceFile {
  /** The path in its own viz. */
  readonly path: string;
  readonly text: string;
  readonly bytes: Uint8Array;
}

/** What a loader can ask about the viz that its file is in. Paths are from that viz's root. */
export interface LoadContext {
  /** Whether the viz is being edited, so that code for hot updates is worth its cost. */
  readonly editing: boolean;
  paths(): readonly string[];
  read(path: string): Content | undefined;
  /** An address at which the frame can load the file. It changes when the file does. */
  url(path: string): string | undefined;
  /** What the project's aliases make of a specifier: a path that starts with `/`, or a package's. */
  unalias(specifier: string): Promise<string | undefined>;
  /** The version or range of a package that the viz runs on, if a package.json names one. */
  versionOf(name: string): string | undefined;
  /** The one version of a package that the viz runs with. Some package sources cannot tell. */
  exactVersionOf(name: string, fallbackVersion?: string): Promise<string | undefined>;
  /** Whether a script tag loads the package, so that importing it gives a global. */
  isGlobal(name: string): boolean;
  /**
   * The address of a file in a package, at the viz's version of it or else at `fallbackVersion`.
   * An offline export holds every file that was asked for here.
   */
  packageFile(name: string, path: string, fallbackVersion?: string): string;
  /** The bytes of that file. Ask `exactVersionOf` first, or it may be downloaded twice. */
  readPackageFile(name: string, path: string, fallbackVersion?: string): Promise<Uint8Array>;
}

export interface Loaded {
  /** An ES module. Its imports are resolved as if the file itself held them. */
  code: string;
  /** A stylesheet that applies while the module is imported. Its URLs are relative to the file. */
  css?: string;
  /**
   * Leads from `code` back to the file, where positions differ. A map that has `sourcesContent`
   * also reaches the browser's debugger: give it when the lines differ too.
   */
  map?: { mappings: string; sourcesContent?: (string | null)[] };
  /** Bytes that the module finds in `import.meta.asset`, and must not change. */
  asset?: Uint8Array;
  /** The default export is data: if the viz changes it in place, a swap loads it afresh. */
  data?: boolean;
  /** One with the severity `error` fails the edit. `file` defaults to the loaded file. */
  diagnostics?: Diagnostic[];
}

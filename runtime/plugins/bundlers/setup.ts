// What a bundler would make of a project, as far as its files say so without being run.
import { error, type Diagnostic, type Place } from '../../base/diagnostic.ts';
import { normalizePath } from '../../base/path.ts';
import type { Copying } from '../../link/copies.ts';
import type { Alias } from '../vite/settings.ts';
import type { Bundler, Tool } from './detect.ts';

export const PAGE = 'index.html';
export const PUBLIC = 'public/';

/** A project's own files, in a linker or on a disk. */
export interface Source extends Bundler {
  read(path: string): Promise<string | undefined>;
  /** The first of the paths that is there. One that ends in a slash is a folder. */
  find(paths: string[]): Promise<string | undefined>;
}

export interface Setup {
  /** Without one, the tool writes a blank page. */
  page?: string;
  /** The title that the tool gives the page. */
  title?: string;
  /** The modules that the tool adds to the page: paths with a slash before them, or packages' files. */
  entries?: string[];
  /** The addresses of the page's scripts that the entries would be built into. */
  bundles?: string[];
  /** The modules that the page names in a way that only the tool understands. */
  sources?: string[];
  /** The folders that are served from another place. */
  copies?: Copying[];
  /** The path that the site is deployed under. */
  base?: string;
  aliases?: Alias[];
  /** The folders in which a name is looked for before it is taken for a package's. */
  folders?: string[];
  /** The endings that an import may leave out, besides the usual ones. */
  extensions?: string[];
  /** The names that a plugin would define, each with that plugin. */
  defined?: Map<string, string>;
  /** The loaders of webpack that a file goes through, or their like. */
  loadersOf(path: string): string[];
  diagnostics?: Diagnostic[];
}

export interface Bundled {
  tool: Tool;
  setup: Setup;
}

/** Why a project cannot run without its tool. */
export class Obstacle extends Error {
  constructor(
    /** What the tool would have done, as it follows "would". */
    readonly work: string,
    readonly advice: string,
    readonly place: Place = { file: 'package.json' },
  ) {
    super(work);
  }

  diagnosticFor(tool: Tool): Diagnostic {
    const message =
      `vizframe does not run ${tool}, which would ${this.work}. ` +
      `${this.advice}, or build the project and open its output.`;
    return error('needs-bundler', message, this.place);
  }
}

export const ADD_PAGE =
  'Put an index.html in the top folder with <script type="module" src="src/index.js">';

/** For a tool that gives the address of any file that is not code, a sheet or JSON. */
export function dataAsAddress(path: string): string[] {
  return /\.([ct]sv|geojson|topojson|ya?ml)$/i.test(path) ? ['file-loader'] : [];
}

/** With a slash at its end, or '' for the project's own. */
export function asFolder(path: string): string | undefined {
  return normalizePath(path)?.replace(/(?<=.)$/, '/');
}

export const folderOf = (path: string) => path.replace(/[^/]*$/, '');

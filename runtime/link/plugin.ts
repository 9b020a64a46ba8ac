// The Plugin type, and all that its hooks are handed. runtime/plugins/index.ts lists the plugins.
import type { Content } from '../base/content.ts';
import type { Diagnostic } from '../base/diagnostic.ts';
import type { Served } from '../base/encoded.ts';
import { encodePath } from '../base/path.ts';
import {
  ROOT,
  variantId,
  type Asset,
  type Build,
  type ImportMap,
  type Library,
  type Remote,
  type Sheet,
  type Shell,
} from '../build/build.ts';
import type { Addresses } from '../packages/addresses.ts';
import type { Embed } from '../packages/embed.ts';
import { needId, type Found, type Need } from '../packages/needs.ts';
import type { BundleOf, Release } from '../packages/release.ts';
import type { Compile } from './compile.ts';
import type { Loaded, SourceFile } from './loader.ts';
import type { Share } from './share.ts';
import type { LegacyFile, Reads, VizFiles } from './viz-files.ts';

/** Undefined passes the question on to the next plugin. A hook that can tell so at once must not be async. */
export type Answer<Value> = Value | undefined | Promise<Value | undefined>;

/** Plugins are asked in the order of their list. A hook downloads its heavy work when it first has some. */
export interface Plugin {
  name: string;
  /** With this, it applies only to a viz that has had a file whose path matches. */
  when?: RegExp;
  /** The endings of the files that `load` makes modules of. The longest wins, and of equals the first. */
  extensions?: readonly string[];
  /** Matches each query that an import can end in to ask for `loadAs`. */
  queries?: RegExp;
  /** The query that the `type` of an import attribute stands for. */
  importTypes?: ReadonlyMap<string, string>;
  /** The files that a viz with no page of its own can start from. */
  entries?: EntryRule;

  /** Runs around a link. Having changed what that read, it can call `next` again. */
  link?(env: Environment, next: () => Promise<Pass>): Promise<Pass>;
  /** Each plugin in turn adds to the page. */
  page?(page: Page): Answer<void>;
  /** Makes the page for one of its `entries`. Without this, the entry is run as a module. */
  start?(page: Page, entry: string): Answer<void>;
  /** Changes the text of the viz's own page, before that is read. */
  transformPage?(html: string, page: Page): Answer<string>;
  /** The scripts that the page must load for these vizzes. */
  libraries?(vizzes: VizFiles[], job: Job): Library[];

  /** Finds what an import leads to. `next` asks the plugins after it. */
  resolve?(wanted: Wanted, next: (wanted: Wanted) => Promise<Target>): Answer<Target>;
  /** Gives other names for specifiers, which hold in stylesheets and tags too. */
  aliases?(job: Job, importer: string): Answer<Unalias>;
  /** Names a package's own bundle, if the CDN's builds will not do. Only a plugin with no `when` is asked. */
  bundleOf?: BundleOf;
  /** Gives a module to import in the place of the one at an outside address. */
  wrap?(wanted: Wanted, url: string, release: Release | undefined): Target | undefined;
  /** Gives the modules that a computed import might mean. */
  guess?(expression: string, job: Job, from: Request): Request[];

  /** Loads a file that has one of its `extensions`. */
  load?(file: SourceFile, job: Job): Loaded | Promise<Loaded>;
  /** Loads a file that is imported with a query, or whose ending no plugin has. */
  loadAs?(query: string | undefined, file: ServedFile, job: Job): Answer<Loaded>;
  /** Compiles text in the language of one of its `extensions`, where another file holds or names that. */
  preprocess?(file: TextFile, extension: string, job: Job): Promise<Loaded>;
  /** Each plugin in turn changes a module that has been loaded. */
  transform?(loaded: Loaded, job: Job, request: Request): Answer<Loaded>;
}

/** It has a file of its own, listed in runtime/plugins/entries.ts, for code that has no linker. */
export interface EntryRule {
  /** A file of one of these names is the entry. Best first. */
  names?: readonly string[];
  /** Failing those, the entry is the one file at the top that fits, and that no other uses. */
  fits?(path: string, text: () => string): boolean;
  /** Such a file runs if it is opened, or if nothing fits. It does not make its folder a viz. */
  mayFit?(path: string): boolean;
}

export interface ServedFile extends SourceFile {
  /** As it was given. A compiler that takes this spares the page the work of making it plain. */
  readonly served: Served;
}

export type TextFile = Pick<SourceFile, 'path' | 'text'>;

/** What a specifier is another name for: a path that starts with `/`, or another specifier. */
export type Unalias = (specifier: string) => string | undefined;

/** What the linker's caller gives it, for its plugins. */
export interface Services {
  compile: Compile;
  /** Whether the viz's files will have addresses. If not, it is linked for inline mode. */
  isServed?: boolean;
  /**
   * Given for a page of a static site, where no worker leads a request to its file: where the file
   * of that id is in the site.
   */
  pathInSite?(id: string): string;
  loopGuard?: boolean;
  /** Parses all code. Otherwise, finding syntax errors is left to the browser. */
  parse?: boolean;
  /** The modules' texts that have parsed, if several linkers are to share that work. */
  parsed?: Set<string>;
  /** Given if other linkers read the same data, which is then read once for all. */
  share?: Share;
  /** The page to link. Without such a file, it is the viz's first. */
  pagePath?: string;
  /** The file to start from, whatever else the viz has. */
  entry?: string;
  /** Given for a viz that is being edited: the code of a UI framework's hot runtime. */
  hotRuntime?(framework: string): Promise<string>;
  /** The script that a plugin of that name starts its pages with. Without it, those can only be checked. */
  pageScript?(plugin: string): Promise<string>;
  /** Has the last word on the page's HTML. */
  finishShell?(shell: Shell): Shell;
  /** Puts outside files into the page itself. */
  embed?: Embed;
  /** Asked for each file that the viz looks for and does not have. */
  fetchFile?(path: string): Promise<Content | undefined>;
  /** Says why a file is not among the viz's, if that is known. */
  whyMissing?(id: string): string | undefined;
}

/** What all the work of one link can draw on. */
export interface Environment extends Services {
  root: VizFiles;
  addresses: Addresses;
  /** The page's own import map and classic scripts. */
  page: Pick<Page, 'isPage' | 'importMap' | 'scripts'>;
  /** Outside files that travel inside the page, as data: URLs by address. A worker's are variants. */
  embedded: Map<string, string>;
  /** The text files that are not UTF-8, by id. */
  legacy: Map<string, LegacyFile>;
  /** What plugins have loaded since the last edit, by module id, for a link's later passes. */
  loads: Map<string, { loaded: Loaded; reads: Reads; text?: string }>;
  pluginsOf(viz: VizFiles): readonly Plugin[];
  /** The imported viz of that name, or undefined if there is none. */
  viz(name: string): Promise<VizFiles | undefined>;
  /** Writes files, and deletes those that are undefined. */
  write(viz: VizFiles, changes: ReadonlyMap<string, Served | undefined>): void;
  /** Has the work that read any of these done again, or all work if they are not given. */
  invalidate(reads?: string[]): void;
}

/** What one pass over a viz has made. */
export interface Pass extends Build {
  /** It is the same list for as long as no module has asked for anything else. */
  asked: Job['packages'];
}

/** How a viz starts. */
export interface Page {
  job: Job;
  /** Whether the viz has a page of its own. */
  isPage: boolean;
  path: string;
  tagFiles: string[];
  shell: Shell;
  entries: Request[];
  /** Its own import map. */
  importMap: ImportMap;
  /** The classic scripts that its tags load. */
  scripts: Library[];
  sheets: Record<string, Sheet>;
  variants: Map<string, string>;
  notes: Record<string, string>;
}

/** An import that is being resolved. */
export interface Wanted {
  job: Job;
  from: Request;
  /** The specifier as the code has it, less its query. */
  written: string;
  /** What aliases have made of that so far. */
  specifier: string;
  /** The specifier's name of a package or a viz, and its rest. */
  name: string;
  path: string;
  query: string | undefined;
  /** The exports that it asks for. */
  names: string[];
  /** Whether it takes nothing from the module, as in `import './a'`. */
  isForEffect: boolean;
  /** The version to take of a package, if no package.json names one. */
  fallback?: string;
}

/** What an import leads to. `namespace` is the export that stands for `import * as name`, if one does. */
export type Target =
  | { kind: 'module'; request: Request; namespace?: string }
  | { kind: 'remote'; url: string }
  | { kind: 'problem'; code: string; message: string };

/** Names a module, and says where its code comes from. */
export interface Request {
  id: string;
  viz: VizFiles;
  /** The file that it comes from, and that its imports are relative to. */
  path: string;
  /** How to load the file, if not by its ending. */
  query?: string;
  /** Source that stands in for the file's, such as that of an inline script. */
  text?: string;
  /** The ending that this source would have as a file. */
  extension?: string;
  /** The code of a module that has no file. */
  generated?: string;
  /** What a plugin has already made of a part of the file. */
  loaded?: Loaded;
  /** Modules that were made for this one, which imports them by their ids. */
  parts?: Request[];
  /** Whether the viz can run without it. Unless all code is parsed, its errors then wait until it runs. */
  isOptional?: boolean;
  /** Where to download the file, if it is a package's. */
  url?: string;
  inWorker?: boolean;
}

/** The work on one module or on the page: what it read, and what it found on the way. */
export class Job {
  readonly reads: Reads = new Set();
  readonly diagnostics: Diagnostic[] = [];
  readonly remotes: Remote[] = [];
  readonly libraries: Library[] = [];
  readonly assets = new Map<string, Asset>();
  /** What it asked of packages, and the answers that it went by. */
  readonly packages: { need: Need; found: Found }[] = [];
  /** The modules that it needs. */
  readonly requests: Request[] = [];
  /** Modules that were made for this one to import, by specifier. */
  readonly generated = new Map<string, Request>();
  /** The modules that a computed import might need. Their errors wait until one does. */
  readonly guesses: Request[] = [];
  /** Those that apply to its viz. */
  readonly plugins: readonly Plugin[];
  /** Whether it has found a router. */
  isRouted = false;

  constructor(
    readonly env: Environment,
    readonly viz: VizFiles,
  ) {
    this.plugins = env.pluginsOf(viz);
  }

  /** Notes an outside address, and returns what to write for it. */
  remote(url: string, kind: Remote['kind'], inWorker?: boolean): string {
    if (/^https?:/.test(url)) this.remotes.push({ url, kind, ...(inWorker && { inWorker }) });
    if (inWorker) return this.env.embedded.get(variantId(url, 'linked')) ?? url;
    // An embedded module keeps its address, and the import map leads on from there.
    return (kind !== 'module' && this.env.embedded.get(url)) || url;
  }

  /** Finds a package, or a file in it. */
  package(wanted: Omit<Need, 'viz'> & Partial<Need>): Found {
    const need = { viz: this.viz, ...wanted };
    const found = this.env.addresses.find(need);
    this.reads.add(needId(need));
    this.packages.push({ need, found });
    return found;
  }

  /** An address for one of the viz's files. */
  url(path: string): string | undefined {
    const { viz, env, reads } = this;
    if (!env.pathInSite) return viz.url(path, !!env.isServed, reads);
    if (viz.read(path, reads) === undefined) return undefined;
    return ROOT + encodePath(env.pathInSite(viz.prefix + (viz.copies.get(path) ?? path)));
  }

  /** Notes the address only if it has the file: a plugin may try for some that an export could not hold. */
  async download(url: string): Promise<Uint8Array> {
    const bytes = await this.env.addresses.download(url);
    this.remote(url, 'tool');
    return bytes;
  }
}

export function fileRequest(
  viz: VizFiles,
  path: string,
  query?: string,
  inWorker?: boolean,
): Request {
  const id = viz.prefix + path + (query ? `?${query}` : '');
  return { id: inWorker ? variantId(id, 'linked') : id, viz, path, query, inWorker };
}

import { isTextPath } from '../base/content-type.ts';
import { isError } from '../base/diagnostic.ts';
import { isEncoded, plainContent, toServed, type Served } from '../base/encoded.ts';
import { equal } from '../base/equal.ts';
import type { Changes } from '../base/file-set.ts';
import { isEnvFile } from '../base/source-kinds.ts';
import { initLexer } from '../base/syntax/lex.ts';
import type { Build } from '../build/build.ts';
import type { Mode } from '../build/mode.ts';
import { Addresses, type PackageOptions } from '../packages/addresses.ts';
import { LOCKFILES } from '../packages/lockfile.ts';
import { assemble, type Assembled } from './assemble.ts';
import { Graph } from './graph.ts';
import { ImportedVizzes, type ResolveViz } from './imported.ts';
import { planPage } from './page.ts';
import {
  Job,
  type Environment,
  type Page,
  type Pass,
  type Plugin,
  type Services,
} from './plugin.ts';
import { VizFiles } from './viz-files.ts';

/** The files that decide the versions of packages. */
const VERSIONS = new Set(['package.json', ...LOCKFILES]);

/** What can change between one page and the next. */
export type PageOptions = Pick<Services, 'hotRuntime' | 'pagePath'>;

export interface LinkerOptions extends PackageOptions, Services {
  plugins: readonly Plugin[];
  resolveViz?: ResolveViz;
  mode?: Mode;
}

/**
 * Turns a viz's files into what a frame runs, and does again only what an edit has touched.
 * Do not call it while a `link` is under way.
 */
export class Linker {
  readonly #plugins: readonly Plugin[];
  /** The plugins of each viz to which more apply than do to all. */
  readonly #applying = new WeakMap<VizFiles, readonly Plugin[]>();
  readonly #env: Environment;
  readonly #graph: Graph;
  readonly #vizzes: ImportedVizzes;
  readonly #files = new Map<string, Served>();
  #page: Page | undefined;
  #last: Assembled | undefined;
  /** Whether, since the last pass, files have been edited and nothing else has changed. */
  #isOnlyEdited = false;
  #retry = false;

  constructor(options: LinkerOptions) {
    const root = new VizFiles('', options.mode, options.share);
    const forAll = options.plugins.filter(({ when }) => !when);
    const write: Environment['write'] = (viz, changes) => this.#writeAll(viz, changes);
    this.#plugins = options.plugins;
    this.#vizzes = new ImportedVizzes(options.resolveViz, write, root.mode, options.share);
    this.#env = {
      ...options,
      root,
      addresses: new Addresses(root, options, (release) =>
        forAll.map((plugin) => plugin.bundleOf?.(release)).find(Boolean),
      ),
      page: { isPage: false, importMap: { imports: {} }, scripts: [] },
      embedded: new Map(),
      legacy: new Map(),
      loads: new Map(),
      pluginsOf: (viz) => this.#applying.get(viz) ?? forAll,
      viz: (name) => this.#vizzes.get(name),
      write,
      invalidate: (reads) => {
        this.#isOnlyEdited = false;
        for (const read of reads ?? [undefined]) this.#invalidate(read);
      },
    };
    this.#graph = new Graph(this.#env);
  }

  /** The files that plugins have copied, each with its original. */
  get copies(): ReadonlyMap<string, string> {
    return this.#env.root.copies;
  }

  apply(changes: Changes): void {
    const { root } = this.#env;
    for (const path of changes.keys()) root.copies.delete(path);
    this.#writeAll(root, changes);
  }

  /** Says whether that is a change. With a hot runtime come development builds. */
  configure(options: PageOptions): boolean {
    const isSame = Object.entries(options).every(
      ([name, value]) => this.#env[name as keyof PageOptions] === value,
    );
    if (isSame) return false;
    Object.assign(this.#env, options);
    this.#env.addresses.development ||= !!options.hotRuntime;
    this.retry();
    return true;
  }

  /** Asks `resolveViz` for a name again. */
  async invalidate(name: string): Promise<void> {
    if (!(await this.#vizzes.refresh(name))) this.#invalidate();
  }

  /** Forgets all that was settled for the sake of a running frame. */
  async reset(): Promise<void> {
    await Promise.all(this.#vizzes.names.map((name) => this.invalidate(name)));
    await this.#env.addresses.reset();
    this.#env.root.fetched.clear();
    this.#invalidate();
  }

  /** Makes the next link try again for what it got from outside the files. */
  retry(): void {
    this.#retry = true;
  }

  async link(): Promise<Build> {
    const env = this.#env;
    if (this.#retry) {
      await env.addresses.retry();
      this.#invalidate();
    }
    let plugins: readonly Plugin[];
    let build: Pass;
    // A link can fetch a file by which another plugin applies.
    do {
      plugins = env.pluginsOf(env.root);
      build = await this.#around(plugins.filter(({ link }) => link));
    } while (plugins !== env.pluginsOf(env.root));
    env.loads.clear();
    // These come from outside the files, and may pass by themselves.
    this.#retry = build.diagnostics.some(
      (each) =>
        /^(load-failed|unknown-viz)$/.test(each.code) ||
        (each.code === 'package-failed' && isError(each)),
    );
    return { ...build };
  }

  /** The first plugin's hook runs around the second's, and the last one's around a pass. */
  #around([first, ...rest]: Plugin[]): Promise<Pass> {
    return first ? first.link!(this.#env, () => this.#around(rest)) : this.#pass();
  }

  async #pass(): Promise<Assembled> {
    const env = this.#env;
    env.root.misses = [];
    const last = this.#last;
    if (this.#page && this.#isOnlyEdited && last?.diagnostics.length === 0) {
      const patched = await this.#graph.patch();
      for (const module of patched ?? []) last.modules.set(module.id, module);
      if (patched) return last;
    }

    await initLexer();
    if (!this.#page) {
      this.#page = await planPage(new Job(env, env.root));
      const { isPage, importMap, scripts } = this.#page;
      if (!equal(env.page, { isPage, importMap, scripts })) this.#graph.invalidate();
      env.page = { isPage, importMap, scripts };
      env.addresses.pageNames = Object.keys(importMap.imports).filter((name) =>
        /^(@[\w.-]+\/)?[\w.-]+$/.test(name),
      );
    }
    const pass = await assemble(env, this.#page, this.#graph, this.#files);
    if (equal(pass.plan, this.#last?.plan)) pass.plan = this.#last!.plan;
    this.#isOnlyEdited = true;
    return (this.#last = pass);
  }

  #writeAll(viz: VizFiles, changes: ReadonlyMap<string, Served | undefined>): void {
    // Nothing has read a viz that is only now arriving, and a link may be under way.
    const isNew = viz.files.size === 0 && viz !== this.#env.root;
    const paths = [...changes.keys()];
    const before = this.#env.pluginsOf(viz);
    const applying = this.#plugins.filter(
      (plugin) => before.includes(plugin) || paths.some((path) => plugin.when!.test(path)),
    );
    const hasMore = applying.length > before.length;
    if (hasMore) this.#applying.set(viz, applying);
    for (const [path, content] of changes) this.#write(viz, path, content);
    if (!isNew && (hasMore || paths.some((path) => VERSIONS.has(path)))) this.#invalidate();
  }

  #write(viz: VizFiles, path: string, given: Served | undefined): void {
    const { loads, legacy } = this.#env;
    const file = given && toServed(path, given);
    const id = viz.prefix + path;
    const touched = [id];
    loads.clear();
    if (isEnvFile(path)) {
      viz.envFiles.set(path, file && plainContent(file));
      return this.#invalidate(id);
    }
    if (viz.files.has(path) !== (file !== undefined)) {
      touched.push(viz.presenceId(path), viz.listingId);
      this.#isOnlyEdited = false;
    }
    if (!isEncoded(given)) {
      if (typeof given === 'object' && isTextPath(path))
        legacy.set(id, { viz, path, bytes: given });
      else legacy.delete(id);
    }
    if (file === undefined) {
      viz.served.delete(path);
      this.#files.delete(id);
    } else {
      viz.served.set(path, file);
      this.#files.set(id, file);
    }
    for (const read of touched) this.#invalidate(read);
  }

  /** Has what read something linked again, or everything if that is not given. */
  #invalidate(read?: string): void {
    this.#graph.invalidate(read);
    if (read === undefined || this.#page?.job.reads.has(read)) this.#page = undefined;
  }
}

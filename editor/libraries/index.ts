// The types of all that a project imports or has as a global.
import type { Files, Packages as PackagesOption } from 'vizframe';
import { network as browserNetwork } from '../../host/live/download.ts';
import { getOrMake } from '../../runtime/base/memo.ts';
import type { VizFiles } from '../../runtime/link/viz-files.ts';
import type { Project } from '../../runtime/packages/choose.ts';
import { Lockfile, LOCKFILES } from '../../runtime/packages/lockfile.ts';
import type { Network } from '../../runtime/packages/network.ts';
import { Registry } from '../../runtime/packages/registry.ts';
import { packageSource, splitSpecifier } from '../../runtime/packages/sources.ts';
import { idOf } from '../../runtime/packages/specs.ts';
import { sentences, type Phrase, phrase, causeOf } from '../texts/index.ts';
import { followDeclarations } from './declarations.ts';
import { declareGlobals, globalNameOf } from './globals.ts';
import {
  packageOfScript,
  readImports,
  sourceOf,
  type FindViz,
  type Imports,
  type Wanted,
} from './imports.ts';
import { Packages } from './packages.ts';
import type { Script } from './page.ts';
import { pathOf, Published, type PublishedFile } from './published.ts';
import type { Scan, Typings } from './typings.ts';

interface Options {
  packages: PackagesOption | undefined;
  findViz: FindViz;
  scan: Scan;
  /** Is called whenever `typings` may have changed. */
  onChange(): void;
}

/** What the search for one package's types came to. */
interface Outcome {
  entry?: PublishedFile;
  typings?: Typings;
  failure?: Phrase;
}

export class Libraries {
  readonly #options: Options;
  readonly #registry: Registry;
  readonly #published: Published;
  readonly #scanned = new Map<string, ReturnType<Scan>>();
  /** By `keyOf`. An outcome holds until the next one for its key is in. */
  readonly #outcomes = new Map<string, Outcome>();
  readonly #globalNames = new Map<string, string | undefined>();
  #imports: Imports = { typings: { files: {}, links: {} }, uses: [], scripts: [] };
  #root = sourceOf(new Map());
  #scannedScripts = new Map<string, ReturnType<Scan>>();
  /** All that the newest search for packages started from. */
  #inputs?: string;
  #updating?: Promise<void>;
  #searching?: Promise<void>;

  constructor(options: Options, network: Network = browserNetwork) {
    const source = packageSource(options.packages);
    this.#options = options;
    this.#registry = new Registry(source, network);
    this.#published = new Published(source, network);
  }

  /** All that is known by now. A package that is slow to come holds up no other. */
  get typings(): Typings {
    const { typings, uses, scripts } = this.#imports;
    const outcomeOf = (wanted: Wanted) => this.#outcomes.get(keyOf(wanted));
    const globals = scripts.flatMap((script) => {
      const name = this.#globalNames.get(script.name);
      const declarations = outcomeOf(packageOfScript(this.#root, script))?.entry;
      return name ? { name, declarations } : [];
    });
    const parts = [...this.#outcomes.values()].flatMap((outcome) => outcome.typings ?? []);
    const all = [typings, ...parts, declareGlobals(globals)];
    const links: Typings['links'] = Object.assign({}, ...all.map((part) => part.links));
    for (const { file, name, wanted } of uses) {
      const entry = outcomeOf(wanted)?.entry;
      if (entry) links[file] = { ...links[file], [name]: pathOf(entry) };
    }
    return { ...typings, files: Object.assign({}, ...all.map((part) => part.files)), links };
  }

  /** Where the types of an import come from, or why it has none. */
  describe(file: string, name: string): Phrase | undefined {
    const use = this.#imports.uses.find((each) => each.file === file && each.name === name);
    const outcome = use && this.#outcomes.get(keyOf(use.wanted));
    if (!outcome) return undefined;
    if (outcome.failure) return sentences(phrase('types.failed'), outcome.failure);
    if (!outcome.entry) return phrase('types.none');
    return phrase('types.from', { release: idOf(outcome.entry.release) });
  }

  /** Follows the project's files. Resolves when the types of the newest ones are all in. */
  async update(files: ReadonlyMap<string, Files[string]>): Promise<void> {
    this.#updating = this.#follow(files);
    for (let awaited; awaited !== this.#updating;) await (awaited = this.#updating);
  }

  /** Makes the next `update` try again for what did not load. */
  retry(): void {
    if ([...this.#outcomes.values()].some(({ failure }) => failure)) this.#inputs = undefined;
  }

  async #follow(files: ReadonlyMap<string, Files[string]>): Promise<void> {
    const root = (this.#root = sourceOf(files));
    const imports = await readImports(root, this.#options.findViz, this.#scanOfScripts());
    if (root !== this.#root) return;
    this.#imports = imports;
    const wanted = [
      ...imports.uses.map((use) => use.wanted),
      ...imports.scripts.map((script) => packageOfScript(root, script)),
    ];
    const byKey = new Map(wanted.map((each) => [keyOf(each), each]));
    for (const key of this.#outcomes.keys()) if (!byKey.has(key)) this.#outcomes.delete(key);
    this.#options.onChange();

    const vizzes = new Set([root, ...wanted.flatMap((each) => ('viz' in each ? each.viz : []))]);
    const versions = [...vizzes].map(({ files }) =>
      ['package.json', ...LOCKFILES].map((path) => files.get(path)),
    );
    const inputs = JSON.stringify([[...byKey.keys()], imports.scripts, versions]);
    if (inputs !== this.#inputs) {
      this.#inputs = inputs;
      this.#searching = this.#searchAll(byKey, inputs);
    }
    return this.#searching;
  }

  async #searchAll(wanted: Map<string, Wanted>, inputs: string): Promise<void> {
    const [root, { scripts }] = [this.#root, this.#imports];
    await this.#registry.forgetMisses();
    const packages = this.#packagesFor(root, [...wanted.values()]);
    const searches = [...wanted].map(async ([key, each]) => {
      const outcome = await this.#search(packages, each);
      const script = scripts.find((it) => keyOf(packageOfScript(root, it)) === key);
      if (script) await this.#nameGlobal(script, outcome);
      if (inputs !== this.#inputs) return;
      this.#outcomes.set(key, outcome);
      this.#options.onChange();
    });
    await Promise.all(searches);
  }

  async #search(packages: Packages, wanted: Wanted): Promise<Outcome> {
    const scan: Scan = (text) => getOrMake(this.#scanned, text, this.#options.scan);
    try {
      const entry = await ('viz' in wanted
        ? packages.inViz(wanted.viz, wanted.specifier)
        : packages.atAddress(wanted));
      const published = this.#published;
      return {
        entry,
        typings: entry && (await followDeclarations(entry, { packages, published, scan })),
      };
    } catch (thrown) {
      return { failure: causeOf(thrown) };
    }
  }

  async #nameGlobal(script: Script, { entry }: Outcome): Promise<void> {
    this.#globalNames.set(script.name, await globalNameOf(script, entry, this.#published));
  }

  #packagesFor(root: VizFiles, wanted: Wanted[]): Packages {
    const locks = new Map<VizFiles, Lockfile>();
    const project: Project = {
      root,
      source: packageSource(this.#options.packages),
      registry: this.#registry,
      lockOf: (viz) => getOrMake(locks, viz, () => Lockfile.of(viz)),
    };
    const names = wanted.flatMap((each) =>
      'viz' in each && each.viz === root ? splitSpecifier(each.specifier).name : [],
    );
    return new Packages(project, this.#published, [...new Set(names)]);
  }

  /** Scans only the scripts that have changed, and forgets the texts from before. */
  #scanOfScripts(): Scan {
    const [before, now] = [this.#scannedScripts, new Map<string, ReturnType<Scan>>()];
    this.#scannedScripts = now;
    return (text) => getOrMake(now, text, () => before.get(text) ?? this.#options.scan(text));
  }
}

function keyOf(wanted: Wanted): string {
  return 'viz' in wanted ? `${wanted.viz.prefix} ${wanted.specifier}` : idOf(wanted) + wanted.path;
}

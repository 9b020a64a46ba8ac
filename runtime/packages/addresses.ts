import type { Content } from '../base/content.ts';
import type { Diagnostic } from '../base/diagnostic.ts';
import { equal } from '../base/equal.ts';
import type { UsedPackage } from '../build/build.ts';
import { UNKNOWN, type Addressing } from './addressing.ts';
import { choose, type Project } from './choose.ts';
import { DeclaredAddresses } from './declared.ts';
import { ExactAddresses } from './exact.ts';
import { redirects } from './jsdelivr.ts';
import { Lockfile, LOCKFILES } from './lockfile.ts';
import {
  declaredVersion,
  needId,
  offeredBy,
  type Dependent,
  type Found,
  type Need,
} from './needs.ts';
import type { Network } from './network.ts';
import { Registry } from './registry.ts';
import type { BundleOf, Release } from './release.ts';
import { openRoute, Route, type Demand } from './routes.ts';
import { askAhead, planSharing } from './sharing.ts';
import {
  locate,
  packageSource,
  splitSpecifier,
  type KnownSource,
  type PackageSource,
} from './sources.ts';
import { idOf } from './specs.ts';

export interface PackageOptions {
  packages?: PackageSource;
  /** Without it nothing is asked of the CDN, and versions stay as they are declared. */
  network?: Network;
  /** Asks for React's development builds. Where they cannot be had, all of React is as published. */
  development?: boolean;
  /** Leaves versions as they are declared, or takes the newest that fit, whatever is locked or kept. */
  versions?: 'declared' | 'newest';
}

/**
 * Where the linker gets outside addresses. It links with the answers that are at hand, settles all
 * that was asked at once, and links again what got another answer by that.
 */
export class Addresses {
  /** The addresses of React that the viz has written out, if development builds are asked for. */
  readonly reactUrls = new Set<string>();
  /** The names that the page's own import map provides. */
  pageNames: string[] = [];
  development: boolean;
  readonly #root: Dependent;
  readonly #source: KnownSource;
  readonly #options: PackageOptions;
  readonly #bundleOf: BundleOf;
  readonly #declared: DeclaredAddresses;
  /** There is none if versions stay as they are declared. */
  readonly #project: Project | undefined;
  readonly #locks = new Map<Dependent, { contents: (Content | undefined)[]; lock: Lockfile }>();
  #route: Route;
  #demand: Demand = { needs: [], reactUrls: [] };
  #redirects: Record<string, string> = {};
  /** All that the route was settled from. */
  #inputs: unknown;
  #turn: Promise<unknown> = Promise.resolve();
  /** Whether the wanted route could not be had. It holds until `retry`. */
  #hasFallenBack = false;
  #hasBeenExact = false;
  #hasPackages = false;

  constructor(root: Dependent, options: PackageOptions, bundleOf: BundleOf) {
    const { network, versions } = options;
    const source = options.packages ?? packageSource();
    this.development = options.development ?? false;
    this.#root = root;
    this.#source = source;
    this.#options = options;
    this.#bundleOf = bundleOf;
    this.#declared = new DeclaredAddresses(source, root, () => this.pageNames);
    this.#route = new Route(source, this.#declared);
    if (!network || !source.exact || versions === 'declared') return;
    const registry = new Registry(source, network, versions === 'newest');
    this.#project = { root, source, registry, lockOf: (viz) => this.#lockOf(viz) };
  }

  /** Asks about what package.json lists, so that the answers come while the viz is first compiled. */
  prefetch(): void {
    if (this.#project && !this.#hasPackages && this.#root.manifest.dependencies.size > 0)
      choose(this.#project, []).catch(() => {});
  }

  /** Resolves what the viz asks for now, and says whether an answer may have changed. */
  async settle(demand: Demand): Promise<boolean> {
    this.#hasPackages ||=
      demand.needs.length + demand.reactUrls.length + this.#root.manifest.dependencies.size > 0;
    if (!this.#hasPackages) return false;
    const settled = this.#turn.then(() => this.#settle(demand));
    this.#turn = settled.catch(() => {});
    return settled;
  }

  /** Makes the next `settle` try again what could not be had. */
  async retry(): Promise<void> {
    this.#inputs = undefined;
    this.#hasFallenBack = false;
    await this.#project?.registry.forgetMisses();
  }

  /** Forgets what was held for the sake of a running frame. */
  reset(): Promise<void> {
    this.#declared.reset();
    return this.retry();
  }

  /** For a need that `settle` has not been told of, the answer is only a guess. */
  find(need: Need): Found {
    const known = this.#route.addressing.find(need);
    const found = known === UNKNOWN ? this.#declared.find(need) : known;
    return { ...found, url: this.#locateFor(need.viz, this.#route.buildOf(need, found.url)) };
  }

  /** What package.json asks for: the viz's own, or else the running viz's. */
  versionOf(viz: Dependent, name: string): string | undefined {
    return declaredVersion(viz, name) ?? declaredVersion(this.#root, name);
  }

  /** Where to load an address from that the viz has written out. */
  locate(written: string): string {
    const url = written.replace(/^\/\//, 'https://');
    if (this.development && /^https?:.*\/\*?react(-dom)?([@/?&]|$)/.test(url))
      this.reactUrls.add(url);
    return locate(this.#source, this.#route.buildAt(url));
  }

  async download(url: string): Promise<Uint8Array> {
    const { network } = this.#options;
    if (!network) throw new Error(`There is no network to get ${url} from.`);
    return (await network.download(url)).bytes;
  }

  imports(): Record<string, string> {
    const imports = this.#route.addressing.imports(this.#demand.needs);
    const entries = Object.entries(imports).map(([specifier, url]) => [
      specifier,
      this.#locateFor(this.#root, this.#route.buildOf(splitSpecifier(specifier), url)),
    ]);
    return { ...Object.fromEntries(entries), ...this.#redirects };
  }

  /** The one version of a package, for a loader that must know it before the link is done. */
  async exactVersion(need: Need): Promise<string | undefined> {
    const isKnown = ({ viz, name }: Need) => viz === need.viz && name === need.name;
    await this.#turn;
    const { needs } = this.#demand;
    await this.settle({ ...this.#demand, needs: needs.some(isKnown) ? needs : [...needs, need] });
    return this.releaseOf(need)?.version;
  }

  /** What is known of a package that has been settled. */
  releaseOf({ viz, name }: Need): Release | undefined {
    return this.#exact?.choice.of(viz, name)?.release;
  }

  get used(): UsedPackage[] {
    const exact = this.#exact;
    return (exact?.choice.all ?? []).flatMap((chosen) => {
      const { name, viz, release } = chosen;
      if (!release) return [];
      const wanted = declaredVersion(viz, name);
      return {
        name,
        version: release.version,
        ...(wanted !== undefined && { wanted }),
        ...(viz.prefix && { viz: viz.prefix.slice(0, -1) }),
        isLocked: exact!.sharing.get(chosen)!.isLocked,
      };
    });
  }

  get diagnostics(): Diagnostic[] {
    if (!this.#hasPackages) return [];
    return this.#vizzes(this.#demand).flatMap(
      (viz) => this.#project?.lockOf(viz).diagnostics ?? [],
    );
  }

  get #exact(): ExactAddresses | undefined {
    const { addressing } = this.#route;
    return addressing instanceof ExactAddresses ? addressing : undefined;
  }

  async #settle(demand: Demand): Promise<boolean> {
    const { needs, reactUrls } = demand;
    const { pageNames } = this;
    const files = this.#vizzes(demand).map(({ files }) =>
      ['package.json', ...LOCKFILES].map((path) => files.get(path)),
    );
    const inputs = [[...new Set(needs.map(needId))].sort(), pageNames, reactUrls, files];
    if (equal(inputs, this.#inputs)) return false;
    this.#demand = demand;

    const { network, versions } = this.#options;
    const exact = this.#project && (await this.#resolve(this.#project));
    const builds = this.#buildsBy(exact ?? this.#declared);
    const isCut = needs.some(({ viz, name }) => exact?.choice.of(viz, name)?.isUnreachable);
    // If the page cannot ask the CDN, the frame may still have a store of its own, or leave to load.
    const triesDeclared = isCut && !this.#hasBeenExact && versions !== 'newest';
    const routes = triesDeclared ? [new Route(this.#source, this.#declared), ...builds] : builds;
    this.#route = await openRoute(routes, demand, network?.kept, isCut);
    this.#hasFallenBack ||= this.#route !== builds[0];
    this.#hasBeenExact ||= this.#exact !== undefined && !isCut;
    const isPrebuilt = this.#exact && this.#source.isPrebuilt;
    this.#redirects = isPrebuilt
      ? await redirects(this.#exact!, needs, this.#project!.registry)
      : {};
    this.#inputs = inputs;
    return true;
  }

  /** A route for each build of the viz's framework, with the wanted one first. */
  #buildsBy(addressing: Addressing): Route[] {
    const plain = new Route(this.#source, addressing);
    // Even unasked, since a viz that has only been edited has only its development builds at hand.
    const twin = plain.forDevelopment(this.#demand);
    if (!twin) return [plain];
    return this.development && !this.#hasFallenBack ? [twin, plain] : [plain, twin];
  }

  async #resolve(project: Project): Promise<ExactAddresses> {
    const { needs } = this.#demand;
    const { pageNames } = this;
    askAhead(project, new Set([...offeredBy(project.root), ...needs.map(({ name }) => name)]));
    const choice = await choose(project, needs);
    const sharing = await planSharing(project, choice, needs, pageNames);
    return new ExactAddresses(choice, sharing, project.source, pageNames, needs, this.#bundleOf);
  }

  /** A site's copy will not do if it was linked to another version of what this viz shares with it. */
  #locateFor(viz: Dependent, url: string): string {
    const source = this.#source;
    const located = locate(source, url);
    const linked = source.linkedWith?.(located) ?? [];
    const clashes = (id: string) => {
      const release = this.#exact?.choice.of(viz, id.slice(0, id.lastIndexOf('@')))?.release;
      return release && url.includes(release.name) && !linked.includes(idOf(release));
    };
    return linked.some(clashes) ? url : located;
  }

  #vizzes({ needs }: Demand): Dependent[] {
    return [...new Set([this.#root, ...needs.map(({ viz }) => viz)])];
  }

  #lockOf(viz: Dependent): Lockfile {
    if (this.#options.versions === 'newest') return new Lockfile(undefined);
    const contents = LOCKFILES.map((path) => viz.files.get(path));
    let known = this.#locks.get(viz);
    if (!known?.contents.every((each, index) => each === contents[index])) {
      known = { contents, lock: Lockfile.of(viz) };
      this.#locks.set(viz, known);
    }
    return known.lock;
  }
}

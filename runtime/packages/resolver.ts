// Settles a viz's packages, and answers for their addresses. Loaded only for a viz that has some.
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import type { Content } from '../files/content.ts';
import type { Source } from '../link/source.ts';
import { equal } from '../shared/equal.ts';
import { UNKNOWN, type Addressing } from './addressing.ts';
import { choose, type Project } from './choose.ts';
import { DeclaredAddresses } from './declared.ts';
import { developmentTwin } from './development.ts';
import { ExactAddresses } from './exact.ts';
import { redirects } from './jsdelivr.ts';
import { Lockfile, LOCKFILE } from './lockfile.ts';
import { declaredVersion, needId, type Found, type Need, type UsedPackage } from './needs.ts';
import type { Network } from './network.ts';
import { Registry } from './registry.ts';
import { planSharing } from './sharing.ts';
import { locate, splitSpecifier, type KnownSource } from './sources.ts';
import { idOf } from './specs.ts';

export interface ResolverOptions {
  root: Source;
  source: KnownSource;
  network: Network | undefined;
  development: boolean | undefined;
  versions: 'declared' | 'newest' | undefined;
  /** The names that the page's own import map provides. */
  pageNames(): readonly string[];
}

/** All that a viz asks of packages. */
export interface Demand {
  needs: readonly Need[];
  /** The addresses of React that the viz has written out itself. */
  reactUrls: readonly string[];
}

/** One way to load a viz's packages. */
interface Route {
  addressing: Addressing;
  isDevelopment: boolean;
}

const REACT = /^react(-dom)?$/;

export class Resolver {
  readonly #options: ResolverOptions;
  readonly #declared: DeclaredAddresses;
  /** There is none if versions stay as they are declared. */
  readonly #project: Project | undefined;
  readonly #locks = new Map<Source, { content: Content | undefined; lock: Lockfile }>();
  #route: Route;
  #demand: Demand = { needs: [], reactUrls: [] };
  #redirects: Record<string, string> = {};
  /** All that the route was settled from. */
  #inputs: unknown;
  #turn: Promise<unknown> = Promise.resolve();
  /** Whether the route was taken because the best one could not be had. It holds until `retry`. */
  #isDetour = false;
  #hasBeenExact = false;

  constructor(options: ResolverOptions) {
    const { root, source, network, versions, pageNames } = options;
    this.#options = options;
    this.#declared = new DeclaredAddresses(source, root, pageNames);
    this.#route = { addressing: this.#declared, isDevelopment: false };
    if (!network || !source.exact || versions === 'declared') return;
    const registry = new Registry(source, network, versions === 'newest');
    this.#project = { root, source, registry, lockOf: (viz) => this.#lockOf(viz) };
    // What package.json lists is on its way while the viz is compiled.
    void choose(this.#project, []).catch(() => {});
  }

  /** Resolves what the viz asks for now, and says whether an answer may have changed. */
  settle(demand: Demand): Promise<boolean> {
    const settled = this.#turn.then(() => this.#settle(demand));
    this.#turn = settled.catch(() => {});
    return settled;
  }

  /** Makes the next `settle` try again what could not be had. */
  async retry(): Promise<void> {
    this.#inputs = undefined;
    this.#isDetour = false;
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
    return { ...found, url: this.#locateFor(need.viz, this.#build(this.#route, need, found.url)) };
  }

  /** Where to load an address from that the viz has written out. */
  locate(url: string): string {
    return locate(this.#options.source, this.#route.isDevelopment ? this.#twin(url) : url);
  }

  imports(): Record<string, string> {
    const imports = this.#route.addressing.imports(this.#demand.needs);
    const entries = Object.entries(imports).map(([specifier, url]) => [
      specifier,
      this.#locateFor(this.#options.root, this.#build(this.#route, splitSpecifier(specifier), url)),
    ]);
    return { ...Object.fromEntries(entries), ...this.#redirects };
  }

  /** The one version of a package, for a loader that must know it before the link is done. */
  async exactVersion(need: Need): Promise<string | undefined> {
    const isKnown = ({ viz, name }: Need) => viz === need.viz && name === need.name;
    await this.#turn;
    const { needs } = this.#demand;
    await this.settle({ ...this.#demand, needs: needs.some(isKnown) ? needs : [...needs, need] });
    return this.#exact?.choice.of(need.viz, need.name)?.release?.version;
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
    const pageNames = this.#options.pageNames();
    const files = this.#vizzes(demand).map(({ files }) => [
      files.get('package.json'),
      files.get(LOCKFILE),
    ]);
    const inputs = [[...new Set(needs.map(needId))].sort(), pageNames, reactUrls, files];
    if (equal(inputs, this.#inputs)) return false;
    this.#demand = demand;

    const staysDeclared = this.#isDetour && !this.#exact;
    const exact = this.#project && !staysDeclared ? await this.#resolve(this.#project) : undefined;
    const best = exact ?? this.#declared;
    const fallback = this.#options.versions === 'newest' ? best : this.#declared;
    const routes = [...new Set([best, fallback])].map((addressing) => ({
      addressing,
      isDevelopment: false,
    }));
    if (!this.#isDetour && this.#hasDevelopment(best))
      routes.unshift({ addressing: best, isDevelopment: true });
    const isCut = needs.some(({ viz, name }) => exact?.choice.of(viz, name)?.isUnreachable);
    this.#route = await this.#firstOpen(routes, isCut);
    this.#isDetour ||= this.#route !== routes[0];
    this.#hasBeenExact ||= this.#exact !== undefined && !isCut;
    const isPrebuilt = this.#exact && this.#options.source.isPrebuilt;
    this.#redirects = isPrebuilt
      ? await redirects(this.#exact!, needs, this.#project!.registry)
      : {};
    this.#inputs = inputs;
    return true;
  }

  async #resolve(project: Project): Promise<ExactAddresses> {
    const { needs } = this.#demand;
    const pageNames = this.#options.pageNames();
    const choice = await choose(project, needs);
    const sharing = await planSharing(project, choice, needs, pageNames);
    return new ExactAddresses(choice, sharing, project.source, pageNames, needs);
  }

  /**
   * The first route, unless the CDN is gone and the browser has kept more of another. So a viz that
   * has run offline goes on doing so when its addresses change. `isCut` says that it is gone.
   */
  async #firstOpen(routes: Route[], isCut: boolean): Promise<Route> {
    const { kept } = this.#options.network ?? {};
    const [first] = routes as [Route];
    if (routes.length === 1) return first;
    const gaps = await Promise.all(routes.map((route) => this.#gapsIn(route)));
    const fewest = Math.min(...gaps.map(({ length }) => length));
    const best = routes.filter((_, index) => gaps[index]!.length === fewest);
    // The frame may have what the page has not: a store of its own, or leave to use the network.
    if (isCut) return this.#hasBeenExact ? best[0]! : best.at(-1)!;
    return best[0] === first || (await kept?.isReachable(gaps[0]![0]!)) ? first : best[0]!;
  }

  /** The addresses on a route that would have to come from the network. */
  async #gapsIn(route: Route): Promise<string[]> {
    const { source, network } = this.#options;
    const { needs, reactUrls } = this.#demand;
    const urls = [
      ...needs.map((need) => this.#build(route, need, route.addressing.find(need).url)),
      ...reactUrls.map((url) => (route.isDevelopment ? this.#twin(url) : url)),
    ];
    const isAtHand = async (url: string) => locate(source, url) !== url || network?.kept?.has(url);
    const atHand = await Promise.all(urls.map(isAtHand));
    return urls.filter((_, index) => !atHand[index]);
  }

  /** Whether the viz uses React, and the site has no copy of it that lacks a development twin. */
  #hasDevelopment(addressing: Addressing): boolean {
    const { needs, reactUrls } = this.#demand;
    const imported = needs.filter(({ name, inWorker }) => REACT.test(name) && !inWorker);
    const urls = [...imported.map((need) => addressing.find(need).url), ...reactUrls];
    return (
      !!this.#options.development && urls.length > 0 && !urls.some((url) => this.#lacksTwin(url))
    );
  }

  #build(route: Route, { name, inWorker }: Pick<Need, 'name' | 'inWorker'>, url: string): string {
    // By its declared address, a package may import React by itself, and hands `dev` down to it.
    const hasTwin = REACT.test(name) || route.addressing === this.#declared;
    return route.isDevelopment && hasTwin && !inWorker ? this.#twin(url) : url;
  }

  #twin(url: string): string {
    return this.#lacksTwin(url) ? url : developmentTwin(url, this.#options.source);
  }

  #lacksTwin(url: string): boolean {
    const { source } = this.#options;
    const twin = developmentTwin(url, source);
    return locate(source, url) !== url && locate(source, twin) === twin;
  }

  /** A site's copy will not do if it was linked to another version of what this viz shares with it. */
  #locateFor(viz: Source, url: string): string {
    const { source } = this.#options;
    const located = locate(source, url);
    const linked = source.linkedWith?.(located) ?? [];
    const clashes = (id: string) => {
      const release = this.#exact?.choice.of(viz, id.slice(0, id.lastIndexOf('@')))?.release;
      return release && url.includes(release.name) && !linked.includes(idOf(release));
    };
    return linked.some(clashes) ? url : located;
  }

  #vizzes({ needs }: Demand): Source[] {
    return [...new Set([this.#options.root, ...needs.map(({ viz }) => viz)])];
  }

  #lockOf(viz: Source): Lockfile {
    const content = this.#options.versions === 'newest' ? undefined : viz.files.get(LOCKFILE);
    let known = this.#locks.get(viz);
    if (!known || known.content !== content) {
      known = { content, lock: new Lockfile(content, viz.prefix + LOCKFILE) };
      this.#locks.set(viz, known);
    }
    return known.lock;
  }
}

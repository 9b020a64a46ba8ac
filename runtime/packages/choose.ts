// Decides on one exact version for each package of a viz, asking about all of them at once.
import { packageFailure } from './failure.ts';
import { placeIn, type Locked, type Lockfile } from './lockfile.ts';
import { type Dependent, declaredVersion, type Need, offeredBy } from './needs.ts';
import type { Registry } from './registry.ts';
import type { Release } from './release.ts';
import type { KnownSource } from './sources.ts';
import { admits, INSTALLED, notOnCdn, parseSpec, unresolvedRange, type Spec } from './specs.ts';

export interface Chosen {
  /** The name that it is imported by. */
  name: string;
  /** The viz whose package.json has decided. For a package that none names, the running one. */
  viz: Dependent;
  spec: Spec;
  /** There is none for a URL, or if there is a problem. */
  release?: Release;
  locked?: Locked;
  problem?: string;
  /** Whether the problem is that no server has answered. */
  isUnreachable?: boolean;
}

type Wanted = Pick<Need, 'viz' | 'name' | 'fallback'>;

/** The two must have one version. esm.sh sees to that by giving react-dom a React of its own. */
const TWINS = new Map([
  ['react-dom', 'react'],
  ['react', 'react-dom'],
]);

export class Choice {
  /** What a name means to the running viz, and so in the import map. */
  readonly shared = new Map<string, Chosen>();
  /** The versions that imported vizzes have for themselves. */
  readonly #own = new Map<string, Chosen>();

  get all(): Chosen[] {
    return [...new Set([...this.shared.values(), ...this.#own.values()])];
  }

  of(viz: Dependent, name: string): Chosen | undefined {
    return this.#own.get(viz.prefix + name) ?? this.shared.get(name);
  }

  set(viz: Dependent, chosen: Chosen): void {
    const { name } = chosen;
    if (!viz.prefix || !this.shared.has(name)) this.shared.set(name, chosen);
    else this.#own.set(viz.prefix + name, chosen);
  }
}

export interface Project {
  root: Dependent;
  source: KnownSource;
  registry: Registry;
  lockOf(viz: Dependent): Lockfile;
}

export async function choose(project: Project, needs: readonly Wanted[]): Promise<Choice> {
  const { root } = project;
  const choice = new Choice();
  const listed = offeredBy(root).map((name) => ({ viz: root, name }));
  await add(project, choice, [...listed, ...needs]);
  await add(project, choice, sharedPeers(root, choice));
  await followOthers(project, choice);
  return choice;
}

async function add(project: Project, choice: Choice, wanted: Wanted[]): Promise<void> {
  const { root } = project;
  const owned = wanted.map((each) =>
    declaredVersion(each.viz, each.name) === undefined ? { ...each, viz: root } : each,
  );
  // The running viz has the first word, and a package that nobody names the last.
  const rank = ({ viz, name }: Wanted) =>
    declaredVersion(viz, name) === undefined ? 2 : Number(viz !== root);
  // Where the running viz names a package, it decides for an imported one even if it has no use for it.
  const inRoot = owned.map((each) => ({ ...each, viz: root })).filter((each) => rank(each) === 0);
  // Of those that ask for one package, one that names a version wins.
  owned.sort((a, b) => Number(!!a.fallback) - Number(!!b.fallback));
  const byId = new Map([...inRoot, ...owned].map((each) => [each.viz.prefix + each.name, each]));
  const ranked = [...byId.values()].sort((a, b) => rank(a) - rank(b));
  for (const chosen of await Promise.all(ranked.map((each) => chooseAlone(project, each)))) {
    const { viz, name } = chosen;
    if (rank(chosen) === 2 && choice.shared.has(name)) continue;
    const other = choice.all.find((each) => each.name === name && fits(each, chosen.spec));
    choice.set(viz, other ?? chosen);
  }
}

/** Whether what was chosen is what a spec asks for. */
export function fits({ release, spec: own }: Chosen, spec: Spec): boolean {
  const isSame = own.name === spec.name && own.version === spec.version;
  return isSame || (release?.name === spec.name && admits(spec.version, release.version));
}

async function chooseAlone(project: Project, wanted: Wanted): Promise<Chosen> {
  const { root, source, registry, lockOf } = project;
  const { viz, name, fallback = 'latest' } = wanted;
  const declared = declaredVersion(viz, name) ?? fallback;
  const spec = parseSpec(name, declared);
  const chosen = { name, viz, spec };
  if (spec.kind === 'url') return chosen;
  if (spec.kind !== 'npm' && source.hasInstalled?.(name)) {
    const release = await registry.release({ name, version: INSTALLED });
    if (!('url' in release)) return { ...chosen, release };
  }
  if (spec.kind === 'other' || (spec.kind === 'hosted' && !source.esmRoot)) {
    return { ...chosen, problem: notOnCdn(name, declared) };
  }

  const folder = viz.prefix && placeIn('', viz.prefix.slice(0, -1));
  const locked = lockOf(root).find(folder, name, spec) ?? lockOf(viz).find('', name, spec);
  const problem = !locked && unresolvedRange(name, declared);
  if (problem) return { ...chosen, problem };
  const answer = await registry.release(locked ?? lockOf(viz).pinned(name, declared));
  if (!('url' in answer)) return { ...chosen, release: answer, locked };
  const { url, status } = answer;
  return { ...chosen, problem: packageFailure(name, url, status), isUnreachable: !status };
}

/** The peers that the viz does not import, but has a version for or would load twice. */
function sharedPeers(root: Dependent, choice: Choice): Wanted[] {
  const names = choice.all.flatMap(({ release }) =>
    Object.keys(release?.peers ?? {}).filter(
      (name) => !release!.optional.includes(name) && !choice.shared.has(name),
    ),
  );
  const isShared = (name: string, index: number) =>
    names.indexOf(name) < index || declaredVersion(root, name) !== undefined;
  return names.filter(isShared).map((name) => ({ viz: root, name }));
}

/** A package that is free to follow takes the version that the others need, as npm would give it. */
async function followOthers({ registry }: Project, choice: Choice): Promise<void> {
  const isFree = ({ viz, name, locked }: Chosen) =>
    !locked && declaredVersion(viz, name) === undefined;

  function rangeNeeded(chosen: Chosen, { name, version }: Release): string | undefined {
    const twin = choice.of(chosen.viz, TWINS.get(name) ?? '');
    const leader = twin?.release?.name === TWINS.get(name) ? twin?.release : undefined;
    const follows = name === 'react-dom' ? !chosen.locked : isFree(chosen) && twin && !isFree(twin);
    if (leader && follows && admits(chosen.spec.version, leader.version)) {
      return leader.version === version ? undefined : leader.version;
    }
    if (!isFree(chosen)) return undefined;
    const releases = choice.all.flatMap(({ release }) => release ?? []);
    const rangesIn = (field: 'peers' | 'dependencies') =>
      releases
        .flatMap((release) =>
          Object.hasOwn(release[field], name) ? parseSpec(name, release[field][name]!) : [],
        )
        .filter((spec) => spec.kind === 'npm' && spec.name === name)
        .map((spec) => spec.version);
    // Every peer must take it, since there is one for all. Of the others, one is enough.
    const unmet = rangesIn('peers').find((range) => !admits(range, version));
    const others = rangesIn('dependencies');
    return unmet ?? (others.some((range) => admits(range, version)) ? undefined : others[0]);
  }

  async function follow(chosen: Chosen): Promise<void> {
    const version = chosen.release && rangeNeeded(chosen, chosen.release);
    const answer = version && (await registry.release({ name: chosen.spec.name, version }));
    if (answer && !('url' in answer)) chosen.release = answer;
  }

  const isLast = ({ name }: Chosen) => name === 'react-dom';
  await Promise.all(choice.all.filter((each) => !isLast(each)).map(follow));
  await Promise.all(choice.all.filter(isLast).map(follow));
}

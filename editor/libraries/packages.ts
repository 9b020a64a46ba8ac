// Finds the declarations of a package: its own, or else those in @types, for the version that runs.
import { getOrMake } from '../../runtime/base/memo.ts';
import { choose, type Choice, type Project } from '../../runtime/packages/choose.ts';
import { packageFailure } from '../../runtime/packages/failure.ts';
import { declaredVersion, type Dependent, type Need } from '../../runtime/packages/needs.ts';
import { rangesOf, type Release } from '../../runtime/packages/release.ts';
import { splitSpecifier, type PackageRequest } from '../../runtime/packages/sources.ts';
import { admits, parseSpec } from '../../runtime/packages/specs.ts';
import type { Published, PublishedFile } from './published.ts';

type Found = Promise<PublishedFile | undefined>;

/** Its methods give undefined for a package without types, and reject if they cannot tell. */
export class Packages {
  readonly #project: Project;
  readonly #published: Published;
  readonly #imported: Pick<Need, 'viz' | 'name'>[];
  readonly #choices = new Map<string, Promise<Choice>>();

  /** `imported` names the packages that the viz imports, whose versions depend on each other. */
  constructor(project: Project, published: Published, imported: string[]) {
    this.#project = project;
    this.#published = published;
    this.#imported = imported.map((name) => ({ viz: project.root, name }));
  }

  /** For a name in the code of a viz. */
  async inViz(viz: Dependent, specifier: string): Found {
    const { name, path } = splitSpecifier(specifier);
    const release = await this.#chosen(viz, name);
    return release && this.#declarationsOf(release, path, viz);
  }

  /** For an address, which names its own version. */
  async atAddress({ name, version, path }: PackageRequest): Found {
    const release = await this.#release(name, version);
    return release && this.#declarationsOf(release, path);
  }

  /** For a name in the declarations of `owner`. */
  async inPackage(owner: Release, specifier: string): Found {
    const { name, path } = splitSpecifier(specifier);
    const typesName = typesPackageOf(name);
    if (name.startsWith('#')) return this.#published.entry(owner, specifier);
    if (owner.name === name || owner.name === typesName) return this.#published.entry(owner, path);
    // Node's types would give the browser's globals, such as setTimeout, another meaning.
    if (/^node(:|$)/.test(name)) return undefined;

    // Types from two copies of a package do not fit together, so the viz's is used where it can be.
    const shared = await this.#shared(name);
    const ownRange = owner.dependencies[name] ?? owner.dependencies[typesName] ?? 'latest';
    if (shared && admits(ownRange, shared.version))
      return this.#declarationsOf(shared, path, this.#project.root);

    const need = needOf(owner, [typesName, name]) ?? (await this.#indirectNeed(owner, name));
    const release = need && (await this.#dependency(...need));
    return release && this.#declarationsOf(release, path);
  }

  /** Declarations also name what npm happens to put beside them, as Vue's do `@vue/reactivity`. */
  async #indirectNeed(owner: Release, name: string): Promise<[string, string] | undefined> {
    const scope = /^@[^/]+\//.exec(name)?.[0];
    const kin = Object.entries(owner.dependencies).filter(
      ([each]) => scope && each.startsWith(scope),
    );
    const releases = await Promise.all(kin.map((need) => this.#dependency(...need)));
    return releases.map((release) => release && needOf(release, [name])).find(Boolean);
  }

  async #declarationsOf(release: Release, path: string, viz?: Dependent): Found {
    const own = await this.#published.entry(release, path);
    if (own || /^(@types|gh|jsr)\//.test(release.name)) return own;
    const name = typesPackageOf(release.name);
    const isDeclared = viz && declaredVersion(viz, name) !== undefined;
    const types = await (isDeclared
      ? this.#chosen(viz, name)
      : this.#nearest(name, release.version));
    return types && this.#published.entry(types, path);
  }

  /** A package of @types has the major and minor version of the release that it describes. */
  async #nearest(name: string, version: string): Promise<Release | undefined> {
    const [major, minor] = version.split('.');
    let failure: unknown;
    for (const range of [`${major}.${minor}`, major!, 'latest']) {
      // Offline, a later range can still be one that is installed, or was kept.
      const release = await this.#release(name, range).catch((thrown) => void (failure = thrown));
      if (release) return release;
    }
    if (failure) throw failure;
    return undefined;
  }

  async #dependency(name: string, range: string): Promise<Release | undefined> {
    const { root, lockOf } = this.#project;
    const spec = parseSpec(name, range);
    if (spec.kind !== 'npm') return undefined;
    const wanted = lockOf(root).find('', name, spec) ?? spec;
    return this.#release(wanted.name, wanted.version);
  }

  async #release(name: string, version: string): Promise<Release | undefined> {
    const answer = await this.#project.registry.release({ name, version });
    if (!('url' in answer)) return answer;
    if (answer.status === 404) return undefined;
    throw new Error(packageFailure(name, answer.url, answer.status));
  }

  async #chosen(viz: Dependent, name: string): Promise<Release | undefined> {
    const isCommon = this.#imported.some((each) => each.viz === viz && each.name === name);
    const choice = await this.#choice(isCommon ? undefined : { viz, name });
    const chosen = choice.of(viz, name);
    if (chosen?.problem) throw new Error(chosen.problem);
    return chosen?.release;
  }

  async #shared(name: string): Promise<Release | undefined> {
    return (await this.#choice()).shared.get(name)?.release;
  }

  /** The versions that the runtime takes for the viz's imports, and for one more. */
  #choice(more?: Pick<Need, 'viz' | 'name'>): Promise<Choice> {
    const key = more ? more.viz.prefix + more.name : '';
    return getOrMake(this.#choices, key, () =>
      choose(this.#project, this.#imported.concat(more ?? [])),
    );
  }
}

function typesPackageOf(name: string): string {
  return `@types/${name.replace(/^@(.+)\//, '$1__')}`;
}

/** The first of the names that a package cannot do without, and its range. */
function needOf(owner: Release, names: string[]): [name: string, range: string] | undefined {
  const needs = rangesOf(owner).filter(([name]) => !owner.optional.includes(name));
  return names.flatMap((wanted) => needs.filter(([name]) => name === wanted))[0];
}

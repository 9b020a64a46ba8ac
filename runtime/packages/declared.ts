// Addresses with the versions as package.json has them, for which nothing has to be asked.
// They serve a source that has no package.json to give, and a page that cannot ask the CDN.
import { mapEntries, UNKNOWN, type Addressing } from './addressing.ts';
import { type Dependent, declaredVersion, type Found, type Need } from './needs.ts';
import { publishedFile } from './release.ts';
import { esmSh, type KnownSource } from './sources.ts';
import { notOnCdn, parseSpec, unresolvedRange } from './specs.ts';

/** How a package shares its own dependencies with the viz. */
interface Sharing {
  external: string[];
  pinned: string[];
}

/**
 * The running viz's dependencies are in the import map, and external to every other package.
 * What the map cannot provide (in a worker, or for an imported viz) is pinned by version.
 */
export class DeclaredAddresses implements Addressing {
  readonly #source: KnownSource;
  readonly #root: Dependent;
  /** The dependencies in the import map. One that is removed stays, as packages may import it. */
  #mapped = new Map<string, string>();
  #imports: Record<string, string> = {};
  /** Fixed at first use: if a new dependency changed the others' addresses, they would load twice. */
  #sharing = new Map<string, Sharing>();
  readonly #pageNames: () => readonly string[];

  constructor(source: KnownSource, root: Dependent, pageNames: () => readonly string[]) {
    this.#source = source;
    this.#root = root;
    this.#pageNames = pageNames;
  }

  reset(): void {
    this.#mapped.clear();
    this.#sharing.clear();
    this.#imports = {};
  }

  find(need: Need): Found {
    const { viz, name, path, inWorker = false, fallback = 'latest' } = need;
    const declared = this.#versionOf(viz, name) ?? fallback;
    const { kind, ...request } = parseSpec(name, declared);
    const file = publishedFile(need);
    if (kind === 'url') return { url: declared + path, file };
    const { esmRoot } = this.#source;
    const source = kind === 'npm' ? this.#source : kind === 'hosted' && esmRoot && esmSh(esmRoot);
    if (!source) return { ...UNKNOWN, problem: notOnCdn(name, declared) };
    const problem = unresolvedRange(name, declared);
    if (problem) return { ...UNKNOWN, problem };
    if (file !== undefined) return { url: source.file({ ...request, path: file }), file };

    this.#refresh();
    const owner = this.#mapped.get(name) === declared ? this.#root : viz;
    const key = `${owner.prefix}${name}@${declared}`;
    if (!inWorker && !this.#sharing.has(key))
      this.#sharing.set(key, this.#share(owner, name, false));
    const sharing = inWorker ? this.#share(viz, name, true) : this.#sharing.get(key)!;
    return { url: source.module({ ...request, path, ...sharing }) };
  }

  imports(needs: readonly Need[]): Record<string, string> {
    this.#refresh();
    const viz = this.#root;
    const own = needs.filter(
      (need) => need.viz === viz && need.form === 'import' && !need.inWorker,
    );
    for (const name of viz.manifest.dependencies.keys()) {
      const paths = own.filter((need) => need.name === name).map(({ path }) => path);
      Object.assign(this.#imports, mapEntries(this, { viz, name }, paths));
    }
    return this.#imports;
  }

  /** Takes in the running viz's package.json. A changed version gives everything a new start. */
  #refresh(): void {
    const { dependencies } = this.#root.manifest;
    const moved = [...dependencies].some(([name, v]) => (this.#mapped.get(name) ?? v) !== v);
    if (moved) this.reset();
    for (const [name, version] of dependencies) this.#mapped.set(name, version);
  }

  /** The running viz's version serves wherever it fits. */
  #versionOf(viz: Dependent, name: string): string | undefined {
    const own = declaredVersion(viz, name);
    const shared = declaredVersion(this.#root, name);
    return own === undefined || (shared !== undefined && takesAll(own, shared)) ? shared : own;
  }

  #share(viz: Dependent, self: string, inWorker: boolean): Sharing {
    const sharing: Sharing = { external: inWorker ? [] : [...this.#pageNames()], pinned: [] };
    for (const name of viz.manifest.dependencies.keys()) {
      if (sharing.external.includes(name) || name === self) continue;
      const version = this.#versionOf(viz, name)!;
      if (!inWorker && this.#mapped.get(name) === version) sharing.external.push(name);
      else if (/^[\^~]?\d[\w.-]*$/.test(version)) sharing.pinned.push(`${name}@${version}`);
    }
    // External to itself, react-dom/client would import a second react-dom.
    return { external: sharing.external.filter((name) => name !== self), pinned: sharing.pinned };
  }
}

/** Whether `range` takes whatever `other` gives. It knows caret ranges, and else says no. */
function takesAll(range: string, other: string): boolean {
  if (['', '*', 'latest'].includes(range)) return true;
  const [major, minor = 0, patch = 0] = numbers(/^\^([\d.]+)$/.exec(range));
  const [otherMajor, otherMinor = 0, otherPatch = 0] = numbers(/^[\^~]?([\d.]+)$/.exec(other));
  return !!major && major === otherMajor && (otherMinor - minor || otherPatch - patch) >= 0;
}

function numbers(match: RegExpExecArray | null): number[] {
  return match?.[1]?.split('.').map(Number) ?? [];
}

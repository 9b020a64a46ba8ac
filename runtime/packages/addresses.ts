import type { Source } from '../link/source.ts';
import { developmentTwin, isReactUrl } from './development.ts';
import type { PackageSource } from './sources.ts';

/** How a package shares its own dependencies with the viz. */
interface Sharing {
  external: string[];
  pinned: string[];
}

/**
 * Gives packages their addresses, so that a library that several of them use is loaded once.
 * The running viz's dependencies are in the import map, and external to every other package.
 * What the map cannot provide (in a worker, or for an imported viz) is pinned by version.
 */
export class Addresses {
  readonly #source: PackageSource;
  readonly #root: Source;
  /** The dependencies in the import map. One that is removed stays, as packages may import it. */
  #mapped = new Map<string, string>();
  #imports: Record<string, string> = {};
  /** Fixed at first use: if a new dependency changed the others' addresses, they would load twice. */
  #sharing = new Map<string, Sharing>();
  /** The names that the page's own import map provides. */
  pageNames: string[] = [];
  /** The addresses of React that were asked for. */
  readonly #react = new Set<string>();
  #isDevelopment = false;

  constructor(source: PackageSource, root: Source) {
    this.#source = source;
    this.#root = root;
  }

  /** Takes in the running viz's package.json. A changed version gives everything a new start. */
  refresh(): void {
    const { dependencies } = this.#root.manifest;
    const moved = [...dependencies].some(([name, v]) => (this.#mapped.get(name) ?? v) !== v);
    if (moved) this.reset();
    for (const [name, version] of dependencies) this.#mapped.set(name, version);
  }

  reset(): void {
    this.#mapped.clear();
    this.#sharing.clear();
    this.#imports = {};
  }

  /** The version that `name` means in a viz. The running viz's serves wherever it fits. */
  versionOf(viz: Source, name: string): string | undefined {
    const own = declaredVersion(viz, name);
    const shared = declaredVersion(this.#root, name);
    return own === undefined || (shared !== undefined && admits(own, shared)) ? shared : own;
  }

  module(viz: Source, name: string, path: string, inWorker = false): string {
    const version = this.versionOf(viz, name) ?? 'latest';
    if (/^https?:/.test(version)) return this.locate(version + path);
    const key = `${name}@${version}`;
    const owner = this.#mapped.get(name) === version ? this.#root : viz;
    let sharing = inWorker
      ? this.#share(viz, name, inWorker)
      : this.#sharing.get(owner.prefix + key);
    if (!sharing)
      this.#sharing.set(owner.prefix + key, (sharing = this.#share(owner, name, false)));
    return this.locate(this.#source.module({ ...published(name, version), path, ...sharing }));
  }

  file(viz: Source, name: string, path: string, fallbackVersion = 'latest'): string {
    const version = this.versionOf(viz, name) ?? fallbackVersion;
    return this.locate(this.#source.file({ ...published(name, version), path }));
  }

  /** Where to load an outside address from. */
  locate(url: string): string {
    const absolute = url.startsWith('//') ? `https:${url}` : url;
    if (isReactUrl(absolute)) this.#react.add(absolute);
    return this.#located(this.#isDevelopment ? this.#twin(absolute) : absolute);
  }

  /** Takes development builds if the viz uses React and they can be had. Says if that is a change. */
  chooseDevelopment(): boolean {
    const isCopied = (url: string) => this.#located(url) !== url;
    const react = [...this.#react];
    const before = this.#isDevelopment;
    this.#isDevelopment =
      react.length > 0 && react.every((url) => !isCopied(url) || isCopied(this.#twin(url)));
    return before !== this.#isDevelopment;
  }

  #located(url: string): string {
    return (/^https?:/.test(url) && this.#source.locate?.(url)) || url;
  }

  #twin(url: string): string {
    const { esmRoot = 'https://esm.sh/' } = this.#source as { esmRoot?: string };
    return developmentTwin(url, ['https://esm.sh/', esmRoot]);
  }

  /** The import map's entries for the running viz's dependencies. */
  imports(): Record<string, string> {
    for (const name of this.#root.manifest.dependencies.keys()) {
      this.#imports[name] = this.module(this.#root, name, '');
      const prefix = this.module(this.#root, name, '/');
      if (prefix.endsWith('/')) this.#imports[`${name}/`] = prefix;
    }
    return this.#imports;
  }

  #share(viz: Source, self: string, inWorker: boolean): Sharing {
    const sharing: Sharing = { external: inWorker ? [] : [...this.pageNames], pinned: [] };
    for (const name of viz.manifest.dependencies.keys()) {
      if (sharing.external.includes(name) || name === self) continue;
      const version = this.versionOf(viz, name)!;
      if (!inWorker && this.#mapped.get(name) === version) sharing.external.push(name);
      else if (/^[\^~]?\d[\w.-]*$/.test(version)) sharing.pinned.push(`${name}@${version}`);
    }
    // External to itself, react-dom/client would import a second react-dom.
    return { external: sharing.external.filter((name) => name !== self), pinned: sharing.pinned };
  }
}

function declaredVersion({ manifest }: Source, name: string): string | undefined {
  return manifest.dependencies.get(name) ?? manifest.devDependencies.get(name);
}

/** Follows an `npm:` alias. What no registry holds (`file:`, `workspace:`, git) means the latest. */
function published(name: string, version: string): { name: string; version: string } {
  const alias = /^npm:(@?[^@]+)(?:@(.+))?$/.exec(version);
  if (alias) return published(alias[1]!, alias[2] ?? '');
  return { name, version: /^\*?$|[:/]/.test(version) ? 'latest' : version };
}

/** Whether `range` takes whatever `other` gives. It knows caret ranges, and else says no. */
function admits(range: string, other: string): boolean {
  if (['', '*', 'latest'].includes(range)) return true;
  const [major, minor = 0, patch = 0] = numbers(/^\^([\d.]+)$/.exec(range));
  const [otherMajor, otherMinor = 0, otherPatch = 0] = numbers(/^[\^~]?([\d.]+)$/.exec(other));
  return !!major && major === otherMajor && (otherMinor - minor || otherPatch - patch) >= 0;
}

function numbers(match: RegExpExecArray | null): number[] {
  return match?.[1]?.split('.').map(Number) ?? [];
}

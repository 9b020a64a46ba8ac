// Addresses with exact versions. That of a package names only what the package itself reaches.
import { mapEntries, UNKNOWN, type Addressing } from './addressing.ts';
import type { Choice, Chosen } from './choose.ts';
import type { Found, Need } from './needs.ts';
import { entryOf, publishedFile, type BundleOf, type Release } from './release.ts';
import type { Sharing } from './sharing.ts';
import { esmSh, sourceOfFiles, type KnownSource, type PackageSource } from './sources.ts';
import { idOf } from './specs.ts';

export class ExactAddresses implements Addressing {
  readonly #hasWebGpu: boolean;

  constructor(
    readonly choice: Choice,
    readonly sharing: ReadonlyMap<Chosen, Sharing>,
    private readonly source: KnownSource,
    private readonly pageNames: readonly string[],
    private readonly needs: readonly Need[],
    private readonly bundleOf: BundleOf,
  ) {
    this.#hasWebGpu = needs.some(({ name, path }) => /^three\/(webgpu|tsl)$/.test(name + path));
  }

  find(need: Need): Found {
    const chosen = this.choice.of(need.viz, need.name);
    if (!chosen) return UNKNOWN;
    const { release, spec, problem } = chosen;
    if (problem) return { ...UNKNOWN, problem };
    const file = publishedFile(need, release);
    if (!release) return { url: spec.version + need.path, file };
    if (file !== undefined) return { url: this.#file(release, file), file };
    return { url: this.#module(chosen, release, need.path, need.inWorker) };
  }

  imports(needs: readonly Need[]): Record<string, string> {
    const imports: Record<string, string> = {};
    const inPage = needs.filter(({ form, inWorker }) => form === 'import' && !inWorker);
    for (const chosen of this.choice.shared.values()) {
      const own = inPage.filter((need) => this.choice.of(need.viz, need.name) === chosen);
      const others = this.#isUnbundled(chosen) ? ['/webgpu', '/tsl'] : [];
      const bundled = (chosen.release && this.bundleOf(chosen.release)?.paths) ?? [];
      const paths = [...others, ...bundled, ...own.map(({ path }) => path)];
      Object.assign(imports, mapEntries(this, chosen, paths));
    }
    return imports;
  }

  #module(chosen: Chosen, release: Release, path: string, inWorker = false): string {
    const bundle = this.bundleOf(release);
    if (bundle?.paths.includes(path)) {
      const url = this.#file(release, bundle.file);
      return bundle.hasNeighbours ? withRawFolder(url) : url;
    }
    if (!inWorker && this.#isUnbundled(chosen) && !path.endsWith('.json'))
      return withRawFolder(this.#file(release, entryOf(release, path)));
    const sharing = this.sharing.get(chosen)!;
    const external = inWorker ? [] : [...sharing.fromPage];
    const pinned = [...sharing.held];
    for (const other of sharing.shared) {
      if (external.includes(other.name)) continue;
      // A worker sees no import map. What it loads has the same address in the page, if it can.
      const isPinned =
        inWorker || !this.#isMapped(other) || (sharing.inWorker && this.#isPlain(other));
      if (!isPinned) external.push(other.name);
      else if (other.release?.name === other.name) pinned.push(idOf(other.release));
    }
    const { name, version } = release;
    const lists = { external: external.sort(), pinned: pinned.sort() };
    const apart = this.#hasManyEntries(chosen) && { keepsFilesApart: true };
    return this.#sourceOf(release).module({ name, version, path, ...lists, ...apart });
  }

  /**
   * Unless told not to, esm.sh bundles a loose package's files into each subpath: `ol/Map.js` would
   * have a `View` class of its own. A package that has it as a peer can import any subpath.
   */
  #hasManyEntries(chosen: Chosen): boolean {
    if (!chosen.release?.isLoose) return false;
    const own = this.needs.filter((need) => this.choice.of(need.viz, need.name) === chosen);
    const modules = own.filter((need) => publishedFile(need, chosen.release) === undefined);
    if (new Set(modules.map(({ path }) => path)).size > 1) return true;
    const isPeer = ({ release }: Chosen) => Object.hasOwn(release?.peers ?? {}, chosen.name);
    // In a worker, esm.sh writes the peer's address itself, and that is always of a bundle.
    return !this.sharing.get(chosen)!.inWorker && this.choice.all.some(isPeer);
  }

  #file(release: Release, path: string): string {
    const { name, version } = release;
    return sourceOfFiles(this.source, release).file({ name, version, path });
  }

  #sourceOf({ name }: Pick<Release, 'name'>): PackageSource {
    return /^(gh|jsr)\/./.test(name) ? esmSh(this.source.esmRoot!) : this.source;
  }

  #isMapped(chosen: Chosen): boolean {
    return this.choice.shared.get(chosen.name) === chosen;
  }

  /** Whether its name and version alone lead the CDN to the module that the import map has. */
  #isPlain(chosen: Chosen): boolean {
    const { name, release } = chosen;
    if (release?.name !== name || this.pageNames.includes(name)) return false;
    if (this.#isUnbundled(chosen) || this.#hasManyEntries(chosen)) return false;
    return !/^(react(-dom)?|vue)$/.test(name) && !this.bundleOf(release);
  }

  /**
   * The CDNs bundle three's core into both of its builds. Its files need no bundler, so a viz with
   * the second build loads them as they were published.
   */
  #isUnbundled(chosen: Chosen): boolean {
    return this.#hasWebGpu && chosen.name === 'three' && this.#isMapped(chosen);
  }
}

/** After the version, esm.sh's `raw` also holds for what the file loads beside itself. */
function withRawFolder(url: string): string {
  return url.replace(/(@[^/]+)(\/[^@]*)\?raw$/, '$1&raw$2');
}

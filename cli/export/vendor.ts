import type { Content } from '../../runtime/base/content.ts';
import { getOrMake } from '../../runtime/base/memo.ts';
import type { Build } from '../../runtime/build/build.ts';
import { crawl, type Crawl } from '../../runtime/packages/crawl.ts';
import type { Download } from '../../runtime/packages/network.ts';
import { fits, layOut, layOutApart } from '../../runtime/project/site/copies.ts';
import type { Layout, Lock } from '../../runtime/project/site/copies.ts';
import type { Workshop } from '../../runtime/project/site/gallery.ts';
import { aliasesFor } from './aliases.ts';

/** Copies all that the editor needs to link the vizzes again, compilers too, into a site's packages/. */
export class Vendor {
  readonly #site: Map<string, Content>;
  readonly #lock: Lock = new Map();
  readonly #vizLocks = new Map<string, Lock>();
  readonly #linked = new Map<string, string[]>();
  /** Most vizzes of a gallery need what another did, so a graph is walked once. */
  readonly #done = new Map<Download, Map<string, { own?: Lock; failures: Crawl['failures'] }>>();

  constructor(site: Map<string, Content>) {
    this.#site = site;
  }

  get locks(): Workshop['locks'] {
    const own = [...this.#vizLocks].map(
      ([name, lock]) => [name, Object.fromEntries(lock)] as const,
    );
    return {
      lock: Object.fromEntries(this.#lock),
      ...(own.length > 0 && { vizLocks: Object.fromEntries(own) }),
      linked: Object.fromEntries(this.#linked),
    };
  }

  /** Gives what could not be downloaded. `manifests` are those that the viz was resolved by. */
  async add(
    name: string,
    linked: Pick<Build, 'remotes' | 'plan'>,
    manifests: string[],
    download: Download,
  ): Promise<Crawl['failures']> {
    const done = getOrMake(this.#done, download, () => new Map());
    const key = JSON.stringify([linked.remotes, linked.plan.importMap, manifests]);
    if (!done.has(key)) {
      const { files, failures } = await crawl(linked, download);
      const aliases = await aliasesFor(linked, files, manifests, download);
      const shared = layOut(files, aliases, 'packages/');
      const own = this.#fits(shared) ? undefined : layOutApart(name, files, aliases, shared);
      this.#write(own ?? shared);
      if (!own) for (const [url, path] of shared.lock) this.#lock.set(url, path);
      done.set(key, { own: own?.lock, failures });
    }
    const { own, failures } = done.get(key)!;
    if (own) this.#vizLocks.set(name, own);
    return failures;
  }

  /**
   * Vizzes share their copies. But one address can mean two things, as when a library imports the
   * React of whichever viz uses it. Then the later viz gets a folder, and a lock, of its own.
   */
  #fits(layout: Layout): boolean {
    const agrees = ([url, path]: [string, string]) => (this.#lock.get(url) ?? path) === path;
    return [...layout.lock].every(agrees) && fits(layout, this.#site);
  }

  #write({ copies, linked }: Layout): void {
    for (const [path, copy] of copies) this.#site.set(path, copy);
    for (const [path, ids] of linked) this.#linked.set(path, ids);
  }
}

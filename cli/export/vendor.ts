import type { Content } from '../../runtime/files/content.ts';
import { decodePath, extensionOf, relativePath } from '../../runtime/files/path.ts';
import type { Offline } from '../../runtime/formats/gallery.ts';
import type { Linked } from '../../runtime/link/linked.ts';
import {
  crawl,
  relink,
  type Crawl,
  type Crawled,
  type Download,
} from '../../runtime/packages/crawl.ts';
import { packageAt } from '../../runtime/packages/sources.ts';
import { hashOf } from '../hash.ts';
import type { OutputFolder } from '../output.ts';

type Lock = Map<string, string>;

/** Copies the outside files that vizzes load into a site's packages/, linked to each other. */
export class Vendor {
  readonly #output: OutputFolder;
  readonly #lock: Lock = new Map();
  readonly #vizLocks = new Map<string, Lock>();
  /** Most vizzes of a gallery need what another did, so a graph is walked once. */
  readonly #done = new Map<Download, Map<string, { own?: Lock; failures: Crawl['failures'] }>>();

  constructor(output: OutputFolder) {
    this.#output = output;
  }

  get locks(): Pick<Offline, 'lock' | 'vizLocks'> {
    const own = [...this.#vizLocks].map(
      ([name, lock]) => [name, Object.fromEntries(lock)] as const,
    );
    return {
      lock: Object.fromEntries(this.#lock),
      ...(own.length > 0 && { vizLocks: Object.fromEntries(own) }),
    };
  }

  /** Gives what could not be downloaded. */
  async add(name: string, linked: Linked, download: Download): Promise<Crawl['failures']> {
    if (!this.#done.has(download)) this.#done.set(download, new Map());
    const done = this.#done.get(download)!;
    const key = JSON.stringify([linked.remotes, linked.plan.importMap]);
    if (!done.has(key)) {
      const { files, failures } = await crawl(linked, download);
      done.set(key, { own: this.#write(linked, files, hashOf(name, 8)), failures });
    }
    const { own, failures } = done.get(key)!;
    if (own) this.#vizLocks.set(name, own);
    return failures;
  }

  /**
   * Vizzes share their copies. But one address can mean two things, as when a library imports the
   * React of whichever viz uses it. Then the later viz gets a folder, and a lock, of its own.
   */
  #write(linked: Linked, files: Crawl['files'], ownFolder: string): Lock | undefined {
    const shared = layOut(linked, files, 'packages/');
    const differs = (known: string | undefined, wanted: string) => (known ?? wanted) !== wanted;
    const clashes =
      [...shared.lock].some(([url, path]) => differs(this.#lock.get(url), path)) ||
      [...shared.copies].some(([path, copy]) =>
        differs(this.#output.hashes.get(path), hashOf(copy)),
      );
    const { lock, copies } = clashes ? layOut(linked, files, `packages/${ownFolder}/`) : shared;
    for (const [path, copy] of copies)
      if (!this.#output.hashes.has(path)) this.#output.write(path, copy);
    if (clashes) return lock;
    for (const [url, path] of lock) this.#lock.set(url, path);
    return undefined;
  }
}

function layOut({ remotes }: Linked, files: Crawl['files'], root: string) {
  const paths: Lock = new Map([...files].map(([url, file]) => [url, root + placeOf(file)]));
  const copies = new Map<string, Content>();
  for (const [url, file] of files) {
    const path = paths.get(url)!;
    const addressOf = (other: string) =>
      paths.has(other) ? relativePath(path, paths.get(other)!) : other;
    copies.set(path, relink(file, addressOf));
  }
  const lock: Lock = new Map(
    remotes.flatMap(({ url }) => (paths.has(url) ? [[url, paths.get(url)!]] : [])),
  );
  return { lock, copies };
}

/**
 * `name@version/path`, by which the runtime knows a package's file. A published file keeps its
 * path, as its code may look for its siblings. Any other gets a hash of its address, and the
 * extension by which a static host will give it the right type.
 */
function placeOf({ finalUrl, kind, type, content, references }: Crawled): string {
  const url = new URL(finalUrl);
  const known = packageAt(finalUrl);
  const { name, version, path } = known ?? { name: url.hostname, version: '0', path: url.pathname };
  // A range's stub goes with the version that it leads to.
  const own = references.map((each) => packageAt(each.url)).find((other) => other?.name === name);
  const folder = safePath(`${name}@${/\d[\w.-]*/.exec(own?.version ?? version)?.[0] ?? 'latest'}`);
  const extension = extensionFor(kind, type, path);
  const isPublished = known && typeof content !== 'string' && /^(\?raw)?$/.test(url.search);
  if (isPublished && extension === extensionOf(path) && safePath(path) === path)
    return folder + path;
  const stem = safePath(decodePath(path)).split('/').at(-1)!.replace(/\..*/, '').slice(0, 40);
  return `${folder}/${stem || 'index'}.${hashOf(finalUrl, 10)}${extension}`;
}

function extensionFor(kind: Crawled['kind'], type: string, path: string): string {
  if (kind === 'style' || type.startsWith('text/css')) return '.css';
  if (kind === 'module') return type.includes('json') ? '.json' : '.js';
  if (kind === 'script') return '.js';
  return /^\.\w{1,8}$/.exec(extensionOf(path))?.[0] ?? (type.includes('svg') ? '.svg' : '');
}

/** Leaves only what every file system and host takes, and nothing that hides or climbs. */
function safePath(path: string): string {
  return path.replace(/[^\w@./-]|(?<=^|\/)\./g, '-');
}

// Learns about packages from the CDN that serves them. A browser asks each question once.
import { textOf } from '../base/content.ts';
import { getOrMake } from '../base/memo.ts';
import { isRecord } from '../base/syntax/json.ts';
import { statusOf, type Network } from './network.ts';
import { readRelease, type Release } from './release.ts';
import { esmSh, locate, type KnownSource } from './sources.ts';
import { idOf, INSTALLED, isExact, type Spec } from './specs.ts';

/** An address that gave no package.json. Without a status, nothing that looks like a CDN answered. */
export interface Miss {
  url: string;
  status: number | undefined;
}

type Wanted = Pick<Spec, 'name' | 'version'>;

export class Registry {
  readonly #source: KnownSource;
  readonly #network: Network;
  readonly #wantsNewest: boolean;
  readonly #releases = new Map<string, Promise<Release | Miss>>();
  readonly #served = new Map<string, Promise<string | undefined>>();

  /** With `wantsNewest`, a range is asked for again, and what it gave before stays as it is. */
  constructor(source: KnownSource, network: Network, wantsNewest = false) {
    this.#source = source;
    this.#network = network;
    this.#wantsNewest = wantsNewest;
  }

  /** The release that a version, a range or a tag gives. */
  release(wanted: Wanted): Promise<Release | Miss> {
    return getOrMake(this.#releases, idOf(wanted), () => this.#findRelease(wanted));
  }

  /** The version that the CDN takes, unless told otherwise, when a package imports this range. */
  servedVersion(wanted: Wanted): Promise<string | undefined> {
    return getOrMake(this.#served, idOf(wanted), () => this.#findServedVersion(wanted));
  }

  /** The versions of other packages that a module of jsDelivr's was built against, as ids. */
  async builtAgainst(url: string): Promise<string[]> {
    const read = async (address: string) => {
      const code = textOf((await this.#network.download(address)).bytes);
      return Array.from(code.matchAll(/["']\/npm\/((?:@[^/"']+\/)?[^/"']+)\//g), ([, id]) => id!);
    };
    return this.#remembered(url, true, read).catch(() => []);
  }

  /** Whether an exported site has the release, with its dependencies chosen once and for all. */
  isCopied(release: Release): boolean {
    const [url] = this.#manifestUrls(release) as [string];
    return !!this.#source.linkedWith && locate(this.#source, url) !== url;
  }

  /** Makes the next question about a package that could not be had a new one. */
  async forgetMisses(): Promise<void> {
    for (const [id, answer] of this.#releases)
      if ('url' in (await answer)) this.#releases.delete(id);
  }

  async #findRelease(wanted: Wanted): Promise<Release | Miss> {
    const urls = this.#manifestUrls(wanted);
    const isSettled = isExact(wanted.version);
    const find = async () => {
      const release = await this.#fetchRelease(wanted);
      // A lockfile will ask for it by its version. The newest comes without jsDelivr's word on it.
      const [exact] = this.#manifestUrls(release);
      if (!isSettled && !this.#wantsNewest)
        void this.#remembered(exact!, true, async () => release);
      return release;
    };
    return this.#remembered(urls[0]!, isSettled, find).catch((miss: Miss) => miss);
  }

  /** Rejects with a `Miss`: that of the last server which answered. */
  async #fetchRelease(wanted: Wanted): Promise<Release> {
    const urls = this.#manifestUrls(wanted);
    const isElsewhere = locate(this.#source, urls[0]!) !== urls[0];
    let miss: Miss | undefined;
    // jsDelivr answers in one round trip and esm.sh in two, but jsDelivr can be a week behind.
    const isEsmShFirst = this.#wantsNewest && !isElsewhere && !isExact(wanted.version);
    for (const address of isEsmShFirst ? urls.toReversed() : urls) {
      const url = locate(this.#source, address);
      try {
        const answer = await this.#network.lookUp(url);
        const json: unknown = JSON.parse(textOf(answer.bytes));
        if (!isRecord(json)) throw new TypeError();
        const isRepository = wanted.name.startsWith('gh/');
        const ref = /@([\w.-]+)\/package\.json/.exec(answer.url)?.[1] ?? wanted.version;
        const version = isRepository ? ref : String(json.version);
        if (!isRepository && !isExact(version)) throw new TypeError();
        const release = readRelease(wanted.name, version, json);
        return miss?.status === 403 && !isEsmShFirst ? { ...release, isOversized: true } : release;
      } catch (thrown) {
        const status = statusOf(thrown);
        if (status || !miss) miss = { url, status };
      }
    }
    throw miss;
  }

  #manifestUrls({ name, version }: Wanted): string[] {
    const request = { name, version, path: '/package.json' };
    const { esmRoot } = this.#source;
    const onEsmSh = esmRoot ? [esmSh(esmRoot).file(request)] : [];
    if (/^(gh|jsr)\/./.test(name) || version === INSTALLED) return onEsmSh;
    return [...new Set([this.#source.file(request), ...onEsmSh])];
  }

  async #findServedVersion(wanted: Wanted): Promise<string | undefined> {
    if (isExact(wanted.version)) return wanted.version;
    const { esmRoot } = this.#source;
    const [manifest] = this.#manifestUrls(wanted);
    if (!esmRoot || locate(this.#source, manifest!) !== manifest) {
      const release = await this.release(wanted);
      return 'url' in release ? undefined : release.version;
    }
    const ask = async (url: string) => {
      try {
        const { version } = JSON.parse(textOf((await this.#network.lookUp(url)).bytes));
        return isExact(version) ? String(version) : '';
      } catch (thrown) {
        // A package with no main entry has no answer, and never will have.
        if (statusOf(thrown) === 404) return '';
        throw thrown;
      }
    };
    const module = esmSh(esmRoot).module({ ...wanted, path: '', external: [], pinned: [] });
    return (await this.#remembered(`${module}?meta`, false, ask).catch(() => '')) || undefined;
  }

  /** What `find` gives for an address, or gave before. A site's own copies need no notes. */
  async #remembered<Value>(
    url: string,
    isSettled: boolean,
    find: (url: string) => Promise<Value>,
  ): Promise<Value> {
    const located = locate(this.#source, url);
    const { kept } = this.#network;
    if (!kept || located !== url || (this.#wantsNewest && !isSettled)) return find(located);
    const noted = (await kept.note(url)) as Value | undefined;
    if (noted !== undefined) return noted;
    const value = await find(url);
    void kept.keepNote(url, value);
    return value;
  }
}

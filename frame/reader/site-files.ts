import { typeOf } from '../../runtime/base/encoded.ts';
import {
  decodePath,
  encodePath,
  isLocalUrl,
  outsideId,
  pathsForUrl,
} from '../../runtime/base/path.ts';
import { BASE_NOTE } from '../../runtime/build/build.ts';
import { pathOfPage, type SitePlace } from '../../runtime/build/reader-page.ts';
import type { FileAccess } from '../run/files/requests.ts';
import { assetIn } from '../run/modules/assets.ts';
import type { ReaderBoot } from './boot.ts';

const nativeFetch = fetch;

/** The files of a viz on a static host. They need not be beside its page, nor that at the host's root. */
export class SiteFiles implements FileAccess {
  readonly #site: SitePlace;
  readonly #root: string;
  readonly #page: string;
  /** The paths that a relative address can start from, best first. */
  readonly #starts: string[];
  readonly #files: Map<string, { path: string; encoding?: string }>;
  /** Each URL that the viz may take for its root. */
  readonly roots: string[];

  constructor(site: SitePlace, { root, base, plan }: ReaderBoot) {
    this.#site = site;
    this.#root = root!;
    this.#page = plan.page;
    this.#files = new Map(
      site.listing.map(([id, path, encoding]) => [id, { path: path ?? site.files + id, encoding }]),
    );
    const path = pathOfPage(plan.page, site.pageIds);
    this.#starts = [plan.notes[BASE_NOTE] ?? path, plan.page];
    // A tile's document has the address of its board.
    const around = new URL('../'.repeat(path.split('/').length - 1) || '.', document.baseURI);
    const aside = site.aside ? [root + encodePath(site.aside)] : [];
    this.roots = [...aside, base, around.href, new URL('/', around).href];
  }

  /** The address of each file, by id. */
  get addresses(): [id: string, address: string][] {
    return Array.from(this.#files.keys(), (id) => [id, this.#fileAt([id], '')]);
  }

  has(id: string): boolean {
    return this.#files.has(id);
  }

  /** None if the viz has no such file: the site around it may. */
  pathsOf(url: string): string[] {
    if (this.has(outsideId(url))) return [outsideId(url)];
    const meant = this.#meanings(url);
    // At a host's root, which is where the viz takes itself to be, `..` leads nowhere.
    const paths = meant.length > 0 ? meant : this.#meanings(url.replace(/^(\.\.?\/)+/, '/'));
    return paths.some((id) => this.has(id)) ? paths : [];
  }

  addressOf(paths: string[], url: string): string {
    return this.#fileAt(paths, url);
  }

  /** For a tag, an HTML file means its page. */
  addressForTag(paths: string[], url: string): string {
    const address = this.#pageAt(paths, url) ?? this.#fileAt(paths, url);
    // A tag that is given the address that it has would load again.
    return address === new URL(url, document.baseURI).href ? url : address;
  }

  /** Where a link to one of the viz's pages or files must lead, if the browser would go elsewhere. */
  destinationOf(url: string): string | undefined {
    const paths = this.#meanings(url);
    const isFile = paths.some((id) => this.has(id));
    const address = this.#pageAt(paths, url) ?? (isFile ? this.#fileAt(paths, url) : undefined);
    return address && address !== new URL(url, document.baseURI).href ? address : undefined;
  }

  async fetch(paths: string[], input: RequestInfo | URL, init?: RequestInit): Promise<Response> {
    const isRequest = input instanceof Request;
    const address = this.#fileAt(paths, isRequest ? input.url : String(input));
    const response = await nativeFetch(isRequest ? new Request(address, input) : address, init);
    const type = this.typeOf(paths);
    if (!type || !response.ok) return response;
    const { body, status, statusText } = response;
    return new Response(body, { status, statusText, headers: { 'content-type': type } });
  }

  async asset(id: string): Promise<Uint8Array> {
    return assetIn(await nativeFetch(this.#fileAt([id], '')), new DecompressionStream('gzip'));
  }

  typeOf(paths: string[]): string | undefined {
    const id = paths.find((each) => this.has(each)) ?? '';
    const { encoding } = this.#files.get(id) ?? {};
    return encoding && typeOf(id, { content: '', encoding });
  }

  follow(url: string, target: string): boolean {
    // In a tile, such a link would load the board.
    if (url.startsWith('#')) return location.protocol === 'about:' && !!(location.hash = url);
    const address = this.destinationOf(url);
    if (address) open(address, target || '_self');
    return !!address;
  }

  update(): void {}

  #meanings(url: string): string[] {
    if (url.startsWith('?')) return [this.#page];
    if (isLocalUrl(url)) return this.#starts.flatMap((from) => pathsForUrl(url, from));
    return this.roots.flatMap((root) =>
      url.startsWith(root) ? pathsForUrl(url.slice(root.length)) : [],
    );
  }

  #fileAt(paths: string[], url: string): string {
    const id = paths.find((each) => this.has(each))!;
    return this.#root + encodePath(this.#files.get(id)!.path) + endOf(url, id);
  }

  #pageAt(paths: string[], url: string): string | undefined {
    const { pages, pageIds } = this.#site;
    const id = paths.find((each) => this.has(each) || pageIds.includes(each));
    if (id === undefined || !pageIds.includes(id)) return undefined;
    const path = pathOfPage(id, pageIds);
    const written = encodePath(
      url.includes('index.html') ? path : path.replace(/(?<=^|\/)index\.html$/, ''),
    );
    return this.#root + encodePath(pages) + written + endOf(url, id);
  }
}

/** The query and the hash, unless they are part of the file's name. */
function endOf(url: string, id: string): string {
  const end = /[?#].*/s.exec(url)?.[0] ?? '';
  return id.endsWith(decodePath(end)) ? '' : end;
}

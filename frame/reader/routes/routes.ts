import { decodePath, extensionOf } from '../../../runtime/base/path.ts';
import type { Plan } from '../../../runtime/build/build.ts';
import type { FileAccess } from '../../run/files/requests.ts';

/** Starts a hash that holds a path. Any other is the viz's own, on its first route. */
const MARK = '#!';

const { pushState, replaceState } = History.prototype;

/** Between the page's real address and the one that the viz would have at the root of a host. */
export class Routes {
  /** Whether the router keeps its route in the hash by itself: see runtime/plugins/routers. */
  readonly isRoutersOwn: boolean;
  readonly #page: string;
  readonly #access: FileAccess;
  /** What the browser takes a link from. */
  readonly #document = new URL(
    /^(https?|file):/.test(document.baseURI) ? document.baseURI : 'http://localhost/',
  );
  readonly #home: URL;
  /** A page of a site can. A single file, or a tile, can change only its hash. */
  readonly #canSetQuery: boolean;

  constructor({ page, home = '', notes }: Plan, access: FileAccess, canSetQuery: boolean) {
    this.#canSetQuery = canSetQuery;
    this.isRoutersOwn = notes.routes === 'hash';
    this.#page = page;
    this.#access = access;
    this.#home = new URL(`/${page === 'index.html' ? home : page}`, this.#document);
  }

  get present(): URL {
    const { hash } = location;
    const mark = this.isRoutersOwn ? '#' : MARK;
    const isRoute = hash.startsWith(`${mark}/`);
    const path = isRoute ? hash.slice(mark.length).replace(/^[/\\]+/, '/') : ownQuery() + hash;
    return new URL(path, this.#home);
  }

  /** What an address that the viz gives means. One that it has read from a link has the page's real folder. */
  resolve(written: string | URL): URL {
    const url = new URL(written, this.present);
    const { pathname } = this.#document;
    const folder = pathname.replace(/[^/]*$/, '');
    if (url.origin !== this.#home.origin || folder === '/') return url;
    if (url.pathname === pathname) url.pathname = this.#home.pathname;
    else if (url.pathname.startsWith(folder))
      url.pathname = this.#home.pathname.replace(/\/?$/, '/') + url.pathname.slice(folder.length);
    return url;
  }

  /** Whether a host that is set up for a router would answer with this page. */
  has({ protocol, host, pathname }: URL): boolean {
    if (protocol !== this.#home.protocol || host !== this.#home.host) return false;
    const file = this.#access.pathsOf(pathname).find((path) => this.#access.has(path));
    return file ? file === this.#page : !extensionOf(pathname);
  }

  realAddress({ pathname, search, hash }: URL): string {
    const page = location.href.replace(/#.*/, '');
    const home = this.#home.pathname.replace(/\/$/, '');
    if (this.isRoutersOwn) {
      const route = `${pathname}/`.startsWith(`${home}/`) ? pathname.slice(home.length) : pathname;
      return `${page}#${route || '/'}${search}${hash}`;
    }
    const isHome = pathname === this.#home.pathname && !hash.startsWith(MARK);
    if (isHome && search === ownQuery()) return page + hash;
    if (!isHome || !this.#canSetQuery) return page + MARK + pathname + search + hash;
    const query = [search.slice(1), ...pairs().filter(isPagesOwn)].filter(Boolean).join('&');
    return location.pathname + (query && `?${query}`) + hash;
  }

  /** Goes there as a link would. */
  go(url: URL, replaces = false): void {
    const before = this.present;
    const change = replaces ? replaceState : pushState;
    change.call(history, null, '', this.realAddress(url));
    dispatchEvent(new PopStateEvent('popstate'));
    if (url.hash !== before.hash)
      dispatchEvent(new HashChangeEvent('hashchange', { oldURL: before.href, newURL: url.href }));
    if (url.hash) document.getElementById(decodePath(url.hash.slice(1)))?.scrollIntoView();
    else scrollTo(0, 0);
  }
}

const pairs = () => location.search.slice(1).split('&');
const isPagesOwn = (pair: string) => /^(state|controls)=/.test(pair);

/** The page's query, less what the page itself keeps there. */
function ownQuery(): string {
  const own = pairs()
    .filter((pair) => !isPagesOwn(pair))
    .join('&');
  return own && `?${own}`;
}

// Finds a file in a cache, and the cache of a client.
import { get, set } from 'idb-keyval';
import { decodePath } from '../../runtime/base/path.ts';
import { pins } from '../offline/releases.ts';
import { siteUrl, storageName, urlOf } from '../site.ts';

declare const self: ServiceWorkerGlobalScope;

/** The name of a visit's cache is this, and then the page's stamp. */
export const VISIT_PREFIX = `${storageName('visit')}:`;

/** The plain path in the site of the file at a URL, however that is escaped. */
export function pathOf(url: string): string {
  const path = new URL(url).pathname.replace(/\/$/, '/index.html');
  return decodePath(path.slice(siteUrl.pathname.length));
}

export async function stored(path: string, cacheName: string | undefined) {
  return cacheName ? caches.match(urlOf(path), { cacheName }) : undefined;
}

/** On a full disk the pin is lost, but the page must still open. */
export async function pin(client: string, cacheName: string | undefined): Promise<void> {
  if (client && cacheName) await set(client, cacheName, pins).catch(() => {});
}

export const pinOf = (client: string) => get<string>(client, pins);

/**
 * The cache that answers whoever has made a request. A tile and a worker from a blob were never
 * fetched, and so have no pin. Theirs is that of the window that they name, or of an open page
 * that has used the file, or else of the foremost window.
 */
export async function cacheFor({ clientId, request }: FetchEvent): Promise<string | undefined> {
  const own = await pinOf(clientId);
  if (own || !/^(about|blob):/.test((await self.clients.get(clientId))?.url ?? '')) return own;
  const all = await self.clients.matchAll({ type: 'window' });
  const windows = all.filter(({ url }) => url.startsWith(siteUrl.href));
  const named = request.referrer.startsWith(siteUrl.href) && pathOf(request.referrer);
  const owner = windows.find(({ url }) => pathOf(url) === named);
  if (owner) return pinOf(owner.id);
  const names = await Promise.all(windows.map(({ id }) => pinOf(id)));
  for (const name of names.filter((each) => each?.startsWith(VISIT_PREFIX)))
    if (await stored(pathOf(request.url), name)) return name;
  return names[0];
}

// A site's service worker. It answers from a gallery's releases, which the gallery's page downloads,
// and from the pages that a reader has visited.
import { del, keys, values } from 'idb-keyval';
import type { KeepMessage, ToPage } from '../../runtime/build/stamp.ts';
import {
  CACHES_LOCK,
  currentRelease,
  FROM_NETWORK,
  pins,
  RELEASE_PREFIX,
  type WorkerMessage,
} from '../offline/releases.ts';
import { siteUrl, urlOf } from '../site.ts';
import { cacheFor, pathOf, pin, stored, VISIT_PREFIX } from './stored.ts';
import { fetchForVisit, keep, mayBePage, mixedPages, openPage } from './visits.ts';

declare const self: ServiceWorkerGlobalScope;

// Any version of this worker can serve any release, so a new one just waits for the tabs to close.
// Taking over at once could hold up the very reload that applies an update.
self.addEventListener('install', (event) => {
  const hurry = (mixed: Client[]) => void (mixed.length > 0 && self.skipWaiting());
  event.waitUntil(mixedPages().then(hurry, () => {}));
});

self.addEventListener('activate', (event) => event.waitUntil(takeOver()));

self.addEventListener('fetch', (event) => {
  const { method, mode, url } = event.request;
  const isOurs = method === 'GET' && url.startsWith(siteUrl.href);
  if (!isOurs || new URL(url).searchParams.has(FROM_NETWORK)) return;
  const path = pathOf(url);
  event.respondWith(mode === 'navigate' && mayBePage(path) ? openPage(event) : answer(event, path));
});

self.addEventListener('message', (event) => {
  const { source, ports } = event;
  const message: WorkerMessage | KeepMessage = event.data;
  if (!(source instanceof Client)) return;
  if (message.type === 'pin') event.waitUntil(pin(source.id, message.release));
  if (message.type === 'prune') event.waitUntil(prune());
  if (message.type === 'keep') {
    const kept = unpinClosed().then(() => keep(source, message));
    event.waitUntil(kept.catch(() => false).then((isStored) => ports[0]?.postMessage(isStored)));
  }
});

async function takeOver(): Promise<void> {
  await self.clients.claim();
  for (const page of await mixedPages())
    page.postMessage({ type: 'vizframe:outdated' } satisfies ToPage);
}

async function answer(event: FetchEvent, path: string): Promise<Response> {
  const cacheName = await chooseCache(event).catch(() => undefined);
  const found = await stored(path, cacheName).catch(() => undefined);
  if (found) return found;
  if (!cacheName?.startsWith(VISIT_PREFIX)) return fetch(event.request);
  return fetchForVisit(event, cacheName).catch(async () => {
    // A package's path has its version, so whichever cache has it will do.
    const copy = path.startsWith('packages/') && (await caches.match(urlOf(path)));
    return copy || Response.error();
  });
}

async function chooseCache(event: FetchEvent): Promise<string | undefined> {
  const { mode, destination } = event.request;
  const pinned = await (mode === 'navigate' ? visitAround(event) : cacheFor(event));
  const cacheName = pinned ?? (await currentRelease());
  if (mode === 'navigate' || /worker/.test(destination))
    await pin(event.resultingClientId, cacheName);
  return cacheName;
}

/** A frame in which a visited page shows one of its files belongs to that visit. */
async function visitAround(event: FetchEvent): Promise<string | undefined> {
  const isOwnFrame =
    event.request.destination !== 'document' && pathOf(event.request.url).startsWith('vizzes/');
  const pinned = isOwnFrame ? await cacheFor(event) : undefined;
  return pinned?.startsWith(VISIT_PREFIX) ? pinned : undefined;
}

async function unpinClosed(): Promise<void> {
  for (const client of await keys<string>(pins)) {
    if (!(await self.clients.get(client))) await del(client, pins);
  }
}

/** The newest release is stored, so it has each page as new as any visit has. */
async function prune(): Promise<void> {
  // Outside the lock, because asking for a client that is still loading waits for it.
  await unpinClosed();
  await navigator.locks.request(CACHES_LOCK, async () => {
    const used = new Set([await currentRelease(), ...(await values<string>(pins))]);
    for (const name of await caches.keys()) {
      const isOurs = name.startsWith(RELEASE_PREFIX) || name.startsWith(VISIT_PREFIX);
      if (isOurs && !used.has(name)) await caches.delete(name);
    }
  });
}

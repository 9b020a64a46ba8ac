// The gallery's service worker. It only reads: the page downloads each release.
import { del, entries, get, set } from 'idb-keyval';
import {
  CACHES_LOCK,
  currentRelease,
  FROM_NETWORK,
  pins,
  RELEASE_PREFIX,
  type WorkerMessage,
} from '../offline/releases.ts';
import { siteUrl } from '../site.ts';

declare const self: ServiceWorkerGlobalScope;

// Any version of this worker can serve any release, so a new one need not wait for tabs to close.
self.addEventListener('install', () => self.skipWaiting());
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));

self.addEventListener('fetch', (event) => {
  const url = new URL(event.request.url);
  const isOurs = event.request.method === 'GET' && url.href.startsWith(siteUrl.href);
  if (!isOurs || url.searchParams.has(FROM_NETWORK)) return;
  const stored = findStored(event, url).catch(() => undefined);
  event.respondWith(stored.then((response) => response ?? fetch(event.request)));
});

self.addEventListener('message', (event) => {
  const message: WorkerMessage = event.data;
  if (!(event.source instanceof Client)) return;
  if (message.type === 'pin') event.waitUntil(set(event.source.id, message.release, pins));
  if (message.type === 'prune') event.waitUntil(navigator.locks.request(CACHES_LOCK, prune));
});

async function findStored(event: FetchEvent, url: URL): Promise<Response | undefined> {
  const isNavigation = event.request.mode === 'navigate';
  const pinned = isNavigation ? undefined : await get<string>(event.clientId, pins);
  const release = pinned ?? (await currentRelease());
  if (!release) return undefined;
  // On a full disk the pin is lost, but the page must still open.
  if (event.resultingClientId) await set(event.resultingClientId, release, pins).catch(() => {});
  const file = url.origin + url.pathname.replace(/\/$/, '/index.html');
  return caches.match(file, { cacheName: release });
}

async function prune(): Promise<void> {
  const used = new Set([await currentRelease()]);
  for (const [client, release] of await entries<string, string>(pins)) {
    if (await self.clients.get(client)) used.add(release);
    else await del(client, pins);
  }
  for (const name of await caches.keys()) {
    if (name.startsWith(RELEASE_PREFIX) && !used.has(name)) await caches.delete(name);
  }
}

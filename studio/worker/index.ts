// The gallery's service worker. It only reads: the page downloads each release.
import { del, get, keys, set, values } from 'idb-keyval';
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

// Any version of this worker can serve any release, so a new one just waits for the tabs to close.
// Taking over at once could hold up the very reload that applies an update.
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
  if (message.type === 'prune') event.waitUntil(prune());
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
  // Outside the lock, because asking for a client that is still loading waits for it.
  for (const client of await keys<string>(pins)) {
    if (!(await self.clients.get(client))) await del(client, pins);
  }
  await navigator.locks.request(CACHES_LOCK, async () => {
    const used = new Set([await currentRelease(), ...(await values<string>(pins))]);
    for (const name of await caches.keys()) {
      if (name.startsWith(RELEASE_PREFIX) && !used.has(name)) await caches.delete(name);
    }
  });
}

// The service worker. It keeps nothing in memory, so the browser may stop it at any time.
import { unpackWasm } from '../runtime/base/packed-wasm.ts';
import { COPY_NAME } from '../runtime/build/stored.ts';
import { isPackageUrl } from '../runtime/packages/sources.ts';
import { announceMiss, fromCopy, notFound } from './copy.ts';
import { fromNetwork, keptPackage } from './network.ts';

declare const self: ServiceWorkerGlobalScope;

// A new release can take over at once, because it reads what older pages store.
self.addEventListener('install', () => void self.skipWaiting());
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));

self.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET' && request.method !== 'HEAD') return;
  if (request.url.startsWith(`${self.location.origin}/`)) event.respondWith(answer(event));
  else if (isPackageUrl(request.url)) event.respondWith(keptPackage(event));
});

/** The copy that a virtual URL is in, and the rest of the URL. */
function virtual(url: string): { copy: string; rest: string } | undefined {
  const { scope } = self.registration;
  const copy = url.slice(scope.length, scope.length + 32);
  const isVirtual = url.startsWith(`${scope}${copy}/`) && COPY_NAME.test(copy);
  return isVirtual ? { copy, rest: url.slice(scope.length + 33) } : undefined;
}

async function answer(event: FetchEvent): Promise<Response> {
  const { request, clientId } = event;
  if (isPackageUrl(request.url) && !virtual(request.url)) {
    const response = await keptPackage(event).catch(() => {});
    if (response && response.status !== 404) return unpackWasm(response, request.url);
  }

  // A worker that is still loading its modules is no client yet, and Firefox would wait for it.
  const isScript = request.destination.endsWith('worker') || request.destination === 'script';
  const client =
    isScript && virtual(request.referrer) ? undefined : await self.clients.get(clientId);
  const byWorker = client !== undefined && client.type !== 'window';
  const direct = virtual(request.url);
  const { copy, rest } = direct ?? fromRoot(request, client);
  const file = copy && (await fromCopy(copy, rest, request, byWorker));
  if (file) return file;
  const response = direct ? notFound(rest) : await fromNetwork(request, rest);
  if (copy && response.status === 404) announceMiss(copy, rest, request, byWorker);
  return response;
}

/** To a viz, its own root is the root of the site: `/data.csv` and `../data.csv` are its files. */
function fromRoot({ url, referrer }: Request, client: Client | undefined) {
  const asker = virtual(client?.url ?? '') ?? virtual(referrer);
  const { scope } = self.registration;
  const rest = url.slice(url.startsWith(scope) ? scope.length : self.location.origin.length + 1);
  return { copy: asker?.copy, rest };
}

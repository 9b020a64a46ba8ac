import { PACKAGE_CACHE } from '../runtime/build/stored.ts';
import { notFound } from './copy.ts';

/** Looks in every cache of the origin: an offline gallery keeps its packages in its own. */
async function cached({ url }: Request): Promise<Response | undefined> {
  const find = (key: string) => caches.match(key, { ignoreVary: true }).catch(() => undefined);
  // MapLibre adds its version to the address of its worker.
  const plain = url.replace(/\?v=[\w.-]+$/, '');
  return (await find(url)) ?? (plain === url ? undefined : find(plain));
}

/**
 * A package, from the cache if it has ever been loaded. That makes a viz run offline, and holds a
 * range of versions to the one that it first gave.
 */
export async function keptPackage(event: FetchEvent): Promise<Response> {
  const { request } = event;
  if (request.method !== 'GET' || request.headers.has('range')) return fetch(request);
  const kept = await cached(request);
  if (kept) return kept;

  // A script tag asks without CORS, and the answer to that hides whether it is an error.
  const ask = () =>
    request.mode === 'no-cors'
      ? fetch(request.url, { credentials: 'same-origin' }).catch(() => fetch(request))
      : fetch(request);
  let response = await ask();
  // esm.sh says this when it has waited for a build, which goes on.
  if (response.status === 408) response = await ask();
  // The site's own server may be one for development, where packages change under their addresses.
  const isPassing =
    request.url.startsWith(`${location.origin}/`) &&
    /no-store|no-cache/.test(response.headers.get('cache-control') ?? '');
  if (isFallbackPage(request, response)) return notFound(request.url);
  if (response.status === 200 && !isPassing) {
    const copy = response.clone();
    // A full disk costs the copy, not the answer.
    event.waitUntil(
      caches
        .open(PACKAGE_CACHE)
        .then((cache) => cache.put(request.url, copy))
        .catch(() => {}),
    );
  }
  return response;
}

/** An address on this origin that is none of the viz's files. */
export async function fromNetwork(request: Request, rest: string): Promise<Response> {
  const response = await fetch(request).catch(() => cached(request));
  return response && response.status !== 404 && !isFallbackPage(request, response)
    ? response
    : notFound(rest);
}

/** Whether a host has answered for a missing file with a page, as the host of a single-page app does. */
function isFallbackPage({ url }: Request, { ok, headers }: Response): boolean {
  const isPage = !!headers.get('content-type')?.startsWith('text/html');
  return ok && isPage && /\.(?!(x?html?|php|aspx?|jsp)$)[a-z]\w*$/i.test(new URL(url).pathname);
}

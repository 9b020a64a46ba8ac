import { unpackWasm } from '../../runtime/base/packed-wasm.ts';
import { PACKAGE_CACHE } from '../../runtime/build/stored.ts';
import {
  statusError,
  type Download,
  type Kept,
  type Network,
} from '../../runtime/packages/network.ts';
import { isCdnUrl, isPackageUrl } from '../../runtime/packages/sources.ts';

/** How long a CDN gets to show that it can be reached, and to give a small file, in milliseconds. */
const PATIENCE = { reach: 3000, lookUp: 10_000 };

/** Notes lie among the packages, so that one deletion lets all versions move on. 1 is their format. */
const NOTES = 'https://vizframe.invalid/notes/1/';

/** There is no Cache API in Node or on plain http, and a full or blocked one throws. */
async function withCache<Value>(use: (cache: Cache) => Promise<Value>): Promise<Value | undefined> {
  try {
    return await use(await caches.open(PACKAGE_CACHE));
  } catch {
    return undefined;
  }
}

const cached = (url: string) =>
  globalThis.caches?.match(url, { ignoreVary: true }).catch(() => undefined);

/** A package that the service worker or the page has kept. */
export async function keptCopy(url: string): Promise<Response | undefined> {
  return isPackageUrl(url) ? cached(url) : undefined;
}

/** A viz must not get to use the person's cookies by what is fetched for it. */
const fetchOutside = (url: string, init?: RequestInit) =>
  fetch(url, { ...init, credentials: 'omit' });

async function read(url: string, response: Response): ReturnType<Download> {
  if (!response.ok) throw statusError(response.status);
  const file = unpackWasm(response, url);
  return {
    url: response.url || url,
    type: file.headers.get('content-type') ?? '',
    bytes: new Uint8Array(await file.arrayBuffer()),
  };
}

export const download: Download = async (url) =>
  read(url, (await keptCopy(url)) ?? (await fetchOutside(url)));

/** For an address that is known to be a package's. */
export const downloadAndKeep: Download = async (url) => {
  const copy = await cached(url);
  const response = copy ?? (await fetchOutside(url));
  // The site's own files are the site's to keep, and those of a server for development can change.
  const isPassing = /no-store|no-cache/.test(response.headers.get('cache-control') ?? '');
  if (!copy && response.ok && response.type === 'cors' && (isCdnUrl(url) || !isPassing))
    await withCache((cache) => cache.put(url, response.clone()));
  return read(url, response);
};

const kept: Kept = {
  note: async (key) =>
    globalThis.caches
      ?.match(NOTES + encodeURIComponent(key), { cacheName: PACKAGE_CACHE })
      .then((note) => note?.json())
      .catch(() => {}),
  keepNote: (key, value) =>
    withCache((cache) =>
      cache.put(NOTES + encodeURIComponent(key), new Response(JSON.stringify(value))),
    ),
  has: async (url) => !!(await keptCopy(url)),
  isReachable: (url) =>
    fetchOutside(url, {
      method: 'HEAD',
      cache: 'no-store',
      signal: AbortSignal.timeout(PATIENCE.reach),
    }).then(
      ({ status }) => status < 500,
      () => false,
    ),
};

export const network = {
  download: downloadAndKeep,
  lookUp: async (url) =>
    read(
      url,
      await fetchOutside(url, { cache: 'no-cache', signal: AbortSignal.timeout(PATIENCE.lookUp) }),
    ),
  kept,
} satisfies Network;

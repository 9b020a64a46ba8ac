import { messageOf } from '../../runtime/diagnostics/diagnostic.ts';
import { PACKAGE_CACHE } from '../../runtime/formats/stored.ts';

/** Downloads a compiler that is a file of a package, and keeps it for offline use. */
export async function fetchCompiler(url: string): Promise<string> {
  const stored = await tryCaches((storage) => storage.match(url));
  if (stored?.ok) return stored.text();
  try {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`The server answered ${response.status}`);
    const copy = isWorthKeeping(response) ? response.clone() : undefined;
    const text = await response.text();
    if (copy)
      await tryCaches(async (storage) => (await storage.open(PACKAGE_CACHE)).put(url, copy));
    return text;
  } catch (thrown) {
    throw new Error(`Cannot download the compiler ${url}. ${messageOf(thrown)}.`);
  }
}

/** A file of the site's own is the site's to keep, and may change under its address. */
function isWorthKeeping(response: Response): boolean {
  return response.type === 'cors' && !response.headers.get('cache-control')?.includes('no-store');
}

/** There is no Cache API in Node or on plain http, and a full or blocked one throws. */
async function tryCaches<T>(use: (storage: CacheStorage) => Promise<T>): Promise<T | undefined> {
  try {
    return await use(caches);
  } catch {
    return undefined;
  }
}

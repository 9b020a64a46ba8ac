import { readContent, type Content } from '../runtime/content.ts';
import type { Download } from '../runtime/crawl.ts';
import { fileTooLarge, LIMITS } from '../runtime/limits.ts';
import { isPackageUrl } from '../runtime/packages.ts';
import { encodePath } from '../runtime/path.ts';

/** Fetches an outside file for a viz, which must not get to use the person's cookies by that. */
export const download: Download = async (url) => {
  // A package that the service worker has kept needs no network.
  const kept =
    isPackageUrl(url) &&
    (await globalThis.caches?.match(url, { ignoreVary: true }).catch(() => {}));
  const response = kept || (await fetch(url, { credentials: 'omit' }));
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return {
    url: response.url || url,
    type: response.headers.get('content-type') ?? '',
    bytes: new Uint8Array(await response.arrayBuffer()),
  };
};

/** A file of the folder at `filesUrl`, or undefined if the host does not give it. */
export async function fetchFile(filesUrl: string, path: string): Promise<Content | undefined> {
  const response = await fetch(filesUrl + encodePath(path)).catch(() => {});
  // Hosts answer for a folder with its index, and some answer for anything with their own.
  const isStandIn =
    response?.headers.get('content-type')?.includes('html') && !/\.html?$/i.test(path);
  if (!response?.ok || isStandIn) return undefined;
  if (Number(response.headers.get('content-length')) > LIMITS.fileBytes) throw fileTooLarge(path);
  return readContent(path, new Uint8Array(await response.arrayBuffer()));
}

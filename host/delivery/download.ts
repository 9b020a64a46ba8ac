import { readContent, type Content } from '../../runtime/files/content.ts';
import { fileTooLarge, LIMITS } from '../../runtime/files/limits.ts';
import { encodePath } from '../../runtime/files/path.ts';
import { PACKAGE_CACHE } from '../../runtime/formats/stored.ts';
import type { Download } from '../../runtime/packages/crawl.ts';
import { isPackageUrl } from '../../runtime/packages/sources.ts';

/** A package that the service worker or the page has kept. */
export async function keptCopy(url: string): Promise<Response | undefined> {
  if (!isPackageUrl(url)) return undefined;
  return globalThis.caches?.match(url, { ignoreVary: true }).catch(() => undefined);
}

/** Fetches an outside file for a viz, which must not get to use the person's cookies by that. */
export const download: Download = async (url) => {
  const response = (await keptCopy(url)) ?? (await fetch(url, { credentials: 'omit' }));
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return {
    url: response.url || url,
    type: response.headers.get('content-type') ?? '',
    bytes: new Uint8Array(await response.arrayBuffer()),
  };
};

export const downloadAndKeep: Download = async (url) => {
  if (!(await keptCopy(url))) {
    await (await caches.open(PACKAGE_CACHE)).add(new Request(url, { credentials: 'omit' }));
  }
  return download(url);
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

import { dataUrl } from '../../runtime/base/content.ts';
import { getOrMake } from '../../runtime/base/memo.ts';

export async function asDataUrl(blob: Blob): Promise<string> {
  return dataUrl(blob.type || 'application/octet-stream', new Uint8Array(await blob.arrayBuffer()));
}

/** Milliseconds. The page has loaded each file before, so it should come from a cache. */
const PATIENCE = 10_000;

const CSS_URL = /url\("((?!data:|#).+?)"\)/g;

/** The files that one picture needs inside it. */
export class Assets {
  /** Names what the page shows, but may not read. */
  readonly missing = new Set<string>();
  /** The pictures that the tiles of a board have taken of themselves, by their frames. */
  tiles = new Map<Element, Blob>();
  readonly #urls = new Map<string, Promise<string | undefined>>();

  async download(url: string): Promise<Blob | undefined> {
    const response = await fetch(url, { signal: AbortSignal.timeout(PATIENCE) }).catch(() => {});
    if (response?.ok) return response.blob();
    // What the server lacks is not on the screen either.
    if (!response) this.missing.add(url);
    return undefined;
  }

  /** The file as a data: URL, if it can be read. */
  async embed(url: string): Promise<string | undefined> {
    if (url.startsWith('data:')) return url;
    return getOrMake(this.#urls, url, () =>
      this.download(url).then((blob) => blob && asDataUrl(blob)),
    );
  }

  /** CSS as the browser writes it, with its files inside. */
  async embedInCss(css: string, base?: string | null): Promise<string> {
    const find = async ([, url = '']: string[]) => this.embed(base ? new URL(url, base).href : url);
    const found = await Promise.all(Array.from(css.matchAll(CSS_URL), find));
    return css.replace(CSS_URL, () => `url("${found.shift() ?? 'data:,'}")`);
  }
}

// A folder of source files and an exported page have the same kind of address.
import { READER_MARK } from '../../runtime/build/reader-page.ts';
import { ENTRY_NAMES } from '../../runtime/plugins/entries.ts';
import { isFallbackPage, probeFor } from '../live/fallback-page.ts';

const OTHER_ENTRIES = ENTRY_NAMES.filter((name) => name !== 'index.html');

/** If it is a folder, the files that the runtime will start with are on their way by then. */
export async function isPageAt(folder: string, signal: AbortSignal): Promise<boolean> {
  const get = (path: string) => fetch(folder + path, { signal }).catch(() => {});
  const index = `${folder}index.html`;
  const response = await get('index.html');
  if (!response) {
    // A page needs no CORS, and a folder does. But some hosts leave it out of a 404.
    return !(await Promise.all(OTHER_ENTRIES.map(get))).some((entry) => entry?.ok);
  }
  const html = response.ok ? await response.text() : undefined;
  if (html?.includes(READER_MARK)) return !(await isFallbackPage(index, html));

  const starts = html === undefined ? ['index.js'] : modulesOf(html);
  for (const path of ['index.html', 'package.json', 'package-lock.json', ...starts])
    preload(folder + path);
  if (html !== undefined) preload(probeFor(index));
  return false;
}

/** The paths of a page's own modules. A page that holds a <viz-frame> may be the host's fallback. */
function modulesOf(html: string): string[] {
  if (html.includes('<viz-frame')) return [];
  const tags = html.match(/<script\b[^>]*\btype=["']?module[^>]*>/gi) ?? [];
  return tags.flatMap((tag) => /\bsrc=["']?(?:\.?\/)?(\w[\w./-]*)["'\s>]/.exec(tag)?.[1] ?? []);
}

/** The browser hands the answer to the next `fetch` of the address, be it a 404. */
function preload(href: string | undefined): void {
  if (!href) return;
  const link = document.createElement('link');
  const remove = () => link.remove();
  Object.assign(link, { rel: 'preload', as: 'fetch', crossOrigin: '', href });
  Object.assign(link, { onload: remove, onerror: remove });
  document.head.append(link);
}

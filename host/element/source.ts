import type { Diagnostic, Files } from 'vizframe';
import { textOf } from '../../runtime/base/content.ts';
import { messageOf, vizError } from '../../runtime/base/diagnostic.ts';
import { decodePath } from '../../runtime/base/path.ts';
import { isArchive, standsAlone } from '../../runtime/project/entry.ts';
import { isEntry } from '../../runtime/project/layout.ts';
import { isPageAt } from './folder-or-page.ts';

/** What a `src` attribute leads to. */
export interface Source {
  files: Files;
  /** A folder, from which the runtime fetches what it needs. */
  filesUrl?: string;
  /** The file in that folder to start from. */
  entry?: string;
  /** A viz's exported page, which runs by itself. */
  pageUrl?: URL;
  vizzes: Record<string, Files>;
  diagnostics: Diagnostic[];
}

/** Downloads and opens an archive. Any other address is that of a page, a folder, or a file to start from. */
export async function openSource(src: string, signal: AbortSignal): Promise<Source> {
  const empty = { files: {}, vizzes: {}, diagnostics: [] };
  if (src === '') return empty;
  const url = new URL(src, document.baseURI);
  const name = url.pathname.split('/').at(-1)!;
  if (/^(blob|data):/.test(url.protocol) || isArchive(name)) {
    const [bytes, { readArchive }] = await Promise.all([
      download(url, signal),
      import('vizframe/project'),
    ]);
    return readArchive(bytes, url.protocol === 'data:' ? '' : decodePath(url.pathname));
  }
  // A frame would run a `javascript:` address as this page's own code.
  if (!/^https?:/.test(url.protocol) && url.protocol !== location.protocol)
    throw vizError('bad-src', `"${src.slice(0, 200)}" is not an address on the web.`);
  const isScript = isEntry(name) && name !== 'index.html';
  const isPage = /\.html?$/i.test(name);
  if (!isEntry(name) && standsAlone(name, isPage ? await startOf(url, signal) : ''))
    return { ...empty, filesUrl: new URL('./', url).href, entry: decodePath(name) };
  if (isPage && !isEntry(name)) return { ...empty, pageUrl: url };
  const filesUrl = new URL(name === '' || isEntry(name) ? './' : `./${name}/`, url).href;
  if (!isScript && (await isPageAt(filesUrl, signal))) return { ...empty, pageUrl: url };
  return { ...empty, filesUrl };
}

/** Enough of a page to tell a notebook. One that cannot be read from here may still be framed. */
async function startOf(url: URL, signal: AbortSignal): Promise<string> {
  const reader = (await fetch(url, { signal }).catch(() => {}))?.body?.getReader();
  const { value = '' } = (await reader?.read()) ?? {};
  void reader?.cancel();
  return textOf(value);
}

async function download(url: URL, signal: AbortSignal): Promise<Uint8Array> {
  try {
    const response = await fetch(url, { signal });
    if (!response.ok) throw new Error(`The server answered ${response.status}.`);
    return new Uint8Array(await response.arrayBuffer());
  } catch (thrown) {
    throw vizError('bad-src', `Cannot download ${url.href.slice(0, 200)}. ${messageOf(thrown)}`);
  }
}

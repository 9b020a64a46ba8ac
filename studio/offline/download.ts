// Puts a release into its cache.
import pLimit from 'p-limit';
import type { Gallery } from 'vizframe/project';
import { hashOf } from '../../runtime/base/hash.ts';
import { fetchFile } from '../gallery/fetch-file.ts';
import { urlOf } from '../site.ts';
import { StudioError, phrase } from '../texts/index.ts';
import { currentRelease, FROM_NETWORK, RELEASE_PREFIX, responseOf } from './releases.ts';

export interface Release {
  name: string;
  /** The text of its gallery.json. */
  listing: string;
}

export interface Progress {
  done: number;
  total: number;
}

const LISTING = 'gallery.json';

/** An entry in the cache of a release that has only what readers need. */
const NO_EDITOR = 'gallery.json/no-editor';

type Hashes = [path: string, hash: string][];

export async function releaseOf(listing: string): Promise<Release> {
  return { name: RELEASE_PREFIX + (await hashOf(listing)), listing };
}

/** The release that the server has now. */
export async function latestRelease(): Promise<Release> {
  const response = await fetchFile(LISTING, { cache: 'no-cache' }, `?${FROM_NETWORK}`);
  return releaseOf(await response.text());
}

/** The hashes of a release's files by path, or undefined if it is not an export. */
export function filesIn(listing: string): Record<string, string> | undefined {
  return (JSON.parse(listing) as Gallery).offline?.files;
}

/** The listing is stored last, so a cache that has it has all that readers need. */
export async function storedListing(release: string | undefined): Promise<string | undefined> {
  return release && (await caches.match(urlOf(LISTING), { cacheName: release }))?.text();
}

export function savesData(): boolean {
  return !!(navigator as { connection?: { saveData?: boolean } }).connection?.saveData;
}

/** Whether a release is stored, and with the editor if it has one. */
export async function isWhole(release: string | undefined): Promise<boolean> {
  if (!(await storedListing(release))) return false;
  return !(await caches.match(urlOf(NO_EDITOR), { cacheName: release }));
}

/**
 * Downloads only the files that neither an interrupted attempt nor the current release has. The
 * editor's come last. A connection that saves data gets them only to update an editor that it has.
 */
export async function storeRelease(
  { name, listing }: Release,
  report: (progress: Progress) => void,
  signal?: AbortSignal,
): Promise<void> {
  const skipsEditor = savesData() && !(await isWhole(await currentRelease()));
  if (await (skipsEditor ? storedListing(name) : isWhole(name))) return;
  const { files = {}, readerFiles } = (JSON.parse(listing) as Gallery).offline ?? {};
  const forReaders = Object.entries(files);
  const forEditor = forReaders.splice(readerFiles ?? Infinity);
  const stages = skipsEditor ? [forReaders] : [forReaders, forEditor];
  const total = stages.flat().length;
  let done = 0;

  const cache = await caches.open(name);
  for (const stage of stages)
    await storeFiles(cache, stage, () => report({ done: ++done, total }), signal);
  if (skipsEditor && forEditor.length > 0) await cache.put(urlOf(NO_EDITOR), new Response());
  else await cache.delete(urlOf(NO_EDITOR));
  await cache.put(urlOf(LISTING), responseOf(listing, 'application/json'));
}

async function storeFiles(cache: Cache, files: Hashes, onStored: () => void, signal?: AbortSignal) {
  const cacheName = await currentRelease();
  const earlier = filesIn((await storedListing(cacheName)) ?? '{}');
  // Of a browser's six connections, two are left to the vizzes on the screen.
  const inTurn = pLimit(4);
  const failures: unknown[] = [];
  const store = async (path: string, hash: string) => {
    if (failures.length > 0) return;
    signal?.throwIfAborted();
    const url = urlOf(path);
    if (!(await cache.match(url))) {
      const unchanged = earlier?.[path] === hash && (await caches.match(url, { cacheName }));
      await cache.put(url, unchanged || (await download(path, hash, earlier?.[path])));
    }
    onStored();
  };
  const note = (failure: unknown) => failures.push(failure);
  await Promise.all(files.map(([path, hash]) => inTurn(() => store(path, hash).catch(note))));
  if (failures.length > 0) throw failures[0];
}

/** @param earlier its hash in the current release */
async function download(path: string, hash: string, earlier?: string): Promise<Response> {
  const init = { cache: 'no-store', priority: 'low' } as const;
  const response = await fetchFile(path, init, `?${FROM_NETWORK}=${hash}`);
  const bytes = await response.arrayBuffer();
  const found = await hashOf(new Uint8Array(bytes));
  // Some hosts add to the HTML that they serve. Any other difference is an upload in progress.
  const mayBeAddedTo = /\.html?$/i.test(path) && found !== earlier;
  if (found !== hash && !mayBeAddedTo) {
    throw new StudioError(phrase('offline.otherFile', { path }));
  }
  return responseOf(bytes, response.headers.get('content-type'));
}

import { createStore, get, getMany, promisifyRequest } from 'idb-keyval';
import { contentType } from '../runtime/base/content-type.ts';
import { bytesOf } from '../runtime/base/content.ts';
import { originalContent, plainContent, typeOf } from '../runtime/base/encoded.ts';
import { decodePath, pathsForUrl } from '../runtime/base/path.ts';
import { answerWith } from '../runtime/base/range.ts';
import { isAssetId } from '../runtime/build/assets.ts';
import {
  channelName,
  DATABASE,
  encodingId,
  keysUnder,
  LENT,
  missesChannelName,
  recordKey,
  STORE,
  type StoredPage,
} from '../runtime/build/stored.ts';
import { askTab } from './pages.ts';

const records = createStore(DATABASE, STORE);

/** Answers a request from a working copy. `rest` is its URL from the copy's root. */
export async function fromCopy(
  copy: string,
  rest: string,
  request: Request,
  byWorker: boolean,
): Promise<Response | undefined> {
  const page = request.mode === 'navigate' && (await pageAt(copy, rest, request));
  if (page) return page;

  const variant = /\?(?:vizframe=\w+&)?((?:(?:rows|arrow)&.*&|\w+&)?(?:linked|guarded))$/.exec(
    decodePath(rest),
  )?.[1];
  const paths = pathsForUrl(rest);
  // The frame follows the addresses that the linker made.
  const isLinked = variant || isAssetId(rest) || rest.includes('?vizframe=');
  if (isUnseen(request, byWorker) && !isLinked) announce(channelName(copy), paths);

  const keys = paths.map((path) => recordKey('file', copy, variant ? `${path}?${variant}` : path));
  const contents = await getMany<string | ArrayBuffer | typeof LENT | undefined>(
    [...keys, ...keys.map(encodingId)],
    records,
  );
  const index = isAssetId(rest) ? 0 : keys.findIndex((_, at) => contents[at] !== undefined);
  if (index === -1) return fromFolder(copy, rest, request);

  const stored = contents[index] ?? LENT;
  const found = stored === LENT ? (await askTab(copy, { file: paths[index]! })).content : stored;
  if (found === undefined) return undefined;
  const content = found instanceof ArrayBuffer ? new Uint8Array(found) : found;
  const named = contents[keys.length + index] as string | undefined;
  const own = named
    ? { content, encoding: typeof content === 'string' ? 'utf-8' : named }
    : content;
  // Modules are always read as UTF-8, and a worker has none of the frame's code to decode for it.
  const file = byWorker || /script|worker/.test(request.destination) ? plainContent(own) : own;
  const { body, ...init } = answerWith(
    bytesOf(originalContent(file)),
    typeOf(variant ? 'variant.js' : paths[index]!, file),
    request.headers.get('range'),
  );
  return new Response(request.method === 'HEAD' ? null : body, init);
}

/** Call it for a request that neither the copy nor anything else could answer. */
export function announceMiss(copy: string, rest: string, request: Request, byWorker: boolean) {
  if (isUnseen(request, byWorker) && request.method === 'GET')
    announce(missesChannelName(copy), pathsForUrl(rest));
}

/** The frame sees its own calls of `fetch`, but not what a tag, a style or a worker asks for. */
function isUnseen({ destination }: Request, byWorker: boolean): boolean {
  return destination !== '' || byWorker;
}

function announce(name: string, paths: string[]): void {
  const channel = new BroadcastChannel(name);
  channel.postMessage(paths);
  channel.close();
}

/** The linked page at an address, if it is that of a page. */
async function pageAt(copy: string, rest: string, request: Request): Promise<Response | undefined> {
  // One transaction, so that the page and its modules are of one version.
  const [parts, modules] = await records('readonly', (store) =>
    Promise.all([
      promisifyRequest<StoredPage | undefined>(store.get(recordKey('page', copy))),
      promisifyRequest<string[]>(
        store.getAll(IDBKeyRange.bound(...keysUnder(recordKey('module', copy)))),
      ),
    ]),
  );
  if (!parts) return refusal('This viz is no longer running. Open it again from its own page.');
  if (parts.borrows && request.destination === 'document') await askTab(copy, { storesAll: true });
  let html = parts.head + modules.join('') + parts.tail;
  if (!pathsForUrl(rest).includes(parts.path)) {
    const other = (await askTab(copy, { url: rest })).page;
    if (!other) return undefined;
    announce(channelName(copy), other.files);
    html = other.html;
  }
  const headers = new Headers({
    'content-type': contentType('index.html'),
    'cache-control': 'no-store',
  });
  // This gives the page a process apart from this worker's. If it hung in one that the worker keeps
  // alive, each new frame would be put there too.
  if (parts.isSealed) headers.set('document-isolation-policy', 'isolate-and-credentialless');
  return new Response(html, { headers });
}

/** For a viz that runs from a folder on a static host: a file that only its running code names. */
async function fromFolder(
  copy: string,
  rest: string,
  request: Request,
): Promise<Response | undefined> {
  const filesUrl = (await get<StoredPage>(recordKey('page', copy), records))?.filesUrl;
  if (!filesUrl) return undefined;
  const range = request.headers.get('range');
  const response = await fetch(filesUrl + rest, { headers: range ? { range } : {} }).catch(
    () => {},
  );
  // A copy of the answer has no URL of its own, so what it names stays relative to the viz.
  return response?.ok ? new Response(response.body, response) : undefined;
}

export function notFound(rest: string): Response {
  return refusal(`The viz has no file "${decodePath(rest.replace(/[?#].*/, ''))}".`);
}

function refusal(message: string): Response {
  return new Response(message, {
    status: 404,
    statusText: 'Not Found',
    headers: { 'cache-control': 'no-store' },
  });
}

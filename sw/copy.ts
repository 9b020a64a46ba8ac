import { createStore, get, getMany, promisifyRequest } from 'idb-keyval';
import { contentType } from '../runtime/files/content-type.ts';
import { bytesOf } from '../runtime/files/content.ts';
import { decodePath, pathsForUrl } from '../runtime/files/path.ts';
import { answerWith } from '../runtime/files/range.ts';
import {
  channelName,
  DATABASE,
  keysUnder,
  recordKey,
  STORE,
  type StoredPage,
} from '../runtime/formats/stored.ts';

const records = createStore(DATABASE, STORE);

/** Answers a request from a working copy. `rest` is its URL from the copy's root. */
export async function fromCopy(
  copy: string,
  rest: string,
  request: Request,
  byWorker: boolean,
): Promise<Response | undefined> {
  if (request.mode === 'navigate' && /^(index\.html)?([?#]|$)/.test(rest)) return page(copy);

  const variant = /\?(?:vizframe=\w+&)?((?:\w+&)?(?:linked|guarded))$/.exec(rest)?.[1];
  const paths = pathsForUrl(rest);
  // The frame sees its own calls of `fetch`, and follows the addresses that the linker made.
  if ((request.destination !== '' || byWorker) && !variant && !rest.includes('?vizframe=')) {
    const channel = new BroadcastChannel(channelName(copy));
    channel.postMessage(paths);
    channel.close();
  }

  const keys = paths.map((path) => recordKey('file', copy, variant ? `${path}?${variant}` : path));
  const contents = await getMany<string | ArrayBuffer | undefined>(keys, records);
  const index = contents.findIndex((content) => content !== undefined);
  const content = contents[index];
  if (content === undefined) return fromFolder(copy, rest, request);

  const { body, ...init } = answerWith(
    typeof content === 'string' ? bytesOf(content) : new Uint8Array(content),
    contentType(variant ? 'variant.js' : paths[index]!),
    request.headers.get('range'),
  );
  return new Response(request.method === 'HEAD' ? null : body, init);
}

/** The page and its modules are read in one transaction, so that they are of one version. */
async function page(copy: string): Promise<Response> {
  const [parts, modules] = await records('readonly', (store) =>
    Promise.all([
      promisifyRequest<StoredPage | undefined>(store.get(recordKey('page', copy))),
      promisifyRequest<string[]>(
        store.getAll(IDBKeyRange.bound(...keysUnder(recordKey('module', copy)))),
      ),
    ]),
  );
  if (!parts) return refusal('This viz is no longer running. Open it again from its own page.');
  const headers = new Headers({
    'content-type': contentType('index.html'),
    'cache-control': 'no-store',
  });
  // This gives the page a process apart from this worker's. If it hung in one that the worker keeps
  // alive, each new frame would be put there too.
  if (parts.isSealed) headers.set('document-isolation-policy', 'isolate-and-credentialless');
  return new Response(parts.head + modules.join('') + parts.tail, { headers });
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

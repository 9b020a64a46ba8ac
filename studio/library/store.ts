// The library in IndexedDB. Each call is one transaction: it happens in full or not at all.
import { get, promisifyRequest } from 'idb-keyval';
import { isFull, recountSpace } from '../../host/player/storage/quota.ts';
import type { Content } from '../../runtime/base/content.ts';
import { StudioError, phrase } from '../texts/index.ts';
import { LIBRARY_VERSION, type SavedViz, type StoredContent } from './format.ts';
import { library } from './own-work.ts';
import { contentKeysOf, randomId, type Put } from './records.ts';

/** A record, and some of its contents by key. */
export interface RecordWithContents {
  record: SavedViz;
  contents: Map<string, Content>;
}

export interface Writing {
  old: SavedViz | undefined;
  put: Put;
  others(): Promise<SavedViz[]>;
}

function recordsIn(store: IDBObjectStore): Promise<SavedViz[]> {
  // Strings sort before arrays, so this range holds the records and none of the contents.
  return promisifyRequest(store.getAll(IDBKeyRange.upperBound([], true)));
}

async function recordIn(store: IDBObjectStore, id: string): Promise<SavedViz | undefined> {
  const record = await promisifyRequest<SavedViz | undefined>(store.get(id));
  if (record && record.version !== LIBRARY_VERSION) {
    throw new StudioError(phrase('library.newer', { title: record.title }));
  }
  return record;
}

export const readRecords = () => library('readonly', recordsIn);
export const readRecord = (id: string) => get<SavedViz>(id, library);

/** Reads a record together with the contents that `keysOf` asks for. */
export function readContents(
  id: string,
  keysOf: (record: SavedViz) => Iterable<string>,
): Promise<RecordWithContents | undefined> {
  return library('readonly', async (store) => {
    const record = await recordIn(store, id);
    if (!record) return undefined;
    const read = async (key: string): Promise<[string, Content]> => {
      const stored = await promisifyRequest<StoredContent>(store.get([id, key]));
      return [key, contentFromStore(stored)];
    };
    return { record, contents: new Map(await Promise.all(Array.from(keysOf(record), read))) };
  });
}

/** Replaces a record by what `change` returns, and drops the contents that it no longer needs. */
export function writeRecord(
  id: string,
  writer: string,
  change: (writing: Writing) => SavedViz | Promise<SavedViz>,
): Promise<SavedViz> {
  return library('readwrite', async (store) => {
    const fresh = new Map<string, Content>();
    const put: Put = (content) => {
      const key = `${writer}.${randomId()}`;
      fresh.set(key, content);
      return key;
    };
    const others = async () => (await recordsIn(store)).filter((other) => other.id !== id);
    const old = await recordIn(store, id);
    const record = await change({ old, put, others });

    // Nothing is written until here, so a `change` that throws leaves no trace.
    const needed = contentKeysOf(record);
    for (const [key, content] of fresh) store.put(storedForm(content), [id, key]);
    store.put(record, id);
    for (const key of old ? contentKeysOf(old) : []) if (!needed.has(key)) store.delete([id, key]);
    await committed(store);
    return record;
  }).catch(recountIfFull);
}

/** Adds all the records that `make` returns, or none. It is given those that are there. */
export function addRecords(
  make: (others: SavedViz[], putFor: (id: string) => Put) => SavedViz[],
): Promise<SavedViz[]> {
  return library('readwrite', async (store) => {
    const fresh: [key: [string, string], content: Content][] = [];
    const records = make(await recordsIn(store), (id) => (content) => {
      const key = `${randomId()}.${randomId()}`;
      fresh.push([[id, key], content]);
      return key;
    });
    for (const [key, content] of fresh) store.put(storedForm(content), key);
    for (const record of records) store.add(record, record.id);
    await committed(store);
    return records;
  }).catch(recountIfFull);
}

async function recountIfFull(thrown: unknown): Promise<never> {
  if (isFull(thrown)) await recountSpace(library);
  throw thrown;
}

export function deleteRecord(id: string): Promise<void> {
  return library('readwrite', (store) => {
    store.delete(id);
    store.delete(IDBKeyRange.bound([id], [id, []]));
    return committed(store);
  });
}

function committed({ transaction }: IDBObjectStore): Promise<void> {
  return new Promise((resolve, reject) => {
    transaction.addEventListener('complete', () => resolve());
    // A full disk shows only here: each request has succeeded before the commit fails.
    transaction.addEventListener('abort', () => {
      reject(transaction.error ?? new StudioError(phrase('library.aborted')));
    });
  });
}

export function contentFromStore(stored: StoredContent): Content {
  return typeof stored === 'string' ? stored : new Uint8Array(stored);
}

export function storedForm(content: Content): StoredContent {
  return typeof content === 'string' ? content : content.slice().buffer;
}

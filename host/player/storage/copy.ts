import { createStore, promisifyRequest, type UseStore } from 'idb-keyval';
import { messageOf, vizError } from '../../../runtime/base/diagnostic.ts';
import {
  channelName,
  DATABASE,
  keysUnder,
  pagesChannelName,
  recordKey,
  type PageAnswer,
  type PageRequest,
  type Question,
  SCOPE,
  STORE,
  type StoredRecord,
  type TabAnswer,
} from '../../../runtime/build/stored.ts';
import { isFull, recountSpace } from './quota.ts';
import { startServiceWorker } from './service-worker.ts';

/** A viz's working copy, on this origin or on a sandbox. */
export interface Copy {
  /** Resolves once the service worker can answer. */
  serve(): Promise<void>;
  /**
   * Writes all the records or none. Unless they are the `whole` copy, it writes none and gives
   * false if the copy has been lost, as it is when site data is cleared.
   */
  write(records: StoredRecord[], whole: boolean): Promise<boolean>;
  /** Deletes the copy, once no frame or tab uses it. */
  release(): Promise<void>;
}

/** Answers the worker, which asks for what is not stored. */
export type AnswerWorker = (question: Question) => Promise<TabAnswer>;

let records: UseStore = createStore(DATABASE, STORE);
let hasSwept = false;

function range(prefix: string): IDBKeyRange {
  return IDBKeyRange.bound(...keysUnder(prefix));
}

/** A working copy in this origin's IndexedDB. */
export function localCopy(baseUrl: URL, name: string, answer: AnswerWorker): Copy {
  // The lock says that the copy is in use. The browser lets go of it when the tab closes or crashes.
  let letGo = () => {};
  const released = new Promise<void>((resolve) => (letGo = resolve));
  const hold = (lock: string, mode: LockMode) =>
    new Promise<void>((resolve, reject) => {
      navigator.locks.request(lock, { mode }, () => (resolve(), released)).catch(reject);
    });
  const held = Promise.all([
    hold(channelName(name), 'shared'),
    hold(pagesChannelName(name), 'exclusive'),
  ]);
  const pages = new BroadcastChannel(pagesChannelName(name));
  pages.onmessage = async ({ data }: MessageEvent<PageRequest>) => {
    const { page, content } = await answer(data).catch((): TabAnswer => ({}));
    if (!isReleased) pages.postMessage({ id: data.id, page, content } satisfies PageAnswer);
  };
  let isReleased = false;
  // The database opens while the viz is linked. If it cannot, the first write says so.
  records('readonly', () => {}).catch(() => {});

  const write: Copy['write'] = (changed, whole) =>
    records('readwrite', async (store) => {
      if (isReleased) return true;
      const done = promisifyRequest(store.transaction);
      if (whole) {
        deleteCopy(store, name);
      } else if (!(await promisifyRequest(store.count(recordKey('page', name))))) {
        return false;
      }
      for (const [kind, id, value] of changed) {
        if (value === undefined) store.delete(recordKey(kind, name, id));
        else store.put(value, recordKey(kind, name, id));
      }
      store.transaction.commit();
      await done;
      return true;
    });

  return {
    async serve() {
      const script = new URL('sw.js', baseUrl).href;
      await startServiceWorker({ script, scope: new URL(SCOPE, baseUrl).href });
    },
    async write(changed, whole) {
      await held;
      try {
        return await write(changed, whole).catch(async (thrown: unknown) => {
          if (isFull(thrown)) await recountSpace(records);
          // Clearing site data closes the connection.
          else records = createStore(DATABASE, STORE);
          return write(changed, whole);
        });
      } catch (thrown) {
        throw isFull(thrown)
          ? vizError(
              'storage-full',
              "The browser's storage is full, so the viz's files cannot be stored.",
            )
          : vizError('storage-failed', `The viz's files cannot be stored. ${messageOf(thrown)}`);
      } finally {
        if (!hasSwept) setTimeout(() => sweep().catch(() => {}), 200);
        hasSwept = true;
      }
    },
    async release() {
      isReleased = true;
      pages.close();
      letGo();
      await navigator.locks.request(channelName(name), () => remove(name));
    },
  };
}

function deleteCopy(store: IDBObjectStore, name: string): void {
  for (const kind of ['page', 'module', 'file'] as const)
    store.delete(range(recordKey(kind, name)));
}

function remove(name: string): Promise<void> {
  return records('readwrite', (store) => {
    deleteCopy(store, name);
    return promisifyRequest(store.transaction);
  });
}

/** Deletes the copies that closed tabs have left behind. */
async function sweep(): Promise<void> {
  const pages = await records('readonly', (store) =>
    promisifyRequest(store.getAllKeys(range('page/'))),
  );
  for (const key of pages) {
    const name = String(key).split('/')[1]!;
    await navigator.locks.request(
      channelName(name),
      { ifAvailable: true },
      (lock) => lock && remove(name),
    );
  }
}

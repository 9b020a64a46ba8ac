// Compiled results that outlast the page, so that a later visit needs no compiler.
// Only this module writes them, each under a digest of all that it was made from. A sealed viz or
// compiler has no way to this origin's storage, and so decides no result but that of its own task.
import { createStore, get, promisifyRequest } from 'idb-keyval';
import { toBase64 } from '../../../runtime/base/content.ts';
import { once } from '../../../runtime/base/lazy.ts';
import type { Compile, Task } from '../../../runtime/link/compile.ts';
import type { Loaded } from '../../../runtime/link/loader.ts';
import { TIMED_OUT, within } from '../../player/time.ts';
import { fetchCompiler } from './fetch-compiler.ts';

/** The folder of this build's parts. Its name is a hash of the source, compilers and all. */
declare const PARTS: string;

/** In characters. One result may take a quarter. */
const BUDGET = 20_000_000;
/** What any result counts for, which also bounds their number. */
const LEAST_SIZE = 5000;
/** How long storage may take to answer, in milliseconds. */
const PATIENCE = 1000;

/** The key of the results' sizes by their keys, with the least recently used first. */
const LEDGER = 'ledger';

/** 1 is the format. */
const store = createStore('vizframe-compiled-1', 'results');
const toolDigests = once<string>();
/** The results that have been used since the last write. */
let used = new Map<string, Loaded>();

export function keepingResults(compile: Compile): Compile {
  return async (task) => {
    // Plain http has no digests.
    if (task.thread === 'this' || !globalThis.isSecureContext) return compile(task);
    const key = await keyOf(task);
    const kept = await within(PATIENCE, read(key));
    const loaded = kept && kept !== TIMED_OUT ? kept : await compile(task);
    // If storage is full or blocked, a later visit compiles again.
    if (used.size === 0) setTimeout(() => write().catch(() => {}));
    used.set(key, loaded);
    return loaded;
  };
}

/** A tool counts by its code, since what is at an address can change. */
async function keyOf(task: Task): Promise<string> {
  const tools = (task.tools ?? []).map((url) =>
    toolDigests(url, async () => digest(await fetchCompiler(url))),
  );
  const bytes: Promise<string>[] = [];
  const json = JSON.stringify(task, (_, value: unknown) =>
    value instanceof Uint8Array ? bytes.push(digest(value)) : value,
  );
  return digest([PARTS, json, ...(await Promise.all([...tools, ...bytes]))].join('\n'));
}

async function digest(content: string | Uint8Array): Promise<string> {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  return toBase64(new Uint8Array(await crypto.subtle.digest('SHA-256', bytes as BufferSource)));
}

async function read(key: string): Promise<Loaded | undefined> {
  try {
    return await get<Loaded>(key, store);
  } catch {
    return undefined;
  }
}

function sizeOf({ asset, ...rest }: Loaded): number {
  return JSON.stringify(rest).length + (asset?.length ?? 0);
}

/** One transaction, so that the ledger stays true with any number of tabs. */
async function write(): Promise<void> {
  const results = used;
  used = new Map();
  await store('readwrite', async (records) => {
    const ledger: Map<string, number> = (await promisifyRequest(records.get(LEDGER))) ?? new Map();
    for (const [key, loaded] of results) {
      const size = ledger.get(key) ?? Math.max(LEAST_SIZE, sizeOf(loaded));
      if (size > BUDGET / 4) continue;
      if (!ledger.delete(key)) records.put(loaded, key);
      ledger.set(key, size);
    }
    let total = [...ledger.values()].reduce((sum, size) => sum + size, 0);
    for (const [oldest, size] of ledger) {
      if (total <= BUDGET) break;
      total -= size;
      ledger.delete(oldest);
      records.delete(oldest);
    }
    records.put(ledger, LEDGER);
    return promisifyRequest(records.transaction);
  });
}

// One worker for compilers, one for bulky tasks, and one cache of results, for all the vizzes of a page.
import { lazy } from '../../../runtime/base/lazy.ts';
import { pause } from '../../../runtime/base/pause.ts';
import type { Compile, Task } from '../../../runtime/link/compile.ts';
import type { Loaded } from '../../../runtime/link/loader.ts';
import { compileHere } from '../../../runtime/plugins/compile.ts';
import { fetchCompiler } from './fetch-compiler.ts';
import type { CompileReply, CompileRequest } from './protocol.ts';

/** The folder of this build's parts, in dist/. See scripts/bundle-runtime.js. */
declare const PARTS: string;

/** How many characters of source the cache holds results for. */
const CACHE_BUDGET = 4_000_000;

/** How long the worker for bulky tasks waits for another before it ends, in milliseconds. */
const LINGER = 1000;

interface CompilerWorker {
  compile: Compile;
  end?(): void;
}

const compileInThisThread = compileHere(async (task) =>
  (await import('./unsealed.ts')).compileUnsealed(task),
);
const sealing = lazy(() => import('./sealed/compiler.ts'));
/** By task, with the least recently used first. */
const results = new Map<string, Promise<Loaded>>();
let cachedLength = 0;
let compileOwn: Compile | undefined;
let compileForeign: Compile | undefined;
let bulkWorker: (CompilerWorker & { tasks: number }) | undefined;

/** Compiles with the copy of dist/ at `baseUrl`. */
export function compilerAt(baseUrl: () => URL): Compile {
  return (task) => {
    if (task.thread === 'this') return compileInThisThread(task);
    return task.thread === 'own' ? compileBulky(task, baseUrl) : compileInBackground(task, baseUrl);
  };
}

/** In a worker of their own, so that code need not wait for one. Ending it frees their memory. */
async function compileBulky(task: Task, baseUrl: () => URL): Promise<Loaded> {
  const worker = (bulkWorker ??= { ...startWorker(baseUrl), tasks: 0 });
  worker.tasks++;
  try {
    // To copy a large file to the worker takes a while, and so did checking it. The page gets a turn between.
    await pause(0);
    return await worker.compile(task);
  } finally {
    setTimeout(() => {
      if (--worker.tasks > 0) return;
      worker.end?.();
      bulkWorker = undefined;
    }, worker.end && LINGER);
  }
}

function compileInBackground(task: Task, baseUrl: () => URL): Promise<Loaded> {
  const compile = (each: Task) => compileApart(each, baseUrl);
  if ((task.text?.length ?? 0) > CACHE_BUDGET / 4) return compile(task);

  const key = JSON.stringify(task);
  const result = results.get(key) ?? compile(task);
  forget(key);
  results.set(key, result);
  cachedLength += key.length;
  for (const oldest of results.keys()) {
    if (cachedLength <= CACHE_BUDGET) break;
    forget(oldest);
  }
  result.catch(() => forget(key));
  return result;
}

async function compileApart(task: Task, baseUrl: () => URL): Promise<Loaded> {
  if (!task.tools) return (compileOwn ??= startWorker(baseUrl).compile)(task);
  const { compileSealed } = await sealing();
  compileForeign ??= compileSealed(fetchCompiler, { unsealed: () => startWorker(baseUrl) });
  return compileForeign(task);
}

function forget(key: string): void {
  if (results.delete(key)) cachedLength -= key.length;
}

/** Where no worker starts (in Node, or under a strict CSP), tasks are done in this thread. */
function startWorker(baseUrl: () => URL): CompilerWorker {
  let worker: Worker;
  try {
    worker = new Worker(workerUrl(baseUrl()), { type: 'module', name: 'vizframe compiler' });
  } catch {
    return { compile: compileInThisThread };
  }
  const waiting = new Map<number, { task: Task; settle(result: Loaded | Promise<Loaded>): void }>();
  let lastId = 0;
  let hasFailed = false;
  worker.onmessage = ({ data: reply }: MessageEvent<CompileReply>) => {
    const request = waiting.get(reply.id);
    waiting.delete(reply.id);
    request?.settle('loaded' in reply ? reply.loaded : Promise.reject(new Error(reply.failure)));
  };
  worker.onerror = (event) => {
    event.preventDefault();
    worker.terminate();
    hasFailed = true;
    for (const { task, settle } of waiting.values()) settle(compileInThisThread(task));
    waiting.clear();
  };
  const post: Compile = (task) =>
    new Promise((settle) => {
      waiting.set(++lastId, { task, settle });
      worker.postMessage({ id: lastId, task } satisfies CompileRequest);
    });
  return {
    compile: (task) => (hasFailed ? compileInThisThread : post)(task),
    end: () => worker.terminate(),
  };
}

/** A worker must start from the page's own origin, but it may import from another. */
function workerUrl(baseUrl: URL): string {
  const { origin, href } = new URL(`${PARTS}/compiler-worker.js`, baseUrl);
  if (origin === location.origin) return href;
  const starter = new Blob([`import ${JSON.stringify(href)};`], { type: 'text/javascript' });
  return URL.createObjectURL(starter);
}

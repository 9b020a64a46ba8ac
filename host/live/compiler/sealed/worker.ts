// A sealed realm in a browser. A worker from a `data:` address has no origin, so no storage and no
// cookies, and it has the Content-Security-Policy of the document that makes it.
import { dataUrl } from '../../../../runtime/base/content.ts';
import { TIMED_OUT, within } from '../../../player/time.ts';
import type { Realm, RealmListener } from './protocol.ts';

const NO_NETWORK = "default-src 'none'; script-src 'unsafe-eval' data: blob:";

/** How long a worker may take to start before another is tried, in milliseconds. */
const FIRST_PATIENCE = 2000;
const MOST_REFUSALS = 3;

/** Gives nothing if the page's own policy does not allow it. */
export async function openWorker(
  script: string,
  listener: RealmListener,
): Promise<Realm | undefined> {
  const { scope, holder } = await withoutNetwork();
  const worker = await startIn(scope, dataUrl('text/javascript', script));
  const end = () => (worker?.terminate(), holder?.remove());
  if (!worker) return void end();
  worker.onmessage = ({ data }) => listener.hear(data);
  // A page that replaces all its elements takes the frame, and so the worker, with them.
  scope.addEventListener('pagehide', listener.ended);
  return { post: (order) => worker.postMessage(order), end };
}

/**
 * On a busy machine, Chromium fails about one first worker in fifty of a new frame, or never starts
 * it. Only a policy refuses every time.
 */
async function startIn(scope: typeof globalThis, url: string): Promise<Worker | undefined> {
  for (let refusals = 0, patience = FIRST_PATIENCE; refusals < MOST_REFUSALS; patience *= 2) {
    let worker: Worker | undefined;
    const starting = new Promise((ready, refused) => {
      worker = new scope.Worker(url, { name: 'vizframe compiler' });
      worker.onmessage = ready;
      worker.onerror = (event) => (event.preventDefault(), refused(event));
    });
    try {
      if ((await within(patience, starting)) !== TIMED_OUT) return worker;
    } catch {
      refusals++;
    }
    worker?.terminate();
  }
  return undefined;
}

/** An empty frame with that policy, hidden from the page's styles and queries. A worker can make none. */
async function withoutNetwork(): Promise<{ scope: typeof globalThis; holder?: Element }> {
  if (!globalThis.document) return { scope: globalThis };
  const holder = document.createElement('span');
  const frame = document.createElement('iframe');
  frame.srcdoc = `<meta http-equiv="Content-Security-Policy" content="${NO_NETWORK}">`;
  holder.attachShadow({ mode: 'closed' }).append(frame);
  await new Promise((loaded) => {
    frame.onload = loaded;
    document.head.append(holder);
  });
  return { scope: frame.contentWindow as Window & typeof globalThis, holder };
}

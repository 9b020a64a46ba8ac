// In inline mode a worker starts from a data: URL, beside which there is nothing to fetch. So its
// `fetch` asks the frame for the viz's files.
import { dataUrl, type Content } from '../../../runtime/base/content.ts';
import { encodePath } from '../../../runtime/base/path.ts';
import { INLINE_BASE } from '../../../runtime/build/build.ts';
import { codeToLoad } from '../files/worker-starter.ts';

const quote = JSON.stringify;
const scriptUrl = (code: Content) => dataUrl('text/javascript;charset=utf-8', code);

const fetchThroughFrame = (address: string) => `{
  const { fetch, postMessage } = self;
  self.fetch = async (input, init) => {
    const { href } = new URL(input.url ?? input, ${quote(address)});
    if (!href.startsWith(${quote(INLINE_BASE)})) return fetch(input, init);
    const { port1, port2 } = new MessageChannel();
    postMessage({ vizframeFetch: href, headers: [...new Request(href, init).headers] }, [port2]);
    const { data } = await new Promise((resolve) => (port1.onmessage = resolve));
    port1.close();
    return new Response(data.body, data);
  };
}`;

/** An address that starts the script at `path`. The script is a file apart, and so keeps its lines. */
export function workerAddress(path: string, code: Content, { type }: WorkerOptions): string {
  const scripts = [fetchThroughFrame(INLINE_BASE + encodePath(path)), code];
  return scriptUrl(codeToLoad(scripts.map(scriptUrl), type));
}

export function answerWorkers(): void {
  window.Worker = class extends Worker {
    constructor(url: string | URL, options?: WorkerOptions) {
      super(url, options);
      // As the first listener, it can keep the message from the viz's own.
      this.addEventListener('message', answer);
    }
  };
}

function answer(event: MessageEvent): void {
  const { data, ports } = event;
  if (!data?.vizframeFetch) return;
  event.stopImmediatePropagation();
  void fetch(data.vizframeFetch, { headers: data.headers }).then(async (response) => {
    const { status, statusText, headers } = response;
    const body = await response.arrayBuffer();
    ports[0]!.postMessage({ body, status, statusText, headers: [...headers] }, [body]);
  });
}

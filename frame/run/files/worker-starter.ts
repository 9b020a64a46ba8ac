// A worker's script must be of its page's origin, and a package's is not. So a worker can start with
// a script of two lines: one has it take itself to be at the real address, and one loads from there.
import { dataUrl } from '../../../runtime/base/content.ts';
import { unpackWasm } from '../../../runtime/base/packed-wasm.ts';
import { isPackageUrl } from '../../../runtime/packages/sources.ts';

/** How long a blob: URL outlives its use, in milliseconds: a worker reads its scripts later. */
const GRACE = 60_000;

/** Else a package's worker that cannot have its WebAssembly leaves the page waiting in silence. */
const REPORT_REJECTIONS = ';addEventListener("unhandledrejection",(e)=>reportError(e.reason))';

const { revokeObjectURL } = URL;
const quote = JSON.stringify;

/** Where a site has the viz's files, and the channel on which to tell what has been loaded. */
interface Site {
  roots: string[];
  addresses: [id: string, address: string][];
  channel: string;
}

export const revokeLater = (url: string) => setTimeout(revokeObjectURL, GRACE, url);

/** An address that starts the script at `href`. */
export function starterOf(href: string, { type }: WorkerOptions = {}, site?: Site): string {
  const steering = `(${steer})(${quote(href)},${unpackWasm},${quote(site)})`;
  const first = scriptUrl(isPackageUrl(href) ? steering + REPORT_REJECTIONS : steering);
  return scriptUrl(codeToLoad([first, href], type));
}

/** The code with which a worker of this type runs some scripts, in order. */
export function codeToLoad(scripts: string[], type: WorkerOptions['type']): string {
  const urls = scripts.map((url) => quote(url));
  return type === 'module'
    ? urls.map((url) => `import ${url};`).join('')
    : `importScripts(${urls});`;
}

function scriptUrl(code: string): string {
  // A sandboxed frame cannot start a module worker from a blob: URL.
  if (origin === 'null') return dataUrl('text/javascript;charset=utf-8', code);
  const url = URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
  revokeLater(url);
  return url;
}

/** It goes to the worker as text, so it can use nothing outside itself. */
function steer(home: string, unpack: typeof unpackWasm, site?: Site): void {
  const { roots = [], addresses, channel } = site ?? {};
  const files = new Map(addresses);
  const decode = (path: string) => decodeURIComponent(path.replace(/%(?![\da-f]{2})/gi, '%25'));

  function locate(url: unknown): string {
    const { href, search } = new URL(String(url), home.startsWith('blob:') ? roots.at(-1) : home);
    const address = roots
      .filter((root) => href.startsWith(root))
      .map((root) => decode(href.slice(root.length).replace(/[?#].*/s, '')).normalize())
      .map((id) => files.get(id) ?? files.get(`public/${id}`))
      .find(Boolean);
    return address ? address + search : href;
  }

  const scope = self as typeof self & { importScripts(...urls: string[]): void };
  const { fetch, importScripts } = scope;
  const { open } = XMLHttpRequest.prototype;
  Object.defineProperty(scope, 'location', { value: new URL(home), configurable: true });
  const loaded = channel ? new BroadcastChannel(channel) : undefined;
  loaded?.postMessage(home);
  scope.fetch = async (input, init) => {
    const response = await fetch(input instanceof Request ? input : locate(input), init);
    if (response.status === 200) loaded?.postMessage(response.url);
    return unpack(response);
  };
  scope.importScripts = (...urls) => {
    importScripts(...urls.map(locate));
    for (const url of urls) loaded?.postMessage(locate(url));
  };
  XMLHttpRequest.prototype.open = function (method: string, url: unknown, ...rest: unknown[]) {
    Reflect.apply(open, this, [method, locate(url), ...rest]);
    this.addEventListener(
      'load',
      () => this.status === 200 && loaded?.postMessage(this.responseURL),
    );
  };
  for (const name of ['Request', 'Worker', 'EventSource'] as const) {
    const Native: Function | undefined = scope[name];
    const construct = (_: unknown, [url, ...rest]: unknown[], target: Function) =>
      Reflect.construct(Native!, [url instanceof Request ? url : locate(url), ...rest], target);
    if (Native) Reflect.set(scope, name, new Proxy(Native, { construct }));
  }
}

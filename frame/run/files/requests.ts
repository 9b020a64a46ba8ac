import type { Served } from '../../../runtime/base/encoded.ts';
import { INLINE_BASE, variantId } from '../../../runtime/build/build.ts';
import type { Frame } from '../frame.ts';
import { readInItsEncoding, readRequestsAsPlainText, withPlainText } from './plain-text.ts';
import { starterOf } from './worker-starter.ts';

/** How the address ends that `?worker&url` gives. */
const LINKED = variantId('', 'linked');

/** How a frame reaches the viz's files. Each mode has its own way. */
export interface FileAccess {
  /** The files that a URL can mean, best first. None if it is not one of the viz's. */
  pathsOf(url: string): string[];
  has(variant: string): boolean;
  /** An address for the first of the files that exists. `url` is how the viz asked for it. */
  addressOf(paths: string[], url: string, forWorker?: WorkerOptions): string;
  fetch(paths: string[], input: RequestInfo | URL, init?: RequestInit): Promise<Response>;
  asset(id: string): Promise<Uint8Array>;
  /** Gives a promise if the file has yet to be brought here, and has no address until then. */
  bring?(paths: string[]): Promise<unknown> | undefined;
  /** The type of a file whose server does not name its encoding. */
  typeOf?(paths: string[]): string | undefined;
  onSyncRequest?(url: string): void;
  /** Shows another page of the viz, if a link is to one. `url` is as the link has it. */
  follow(url: string, target: string): boolean;
  /** Takes in changed files and variants. */
  update(files: Map<string, Served | undefined>): void;
}

/** Leads `fetch`, `XMLHttpRequest` and `Worker` to the viz's files, and notes who asked. */
export function routeRequests(
  { activity, usedFiles, downloads, app, host, filesUrl }: Frame,
  access: FileAccess,
): void {
  const { fetch, Worker } = window;
  const { open } = XMLHttpRequest.prototype;
  const noteRead = (paths: string[]) =>
    usedFiles.noteRead(paths, activity.owner?.id ?? (app.entry ? undefined : app.current?.id));
  /** Gives the function to call if the file is not there. `HEAD` only asks whether it is. */
  function expect(paths: string[], method = 'GET'): (() => void) | undefined {
    if (paths.length === 0 || method.toUpperCase() !== 'GET') return undefined;
    const call = new Error();
    return () => usedFiles.noteMiss(paths, call);
  }

  window.fetch = (input, init) => {
    const url = input instanceof Request ? input.url : String(input);
    const paths = access.pathsOf(url).filter((id) => id.endsWith(LINKED) || !url.endsWith(LINKED));
    noteRead(paths);
    const isOwn = paths.length > 0;
    const fetchAgain = isOwn && filesUrl ? () => host?.ask('fetchFile', paths[0]!) : undefined;
    const answer = isOwn ? access.fetch(paths, input, init) : fetch(input, init);
    const onMiss = expect(paths, init?.method ?? (input as Partial<Request>).method);
    return downloads.track(answer, isOwn).then((response) => {
      if (response.status === 404) onMiss?.();
      return withPlainText(response, fetchAgain);
    });
  };

  /** For each request whose file is on its way: resolves once it has been opened anew. */
  const reopened = new WeakMap<XMLHttpRequest, Promise<unknown> | undefined>();
  XMLHttpRequest.prototype.open = function (method: string, url: string | URL, ...rest: unknown[]) {
    const paths = access.pathsOf(String(url));
    noteRead(paths);
    if (paths.length > 0 && rest.length > 0 && !rest[0]) access.onSyncRequest?.(String(url));
    const address = paths.length > 0 ? access.addressOf(paths, String(url)) : url;
    Reflect.apply(open, this, [method, address, ...rest]);
    readInItsEncoding(this, access.typeOf?.(paths));
    const reopen = () =>
      reopened.get(this) === coming &&
      Reflect.apply(open, this, [method, access.addressOf(paths, String(url)), ...rest]);
    const coming: Promise<unknown> | undefined = access.bring?.(paths)?.then(reopen);
    reopened.set(this, coming);
    const onMiss = expect(paths, method);
    // Inline mode has no server to answer with 404.
    const isLacking = () =>
      this.status === 404 || (!coming && `${address}`.startsWith(INLINE_BASE));
    if (onMiss) this.addEventListener('loadend', () => isLacking() && onMiss(), { once: true });
  };

  const { send } = XMLHttpRequest.prototype;
  XMLHttpRequest.prototype.send = function (body) {
    const coming = reopened.get(this);
    if (coming) void coming.then(() => reopened.get(this) === coming && send.call(this, body));
    else send.call(this, body);
    if (this.readyState === this.DONE) return;
    void downloads.track(
      new Promise((resolve) => this.addEventListener('loadend', resolve)),
      false,
    );
  };

  readRequestsAsPlainText();
  for (const name of ['text', 'json', 'arrayBuffer', 'blob'] as const) {
    const read = Response.prototype[name];
    Response.prototype[name] = function (this: Response) {
      return downloads.track(read.call(this), this.type !== 'cors');
    };
  }

  function scriptFor(url: string, options: WorkerOptions): string | undefined {
    const paths = access.pathsOf(url);
    const variants = options.type === 'module' ? paths.map((id) => variantId(id, 'linked')) : [];
    const linked = variants.find((variant) => access.has(variant));
    const wanted = linked ? [linked] : paths;
    noteRead(wanted);
    if (wanted.length > 0) return access.addressOf(wanted, url, options);
    const isForeign = /^https?:/.test(url) && !url.startsWith(`${origin}/`);
    return isForeign ? starterOf(url, options) : undefined;
  }

  window.Worker = class extends Worker {
    constructor(url: string | URL, given?: WorkerOptions) {
      // Vite makes a classic script of such a worker, so a library may start it as one.
      const options = String(url).endsWith(LINKED) ? { ...given, type: 'module' as const } : given;
      super(scriptFor(String(url), options ?? {}) ?? url, options);
      activity.hasStartedWorker = true;
    }
  };
}

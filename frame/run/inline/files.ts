import { bytesOf, fromBase64 } from '../../../runtime/base/content.ts';
import {
  originalContent,
  plainContent,
  typeOf,
  type Served,
} from '../../../runtime/base/encoded.ts';
import { encodePath, isLocalUrl, outsideId, pathsForUrl } from '../../../runtime/base/path.ts';
import { answerWith } from '../../../runtime/base/range.ts';
import { isAssetId } from '../../../runtime/build/assets.ts';
import { INLINE_BASE } from '../../../runtime/build/build.ts';
import type { Boot } from '../boot.ts';
import type { FileAccess } from '../files/requests.ts';
import type { Host } from '../protocol/messages.ts';
import { workerAddress } from './workers.ts';

/** The files that came in the page. No server answers for them, so they get blob: URLs. */
export class InlineFiles implements FileAccess {
  readonly #files = new Map<string, Served>();
  /** The files that the embedding page has kept, until they are asked for. */
  readonly #lent: Set<string>;
  readonly #blobUrls = new Map<string, string>();
  readonly #filesUrl: string | undefined;
  readonly #host: Host;
  readonly #page: string;
  /** The folder that the browser resolves relative URLs against, for a `Request` or `link.href`. */
  readonly #documentFolder = document.baseURI.replace(/[^/]*([?#].*)?$/, '');

  constructor({ files = [], lent = [], filesUrl, plan }: Boot, host: Host) {
    this.#filesUrl = filesUrl;
    this.#host = host;
    this.#lent = new Set(lent);
    this.#page = plan.page;
    // Taken out, so that the encoded copies can be freed.
    for (const [id, json, encoding] of files.splice(0)) {
      const content = typeof json === 'string' ? json : fromBase64(json[0]);
      this.#files.set(id, encoding ? { content, encoding } : content);
    }
  }

  has(id: string): boolean {
    return this.#files.has(id) || this.#lent.has(id);
  }

  pathsOf(url: string): string[] {
    if (isLocalUrl(url)) return pathsForUrl(url, this.#page);
    if (this.has(outsideId(url))) return [outsideId(url)];
    if (url.startsWith(INLINE_BASE)) return pathsForUrl(url.slice(INLINE_BASE.length));
    const folder = this.#documentFolder;
    const paths = folder && url.startsWith(folder) ? pathsForUrl(url.slice(folder.length)) : [];
    return paths.some((path) => this.has(path)) ? paths : [];
  }

  addressOf(paths: string[], url: string, forWorker?: WorkerOptions): string {
    const path = paths.find((each) => this.#files.has(each));
    if (path === undefined) return (this.#filesUrl ?? INLINE_BASE) + encodePath(paths[0]!);
    const file = this.#files.get(path)!;
    // A sandboxed frame cannot start a module worker from a blob: URL.
    if (forWorker) return workerAddress(path, plainContent(file), forWorker);
    if (!this.#blobUrls.has(path)) {
      const blob = new Blob([originalContent(file) as BlobPart], { type: typeOf(path, file) });
      this.#blobUrls.set(path, URL.createObjectURL(blob));
    }
    return this.#blobUrls.get(path) + (path.includes('#') ? '' : (/#.*/.exec(url)?.[0] ?? ''));
  }

  async fetch(paths: string[], input: RequestInfo | URL, init?: RequestInit): Promise<Response> {
    const path = paths.find((each) => this.has(each)) ?? paths[0]!;
    const file = this.#files.get(path) ?? (await this.#fromHost(path));
    if (file === undefined) {
      return new Response(`The viz has no file "${path}".`, {
        status: 404,
        statusText: 'Not Found',
      });
    }
    const { headers } = new Request(input instanceof Request ? input : 'data:,', init);
    const { body, ...answer } = answerWith(
      bytesOf(originalContent(file)),
      typeOf(path, file),
      headers.get('range'),
    );
    return new Response(body, answer);
  }

  async asset(id: string): Promise<Uint8Array> {
    const bytes = this.#files.get(id) ?? (await this.#fromHost(id));
    if (!bytes) throw new Error('The viz has changed since.');
    return bytes as Uint8Array;
  }

  bring(paths: string[]): Promise<unknown> | undefined {
    const id = paths.find((each) => this.has(each)) ?? '';
    if (!this.#lent.has(id)) return undefined;
    return this.#fromHost(id)!.then(
      (file) => this.#lent.has(id) && this.update(new Map([[id, file]])),
    );
  }

  #fromHost(id: string): Promise<Served | undefined> | undefined {
    if (isAssetId(id) || this.#lent.has(id)) return this.#host?.ask('borrow', id);
    return this.#filesUrl ? this.#host?.ask('fetchFile', id) : undefined;
  }

  follow(url: string): boolean {
    // In a srcdoc frame, a link to `#part` would load the embedding page.
    if (url.startsWith('#')) {
      location.hash = url;
      return true;
    }
    const paths = this.pathsOf(url);
    const page = paths.find(
      (path) => /\.html?$/i.test(path) && (this.has(path) || path === 'index.html'),
    );
    if (page) this.#host?.tell('open', page, url);
    return !!page && !!this.#host;
  }

  update(changes: Map<string, Served | undefined>): void {
    for (const [id, content] of changes) {
      if (content === undefined) this.#files.delete(id);
      else this.#files.set(id, content);
      this.#lent.delete(id);
      URL.revokeObjectURL(this.#blobUrls.get(id) ?? '');
      this.#blobUrls.delete(id);
    }
  }
}

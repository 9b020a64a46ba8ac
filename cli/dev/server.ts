// One port, two origins. `localhost` has the gallery and the user's files, which it gives only for
// the key. `127.0.0.1` is where trusted vizzes run, and has the runtime and the packages alone.
// A second port does the same as `127.0.0.1`, for browsers that give another site's frame no storage.
import { readFile } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { resolve } from 'node:path';
import { contentType } from '../../runtime/base/content-type.ts';
import { error, messageOf } from '../../runtime/base/diagnostic.ts';
import { decodePath } from '../../runtime/base/path.ts';
import type { DevEvent, Gallery } from '../../runtime/project/gallery.ts';
import { listen, listenBeside, redirect, refuse, send, type Response } from '../http.ts';
import { fileInside, pathInside } from '../inside.ts';
import { DIST, partOf, SITE, type Part } from '../shipped.ts';
import { galleryOf } from '../source/collection.ts';
import { report } from '../terminal.ts';
import { FOLDER_PREFIX, FolderServer } from './folder-server.ts';
import { formatSettingsOf } from './format-settings.ts';
import { usersKey } from './key.ts';
import { DevPackages } from './packages.ts';
import { Watcher } from './watcher.ts';

export interface DevOptions {
  /** A server to use in place of the CDNs. */
  packages?: string;
  readOnly?: boolean;
}

export class DevServer {
  readonly watcher: Watcher;
  readonly key = usersKey();
  readonly #packages: DevPackages;
  readonly #folder: FolderServer | undefined;
  readonly #streams: Set<Response>;
  #port = 0;
  #secondPort: Promise<number> | undefined;

  static async start(path: string, options: DevOptions): Promise<DevServer> {
    const streams = new Set<Response>();
    const onEvent = (event: DevEvent) => {
      const message = `data: ${JSON.stringify(event)}\n\n`;
      for (const stream of streams) stream.write(message);
    };
    const watcher = await Watcher.start(path, { onEvent, onProblem: report });
    return new DevServer(path, options, watcher, streams);
  }

  private constructor(
    path: string,
    { packages: mirror, readOnly }: DevOptions,
    watcher: Watcher,
    streams: Set<Response>,
  ) {
    this.watcher = watcher;
    this.#streams = streams;
    if (!readOnly && this.watcher.collection.layout) this.#folder = new FolderServer(this.watcher);
    const folderOf = (name: string) =>
      (watcher.collection.vizzes.get(name) ?? watcher.collection).folder;
    this.#packages = new DevPackages(this.key.secretFor(resolve(path)), folderOf, mirror);
  }

  get writes(): boolean {
    return this.#folder !== undefined;
  }

  /** Gives the gallery's port. */
  async listen(port?: number): Promise<number> {
    this.#port = await listen((...exchange) => void this.#respond(...exchange), port);
    this.#secondPort = listenBeside((...exchange) => void this.#respond(...exchange), this.#port);
    return this.#port;
  }

  async #respond(request: IncomingMessage, response: Response): Promise<void> {
    response.setHeader('x-content-type-options', 'nosniff');
    // A foreign name that leads here is another site's attempt to become our origin.
    const [, host, port = ''] =
      /^(localhost|127\.0\.0\.1)(:\d+)?$/i.exec(request.headers.host ?? '') ?? [];
    if (!host) return refuse(response, 403, 'vizframe dev answers only as localhost.');
    if (!request.url?.startsWith('/')) return refuse(response, 400, 'That is not a path.');
    const address = addressOf(request.url);
    const { path } = address;
    const isPage = host !== '127.0.0.1' && request.socket.localPort === this.#port;
    const isInFolder = this.writes && isPage && path.startsWith(FOLDER_PREFIX);
    if (!isInFolder && request.method !== 'GET' && request.method !== 'HEAD') {
      const reason = 'vizframe dev does not write here.';
      return refuse(response.setHeader('allow', 'GET, HEAD'), 405, reason);
    }
    try {
      if (isPage) await this.#asPage(address, `http://127.0.0.1${port}`, response);
      else if (path === '' && host === '127.0.0.1')
        redirect(response, `http://localhost${port}/${address.search}`);
      else await this.#asSandbox(path, host === '127.0.0.1' ? port : `:${this.#port}`, response);
    } catch (thrown) {
      report(error('request-failed', `Cannot serve ${path}: ${messageOf(thrown)}`));
      if (response.headersSent) response.end();
      else refuse(response, 500, messageOf(thrown));
    }
  }

  async #asSandbox(path: string, studioPort: string, response: Response): Promise<void> {
    const { url, headers } = response.req;
    const packages = this.#packages.serverAt(url!);
    if (packages) return packages.respond(response);
    // Whoever frames sandbox.html can read the vizzes that run here, so only the studio may. The
    // policy alone would also refuse a studio that is itself in a frame.
    const studio = new URL(`http://localhost${studioPort}`).href;
    const framers = headers.referer?.startsWith(studio) ? '*' : studio;
    response.setHeader('content-security-policy', `frame-ancestors ${framers}`);
    response.setHeader('vary', 'referer');
    return sendRuntime(response, path, ['runtime', 'sandbox']);
  }

  async #asPage(address: Address, sandboxOrigin: string, response: Response): Promise<void> {
    const { path, key } = address;
    if (path.startsWith('vizframe/'))
      return sendRuntime(response, path, ['runtime', 'editor', 'studio']);
    // Without this, a script or image tag on another origin could still load a file.
    response.setHeader('cross-origin-resource-policy', 'same-origin');
    const hasKey = this.key.matches(key);
    const file = fileInside(SITE, path || 'index.html');
    // The page remembers the key in its address, and a wrong one must not replace the right one.
    if (file && key !== null && !hasKey) return redirect(response, '/');
    // These files are the same for every folder, and a bookmark asks for them with no key.
    if (file) return send(response, contentType(file), await readFile(file));
    if (hasKey) return this.#asUser(address, sandboxOrigin, response);
    const reason = 'Open the address that vizframe dev printed, or add its ?key= to this request.';
    refuse(response.setHeader('www-authenticate', 'vizframe-key'), 401, reason);
  }

  async #asUser(address: Address, sandboxOrigin: string, response: Response): Promise<void> {
    const { path } = address;
    if (this.#folder && path.startsWith(FOLDER_PREFIX)) return this.#folder.respond(path, response);
    await this.watcher.catchUp();
    const { collection } = this.watcher;
    if (path === 'events') return this.#stream(response);
    if (path === 'lent-packages') return this.#packages.lend(response);
    if (path.startsWith('vizzes/'))
      return this.#sendVizFile(path.slice('vizzes/'.length), response);
    if (path === 'format-settings.json') {
      const query = new URLSearchParams(address.search);
      const settings = formatSettingsOf(
        collection,
        query.get('viz') ?? '',
        query.get('path') ?? '',
      );
      return send(response, contentType(path), JSON.stringify(settings));
    }
    if (path === 'gallery.json') {
      const folder = this.#folder?.description;
      const dev = {
        sandboxUrl: `${sandboxOrigin}/vizframe/`,
        sameSiteSandboxUrl: `http://localhost:${await this.#secondPort}/vizframe/`,
        packages: sandboxOrigin + this.#packages.root,
        events: 'events',
        folder: folder && { ...folder, url: `key/${this.key.text}/${folder.url}` },
      };
      const gallery: Gallery = { ...galleryOf(collection, true, { heldBack: true }), dev };
      return send(response, contentType(path), JSON.stringify(gallery));
    }
    notFound(response, path);
  }

  /** From the watcher's memory, so that no path leads to a file that is not a viz's. */
  #sendVizFile(address: string, response: Response): void {
    const parts = address.split('/');
    for (const depth of [2, 1]) {
      const files = this.watcher.collection.vizzes.get(parts.slice(0, depth).join('/'))?.files;
      const path = parts.slice(depth).join('/');
      if (!files || !Object.hasOwn(files, path)) continue;
      // Opened in a tab of its own, a viz's page must not run with the gallery's rights.
      response.setHeader('content-security-policy', 'sandbox');
      return send(response, contentType(path), files[path]!);
    }
    notFound(response, `vizzes/${address}`);
  }

  #stream(response: Response): void {
    response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' });
    response.write('retry: 500\n\n');
    this.#streams.add(response);
    response.once('close', () => this.#streams.delete(response));
  }
}

interface Address {
  /** Decoded, and without the key. */
  path: string;
  search: string;
  key: string | null;
}

/** The key is in the query, or in front as `/key/<key>/` where paths are added to an address. */
function addressOf(url: string): Address {
  const [, inFront, path = '', search = ''] = /^\/(?:key\/(\w+)\/)?([^?]*)(.*)/s.exec(url)!;
  return { path: decodePath(path), search, key: inFront ?? new URLSearchParams(search).get('key') };
}

async function sendRuntime(response: Response, path: string, parts: Part[]): Promise<void> {
  const inDist = /^vizframe\/(.+)/.exec(path)?.[1] ?? '';
  const file = fileInside(DIST, inDist);
  // By the file's real path, since there are other ways to spell it.
  const part = file && partOf(pathInside(DIST, file) ?? '');
  if (!part || !parts.includes(part)) return notFound(response, path);
  response.setHeader('access-control-allow-origin', '*');
  // Asks for a process of its own, which another port of the page's host would not get.
  if (part === 'sandbox') response.setHeader('origin-agent-cluster', '?1');
  send(response, contentType(file), await readFile(file));
}

function notFound(response: Response, path: string): void {
  refuse(response, 404, `There is no /${path} here.`);
}

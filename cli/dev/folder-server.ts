// The studio's way to the folder: a file at `<root><path>` takes GET, PUT and DELETE, each change
// with the hash that it expects in If-Match, a folder takes MKCOL, and both take MOVE.
import type { IncomingMessage } from 'node:http';
import { basename, join } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { messageOf, vizError } from '../../runtime/base/diagnostic.ts';
import { fileTooLarge, LIMITS } from '../../runtime/base/limits.ts';
import { decodePath } from '../../runtime/base/path.ts';
import type { DevFolder } from '../../runtime/project/gallery.ts';
import { hashOf } from '../hash.ts';
import { refuse, type Response } from '../http.ts';
import { FolderWriter } from './folder-writer.ts';
import type { Watcher } from './watcher.ts';

export const FOLDER_PREFIX = 'folder/';

export class FolderServer {
  readonly #watcher: Watcher;
  readonly #folder: string;
  readonly #writer: FolderWriter;
  /** It is in every address, so a tab from before a restart cannot write to another folder. */
  readonly #id: string;
  readonly #loneFile: string | undefined;
  /** The files that a lone file's viz has had. One can leave it while a name is being typed. */
  readonly #ownFiles = new Set<string>();

  constructor(watcher: Watcher) {
    this.#watcher = watcher;
    this.#folder = watcher.collection.folder;
    this.#writer = new FolderWriter(this.#folder);
    this.#loneFile = watcher.collection.layout!.loneFile;
    this.#id = hashOf(join(this.#folder, this.#loneFile ?? ''));
  }

  get description(): DevFolder {
    const { layout } = this.#watcher.collection;
    return { ...layout!, id: this.#id, name: basename(this.#folder), url: this.#root };
  }

  get #root(): string {
    return `${FOLDER_PREFIX}${this.#id}/`;
  }

  async respond(address: string, response: Response): Promise<void> {
    if (!isFromStudio(response.req)) {
      return refuse(response, 403, 'Only the studio’s own page can reach the folder.');
    }
    if (!address.startsWith(this.#root)) {
      return refuse(response, 410, 'The dev server now serves another folder. Reload the page.');
    }
    const path = address.slice(this.#root.length);
    try {
      if (this.#loneFile) this.#assertEditOfOwnFile(path, response.req);
      if (response.req.method === 'GET') return sendFile(response, this.#writer.read(path));
      const isDone = await this.#change(path, response.req);
      if (isDone === undefined) refuse(response, 405, 'A file takes GET, PUT and DELETE.');
      else response.writeHead(isDone ? 204 : 412).end();
    } catch (thrown) {
      refuse(response, 409, reasonFor(thrown));
    }
  }

  #assertEditOfOwnFile(path: string, { method }: IncomingMessage): void {
    for (const own of Object.keys(this.#watcher.collection.main!.files)) this.#ownFiles.add(own);
    if (this.#ownFiles.has(path) && (method === 'GET' || method === 'PUT')) return;
    const reason = `Only edits of ${this.#loneFile}, and of the files that it names, are saved.`;
    throw vizError('unwritable', reason);
  }

  /** Whether the disk was as the request expected. Undefined for a method that has no meaning. */
  async #change(path: string, request: IncomingMessage): Promise<boolean | undefined> {
    const { method, headers } = request;
    const expected = headers['if-match']?.replaceAll('"', '');
    const bytes = method === 'PUT' ? await bodyOf(request, path) : undefined;
    const destination = decodePath(`${headers.destination ?? ''}`);
    let isDone: boolean | undefined;
    if (bytes) isDone = this.#writer.write(path, expected, bytes);
    else if (method === 'DELETE') isDone = this.#writer.remove(path, expected);
    else if (method === 'MKCOL') isDone = this.#writer.makeFolder(path);
    else if (method === 'MOVE') isDone = this.#writer.move(path, destination);
    if (isDone) this.#watcher.noticeWrite(join(this.#folder, path), bytes);
    return isDone;
  }
}

/** No page can forge these headers. A viz has another origin, or none, wherever it runs. */
function isFromStudio({ method, headers }: IncomingMessage): boolean {
  const own = `http://${headers.host}`;
  // Browsers name no origin in a GET to their own.
  const origin = headers.origin ?? (method === 'GET' && own);
  return origin === own && (headers['sec-fetch-site'] ?? 'same-origin') === 'same-origin';
}

function sendFile(response: Response, bytes: Buffer | undefined): void {
  const headers = { 'content-type': 'application/octet-stream', 'cache-control': 'no-store' };
  response.writeHead(bytes ? 200 : 204, headers).end(bytes);
}

async function bodyOf(request: IncomingMessage, path: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  // All of it is read, since a browser takes no answer before it has sent all.
  for await (const chunk of request as AsyncIterable<Buffer>) {
    if ((size += chunk.length) <= LIMITS.fileBytes) chunks.push(chunk);
  }
  if (size > LIMITS.fileBytes) throw fileTooLarge(path);
  return Buffer.concat(chunks);
}

/** The system's own message would name the draft, and not the file. */
function reasonFor(thrown: unknown): string {
  const [, text] = getSystemErrorMap().get((thrown as NodeJS.ErrnoException).errno ?? 0) ?? [];
  return text ? `The system says: ${text}.` : messageOf(thrown);
}

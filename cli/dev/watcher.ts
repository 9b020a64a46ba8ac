import { isUtf8 } from 'node:buffer';
import { readFileSync, realpathSync, statSync, watch, type FSWatcher } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { sameContent, type Content } from '../../runtime/base/content.ts';
import { error, messageOf, warning, type Diagnostic } from '../../runtime/base/diagnostic.ts';
import { changesBetween, isEmpty, mapValues } from '../../runtime/base/dictionary.ts';
import { isArchive } from '../../runtime/project/entry.ts';
import type { DevEvent } from '../../runtime/project/gallery.ts';
import { isLitter } from '../../runtime/project/layout.ts';
import { fileInside, pathInside } from '../inside.ts';
import { readCollection, type Collection, galleryOf } from '../source/collection.ts';

/** Long enough for an editor that moves a file away to put the new one in its place. */
const QUIET = 100;
/** A file that never stops changing must not hold the others back. */
const LONGEST_WAIT = 1000;
/** On a busy disk, a file that is saved in place can stay empty for this long. */
const SLOW_SAVE = 1000;
const SMALL_FILE = 1024 * 1024;
/**
 * Windows cannot rename a folder while one below it is watched, so there one watcher serves the whole
 * tree. On Linux, Node's watcher of a tree would walk every `venv/` and `node_modules`.
 */
const WATCHES_TREES = process.platform === 'win32';

interface Listeners {
  onEvent(event: DevEvent): void;
  onProblem(diagnostic: Diagnostic): void;
}

/**
 * Keeps a collection the same as the disk. A saved file is passed on at once, unless it is empty.
 * All else waits until the disk is quiet and is read again, so the last word is always right.
 */
export class Watcher {
  collection!: Collection;
  readonly #path: string;
  readonly #isFolder: boolean;
  /** The name of the one file that matters, if `path` is an archive. */
  readonly #archive: string | undefined;
  readonly #listeners: Listeners;
  #watchers = new Map<string, FSWatcher>();
  /** The real paths of the folders that the last reading looked into. */
  #folders = new Set<string>();
  #cache = new Map<string, { stamp: string; bytes: Buffer }>();
  #listing = '';
  #timer: NodeJS.Timeout | undefined;
  #busySince: number | undefined;
  #problems = new Set<string>();
  /** The server has written, and the collection may not show it yet. */
  #isBehind = false;

  static async start(path: string, listeners: Listeners): Promise<Watcher> {
    const watcher = new Watcher(path, listeners);
    watcher.collection = await watcher.#read();
    watcher.#listing = listingOf(watcher.collection);
    watcher.#report(watcher.collection.diagnostics);
    return watcher;
  }

  private constructor(path: string, listeners: Listeners) {
    this.#path = path;
    this.#listeners = listeners;
    this.#isFolder = !statSync(path, { throwIfNoEntry: false })?.isFile();
    const name = this.#isFolder ? '' : basename(realpathSync.native(path));
    this.#archive = isArchive(name) ? name : undefined;
  }

  /** Takes in a change that the server has made. Its `bytes` are whole, even if there are none. */
  noticeWrite(file: string, bytes?: Buffer): void {
    if (!bytes || !this.#passOn(file, bytes)) this.#isBehind = true;
  }

  /** Makes sure that the collection shows all that the server has written. */
  async catchUp(): Promise<void> {
    if (this.#isBehind) await this.#refresh();
  }

  /** Without a `file`, anything may have changed. */
  #onChange(file?: string): void {
    if (file) {
      const name = basename(file);
      const matters = this.#archive ? name === this.#archive : !isLitter(name);
      if (!matters || !this.#folders.has(dirname(file))) return;
      this.#cache.delete(file);
      if (!this.#archive) this.#passOn(file);
    }
    this.#busySince ??= Date.now();
    if (Date.now() - this.#busySince < LONGEST_WAIT) this.#refreshIn(QUIET);
  }

  /** Returns whether the file is one of a viz. */
  #passOn(file: string, written?: Buffer): boolean {
    let isKnown = false;
    for (const viz of this.collection.vizzes.values()) {
      const path = file.startsWith(viz.folder) && pathInside(viz.folder, file);
      if (!path || !Object.hasOwn(viz.files, path)) continue;
      isKnown = true;
      const bytes = written ?? readSaved(viz.folder, path);
      if (!bytes || sameContent(bytes, viz.files[path])) continue;
      viz.files[path] = bytes;
      const changes = { [path]: inEvent(bytes) };
      this.#listeners.onEvent({ type: 'files', viz: viz.name, changes });
    }
    return isKnown;
  }

  #refreshIn(delay: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.#refresh(), delay);
  }

  /** A reading waits for no event, so two never overlap: see `Disk`. */
  async #refresh(): Promise<void> {
    this.#busySince = undefined;
    this.#isBehind = false;
    const before = this.collection;
    try {
      this.collection = await this.#read(before);
    } catch (thrown) {
      // What was there stays. The folder itself may be gone, and then no watcher is left to call.
      this.#report([error('unreadable', messageOf(thrown))]);
      return this.#refreshIn(LONGEST_WAIT);
    }
    this.#report(this.collection.diagnostics);
    this.#holdBackEmptied(before);
    for (const { name, files } of this.collection.vizzes.values()) {
      const changed = changesBetween(before.vizzes.get(name)?.files ?? {}, files);
      const changes = mapValues(changed, (content) => (content === null ? null : inEvent(content)));
      if (!isEmpty(changes)) this.#listeners.onEvent({ type: 'files', viz: name, changes });
    }
    const listing = listingOf(this.collection);
    if (listing !== this.#listing) this.#listeners.onEvent({ type: 'list' });
    this.#listing = listing;
  }

  /** A file that may be in the middle of a save stays as it was, until a later reading. */
  #holdBackEmptied(before: Collection): void {
    for (const { name, folder, files } of this.collection.vizzes.values()) {
      for (const [path, old] of Object.entries(before.vizzes.get(name)?.files ?? {})) {
        const isEmptied = files[path]?.length === 0 && old.length > 0;
        if (!isEmptied || !wasJustWritten(join(folder, path))) continue;
        files[path] = old;
        this.#refreshIn(QUIET);
      }
    }
  }

  /** Reads the collection, and watches each folder that this looks into. */
  async #read(previous?: Collection): Promise<Collection> {
    const [oldWatchers, oldCache] = [this.#watchers, this.#cache];
    this.#watchers = new Map();
    this.#folders = new Set();
    this.#cache = new Map();
    const readFile = (file: string) => {
      const { ino, size, ctimeMs } = statSync(file);
      const stamp = [ino, size, ctimeMs].join();
      const known = this.#cache.get(file) ?? oldCache.get(file);
      const bytes = known?.stamp === stamp ? known.bytes : readFileSync(file);
      this.#cache.set(file, { stamp, bytes });
      return bytes;
    };
    try {
      const onFolder = (folder: string) => this.#watch(folder, oldWatchers);
      return await readCollection(this.#path, { previous, readFile, onFolder, mayBeEmpty: true });
    } finally {
      for (const [key, watcher] of oldWatchers) if (!this.#watchers.has(key)) watcher.close();
    }
  }

  #watch(folder: string, old: Map<string, FSWatcher>): void {
    try {
      const real = realpathSync.native(folder);
      this.#folders.add(real);
      const recursive = WATCHES_TREES && this.#isFolder;
      const place = recursive ? realpathSync.native(this.#path) : real;
      // A folder that was made anew under the same name needs a new watcher.
      const { ino, birthtimeMs } = statSync(place);
      const key = [place, ino, birthtimeMs].join();
      if (this.#watchers.has(key)) return;
      const start = () =>
        watch(place, { recursive }, (_, name) =>
          this.#onChange(name ? join(place, name) : undefined),
        ).on('error', () => this.#onChange());
      this.#watchers.set(key, old.get(key) ?? start());
    } catch (thrown) {
      if ((thrown as NodeJS.ErrnoException).code === 'ENOENT') return;
      this.#listeners.onProblem(
        warning('unwatched', `Cannot watch ${folder}: ${messageOf(thrown)}`),
      );
    }
  }

  #report(diagnostics: Diagnostic[]): void {
    for (const each of diagnostics)
      if (!this.#problems.has(each.message)) this.#listeners.onProblem(each);
    this.#problems = new Set(diagnostics.map(({ message }) => message));
  }
}

/** A save in place starts by emptying the file. */
function readSaved(folder: string, path: string): Buffer | undefined {
  try {
    const file = fileInside(folder, path);
    if (!file || statSync(file).size > SMALL_FILE) return undefined;
    const bytes = readFileSync(file);
    return bytes.length > 0 ? bytes : undefined;
  } catch {
    return undefined;
  }
}

function wasJustWritten(file: string): boolean {
  try {
    return Math.abs(Date.now() - statSync(file).ctimeMs) < SLOW_SAVE;
  } catch {
    return false;
  }
}

/** In the form that the studio gives a file that it fetches, or it would take the two for a change. */
function inEvent(content: Content) {
  const bytes = Buffer.from(content);
  const isText = isUtf8(bytes) && !bytes.includes(0);
  return isText ? bytes.toString() : { base64: bytes.toString('base64') };
}

function listingOf(collection: Collection): string {
  return JSON.stringify([galleryOf(collection, true, { heldBack: true }), collection.layout]);
}

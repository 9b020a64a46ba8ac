import { getOrMake } from '../../../runtime/base/memo.ts';
import type { Host } from '../protocol/messages.ts';

/** A request for a file that the viz does not have. */
export interface Miss {
  /** The files that its address can mean, best first. */
  paths: string[];
  /** Has the stack of the code that asked. A tag, a style and a worker have none. */
  call?: Error;
}

/** A map may ask for tiles without end. */
const MOST_MISSES = 50;

/** Which of the viz's files its running code has used, so that a change to one can show. */
export class UsedFiles {
  /** For each file that code asked for: the ids of the modules that did, or undefined for `main`. */
  readonly readers = new Map<string, Set<string | undefined>>();
  /** The files that the browser loaded for a tag, a style or a worker. */
  readonly loaded = new Set<string>();
  /** By the first of their paths. */
  readonly misses = new Map<string, Miss>();
  readonly #host: Host;

  constructor(host: Host) {
    this.#host = host;
  }

  noteRead(paths: string[], reader: string | undefined): void {
    this.#tellIfNew(paths);
    for (const path of paths) getOrMake(this.readers, path, () => new Set()).add(reader);
  }

  noteLoad(paths: string[]): void {
    this.#tellIfNew(paths);
    for (const path of paths) this.loaded.add(path);
  }

  noteMiss(paths: string[], call?: Error): void {
    if (paths[0] && (this.misses.size < MOST_MISSES || this.misses.has(paths[0])))
      this.misses.set(paths[0], { paths, call });
  }

  #tellIfNew(paths: string[]): void {
    if (paths.some((path) => !this.readers.has(path) && !this.loaded.has(path)))
      this.#host?.tell('asked', paths);
  }
}

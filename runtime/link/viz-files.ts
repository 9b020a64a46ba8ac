import { dataUrl, fingerprint, type Content } from '../base/content.ts';
import type { Diagnostic } from '../base/diagnostic.ts';
import { originalContent, typeOf, type Served } from '../base/encoded.ts';
import { getOrMake } from '../base/memo.ts';
import { encodePath } from '../base/path.ts';
import { ROOT } from '../build/build.ts';
import type { Mode } from '../build/mode.ts';
import { readManifest, type Manifest } from '../packages/manifest.ts';
import { PlainFiles } from './plain-files.ts';
import { unshared, type Share } from './share.ts';

/**
 * The ids of the files that some work looked at, found or not. The work is done again when one of
 * them changes.
 */
export type Reads = Set<string>;

/** A text file that is not UTF-8. */
export interface LegacyFile {
  viz: VizFiles;
  path: string;
  bytes: Uint8Array;
  /** There is none until it has been read. `named` is what package.json said then. */
  reading?: { named: string | undefined; diagnostics: Diagnostic[] };
}

/** The files of one viz: the one that runs, or one that it imports. */
export class VizFiles {
  /** What a path needs before it to be an id: '' for the running viz, else `@user/slug/`. */
  readonly prefix: string;
  /** With their own bytes. */
  readonly served = new Map<string, Served>();
  /** The same files, with text made plain. */
  readonly files: PlainFiles;
  /** Its .env files, which nothing that is linked or served can reach. */
  readonly envFiles = new Map<string, Content | undefined>();
  /** The files that a plugin has copied to another folder, each with its original. */
  readonly copies = new Map<string, string>();
  /** The paths that have been fetched for it, or tried. */
  readonly fetched = new Set<string>();
  /** Whether its files are fetched as they are asked for, so that there may be more. */
  isPartial = false;
  /** Each search that found nothing, for a caller that can fetch more files. */
  misses: string[][] = [];
  #manifest: { content: Content | undefined; value: Manifest } | undefined;

  readonly #derived = new Map<string, { file?: Served; results: Map<string, unknown> }>();

  constructor(
    name = '',
    readonly mode: Mode = 'development',
    share: Share = unshared,
  ) {
    this.files = new PlainFiles(this.served, share);
    this.prefix = name && `${name}/`;
  }

  /** Stands in `Reads` for the list of paths. No file has this id. */
  get listingId(): string {
    return `${this.prefix}/`;
  }

  get manifest(): Manifest {
    const content = this.files.get('package.json');
    if (!this.#manifest || this.#manifest.content !== content) {
      this.#manifest = { content, value: readManifest(content, `${this.prefix}package.json`) };
    }
    return this.#manifest.value;
  }

  /** The first of the paths that is a file. What is in that file does not count as read. */
  find(paths: string[], reads: Reads): string | undefined {
    for (const path of paths) {
      reads.add(this.presenceId(path));
      if (this.files.has(path)) return this.copies.get(path) ?? path;
    }
    this.misses.push(paths);
    return undefined;
  }

  /** Stands in `Reads` for whether the file exists. */
  presenceId(path: string): string {
    return `${this.listingId}${path}`;
  }

  read(path: string, reads: Reads): Content | undefined {
    this.readServed(path, reads);
    return this.files.get(path);
  }

  readServed(path: string, reads: Reads): Served | undefined {
    reads.add(this.prefix + path);
    const file = this.served.get(path);
    if (file === undefined) this.misses.push([path]);
    return file;
  }

  /** Reads a file that most vizzes lack, and so is not worth asking a static host for. */
  peek(path: string, reads: Reads): Content | undefined {
    reads.add(this.prefix + path);
    return this.files.get(path);
  }

  list(reads: Reads): string[] {
    reads.add(this.listingId);
    return [...this.files.keys()];
  }

  /** An address for the file's present bytes: under `ROOT` if it is served, else a data: URL. */
  url(path: string, isServed: boolean, reads: Reads): string | undefined {
    const file = this.readServed(path, reads);
    if (file === undefined) return undefined;
    if (!isServed)
      return this.derived('data', path, () => dataUrl(typeOf(path, file), originalContent(file)));
    const print = this.derived('print', path, () => fingerprint(originalContent(file)));
    return `${ROOT}${encodePath(this.prefix + path)}?vizframe=${print}`;
  }

  /** What `make` gives, which is asked again only once the file has changed. `kind` names the work. */
  derived<Result>(kind: string, path: string, make: () => Result): Result {
    const file = this.served.get(path);
    if (this.#derived.get(path)?.file !== file) this.#derived.delete(path);
    const { results } = getOrMake(this.#derived, path, () => ({ file, results: new Map() }));
    return getOrMake(results, kind, make) as Result;
  }
}

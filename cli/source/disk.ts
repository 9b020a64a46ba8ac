import { readdirSync, readFileSync, realpathSync, statSync, type Dirent } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { messageOf, warning, type Diagnostic } from '../../runtime/base/diagnostic.ts';
import { isHidden, isLitter } from '../../runtime/project/layout.ts';
import { foldersAround, type Entry, type Tree } from '../../runtime/project/tree.ts';
import { pathInside } from '../inside.ts';
import { manifestsAbove } from './above.ts';
import { ignoresAbove } from './git.ts';

export interface DiskOptions {
  /** Called before anything in a folder is read, so that a watcher misses nothing. */
  onFolder?(folder: string): void;
  readFile?(file: string): Buffer;
}

/**
 * A folder on disk, without the links that lead out of it. Its calls wait for nothing, so no event
 * comes between two of one reading.
 */
export class Disk implements Tree {
  /** What the reading left out against the user's likely wish. */
  readonly warnings: Diagnostic[] = [];
  readonly outerIgnores: Tree['outerIgnores'];
  readonly outerManifests: Tree['outerManifests'];
  readonly #root: string;
  readonly #options: DiskOptions;

  /** `root` is a real path. */
  constructor(root: string, options: DiskOptions = {}) {
    this.#root = root;
    this.#options = options;
    this.outerIgnores = ignoresAbove(root);
    this.outerManifests = manifestsAbove(root);
  }

  placeOf(path: string): string {
    return resolve(this.#root, path);
  }

  async list(folder: string): Promise<Entry[]> {
    const place = this.placeOf(folder);
    this.#options.onFolder?.(place);
    const found = this.#attempt(folder, () => readdirSync(place, { withFileTypes: true })) ?? [];
    return found
      .filter(({ name }) => !isLitter(name))
      .flatMap((each) => this.#attempt(folder + each.name, () => this.#entry(folder, each)) ?? []);
  }

  async read(path: string): Promise<Buffer | undefined> {
    return this.#attempt(path, () => (this.#options.readFile ?? readFileSync)(this.placeOf(path)));
  }

  #entry(folder: string, found: Dirent): Entry | undefined {
    const file = join(this.placeOf(folder), found.name);
    const stat = statSync(file);
    if (!stat.isFile() && !stat.isDirectory()) return undefined;
    const slash = stat.isFile() ? '' : '/';
    const entry = { path: folder + found.name + slash, size: stat.size };
    if (!found.isSymbolicLink()) return entry;

    const real = realpathSync.native(file);
    const target = pathInside(this.#root, real);
    if (target === undefined)
      throw new Error('It links to a place that is hidden, or outside the folder.');
    const around = foldersAround(entry.path).map((each) => realpathSync.native(this.placeOf(each)));
    if (around.includes(real)) return undefined;
    this.#options.onFolder?.(dirname(real));
    return { ...entry, target: target + slash };
  }

  #attempt<Result>(path: string, action: () => Result): Result | undefined {
    try {
      return action();
    } catch (thrown) {
      // A file can go between being listed and being read.
      if ((thrown as NodeJS.ErrnoException).code === 'ENOENT' || isHidden(path)) return undefined;
      const message = `Left out ${path.replace(/\/$/, '') || this.#root}. ${messageOf(thrown)}`;
      if (!this.warnings.some((known) => known.message === message)) {
        this.warnings.push(warning('left-out', message));
      }
      return undefined;
    }
  }
}

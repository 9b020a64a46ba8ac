// A frame finds files at the viz's root and in public/. A plugin can give others a copy there.
import type { Diagnostic } from '../base/diagnostic.ts';
import type { Served } from '../base/encoded.ts';
import type { VizFiles } from './viz-files.ts';

/** A file or a folder, and where its copy goes. A folder ends in a slash, and the viz's own is ''. */
export type Copying = readonly [from: string, to: string];

/** Keeps one plugin's copies up to date. A file of the viz's own is never replaced. */
export class Copier {
  readonly #made = new WeakMap<VizFiles, string[]>();

  /** Brings `viz.copies` up to date, and gives the changes that make the files agree with it. */
  update(viz: VizFiles, wanted: readonly Copying[]): Map<string, Served | undefined> {
    const { served: files, copies } = viz;
    const changes = new Map<string, Served | undefined>();
    for (const path of this.#made.get(viz) ?? [])
      if (copies.delete(path)) changes.set(path, undefined);
    const isOwn = (path: string) => !copies.has(path) && !changes.has(path);
    const own = new Set(wanted.length > 0 ? [...files.keys()].filter(isOwn) : []);
    const made: string[] = [];
    for (const [from, to] of wanted) {
      for (const path of own) {
        const target = to + path.slice(from.length);
        if (!path.startsWith(from) || own.has(target) || copies.has(target)) continue;
        copies.set(target, path);
        made.push(target);
        if (files.get(target) === files.get(path)) changes.delete(target);
        else changes.set(target, files.get(path));
      }
    }
    this.#made.set(viz, made);
    return changes;
  }
}

/** The diagnostics, each in the file that the user has written. */
export function inOriginals({ copies }: VizFiles, diagnostics: Diagnostic[]): Diagnostic[] {
  return diagnostics.map((each) =>
    each.file && copies.has(each.file) ? { ...each, file: copies.get(each.file) } : each,
  );
}

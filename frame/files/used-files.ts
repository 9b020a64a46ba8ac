/** Which of the viz's files its running code has used, so that a change to one can show. */
export class UsedFiles {
  /** For each file that code asked for: the ids of the modules that did, or undefined for `main`. */
  readonly readers = new Map<string, Set<string | undefined>>();
  /** The files that the browser loaded for a tag, a style or a worker. */
  readonly loaded = new Set<string>();

  noteRead(paths: string[], reader: string | undefined): void {
    for (const path of paths)
      this.readers.set(path, (this.readers.get(path) ?? new Set()).add(reader));
  }

  noteLoad(paths: string[]): void {
    for (const path of paths) this.loaded.add(path);
  }
}

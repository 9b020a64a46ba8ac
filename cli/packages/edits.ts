// A linked package is someone's work in progress: its files change, and its version does not.
import { statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Plugin } from 'esbuild';
import { memo } from '../../runtime/base/memo.ts';
import { isInNodeModules, type InstalledPackage } from './installed.ts';

const stampOf = (path: string) => statSync(path, { throwIfNoEntry: false })?.ctimeMs;

class Edits {
  /** Counts the times that a change has been found. What is built holds for one edition. */
  edition = 0;
  readonly #stamps = new Map<string, number | undefined>();

  constructor(private readonly folder: string) {}

  /** Notes what a build reads, with each file's folder, which changes when a missing file is added. */
  readonly watch: Plugin = {
    name: 'edits',
    setup: (builder) => {
      if (isInNodeModules(this.folder)) return;
      builder.onLoad({ filter: /./, namespace: 'file' }, ({ path }) => {
        for (const each of [path, dirname(path), join(this.folder, 'package.json')])
          if (!this.#stamps.has(each)) this.#stamps.set(each, stampOf(each));
        return undefined;
      });
    },
  };

  /** Starts a new edition if something that was read has changed. */
  check(): void {
    if ([...this.#stamps].every(([path, stamp]) => stampOf(path) === stamp)) return;
    this.#stamps.clear();
    this.edition++;
  }
}

export const editsOf = memo(
  ({ folder }: InstalledPackage) => folder,
  ({ folder }) => new Edits(folder),
);

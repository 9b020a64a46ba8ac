// The part of an export that readers open: each viz's pages.
import {
  formatDiagnostic,
  isError,
  vizError,
  type Diagnostic,
} from '../../runtime/base/diagnostic.ts';
import { remoteData } from '../../runtime/project/site/remote-data.ts';
import type { Run } from '../../runtime/project/site/run-files.ts';
import { isGap, Site } from '../../runtime/project/site/site.ts';
import { importedAs, inCollection, type Collection, type Viz } from '../source/collection.ts';
import { counted, report } from '../terminal.ts';
import { bundle } from './bundle.ts';
import { scripts, sourcesOf, type ExportSource } from './sources.ts';

export interface ExportOptions {
  out: string;
  editor: boolean;
  /** Writes nothing if a viz has an error or would not work offline. */
  strict?: boolean;
  packages?: string;
  /** Where the site will be. */
  url?: string;
  /** With `--run`, by viz. */
  runs?: Map<string, Run>;
}

export class Pages {
  readonly site: Site;
  readonly #warned = new Set<string>();

  /** @param alone the name of the viz whose page is at the root */
  static async of(collection: Collection, options: ExportOptions, alone?: string) {
    return new Pages(collection, await sourcesOf(collection, options), options, alone);
  }

  private constructor(
    private readonly collection: Collection,
    readonly sources: Map<string, ExportSource>,
    private readonly options: ExportOptions,
    alone: string | undefined,
  ) {
    this.site = new Site({
      scripts,
      bundle,
      inspect: remoteData,
      alone,
      url: options.url,
      hasEditor: options.editor && alone === undefined,
      importedAs: (name) => sources.get(importedAs(collection, name)?.name ?? ''),
    });
  }

  get warnings(): number {
    return this.#warned.size;
  }

  /** Gives the Builds of its own pages, and what is amiss with them and with its tiles. */
  async add(viz: Viz) {
    const { builds, diagnostics } = await this.site.add(this.sources.get(viz.name)!);
    return { builds, problems: diagnostics.filter((each) => isError(each) || isGap(each)) };
  }

  /** Says each thing once. */
  warn(viz: Viz, problems: Diagnostic[]): void {
    for (const problem of problems) {
      const placed = inCollection(problem, viz, this.collection);
      const text = formatDiagnostic(placed);
      const severity = this.options.strict ? 'error' : 'warning';
      if (!this.#warned.has(text)) report({ ...placed, severity });
      this.#warned.add(text);
    }
  }

  refuseIfNotWhole(): void {
    if (this.options.strict && this.warnings > 0) throw notWhole(this.warnings);
  }
}

export function notWhole(problems: number): Error {
  return vizError(
    'not-whole',
    `Nothing was written, because --strict found ${counted(problems, 'problem')}.`,
  );
}

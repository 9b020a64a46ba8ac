import { error, rangeAt, type Place } from '../../base/diagnostic.ts';
import { pathsForUrl, isLocalUrl } from '../../base/path.ts';
import { overwrite, type Splice } from '../../base/syntax/splice.ts';
import type { Attribute, Tag } from '../../base/syntax/tags.ts';
import { BASE_NOTE } from '../../build/build.ts';
import { escapeHtml } from '../../build/document.ts';
import type { Page } from '../../link/plugin.ts';
import { splitSpecifier } from '../../packages/sources.ts';
import { inNodeModules } from '../aliases/index.ts';

/** A viz's page while it is being rewritten. No change moves a line. */
export class Draft {
  readonly splices: Splice[] = [];
  /** The classic scripts that have been written into it. */
  readonly carried: string[] = [];
  /** The tags that load a library or a stylesheet. */
  readonly libraries = new Set<Tag>();
  /** Those that load what seems to be a copy of a library, from among the viz's files. */
  readonly copies = new Set<Tag>();
  /** Set if a script must come in a page that was fetched, and not in one that a script writes. */
  needsFetching = false;
  hasOwnScripts = false;

  constructor(
    readonly page: Page,
    readonly html: string,
  ) {}

  replace(start: number, end: number, text?: string): void {
    this.splices.push(overwrite(this.html, start, end, text));
  }

  setAttribute({ start, end }: Attribute, name: string, value: string, more = ''): void {
    this.replace(start, end, `${name}="${escapeHtml(value)}"${more}`);
  }

  /** The text of a script or a style, with blanks before it so that it keeps its positions. */
  textInPlace({ end, textEnd }: Tag): string {
    const before = this.html.slice(0, end);
    const lineStart = before.lastIndexOf('\n') + 1;
    return (
      before.replace(/[^\n]/g, '') + ' '.repeat(end - lineStart) + this.html.slice(end, textEnd)
    );
  }

  /** The viz's file that an address in the page means. */
  fileAt(url: string): string | undefined {
    const { viz, reads } = this.page.job;
    return isLocalUrl(url) ? viz.find(this.pathsAt(url), reads) : undefined;
  }

  /** What an address can mean. A `<base>` may also name only the folder that the viz was deployed to. */
  pathsAt(url: string): string[] {
    const { notes, path } = this.page;
    const starts = isLocalUrl(url) ? new Set([notes[BASE_NOTE] ?? path, path]) : [];
    return [...starts].flatMap((from) => pathsForUrl(url.trim(), from));
  }

  /** Where the package source has the file that a path into node_modules means. */
  packageFileAt(address: Attribute): string | undefined {
    const specifier = inNodeModules(address.value.trim());
    if (specifier === undefined || this.fileAt(address.value)) return undefined;
    const { job } = this.page;
    const { url, problem } = job.package({ ...splitSpecifier(specifier), form: 'file' });
    if (problem) job.diagnostics.push(error('package-failed', problem, this.placeOf(address)));
    return url;
  }

  placeOf({ start, end }: { start: number; end: number }): Place {
    return { file: this.page.path, ...rangeAt(this.html, start, end) };
  }
}

import { rangeAt, type Place } from '../diagnostics/diagnostic.ts';
import { pathsForUrl, isLocalUrl } from '../files/path.ts';
import { overwrite, type Splice } from '../syntax/splice.ts';
import { escapeHtml } from './document.ts';
import type { Page } from './page.ts';
import type { Attribute, Tag } from './tags.ts';

/** A viz's page while it is being rewritten. No change moves a line. */
export class Draft {
  readonly splices: Splice[] = [];
  /** The classic scripts that have been written into it. */
  readonly carried: string[] = [];
  /** The tags that load a library or a stylesheet. */
  readonly libraries = new Set<Tag>();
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
    return isLocalUrl(url) ? viz.find(pathsForUrl(url.trim(), this.page.path), reads) : undefined;
  }

  placeOf({ start, end }: { start: number; end: number }): Place {
    return { file: this.page.path, ...rangeAt(this.html, start, end) };
  }
}

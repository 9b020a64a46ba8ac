import { rangeAt, type Place } from '../diagnostics/diagnostic.ts';
import { pathsForUrl, isLocalUrl } from '../files/path.ts';
import { overwrite, type Splice } from '../syntax/splice.ts';
import { escapeHtml } from './document.ts';
import type { Page } from './page.ts';
import type { Attribute, Tag } from './tags.ts';

/** A viz's index.html while it is being rewritten. No change moves a line. */
export class Draft {
  readonly splices: Splice[] = [];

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
    return isLocalUrl(url) ? viz.find(pathsForUrl(url.trim()), reads) : undefined;
  }

  placeOf({ start, end }: { start: number; end: number }): Place {
    return { file: 'index.html', ...rangeAt(this.html, start, end) };
  }
}

// The document that a reader opens. It is the viz itself, and needs no host, worker or linker.
import { ROOT, type LinkedModule, type Shell } from './build.ts';
import {
  CHARSET,
  DATA_END,
  DATA_START,
  frameTag,
  json,
  libraryTags,
  type PageData,
} from './document.ts';

/** The global through which the code of a page with a router reaches `location`. */
export const SEEN_AS = '__vizframeSeenAs';

/** What the reader's script finds in the element before it. */
export interface ReaderData extends PageData {
  title: string;
  description?: string;
  /** The file that shows until the viz has drawn. */
  poster?: string;
  /** The code of the packages that travel in the page, by what they are imported as. */
  packages: Record<string, string>;
  /** Without it, the files travel in the page too. */
  site?: SitePlace;
  /** Whether a board shows it, and so has the address and the window. */
  isTile?: boolean;
  /** The state to start in if the address has none, as it follows `?state=`. */
  state?: string;
  /** In a page with controls, its HTML before and after its script. It makes copies of itself. */
  markup?: [before: string, after: string];
}

/** Where a page finds things in its site. Each path is from the site's root, and is not encoded. */
export interface SitePlace {
  /** The way from the page to the site's root, as an address. */
  root: string;
  /** The folder of the viz's files, and that of its pages. */
  files: string;
  pages: string;
  /** The folder of those of its files that have had to make way. */
  aside?: string;
  /** Each file and variant, and each outside file that the viz asks for as it runs. It has a path if that is not its id in `files`. */
  listing: [id: string, path?: string | null, encoding?: string][];
  /** Those of the files that have a page. */
  pageIds: string[];
  /** What the site's editor calls the viz, if it has an editor. */
  nameInEditor?: string;
  /** See stamp.ts. A tile has none: it is stored with its board. */
  stamp?: string;
  /** The paths of the files that its workers may load. */
  ofWorkers: string[];
}

/** A page's path among the viz's pages. One in public/ is at the top, unless another is. */
export function pathOfPage(id: string, pageIds: string[]): string {
  const path = id.replace(/^public\//, '');
  return pageIds.includes(path) ? id : path;
}

export interface ReaderPage {
  shell: Shell;
  /**
   * The tags that say what the page is, and ask for what its first picture needs. They come first:
   * a link preview reads only a page's start, and a browser can fetch while the rest arrives.
   */
  head: string;
  data: Omit<ReaderData, 'line'>;
  modules: LinkedModule[];
  /** Gives what to write for a text in the data or the modules. */
  forText?(text: string): string;
}

/** By this, <viz-frame> tells a reader's page from a folder's own index.html. */
export const READER_MARK = '<meta name="generator" content="vizframe">';

/** The page has an empty script, for `withReaderScript` to fill. A board lends its own to its tiles. */
export function readerPage({ shell, head, data, modules, forText }: ReaderPage): string {
  const fromPage = (html: string) => html.replaceAll(ROOT, data.site?.root ?? '');
  const line = shell.before.split('\n').length;
  const after = fromPage(libraryTags(data.plan) + shell.after);
  const markup =
    data.plan.notes.controls && !data.isTile ? [shell.before + CHARSET, after] : undefined;
  const parts = [{ ...data, line, markup }, ...modules].map((part) => json(part, forText));
  return [
    shell.before + CHARSET + fromPage(head) + READER_MARK,
    DATA_START + parts.join() + DATA_END,
    frameTag(''),
    after,
  ].join('');
}

export function withReaderScript(page: string, script: string): string {
  return page.replace(frameTag(''), () => frameTag(script));
}

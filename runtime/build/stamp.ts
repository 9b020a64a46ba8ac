// What a reader's page and its site's service worker share.
// A page of a later export meets the worker of an earlier one: add to this, but change nothing.

/** The worker's file. A viz that is alone at the root may have an sw.js of its own. */
export const WORKERS = { gallery: 'sw.js', alone: 'vizframe-sw.js' };

/**
 * A stamp names one version of one page, as `vizframe-stamp:<version>:<encoded path in the site>`.
 * The version changes with the page, and with any file that the page can ask for.
 */
export function stampOf(version: string, path: string): string {
  return `vizframe-stamp:${version}:${path}`;
}

export function stampIn(html: string): string | undefined {
  return /vizframe-stamp:\w+:[^"]+/.exec(html)?.[0];
}

export function pathInStamp(stamp: string): string {
  return stamp.split(':').at(-1)!;
}

/** From a page: store it, with these of its files. The port that comes with it gets whether they are stored. */
export interface KeepMessage {
  type: 'keep';
  stamp: string;
  urls: string[];
}

export type ToPage =
  /** One of the page's workers has asked for this. */
  | { type: 'vizframe:used'; url: string }
  /** The page needs a file that the host no longer has in the page's version. */
  | { type: 'vizframe:outdated' };

// A router reads the path of the page's address, and takes its site to start at the root.
import { extensionOf, pathsForUrl } from '../files/path.ts';

const ROUTER =
  /^(react-router(-dom)?|vue-router|wouter|navigo|page|preact-(router|iso)|svelte-routing|@(tanstack|reach|solidjs)\/([a-z]+-)?router)(\/|$)/;

export function isRouterPackage(name: string): boolean {
  return ROUTER.test(name);
}

export function routesByHand(code: string): boolean {
  return code.includes('pushState') && code.includes('location.pathname');
}

/** The page that an address from the viz's root leads to. A router has pages that are no files. */
export function pageAt(
  url: string,
  files: ReadonlyMap<string, unknown>,
  isRouted: boolean,
): string | undefined {
  const paths = pathsForUrl(url);
  const [first = ''] = paths;
  const found = paths.find((path) => files.has(path) || path === 'index.html');
  const path = found ?? (isRouted && !extensionOf(first) ? 'index.html' : first);
  return /\.html?$/i.test(path) ? path : undefined;
}

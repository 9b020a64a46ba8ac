// React's development builds, which hot components need.
import type { KnownSource } from './sources.ts';

const UMD = /(\/umd\/react[\w.-]*)\.production(\.min)?\.js(?=$|\?)/;
/** A development build, a file as it was published, or one that is no script. */
const NO_TWIN = /[?&](dev|raw)\b|\/[^@/]+\.(?![cm]?jsx?\b)[a-z]\w*(\?|$)/;
const PACKAGE = /^(?:v\d+\/)?(?:gh\/[^/]+\/|jsr\/)?\*?(?:@[^/]+\/)?[^/@]+(@[^/]*)?/;

/**
 * The development build of what is at an address, or else that address. On esm.sh, a package hands
 * `dev` down to all that it imports.
 */
export function developmentTwin(url: string, { esmRoot }: KnownSource): string {
  if (UMD.test(url)) return url.replace(UMD, '$1.development.js');
  const root = ['https://esm.sh/', esmRoot].find((each) => each && url.startsWith(each));
  if (!root || NO_TWIN.test(url.slice(root.length))) return url;
  if (/\/es(20\d\d|next)\/.+\.mjs$/.test(url))
    return url.replace(/(\.development)?\.mjs$/, '.development.mjs');
  if (!url.endsWith('/')) return `${url}${url.includes('?') ? '&' : '?'}dev`;
  // An import map's prefix takes its query after the version.
  const [start = '', version = ''] = PACKAGE.exec(url.slice(root.length)) ?? [];
  return `${root}${start}${version ? '' : '@latest'}&dev${url.slice(root.length + start.length)}`;
}

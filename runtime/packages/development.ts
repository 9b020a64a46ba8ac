// React's development builds, which hot components need.

const REACT = /\/\*?react(-dom)?([@/?&]|$)/;
const UMD = /(\/umd\/react[\w.-]*)\.production(\.min)?\.js(?=$|\?)/;

export function isReactUrl(url: string): boolean {
  return /^https?:/.test(url) && REACT.test(url);
}

/**
 * The development build of what is at an address, or else that address. `roots` are servers that
 * answer as esm.sh does. There, a package hands `dev` down to all that it imports.
 */
export function developmentTwin(url: string, roots: readonly string[]): string {
  if (UMD.test(url)) return url.replace(UMD, '$1.development.js');
  const root = roots.find((each) => url.startsWith(each));
  if (
    !root ||
    /[?&](dev|raw)\b|\/[^@/]+\.(?![cm]?jsx?\b)[a-z]\w*(\?|$)/.test(url.slice(root.length))
  )
    return url;
  if (/\/es(20\d\d|next)\/.+\.mjs$/.test(url))
    return url.replace(/(\.development)?\.mjs$/, '.development.mjs');
  if (!url.endsWith('/')) return `${url}${url.includes('?') ? '&' : '?'}dev`;
  // An import map's prefix takes its query after the version.
  const prefix = /^((?:v\d+\/)?(?:gh\/[^/]+\/|jsr\/)?\*?(?:@[^/]+\/)?[^/@]+)(@[^/]*)?/;
  return (
    root +
    url
      .slice(root.length)
      .replace(prefix, (_, name, version = '@latest') => `${name}${version}&dev`)
  );
}

import { textOf } from '../../base/content.ts';
import { rangeAt, warning, type Diagnostic } from '../../base/diagnostic.ts';
import { plainContent } from '../../base/encoded.ts';
import { isMarkup, isScript } from '../../base/source-kinds.ts';
import type { Build } from '../../build/build.ts';
import { isMarkdownStory } from '../../plugins/story/formats.ts';
import { outlineOf } from '../../plugins/story/outline.ts';

const QUOTED_URL = /(?<=['"`])https?:\/\/[^\s'"`]+/g;
const LOADS =
  /(\b(fetch|FileAttachment|open|load\w*|[cdt]sv|json|text|xml|buffer|blob|image)\([^()]*|(url|src)\w*['"]?\s*[=:]\s*)['"`]$/i;
const DATA =
  /\.([ct]sv|\w*json|txt|xml|parquet|arrow|png|jpe?g|gif|svg|webp|mp[34]|webm|gl(b|tf))([?#]|$)|\{z\}/i;

/**
 * Names the outside addresses that a viz seems to load while it runs, which no export can follow.
 * It goes by the look of the code, so it cannot see an address that is put together from pieces.
 */
export function remoteData({ files, remotes, plan }: Build): Diagnostic[] {
  const known = new Set([
    ...remotes.map(({ url }) => url),
    ...Object.values(plan.importMap.imports),
  ]);
  return [...files].flatMap(([file, content]) => {
    const isCode = isScript(file) || isMarkup(file) || /\.py$/i.test(file);
    const source = isCode || isMarkdownStory(file) ? textOf(plainContent(content)) : '';
    const text = isCode ? source : outlineOf(source).code;
    return [...text.matchAll(QUOTED_URL)].flatMap(({ 0: url, index }) => {
      const before = text.slice(Math.max(0, index - 80), index);
      const isLink = /(<(a|meta)\s[^<>]*|(^|\n)\s*(\/\/|#|\*).*)$/.test(before);
      if (known.has(url) || isLink || !(DATA.test(url) || LOADS.test(before))) return [];
      known.add(url);
      const message = `${url} is not included, so the viz needs a network to load it. Save it as a file of the viz.`;
      return warning('remote-data', message, { file, ...rangeAt(text, index, index + url.length) });
    });
  });
}

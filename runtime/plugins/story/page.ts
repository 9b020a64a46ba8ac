// The page that a story is shown in.

import { entrySpecifier, type Shell } from '../../build/build.ts';
import { escapeHtml } from '../../build/document.ts';
import type { Article } from './cells.ts';
import style from 'module:./style.css';

/** With Framework's names for it, by which pages restyle it. */
const MAIN = '<main id="observablehq-main" class="observablehq">';

/** Unless it `isFinal`, the engine fills in the title and the `<main>`. Any other change takes a new page. */
export function shellOf({ title = '', html }: Article, isFinal: boolean): Shell {
  const head = `<meta name="viewport" content="width=device-width"><title>${isFinal ? escapeHtml(title) : 'viz'}</title><style>${style}</style>`;
  return {
    before: '<!doctype html><html lang="en"><head>',
    after: `${head}<script type="module">import "${entrySpecifier(0)}"</script></head><body><div id="viz-container">${MAIN}${isFinal ? html : ''}</main></div></body></html>`,
    aheadLength: head.length,
    scripts: [],
    isProse: true,
  };
}

// Where a story's code is, and what that can use with no import.
import {
  endOfExpression,
  liveCode,
  parseStory,
} from '../../runtime/plugins/story/markdown-code.ts';
import type { Span } from '../api.ts';

type Code = Span & { language: string };

/** Those of ../monaco/story-types.ts. */
const DECLARED = `dark display dot FileAttachment Generators html Inputs invalidation md mermaid
  Mutable now resize svg tex view visibility width`;

const PACKAGES = {
  _: 'lodash',
  aq: 'arquero',
  d3: 'd3',
  echarts: 'echarts',
  L: 'leaflet',
  Plot: '@observablehq/plot',
  React: 'react',
  topojson: 'topojson-client',
};

const UNTYPED = 'Arrow, DuckDBClient, duckdb, htl, mapboxgl, ReactDOM, sql, vl';

export function codeInMarkdown(text: string): Code[] {
  return parseStory(text)
    .flatMap((token) => token.children ?? token)
    .flatMap((token) => liveCode(token) ?? [])
    .flatMap((code) => (/^[jt]sx?$/.test(code.language) ? code : expressionsIn(text, code)));
}

/** Each `${…}` of a template. */
export function expressionsIn(text: string, template: Span): Code[] {
  const found: Code[] = [];
  const within = text.slice(0, template.end);
  for (const { index } of within.slice(template.start).matchAll(/(?<!\\)\$\{/g)) {
    const start = template.start + index + 2;
    const end = start > (found.at(-1)?.end ?? 0) ? endOfExpression(within, start) : undefined;
    if (end !== undefined) found.push({ start, end, language: 'js' });
  }
  return found;
}

/**
 * What to write after the cells. Of two declarations TypeScript takes the first, so theirs win.
 * A package is imported only once it is used, since its types are then downloaded.
 */
export function libraryFor(code: string): string {
  const packages = Object.entries(PACKAGES).map(([name, specifier]) =>
    new RegExp(`(?<![\\w$.])${name}\\.`).test(code)
      ? `import * as ${name} from '${specifier}';`
      : `let ${name};`,
  );
  const declared = DECLARED.split(/\s+/).map((name) => `const ${name} = VizStory.${name};`);
  return `\n;${[...packages, ...declared].join('\n')}\nlet ${UNTYPED};`;
}

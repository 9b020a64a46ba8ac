// Tailwind 3, in vizframe's own copy: it has no build for browsers. See scripts/tailwind-3.js.
// oxlint-disable-next-line typescript/triple-slash-reference -- each project that reaches this file needs them
/// <reference path="./internals.d.ts" />
import postcss, { type Root } from 'postcss';
import colors from 'tailwindcss3/colors.js';
import defaultTheme from 'tailwindcss3/defaultTheme.js';
import features from 'tailwindcss3/lib/processTailwindFeatures.js';
import resolveConfig from 'tailwindcss3/resolveConfig.js';
import { importKey, type Imported } from '../css/imported.ts';
import { cssReferences, underConditions } from '../css/references.ts';
import type { TailwindJob } from '../job.ts';
import type { Build } from './build.ts';
import { configFrom } from './config-data.ts';

/** Loaders of CommonJS differ in whether they unwrap a compiled default export. */
const processFeatures = 'default' in features ? features.default : features;

export async function prepareTailwind3({ text, imported, config }: TailwindJob): Promise<Build> {
  const resolved = resolveConfig({
    content: [],
    ...(await configFrom(config, { colors, defaultTheme })),
  });
  const css = withImports(text, imported.entry, imported, new Set([imported.entry]));
  let context: object | undefined;
  return async (candidates) => {
    const run = processFeatures(
      ({ createContext }) =>
        () =>
          Object.assign((context ??= createContext(resolved, [])), { candidates }),
    );
    const withoutConfig = (root: Root) =>
      void root.walkAtRules('config', (rule) => void rule.remove());
    return (await postcss([withoutConfig, run]).process(css, { from: undefined, map: false })).css;
  };
}

/** As postcss-import does before Tailwind runs, this writes each sheet in once. */
function withImports(css: string, from: string, imported: Imported, seen: Set<string>): string {
  let whole = '';
  let end = 0;
  for (const { url, rule } of cssReferences(css)) {
    const path = rule && imported.paths[importKey(from, url)];
    if (!rule || !path) continue;
    const inner = seen.has(path)
      ? ''
      : withImports(imported.texts[path]!, path, imported, seen.add(path));
    whole += css.slice(end, rule.start) + underConditions(inner, rule.conditions);
    end = rule.end;
  }
  return whole + css.slice(end);
}

// Tailwind 3, in vizframe's own copy: it has no build for browsers. See scripts/tailwind-3.js.
// oxlint-disable-next-line typescript/triple-slash-reference -- each project that reaches this file needs them
/// <reference path="./internals.d.ts" />
import postcss, { type Root } from 'postcss';
import { generateRules, type Context } from 'tailwindcss3/lib/lib/generateRules.js';
import features from 'tailwindcss3/lib/processTailwindFeatures.js';
import resolveConfig from 'tailwindcss3/resolveConfig.js';
import { applySplices } from '../../base/syntax/apply-splices.ts';
import { cssReferences, underConditions } from '../../base/syntax/css-references.ts';
import { importKey, type Imported } from '../css/imported.ts';
import type { Generate, TailwindTask } from './task.ts';

/** Loaders of CommonJS differ in whether they unwrap a compiled default export. */
const processFeatures = 'default' in features ? features.default : features;

export async function prepareTailwind3(task: TailwindTask): Promise<Generate> {
  const { text, imported, modules, isBefore3 } = task;
  const presets = [isBefore3 ? withOldPalette() : themeIn(text)];
  const resolved = resolveConfig({ presets, ...(await configIn(modules)), content: [] });
  const oldRules = isBefore3 ? [withoutLoneLayers] : [];
  const css = withImports(text, imported.entry, imported, new Set([imported.entry]));
  let context: Context | undefined;
  let sheet: string | undefined;
  return async (candidates) => {
    if (context && sheet !== undefined && !addsRules(context, candidates)) return sheet;
    const run = processFeatures(
      ({ createContext }) =>
        () =>
          Object.assign((context ??= createContext(resolved, [])), { candidates }),
    );
    const withoutConfig = (root: Root) =>
      void root.walkAtRules(/^(config|theme)$/, (rule) => void rule.remove());
    const steps = [withoutConfig, ...oldRules, run];
    return (sheet = (await postcss(steps).process(css, { from: undefined, map: false })).css);
  };
}

/** Most words that a person types are no class, and then the sheet need not be written again. */
function addsRules(context: Context, candidates: string[]): boolean {
  const added = candidates.filter((each) => !context.candidateRuleCache.has(each));
  if (generateRules(added, context).length === 0) return false;
  // Tailwind would not notice the rules that were made before it looked.
  context.stylesheetCache = null;
  return true;
}

/** The colours in a `@theme` of version 4, so that a lone component's sheet serves both versions. */
function themeIn(css: string) {
  const theme = /^@theme \{.*\}$/m.exec(css)?.[0] ?? '';
  const colors = Array.from(theme.matchAll(/--color-([\w-]+): ([^;]+)/g), (each) => each.slice(1));
  return { theme: { extend: { colors: Object.fromEntries(colors) } } };
}

/** Version 3 gave these three names to other colours. */
function withOldPalette() {
  const { colors } = resolveConfig({ content: [] }).theme;
  const { emerald, amber, violet } = colors;
  return { theme: { colors: { ...colors, green: emerald, yellow: amber, purple: violet } } };
}

/** Before version 3, the rules of a layer that the sheet has no directive for stay where they are. */
function withoutLoneLayers(root: Root): void {
  const placed = new Set<string>();
  root.walkAtRules('tailwind', ({ params }) => void placed.add(params));
  root.walkAtRules('layer', (rule) => {
    if (!placed.has(rule.params)) rule.replaceWith(rule.nodes ?? []);
  });
}

async function configIn(modules: Imported): Promise<object> {
  if (!modules.entry) return {};
  const require = await (await import('./config/run-config.ts')).startEngine(modules);
  const { plugins = [], ...config } = Object(require(`/${modules.entry}`, ''));
  // Tailwind's own loader takes an ES module that is required for its default export.
  return { ...config, plugins: [plugins].flat().map((each) => each?.default ?? each) };
}

/** As postcss-import does before Tailwind runs, this writes each sheet in once. */
function withImports(css: string, from: string, imported: Imported, seen: Set<string>): string {
  const splices = cssReferences(css).flatMap(({ url, rule }) => {
    const path = rule && imported.paths[importKey(from, url)];
    if (!rule || !path) return [];
    const inner = seen.has(path)
      ? ''
      : withImports(imported.texts[path]!, path, imported, seen.add(path));
    return { ...rule, text: underConditions(inner, rule.conditions) };
  });
  return applySplices(css, splices);
}

import { error, rangeAt, type Diagnostic } from '../../diagnostics/diagnostic.ts';
import { joinPath } from '../../files/path.ts';
import { configPaths } from '../../vite/config-file.ts';
import { gatherImports, type Dialect } from '../css/style-files.ts';
import type { Compile, TailwindJob } from '../job.ts';
import type { LoadContext, Loaded } from '../loader.ts';
import { toolFile } from '../tools.ts';
import { candidatesOf } from './candidates.ts';
import { isPluginName } from './config-data.ts';
import { readConfig, unknownPlugin } from './read-config.ts';

const NAME = 'tailwindcss';
const RULE = /\/\*[^]*?\*\/|@(import|reference|config|plugin)\s+(?:url\()?["']([^"'\n]+)["']/g;

function rulesIn(css: string, ...kinds: string[]) {
  return [...css.matchAll(RULE)]
    .filter(([, kind = '']) => kinds.includes(kind))
    .map(({ 0: whole, 1: kind, 2: target = '', index }) => ({
      kind,
      target,
      ...rangeAt(css, index, index + whole.length),
    }));
}

function dialectFor(isVersion3: boolean): Dialect {
  return {
    own: NAME,
    fields: ['style'],
    candidates: (path) => [path.endsWith('.css') ? path : `${path}.css`],
    importsIn: (css) =>
      rulesIn(css, 'import', 'reference')
        .map(({ target }) => target)
        // Version 3 takes `@import "tailwindcss/base"` for a directive.
        .filter((target) => !(isVersion3 && target.startsWith(`${NAME}/`))),
  };
}

/** Compiles the CSS of the file at `path`, for the classes that the viz's source has. */
export async function loadTailwind(
  path: string,
  text: string,
  context: LoadContext,
  compile: Compile,
): Promise<Loaded> {
  const version = (await context.exactVersionOf(NAME)) ?? context.versionOf(NAME) ?? '';
  const isVersion3 = /^[\^~]?[0-3]\b/.test(version);
  const compilerUrl = isVersion3
    ? undefined
    : await toolFile(context, NAME, '/dist/lib.js', 'latest');
  const imported = await gatherImports(path, text, dialectFor(isVersion3), context);
  const sheets = Object.entries({ [path]: text, ...imported.texts });

  const diagnostics: Diagnostic[] = [];
  let configPath = isVersion3
    ? configPaths('tailwind').find((each) => context.read(each) !== undefined)
    : undefined;
  for (const [file, css] of sheets) {
    for (const { kind, target, ...range } of rulesIn(css, 'config', 'plugin')) {
      if (kind === 'plugin') {
        if (!isPluginName(target)) diagnostics.push(unknownPlugin(target, { file, ...range }));
        continue;
      }
      configPath = joinPath(file, target);
      if (!configPath || context.read(configPath) === undefined)
        return {
          code: '',
          diagnostics: [error('missing-file', `Cannot find "${target}".`, { file, ...range })],
        };
    }
  }
  const config = configPath ? await readConfig(configPath, context.read(configPath)!) : undefined;

  // A sheet that only applies classes has no need to follow the viz's source.
  const hasUtilities = sheets.some(([, css]) => /@tailwind\b|["']tailwindcss\/utilities/.test(css));
  const isOwnSheet = !rulesIn(text, 'reference').length || rulesIn(text, 'import').length > 0;
  const job: TailwindJob = {
    compiler: 'tailwind',
    path,
    text,
    compilerUrl,
    imported,
    config: config?.data ?? { settings: {}, plugins: [] },
    candidates: hasUtilities && isOwnSheet ? candidatesOf(context) : [],
  };
  const loaded = await compile(job);
  return {
    ...loaded,
    diagnostics: [...(loaded.diagnostics ?? []), ...diagnostics, ...(config?.diagnostics ?? [])],
  };
}

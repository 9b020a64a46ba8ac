import { textOf } from '../../base/content.ts';
import { error, rangeAt, type Diagnostic } from '../../base/diagnostic.ts';
import type { Compile } from '../../link/compile.ts';
import type { LoadContext, Loaded } from '../../link/loader.ts';
import { configPaths } from '../configs/config-file.ts';
import { gatherImports, type Dialect } from '../css/style-files.ts';
import { toolFile } from '../loaders/tools.ts';
import { candidatesOf } from './candidates.ts';
import { ModuleFiles } from './config/module-files.ts';
import type { TailwindTask } from './task.ts';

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
  // Version 4 has no such file.
  const isFor3 = context.versionOf(NAME) === undefined && text.includes(`${NAME}/base`);
  const version = isFor3
    ? '3'
    : ((await context.exactVersionOf(NAME)) ?? context.versionOf(NAME) ?? '');
  const isVersion3 = /^[\^~]?[0-3]\b/.test(version);
  const compilerUrl = isVersion3
    ? undefined
    : await toolFile(context, NAME, '/dist/lib.js', 'latest');
  const imported = await gatherImports(path, text, dialectFor(isVersion3), context);
  const sheets = Object.entries({ [path]: text, ...imported.texts });

  // Its entry would be all of Tailwind.
  const modules = new ModuleFiles(context, [NAME], (specifier) => specifier !== NAME);
  let config = configPaths('tailwind').find(
    (each) => isVersion3 && context.read(each) !== undefined,
  );
  for (const [file, css] of sheets) {
    for (const { kind, target, ...range } of rulesIn(css, 'config', 'plugin')) {
      const found = await modules.add(target, file);
      if (kind === 'config') config = found;
      if (found) continue;
      const message = `Cannot find "${target}". If it is a package, add it to package.json.`;
      return { code: '', diagnostics: [error('missing-file', message, { file, ...range })] };
    }
  }
  if (config && isVersion3) await modules.add(`/${config}`, '');
  const settings = [...sheets.map(([, css]) => css), modules.found.texts[config ?? ''] ?? ''];

  // A sheet that only applies classes has no need to follow the viz's source.
  const hasUtilities = sheets.some(([, css]) => /@tailwind\b|["']tailwindcss\/utilities/.test(css));
  const isOwnSheet = !rulesIn(text, 'reference').length || rulesIn(text, 'import').length > 0;
  const loaded = await compile<TailwindTask>({
    compiler: 'tailwind',
    path,
    text,
    tools: compilerUrl ? [compilerUrl] : [],
    isBefore3: /^[\^~]?[0-2]\b/.test(version),
    imported,
    modules: { ...modules.found, entry: config ?? '' },
    candidates: hasUtilities && isOwnSheet ? await candidatesOf(context, settings) : [],
  });
  const diagnostics = loaded.diagnostics?.map((each) =>
    (each.file ?? path) === path ? asWritten(each, text, textOf(context.read(path) ?? text)) : each,
  );
  return { ...loaded, diagnostics };
}

/** The CSS of a component or of Sass has other lines than its file. What an error marks is looked for there. */
function asWritten(found: Diagnostic, css: string, source: string): Diagnostic {
  if (css === source) return found;
  const { line = 0, column = 1, endColumn } = found;
  const marked = css.split('\n')[line - 1]?.slice(column - 1, endColumn && endColumn - 1);
  const at = marked ? source.indexOf(marked) : -1;
  return error(
    found.code,
    found.message,
    at === -1 ? {} : rangeAt(source, at, at + marked!.length),
  );
}

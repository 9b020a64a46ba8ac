// `import.meta.glob`, as in Vite's plugins/importMetaGlob.ts.
import type { CallExpression } from 'acorn';
import picomatch from 'picomatch/posix.js';
import { error, messageOf, rangeAt } from '../../base/diagnostic.ts';
import { isSlowGlob, joinPath, relativePath } from '../../base/path.ts';
import { applySplices } from '../../base/syntax/apply-splices.ts';
import { byStart, overwrite, type Splice } from '../../base/syntax/splice.ts';
import type { Job, Unalias } from '../../link/plugin.ts';
import { literalValue } from '../configs/evaluate.ts';
import { isPlain, unknownIn } from '../configs/values.ts';
import { aliasesFor } from './aliases.ts';
import { settingsOf } from './settings.ts';

const OPTIONS = ['eager', 'import', 'query', 'as', 'exhaustive', 'base', 'caseSensitive'];
const quote = JSON.stringify;

interface Folder {
  /** The file that has the call. */
  from: string;
  root: string;
  paths: string[];
  isPartial: boolean;
  unalias: Unalias;
}

/** The code with each call replaced, and its lines where they were. */
export async function expandGlobs(job: Job, from: string, code: string): Promise<string> {
  const { viz, reads } = job;
  const { importMetaCalls } = await import('../../base/syntax/parser.ts');
  // Vite 2 has `globEager`.
  const eagerCalls = code.includes('globEager') ? importMetaCalls(code, 'globEager') : [];
  const calls = [...importMetaCalls(code, 'glob'), ...eagerCalls].sort(byStart);
  const folder: Folder = {
    from,
    root: (await settingsOf(viz, reads)).root,
    paths: viz
      .list(reads)
      .filter((path) => !viz.copies.has(path) && path !== from)
      .sort(),
    isPartial: viz.isPartial,
    unalias: await aliasesFor(job, from),
  };
  const splices: Splice[] = [];
  let added = '';
  calls.forEach((call, index) => {
    const name = `$$glob${index}`;
    try {
      added += `\n;${expand(call, name, folder, eagerCalls.includes(call))}`;
      splices.push(overwrite(code, call.start, call.end, `${name}()`));
    } catch (thrown) {
      const place = { file: viz.prefix + from, ...rangeAt(code, call.start, call.end) };
      job.diagnostics.push(error('bad-glob', `import.meta.glob ${messageOf(thrown)}`, place));
    }
  });
  return applySplices(code, splices) + added;
}

/** A function of that name which gives the call's result, and the imports that it needs. */
function expand(call: CallExpression, name: string, folder: Folder, isEager: boolean): string {
  const [written, options = {}] = call.arguments.map(literalValue);
  const patterns = [written].flat();
  if (
    !patterns.every((each) => typeof each === 'string') ||
    !isPlain(options) ||
    unknownIn(options)
  )
    throw new Error('takes only literals: a pattern or a list of them, and an object of options.');
  const strange = Object.keys(options).find((key) => !OPTIONS.includes(key));
  if (strange) throw new Error(`has no option "${strange}". It has ${OPTIONS.join(', ')}.`);

  const { as, eager = isEager, query = as ?? '', import: picked = as && 'default' } = options;
  const search = isPlain(query) ? Object.keys(query).join('&') : `${query}`;
  const key = picked && picked !== '*' ? `[${quote(picked)}]` : '';
  let imports = '';
  const entries = matches(patterns, options, folder).map(([label, path], index) => {
    const specifier = quote(relativePath(folder.from, path) + search.replace(/^\??(?=.)/, '?'));
    if (!eager) return `${quote(label)}: () => import(${specifier}).then((module) => module${key})`;
    imports += `import * as ${name}_${index} from ${specifier};`;
    return `${quote(label)}: ${name}_${index}${key}`;
  });
  if (entries.length === 0 && folder.isPartial)
    throw new Error(
      'finds no files: a folder on a static host cannot be listed. Give the viz as a zip.',
    );
  return `${imports} function ${name}() { return { ${entries.join(', ')} }; }`;
}

function matches(
  patterns: string[],
  { base, exhaustive, caseSensitive = true }: Record<string, unknown>,
  { from, root, paths, unalias }: Folder,
): [label: string, path: string][] {
  const inProject = (path: string, start: string) =>
    path.startsWith('/') ? joinPath(root, path.slice(1)) : joinPath(start, path);
  const origin =
    typeof base === 'string' ? `${inProject(base, from) ?? ''}/_`.replace(/^\//, '') : from;

  function matcher(pattern: string): (path: string) => boolean {
    if (isSlowGlob(pattern))
      throw new Error(`cannot take "${pattern}": use at most 5 wildcards, and repeat no group.`);
    const whole = pattern.startsWith('**')
      ? pattern
      : /^[./]/.test(pattern)
        ? inProject(pattern, origin)
        : joinPath('', unalias(pattern) ?? '..');
    if (!whole)
      throw new Error(
        `needs "${pattern}" to start with "./", "/" or an alias, and to stay in the viz.`,
      );
    return picomatch(whole, { dot: !!exhaustive, nocase: !caseSensitive });
  }

  const included = patterns.filter((each) => !each.startsWith('!'));
  const wanted = included.map(matcher);
  const unwanted = patterns
    .filter((each) => each.startsWith('!'))
    .map((each) => matcher(each.slice(1)));
  const isRelative = base !== undefined || included.every((each) => each.startsWith('.'));
  return paths
    .filter((path) => wanted.some((fits) => fits(path)) && !unwanted.some((fits) => fits(path)))
    .map((path) => [
      isRelative ? relativePath(origin, path) : relativePath(root, path).replace(/^\.\//, '/'),
      path,
    ]);
}

// Which file a viz starts from, if none has an entry's name. The linker and runtime/project/ both ask here.
import { pathsForImport } from '../../base/path.ts';
import { reach } from '../../base/reach.ts';
import { isMarkup, isScript } from '../../base/source-kinds.ts';
import { blankComments } from '../../base/syntax/literals.ts';
import type { EntryRule } from '../../link/plugin.ts';

export interface Candidate {
  path: string;
  rule: EntryRule;
  /** Whether its rule says that it `fits`. */
  isSure: boolean;
}

/** Undefined if there is no such file. */
export type ReadText = (path: string) => string | undefined;

/** A relative import, or a whole name in quotes, as in `fetch('bars.vl.json')`. */
const REFERENCE = /["'`](?:(?:\.{1,2}|@)\/[^"'`\n?]+|[^"'`\n?/]+\.\w+)(?=["'`?])/g;

/** The files at the top that could be the entry: those that no other of them leads to. */
export function candidatesAmong(
  rules: readonly EntryRule[],
  paths: readonly string[],
  read: ReadText,
): Candidate[] {
  const all = paths.flatMap((path) => candidateAt(rules, path, read) ?? []);
  if (all.length < 2) return all;
  const known = new Set(paths);
  const used = new Set(
    all.flatMap(({ path }) => [...reachedFrom(path, known, read)].filter((each) => each !== path)),
  );
  return narrow(
    all,
    ({ path }) => !used.has(path),
    ({ isSure }) => isSure,
    ({ path }) => path.startsWith('index.'),
  );
}

export function candidateAt(
  rules: readonly EntryRule[],
  path: string,
  read: ReadText,
): Candidate | undefined {
  if (/^\.|\//.test(path)) return undefined;
  const sure = rules.find(({ fits }) => fits?.(path, () => read(path) ?? ''));
  const rule = sure ?? rules.find(({ mayFit }) => mayFit?.(path));
  return rule && { path, rule, isSure: !!sure };
}

/** The file, and all that it leads to. */
export function reachedFrom(
  start: string,
  paths: ReadonlySet<string>,
  read: ReadText,
): Set<string> {
  return reach([start], (from) => {
    const references = canRefer(from) ? referencesIn(from, read(from) ?? '') : [];
    return references.map((meanings) => meanings.find((each) => paths.has(each)));
  });
}

export const canRefer = (path: string) => isScript(path) || isMarkup(path) || /\.md$/i.test(path);

/** For each file that a text seems to use, the paths that it can mean. */
export function referencesIn(path: string, text: string): string[][] {
  const found = (isScript(path) ? blankComments(text) : text).match(REFERENCE) ?? [];
  return found.map((each) => pathsForImport(each.slice(1).replace(/^@/, ''), path));
}

/** Applies each test in turn, but skips one that nothing passes. */
export function narrow<Item>(items: Item[], ...tests: ((item: Item) => boolean)[]): Item[] {
  return tests.reduce((left, test) => (left.some(test) ? left.filter(test) : left), items);
}

export function severalEntries(paths: string[]): string {
  const [first = '', ...rest] = paths.toSorted();
  const others = rest.length > 5 ? [...rest.slice(0, 4), `${rest.length - 4} more`] : rest;
  const ending = /(\.v[lg])?\.\w+$/.exec(first)?.[0];
  return (
    `The viz could start from ${[first, ...others].join(' or ')}. Call one of them index, ` +
    `as in index${ending}, or open that file in place of the folder.`
  );
}

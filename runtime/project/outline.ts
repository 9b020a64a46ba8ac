// The names that a viz imports and exports. They are read from the source as written, be it JSX,
// TypeScript or Svelte, so that opening a project needs no compiler.
import { textOf } from '../base/content.ts';
import { rangeAt, type Place } from '../base/diagnostic.ts';
import type { Files } from '../base/file-set.ts';
import { pathsForImport } from '../base/path.ts';
import { isMarkup, isScript } from '../base/source-kinds.ts';
import { maskLiterals } from '../base/syntax/literals.ts';
import { BOARD, namesOnBoard } from '../plugins/board/board-file.ts';
import { outlineOf } from '../plugins/story/outline.ts';
import { storyOf } from './entry.ts';

export interface VizImport {
  /** `@user/slug` or `@user/<id>`. */
  viz: string;
  /** '' for the viz's entry, else a path that starts with a slash. */
  path: string;
  names: string[];
  place(): Place;
}

const SCRIPT = /(<script\b[^<>]*>)(.*?)(?:<\/script|$)/gis;
const VIZ_SPECIFIER = /^(@[\p{L}\p{M}\p{N}_-]+\/[\p{L}\p{M}\p{N}_-]+)(\/.*)?$/u;
const IMPORT = /\b(?:import|export)\b([\w$\s,*]{0,200}(?:\{[^{}]*\}\s*)?(?:from\s*)?)\(?\s*(['"])/g;
const DECLARATION = /\bexport\s+(?:async\s+)?(?:const|let|var|class|enum|function)[\s*]+([\w$]+)/g;
const EXPORT_LIST = /\bexport\s*(?:(?:const|let|var)\s*)?[{[]([^{}[\]]*)/g;

/** Each import of something that has the form of a viz's name, and each viz in a tile of a board. */
export function vizImports(files: Files): VizImport[] {
  const story = storyOf(files);
  return Object.entries(files).flatMap(([file, content]) => {
    if (file === BOARD) return tileVizzes(textOf(content));
    const text = isScript(file) || isMarkup(file) || file === story ? textOf(content) : '';
    const source = file === story ? outlineOf(text).code : text;
    if (!/['"]@/.test(source)) return [];
    return importsIn(source, mask(file, source)).flatMap(({ specifier, clause, start }) => {
      const [, viz, path = ''] = VIZ_SPECIFIER.exec(specifier) ?? [];
      const place = () => ({ file, ...rangeAt(source, start, start + specifier.length) });
      return viz ? [{ viz, path, names: importedNames(clause), place }] : [];
    });
  });
}

function tileVizzes(source: string): VizImport[] {
  return namesOnBoard(source).map(({ name, start }) => ({
    viz: name,
    path: '',
    names: [],
    place: () => ({ file: BOARD, ...rangeAt(source, start, start + name.length) }),
  }));
}

/** What the module at `specifier` exports, or undefined if there is no such module. */
export function exportedNames(
  files: Files,
  specifier: string,
  from = '',
  seen = new Set<string>(),
): string[] | undefined {
  const file = pathsForImport(specifier, from).find((path) => Object.hasOwn(files, path));
  if (file === undefined) return undefined;
  if (!isScript(file)) return ['default'];
  if (seen.has(file)) return [];
  seen.add(file);
  const source = textOf(files[file]!);
  const code = maskLiterals(source);
  const captures = (pattern: RegExp) => [...code.matchAll(pattern)].map((match) => match[1]!);
  return [
    ...captures(/\bexport\s+(default)\b/g),
    ...captures(/\bexport\s*\*\s*as\s+([\w$]+)/g),
    ...captures(DECLARATION),
    ...captures(EXPORT_LIST).flatMap((list) => list.match(/[\w$]+(?=\s*(,|$))/g) ?? []),
    ...importsIn(source, code)
      .filter(({ clause }) => /^\s*\*\s*from/.test(clause))
      .flatMap((star) => exportedNames(files, star.specifier, file, seen) ?? []),
  ];
}

/** Markup is not JavaScript: an apostrophe in its prose would open a string. */
function mask(file: string, source: string): string {
  if (!isMarkup(file)) return maskLiterals(source);
  let code = '';
  for (const { 1: tag = '', 2: script = '', index } of source.matchAll(SCRIPT)) {
    code = code.padEnd(index + tag.length) + maskLiterals(script);
  }
  return code;
}

function importsIn(source: string, code: string) {
  return [...code.matchAll(IMPORT)].map(({ 0: statement, 1: clause = '', 2: quote, index }) => {
    const start = index + statement.length;
    return { clause, start, specifier: source.slice(start, source.indexOf(quote!, start)) };
  });
}

/** `a, { b as c } from` gives `default` and `b`. */
function importedNames(clause: string): string[] {
  if (/^\s*type\s+(?!from\b)/.test(clause)) return [];
  const listed = (/\{(.*)\}/s.exec(clause)?.[1] ?? '')
    .split(',')
    .filter((item) => !/^\s*type\s+(?!as\b)[\w$]/.test(item))
    .flatMap((item) => /[\w$]+/.exec(item)?.[0] ?? []);
  return /^\s*[\w$]+\s*(,|from\b)/.test(clause) ? ['default', ...listed] : listed;
}

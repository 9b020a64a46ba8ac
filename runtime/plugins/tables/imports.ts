// The imports of typed tables in a viz's code: finding them, and setting their options.
import { joinPath } from '../../base/path.ts';
import { optionsOf, optionText, typedFormOf, type RowsOptions } from './query.ts';

/** The range is that of the specifier, without its quotes. */
export interface TableImport {
  start: number;
  end: number;
  /** As it is written, with any escapes. */
  specifier: string;
  /** The file that it means, if that is in the viz. */
  path: string | undefined;
  /** There are none if one of them is wrong. */
  options: RowsOptions;
}

const IMPORT = /\b(?:from|import)\s*(?:\(\s*)?(['"])((?:\\.|(?!\1)[^\\\n])*)\1/g;
const COMMENTED_OUT = /^\s*(\/\/|\/?\*|<!--)/;

/** It needs no lexer, and so reads markup and half-typed code too. */
export function tableImportsIn(from: string, code: string): TableImport[] {
  if (!/[?&](rows|arrow)\b/.test(code)) return [];
  return [...code.matchAll(IMPORT)].flatMap(({ 0: whole, 2: specifier = '', index }) => {
    const before = code.slice(code.lastIndexOf('\n', index) + 1, index);
    if (!typedFormOf(specifier) || COMMENTED_OUT.test(before)) return [];
    const [name = '', ...query] = specifier.replace(/\\(.)/g, '$1').split('?');
    const options = optionsOf(query.join('?'));
    const end = index + whole.length - 1;
    return {
      start: end - specifier.length,
      end,
      specifier,
      path: /^\.{0,2}\//.test(name) ? joinPath(from, name) : undefined,
      options: typeof options === 'string' ? {} : options,
    };
  });
}

/** A specifier that has a query, with these options in place of any of their names. */
export function withOptions(specifier: string, options: RowsOptions): string {
  return Object.entries(options).reduce((result, [name, value]) => {
    if (value === undefined) return result;
    const part = optionText(name, value);
    const old = new RegExp(`(?<=\\?.*)&${name}=[^&]*`);
    return old.test(result) ? result.replace(old, () => part) : result + part;
  }, specifier);
}

/** The code with options set in some of its imports. Those are given in their order. */
export function withImportOptions(code: string, changes: [TableImport, RowsOptions][]): string {
  return changes.reduceRight(
    (result, [{ start, end, specifier }, options]) =>
      result.slice(0, start) + withOptions(specifier, options) + result.slice(end),
    code,
  );
}

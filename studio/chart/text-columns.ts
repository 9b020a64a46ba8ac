// Has the imports of an old first chart give the cells that its code was written for. That code may
// have been edited in any way, so it stays as it is.
import type { ColumnDescription, Files } from 'vizframe';
import { own } from '../../runtime/base/dictionary.ts';
import { jsonValue } from '../../runtime/base/syntax/json.ts';
import {
  tableImportsIn,
  withImportOptions,
  type TableImport,
} from '../../runtime/plugins/tables/imports.ts';
import type { RowsOptions } from '../../runtime/plugins/tables/query.ts';
import { sampleOf } from './sample.ts';

const CONVERTED =
  /\b(?:toDate|toNumber|fromDecimalComma|fromDayFirst|fromMonthFirst)\(\s*row(?:\.(\w+)|\[(['"])((?:\\.|(?!\2)[^\\\n])*)\2\])/g;

/** The only spellings that 0.1.0 gave a type. A cell with no digit is a missing value. */
const WAS_TYPED: Partial<Record<ColumnDescription['type'], RegExp>> = {
  number: /^\s*[-+−]?[\d.,\s'’]+(e[-+]?\d+)?\s*$|^\D*$|^#DIV/i,
  date: /^\s*\d{4}(-\d\d|[-/]\d\d?[-/]\d\d?([T ][^AaPp]*)?)\s*$|^\D*$|^#DIV/,
};

export async function withTextColumns(path: string, code: string, files: Files): Promise<string> {
  const converted = Array.from(
    code.matchAll(CONVERTED),
    ([, word, , quoted]) => word ?? unescaped(quoted!),
  );
  const changes: [TableImport, RowsOptions][] = [];
  for (const [index, each] of tableImportsIn(path, code).entries()) {
    // With no table to look at, the code alone tells. The chart's own import is the first.
    const names = (await formerTexts(each, files, converted)) ?? (index === 0 ? converted : []);
    const text = [...new Set([...(each.options.text ?? []), ...names])];
    if (names.length > 0) changes.push([each, { text }]);
  }
  return withImportOptions(code, changes);
}

/** The columns that are converted, and the others that were text and would no longer be. */
async function formerTexts({ path = '', options }: TableImport, files: Files, converted: string[]) {
  const content = own(files, path);
  if (content === undefined) return undefined;
  const describe = (more: RowsOptions) =>
    sampleOf(path, content, { ...options, ...more }).catch(() => {});
  const typed = await describe({});
  if (!typed?.columns.length) return undefined;
  const written = await describe({ text: typed.columns.map(({ name }) => name) });
  const wasText = ({ name, type }: ColumnDescription) =>
    converted.includes(name) ||
    written?.rows.some((row) => WAS_TYPED[type]?.test(String(row[name])) === false);
  return typed.columns.filter(wasText).map(({ name }) => name);
}

/** The inside of a string, in either kind of quotes. */
function unescaped(quoted: string): string {
  const json = quoted.replace(/\\.|"/g, (found) => ({ "\\'": "'", '"': '\\"' })[found] ?? found);
  return String(jsonValue(`"${json}"`) ?? quoted);
}

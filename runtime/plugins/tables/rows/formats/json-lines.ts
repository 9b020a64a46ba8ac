// JSON Lines: an object on each line. The columns are all the keys, in the order that they come in.
import { error, messageOf, warning, type Diagnostic } from '../../../../base/diagnostic.ts';
import { checkSize, type Grid } from '../grid.ts';
import { Series } from '../series.ts';

/** A string, so that the digits in it are passed over, or a number. */
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi;

export function readJsonLines(text: string): Grid {
  const columns = new Map<string, unknown[]>();
  const rowNumbers: number[] = [];
  const diagnostics: Diagnostic[] = [];
  const lines = text.split('\n');

  for (const [index, line] of lines.entries()) {
    if (line.trim() === '') continue;
    const row = parseRow(line);
    if (typeof row === 'string') {
      const at = index + 1;
      const place = { line: at, column: 1, endLine: at, endColumn: line.length + 1 };
      const isCut = index === lines.length - 1 && rowNumbers.length > 0 && line.startsWith('{');
      const cut = `Line ${at} is not whole, and is left out. The file may have been cut short.`;
      diagnostics.push(
        isCut ? warning('cut-row', cut, place) : error('damaged-table', `Line ${at} ${row}`, place),
      );
      break;
    }
    for (const name in row) {
      let cells = columns.get(name);
      if (!cells) columns.set(name, (cells = []));
      while (cells.length < rowNumbers.length) cells.push(null);
      cells.push(row[name]);
    }
    checkSize(rowNumbers.push(index + 1), columns.size);
  }

  for (const cells of columns.values()) while (cells.length < rowNumbers.length) cells.push(null);
  if (rowNumbers.length + diagnostics.length === 0)
    diagnostics.push(warning('empty-table', 'This file is empty.'));
  return {
    names: [...columns.keys()],
    columns: [...columns.values()].map(Series.of),
    rowNumbers,
    isText: true,
    diagnostics,
  };
}

/** The object on a line, or what is wrong with it. */
function parseRow(line: string): Record<string, unknown> | string {
  const rule = 'Each line must hold one whole object.';
  try {
    const row = parseLoosely(line);
    if (typeof row === 'object' && row && !Array.isArray(row))
      return row as Record<string, unknown>;
    return `is not an object. ${rule}`;
  } catch (thrown) {
    return `is not JSON: ${messageOf(thrown)}. ${rule}`;
  }
}

function parseLoosely(line: string): unknown {
  const exact = /\d{16}/.test(line) ? line.replace(TOKEN, quoteIfTooLong) : line;
  try {
    return JSON.parse(exact);
  } catch {
    // Python writes these words for numbers that JSON does not have.
    const words: Record<string, string> = { NaN: 'null', Infinity: '1e999' };
    const stringOrWord = new RegExp(`${TOKEN.source}|NaN|Infinity`, 'g');
    return JSON.parse(exact.replace(stringOrWord, (token) => words[token] ?? token));
  }
}

/** `JSON.parse` would round such an integer. */
function quoteIfTooLong(token: string): string {
  return /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token;
}

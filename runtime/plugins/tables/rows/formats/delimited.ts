// CSV and TSV. They are cut as for a plain import, and what is no data is then left out.
import { isError, positionAt, type Diagnostic } from '../../../../base/diagnostic.ts';
import type { RowsOptions } from '../../query.ts';
import type { Cutter } from '../../text/cutter.ts';
import { repeatsHeader, type Row } from '../../text/row.ts';
import { findBody, scanRows, type Body } from '../../text/scan.ts';
import { checkSize, MOST_CELLS, skippedNotes, type Grid } from '../grid.ts';
import { Series } from '../series.ts';
import { withoutFormulas } from './formulas.ts';
import { TextCells } from './text-cells.ts';

export function readDelimited(text: string, path: string, options: RowsOptions = {}): Grid {
  const { whole, layout, ascii, checks, delimiter } = findBody(text, path);
  const data = whole.slice(layout.start, layout.notes?.start);
  const body = { text: data, ascii: ascii?.subarray(0, data.length), delimiter, checks };
  const headerLine = positionAt(whole, layout.start).line;
  const lines = countLines(body.text);
  const rowNumbers = new Int32Array(Math.min(lines, MOST_CELLS));
  let length = 0;
  let columns: TextCells[] | undefined;
  let names: string[] = [];

  function startRow(line: number, header: Row): TextCells[] {
    rowNumbers[length++] = headerLine + line;
    checkSize(length, header.length);
    return (columns ??= startColumns(header));
  }

  function startColumns(header: Row): TextCells[] {
    const mostRows = Math.min(lines, Math.floor(MOST_CELLS / header.length));
    // A name is not final here, so no column can be told from those that are to stay text.
    return header.map(() => new TextCells(mostRows, !!options.text));
  }

  function take(row: Row, line: number, header: Row): void {
    if (repeatsHeader(row, header)) return;
    startRow(line, header).forEach((cells, at) => cells.add(row[at]!));
  }

  function takeCut(cutter: Cutter, line: number, header: Row): void {
    const all = startRow(line, header);
    for (let at = 0; at < all.length; at++) all[at]!.addCut(cutter, at);
  }

  if (!checks.diagnostics.some(isError)) {
    const lastColumn = layout.sample[0]?.findLastIndex(Boolean) ?? 0;
    if (lines * (lastColumn + 1) > MOST_CELLS) checkSizeAhead(body, lastColumn);
    names = scanRows(body, take, takeCut);
  }
  const grid = {
    names,
    columns: names.map((_, at) => columns?.[at]!.finish() ?? Series.of([])),
    delimiter,
    rowNumbers: rowNumbers.subarray(0, length),
    isText: true,
    diagnostics: checks.diagnostics.flatMap(forRows),
  };
  return withoutFormulas(grid);
}

function countLines(text: string): number {
  let lines = 1;
  for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1)) lines++;
  return lines;
}

/** Counting lines is much quicker than cutting them, and most tables are far below the limit. */
function checkSizeAhead({ text, delimiter }: Body, lastColumn: number): void {
  if (text.length < MOST_CELLS) return;
  const unquoted = text.includes('"') ? text.replace(/"[^"]*"/g, '_') : text;
  let rows = 0;
  for (let at = unquoted.indexOf('\n'); at !== -1; at = unquoted.indexOf('\n', at + 1)) {
    if (!`${delimiter}\n`.includes(unquoted[at + 1] ?? '\n')) rows++;
  }
  checkSize(rows, lastColumn + 1);
}

/** A plain import's diagnostic, as it holds for typed rows. */
function forRows(found: Diagnostic): Diagnostic[] {
  switch (found.code) {
    case 'decimal-comma':
    case 'duplicate-column':
      return [];
    case 'footer-notes':
      return [{ ...found, ...skippedNotes('line', found.line!, found.endLine!) }];
    case 'repeated-header':
      return [{ ...found, message: 'This row repeats the header. All such rows are left out.' }];
    default:
      return [found];
  }
}

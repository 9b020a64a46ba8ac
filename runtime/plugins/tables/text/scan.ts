// Cuts delimited text into rows.
import { dsvFormat } from 'd3-dsv';
import { plainText } from '../../../base/content.ts';
import type { Diagnostic } from '../../../base/diagnostic.ts';
import { TableChecks } from './checks.ts';
import { asciiBytes, Cutter } from './cutter.ts';
import { kindOfFile, wrongKind } from './identify.ts';
import { findLayout, type Layout } from './layout.ts';
import { isBlank, lineCount, type Row } from './row.ts';

/** The text from the header on. */
export interface Body {
  text: string;
  /** Its bytes, if it is all ASCII. */
  ascii?: Uint8Array;
  delimiter: string;
  checks: TableChecks;
}

/** The error for a text that is no table at all. */
export function refusalOf(text: string, path: string): Diagnostic | undefined {
  const kind = kindOfFile(text);
  return kind && { ...wrongKind(kind, 'a table of text'), file: path };
}

/** The whole text, as `layout` measures it, and its body. */
export function findBody(given: string, path: string): Body & { whole: string; layout: Layout } {
  const layout = findLayout(/\S/.test(given) ? plainText(given) : '', path);
  const whole = layout.text;
  const ascii = asciiBytes(whole);
  const checks = new TableChecks(whole, path, layout, !!ascii);
  const { start, delimiter } = layout;
  return {
    text: whole.slice(start),
    ascii: ascii?.subarray(start),
    delimiter,
    checks,
    whole,
    layout,
  };
}

/**
 * Calls `take` with each row of data, cut or padded to the header's width, and how many lines below
 * the header it starts. Returns the header.
 * @param takeCut is called instead for a row that has nothing amiss, and saves making its strings
 */
export function scanRows(
  body: Body,
  take: (row: Row, line: number, header: Row) => void,
  takeCut?: (cutter: Cutter, line: number, header: Row) => void,
): string[] {
  const { text, ascii, delimiter, checks } = body;
  let columns: string[] | undefined;
  let line = 0;
  function takeRow(row: Row): void {
    if (!columns) {
      columns = withoutSpareColumns(row, body);
      checks.header(columns);
    } else if (columns.length === 1 || !isBlank(row)) {
      checks.row(row, line);
      const cells = row.length === columns.length ? row : columns.map((_, at) => row[at] ?? '');
      take(cells, line, columns);
    }
  }

  const cutter = new Cutter(text, delimiter, ascii);
  for (; cutter.cut(); line += cutter.lines) {
    if (takeCut && columns && isOrdinary(cutter, columns)) takeCut(cutter, line, columns);
    else takeRow(cutter.row());
  }
  // From a stray quote on, the rows are what D3 makes of them.
  dsvFormat(delimiter).parseRows(text.slice(cutter.next), (row) => {
    takeRow(row);
    line += lineCount(row);
    return null;
  });
  return columns ?? [];
}

/** Whether a row is as wide as the header, and is plainly neither blank nor the header again. */
function isOrdinary({ text, codes, bounds, width, hasEscapes }: Cutter, header: Row): boolean {
  if (width !== header.length || hasEscapes) return false;
  for (let at = 0; at < width; at++) {
    const start = bounds[at * 2]!;
    const end = bounds[at * 2 + 1]!;
    if (start === end) continue;
    const code = codes[start]!;
    const isSpace = code <= 32 || (code > 127 && text[start]!.trim() === '');
    const name = header[at]!;
    if (!isSpace && !(end - start === name.length && text.startsWith(name, start))) return true;
  }
  return false;
}

/** Spreadsheets end every line in delimiters where columns once held something. */
function withoutSpareColumns(header: string[], { text, delimiter }: Body): string[] {
  const width = header.findLastIndex(Boolean) + 1;
  if (width === 0 || width === header.length) return header;
  const spare = delimiter.repeat(header.length - width);
  const isSpare = text.split('\n').every((line) => line === '' || line.endsWith(spare));
  return isSpare ? header.slice(0, width) : header;
}

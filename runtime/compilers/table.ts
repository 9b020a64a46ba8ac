// CSV and TSV as people save them. A clean file gives what d3.csvParse gives; for any other,
// whatever was left out or could be misread is reported.
import { dsvFormat } from 'd3-dsv';
import { isError, type Diagnostic } from '../diagnostic.ts';
import type { Loaded } from '../loader.ts';
import { TableChecks } from './table-checks.ts';
import { findLayout, isBlank, lineCount } from './table-layout.ts';

export interface Table {
  columns: string[];
  /** One string for each column. */
  rows: Record<string, string>[];
  diagnostics: Diagnostic[];
}

/** Reads a table as importing it would. `path` says which delimiter to expect. */
export function readTable(text: string, path: string): Table {
  const cells: string[][] = [];
  const { columns, diagnostics } = scanTable(text, path, (row) => cells.push(row));
  const rows = cells.map((row) => Object.fromEntries(columns.map((name, at) => [name, row[at]!])));
  return { columns, rows, diagnostics };
}

/**
 * A module that holds all cells as one string, and splits it. That is as small as the file, and
 * several times quicker to evaluate than a literal for each row.
 */
export function compileTable(text: string, path: string): Loaded {
  const separator = unusedSeparator(text);
  const lines: string[] = [];
  const { columns, diagnostics } = scanTable(text, path, (row) => lines.push(row.join(separator)));
  if (diagnostics.some(isError)) return { code: '', diagnostics };

  const quote = JSON.stringify;
  const cells =
    lines.length > 0 ? `${quote(lines.join(separator))}.split(${quote(separator)})` : '[]';
  const fields = columns.map((name, index) => `[${quote(name)}]: cells[at + ${index}]`);
  const code = [
    `const rows = []; { const cells = ${cells};`,
    `for (let at = 0; at < cells.length; at += ${columns.length}) rows.push({ ${fields.join(', ')} }); }`,
    `rows.columns = ${quote(columns)}; export default rows;`,
  ].join(' ');
  return { code, data: true, diagnostics };
}

/** A character that the text lacks, and if possible one that needs no escape and only one byte. */
function unusedSeparator(text: string): string {
  for (const mark of '|~^\x7f') if (!text.includes(mark)) return mark;
  for (let count = 1; ; count++) if (!text.includes(`<${count}>`)) return `<${count}>`;
}

/** Calls `take` with each row of data, cut or padded to the header's width. */
function scanTable(given: string, path: string, take: (row: string[]) => void) {
  const text = given.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  const layout = findLayout(text, path);
  const checks = new TableChecks(text, path, layout);
  const hasQuotes = text.includes('"');
  let columns: string[] | undefined;
  let line = 0;
  dsvFormat(layout.delimiter).parseRows(text.slice(layout.start), (row) => {
    const at = line;
    line += hasQuotes ? lineCount(row) : 1;
    if (!columns) {
      columns = row;
      checks.header(columns);
    } else if (columns.length === 1 || !isBlank(row)) {
      checks.row(row, at);
      take(row.length === columns.length ? row : columns.map((_, index) => row[index] ?? ''));
    }
    return null;
  });
  return { columns: columns ?? [], diagnostics: checks.diagnostics };
}

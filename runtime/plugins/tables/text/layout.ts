// Finds out how a table was saved: what separates its values, and where its header is.
import { dsvFormat } from 'd3-dsv';
import { positionAt } from '../../../base/diagnostic.ts';
import { extensionOf } from '../../../base/path.ts';
import { findHeader } from './header.ts';
import { findNotes, firstNote } from './notes.ts';
import { isBlank, lineCount, type Row } from './row.ts';

export const DELIMITERS: Record<string, string> = {
  ',': 'commas',
  ';': 'semicolons',
  '\t': 'tabs',
  '|': 'bars',
};

export interface Layout {
  /** The text that the offsets are in. A header of several rows has become one, on the last of its lines. */
  text: string;
  delimiter: string;
  /** The offset of the header. */
  start: number;
  /** The offset of the first line above the header that holds text, if there is one. */
  title?: number;
  /** The first and last lines of a header that had several rows. */
  joined?: [number, number];
  /** Another delimiter that would also give a table. */
  rival?: string;
  /** The offsets of the notes below the table, if there are any. */
  notes?: { start: number; end: number };
  /** The first rows, from the header on. */
  sample: Row[];
}

export const SAMPLE_ROWS = 200;
const SAMPLE_LENGTH = 1 << 15;

/** The offset of the line that is `count` lines below the one at `from`. */
export function skipLines(text: string, from: number, count: number): number {
  let at = from;
  for (let line = 0; line < count; line++) at = text.indexOf('\n', at) + 1 || text.length;
  return at;
}

/** Judges by the start of the text. What the extension promises wins, unless another fits better. */
export function findLayout(text: string, path: string): Layout {
  const usual = extensionOf(path) === '.tsv' ? '\t' : ',';
  const declared = /^"?sep=(.)"?[,;\t]*(?:\n|$)/i.exec(text);
  const from = declared?.[0].length ?? 0;
  const sample = takeSample(text, from);
  const known = declared?.[1] ?? (isOneColumnOfDecimals(sample) ? ';' : undefined);
  const delimiters = known ? [known] : new Set([usual, ...Object.keys(DELIMITERS)]);
  const readings = [...delimiters]
    .filter((delimiter, index) => index === 0 || sample.includes(delimiter))
    .map((delimiter) => readSample(sample, delimiter));
  const best = readings.reduce((a, b) => (b.fit > a.fit ? b : a));
  const rival = readings.find(
    (other) => other !== best && (best.fit > 0 ? other.fit === best.fit : other.splitsBody),
  );
  const offsetOf = (index: number) =>
    best.rows.slice(0, index).reduce((at, row) => skipLines(text, at, lineCount(row)), from);
  const { delimiter, header, rows } = best;
  const top = offsetOf(header.start);
  const isJoined = header.end - header.start > 1;
  const lines = rows.slice(header.start, header.end).reduce((sum, row) => sum + lineCount(row), 0);
  const start = isJoined ? top + lines - 1 : top;
  const whole = isJoined
    ? `${text.slice(0, top)}${'\n'.repeat(lines - 1)}${dsvFormat(delimiter).formatRow(header.names)}\n${text.slice(offsetOf(header.end))}`
    : text;
  const { line } = positionAt(text, top);
  return {
    text: whole,
    delimiter,
    start,
    title: best.first < header.start ? offsetOf(best.first) : undefined,
    joined: isJoined ? [line, line + lines - 1] : undefined,
    rival: rival?.delimiter,
    notes: findNotes(whole, delimiter, start),
    sample: rows.length > 0 ? [header.names, ...rows.slice(header.end)] : [],
  };
}

/** Where the comma is the decimal mark, a spreadsheet saves a single column with no semicolon to show it. */
function isOneColumnOfDecimals(sample: string): boolean {
  const [name = '', ...cells] = sample.split('\n').filter((line) => line.trim() !== '');
  return (
    /^[^,;\t|]*\p{L}[^,;\t|]*$/u.test(name) &&
    cells.some((cell) => cell.includes(',')) &&
    cells.every((cell) =>
      /^-?(0|[1-9]\d*|[1-9]\d{0,2}(\.\d{3})+)(,\d+)?(\s?[%\p{Sc}])?$/u.test(cell),
    )
  );
}

/** Whole lines from the start: enough to judge by, however short or long they are. */
function takeSample(text: string, from: number): string {
  const least = Math.max(skipLines(text, from, 10), skipLines(text, from + SAMPLE_LENGTH, 1));
  return text.slice(from, Math.min(least, skipLines(text, from, SAMPLE_ROWS)));
}

/** How the sample reads with one delimiter. */
function readSample(sample: string, delimiter: string) {
  const all = dsvFormat(delimiter).parseRows(sample);
  const rows = all.slice(0, firstNote(all));
  const first = Math.max(
    0,
    rows.findIndex((row) => !isBlank(row)),
  );
  const header = findHeader(rows, first);
  const width = header.names.length;
  const filled = all.filter((row) => !isBlank(row));
  const fitting = rows.slice(header.start).filter((row) => !isBlank(row) && row.length === width);
  const quotesFit = findBadQuote(sample, delimiter, 0)?.closed !== true;
  return {
    delimiter,
    rows,
    first,
    header,
    /** From 0 to 1: the share of rows that are as wide as the header. */
    fit: width > 1 && fitting.length > 0 ? fitting.length / filled.length / (quotesFit ? 1 : 4) : 0,
    /** Whether all rows after the first split evenly, as they would under a title. */
    splitsBody:
      quotesFit &&
      filled.length > 2 &&
      filled.slice(1).every((row) => row.length === filled[1]!.length && row.length > 1),
  };
}

/** The first quoted value that is never closed, or that has more text after its closing quote. */
export function findBadQuote(text: string, delimiter: string, from: number) {
  const isEdge = (at: number) => (text[at] ?? '\n') === '\n' || text[at] === delimiter;
  for (let start = text.indexOf('"', from); start !== -1;) {
    let end = start;
    if (isEdge(start - 1)) {
      end = text.indexOf('"', start + 1);
      while (end !== -1 && text[end + 1] === '"') end = text.indexOf('"', end + 2);
      if (end === -1) return { start, end: text.length, closed: false };
      if (!isEdge(end + 1)) return { start, end, closed: true };
    }
    start = text.indexOf('"', end + 1);
  }
  return undefined;
}

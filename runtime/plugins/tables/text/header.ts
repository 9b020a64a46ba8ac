// Finds a table's header, in text or in a sheet: below any title, and perhaps of several rows.
import { filledWidth, isBlank, isDate, isMeasure, isNumber, type Row } from './row.ts';

export interface Header {
  /** The index of its first row, and of the row after its last. */
  start: number;
  end: number;
  names: Row;
}

/** It is looked for this far below the title, and has at most this many rows. */
const MOST_DETAILS = 40;
const MOST_ROWS = 5;
/** This many rows tell what the columns hold. */
const BODY_ROWS = 30;

const isFilled = (cell = '') => cell.trim() !== '';
const countOf = (row: Row) => row.filter(isFilled).length;
const isWord = (cell = '') =>
  /[\p{L}%\p{Sc}]/u.test(cell) && !isNumber(cell) && !/^\W*(n\W?a|nan|null|none|x)\W*$/i.test(cell);
const isPeriod = (cell = '') => isDate(cell) || (isNumber(cell) && !isMeasure(cell));

/** `first` is the first row that is not blank. */
export function findHeader(rows: Row[], first: number): Header {
  const top = belowTitle(rows, first);
  const header = headerAt(rows, top);
  const width = usualWidth(rows);
  if (header.end - top > 1 || width < 2) return header;

  // Details such as "Account:,123" are narrower than the table, or are labelled with a colon.
  let widest = 0;
  for (let start = top + 1; start < Math.min(rows.length, top + MOST_DETAILS); start++) {
    const [above, row] = [rows[start - 1]!, rows[start]!];
    widest = Math.max(widest, isLabelled(above) ? 1 : countOf(above));
    if (widest >= width || (start > top + 1 && above.filter(isMeasure).length > 1)) break;
    if (isBlank(row) || isLabelled(row) || row.some(isMeasure) || filledWidth(row) < 2) continue;
    const lower = headerAt(rows, start);
    const count = countOf(lower.names);
    const isSetApart = isBlank(above);
    const columns = figureColumns(rows, lower.end);
    const namesFigures = columns.some((at) => isFilled(lower.names[at])) && !isDate(row[0]!);
    const standsOut = count > widest && count > width / 2 && (isSetApart || widest <= count / 2);
    if (standsOut && (namesFigures || (isSetApart && widest === 1))) return lower;
  }
  return header;
}

function isLabelled(row: Row): boolean {
  const [label = '', value = '', ...rest] = row.filter(isFilled);
  return /[:：]\s*$/.test(label) && !/[:：]\s*$/.test(value) && rest.length < 2;
}

/** The header that starts in this row, with the rows below it that hold names too. */
function headerAt(rows: Row[], start: number): Header {
  const series = firstOfSeries(rows, start);
  let end = start + 1;
  while (end - start < MOST_ROWS && goesOn(rows, start, end)) end++;
  if (end === start + 1) return { start, end: series ?? end, names: rows[start] ?? [] };
  return { start, end, names: joinNames(rows.slice(start, end), figureColumns(rows, end)) };
}

/** A time series can have rows such as "Unit" and "Ticker" between its names and its first date. */
function firstOfSeries(rows: Row[], start: number): number | undefined {
  const first = rows.findIndex(
    (row, index) => index > start && (isDate(row[0]!) || !isWord(row[0])),
  );
  const body = rows.slice(first, first + BODY_ROWS);
  const count = first - start - 1;
  if (count < 2 || body.length <= count || !body.every((row) => isDate(row[0]!))) return undefined;
  const figures = figureColumns(rows, first).slice(1);
  const isDetails = figures.length > 0 && figures.every((at) => isWord(rows[start + 1]![at]));
  return isDetails ? first : undefined;
}

/** Whether the row at `index` names the columns of numbers below it, where the row above leaves room. */
function goesOn(rows: Row[], start: number, index: number): boolean {
  const [upper, row] = [rows[index - 1]!, rows[index]];
  if (!row || row.length !== upper.length || upper.some(isMeasure) || isLabelled(upper))
    return false;
  const body = rows.slice(index + 1, index + BODY_ROWS);
  const figures = figureColumns(rows, index + 1).filter((at) => isFilled(row[at]));
  const isSpanned = (at: number) =>
    isFilled(upper[at]) ? upper[at] === upper[at - 1] : upper.slice(0, at).some(isFilled);
  // A year over years is data, unless several stand below one heading, beside an empty corner.
  const periods = figures.filter((at) => isPeriod(row[at]));
  const hasCorner = !isFilled(row[0]) || !isFilled(upper[0]);
  const areHeaded = hasCorner && periods.length > 1 && periods.some(isSpanned);
  const isOverMeasures = (at: number) =>
    !isPeriod(body[0]![at]) && body.some((below) => isMeasure(below[at] ?? ''));
  const isName = (at: number) =>
    isWord(row[at]) || (periods.includes(at) && (areHeaded || isOverMeasures(at)));
  const isData = (at: number) => !isName(at) && (isNumber(row[at]!) || isDate(row[at]!));
  if (!figures.some(isName) || figures.some(isData)) return false;

  // "Source,Census" is no heading, though the rest of its row is empty.
  const isPair = index === start + 1 && filledWidth(upper) === 2 && countOf(upper) === 2;
  if (isPair && isFilled(row[0]) && !figures.includes(1)) return false;
  const hasHeadings = row.some((cell, at) => at >= figures[0]! && isFilled(cell) && isSpanned(at));
  // A row of units has nothing below the names of labels.
  const hasUnits =
    !isFilled(row[0]) &&
    row.every((cell, at) => !isFilled(cell) || (figures.includes(at) && !isPeriod(cell))) &&
    body.slice(0, 2).filter((below) => isFilled(below[0])).length === 2;
  return hasHeadings || hasUnits;
}

/** The indexes of the columns that hold mostly numbers or dates, from this row on. */
function figureColumns(rows: Row[], from: number): number[] {
  const body = rows.slice(from, from + BODY_ROWS);
  const width = Math.max(0, ...body.map((row) => row.length));
  return Array.from({ length: width }, (_, at) => at).filter((at) => {
    const cells = body.map((row) => row[at] ?? '').filter((cell) => /[\p{L}\d]/u.test(cell));
    return cells.filter((cell) => isNumber(cell) || isDate(cell)).length * 2 > cells.length;
  });
}

/** A heading holds for the columns to its right, up to the next one in its row or in a row above. */
function joinNames(rows: Row[], figures: number[]): Row {
  let headings: string[] = [];
  return rows[0]!.map((_, at) => {
    const cells = rows.map((row) => (row[at] ?? '').replace(/\s+/g, ' ').trim().replace(/^-$/, ''));
    const level = cells.findIndex(Boolean);
    if (level === -1) return '';
    // Over labels, a heading with nothing below it is that column's own name.
    const isShared = headings.slice(level).some(Boolean) || (at > 1 && figures.includes(at - 1));
    headings = [
      ...(isShared ? headings.slice(0, level) : cells.slice(0, level)),
      ...cells.slice(level),
    ];
    return [...new Set(headings.filter(Boolean))].join(' ');
  });
}

/** The first row, unless that looks like a title and a later row stands out as a header. */
function belowTitle(rows: Row[], first: number): number {
  const width = usualWidth(rows);
  const top = rows[first];
  if (!top || width < 2) return first;
  const isNarrow = (row: Row) => row.length < width || filledWidth(row) <= 1;
  const isComment = (row: Row) => top[0]!.startsWith('#') && row[0]!.startsWith('#');
  const header = rows.findIndex((row, index) => index > first && !isNarrow(row) && !isComment(row));
  const names = rows[header];
  if (!names || names.some(isMeasure)) return first;

  const isSetApart = isBlank(rows[header - 1]!);
  const next = rows.slice(header + 1).find((row) => !isBlank(row)) ?? [];
  const isOverNumbers = next.some(isNumber);
  if (isComment(top) && isOverNumbers && !names.some(isNumber)) return header;
  if (!isNarrow(top)) {
    // A title that holds the delimiter can be as wide as the table.
    return isSetApart && isOverNumbers && !names.some(isNumber) && !names.includes('')
      ? header
      : first;
  }
  const isTitleLike = top.length >= width || /\S\s+\S/.test(top[0]!);
  return isSetApart || isOverNumbers || isTitleLike ? header : first;
}

/** The median width of the later rows, which are below any title. */
function usualWidth(rows: Row[]): number {
  const widths = rows.filter((row) => !isBlank(row)).map(filledWidth);
  const later = widths.slice(widths.length >> 1).sort((a, b) => a - b);
  return later[later.length >> 1] ?? 0;
}

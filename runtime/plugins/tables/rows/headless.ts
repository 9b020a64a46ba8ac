// Some banks and loggers write no header. Taken for one, their first record would be lost.
import { warning } from '../../../base/diagnostic.ts';
import { isDate, isMeasure, isNumber } from '../text/row.ts';
import { cellText, isMissing } from './cells.ts';
import type { Grid } from './grid.ts';
import { Series } from './series.ts';

/** This many rows tell what the columns hold. */
const BODY_ROWS = 30;

const shapeOf = (cell: string) =>
  cell
    .trim()
    .replace(/\p{L}+/gu, 'a')
    .replace(/\d+/g, '0');

/**
 * The grid with its names as a first row, if they are surely data: a date stands over each column of
 * dates, and a number over each column of numbers. A wide table has its dates over numbers.
 */
export function withHeaderAsData(grid: Grid): Grid {
  const { names, columns, rowNumbers, diagnostics } = grid;
  if (!(grid.delimiter ?? grid.sheet) || !names.some(isDate)) return grid;
  const body = columns.map((cells) =>
    Array.from({ length: BODY_ROWS }, (_, row) => cells.at(row))
      .filter((cell) => !isMissing(cell))
      .map(cellText),
  );
  const columnsOf = (test: (cell: string) => boolean) =>
    [...names.keys()].filter((at) => body[at]!.length > 0 && body[at]!.every(test));
  const isAmount = (cell: string) => isNumber(cell) && !isDate(cell);
  const dates = columnsOf(isDate);
  const numbers = columnsOf(isAmount).map((at) => names[at]!);
  // "2024-25 start" only begins as a date does.
  const isLikeBelow = (at: number) =>
    isDate(names[at]!) && body[at]!.some((cell) => shapeOf(cell) === shapeOf(names[at]!));
  if (dates.length === 0 || !dates.every(isLikeBelow)) return grid;
  if (!numbers.every((name) => isMissing(name) || isAmount(name))) return grid;
  // With no number to go by, several dates may be the days on which those below were forecast.
  if (numbers.length > 0 ? !numbers.some(isMeasure) : dates.length > 1) return grid;

  const message =
    'The first row is data, so the columns are named "Column 1" and so on. To name them, put a row of names above it.';
  const below = Array.from(rowNumbers ?? []);
  return {
    ...grid,
    names: names.map((_, at) => `Column ${at + 1}`),
    columns: columns.map((cells, at) => Series.of([names[at], ...cells.toArray()])),
    rowNumbers: [below[0]! - 1, ...below],
    diagnostics: [
      ...diagnostics.filter(({ code }) => code !== 'padded-column'),
      warning('no-header', message),
    ],
  };
}

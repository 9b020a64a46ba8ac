// Some banks and loggers write no header. Taken for one, their first record would be lost.
import { warning } from '../../../base/diagnostic.ts';
import { isDate, isMeasure, isNumber } from '../text/row.ts';
import { cellText, isMissing } from './cells.ts';
import type { Grid } from './grid.ts';
import { Series } from './series.ts';

/** This many rows tell what the columns hold. */
const BODY_ROWS = 30;

/**
 * The grid with its names as a first row, if they are surely data: a date stands over each column of
 * dates, and a number over each column of numbers. A wide table has its dates over numbers.
 */
export function withHeaderAsData(grid: Grid): Grid {
  const { names, columns, rowNumbers, diagnostics } = grid;
  if (!(grid.delimiter ?? grid.sheet) || !names.some(isDate)) return grid;
  const namesOver = (test: (cell: string) => boolean) =>
    names.filter((_, at) => {
      const cells = Array.from({ length: BODY_ROWS }, (_, row) => columns[at]!.at(row));
      const filled = cells.filter((cell) => !isMissing(cell)).map(cellText);
      return filled.length > 0 && filled.every(test);
    });
  const dates = namesOver(isDate);
  const numbers = namesOver((cell) => isNumber(cell) && !isDate(cell));
  const isNumberOrEmpty = (name: string) => isMissing(name) || (isNumber(name) && !isDate(name));
  const isData = dates.length > 0 && dates.every(isDate) && numbers.every(isNumberOrEmpty);
  if (!isData || (numbers.length > 0 && !numbers.some(isMeasure))) return grid;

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

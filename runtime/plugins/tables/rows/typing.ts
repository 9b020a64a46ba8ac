// Says what a table's cells mean. Each column is typed as a whole: if one cell does not fit, all stay text.
import { warning, type Diagnostic } from '../../../base/diagnostic.ts';
import { optionText, type RowsOptions } from '../query.ts';
import { cellText, CODE, isMissing, isNested, quoted } from './cells.ts';
import type { Grid } from './grid.ts';
import { fitsOf, type Fit } from './meaning/column.ts';
import { namesDates } from './meaning/dates.ts';
import { composeAccents, fillLabels } from './meaning/labels.ts';
import { findTotals } from './meaning/totals.ts';
import { judge, likeliest, type Draft } from './meaning/verdict.ts';
import { Series } from './series.ts';

export type ColumnType = 'number' | 'date' | 'boolean' | 'text' | 'nested';

export interface Column {
  name: string;
  type: ColumnType;
  /** A date is its milliseconds, a nested value its JSON, and an empty cell null. */
  values: Series<number | boolean | string | null>;
  /** What its cells had beside their numbers, such as % or €. */
  unit?: string;
  period?: Fit['period'];
}

/** A warning that an option would settle. */
export interface Choice {
  column: string;
  /** The code of the warning. */
  code: string;
  option: 'dates' | 'decimal';
  /** The values of the option that fit the column. */
  values: string[];
}

/** A table of many columns would else bury all other messages. */
const MOST_WARNINGS = 20;

export function typeColumns(grid: Grid, options: RowsOptions) {
  const diagnostics = checkNames(grid.names, options.text);
  const draft = (name: string, cells: Series): Draft => {
    const hasType = grid.hasSchema || grid.savedAsText?.[grid.names.indexOf(name)];
    const isText =
      !!options.text?.includes(name) || (!!hasType && !namesDates(name) && areDigits(cells));
    return { name, cells, isText, fits: isText ? [] : fitsOf(cells, name) };
  };
  let drafts = grid.columns.map((cells, at) => draft(grid.names[at]!, cells));
  let numberOf = (index: number) => grid.rowNumbers?.[index] ?? index + 1;
  const warn = (code: string, index: number, message: (row: number) => string) => {
    const row = numberOf(index);
    const place = grid.isText ? { line: row, column: 1, endLine: row + 1, endColumn: 1 } : {};
    diagnostics.push(warning(code, message(row), place));
  };

  const { found, doubtful } = findTotals(
    drafts.map((each) => ({ cells: each.cells, fit: likeliest(each, drafts, grid, options) })),
  );
  if (doubtful !== undefined)
    warn(
      'possible-total',
      doubtful,
      (row) =>
        `Row ${row} may be a total of others, but that is not sure, so it is kept as data. If it is not to be drawn, delete it or filter it out.`,
    );
  if (found.length > 0) {
    const which =
      found.length > 1
        ? `and ${found.length - 1} more sum up other rows. They are`
        : 'sums up other rows. It is';
    warn(
      'total-row',
      found[0]!,
      (row) => `Row ${row} ${which} in rows.totals, and not among the rows.`,
    );
    const totals = new Set(found);
    const all = Array.from({ length: drafts[0]!.cells.length }, (_, index) => numberOf(index));
    const numbers = all.filter((_, index) => !totals.has(index));
    numberOf = (index) => numbers[index]!;
    drafts = drafts.map(({ name, cells }) => draft(name, cells.without(totals)));
  }

  if (grid.delimiter ?? grid.sheet) {
    const merged = fillLabels(
      drafts.map(({ cells }) => cells),
      (at) => holdsLabels(drafts[at]!),
    );
    const firstGap = (at: number) => drafts[at]!.cells.findIndex((cell) => cellText(cell) === '');
    if (merged.doubtful !== undefined) {
      const { name } = drafts[merged.doubtful]!;
      warn(
        'merged-labels',
        firstGap(merged.doubtful),
        (row) =>
          `Column "${name}" is empty in row ${row}, and stays so. If the label above holds there too, fill it in.`,
      );
    }
    merged.filled.forEach((cells, at) => {
      const { name } = drafts[at]!;
      warn(
        'merged-labels',
        firstGap(at),
        (row) =>
          `Column "${name}" is empty in row ${row}. Each such row is given the label above it. To keep them empty, add ${optionText('text', name)} to the import.`,
      );
      drafts[at] = draft(name, cells);
    });
  }

  const choices: Choice[] = [];
  const typed = drafts.map((each, at) => {
    const { name, cells } = each;
    const { fit, remark, choice } = judge(each, drafts, grid, options);
    if (remark) {
      const { code, cell, problem } = remark;
      warn(
        code,
        cells.findIndex((other) => other === cell),
        (row) => `Column "${name}" has ${quoted(cell)} in row ${row}, ${problem}`,
      );
      if (choice) choices.push({ column: name, code, ...choice });
    }
    const unit = fit?.type === 'number' && (fit.unit ?? grid.units?.[at]);
    const column: Column = {
      name,
      ...(fit ? { type: fit.type, values: fit.values } : asWritten(cells, !each.isText)),
      ...(unit && { unit }),
      ...(fit?.period && { period: fit.period }),
    };
    return {
      column,
      total: totalsOf(column, fit, Series.of(found.map((index) => grid.columns[at]!.at(index)))),
    };
  });
  return {
    columns: typed.map(({ column }) => column),
    totals: typed.map(({ total }) => total),
    choices,
    diagnostics: diagnostics.slice(0, MOST_WARNINGS),
  };
}

function checkNames(names: string[], wanted: string[] = []): Diagnostic[] {
  const list = names.slice(0, 20).map(quoted).join(', ');
  return wanted
    .filter((name) => !names.includes(name))
    .map((name) =>
      warning('unknown-column', `text= names "${name}", but the columns are ${list}.`),
    );
}

/** Where a format has types, digits or words such as "true" that were saved as text were meant so. */
function areDigits(cells: Series): boolean {
  const isDigits = (cell: unknown) =>
    typeof cell === 'string' && (/^(\d+|true|false)$/i.test(cell) || isMissing(cell));
  return cells.every((cell) => cell == null || isDigits(cell)) && cells.some(isDigits);
}

/** Text, dates or years. */
function holdsLabels({ fits: [fit], isText }: Draft): boolean {
  const isYear = (value: unknown) => value === null || /^(19|20)\d\d$/.test(String(value));
  return !isText && (!fit || fit.type === 'date' || fit.values.every(isYear));
}

/** The cells of the totals, read as their column is. A label below dates stays text. */
function totalsOf(column: Column, fit: Fit | undefined, cells: Series): Column {
  const values = cells.map((cell) => (isMissing(cell) ? null : fit?.read(cell)));
  if (fit && values.every((value) => value !== undefined && value !== CODE))
    return { ...column, values: values as Column['values'] };
  return { name: column.name, ...asWritten(cells) };
}

function asWritten(cells: Series, composes = false): Pick<Column, 'type' | 'values'> {
  const textOf = (cell: unknown) => (composes ? composeAccents(cellText(cell)) : cellText(cell));
  if (!cells.entries.some(isNested))
    return { type: 'text', values: cells.map((cell) => textOf(cell) || null) };
  const values = cells.map((cell) => (cell == null ? null : JSON.stringify(cell, withoutBigints)));
  return { type: 'nested', values };
}

function withoutBigints(_key: string, value: unknown): unknown {
  if (typeof value !== 'bigint') return value;
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

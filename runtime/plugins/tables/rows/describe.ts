import type { Diagnostic } from '../../../base/diagnostic.ts';
import type { Columns } from './read-columns.ts';
import type { Choice, Column } from './typing.ts';

export interface TableDescription {
  /** There are none if one of the diagnostics is an error. */
  columns: ColumnDescription[];
  rowCount: number;
  /** The first rows, as `?rows` gives them. */
  rows: Record<string, unknown>[];
  /** The rows of totals, which are not among the others. */
  totals: Record<string, unknown>[];
  /** The warnings that an option would settle. */
  choices: Choice[];
  /** A workbook's sheets, and the one that was read. */
  sheets: string[];
  sheet?: string;
  diagnostics: Diagnostic[];
}

export interface ColumnDescription {
  name: string;
  /** A `nested` column holds lists or objects. */
  type: 'number' | 'date' | 'boolean' | 'text' | 'nested';
  /** What its cells had beside their numbers, such as `%` or `€`. */
  unit?: string;
  /** What its cells named, if its dates are the first days of those. */
  period?: 'quarter' | 'week';
  /** How many cells are `null`. */
  missing: number;
  /** How many different values the others have, counted up to 1,000. */
  distinct: number;
  /** The range of numbers or dates. */
  min?: number | Date;
  max?: number | Date;
}

const MOST_DISTINCT = 1000;

export function describe(table: Columns, mostRows: number): TableDescription {
  const { columns, totals, choices, sheets = [], sheet, diagnostics } = table;
  return {
    columns: columns.map(describeColumn),
    rowCount: columns[0]?.values.length ?? 0,
    rows: rowsOf(columns, mostRows),
    totals: rowsOf(totals, mostRows),
    choices,
    sheets,
    sheet,
    diagnostics,
  };
}

function rowsOf(columns: Column[], most: number): Record<string, unknown>[] {
  return Array.from({ length: Math.min(columns[0]?.values.length ?? 0, most) }, (_, index) =>
    Object.fromEntries(columns.map((column) => [column.name, valueAt(column, index)])),
  );
}

function valueAt({ type, values }: Column, index: number): unknown {
  const value = values.at(index);
  if (value === null) return null;
  if (type === 'date') return new Date(value as number);
  return type === 'nested' ? JSON.parse(value as string) : value;
}

function describeColumn({ name, type, unit, period, values }: Column): ColumnDescription {
  const seen = new Set<unknown>();
  let [missing, min, max] = [0, Infinity, -Infinity];
  for (let row = 0; row < values.length; row++) {
    const value = values.at(row);
    if (value === null) missing++;
    else if (seen.size < MOST_DISTINCT) seen.add(value);
    if (typeof value !== 'number') continue;
    min = Math.min(min, value);
    max = Math.max(max, value);
  }
  const range = type === 'date' ? { min: new Date(min), max: new Date(max) } : { min, max };
  return {
    name,
    type,
    ...(unit && { unit }),
    ...(period && { period }),
    missing,
    distinct: seen.size,
    ...(min <= max && range),
  };
}

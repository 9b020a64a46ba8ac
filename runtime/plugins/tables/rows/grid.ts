// What the reader of each format gives: cells by column, not yet typed.
import {
  codeOf,
  messageOf,
  vizError,
  warning,
  type Diagnostic,
  type VizError,
} from '../../../base/diagnostic.ts';
import { spanOf } from '../text/checks.ts';
import type { Series } from './series.ts';

export interface Grid {
  names: string[];
  /** Strings, numbers, bigints, booleans, Dates, lists and objects. An empty cell may be null. */
  columns: Series[];
  /** Whether the file says which columns are text. If not, a string may stand for any value. */
  hasSchema?: boolean;
  /** For each column, whether it was saved as text in a format that has no types. */
  savedAsText?: boolean[];
  /** For each column, the currency or % that the format of its numbers shows. */
  units?: (string | undefined)[];
  /** Between the values of delimited text. */
  delimiter?: string;
  /** The number by which a person finds the row at an index, if that is not its count from 1. */
  rowNumbers?: ArrayLike<number>;
  /** Whether those numbers are lines of the file. */
  isText?: boolean;
  sheets?: string[];
  sheet?: string;
  diagnostics: Diagnostic[];
}

/**
 * Text and sheets lose their blank rows as they are read. Saved in another format, those have empty
 * strings. A row of nothing but nulls is kept: such a format writes that on purpose.
 */
export function withoutBlankRows(grid: Grid): Grid {
  const { columns, rowNumbers } = grid;
  const isBlank = (cell: unknown) => typeof cell === 'string' && cell.trim() === '';
  if (columns.length < 2 || !columns.some((cells) => cells.some(isBlank))) return grid;
  const blank = new Set<number>();
  const kept: number[] = [];
  for (let row = 0; row < columns[0]!.length; row++) {
    const isEmpty = columns.every((cells) => cells.at(row) == null || isBlank(cells.at(row)));
    if (isEmpty && columns.some((cells) => isBlank(cells.at(row)))) blank.add(row);
    else kept.push(rowNumbers?.[row] ?? row + 1);
  }
  if (blank.size === 0) return grid;
  return { ...grid, columns: columns.map((cells) => cells.without(blank)), rowNumbers: kept };
}

export const MOST_CELLS = 20_000_000;

export function checkSize(rows: number, columns: number): void {
  if (rows * columns <= MOST_CELLS) return;
  throw vizError(
    'table-too-large',
    'This table has more than the limit of 20 million cells. Keep only the rows and columns that the viz needs.',
  );
}

const MOST_BYTES = 500 * 1024 * 1024;

/** `sizes` are those of the file's parts, as it declares them. */
export function checkUnpackedSize(format: string, sizes: number[]): void {
  if (sizes.reduce((sum, size) => sum + size, 0) <= MOST_BYTES) return;
  throw vizError(
    'table-too-large',
    `Unpacked, this ${format} is larger than the limit of 500 MB. Keep only the data that the viz needs.`,
  );
}

/** Runs a library's reader. Whatever it throws, the file is to blame. */
export async function readOrRefuse<Value>(
  format: string,
  read: () => Value | Promise<Value>,
): Promise<Value> {
  try {
    return await read();
  } catch (thrown) {
    if (codeOf(thrown)) throw thrown;
    throw damaged(format, messageOf(thrown));
  }
}

export function damaged(format: string, cause: string): VizError {
  return vizError(
    'damaged-table',
    `This ${format} is damaged, or cannot be read here (${cause}). Download it again, or save it as CSV.`,
  );
}

export function skippedNotes(unit: string, first: number, last: number): Diagnostic {
  const message = `The text in ${spanOf(unit, first, last)} is taken for notes and left out.`;
  return warning('footer-notes', message);
}

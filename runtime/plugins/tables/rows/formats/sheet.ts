// Finds the table in a sheet: below any title, above any notes, and wherever its first column is.
import { warning, type Diagnostic } from '../../../../base/diagnostic.ts';
import { joinedHeader, spanOf } from '../../text/checks.ts';
import { findHeader } from '../../text/header.ts';
import { SAMPLE_ROWS } from '../../text/layout.ts';
import { firstNote, TAIL_ROWS } from '../../text/notes.ts';
import { isBlank, repeatsHeader, type Row } from '../../text/row.ts';
import { cellText } from '../cells.ts';
import { skippedNotes, type Grid } from '../grid.ts';
import { Series } from '../series.ts';

/** A row that holds something. */
export interface SheetRow {
  number: number;
  cells: unknown[];
  /** By column, the currency or % that a number's format shows. */
  units?: (string | undefined)[];
}

/** Cells that are shown as one. Rows count from 1, as `number` does, and columns from 0. */
export interface Merge {
  top: number;
  bottom: number;
  left: number;
}

export function gridOfSheet(rows: SheetRow[], merges: Merge[]): Grid {
  const diagnostics: Diagnostic[] = [];
  if (rows.length === 0) diagnostics.push(warning('empty-table', 'This sheet is empty.'));
  const used = usedColumns(rows);
  const tail = asLines(rows.slice(-TAIL_ROWS), used);
  const end = rows.length - countFilled(tail.slice(firstNote(tail)));
  const top = asLines(rows.slice(0, Math.min(end, SAMPLE_ROWS)), used);
  const found = findHeader(top, 0);
  const start = countFilled(top.slice(0, found.start));
  const first = countFilled(top.slice(0, found.end));

  const header = rows[start];
  if (header && start > 0) {
    const title = spanOf('row', rows[0]!.number, rows[start - 1]!.number);
    const message = `The text in ${title} is taken for a title and left out. The header is row ${header.number}.`;
    diagnostics.push(warning('skipped-title', message));
  }
  if (first - start > 1)
    diagnostics.push(
      warning('joined-header', joinedHeader('row', header!.number, rows[first - 1]!.number)),
    );
  if (end < rows.length)
    diagnostics.push(skippedNotes('row', rows[end]!.number, rows.at(-1)!.number));

  const kept = usedColumns(rows.slice(start, end));
  const names = kept.map((at) => found.names[used.indexOf(at)] ?? '');
  const isHeader = ({ cells }: SheetRow) =>
    cells[kept[0]!] === header?.cells[kept[0]!] &&
    repeatsHeader(
      kept.map((at) => cellText(cells[at])),
      names,
    );
  const body = rows.slice(first, end);
  const repeated = body.find(isHeader);
  if (repeated) {
    const message = `Row ${repeated.number} repeats the header. All such rows are left out.`;
    diagnostics.push(warning('repeated-header', message));
  }
  const data = repeated ? body.filter((row) => !isHeader(row)) : body;
  fillMerges(data, merges, kept[0]);
  const columns = kept.map((at) => columnOf(data, at));
  return {
    names,
    columns: columns.map(({ cells }) => Series.of(cells)),
    units: columns.map(({ unit }) => unit),
    rowNumbers: data.map(({ number }) => number),
    diagnostics,
  };
}

/** A label holds for each row that it is merged over. An amount would then count several times. */
function fillMerges(rows: SheetRow[], merges: Merge[], firstColumn?: number): void {
  if (merges.length === 0) return;
  const indexes = new Map(rows.map(({ number }, index) => [number, index]));
  for (const { top, bottom, left } of merges) {
    const index = indexes.get(top);
    if (index === undefined) continue;
    const label = rows[index]!.cells[left];
    if (typeof label === 'number' && left !== firstColumn) continue;
    for (let below = index + 1; (rows[below]?.number ?? Infinity) <= bottom; below++)
      rows[below]!.cells[left] = label;
  }
}

/** Amounts in several currencies get them as text, so that they are not taken for one. */
function columnOf(rows: SheetRow[], at: number): { cells: unknown[]; unit?: string } {
  const units = new Set(rows.map((row) => row.units?.[at]).filter(Boolean));
  const isMixed = units.size - Number(units.has('%')) > 1;
  const cells = rows.map((row) => {
    const [cell = null, unit] = [row.cells[at], row.units?.[at]];
    return isMixed && unit && unit !== '%' ? `${unit} ${cell}` : cell;
  });
  const [unit] = units;
  // A currency may be on the first line only, but a few shares do not make a column one of shares.
  const isShare = ({ cells: all, units: shown }: SheetRow) =>
    typeof all[at] !== 'number' || shown?.[at];
  return {
    cells,
    unit: units.size === 1 && (unit !== '%' || rows.every(isShare)) ? unit : undefined,
  };
}

/** The indexes of the columns that hold something. */
function usedColumns(rows: SheetRow[]): number[] {
  const isUsed: boolean[] = [];
  for (const { cells } of rows) {
    for (let at = 0; at < cells.length; at++) isUsed[at] ||= cellText(cells[at]).trim() !== '';
  }
  return isUsed.flatMap((each, at) => (each ? at : []));
}

/** The rows as a CSV file would have them, with a blank one for each gap. */
function asLines(rows: SheetRow[], columns: number[]): Row[] {
  return rows.flatMap(({ number, cells }, index) => {
    const row = columns.map((at) => cellText(cells[at]));
    const isBelowGap = number - 1 > (rows[index - 1]?.number ?? Infinity);
    return isBelowGap ? [columns.map(() => ''), row] : [row];
  });
}

function countFilled(lines: Row[]): number {
  return lines.filter((line) => !isBlank(line)).length;
}

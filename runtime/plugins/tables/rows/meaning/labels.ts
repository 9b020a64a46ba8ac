// Columns of labels, as a spreadsheet leaves them.
import { cellText, plainCell } from '../cells.ts';
import { Series } from '../series.ts';

const isEmpty = (cell: unknown) => cell == null || cell === '';

/**
 * A label that was merged over several rows is saved on the first of them only. Gives the leading
 * columns with their labels filled in, and the index of a column that may be one more.
 */
export function fillLabels(columns: Series[], isLabels: (at: number) => boolean) {
  const filled: Series[] = [];
  for (let at = 0; at < columns.length - 2 && isLabels(at); at++) {
    if (isEmpty(columns[at]!.at(0)) || !columns[at]!.some(isEmpty)) break;
    const cells = columns[at]!.toArray();
    const starts = cells.flatMap((cell, row) => (isEmpty(cell) ? [] : row));
    const parentOf = (row: number) => filled.map((column) => cellText(column.at(row))).join('\n');
    const groups = new Set(starts.map((row) => `${parentOf(row)}\n${cellText(cells[row])}`));
    const inner = columns.slice(at + 1).find((each) => !each.some(isEmpty));
    const isNested = cells.every(
      (cell, row) => at === 0 || !isEmpty(cell) || isEmpty(columns[at - 1]!.at(row)),
    );
    if (starts.length < 2 || groups.size < starts.length || !inner || !isNested) break;

    // Below each label the same ones come again, or at least most labels have rows below them.
    const sizes = starts.map((start, index) => (starts[index + 1] ?? cells.length) - start);
    const repeat =
      starts.every((row) => inner.at(row) === inner.at(0)) && inner.at(1) !== inner.at(0);
    const areGroups = repeat || sizes.filter((size) => size > 1).length >= sizes.length * 0.75;
    if (!areGroups || !isLabels(columns.indexOf(inner)))
      return { filled, doubtful: starts.length * 4 <= cells.length * 3 ? at : undefined };
    let label: unknown;
    filled.push(Series.of(cells.map((cell) => (isEmpty(cell) ? label : (label = cell)))));
  }
  return { filled };
}

const SEPARATE_MARK = /[\u0300-\u036f]|[\u1160-\u11ff]|[\u3099\u309a]/;

/** macOS saves ü as u and a mark, which is not equal to the ü that code has. */
export function composeAccents(text: string): string {
  return SEPARATE_MARK.test(text) ? text.normalize() : text;
}

/** A column with more different labels than this is not one of categories. */
const MOST_LABELS = 300;

/** Two labels that a person takes for one, and a chart for two: "North" and "north ". */
export function findTwins(cells: Series): [usual: string, other: string] | undefined {
  const labels = new Set<unknown>();
  if (cells.findIndex((cell) => labels.add(cell).size > MOST_LABELS) !== -1) return undefined;
  const seen = new Map<string, string>();
  for (const label of labels) {
    if (typeof label !== 'string' || !/\p{L}{3}/u.test(label)) continue;
    const key = plainCell(label).normalize().toLowerCase().replace(/\.$/, '');
    const twin = seen.get(key);
    if (twin !== undefined && twin.normalize() !== label.normalize()) return [twin, label];
    seen.set(key, label);
  }
  return undefined;
}

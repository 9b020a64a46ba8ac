import type { Column, Key } from './column.ts';
import { numberOf } from './dates.ts';

/** Compares a column's values as a reader expects: "Item 2" before "Item 10", and empty ones last. */
export function comparing(column: Column, locale: string): (a: Key, b: Key) => number {
  const { compare } = new Intl.Collator(locale, { numeric: true });
  return (a, b) => {
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    return column.kind === 'label' ? compare(`${a}`, `${b}`) : numberOf(a) - numberOf(b);
  };
}

/** The numbers of all rows, by their values in a column. Empty cells come last either way. */
export function sortedRows(column: Column, isDescending: boolean, locale: string): Uint32Array {
  const values = column.kind === 'label' ? ranksOf(column, locale) : column.numbers().values;
  const sign = isDescending ? -1 : 1;
  const isEmpty = (row: number) => Number(Number.isNaN(values[row]));
  return Uint32Array.from({ length: column.cells.length }, (_, row) => row).sort(
    (a, b) => sign * (values[a]! - values[b]!) || isEmpty(a) - isEmpty(b) || a - b,
  );
}

function ranksOf(column: Column, locale: string): Float64Array {
  const { codes, keys } = column.coded();
  const compare = comparing(column, locale);
  const ranks = new Float64Array(keys.length);
  const inOrder = [...keys.keys()].sort((a, b) => compare(keys[a]!, keys[b]!));
  for (const [rank, code] of inOrder.entries()) ranks[code] = keys[code] === null ? NaN : rank;
  return Float64Array.from(codes, (code) => ranks[code]!);
}

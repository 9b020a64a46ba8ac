import { getOrMake } from '../../../../base/memo.ts';
import type { Column, Key } from './column.ts';
import { numberOf } from './dates.ts';
import { inTimeOrder } from './timeline.ts';

/** Compares a column's values as a reader expects: "Item 2" before "Item 10", March before April, and empty ones last. */
export function comparing(column: Column, locale: string): (a: Key, b: Key) => number {
  const { compare } = new Intl.Collator(locale, { numeric: true });
  const places = column.kind === 'label' ? placesInTime(column, locale) : undefined;
  return (a, b) => {
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    if (places) return places.get(`${a}`)! - places.get(`${b}`)!;
    return column.kind === 'label' ? compare(`${a}`, `${b}`) : numberOf(a) - numberOf(b);
  };
}

const knownPlaces = new WeakMap<Column, Map<string, Map<string, number> | undefined>>();

/** By label, if they all name times. */
function placesInTime(column: Column, locale: string): Map<string, number> | undefined {
  const known = getOrMake(knownPlaces, column, () => new Map());
  if (!known.has(locale)) {
    const labels = column.coded().keys.flatMap((key) => (key === null ? [] : `${key}`));
    const ordered = inTimeOrder(labels, locale);
    known.set(locale, ordered && new Map(ordered.map((label, place) => [label, place])));
  }
  return known.get(locale);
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

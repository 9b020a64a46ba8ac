// One column's filter: reading it from a state, writing it there, and finding the rows that pass.
import type { Column, Key } from './column.ts';
import { dateText, endOf, endText, numberOf } from './dates.ts';

/** Both ends are in it. An open end is infinite. */
export type Range = [number, number];

export type Filter = { values: Key[]; range?: undefined } | { range: Range; values?: undefined };

/** Anyone can write an address, so what makes no sense for the column is no filter. */
export function readFilter(written: unknown, column: Column): Filter | undefined {
  const { values, range } = Object(written) as Record<string, unknown>;
  if (Array.isArray(values) && values.length > 0)
    return { values: values.map((value) => column.keyOf(value)) };
  if (!Array.isArray(range) || column.kind === 'label') return undefined;
  if (column.kind === 'number' && range.some((end) => typeof end === 'string')) return undefined;
  const low = range[0] == null ? -Infinity : numberOf(range[0]);
  const high = range[1] == null ? Infinity : endOf(range[1]);
  const isTime = (end: number) => !Number.isFinite(end) || !Number.isNaN(new Date(end).getTime());
  if (column.kind === 'date' && ![low, high].every(isTime)) return undefined;
  return low <= high && [low, high].some(Number.isFinite) ? { range: [low, high] } : undefined;
}

/** As plain JSON. */
export function writeFilter({ values, range }: Filter, { kind }: Column): object {
  if (values) return { values };
  const write = (end: number, asText: (time: number) => string) =>
    !Number.isFinite(end) ? null : kind === 'date' ? asText(end) : end;
  return { range: [write(range[0], dateText), write(range[1], endText)] };
}

export function toggled(filter: Filter | undefined, key: Key): Filter | undefined {
  const old = filter?.values ?? [];
  const values = old.includes(key) ? old.filter((each) => each !== key) : [...old, key];
  return values.length > 0 ? { values } : undefined;
}

export function passes({ values, range }: Filter, key: Key): boolean {
  return values ? values.includes(key) : numberOf(key) >= range[0] && numberOf(key) <= range[1];
}

/** Sets `mask` to 0 at each row that does not pass. */
export function narrow(mask: Uint8Array, filter: Filter, column: Column): void {
  if (filter.values) {
    const { codes, keys } = column.coded();
    const wanted = new Set(filter.values);
    const isWanted = Uint8Array.from(keys, (key) => Number(wanted.has(key)));
    for (let row = 0; row < mask.length; row++) mask[row]! &= isWanted[codes[row]!]!;
  } else {
    const { values, unit } = column.numbers();
    const [low, high] = [filter.range[0] / unit, filter.range[1] / unit];
    // With no branch, which the processor would guess wrong for half of the rows.
    for (let row = 0; row < mask.length; row++)
      mask[row]! &= +(values[row]! >= low) & +(values[row]! <= high);
  }
}

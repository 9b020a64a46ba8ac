// The rows that pass some filters, and what they add up to.
import { getOrMake } from '../../../../base/memo.ts';
import type { Column } from './column.ts';
import { narrow, type Filter } from './filter.ts';

export const SUMMARIES = ['sum', 'mean', 'min', 'max'] as const;

export interface Measure {
  summary: (typeof SUMMARIES)[number];
  column: Column;
}

/** Puts each row in one of `size` groups. A row whose code is `size` is in none. */
export interface Grouping {
  codes: ArrayLike<number>;
  size: number;
}

export interface Total {
  /** Of rows. */
  count: number;
  /** Empty cells are passed over. The sum of none is 0, and any other summary of none is NaN. */
  value: number;
}

/** The numbers of some rows, in blocks. A block is good until the next is asked for. */
export type Selection = Iterable<Int32Array>;

// Room for one selection at a time, so that a drag makes no garbage.
const block = new Int32Array(16_384);
let room = new Uint8Array();

export function* select(length: number, filters: [Column, Filter][]): Selection {
  if (room.length < length) room = new Uint8Array(length);
  const mask = room.subarray(0, length).fill(1);
  for (const [column, filter] of filters) narrow(mask, filter, column);
  for (let start = 0; start < length; start += block.length)
    yield blockOf(mask, start, Math.min(length, start + block.length));
}

function blockOf(mask: Uint8Array, start: number, end: number): Int32Array {
  let count = 0;
  for (let row = start; row < end; row++) {
    block[count] = row;
    count += mask[row]!;
  }
  return block.subarray(0, count);
}

export function isEmpty(selection: Selection): boolean {
  for (const rows of selection) if (rows.length > 0) return false;
  return true;
}

/** For each measure its summary of all the rows, in one pass. With no measure, it is their count. */
export function overall(selection: Selection, measures: (Measure | undefined)[]): number[] {
  const all = measures.map((measure) => measure && new Summaries(measure, 1));
  let count = 0;
  for (const rows of selection) {
    count += rows.length;
    for (const summaries of all) summaries?.add(rows);
  }
  return all.map((summaries) => (summaries ? summaries.of(0).value : count));
}

/** One total for each group. With no measure, its value is the count. */
export function totals(
  selection: Selection,
  { codes, size }: Grouping,
  measure?: Measure,
): Total[] {
  if (measure) {
    const summaries = new Summaries(measure, size + 1);
    for (const rows of selection) summaries.add(rows, codes);
    return Array.from({ length: size }, (_, code) => summaries.of(code));
  }
  const counts = new Uint32Array(size + 1);
  for (const rows of selection) tally(rows, codes, counts);
  return Array.from(counts.subarray(0, size), (count) => ({ count, value: count }));
}

function tally(rows: Int32Array, codes: Grouping['codes'], counts: Uint32Array): void {
  for (let at = 0; at < rows.length; at++) counts[codes[rows[at]!]!]!++;
}

const wholeTotals = new WeakMap<object, Map<string, number>>();

/** Under only the filters that are always on. It is the same while a brush moves. */
export function wholeTotal(
  table: { length: number },
  filters: [Column, Filter][],
  measure: Measure | undefined,
): number {
  const known = getOrMake(wholeTotals, table, () => new Map());
  const named = filters.map(([{ name }, filter]) => [name, filter]);
  const question = JSON.stringify([measure?.summary, measure?.column.name, named]);
  return getOrMake(known, question, () => overall(select(table.length, filters), [measure])[0]!);
}

/** One summary for each group, as rows are added. */
class Summaries {
  readonly #results: Float64Array;
  /** Of the rows that have a value, and of those that have none. */
  readonly #counts: Uint32Array;
  readonly #gaps: Uint32Array;

  constructor(
    readonly measure: Measure,
    size: number,
  ) {
    this.#results = new Float64Array(size);
    this.#counts = new Uint32Array(size);
    this.#gaps = new Uint32Array(size);
  }

  add(rows: Int32Array, codes?: Grouping['codes']): void {
    const { summary, column } = this.measure;
    const { values } = column.numbers();
    const results = this.#results;
    const counts = this.#counts;
    const adds = summary === 'sum' || summary === 'mean';
    const pick = summary === 'min' ? Math.min : Math.max;
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at]!;
      const value = values[row]!;
      const code = codes ? codes[row]! : 0;
      if (Number.isNaN(value)) {
        this.#gaps[code]!++;
        continue;
      }
      if (adds) results[code]! += value;
      else results[code] = counts[code] ? pick(results[code]!, value) : value;
      counts[code]!++;
    }
  }

  of(code: number): Total {
    const { summary, column } = this.measure;
    const [result, count] = [this.#results[code]!, this.#counts[code]!];
    const value = (summary === 'mean' ? result / count : result) * column.numbers().unit;
    return { count: count + this.#gaps[code]!, value: summary === 'sum' || count ? value : NaN };
  }
}

/** Multiples of the golden ratio are spread more evenly than random numbers. */
const rank = (row: number) => Math.imul(row, 0x9e3779b1) >>> 0;
const byRank = (a: number, b: number) => rank(a) - rank(b);

/** At most so many, from all over the table. A row that is taken stays so while others leave. */
export function sample(selection: Selection, most: number): { rows: number[]; of: number } {
  let [taken, limit, count] = [[] as number[], Infinity, 0];
  for (const rows of selection) {
    count += rows.length;
    for (let at = 0; at < rows.length; at++) if (rank(rows[at]!) < limit) taken.push(rows[at]!);
    if (taken.length <= 2 * most) continue;
    limit = rank(taken.sort(byRank)[Math.floor(most)]!);
    taken = taken.slice(0, most);
  }
  if (count > most) taken = taken.sort(byRank).slice(0, most);
  return { rows: taken.sort((a, b) => a - b), of: count };
}

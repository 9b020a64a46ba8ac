import { dateText, DAY, numberOf } from './dates.ts';
import { lazyValue } from './lazy-value.ts';

/** A value as a state holds it: plain JSON, with a date as ISO text. */
export type Key = string | number | boolean | null;

/** Where a column's values come from: an Arrow column, or the rows of an array. */
export interface Cells {
  length: number;
  at(row: number): unknown;
  nullCount?: number;
  data?: readonly { values?: unknown; dictionary?: Iterable<unknown> }[];
}

/** More decimals than these count as any number of them. */
const MOST_DECIMALS = 3;

/** One column, as typed arrays that are quick to go through. Those of Arrow are not copied. */
export class Column {
  /** Undefined if it is empty. */
  readonly kind: 'number' | 'date' | 'label' | undefined;

  constructor(
    readonly name: string,
    readonly cells: Cells,
  ) {
    for (let row = 0; row < cells.length && !this.kind; row++) this.kind = kindOf(cells.at(row));
  }

  /** Arrow's own buffers, if they hold all there is to know. */
  get #batch() {
    const { data, nullCount } = this.cells;
    return data?.length === 1 && nullCount === 0 ? data[0] : undefined;
  }

  /** A row's number or time is `values[row] * unit`, and NaN if it has none. */
  readonly numbers = lazyValue((): { values: ArrayLike<number>; unit: number } => {
    const { values: own, dictionary } = this.#batch ?? {};
    if (this.kind === 'number' && own instanceof Float64Array) return { values: own, unit: 1 };
    if (this.kind === 'date' && own instanceof Int32Array && !dictionary)
      return { values: own, unit: DAY };
    const values = new Float64Array(this.cells.length);
    for (let row = 0; row < values.length; row++) {
      const cell = this.cells.at(row);
      values[row] = typeof cell === 'string' ? NaN : numberOf(cell);
    }
    return { values, unit: 1 };
  });

  /** A row's value is `keys[codes[row]]`. */
  readonly coded = lazyValue((): { codes: ArrayLike<number>; keys: Key[] } => {
    const { values, dictionary } = this.#batch ?? {};
    if (dictionary) {
      const keys = Array.from(dictionary, (cell) => this.keyOf(cell));
      if (new Set(keys).size === keys.length) return { codes: values as Int32Array, keys };
    }
    const codeOf = new Map<Key, number>();
    const codes = new Uint32Array(this.cells.length);
    for (let row = 0; row < codes.length; row++) {
      const key = this.keyOf(this.cells.at(row));
      if (!codeOf.has(key)) codeOf.set(key, codeOf.size);
      codes[row] = codeOf.get(key)!;
    }
    return { codes: codeOf.size <= 256 ? new Uint8Array(codes) : codes, keys: [...codeOf.keys()] };
  });

  /** The value that the most rows have. */
  readonly commonest = lazyValue((): { key: Key } => {
    const { codes, keys } = this.coded();
    const counts = new Uint32Array(keys.length);
    for (let row = 0; row < this.cells.length; row++) counts[codes[row]!]!++;
    const most = counts.reduce((a, b) => Math.max(a, b), 0);
    return { key: keys[counts.indexOf(most)] ?? null };
  });

  /** The least and the greatest. The first is the greater if there are none. */
  readonly extent = lazyValue((): [number, number] => {
    const { values, unit } = this.numbers();
    let [min, max] = [Infinity, -Infinity];
    for (let row = 0; row < this.cells.length; row++) {
      const value = values[row]!;
      if (value < min && value > -Infinity) min = value;
      if (value > max && value < Infinity) max = value;
    }
    return [min * unit, max * unit];
  });

  /** How many decimals its numbers have. Dates count in days, so 0 means that none has a time. */
  readonly decimals = lazyValue((): number => {
    const { values, unit } = this.numbers();
    const per = this.kind === 'date' ? DAY / unit : 1;
    let [decimals, scale] = [0, 1];
    for (let row = 0; row < this.cells.length; row++) {
      const value = values[row]! / per;
      while (Math.abs(Math.round(value * scale) / scale - value) > 0) {
        if (++decimals > MOST_DECIMALS) return Infinity;
        scale *= 10;
      }
    }
    return decimals;
  });

  keyOf(value: unknown): Key {
    if (!kindOf(value)) return null;
    if (this.kind === 'date' || value instanceof Date) {
      const time = new Date(numberOf(value)).getTime();
      if (!Number.isNaN(time)) return dateText(time);
    }
    if (typeof value === 'object') return JSON.stringify(value);
    return typeof value === 'bigint' ? Number(value) : (value as Key);
  }
}

function kindOf(cell: unknown): Column['kind'] {
  if (cell == null || cell === '' || Number.isNaN(cell)) return undefined;
  if (cell instanceof Date) return 'date';
  return typeof cell === 'number' || typeof cell === 'bigint' ? 'number' : 'label';
}

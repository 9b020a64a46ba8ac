// The code of a `?rows` module. These functions run in the viz, and get there as their own source,
// so each may use nothing but its arguments and globals.
import type { Scope } from '../../../build/hold-events.ts';

/** Where the buffers of one column start in the Arrow bytes. */
export interface Buffers {
  kind: 'numbers' | 'days' | 'times' | 'flags' | 'texts' | 'words';
  length: number;
  values: number;
  /** Is there if some values are null. */
  validity?: number;
  /** Of texts. */
  offsets?: number;
  /** Of words: the texts that the values are indexes into, and the bytes in one index. */
  words?: Buffers;
  width?: number;
}

type Row = Record<string, unknown>;

/** Gives the plain value in a row: a date is its milliseconds, and a nested value its JSON. */
type Read = (row: number) => unknown;

/** Says whether a slice of the rows, or only the first `most` of it, is still as it was made. */
export type Check = (most?: number) => boolean;

/** The shape of a table's rows, as code. That is many times quicker than a loop over their keys. */
interface Shape {
  rowAt(index: number): Row;
  isRowAt(row: Row, index: number): boolean;
}

export function columnReader(bytes: Uint8Array, column: Buffers): Read {
  const { buffer, byteOffset } = bytes;
  const isSet = (bits: number, row: number) => (bytes[bits + (row >> 3)]! & (1 << (row & 7))) !== 0;

  /** Decodes many at once, and keeps them: they are the strings that the rows hold. */
  function textReader({ length, values, offsets }: Buffers): Read {
    const ends = new Int32Array(buffer, byteOffset + offsets!, length + 1);
    const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
    const decode = (from: number, to: number) =>
      decoder.decode(bytes.subarray(values + ends[from]!, values + ends[to]!));
    const texts: string[] = [];
    function decodeMore(): void {
      const [from, to] = [texts.length, Math.min(length, texts.length + 4096)];
      const [all, start] = [decode(from, to), ends[from]!];
      const isAscii = all.length === ends[to]! - start;
      for (let at = from; at < to; at++)
        texts.push(
          isAscii ? all.slice(ends[at]! - start, ends[at + 1]! - start) : decode(at, at + 1),
        );
    }
    return (row) => {
      while (row >= texts.length) decodeMore();
      return texts[row];
    };
  }

  function valueReader({ kind, length, values, words, width }: Buffers): Read {
    const start = byteOffset + values;
    switch (kind) {
      case 'numbers': {
        const numbers = new Float64Array(buffer, start, length);
        // As an integer, a number lies in its row, and needs no memory of its own.
        return (row) => ((numbers[row]! | 0) === numbers[row] ? numbers[row] | 0 : numbers[row]);
      }
      case 'days': {
        const days = new Int32Array(buffer, start, length);
        return (row) => days[row]! * 86_400_000;
      }
      case 'times': {
        const halves = new Int32Array(buffer, start, length * 2);
        return (row) => halves[row * 2 + 1]! * 2 ** 32 + (halves[row * 2]! >>> 0);
      }
      case 'flags':
        return (row) => isSet(values, row);
      case 'texts':
        return textReader(column);
      case 'words': {
        const indexes = new (width === 1 ? Int8Array : Int16Array)(buffer as never, start, length);
        const wordAt = textReader(words!);
        const list = Array.from({ length: words!.length }, (_, index) => wordAt(index));
        return (row) => list[indexes[row]!];
      }
    }
  }

  const [read, { validity }] = [valueReader(column), column];
  return validity === undefined ? read : (row) => (isSet(validity, row) ? read(row) : null);
}

/**
 * Makes an empty table, and the functions that each add a batch of rows to it. By the `snapshot`,
 * the frame tells whether the viz has changed them.
 */
export function startTable(
  names: string[],
  { length, step }: { length: number; step: number },
  { rowAt, isRowAt }: Shape,
  totals: Row[],
) {
  const rows = Object.assign(Array<Row>(length), { columns: [...names], totals });
  Object.defineProperty(rows, 'totals', { enumerable: false });
  const outline = () => JSON.stringify([rows.columns, rows.totals]);
  const firstOutline = outline();

  function isIntact(start: number, end: number): boolean {
    for (let index = start; index < end; index++) {
      const row = rows[index]!;
      let keys = 0;
      for (const _ in row) keys++;
      if (keys !== names.length || !isRowAt(row, index)) return false;
    }
    return true;
  }

  function add(start: number, end: number): void {
    for (let index = start; index < end; index++) rows[index] = rowAt(index);
  }

  const checks: Check[] = [() => rows.length === length && outline() === firstOutline];
  const batches: (() => void)[] = [];
  for (let start = 0; start < length; start += step) {
    const end = Math.min(length, start + step);
    batches.push(() => add(start, end));
    checks.push((most = step) => isIntact(start, Math.min(end, start + most)));
  }

  const snapshot = checks.map((check): Check => (most) => {
    try {
      return check(most);
    } catch {
      // A date has become something else, or a list has been made to hold itself.
      return false;
    }
  });
  return { rows, snapshot, batches };
}

/** Adds the batches with breaks in between, in which the page can paint and answer. */
export async function addInTurns(batches: (() => void)[], scope: Scope): Promise<void> {
  // A timer would be held back in a hidden tab.
  const { port1, port2 } = new scope.MessageChannel();
  for (let next = 0; next < batches.length;) {
    await new Promise((resolve) => {
      port1.onmessage = resolve;
      port2.postMessage(null);
    });
    const end = Date.now() + 20;
    do batches[next++]!();
    while (next < batches.length && Date.now() < end);
  }
  port1.onmessage = null;
}

// Makes the cells of delimited text. To keep millions of strings costs more than to cut and type them,
// so a plain number becomes one at once, and cells that are alike share an entry.
import type { Cutter } from '../../text/cutter.ts';
import { isMissing, SHORT_DECIMAL } from '../cells.ts';
import { NUMBER, Series } from '../series.ts';

const MINUS = 45;
const POINT = 46;
const ZERO = 48;
/** A number with up to this many digits is exact, and can be written again as it was. */
const MOST_DIGITS = 15;
const POWERS = Array.from({ length: MOST_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** The hash table of a column has at most this many slots, and starts over when it is half full. */
const MOST_SLOTS = 2 ** 16;

/** The strings of a column. A piece of the text is looked up by its codes, so it is cut only once. */
class Words {
  readonly list: string[] = [];
  /** For each slot, where its word starts and ends in the text, and its index. Empty if that end is 0. */
  readonly #slots: Int32Array;
  readonly #mask: number;
  #filled = 0;

  constructor(mostRows: number) {
    const size = Math.min(MOST_SLOTS, 2 ** Math.floor(Math.log2(mostRows / 4 + 16)));
    this.#slots = new Int32Array(size * 3);
    this.#mask = size - 1;
  }

  /** The index of a piece of the text, which is added if it is new. */
  indexOf({ text, codes }: Cutter, start: number, end: number): number {
    const slots = this.#slots;
    let hash = 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash + codes[at]!, 0x9e3779b1);
    let slot = (hash >>> 16) & this.#mask;
    for (; slots[slot * 3 + 1] !== 0; slot = (slot + 1) & this.#mask) {
      const shift = slots[slot * 3]! - start;
      if (slots[slot * 3 + 1]! - shift !== end) continue;
      let at = start;
      while (at < end && codes[at] === codes[at + shift]) at++;
      if (at === end) return slots[slot * 3 + 2]!;
    }
    if (++this.#filled * 2 > this.#mask) {
      slots.fill(0);
      this.#filled = 0;
    }
    slots[slot * 3] = start;
    slots[slot * 3 + 1] = end;
    return (slots[slot * 3 + 2] = this.add(text.slice(start, end)));
  }

  add(word: string): number {
    return this.list.push(word) - 1;
  }
}

export class TextCells {
  readonly #words: Words;
  readonly #indexes: Int32Array;
  readonly #numbers: Float64Array;
  #length = 0;
  /** For each cell that was read as a decimal, how many places it was written with. */
  readonly #places: Uint8Array;
  /** A row whose number can only have a decimal point, as 12.5 has and 1.250 need not. */
  #proof: number | undefined;
  #readsDecimals: boolean;

  /** @param staysText whether the column is known to be wanted as it is written */
  constructor(mostRows: number, staysText: boolean) {
    this.#words = new Words(mostRows);
    this.#indexes = new Int32Array(mostRows);
    this.#numbers = new Float64Array(mostRows);
    this.#places = new Uint8Array(mostRows);
    this.#readsDecimals = !staysText;
  }

  /** Adds the cell at an index of the row that was cut last. */
  addCut(cutter: Cutter, index: number): void {
    const start = cutter.bounds[index * 2]!;
    const end = cutter.bounds[index * 2 + 1]!;
    if (this.#readNumber(cutter.codes, start, end)) this.#indexes[this.#length++] = NUMBER;
    else this.#addWord(this.#words.indexOf(cutter, start, end));
  }

  add(cell: string): void {
    this.#addWord(this.#words.add(cell));
  }

  /**
   * Short integers may be numbers. So are decimals, if the column has nothing else and leaves no doubt of
   * its mark. One of them stays text, as the evidence of that.
   */
  finish(): Series {
    if (this.#proof === undefined) this.#restoreDecimals();
    else this.#restore(this.#proof);
    const indexes = this.#indexes.subarray(0, this.#length);
    const numbers = indexes.includes(NUMBER) ? this.#numbers.subarray(0, this.#length) : undefined;
    return new Series(this.#words.list, indexes, numbers);
  }

  #addWord(index: number): void {
    if (this.#readsDecimals && !mayBeAmongDecimals(this.#words.list[index]!))
      this.#restoreDecimals();
    this.#indexes[this.#length++] = index;
  }

  /** Says whether the cell is a plain number. If so, it is now that of the next row. */
  #readNumber(codes: Cutter['codes'], start: number, end: number): boolean {
    if (start === end) return false;
    const first = codes[start]! === MINUS ? start + 1 : start;
    let digits = 0;
    let point = end;
    for (let at = first; at < end; at++) {
      const code = codes[at]!;
      if (code >= ZERO && code <= ZERO + 9) digits = digits * 10 + (code - ZERO);
      else if (code === POINT && point === end && this.#readsDecimals) point = at;
      else return false;
    }
    const whole = point - first;
    const places = point === end ? 0 : end - point - 1;
    if (whole === 0 || point === end - 1 || whole + places > MOST_DIGITS) return false;
    const startsWithZero = codes[first]! === ZERO;
    if ((startsWithZero && whole > 1) || (digits === 0 && first > start)) return false;

    const row = this.#length;
    // Both are exact, so the quotient is the nearest number, as `Number` would give it.
    this.#numbers[row] = (first > start ? -digits : digits) / POWERS[places]!;
    if (places === 0) return true;
    this.#places[row] = places;
    if (places !== 3 || whole > 3 || startsWithZero) this.#proof ??= row;
    return true;
  }

  #restoreDecimals(): void {
    for (let row = 0; this.#readsDecimals && row < this.#length; row++) this.#restore(row);
    this.#readsDecimals = false;
    this.#proof = undefined;
  }

  #restore(row: number): void {
    const places = this.#places[row];
    if (places) this.#indexes[row] = this.#words.add(this.#numbers[row]!.toFixed(places));
  }
}

function mayBeAmongDecimals(cell: string): boolean {
  return cell === '' || SHORT_DECIMAL.test(cell) || isMissing(cell);
}

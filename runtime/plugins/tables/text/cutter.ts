import type { Row } from './row.ts';

const NEWLINE = 10;
const QUOTE = 34;

/**
 * Finds the cells of delimited text, row by row, and makes no strings of them. A parser spends most of
 * its time on those, and a large table needs few. It stops at a quote that is out of place.
 */
export class Cutter {
  /** Where the next row starts. */
  next = 0;
  /** Of the row that was cut last: how many cells it has, and how many lines it takes up. */
  width = 0;
  lines = 0;
  /** Whether it has a quote that is written twice, so that a cell is not simply a piece of the text. */
  hasEscapes = false;
  /** The start and the end of each of its cells, inside any quotes. */
  readonly bounds: number[] = [];

  readonly text: string;
  /** The text's character codes. An array gives them several times as fast as a string. */
  readonly codes: Uint8Array | Uint16Array;
  readonly #delimiter: number;

  /** @param ascii the text's bytes, if it is all ASCII */
  constructor(text: string, delimiter: string, ascii?: Uint8Array) {
    this.text = text;
    this.codes = ascii ?? codesOf(text);
    this.#delimiter = delimiter.charCodeAt(0);
  }

  /** Cuts the next row, and says whether there was one that it could. */
  cut(): boolean {
    const { codes, bounds } = this;
    const { length } = codes;
    const delimiter = this.#delimiter;
    let at = this.next;
    if (at >= length) return false;
    this.lines = 1;
    this.hasEscapes = false;
    for (let count = 0; ; at++) {
      let code = at < length ? codes[at] : NEWLINE;
      if (code === QUOTE) {
        bounds[count++] = at + 1;
        at = bounds[count++] = this.#closingQuote(at + 1);
        code = ++at < length ? codes[at] : NEWLINE;
        if (at > length || (code !== NEWLINE && code !== delimiter)) return false;
      } else {
        bounds[count++] = at;
        while (code !== delimiter && code !== NEWLINE) code = ++at < length ? codes[at] : NEWLINE;
        bounds[count++] = at;
      }
      if (code !== NEWLINE) continue;
      this.width = count / 2;
      this.next = at + 1;
      return true;
    }
  }

  /** The row that was cut last, as strings. */
  row(): Row {
    const { text, bounds } = this;
    const row: Row = [];
    for (let at = 0; at < this.width * 2; at += 2) {
      const start = bounds[at]!;
      const cell = text.slice(start, bounds[at + 1]);
      row.push(this.hasEscapes && text[start - 1] === '"' ? cell.replaceAll('""', '"') : cell);
    }
    return row;
  }

  /** The text's length, if there is none. */
  #closingQuote(from: number): number {
    const { codes } = this;
    for (let at = from; at < codes.length; at++) {
      const code = codes[at];
      if (code === NEWLINE) this.lines++;
      if (code !== QUOTE) continue;
      if (codes[at + 1] !== QUOTE) return at;
      this.hasEscapes = true;
      at++;
    }
    return codes.length;
  }
}

/** Undefined unless the text is all ASCII. In Chromium, `encode` would take several times as long. */
export function asciiBytes(text: string): Uint8Array | undefined {
  if (/\P{ASCII}/u.test(text.slice(0, 100_000))) return undefined;
  const bytes = new Uint8Array(text.length);
  return new TextEncoder().encodeInto(text, bytes).read === text.length ? bytes : undefined;
}

function codesOf(text: string): Uint16Array {
  const codes = new Uint16Array(text.length);
  for (let at = 0; at < codes.length; at++) codes[at] = text.charCodeAt(at);
  return codes;
}

import { error, rangeAt, warning, type Diagnostic } from '../../../base/diagnostic.ts';
import { DELIMITERS, findBadQuote, skipLines, type Layout } from './layout.ts';
import { lineCount, repeatsHeader } from './row.ts';

const DECIMAL_COMMA = /^\s*[-+−]?(\d+|\d{1,3}([.\s]\d{3})+),\d+\s*$/;
/** Between commas or tabs, such a number more likely has its thousands grouped. */
const THOUSANDS = /^\s*[-+−]?[1-9]\d{0,2},\d{3}\s*$/;

/**
 * What other encodings look like when read as Windows-1252: UTF-8 gives "Ã©", and Cyrillic or
 * East Asian code pages give runs of accented letters and signs that no Western word has.
 * ISO-2022 passes for ASCII, but for its escapes.
 */
// oxlint-disable-next-line no-control-regex
const GARBLED = /\x1b\$[@B)]|[ÂÃ][\xa0-\xbf]|â€|[\xa1-\xffŒœŠšŽžŸƒ†‡ˆ‰‹›˜]{5}|(?:[ƒ‚].){3}|\ufffd/;

/** Reports what could make a table's rows differ from what its author sees, each kind once. */
export class TableChecks {
  readonly diagnostics: Diagnostic[] = [];
  readonly #text: string;
  readonly #path: string;
  readonly #layout: Layout;
  readonly #reported = new Set<string>();
  #columns: string[] = [];
  /** How many lines below the header the notes start. */
  #notesLine = Infinity;

  constructor(text: string, path: string, layout: Layout, isAscii: boolean) {
    this.#text = text;
    this.#path = path;
    this.#layout = layout;
    if (text === '') this.#warn('empty-table', 0, 'This file is empty.');
    this.#checkLayout();
    this.#checkNotes();
    this.#checkDecimals();
    this.#checkQuotes();
    if (!isAscii || text.includes('\x1b')) this.#checkEncoding();
  }

  header(columns: string[]): void {
    this.#columns = columns;
    const seen = new Set<string>();
    const twice = columns.find((name) => seen.size === seen.add(name).size);
    if (twice !== undefined) {
      const which = twice === '' ? 'have no name' : `are named "${twice}"`;
      this.#warn('duplicate-column', 0, `Two columns ${which}, so rows hold only the later one.`);
    }
    const padded = columns.find((name) => name !== name.trim());
    if (padded !== undefined) {
      this.#warn(
        'padded-column',
        0,
        `The spaces around the column name "${padded}" are part of it.`,
      );
    }
  }

  /** Checks a row that starts `line` lines below the header. */
  row(row: string[], line: number): void {
    const columns = this.#columns;
    if (line >= this.#notesLine) return;
    if (row.length !== columns.length) this.#checkWidth(row, line);
    const kept = row.length > columns.length ? row.slice(0, columns.length) : row;
    if (kept.length === columns.length && repeatsHeader(kept, columns)) {
      this.#warn('repeated-header', line, 'This row repeats the header, and is kept as data.');
    }
    if (row.length === 1 && row[0] === '') {
      const message = 'In a table of one column, a blank line is kept as an empty value.';
      this.#warn('blank-row', line, message);
    }
  }

  #checkWidth(row: string[], line: number): void {
    const width = this.#columns.length;
    const counts = `has ${row.length} ${row.length === 1 ? 'value' : 'values'}, but the header has ${width}`;
    if (row.length < width) {
      if (this.#reported.has('short-row')) return;
      const next = skipLines(this.#text, this.#layout.start, line + 1);
      if (this.#text.slice(next).trim() === '') {
        this.#warn(
          'cut-row',
          line,
          `The last row ${counts}. The file may have been cut short, or end in a note.`,
        );
      } else {
        this.#warn(
          'short-row',
          line,
          `This row ${counts}. The rest are left empty, in any later such row too.`,
        );
      }
    } else if (row.slice(width).some((cell) => cell.trim() !== '')) {
      const message = `This row ${counts}. The rest are left out, in any later such row too. A value that holds ${nameOf(this.#layout.delimiter)} needs double quotes.`;
      this.#warn('long-row', line, message);
    }
  }

  #checkLayout(): void {
    const { delimiter, rival, title, joined, start } = this.#layout;
    if (title !== undefined) {
      const range = rangeAt(
        this.#text,
        title,
        title + this.#text.slice(title, start).trimEnd().length,
      );
      const line = joined?.[0] ?? rangeAt(this.#text, start).line;
      const message = `This is taken for a title and left out. The header is line ${line}.`;
      this.diagnostics.push(warning('skipped-title', message, { file: this.#path, ...range }));
    }
    if (joined) this.#warn('joined-header', 0, joinedHeader('line', ...joined));
    if (rival !== undefined) {
      const message = `The rows are split at ${nameOf(delimiter)}, but ${nameOf(rival)} would fit too. To choose, start the file with the line "sep=${delimiter}" or "sep=${rival}".`;
      this.#warn('ambiguous-delimiter', 0, message);
    }
  }

  #checkNotes(): void {
    const { notes, start } = this.#layout;
    if (!notes) return;
    const range = rangeAt(this.#text, notes.start, notes.end);
    this.#notesLine = range.line - rangeAt(this.#text, start).line;
    const message = `The text in ${spanOf('line', range.line, range.endLine)} looks like notes, and is kept as rows. Delete it, or import the file with ?rows to leave it out.`;
    this.diagnostics.push(warning('footer-notes', message, { file: this.#path, ...range }));
  }

  /** Habits of the whole file show in its first rows. */
  #checkDecimals(): void {
    const { sample, delimiter } = this.#layout;
    const isDecimal = (cell: string) =>
      DECIMAL_COMMA.test(cell) && (delimiter === ';' || !THOUSANDS.test(cell));
    let line = 0;
    for (const row of sample) {
      const number = line > 0 && row.find(isDecimal);
      if (number) {
        const message = `Numbers such as "${number}" have a decimal comma, which JavaScript does not read. Replace it with a point before you convert them, or import the file with ?rows.`;
        return this.#warn('decimal-comma', line, message);
      }
      line += lineCount(row);
    }
  }

  #checkQuotes(): void {
    const text = this.#text;
    const quote = findBadQuote(text, this.#layout.delimiter, this.#layout.start);
    if (!quote) return;
    const place = { file: this.#path, ...rangeAt(text, quote.start) };
    if (text.slice(quote.start, quote.end).trimEnd().includes('\n')) {
      const message =
        'This quote is not closed where a value ends, so it swallows the rows after it. Close it, and write each quote inside the value twice.';
      this.diagnostics.push(error('unclosed-quote', message, place));
    } else if (quote.closed) {
      const message =
        'This value goes on after its closing quote, which shifts the rest of the row. Put all of it in quotes, and write each quote inside it twice.';
      this.diagnostics.push(warning('stray-quote', message, place));
    } else {
      this.#reported.add('cut-row');
      const message = 'The last row ends inside a quoted value. The file may have been cut short.';
      this.diagnostics.push(warning('cut-row', message, place));
    }
  }

  #checkEncoding(): void {
    const garbled = GARBLED.exec(this.#text);
    if (!garbled) return;
    const { 0: sample, index } = garbled;
    const message = `"${sample}" looks like text that was read in the wrong encoding. Save the file as UTF-8.`;
    const range = rangeAt(this.#text, index, index + sample.length);
    this.diagnostics.push(warning('garbled-text', message, { file: this.#path, ...range }));
  }

  /** Warns about the whole of the line that is `line` lines below the header. */
  #warn(code: string, line: number, message: string): void {
    if (this.#reported.has(code)) return;
    this.#reported.add(code);
    const start = skipLines(this.#text, this.#layout.start, line);
    const end = this.#text.indexOf('\n', start);
    const range = rangeAt(this.#text, start, end === -1 ? this.#text.length : end);
    this.diagnostics.push(warning(code, message, { file: this.#path, ...range }));
  }
}

/** Such as "line 6", or "lines 6 to 9". */
export function spanOf(unit: string, first: number, last: number): string {
  return first === last ? `${unit} ${first}` : `${unit}s ${first} to ${last}`;
}

export function joinedHeader(unit: string, first: number, last: number): string {
  return `The header is taken to be ${spanOf(unit, first, last)}, which give each column one name.`;
}

function nameOf(delimiter: string): string {
  return DELIMITERS[delimiter] ?? `"${delimiter}"`;
}

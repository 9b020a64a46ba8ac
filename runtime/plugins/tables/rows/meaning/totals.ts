// Finds the rows that sum up others. The arithmetic decides; a label or a gap makes it believable.
import { isMissing } from '../cells.ts';
import type { Series } from '../series.ts';
import type { Fit } from './column.ts';

/** A column, and how it reads if it is not text. */
export interface Evidence {
  cells: Series;
  fit?: Fit;
}

type Measure = Series<number | null>;

export interface Totals {
  /** The indexes of the rows of totals, in order. */
  found: number[];
  /** A row that may be one, and is kept. */
  doubtful?: number;
}

const TOTAL =
  /(?<!\p{L})((sub|sous)?[- ]?tota(l|le|ls|les|ux|al|lt|is)|sum|summ[ae]|suma|soma|(ins)?gesamt\p{L}*|\p{L}+summe|zusammen|ensemble|(ara )?toplam|razem|ogółem|celkem|összesen|yhteensä|i alt|jumlah|kokku|kopā|iš viso|ukupno|skupaj|spolu|samtals|tổng|разом|усього|общо|รวม|कुल|итого|всего|σύνολο|المجموع)(?!\p{L})|[合总總小総][计計]|[합총소]계|^\s*(all( \p{L}+s)?|overall)\s*$/iu;
const SUBTOTAL = /sub|sous|zwischen|ara |小|소/i;
/** What a bank's statement opens or closes with. */
const BALANCE = /balance|saldo|solde|kontostand|bakiye|[余餘]额|残高/i;
const AVERAGE =
  /^\W*(average|avg|mean|durchschnitt|mittelwert|moyenne|promedio|m[eé]dia|gemiddelde?|ortalama|среднее|平均值?|평균)\W*$/iu;

/** Labels are looked for in this many columns from the left. */
const LABEL_COLUMNS = 6;
const MOST_LABELS = 5000;
/** A total can have this many rows below it: an average, a maximum. */
const TAIL = 4;
/** After this many marked rows that sum up nothing, the marks mean something else. */
const MOST_FAILURES = 12;
/** With no label and no gap, a sum must be this unlikely to come about by chance. */
const SURE_ODDS = 1000;
/** From here on, such a row is worth a warning. */
const DOUBTFUL_ODDS = 30;
/** With a label alone, this leaves no doubt. */
const NOTABLE_ODDS = 100;
/** With a gap, this is enough. 1 + 2 = 3 is not. */
const MARKED_ODDS = 8;

export function findTotals(columns: Evidence[]): Totals {
  const table = new Table(columns);
  const { length, labelled, marked } = table;
  if (length < 3 || table.measures.length === 0 || table.hasOnlyRecords()) return { found: [] };
  const ends = new Set([0, 1, ...range(Math.max(0, length - TAIL), length)]);
  const found: number[] = [];
  const belowFirst = () => range(1, length).filter((row) => !labelled.has(row));
  if (table.mayBeTotal(0) && table.isTotal(0, belowFirst())) found.push(0);

  const below = sumsFromAbove(table, found.length);
  if (table.isCategory([...found, ...below])) return { found: [], doubtful: below[0] };
  for (const row of below) found.push(row);
  for (const row of ends) if (table.isBalance(row) && !found.includes(row)) found.push(row);
  found.sort((a, b) => a - b);

  const isSuspect = (row: number) =>
    table.doubts.has(row) ||
    (labelled.has(row) && (marked.get(row) ? table.hasBareLabel(row) : table.isLargest(row)));
  const taken = new Set(found);
  const suspects = [length - 1, 0, ...[...labelled].slice(0, MOST_FAILURES)];
  return { found, doubtful: suspects.find((row) => !taken.has(row) && isSuspect(row)) };
}

/** Walks down the rows. A total takes the place of those that it sums up, so totals can be summed in turn. */
function sumsFromAbove(table: Table, from: number): number[] {
  const { length, marked, labelled } = table;
  const found: number[] = [];
  const data: number[] = [];
  /** For each total that no later one has taken in, how many rows of data were above its own. */
  const starts: number[] = [];
  let end = 0;
  let failures = 0;
  let hasGrandTotal = false;
  for (let row = from; row < length; row++) {
    const isAtEnd = row >= length - TAIL;
    if (!isAtEnd && (failures > MOST_FAILURES || !marked.has(row))) {
      data.push(row);
      continue;
    }
    const tried = marked.has(row) ? [end, ...starts.slice(-50).reverse(), 0] : [0];
    const isSum = (at: number) => table.isTotal(row, at > 0 ? data.slice(at) : data);
    const start = table.mayBeTotal(row) ? [...new Set(tried)].find(isSum) : undefined;
    if (start !== undefined) {
      while (starts.length > 0 && starts.at(-1)! >= start) starts.pop();
      starts.push(start);
      end = data.length;
      hasGrandTotal = start === 0;
      found.push(row);
    } else if (isAtEnd && table.isStatistic(row, data, hasGrandTotal && end === data.length)) {
      found.push(row);
    } else {
      if (marked.has(row)) failures++;
      data.push(row);
    }
  }
  // Of many rows with a gap, some are sums by chance.
  const areAllSums = failures === 0 && found.length > 1;
  const isLast = (row: number) => row > data.at(-1)! && (failures < 2 || !marked.has(row));
  // A firm named Total can be the sum of the two above it.
  const isNamed = (row: number) => labelled.has(row) && (found.length > 1 || !table.weak.has(row));
  return found.filter((row) => isNamed(row) || areAllSums || isLast(row));
}

function range(from: number, to: number): number[] {
  const rows: number[] = [];
  for (let row = from; row < to; row++) rows.push(row);
  return rows;
}

class Table {
  readonly length: number;
  readonly measures: Measure[];
  /** The rows with a word such as Total. */
  readonly labelled = new Set<number>();
  /** Those, and the rows that are unlike the others: with a gap among labels, or a word among dates. */
  readonly marked = new Map<number, 'gap' | 'word' | undefined>();
  /** The unmarked rows that are sums, but perhaps by chance. */
  readonly doubts = new Set<number>();
  /** The labelled rows whose sum could well be chance. */
  readonly weak = new Set<number>();
  readonly #keys: Evidence[];

  constructor(columns: Evidence[]) {
    this.length = columns[0]?.cells.length ?? 0;
    const isMeasure = ({ fit }: Evidence) => fit?.type === 'number';
    this.measures = columns.filter(isMeasure).map(({ fit }) => fit!.values as Measure);
    // A first column of numbers is mostly one of years or ids.
    this.#keys = columns
      .slice(0, LABEL_COLUMNS)
      .filter(
        (column, at) =>
          !isMeasure(column) || column.fit!.strays.length > 0 || (at === 0 && columns.length > 1),
      );
    if (this.measures.length > 0) for (const column of this.#keys) this.#mark(column);
  }

  #mark({ cells, fit }: Evidence): void {
    const mayMark = (cell: unknown) => typeof cell !== 'string' || cell === '' || TOTAL.test(cell);
    // A few entries can tell that no row needs a look.
    const isFew = cells.entries.length <= MOST_LABELS;
    if (isFew && !fit?.strays.length && !cells.entries.some(mayMark)) return;
    const gaps: number[] = [];
    const labels = new Map<unknown, boolean>();
    const strays = new Set(fit?.strays);
    const step = (row: number) =>
      labels.size > MOST_LABELS ? Math.max(row + 1, cells.length - TAIL) : row + 1;
    // Among thousands of different labels, only those at the ends are looked at.
    for (let row = 0; row < cells.length; row = step(row)) {
      const cell = cells.at(row);
      if (fit && fit.values.at(row) !== null) continue;
      if (cell == null || cell === '') gaps.push(row);
      else if (typeof cell === 'string' && cell.length < 60) {
        const isLabel = labels.get(cell) ?? labels.set(cell, TOTAL.test(cell)).get(cell);
        if (isLabel) this.labelled.add(row);
        if (strays.has(row) && !/\d/.test(cell)) this.marked.set(row, 'word');
        else if (isLabel && !this.marked.has(row)) this.marked.set(row, undefined);
      }
    }
    const isRare = gaps.length * 2 < cells.length && gaps.length < MOST_LABELS;
    if (isRare) for (const row of gaps) this.marked.set(row, this.marked.get(row) ?? 'gap');
  }

  /** Tells by a few rows what is so for most large tables, and saves adding up the rest. */
  hasOnlyRecords(): boolean {
    const { length, marked, labelled } = this;
    if (length < 2000 || marked.size + labelled.size > 0) return false;
    const isNamed = (row: number) =>
      this.#keys.some(({ cells }) => AVERAGE.test(`${cells.at(row)}`));
    const isRecord = (row: number) =>
      !isNamed(row) && !(this.mayBeTotal(row) && this.#hasOwnLabel(row, range(1, 1000)));
    return [0, ...range(length - TAIL, length)].every(isRecord);
  }

  /** A row with a date is a record, unless its label says otherwise. */
  mayBeTotal(row: number): boolean {
    const hasDate = ({ fit }: Evidence) => fit?.type === 'date' && fit.values.at(row) !== null;
    return this.labelled.has(row) || !this.#keys.some(hasDate);
  }

  /** Whether it has a word such as Balance where the records have their dates. */
  isBalance(row: number): boolean {
    return this.#keys.some(
      ({ cells, fit }) => fit?.type === 'date' && BALANCE.test(String(cells.at(row))),
    );
  }

  isLargest(row: number): boolean {
    const filled = this.measures.filter((values) => values.at(row) !== null);
    const largest = filled.filter((values) =>
      values.every((value) => value === null || value <= values.at(row)!),
    );
    return largest.length * 2 > filled.length;
  }

  isTotal(row: number, parts: number[]): boolean {
    const [isLabelled, mark] = [this.labelled.has(row), this.marked.get(row)];
    if (parts.length < (isLabelled && mark ? 1 : 2)) return false;
    if (!isLabelled && !mark && !this.#hasOwnLabel(row, parts)) return false;
    const { sums, between, others, odds, addends } = this.#compare(row, parts, isLabelled);
    // "Total" is no date, whatever it adds up to.
    if (
      isLabelled &&
      mark === 'word' &&
      (row === 0 || row >= this.length - TAIL) &&
      parts[0]! <= 1 &&
      this.hasBareLabel(row)
    )
      return true;
    if (sums === 0 || others > (isLabelled ? sums : 0)) return false;
    if (isLabelled && !mark && odds < NOTABLE_ODDS) this.weak.add(row);
    if (isLabelled) return mark !== undefined || between + others <= sums || odds >= NOTABLE_ODDS;
    if (addends < 2) return false;
    if (mark)
      return (row > 0 || this.marked.size === 1) && (mark === 'word' || odds >= MARKED_ODDS);
    if (addends < 3 && sums < 3) return false;
    // In 1, 1, 2, 4, 8 each row is the sum of those above it.
    if (row > 0 && this.#compare(parts.at(-1)!, parts.slice(0, -1), false).sums === sums)
      return false;
    if (odds >= DOUBTFUL_ODDS) this.doubts.add(row);
    // Sales are costs, tax and profit.
    return odds >= SURE_ODDS && (addends > 3 || sums > 1);
  }

  /** Whether it holds the mean of the data, or below a total its median, extremes or count. */
  isStatistic(row: number, data: number[], isBelowTotal: boolean): boolean {
    const isNamed = this.#keys.some(({ cells }) => AVERAGE.test(String(cells.at(row))));
    if (data.length < 2 || (!isNamed && !isBelowTotal)) return false;
    const filled = this.measures.filter((values) => values.at(row) !== null);
    const isStatistic = (values: Measure) => {
      const sorted = Float64Array.from(data.flatMap((at) => values.at(at) ?? [])).sort();
      const { length } = sorted;
      const mean = sorted.reduce((sum, value) => sum + value, 0) / length;
      const median = (sorted[(length - 1) >> 1]! + sorted[length >> 1]!) / 2;
      const known = isBelowTotal ? [mean, median, sorted[0]!, sorted.at(-1)!, length] : [mean];
      return known.some(
        (value) => Math.abs(value - values.at(row)!) <= stepOf(values.at(row)!) * 0.51,
      );
    };
    return filled.length > 0 && filled.every(isStatistic);
  }

  /** In a long table, "Total" is a value like "Male" and "Female", and a viz may filter by it. */
  isCategory(rows: number[]): boolean {
    const label = rows.length > 0 ? this.#labelOf(rows[0]!) : '';
    const isLike = (row: number) => this.#labelOf(row) === label && !this.marked.get(row);
    if (label === '' || SUBTOTAL.test(label) || !rows.every(isLike)) return false;
    return (
      [...this.labelled].some((row) => row !== rows[0] && isLike(row)) &&
      rows.some((row) => row > 0 && row < this.length - 1)
    );
  }

  /** Whether its label is little more than the word, unlike "Total Recall". */
  hasBareLabel(row: number): boolean {
    return !/\p{L}/u.test(
      this.#labelOf(row)
        .replace(TOTAL, '')
        .replace(/grand|g[eé]n[eé]r[ae]l|genel/i, ''),
    );
  }

  #labelOf(row: number): string {
    return (
      this.#keys.map(({ cells }) => String(cells.at(row))).find((cell) => TOTAL.test(cell)) ?? ''
    );
  }

  /** A row with only labels that others have too is a record like them. */
  #hasOwnLabel(row: number, parts: number[]): boolean {
    const labels = this.#keys.filter(({ fit }) => !fit).map(({ cells }) => cells);
    if (labels.length === 0) return true;
    const isOwn = (cells: Series) =>
      !isMissing(cells.at(row)) && !parts.some((at) => cells.at(at) === cells.at(row));
    return (
      !labels.some((cells) => isNumbered(cells.at(row), cells.at(parts[0]!))) && labels.some(isOwn)
    );
  }

  /**
   * In how many columns the row has the sum of the parts, a value in their range as a rate would
   * be, or neither. `odds` are roughly those against that many sums by chance.
   */
  #compare(row: number, parts: number[], isRounded: boolean) {
    const verdict = { sums: 0, between: 0, others: 0, odds: 1, addends: 0 };
    const seen = new Set<number>();
    for (const values of this.measures) {
      const total = values.at(row);
      if (total == null || total === 0 || !Number.isFinite(total)) continue;
      let [sum, size, count, min, max] = [0, 0, 0, Infinity, -Infinity];
      for (const part of parts) {
        const value = values.at(part);
        if (value == null) continue;
        sum += value;
        size += Math.abs(value);
        if (value !== 0) count++;
        if (value < min) min = value;
        if (value > max) max = value;
      }
      const error = Math.abs(sum - total);
      // Each part may have been rounded. Small counts are not.
      const slack = Math.min(size / 100, (stepOf(total) * (count + 1)) / 2);
      if (count === 0 || error > size * 1e-12 + (isRounded ? slack : 0)) {
        verdict[total >= min && total <= max ? 'between' : 'others']++;
        if (verdict.others > 0 && !isRounded) break;
        continue;
      }
      verdict.sums++;
      verdict.addends = Math.max(verdict.addends, count);
      // A column that repeats another is no new evidence, and round numbers meet more easily.
      const grain = grainOf([total, ...parts.slice(0, 100).map((part) => values.at(part) ?? 0)]);
      if (!seen.has(total) && count > 1)
        verdict.odds *= (Math.abs(total) / (grain + error)) * count;
      seen.add(total);
    }
    return verdict;
  }
}

/** Such as "Week 4" and "Week 1", or "D" and "A". */
function isNumbered(label: unknown, other: unknown): boolean {
  const formOf = (cell: unknown) => String(cell).replace(/\d+|(?<!\p{L})[a-z]$/giu, '0');
  return label !== other && formOf(label) === formOf(other);
}

/** The last decimal place that a number shows. */
function stepOf(value: number): number {
  return 10 ** -(String(Number(value.toPrecision(12))).split('.')[1]?.length ?? 0);
}

/** The largest number of which they are all multiples. */
function grainOf(values: number[]): number {
  const step = Math.min(...values.map(stepOf));
  const divisor = (a: number, b: number): number => (b > 0 ? divisor(b, a % b) : a);
  return values.map((value) => Math.round(Math.abs(value) / step)).reduce(divisor) * step;
}

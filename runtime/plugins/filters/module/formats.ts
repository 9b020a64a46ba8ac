// A table's values as text, in a language and with their units.
import { getOrMake, memo } from '../../../base/memo.ts';
import type { Column, Key } from './data/column.ts';
import { DAY, numberOf, PERIODS, weekText, type Period } from './data/dates.ts';
import type { Filter, Range } from './data/filter.ts';
import { wordsFor, type Words } from './words.ts';

export interface FormatOptions {
  locale?: string;
  /** By column: `%`, whose values are fractions, a currency such as `€`, or any other text. */
  units?: Record<string, string>;
  /** The columns of years and ids, whose digits are written as they are. */
  plain?: string[];
  /** The columns whose dates are the first days of quarters or of ISO weeks, and stand for those. */
  periods?: Record<string, 'quarter' | 'week'>;
}

// Making one takes as long as using it a hundred times.
const keyOf = (...args: unknown[]) => JSON.stringify(args);
const numberFormat = memo(
  keyOf,
  (locale: string, options: Intl.NumberFormatOptions) => new Intl.NumberFormat(locale, options),
);
const dateFormat = memo(
  keyOf,
  (locale: string, options: Intl.DateTimeFormatOptions) =>
    new Intl.DateTimeFormat(locale, { ...options, timeZone: 'UTC' }),
);

const YEAR = { year: 'numeric' } as const;
const MONTH = { ...YEAR, month: 'short' } as const;
const DATE = { ...MONTH, day: 'numeric' } as const;
const TIME = { hour: 'numeric', minute: '2-digit' } as const;
const SECOND = { ...TIME, second: '2-digit' } as const;
const NONE = '–';

const isStartOf = (period: Period, time: number) =>
  PERIODS[period].startOf(PERIODS[period].indexOf(time)) === time;

export class Formats {
  /** `link` is called for each change of the state, with the same settings. */
  static of = memo(keyOf, (options: FormatOptions) => new Formats(options));

  readonly locale: string;
  readonly words: Words;
  readonly #units: Map<string, string>;
  readonly #plain: string[];
  readonly #periods: Map<string, 'quarter' | 'week'>;
  readonly #binLabels = new WeakMap<Range, string>();

  constructor({
    locale = navigator.language,
    units = {},
    plain = [],
    periods = {},
  }: FormatOptions) {
    this.locale = locale;
    this.words = wordsFor(locale);
    this.#units = new Map(Object.entries(units));
    this.#plain = plain;
    this.#periods = new Map(Object.entries(periods));
  }

  /** A summary, rounded for reading. With no column, it is a count. */
  rounded(column: Column | undefined, given: unknown): string {
    const value = withoutNoise(column, numberOf(given));
    if (Number.isNaN(value)) return NONE;
    if (column?.kind === 'date') return this.#date(column, value);
    const unit = this.unitOf(column);
    if (value !== 0 && Math.abs(value) < (unit === '%' ? 0.01 : isMoney(unit) ? 0.1 : 1))
      return this.#number(column, value, { maximumSignificantDigits: 3 });
    const digits = unit === '%' ? 1 : 2;
    const least = isMoney(unit) && !Number.isInteger(value) ? digits : 0;
    return this.#number(column, value, {
      minimumFractionDigits: least,
      maximumFractionDigits: digits,
    });
  }

  /** For an axis, or beside a bar. */
  short(column: Column | undefined, given: unknown): string {
    const value = withoutNoise(column, numberOf(given));
    if (Number.isNaN(value)) return '';
    if (column?.kind === 'date') return this.#tick(column, value);
    // There is no half of a row, and no year 2020.5.
    if ((!column || this.#isPlain(column)) && !Number.isInteger(value)) return '';
    if (this.#isPlain(column)) return String(value);
    const digits = column ? tellingDigits(column, value) : 3;
    const notation = digits === 3 ? 'compact' : 'standard';
    return this.#number(column, value, { notation, maximumSignificantDigits: digits });
  }

  /** A cell, or the name of a group. */
  exact(column: Column, key: Key): string {
    if (key === null) return this.words.empty;
    if (typeof key === 'boolean') return key ? this.words.yes : this.words.no;
    const value = numberOf(key);
    if (column.kind === 'date' && !Number.isNaN(value)) return this.#date(column, value);
    if (column.kind !== 'number' || typeof key !== 'number') return String(key);
    const decimals = column.decimals();
    if (decimals === Infinity) return this.#number(column, key, { maximumSignificantDigits: 14 });
    const unit = this.unitOf(column);
    const usual = unit === '%' ? decimals - 2 : isMoney(unit) && decimals === 1 ? 2 : decimals;
    const least = Math.max(0, usual);
    return this.#number(column, key, { minimumFractionDigits: least, maximumFractionDigits: 3 });
  }

  filter(column: Column, { values, range }: Filter): string {
    if (range) return this.range(column, range);
    const labels = values.map((key) => this.exact(column, key));
    return labels.join(this.locale.startsWith('zh') ? '、' : column.kind === 'label' ? ', ' : '; ');
  }

  range(column: Column, [low, high]: Range): string {
    const text = (end: number) => this.exact(column, withoutNoise(column, end));
    if (low === -Infinity) return `≤ ${text(high)}`;
    if (high === Infinity) return `≥ ${text(low)}`;
    if (column.kind !== 'date') return low === high ? text(low) : `${text(low)} – ${text(high)}`;
    const period = this.periodOf(column);
    // A range has only the periods that start in it.
    const first = period && PERIODS[period].startOf(PERIODS[period].indexOf(low - 1) + 1);
    if (first !== undefined && first <= high)
      return [...new Set([first, high].map((end) => this.#date(column, end)))].join(' – ');
    const isWhole = (each: Period) => isStartOf(each, low) && isStartOf(each, high + 1);
    const parts = isWhole('year') ? YEAR : isWhole('month') ? MONTH : DATE;
    const time = isWhole('day') ? {} : isWhole('minute') ? TIME : SECOND;
    return dateFormat(this.locale, { ...parts, ...time }).formatRange(low, high);
  }

  bin(column: Column, range: Range, every: Period | number): string {
    return getOrMake(this.#binLabels, range, () =>
      every === 'quarter' ? this.#quarter(range[0]) : this.range(column, range),
    );
  }

  someOf(some: number | [number, number], all: number): string {
    const count = (value: number) => this.rounded(undefined, value);
    return this.words.someOf([some].flat().map(count).join('–'), count(all));
  }

  unitOf = (column?: Column) => column && this.#units.get(column.name);
  periodOf = ({ name, kind }: Column) => (kind === 'date' ? this.#periods.get(name) : undefined);
  #isPlain = (column?: Column) => !!column && this.#plain.includes(column.name);

  #number(column: Column | undefined, value: number, digits: Intl.NumberFormatOptions): string {
    if (this.#isPlain(column) && Number.isInteger(value)) return String(value);
    const unit = this.unitOf(column);
    const tiny = value !== 0 && Math.abs(value) < 1e-6 && ({ notation: 'scientific' } as const);
    const options = { ...digits, ...tiny, signDisplay: 'negative' } as const;
    if (unit === '%')
      return numberFormat(this.locale, { ...options, style: 'percent' }).format(value);
    if (!unit || !isMoney(unit))
      return numberFormat(this.locale, options).format(value) + (unit ? `\u00a0${unit}` : '');
    // The language says where a currency goes, and the table says how it is written.
    const currencyDisplay = /\p{Sc}$/u.test(unit) ? 'narrowSymbol' : 'code';
    const money = { style: 'currency', currency: 'EUR', currencyDisplay } as const;
    return numberFormat(this.locale, { minimumFractionDigits: 0, ...options, ...money })
      .format(value)
      .replace(/€|EUR/, () => unit);
  }

  #quarter(time: number): string {
    const date = new Date(time);
    return this.words.quarter(Math.floor(date.getUTCMonth() / 3) + 1, date.getUTCFullYear());
  }

  #date(column: Column, time: number): string {
    const period = this.periodOf(column);
    if (period) return period === 'week' ? weekText(time) : this.#quarter(time);
    const clock = column.decimals() === 0 ? {} : isStartOf('minute', time) ? TIME : SECOND;
    return dateFormat(this.locale, { ...DATE, ...clock }).format(time);
  }

  /** The largest part of a date that changes at this time. */
  #tick(column: Column, time: number): string {
    if (this.periodOf(column) === 'quarter')
      return isStartOf('quarter', time) ? this.#quarter(time) : '';
    const [min, max] = column.extent();
    const write = (parts: Intl.DateTimeFormatOptions) =>
      dateFormat(this.locale, parts).format(time);
    const days = (max - min) / DAY;
    if (days > 366 && isStartOf('month', time))
      return write(isStartOf('year', time) ? YEAR : { month: 'short' });
    if (days > 100 && isStartOf('month', time)) return write(MONTH);
    if (isStartOf('day', time)) return write({ month: 'short', day: 'numeric' });
    if (column.decimals() === 0) return '';
    return write(isStartOf('minute', time) ? TIME : SECOND);
  }
}

/** A sign such as € or R$, a code such as USD, or a short name that is no unit of measure. */
function isMoney(unit: string | undefined): boolean {
  return /\p{Sc}|^[A-Z]{3}$|^(TL|Fr|kr|zł|Kč|Ft|lei|元|руб|грн)\.?$/u.test(unit ?? '');
}

/** Three, or more where a column's values differ only in their later digits, as a city's latitudes do. */
function tellingDigits(column: Column, value: number): number {
  const [min, max] = column.extent();
  const size = Math.max(-min, max);
  if (!(max > min) || Math.abs(value) > 2 * size) return 3;
  return Math.max(3, Math.min(15, 2 + Math.ceil(Math.log10(size / (max - min)))));
}

/** What is left of 0.1 + 0.2 - 0.3 is no number to show. */
function withoutNoise(column: Column | undefined, value: number): number {
  const [min, max] = column?.extent() ?? [0, 0];
  return Math.abs(value) < Math.max(-min, max) * 1e-14 ? 0 : value;
}

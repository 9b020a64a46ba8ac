import { Choice, type Change } from './choice.ts';
import type { Column, Key } from './data/column.ts';
import type { Period } from './data/dates.ts';
import { passes, readFilter, writeFilter, type Filter } from './data/filter.ts';
import { comparing } from './data/order.ts';
import {
  overall,
  sample,
  select,
  SUMMARIES,
  totals,
  wholeTotal,
  type Grouping,
  type Measure,
  type Selection,
  type Total,
} from './data/selection.ts';
import { binningOf, type Step } from './data/steps.ts';
import { Table, type Omitted, type Row, type Source } from './data/table.ts';
import { Formats, type FormatOptions } from './formats.ts';

export type State = Record<string, unknown>;

/** The second argument of `main`. */
export interface StateAccess {
  state: State;
  setState(next: (old: State) => State): void;
}

export interface Settings extends FormatOptions {
  omit?: Omitted;
  color?: string;
  /** The column that says which currency a row is in. Only the rows of one currency count. */
  currency?: string;
}

/** Such as `{ sum: 'Amount' }`. With none of them, rows are counted. */
export type Summary = Partial<Record<Measure['summary'], string>>;

export interface Group extends Total {
  key: Key;
  label: string;
  /** Whether the column's own filter lets it by. */
  chosen: boolean;
}

export interface Bin extends Total {
  from: number | Date;
  middle: number | Date;
  to: number | Date;
  label: string;
}

type Extent = (number | Date)[];

export type Groups = Group[] & { column: string };
export type Bins = Bin[] & { column: string; per: string; extent: Extent; steps: Step[] };

/** A chart's values do not change while its own brush moves. */
const lastTotals = new WeakMap<object, { question: string; answer: Total[] }>();

/** A table, as the filters in one state leave it. */
export class View {
  protected readonly data: Table;
  protected readonly formats: Formats;
  /** What the state has. */
  protected readonly chosen = new Map<Column, Filter>();
  /** Those, and the most usual currency if none is chosen. */
  readonly #filters: Map<Column, Filter>;
  protected readonly currencies: Column | undefined;
  /** Whether `rows()` last gave those of every currency. */
  protected gaveAllCurrencies = false;
  /** How many rows `rows()` last gave, and of how many, if it left some out. */
  protected sampled: [number, number] | undefined;

  constructor(
    source: Source,
    protected readonly access: StateAccess,
    protected readonly settings: Settings = {},
  ) {
    if (typeof access?.setState !== 'function')
      throw new TypeError('link() takes a table, and then { state, setState }.');
    this.data = Table.of(source, settings.omit);
    this.formats = Formats.of(settings);
    if (settings.currency !== undefined) this.currencies = this.column(settings.currency);
    // A board can have several tables, so a filter may be on a column that this one lacks.
    for (const [name, written] of filtersIn(access.state)) {
      const column = this.data.column(name);
      const filter = column && this.#allowed(column, readFilter(written, column));
      if (filter) this.chosen.set(column, filter);
    }
    this.#filters = new Map(this.chosen);
    if (this.currencies && !this.chosen.has(this.currencies))
      this.#filters.set(this.currencies, { values: [this.currencies.commonest().key] });
  }

  get isFiltered(): boolean {
    return this.chosen.size > 0;
  }

  rows({
    except = [],
    most = Infinity,
  }: { except?: string | string[]; most?: number } = {}): Row[] {
    const unfiltered = [except].flat().map((name) => this.column(name));
    const { rows, of } = sample(this.select(unfiltered), most);
    this.gaveAllCurrencies = unfiltered.some((column) => column === this.currencies);
    this.sampled = rows.length < of ? [rows.length, of] : undefined;
    return rows.map((row) => this.data.row(row));
  }

  total(summary: Summary = {}, { filtered = true } = {}): number {
    const measure = this.measureOf(summary);
    if (filtered) return overall(this.select(), [measure])[0]!;
    const always = [...this.#filters].filter(([column]) => column === this.currencies);
    return wholeTotal(this.data, always, measure);
  }

  /** Largest first, or in the order of the table or of their keys. */
  groups(
    name: string,
    { sort = true, ...summary }: Summary & { sort?: boolean | 'key' } = {},
  ): Groups {
    const column = this.column(name);
    const { codes, keys } = column.coded();
    const filter = this.#filters.get(column);
    const { formats } = this;
    const grouping = { codes, size: keys.length };
    const groups = this.#totalsBy(column, grouping, summary).map(
      ({ count, value }, code): Group => {
        const key = keys[code] as Key;
        const label = formats.exact(column, key);
        return { key, label, count, value, chosen: !filter || passes(filter, key) };
      },
    );
    const rank = ({ count, value }: Group) => (count && !Number.isNaN(value) ? value : -Infinity);
    const compare = sort === 'key' && comparing(column, formats.locale);
    if (sort) groups.sort((a, b) => (compare ? compare(a.key, b.key) : rank(b) - rank(a) || 0));
    return Object.assign(groups, { column: name });
  }

  bins(name: string, { every, ...summary }: Summary & { every?: Period | number } = {}): Bins {
    const column = this.numeric(name);
    const { formats } = this;
    const binning = binningOf(column, every ?? formats.periodOf(column));
    const { steps } = binning;
    const typed = (value: number) => typedAs(column, value);
    const bins = this.#totalsBy(column, binning, summary).map((total, code): Bin => {
      const { from, to, range } = steps[code]!;
      return {
        ...total,
        from: typed(from),
        middle: typed((from + to) / 2),
        to: typed(to),
        label: formats.bin(column, range, binning.every),
      };
    });
    const per = typeof binning.every === 'string' ? formats.words.per[binning.every] : '';
    const extent = bins[0] ? [bins[0].from, bins.at(-1)!.to] : [];
    return Object.assign(bins, { column: name, per, extent, steps });
  }

  /** Of the whole column, for an axis that holds still. */
  extent(name: string): Extent {
    const column = this.numeric(name);
    const [min, max] = column.extent();
    return min <= max ? [typedAs(column, min), typedAs(column, max)] : [];
  }

  format(name?: string): (value: unknown) => string {
    const column = name === undefined ? undefined : this.numeric(name);
    return (value) => this.formats.rounded(column, value);
  }

  short(name?: string): (value: unknown) => string {
    const column = name === undefined ? undefined : this.numeric(name);
    return (value) => this.formats.short(column, value);
  }

  isChosen(name: string, value: unknown): boolean {
    const column = this.column(name);
    const filter = this.#filters.get(column);
    return !filter || passes(filter, column.keyOf(value));
  }

  toggle(name: string, value: unknown): void {
    const choice = this.choice(name);
    choice.toggle(choice.column.keyOf(value));
  }

  brush(name: string, range?: [unknown, unknown] | null): void {
    const column = this.numeric(name);
    this.#change(column, () => readFilter({ range }, column));
  }

  /** One column's filter, or all. */
  clear(name?: string): void {
    if (name !== undefined) this.choice(name).clear();
    else this.access.setState((old) => withFilters(old, new Map()));
  }

  protected select(except: Column[] = []): Selection {
    const filters = [...this.#filters].filter(([column]) => !except.includes(column));
    return select(this.data.length, filters);
  }

  /** The one that counts, or nothing if the table has no column of them. */
  protected get currency(): string {
    const { currencies } = this;
    return currencies ? this.formats.filter(currencies, this.#filters.get(currencies)!) : '';
  }

  protected choice(name: string): Choice {
    const column = this.column(name);
    const change = (how: Change) => this.#change(column, how);
    return new Choice(column, this.chosen.get(column), this.formats, change);
  }

  protected column(name: string): Column {
    const column = this.data.column(name);
    if (column) return column;
    const { words, locale } = this.formats;
    throw new Error(words.noColumn(name, new Intl.ListFormat(locale).format(this.data.names)));
  }

  protected numeric(name: string): Column {
    const column = this.column(name);
    if (column.kind === 'label') throw new TypeError(this.formats.words.notNumbers(name));
    return column;
  }

  protected measureOf(given: Summary): Measure | undefined {
    const [key, ...more] = Object.keys(given);
    if (key === undefined) return undefined;
    const summary = SUMMARIES.find((each) => each === key);
    if (summary && more.length === 0) return { summary, column: this.numeric(given[summary]!) };
    const keys = [key, ...more].join(', ');
    throw new TypeError(`A summary has one of ${SUMMARIES.join(', ')}. This has ${keys}.`);
  }

  #totalsBy(column: Column, grouping: Grouping, summary: Summary): Total[] {
    const others = [...this.#filters].filter(([each]) => each !== column);
    const question = JSON.stringify([summary, others.map(([{ name }, filter]) => [name, filter])]);
    const last = lastTotals.get(grouping.codes);
    if (last?.question === question) return last.answer;
    const answer = totals(this.select([column]), grouping, this.measureOf(summary));
    lastTotals.set(grouping.codes, { question, answer });
    return answer;
  }

  /** Euros and yen do not add up, so a currency takes the place of the one that was chosen before. */
  #allowed(column: Column, filter: Filter | undefined): Filter | undefined {
    if (column !== this.currencies) return filter;
    return filter?.values && { values: filter.values.slice(-1) };
  }

  #change(column: Column, change: Change): void {
    this.access.setState((old) => {
      const all = filtersIn(old);
      const filter = this.#allowed(column, change(readFilter(all.get(column.name), column)));
      // With the unit, a board can say what is chosen though it knows no table.
      const unit = this.formats.unitOf(column);
      if (filter) all.set(column.name, { ...writeFilter(filter, column), ...(unit && { unit }) });
      else all.delete(column.name);
      return withFilters(old, all);
    });
  }
}

const typedAs = ({ kind }: Column, value: number) => (kind === 'date' ? new Date(value) : value);

function filtersIn(state: State | undefined): Map<string, unknown> {
  return new Map(Object.entries(state?.filters ?? {}));
}

function withFilters(state: State | undefined, filters: Map<string, unknown>): State {
  return { ...state, filters: Object.fromEntries(filters) };
}

// What the columns of a table are good for in a chart.
import type { ColumnDescription, TableDescription } from 'vizframe';
import { inTimeOrder } from '../../runtime/plugins/filters/module/data/timeline.ts';
import {
  isCurrency,
  isMajorCurrency,
} from '../../runtime/plugins/tables/rows/meaning/currencies.ts';
import { t } from '../texts/index.ts';
import { isMoney, mayBeMoney, namesCurrency, summaryOf, type Summary } from './summaries.ts';
import { wholeOf } from './wholes.ts';

export interface Field extends Pick<
  ColumnDescription,
  'name' | 'type' | 'period' | 'distinct' | 'missing'
> {
  /**
   * A year is a time too, but not a `Date`, and so is a step, such as a week's number or an hour.
   * An id is a number that measures nothing.
   */
  role: 'date' | 'year' | 'step' | 'measure' | 'id' | 'category';
  /** Whether it is a category whose labels name times, such as Mar or 08:30. */
  isTimeline: boolean;
  /** How several of its numbers become one. */
  summary: Summary;
  /** What its cells had beside their numbers. With `%`, its values are fractions. */
  unit?: string;
  /** The label, such as "World", whose rows sum up all the others. Charts leave those out. */
  whole?: string;
  /** The range of its numbers, or of its dates in milliseconds. */
  min: number;
  max: number;
  /** Its cells in the first rows. */
  sample: unknown[];
  /** How many letters would be as wide as its longest label. */
  width: number;
}

const YEAR_NAME = /year|^yr$|jahr|ann[ée]e|a[ñn]n?o$|y[ıi]l$|年/i;
/** The names of the calendar's parts, and the greatest number that each can have. */
const STEP_NAMES: [RegExp, number][] = [
  [/^(quarter|qtr|quartal|trimestre|çeyrek|季度)$/, 4],
  [/^(month|monat|mes|mês|mois|ay|月份?)$/, 12],
  [/^(hour|hr|stunde|hora|heure)$/, 24],
  [/^(day|weekday|tag|d[ií]a|jour)$/, 31],
  [/^(week|wk|kw|woche|semana|semaine|hafta|周)$/, 53],
];
/** These are also home runs, kilowatts, a diameter and a label. */
const UNSURE_STEP = /^(hr|kw|dia|tag)$/;
/** Each label of a time is a bar and a button, and more would be slow to draw. */
const MOST_TIMES = 1000;
const WIDE_LETTER = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu;

/** Lists, objects and empty columns are left out. */
export function fieldsOf(table: TableDescription): Field[] {
  const { columns, rows } = table;
  const usable = columns.filter(({ type, distinct }) => type !== 'nested' && distinct > 0);
  const kinds = usable.map((column) => ({
    role: isAxis(column, usable, table) ? 'step' : roleOf(column, table),
    isTimeline:
      column.type === 'text' &&
      column.distinct < MOST_TIMES &&
      namesTimes(rows.map((row) => row[column.name])),
  }));
  const spansTime = kinds.some((kind, at) => usable[at]!.distinct > 1 && isTime(kind));
  const fields = usable.map((column, at): Field => {
    const { name, type, unit, period, distinct, missing } = column;
    const [min, max] = [Number(column.min), Number(column.max)];
    const sample = rows.map((row) => row[name]);
    const labels = type === 'number' ? [min, max].map(roundedLabel) : sample;
    const width = Math.max(...labels.map((each) => `${each}`.replace(WIDE_LETTER, 'mm').length));
    const summary = summaryOf(column, table, spansTime);
    return {
      name,
      type,
      ...kinds[at]!,
      summary,
      unit,
      period,
      distinct,
      missing,
      min,
      max,
      sample,
      width,
    };
  });
  const key = onlyKeyIn(fields);
  if (key) key.role = 'category';
  const sums = measuresIn(fields).flatMap(({ name, summary }) => (summary === 'sum' ? [name] : []));
  for (const field of categoriesIn(fields)) field.whole = wholeOf(field.name, sums, table);
  return fields;
}

/** With nothing else to tell the values of one measure apart, a postal code or a shop's number does. */
function onlyKeyIn(fields: Field[]): Field | undefined {
  const hasOther = categoriesIn(fields).length + timesIn(fields).length > 0;
  if (hasOther || measuresIn(fields).length !== 1) return undefined;
  const numbersRows = (each: Field) => each.min <= 1 && identifiesRows(each);
  return fields.find((each) => each.role === 'id' && varies(each) && !numbersRows(each));
}

const TIMES = ['date', 'year', 'step'];

const isTime = ({ role, isTimeline }: Pick<Field, 'role' | 'isTimeline'>) =>
  isTimeline || TIMES.includes(role);

function namesTimes(cells: unknown[]): boolean {
  const labels = [...new Set(cells)].filter((cell) => typeof cell === 'string');
  return labels.length > 1 && !!inTimeOrder(labels, t.locale.value);
}

export const varies = ({ distinct }: Field) => distinct > 1;

/** Whether it gives each row a name of its own. */
export const isLabel = (field: Field) => field.role === 'category' && identifiesRows(field);

/** Whether hardly any two rows agree in all of these. */
export function identifiesRows(...fields: Field[]): boolean {
  const keys = fields[0]!.sample.map((_, row) =>
    JSON.stringify(fields.map(({ sample }) => sample[row])),
  );
  return new Set(keys).size > keys.length * 0.95;
}

/** The numbers that are worth drawing, the most telling first: money that adds up. */
export function measuresIn(fields: Field[]): Field[] {
  const rank = (field: Field) => {
    if (isCoordinate(field)) return 3;
    if (field.summary === 'mean') return 2;
    if (!isMoney(field)) return /^(grand )?total$/i.test(field.name) ? 1.5 : 2;
    return /total/i.test(field.name) ? 0 : 1;
  };
  const measures = fields.filter((each) => each.role === 'measure' && varies(each));
  return measures.sort((a, b) => rank(a) - rank(b));
}

/** The categories, with codes after names. */
export function categoriesIn(fields: Field[]): Field[] {
  const categories = fields.filter((each) => each.role === 'category' && varies(each));
  return categories.sort((a, b) => Number(isIdName(a.name)) - Number(isIdName(b.name)));
}

/** The dates, then the years, and then the steps. */
export function timesIn(fields: Field[]): Field[] {
  return TIMES.flatMap((role) => fields.filter((each) => each.role === role && varies(each)));
}

/** The time that the table runs along, if any. Beside the names of runners, 1:02:03 is none. */
export function mainTimeIn(fields: Field[]): Field | undefined {
  const [time] = timesIn(fields);
  const first = categoriesIn(fields).find((each) => each.isTimeline || isLabel(each));
  return time ?? (first?.isTimeline ? first : undefined);
}

/** The column that says which currency each amount is in, if there are several. */
export function currenciesIn(fields: Field[]): Field | undefined {
  const currencies = categoriesIn(fields).find(holdsCurrencies);
  if (!currencies) return undefined;
  const measures = measuresIn(fields);
  // In any language, a statement has its amounts beside their currency, and many rows for each.
  const isBeside = (field: Field) =>
    Math.abs(fields.indexOf(field) - fields.indexOf(currencies)) === 1 &&
    currencies.distinct * 2 <= currencies.sample.length &&
    !field.sample.every(isWhole);
  const amounts = measures.filter(measures.some(mayBeMoney) ? mayBeMoney : isBeside);
  // An amount that names its currency has been converted.
  return amounts.every(namesCurrency) ? undefined : currencies;
}

/** EUR, € or eur. But pen and cup are goods, and K and L are sizes. */
function holdsCurrencies({ sample }: Field): boolean {
  const labels = [...new Set(sample)].flatMap((cell) => (cell === null ? [] : `${cell}`.trim()));
  const isSure = (label: string) =>
    (/^[A-Z]{3}$|\p{Sc}/u.test(label) && isCurrency(label)) || isMajorCurrency(label.toUpperCase());
  const mayBe = (label: string) => isCurrency(label) || isCurrency(label.toUpperCase());
  return labels.some(isSure) && labels.every(mayBe);
}

const isWhole = (cell: unknown) => cell === null || Number.isInteger(cell);

export const isLatitude = ({ name }: Field) => /^(lat(itude?)?|enlem|纬度)$/i.test(name);
export const isLongitude = ({ name }: Field) => /^(long?|lng|longitude?|boylam|经度)$/i.test(name);
export const isCoordinate = (field: Field) => isLatitude(field) || isLongitude(field);

/** "Order number" is one, and "Number of orders" is not. */
function isIdName(name: string): boolean {
  const words = name.replace(/([a-z])([A-Z])/g, '$1 $2').trim();
  return [
    /(^|[\W_])(id|key|code|zip|fips|no\.?|nr\.?|ref|kodu?)$/i,
    /[\W_](number|numarası|#)$|nummer$|编号$/i,
    /^(#|row|index|unnamed: \d+)$|^(id|código)\b/i,
    /(^|[\W_])(postcode|zipcode|plz|postleitzahl|blz|ean|upc|gtin|isbn|barcode|sku)$/i,
    /^(account|konto)$/i,
  ].some((pattern) => pattern.test(words));
}

function roundedLabel(number: number): string {
  return number.toLocaleString('en-US', { maximumSignificantDigits: 3 });
}

/** Of two columns of numbers, a first one that counts up, such as an age, is what the other is drawn along. */
function isAxis(column: ColumnDescription, all: ColumnDescription[], table: TableDescription) {
  const { name, unit } = column;
  const isAlone = all.length === 2 && all.every(({ type }) => type === 'number');
  if (!isAlone || column !== all[0] || name === '' || isIdName(name) || unit) return false;
  const countsUp = stepsIn(numbersOf(column, table)).every((step) => step === 1);
  return countsUp && table.rowCount > 3 && roleOf(column, table) !== 'year';
}

const numbersOf = ({ name }: ColumnDescription, { rows }: TableDescription) =>
  rows.flatMap((row) => (row[name] as number | null) ?? []);

const stepsIn = (numbers: number[]) => numbers.slice(1).map((each, at) => each - numbers[at]!);

function roleOf(column: ColumnDescription, table: TableDescription): Field['role'] {
  const { name, type, unit, distinct } = column;
  const { rowCount } = table;
  if (unit) return 'measure';
  if (type !== 'number') return type === 'date' ? 'date' : 'category';
  const [min, max] = [Number(column.min), Number(column.max)];
  if (![min, max, ...numbersOf(column, table)].every(isWhole)) return 'measure';
  const countsUp = distinct === max - min + 1 && distinct > 3;
  if (min >= 1000 && max < 2300 && (YEAR_NAME.test(name) || countsUp)) return 'year';
  if (isStep(column, table)) return 'step';
  const numbersRows =
    min <= 1 && max - min + 1 === rowCount && distinct >= Math.min(rowCount, 1000);
  // A budget has a column for the phone too, and an invoice has an amount.
  const mayBeId = /(^|[\W_])((tele)?phone|tel[eé]fono?|fax)$|^(cuenta|invoice|tel\.?)$/i.test(name);
  const areSerial = min >= 1e6 || (min >= 1000 && max - min < 10 * rowCount);
  const isId = isIdName(name) || (mayBeId && areSerial) || (numbersRows && rowCount > 9);
  return isId ? 'id' : 'measure';
}

/** Whether it is named for a part of the calendar, and its whole numbers bear that out. */
function isStep(column: ColumnDescription, table: TableDescription): boolean {
  const bare = column.name
    .trim()
    .toLowerCase()
    .replace(/[ _]?(no\.?|nr\.?|number|of[ _].*)$/, '');
  const [min, max] = [Number(column.min), Number(column.max)];
  if (min < 0 || !STEP_NAMES.some(([names, most]) => names.test(bare) && max <= most)) return false;
  // The only number beside each worker's name is what was measured.
  const others = table.columns.filter((each) => each !== column);
  const namesRows = others.some(
    ({ type, distinct }) => type === 'text' && distinct === table.rowCount,
  );
  if (namesRows && others.every(({ type }) => type !== 'number')) return false;
  if (!UNSURE_STEP.test(bare)) return true;
  const steps = stepsIn(numbersOf(column, table)).filter((step) => step !== 0);
  return steps.filter((step) => Math.abs(step) === 1).length >= steps.length * 0.75;
}

// What the columns of a table are good for in a chart.
import type { ColumnDescription, TableDescription } from 'vizframe';
import { isMoney, summaryOf, type Summary } from './summaries.ts';
import { wholeOf } from './wholes.ts';

export interface Field extends Pick<ColumnDescription, 'name' | 'type' | 'distinct' | 'missing'> {
  /** A year is a time too, but not a `Date`. An id is a number that measures nothing. */
  role: 'date' | 'year' | 'measure' | 'id' | 'category';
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
const WIDE_LETTER = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu;

/** Lists, objects and empty columns are left out. */
export function fieldsOf(table: TableDescription): Field[] {
  const { columns, rows, rowCount } = table;
  const usable = columns.filter(({ type, distinct }) => type !== 'nested' && distinct > 0);
  const spansTime = usable.some(
    (column) => column.distinct > 1 && isTime({ role: roleOf(column, rowCount) }),
  );
  const fields = usable.map((column): Field => {
    const { name, type, unit, distinct, missing } = column;
    const [min, max] = [Number(column.min), Number(column.max)];
    const sample = rows.map((row) => row[name]);
    const labels = type === 'number' ? [min, max].map(roundedLabel) : sample;
    const width = Math.max(...labels.map((each) => `${each}`.replace(WIDE_LETTER, 'mm').length));
    const role = roleOf(column, rowCount);
    const summary = summaryOf(column, table, spansTime);
    return { name, type, role, summary, unit, distinct, missing, min, max, sample, width };
  });
  const sums = measuresIn(fields).flatMap(({ name, summary }) => (summary === 'sum' ? [name] : []));
  for (const field of categoriesIn(fields)) field.whole = wholeOf(field.name, sums, table);
  return fields;
}

export const isTime = ({ role }: Pick<Field, 'role'>) => role === 'date' || role === 'year';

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
    if (field.summary === 'mean' || !isMoney(field)) return 2;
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

/** The dates, and then the years. */
export function timesIn(fields: Field[]): Field[] {
  return ['date', 'year'].flatMap((role) =>
    fields.filter((each) => each.role === role && varies(each)),
  );
}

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
  ].some((pattern) => pattern.test(words));
}

function roundedLabel(number: number): string {
  return number.toLocaleString('en-US', { maximumSignificantDigits: 3 });
}

function roleOf(column: ColumnDescription, rowCount: number): Field['role'] {
  const { name, type, unit, distinct } = column;
  if (unit) return 'measure';
  if (type !== 'number') return type === 'date' ? 'date' : 'category';
  const [min, max] = [Number(column.min), Number(column.max)];
  if (!Number.isInteger(min) || !Number.isInteger(max)) return 'measure';
  const countsUp = distinct === max - min + 1 && distinct > 3;
  if (min >= 1000 && max < 2300 && (YEAR_NAME.test(name) || countsUp)) return 'year';
  const numbersRows =
    min <= 1 && max - min + 1 === rowCount && distinct >= Math.min(rowCount, 1000);
  const isId = isIdName(name) || (numbersRows && rowCount > 9);
  return isId ? 'id' : 'measure';
}

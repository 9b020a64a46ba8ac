// How a table's values read in its preview.
import type { ColumnDescription } from 'vizframe';
import type { T } from '../texts/index.ts';

const LONGEST_CELL = 200;
/** `describeTable` counts different values up to here. */
const MOST_DISTINCT = 1000;

export function cellText(value: unknown): string {
  if (value instanceof Date)
    return value
      .toISOString()
      .replace(/T00:00:00\.000Z|(:00)?\.000Z|Z/, '')
      .replace('T', ' ');
  const text = typeof value === 'object' ? JSON.stringify(value) : String(value);
  return text.slice(0, LONGEST_CELL);
}

/** The cells show the values that code gets, so per cent needs a word on its scale. */
export const unitText = (unit: string) => (unit === '%' ? '1 = 100%' : unit);

/** From the least value to the greatest, or for values that have no order, how many there are. */
export function rangeText({ min, max, distinct }: ColumnDescription, t: T): string {
  if (min === undefined || max === undefined)
    return t(distinct < MOST_DISTINCT ? 'table.values' : 'table.valuesOrMore', { count: distinct });
  const [least, greatest] = [min, max].map((end) =>
    cellText(end instanceof Date || Number.isInteger(end) ? end : Number(end.toPrecision(6))),
  );
  return least === greatest ? least! : t('table.range', { least: least!, greatest: greatest! });
}

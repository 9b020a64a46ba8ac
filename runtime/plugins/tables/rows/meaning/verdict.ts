// Chooses among the readings that fit a column, or says why it stays text.
import { optionText, type RowsOptions } from '../../query.ts';
import { cellText, CODE, isMissing, quoted } from '../cells.ts';
import type { Grid } from '../grid.ts';
import type { Series } from '../series.ts';
import { guessMark } from './amounts.ts';
import { nearMiss, type Fit } from './column.ts';
import { findTwins } from './labels.ts';
import { datesOfNumbers, isSerialDates, mayBeMonths } from './number-dates.ts';
import type { Remark } from './reading.ts';
import { lacksYears } from './yearless.ts';

/** A column that is not typed yet, and the readings that fit it best. */
export interface Draft {
  name: string;
  cells: Series;
  fits: Fit[];
  /** Whether the import, or the file's schema, says that it is text. */
  isText: boolean;
}

/** How a column is read, or without a fit that it stays text. */
interface Verdict {
  fit?: Fit;
  remark?: Remark;
  choice?: { option: 'dates' | 'decimal'; values: string[] };
}

export function judge(draft: Draft, table: Draft[], grid: Grid, options: RowsOptions): Verdict {
  const { name, cells, fits, isText } = draft;
  const [first] = fits;
  if (isText) return {};
  if ((!first || first.strays.length > 0) && lacksYears(cells, name))
    return { remark: remarkOnYears(draft) };
  if (!first) return { remark: remarkOnText(draft) };
  if (first.strays.length > 0) return { remark: remarkOnStrays(draft, first) };
  if (first.objection) {
    const problem = `${first.objection.problem}, or add ${optionText('text', name)} to the import.`;
    return { remark: { ...first.objection, problem } };
  }
  if (first.type === 'date') return chooseOrder(draft, options.dates, settingOf(table, 'date'));
  if (fits.length > 1) return chooseMark(draft, options.decimal, settingOf(table, 'number'), grid);
  if (first.type !== 'number') return { fit: first };

  const dates = !first.unit && datesOfNumbers(name, first.values);
  if (dates) return { fit: { ...first, type: 'date', values: dates, read: () => undefined } };
  return { fit: first, remark: remarkOnNumbers(draft, first) };
}

/** The reading by which totals are looked for, while their own cells are still among the others. */
export function likeliest(draft: Draft, table: Draft[], grid: Grid, { decimal }: RowsOptions) {
  const [first, second] = draft.fits;
  if (first?.type !== 'number' || !second) return first;
  return chooseMark(draft, decimal, settingOf(table, 'number'), grid).fit;
}

function chooseMark(
  { cells, fits }: Draft,
  asked: string | undefined,
  usual: string | undefined,
  grid: Grid,
): Verdict {
  const guess = guessMark(cells.toArray(), fits[0]!.unit, grid.delimiter);
  const mark = asked ?? (guess.isShown ? guess.mark : (usual ?? guess.mark));
  const fit = fits.find(({ setting }) => setting === mark)!;
  if (asked || (usual ? usual === mark : guess.isSure)) return { fit };
  const index = firstDifference(fits);
  const problem = `which is read as ${fit.values.at(index)}. To settle that, add &decimal=point or &decimal=comma to the import.`;
  return {
    fit,
    remark: { code: 'ambiguous-number', cell: cells.at(index), problem },
    choice: { option: 'decimal', values: ['point', 'comma'] },
  };
}

function chooseOrder(
  { cells, fits }: Draft,
  asked: string | undefined,
  usual: string | undefined,
): Verdict {
  const taking = (fit: Fit) => ({ fit, remark: fit.caution });
  const areSame = (some: Fit[]) => some.length > 0 && firstDifference(some) === -1;
  const inOrder = (order?: string) => fits.filter(({ setting = order }) => setting === order);
  if (asked && areSame(inOrder(asked))) return taking(inOrder(asked)[0]!);

  // 31/01/24 could have its year first. That is likely only if it brings the dates together, or in order.
  const others = fits.filter(({ isRare }) => !isRare);
  const isNeater = (fit: Fit) =>
    others.every((other) => spanOf(fit) * 2 < spanOf(other) || (isSorted(fit) && !isSorted(other)));
  const likely = fits.filter((fit) => !fit.isRare || isNeater(fit));
  const asOthers = likely.filter(({ setting }) => setting === usual);
  const settled = [likely, asOthers].find(areSame);
  if (settled && !settled[0]!.isBold) return taking(settled[0]!);

  const values = [...new Set(likely.flatMap(({ setting }) => setting ?? []))];
  const index = firstDifference(likely);
  const cause =
    index === -1
      ? 'whose number may be a day or a year'
      : 'and no row shows which number is the day';
  const wayOut = values.map((order) => `&dates=${order}`).join(' or ');
  return {
    remark: {
      code: 'ambiguous-date',
      cell: index === -1 ? cells.find((cell) => !isMissing(cell)) : cells.at(index),
      problem: `${cause}. So the whole column stays text. ${index === -1 ? 'If it is a year' : 'To settle that'}, add ${wayOut} to the import.`,
    },
    choice: { option: 'dates', values },
  };
}

/** The decimal mark, or the order of dates, of the columns that leave no doubt, if they agree. */
function settingOf(table: Draft[], type: Fit['type']): string | undefined {
  const isSure = ({ fits: [first, second], cells }: Draft) =>
    first?.type === type &&
    !second &&
    first.strays.length === 0 &&
    // Jan-23 says nothing of 01/02/2024.
    (type === 'number' || !/\p{L}{3}/u.test(cellText(cells.at(first.values.findIndex(Boolean)))));
  const settings = new Set(table.filter(isSure).flatMap(({ fits }) => fits[0]!.setting ?? []));
  return settings.size === 1 ? [...settings][0] : undefined;
}

function firstDifference([first, ...others]: Fit[]): number {
  if (others.length === 0) return -1;
  return first!.values
    .toArray()
    .findIndex((value, row) => others.some(({ values }) => values.at(row) !== value));
}

function isSorted({ values }: Fit): boolean {
  const times = values.toArray().filter((value) => value !== null) as number[];
  const runs = (sign: number) =>
    times.every((time, at) => sign * (time - (times[at - 1] ?? time)) >= 0);
  return runs(1) || runs(-1);
}

function spanOf({ values }: Fit): number {
  const times = Float64Array.from(
    values.toArray().filter((value) => value !== null) as number[],
  ).sort();
  return times.at(-1)! - times[0]!;
}

function remarkOnStrays({ name, cells }: Draft, { strays, type, read }: Fit): Remark {
  const cell = cells.at(strays[0]!);
  const more = strays.length > 1 ? `, like ${strays.length - 1} more of its values` : '';
  const kind = type === 'date' ? 'a date written like the others' : `a ${type}`;
  const fault = read(cell) === CODE ? 'a number would change' : `is not ${kind}`;
  return { code: 'stray-value', cell, problem: `which ${fault}${more}. ${staysText(name)}` };
}

function remarkOnNumbers({ name, cells }: Draft, { values, unit }: Fit): Remark | undefined {
  const remark = (code: string, problem: string) => {
    return { code, cell: cells.find((each) => !isMissing(each)), problem };
  };
  if (isSerialDates(name, values))
    return remark(
      'date-serial',
      'which may be how a spreadsheet counts days, and stays a number. Give the column a date format there, and save it again.',
    );
  if (unit || !mayBeMonths(name, values)) return undefined;
  return remark(
    'possible-month',
    'which may be a month, and stays a number. If it is one, name the column "Month".',
  );
}

function remarkOnYears({ name, cells }: Draft): Remark {
  const cell = cells.find((each) => !isMissing(each));
  return { code: 'no-year', cell, problem: `which has no year. ${staysText(name)}` };
}

function remarkOnText({ name, cells }: Draft): Remark | undefined {
  const near = nearMiss(cells);
  if (near) {
    const problem = `which is not a ${near.type} that can be read. ${staysText(name)}`;
    return { code: 'stray-value', cell: cells.at(near.index), problem };
  }
  const twins = findTwins(cells);
  if (!twins) return undefined;
  const problem = `which is not the same label as ${quoted(twins[0])}. Write them alike, or add ${optionText('text', name)} to the import.`;
  return { code: 'similar-labels', cell: twins[1], problem };
}

function staysText(name: string): string {
  return `So the whole column stays text. Mend the file, or add ${optionText('text', name)} to the import.`;
}

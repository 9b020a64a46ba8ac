// Cuts a column of numbers or dates into steps: the bins of a chart, and the stops of a brush.
import { getOrMake } from '../../../../base/memo.ts';
import type { Column } from './column.ts';
import { PERIODS, type Interval, type Period } from './dates.ts';
import type { Range } from './filter.ts';
import type { Grouping } from './selection.ts';

export interface Step {
  /** Where it is drawn. */
  from: number;
  to: number;
  /** What it holds. */
  range: Range;
}

export interface Binning extends Grouping {
  steps: Step[];
  every: Period | number;
}

const USUAL_BINS = 24;
const MOST_PERIODS = 72;
const MOST_BINS = 20_000;
/** With a smaller share of its periods filled, a column has values only now and then. */
const WELL_FILLED = 0.7;
const STOPS = { numbers: 100, dates: 400 };

const binnings = new WeakMap<Column, Map<unknown, Binning>>();

/** They depend on the whole column, so that a filter moves no bin. */
export function binningOf(column: Column, every?: Period | number): Binning {
  const known = getOrMake(binnings, column, () => new Map());
  return getOrMake(known, every, () => withoutGaps(every ? cut(column, every) : bestCut(column)));
}

function bestCut(column: Column): Binning {
  const extent = column.extent();
  // In too many bins, a few rows would each have their own.
  const bins = Math.min(USUAL_BINS, Math.ceil(2 * Math.sqrt(column.cells.length)));
  if (column.kind !== 'date') return cut(column, roundWidth(column, extent, bins));
  const [shortest, ...longer] = periodsFor(column, extent, MOST_PERIODS);
  let best = cut(column, shortest!);
  for (const period of longer) {
    if (isWellFilled(best) || countOf(PERIODS[period], extent) < 3) break;
    best = cut(column, period);
  }
  return best;
}

function cut(column: Column, every: Period | number): Binning {
  const isPeriod = typeof every === 'string';
  const fits = isPeriod ? Object.hasOwn(PERIODS, every) : every > 0;
  if (!fits || (column.kind && isPeriod !== (column.kind === 'date'))) {
    const wanted = column.kind === 'date' ? Object.keys(PERIODS).join(', ') : 'a number above 0';
    throw new RangeError(`For "${column.name}", \`every\` can be ${wanted}. It is ${every}.`);
  }
  const steps = stepsOf(column, every, column.extent());
  const { values, unit } = column.numbers();
  const starts = Float64Array.from(steps, ({ range }) => range[0] / unit);
  const codes = new (steps.length < 256 ? Uint8Array : Uint16Array)(column.cells.length);
  for (let row = 0; row < codes.length; row++)
    codes[row] = Number.isFinite(values[row]) ? lastAtMost(starts, values[row]!) : steps.length;
  return { steps, codes, size: steps.length, every };
}

function lastAtMost(sorted: Float64Array, value: number): number {
  let [low, high] = [0, sorted.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (sorted[middle]! <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

function filledIn({ codes, size }: Binning): number[] {
  const isFilled = new Uint8Array(size + 1);
  for (let row = 0; row < codes.length; row++) isFilled[codes[row]!] = 1;
  return [...isFilled.keys()].filter((code) => code < size && isFilled[code]);
}

const isWellFilled = (binning: Binning) => filledIn(binning).length >= WELL_FILLED * binning.size;

/** Between one census and the next, the population is not 0. */
function withoutGaps(binning: Binning): Binning {
  if (isWellFilled(binning)) return binning;
  const filled = filledIn(binning);
  const newCodes = new Map(filled.map((code, index) => [code, index]));
  const codes = Uint16Array.from(binning.codes, (code) => newCodes.get(code) ?? filled.length);
  const steps = filled.map((code) => binning.steps[code]!);
  return { ...binning, steps, codes, size: steps.length };
}

/** The round values at which a brush without bins can end. */
export function stopsOf(column: Column, extent: Range): Step[] {
  if (!(extent[0] <= extent[1])) return [];
  if (column.kind === 'date')
    return stepsOf(column, periodsFor(column, extent, STOPS.dates, ['week'])[0]!, extent);
  const { indexOf, startOf } = multiplesOf(roundWidth(column, extent, STOPS.numbers));
  const [first, last] = [indexOf(extent[0]), -indexOf(-extent[1])];
  return Array.from({ length: last - first + 1 }, (_, index) => {
    const value = startOf(first + index);
    return { from: value, to: value, range: [value, value] };
  });
}

function stepsOf(column: Column, every: Period | number, extent: Range): Step[] {
  if (extent[0] > extent[1]) return [];
  const interval = typeof every === 'string' ? PERIODS[every] : multiplesOf(every);
  const length = countOf(interval, extent);
  if (length > MOST_BINS)
    throw new RangeError(`"${column.name}" would have ${length} bins. Give a larger \`every\`.`);
  const first = interval.indexOf(extent[0]);
  const grain = typeof every === 'string' ? 1 : grainOf(column);
  // A bin that holds one value is drawn around that value.
  const shift = every === grain ? grain / 2 : 0;
  return Array.from({ length }, (_, index) => {
    const [from, to] = [interval.startOf(first + index), interval.startOf(first + index + 1)];
    const isOnGrain = grain > 0 && Number.isInteger(rounded(to / grain));
    const hair = Math.max(Math.abs(to), to - from) * Number.EPSILON;
    const last = isOnGrain ? rounded(Math.round(to / grain - 1) * grain) : to - hair;
    return { from: from - shift, to: to - shift, range: [from, Math.max(from, last)] };
  });
}

/** Those that are not too short for the extent, shortest first. */
function periodsFor(column: Column, extent: Range, most: number, unwanted: Period[] = []) {
  const all = (Object.keys(PERIODS) as Period[]).filter((each) => !unwanted.includes(each));
  return all
    .slice(column.decimals() === 0 ? all.indexOf('day') : 0)
    .filter((period) => period === 'year' || countOf(PERIODS[period], extent) <= most);
}

const countOf = ({ indexOf }: Interval, [min, max]: Range) => indexOf(max) - indexOf(min) + 1;

/** The least by which two of its numbers can differ, or 0. */
const grainOf = (column: Column) => 1 / 10 ** column.decimals();

/** Without the errors of binary fractions: 0.3, and not 0.30000000000000004. */
const rounded = (value: number) => Number(value.toPrecision(15));

/** 1, 2 or 5 times a power of ten, which cuts the extent into about so many parts. */
function roundWidth(column: Column, [min, max]: Range, parts: number): number {
  const rough = Math.max((max - min) / parts, Math.abs(max) * 1e-12);
  if (!(max > min)) return grainOf(column) || 1;
  const power = 10 ** Math.floor(Math.log10(rough));
  const factor = [1, 2, 5].find((each) => rough <= each * power * 1.5) ?? 10;
  return Math.max(rounded(factor * power), grainOf(column));
}

function multiplesOf(width: number): Interval {
  const startOf = (index: number) => rounded(index * width);
  return {
    startOf,
    indexOf(value) {
      const nearest = Math.round(value / width);
      return startOf(nearest) <= value ? nearest : nearest - 1;
    },
  };
}

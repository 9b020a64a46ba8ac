// Tries every reading on a whole column, and keeps those that fit it best.
import { getOrMake } from '../../../../base/memo.ts';
import {
  CODE,
  isMissing,
  isNested,
  plainCell,
  readBoolean,
  readDate,
  readWithPoint,
  SHORT_DECIMAL,
  type Reader,
} from '../cells.ts';
import { NUMBER, Series } from '../series.ts';
import { numberReadings } from './amounts.ts';
import { dateReadings } from './dates.ts';
import { periodReadings } from './periods.ts';
import type { Reading } from './reading.ts';

type Value = number | boolean | null;

/** A reading, and what it makes of a column. */
export interface Fit extends Reading {
  /** A cell that is missing, or does not fit, is null. */
  values: Series<Value>;
  /** The indexes of the cells that do not fit. */
  strays: number[];
}

/** A column's different cells, without the missing ones. */
interface Tally {
  cells: unknown[];
  counts: number[];
  /** For each row, the index of its cell, or -1. */
  indexes: Int32Array;
}

/** This many cells, spread over a column, tell whether it is worth reading. */
const PROBES = 400;
/** They only rule out what falls far short of half. All else is judged by every cell. */
const LEAST_PROBED = 0.2;
const GOLDEN_RATIO = 1.618_033_988_75;
/** With more codes than this share of its numbers, a column was meant as text. */
const CODE_SHARE = 0.1;

/** The readings that fit the most cells, if that is half of them or more. Text has none. */
export function fitsOf(cells: Series, name: string): Fit[] {
  // NA may be Namibia, and None an answer. Only beside a number are they known to be missing.
  const isWord = (cell: unknown) => cell === 'NA' || cell === 'None' || cell === 'none';
  if (cells.every((cell) => cell == null || cell === '' || isWord(cell)) && cells.some(isWord))
    return [];
  const plain = readPlain(cells);
  if (plain) return [plain];
  const probed = probesOf(cells);
  if (probed && bestTrials(tallyOf(Series.of(probed)), name).share < LEAST_PROBED) return [];
  if (cells.entries.some(isNested)) return [];

  const tally = tallyOf(cells);
  const { best, share } = bestTrials(tally, name);
  const { reading, fitting, codes } = best[0]!;
  // Postal codes have one width, with or without a zero in front.
  const width = String(tally.cells[0]).length;
  const areCodes =
    codes > fitting * CODE_SHARE ||
    (codes > 0 && tally.cells.every((cell) => String(cell).length === width));
  if (share < 0.5 || areCodes) return [];

  const rivals = best.filter((each) => each.reading.type === reading.type);
  const agree = rivals.every(({ values }) =>
    values.every((value, at) => value === best[0]!.values[at]),
  );
  const isShown = rivals.every((each) => each.reading.setting === reading.setting);
  if (agree)
    return [spread(isShown ? reading : { ...reading, setting: undefined }, best[0]!.values, tally)];
  return rivals.map((each) => spread(each.reading, each.values, tally));
}

/** The readings that fit the most cells, and what share of them that is. */
function bestTrials({ cells, counts }: Tally, name: string) {
  const filled = counts.reduce((sum, count) => sum + count, 0);
  const tryOut = (reading: Reading) => {
    const values = cells.map((cell) => reading.read(cell));
    const count = (test: (value: unknown) => boolean) =>
      counts.reduce((sum, each, at) => (test(values[at]) ? sum + each : sum), 0);
    return { reading, values, fitting: count(isValue), codes: count((value) => value === CODE) };
  };
  const trials = numberReadings(cells, name).map(tryOut);
  if (!trials.some(({ fitting }) => fitting === filled))
    trials.push(
      ...[...dateReadings(cells, name), ...periodReadings(cells, name)].map(tryOut),
      tryOut({ type: 'boolean', read: readBoolean }),
    );
  const most = Math.max(...trials.map(({ fitting }) => fitting));
  return { best: trials.filter(({ fitting }) => fitting === most), share: most / filled };
}

const isValue = (value: unknown) => value !== undefined && value !== CODE;

function spread(reading: Reading, read: ReturnType<Reader>[], { indexes }: Tally): Fit {
  const entries = read.map((value) => (value === undefined || value === CODE ? null : value));
  const missing = indexes.includes(-1) ? entries.push(null) - 1 : -1;
  const strays: number[] = [];
  const own = indexes.slice();
  for (let row = 0; row < own.length; row++) {
    if (own[row] === -1) own[row] = missing;
    else if (entries[own[row]!] === null) strays.push(row);
  }
  return { ...reading, values: new Series(entries, own), strays };
}

function tallyOf(column: Series): Tally {
  const tally: Tally = { cells: [], counts: [], indexes: new Int32Array(column.length) };
  const known = new Map<unknown, number>();
  const add = (cell: unknown) => (isMissing(cell) ? -1 : tally.cells.push(cell) - 1);
  const ofEntry = Array<number>(column.entries.length);
  for (let row = 0; row < column.length; row++) {
    const entry = column.indexes[row]!;
    const index =
      entry === NUMBER
        ? getOrMake(known, column.at(row), add)
        : (ofEntry[entry] ??= getOrMake(known, column.at(row), add));
    if (index !== -1) tally.counts[index] = (tally.counts[index] ?? 0) + 1;
    tally.indexes[row] = index;
  }
  return tally;
}

/** A column as programs write it needs one pass, and no tally. */
function readPlain(cells: Series): Fit | undefined {
  let hasPoint = false;
  let isPointSure = false;
  const numbers = readAll(cells, (cell) => {
    if (typeof cell !== 'string') return readWithPoint(cell);
    if (!SHORT_DECIMAL.test(cell)) return undefined;
    if (!isPointSure && cell.includes('.')) {
      hasPoint = true;
      isPointSure = !/^-?[1-9]\d{0,2}\.\d{3}$/.test(cell);
    }
    return Number(cell);
  });
  if (numbers && hasPoint === isPointSure) {
    const { read } = numberReadings([], '')[0]!;
    return {
      type: 'number',
      read,
      setting: hasPoint ? 'point' : undefined,
      values: numbers,
      strays: [],
    };
  }
  // Many rows share a day, and reading a date takes longer than looking it up.
  const known = new Map<unknown, ReturnType<Reader>>();
  const dates = readAll(cells, (cell) => {
    if (typeof cell === 'string' && cell.length < 8) return undefined;
    if (known.size > 20_000) return readDate(cell);
    return known.get(cell) ?? known.set(cell, readDate(cell)).get(cell);
  });
  if (dates) return { type: 'date', read: readDate, values: dates, strays: [] };
  const flags = readAll(cells, readBoolean);
  return flags && { type: 'boolean', read: readBoolean, values: flags, strays: [] };
}

function readAll({ entries, indexes, numbers }: Series, read: Reader): Fit['values'] | undefined {
  // The numbers stay as they are, if the reader takes any.
  if (numbers && read(0) !== 0) return undefined;
  // Most readers fail at once, and are spared a copy of the column.
  if (entries.slice(0, 10).some((cell) => !isValue(read(cell)) && !isMissing(cell)))
    return undefined;
  const values = entries.slice();
  for (let at = 0; at < values.length; at++) {
    const cell = entries[at];
    const value = read(cell);
    if (value !== undefined && value !== CODE) values[at] = value;
    else if (isMissing(cell)) values[at] = null;
    else return undefined;
  }
  return new Series(values as Value[], indexes, numbers);
}

/** Cells from all over a long column, if it has enough. The steps are uneven, to meet no rhythm of the rows. */
function probesOf(cells: Series): unknown[] | undefined {
  if (cells.length <= PROBES) return undefined;
  const probe = (_: unknown, at: number) =>
    cells.at(Math.floor(((at * GOLDEN_RATIO) % 1) * cells.length));
  const probed = Array.from({ length: PROBES }, probe).filter((cell) => !isMissing(cell));
  return probed.length >= PROBES / 10 ? probed : undefined;
}

/** A number with a bound, a flag, a unit or a footnote: <5, 5.1 p, 3 kg, 5km, 1.2M, 40*. */
const NEARLY_NUMBER =
  /^(?:[<>≤≥~≈▲△▼]=? ?[-−]?\d[\d.,]*%?|\p{Sc}?[-−(]?\d[\d.,]*\)?(?: [\p{L}°µ/²³.]{1,7}|°[CF]?|(?<=\.\d+)\p{L}{1,2}|[kKM]|[kmcµ][gmlL]|[kMG](?:Wh?|B)| ?[*†‡¹²³]+| ?[([]\w{1,3}[)\]])|[A-Z]{3} [-−]?\d[\d.,]*\d\d\d)$/u;
/** One that does not exist, or has more to it, such as the name of a zone. */
const NEARLY_DATE =
  /^(?:\p{L}+,? )?(?:\d\d?([-/.])\d\d?\1|\d\d?[- ]\p{L}{3,}[- ]|\p{L}{3,} \d\d?, )(?:19|20)\d\d\b|^(?:19|20)\d\d([-/])\d\d?\2\d\d?(?:$|[ T]\d)/u;

/** For a column that no reading fits: what most of its cells nearly are, and the first of those. */
export function nearMiss(cells: Series): { type: Reading['type']; index: number } | undefined {
  for (const [type, form, read] of [
    ['number', NEARLY_NUMBER, readWithPoint],
    ['date', NEARLY_DATE, readDate],
  ] as const) {
    const isNear = (cell: unknown) =>
      typeof cell === 'string' && cell.length < 80 && form.test(plainCell(cell));
    const counts = (cell: unknown) => isNear(cell) || isValue(read(cell));
    const probed = probesOf(cells);
    if (probed && probed.filter(counts).length < probed.length * LEAST_PROBED) continue;
    // Eurostat flags a missing value too.
    const filled = cells
      .toArray()
      .filter((cell) => !isMissing(cell) && !/^: \w+$/.test(String(cell)));
    const index = cells.findIndex((cell) => isNear(cell) && !isValue(read(cell)));
    if (index !== -1 && filled.filter(counts).length * 2 > filled.length) return { type, index };
  }
  return undefined;
}

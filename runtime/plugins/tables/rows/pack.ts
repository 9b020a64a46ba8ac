// Writes typed columns as Arrow. Flechette's builders would take longer than reading the file, so
// the buffers are filled here, and it writes what is around them.
import {
  batchType,
  bool,
  Column as ArrowColumn,
  dateDay,
  dictionary,
  float64,
  int16,
  int8,
  tableFromColumns,
  tableToIPC,
  timestamp,
  TimeUnit,
  utf8,
  type Batch,
  type DataType,
} from '@uwdata/flechette';
import { NUMBER, Series } from './series.ts';
import type { Column } from './typing.ts';

type Values<Value> = Series<Value | null>;
type ArrowBatch = Batch<unknown> & { setDictionary?(words: ArrowColumn<unknown>): ArrowBatch };

const DAY = 86_400_000;
/** What an index of 16 bits can tell apart. */
const MOST_WORDS = 2 ** 15;

const PACKERS: Record<Column['type'], (values: never) => ArrowBatch> = {
  number: packNumbers,
  date: packDates,
  boolean: packBooleans,
  text: packWords,
  nested: packTexts,
};

/** One batch, in the stream format. */
export function packArrow(columns: Column[]): Uint8Array {
  const packed = columns.map(({ name, type, values }): [string, ArrowColumn<unknown>] => [
    name,
    new ArrowColumn([PACKERS[type](values as never)]),
  ]);
  return tableToIPC(tableFromColumns(packed), { format: 'stream' })!;
}

function batchOf(
  type: DataType,
  { entries, indexes, length }: Series,
  buffers: object,
): ArrowBatch {
  const validity = new Uint8Array(entries.includes(null) ? (length + 7) >> 3 : 0).fill(0xff);
  let nullCount = 0;
  for (let row = 0; validity.length > 0 && row < length; row++) {
    const index = indexes[row]!;
    if (index === NUMBER || entries[index] !== null) continue;
    validity[row >> 3]! &= ~(1 << (row & 7));
    nullCount++;
  }
  return new (batchType(type))({ type, length, nullCount, validity, ...buffers });
}

/** Gives each row the value of its entry. Null is 0, and true is 1. */
function spread<Target extends Float64Array | Int32Array | Int16Array | Int8Array>(
  { entries, indexes }: Values<number | boolean>,
  target: Target,
): Target {
  const values = new Float64Array(entries as number[]);
  for (let row = 0; row < indexes.length; row++) {
    const index = indexes[row]!;
    if (index !== NUMBER) target[row] = values[index]!;
  }
  return target;
}

/** Whole numbers too: a viz that maps such a column would get its results cut off. */
function packNumbers(numbers: Values<number>): ArrowBatch {
  const values = spread(numbers, numbers.numbers ?? new Float64Array(numbers.length));
  return batchOf(float64(), numbers, { values });
}

function packDates(times: Values<number>): ArrowBatch {
  if (times.some((time) => time && time % DAY !== 0)) return packTimes(times);
  const days = times.map((time) => time && time / DAY);
  return batchOf(dateDay(), times, { values: spread(days, new Int32Array(times.length)) });
}

/** In two halves, as a bigint for each would be slow. */
function packTimes(times: Values<number>): ArrowBatch {
  const halves = new Int32Array(times.length * 2);
  for (let at = 0; at < times.length; at++) {
    const time = Math.trunc(times.at(at) ?? 0);
    halves[at * 2] = time;
    halves[at * 2 + 1] = Math.floor(time / 2 ** 32);
  }
  const values = new BigInt64Array(halves.buffer);
  return batchOf(timestamp(TimeUnit.MILLISECOND, 'UTC'), times, { values });
}

function packBooleans(flags: Values<boolean>): ArrowBatch {
  const values = new Uint8Array((flags.length + 7) >> 3);
  for (let at = 0; at < flags.length; at++) if (flags.at(at)) values[at >> 3]! |= 1 << (at & 7);
  return batchOf(bool(), flags, { values });
}

/** As indexes into a dictionary, if the texts repeat. */
function packWords(texts: Values<string>): ArrowBatch {
  const most = Math.min(MOST_WORDS, texts.length / 2);
  const words = new Map<string, number>();
  const indexOf = (text: string) => words.get(text) ?? words.set(text, words.size).size - 1;
  const areMany = texts.findIndex((text) => text !== null && indexOf(text) + 1 > most) !== -1;
  if (areMany || words.size === 0) return packTexts(texts);
  const list = new ArrowColumn([packTexts(Series.of([...words.keys()]))]);
  const isFew = words.size <= 2 ** 7;
  const type = dictionary(list.type, isFew ? int8() : int16());
  const indexes = texts.map((text) => (text === null ? null : indexOf(text)));
  const values = spread(indexes, new (isFew ? Int8Array : Int16Array)(texts.length));
  return batchOf(type, texts, { values }).setDictionary!(list);
}

function packTexts(series: Values<string>): ArrowBatch {
  const texts = series.toArray();
  const encoder = new TextEncoder();
  const offsets = new Int32Array(texts.length + 1);
  const all = texts.join('');
  let values = encoder.encode(all);
  if (values.length === all.length) {
    for (let at = 0; at < texts.length; at++)
      offsets[at + 1] = offsets[at]! + (texts[at]?.length ?? 0);
  } else {
    const room = new Uint8Array(all.length * 3);
    for (let at = 0; at < texts.length; at++) {
      const { written } = encoder.encodeInto(texts[at] ?? '', room.subarray(offsets[at]));
      offsets[at + 1] = offsets[at]! + written;
    }
    values = room.subarray(0, offsets.at(-1));
  }
  return batchOf(utf8(), series, { offsets, values });
}

// Dates as people write them. A cell such as 01/02/03 is a date in several orders.
import { plainCell, readDate } from '../cells.ts';
import { vocabulariesFor, wordsOf, type Vocabulary } from './months.ts';
import { namesCodes, type Reading, type Remark } from './reading.ts';

const ORDERS = ['dmy', 'mdy', 'ymd'] as const;
type Order = (typeof ORDERS)[number];

/** A cell that may be a date, taken apart. */
interface Written {
  cell: string;
  /** Without the time. */
  text: string;
  numbers: string[];
  words: string[];
  /** Milliseconds after midnight in UTC. */
  time: number;
  /** Whether what passes for its offset may be the end of a span, as in 14:30-15:30. */
  maySpan: boolean;
}

type Day = [year: string, month: string | number, day: string | number];

const CLOCK =
  /(?:(?<=\d)T|,? (?:at |- )?|(?<=日))(?<early>上午|下午|午前|午後|오전|오후)? ?(?<hours>\d\d?)(?::(?<minutes>\d\d)(?::(?<seconds>\d\d)(?:[.,](?<fraction>\d+))?)?|(?= ?[ap]\.?m\b))(?: ?(?<late>[ap])\.? ?m\b\.?)?(?: ?(?:Z|UTC|GMT))?(?: ?(?<offset>[-+]\d\d?):?(?<offsetMinutes>\d\d)?(?: \(.*\))?)?(?= |$)/i;
/** Other ways to write a time, and how `CLOCK` has them. */
const RESPELLINGS: [RegExp, string][] = [
  [/^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)/, '$1-$2-$3T$4:$5:$6'],
  // Web servers' logs.
  [/(?<=\/\d{4}):(?=\d\d:)/, ' '],
  // Finnish, Danish and Oracle.
  [/(?<=[-/.]\d{2,4},? )(?:klo? |kl\. )?(\d\d?)\.(\d\d)\.(\d\d)(?=$|[. ])/, '$1:$2:$3'],
  [/(?<=[-/.]\d{2,4},? )(?:klo? |kl\. )?(\d\d?)\.(\d\d)$/, '$1:$2'],
  [/(?<=:\d\d) Uhr$|(?<=:\d\d|Z)\[[\w/+-]+\]$(?<=(?:[-+]\d\d:\d\d|Z)\[.*)/, ''],
];
const SPAN = / (\d\d?):(\d\d)-(\d\d?):(\d\d)$/;
const THREE_NUMBERS = /^\d{1,4}([-/.]) ?\d\d?\1 ?\d{1,4}\.?$/;
const MONTH_AND_YEAR = /^(\d\d?[-/]\d{4}|\d\d\.\d{4}|\d{4}[/M.]\d\d)$/;
const EAST_ASIAN = /^\d{4} ?[年년] ?\d\d? ?[月월]( ?\d\d? ?[日일号])?$/;
/** A year of two digits is in the 1900s from here on. */
const PIVOT = 40;
/** No column of dates has more different words. */
const MOST_WORDS = 60;

/** One reading for each order and language. `cells` are the column's different ones. */
export function dateReadings(cells: unknown[], name: string): Reading[] {
  if (cells.every(isSeason)) return [];
  const others = namesCodes(name) ? [] : cells.filter((cell) => readDate(cell) === undefined);
  const written = others.flatMap((cell) => takeApart(cell) ?? []);
  if (written.length === 0) return [{ type: 'date', read: readDate }];

  const words = [...new Set(written.filter(mayNameMonth).flatMap((each) => each.words))];
  const hasWords = written.some((each) => each.words.length > 0);
  const vocabularies = hasWords && words.length < MOST_WORDS ? vocabulariesFor(words) : [new Map()];
  const byCell = new Map<unknown, Written>(written.map((each) => [each.cell, each]));
  const shared = {
    type: 'date' as const,
    isBold: mayLackYears(written),
    objection: checkSwapped(cells, written) ?? checkSpans(written),
  };
  return vocabularies.flatMap((vocabulary) =>
    ORDERS.map((order) => ({
      ...shared,
      setting: order,
      // 24. 1. 31. is the usual way in Korea.
      isRare: order === 'ymd' && !written[0]!.text.endsWith('.'),
      caution: checkCentury(written, order, vocabulary),
      read(cell) {
        const parts = byCell.get(cell);
        if (!parts) return readDate(cell);
        const day = dayOf(parts, order, vocabulary);
        const midnight = day && midnightOf(day);
        return midnight === undefined ? undefined : midnight + parts.time;
      },
    })),
  );
}

/** Such as 2010-11, which a month would also be written as. */
function isSeason(cell: unknown): boolean {
  const [, year, next] = /^\d\d(\d\d)[-/](\d\d)$/.exec(String(cell)) ?? [];
  return (Number(year) + 1) % 100 === Number(next);
}

function takeApart(cell: unknown): Written | undefined {
  if (typeof cell !== 'string' || cell.length > 80) return undefined;
  const whole = RESPELLINGS.reduce((text, pair) => text.replace(...pair), plainCell(cell));
  const clock = CLOCK.exec(whole);
  const text = (clock ? whole.replace(clock[0], '') : whole)
    .replace(/(?<=\d)(st|nd|rd|th|er|º)(?=[ ,])/i, '')
    .replace(' of ', ' ');
  const time = clock ? timeOf(clock.groups!) : 0;
  const numbers = text.match(/\d+/g) ?? [];
  if (time === undefined || numbers.length === 0 || numbers.length > 3) return undefined;
  const isNumeric = [THREE_NUMBERS, MONTH_AND_YEAR, EAST_ASIAN].some((form) => form.test(text));
  if (!isNumeric && /[^\p{L}\p{M}\d ,./'’-]/u.test(text)) return undefined;
  const words = isNumeric ? [] : wordsOf(text);
  if (!isNumeric && words.length === 0) return undefined;
  return { cell, text, numbers, words, time, maySpan: maySpan(whole) };
}

function maySpan(text: string): boolean {
  const [, hours, minutes, endHours, endMinutes] = SPAN.exec(text) ?? [];
  const [start, end] = [Number(`${hours}${minutes}`), Number(`${endHours}${endMinutes}`)];
  const isMidnightInAmerica = start === 0 && end >= 300 && end <= 1000;
  return (end === 0 || end > start) && !isMidnightInAmerica;
}

/** In a zone west of Greenwich, some time of the day is later than the offset. */
function checkSpans(written: Written[]): Remark | undefined {
  const spans = written.filter((each) => each.maySpan);
  const problem =
    'which looks like a span of time. So the whole column stays text. Give its start a column of its own';
  return spans.length * 2 > written.length
    ? { code: 'stray-value', cell: spans[0]!.cell, problem }
    : undefined;
}

function timeOf(clock: Record<string, string | undefined>): number | undefined {
  const part = (name: string) => Number(clock[name] ?? 0);
  const half = clock.early ?? clock.late;
  if (part('hours') > (half ? 12 : 24) || part('minutes') > 59 || part('seconds') > 60)
    return undefined;
  const hours = half ? (part('hours') % 12) + (/[p下後후]/i.test(half) ? 12 : 0) : part('hours');
  const offset = part('offset') * 60 + part('offsetMinutes') * (clock.offset?.[0] === '-' ? -1 : 1);
  const milliseconds = Number((clock.fraction ?? '').slice(0, 3).padEnd(3, '0'));
  return ((hours * 60 + part('minutes') - offset) * 60 + part('seconds')) * 1000 + milliseconds;
}

/** To learn the languages besides English takes a moment, which "Room 101" need not cost. */
function mayNameMonth({ text, numbers, words }: Written): boolean {
  if (!words.some((word) => word.length > 2)) return false;
  return numbers.some(isYear) || (numbers.at(-1)!.length === 2 && /[-/'’]|\d\D+\d/.test(text));
}

/** Databases write 9999 for no end. */
const isYear = (digits: string) => /^((1[5-9]|2[01])\d\d|9999)$/.test(digits);

function dayOf(written: Written, order: Order, vocabulary: Vocabulary): Day | undefined {
  const { text, numbers, words } = written;
  const [a = '', b = '', c] = numbers;
  if (words.length > 0) return namedDayOf(written, order, vocabulary);
  if (c === undefined) return isYear(a) ? [a, b, 1] : isYear(b) ? [b, a, 1] : undefined;
  if (a.length > 2) return isYear(a) ? [a, b, c] : undefined;
  if (order === 'ymd') return /^\d\d\D\d\d\D\d\d$|\/|\.$/.test(text) ? [a, b, c] : undefined;
  // No country writes 1.13.10 for a day, but versions are numbered so.
  const isVersion = text.includes('.') && c.length === 2 && (a.length === 1 || order === 'mdy');
  if (isVersion && Number(b) > 12) return undefined;
  return order === 'dmy' ? [c, b, a] : [c, a, b];
}

function namedDayOf(
  { text, numbers, words }: Written,
  order: Order,
  vocabulary: Vocabulary,
): Day | undefined {
  // The last one, since "mar" is also a Spanish Tuesday.
  const month = words.map((word) => vocabulary.get(word)).findLast(Boolean);
  if (!month || numbers.length > 2 || !words.every((word) => vocabulary.has(word)))
    return undefined;
  const [a = '', b] = numbers;
  const startsWithNumber = /^\d/.test(text);
  if (b === undefined) {
    const fits =
      isYear(a) || (/[-/ '’]/.test(text) && order === (startsWithNumber ? 'ymd' : 'mdy'));
    return fits ? [a, month, 1] : undefined;
  }
  if (isYear(a)) return [a, month, b];
  return order === 'ymd' && startsWithNumber && b.length === 2 ? [a, month, b] : [b, month, a];
}

export function fullYear(digits: string): number {
  return Number(digits) + (digits.length > 2 ? 0 : Number(digits) < PIVOT ? 2000 : 1900);
}

export function midnightOf([digits, month, day]: Day): number | undefined {
  if (digits.length !== 2 && !isYear(digits)) return undefined;
  const date = new Date(Date.UTC(fullYear(digits), Number(month) - 1, Number(day)));
  const exists = date.getUTCMonth() === Number(month) - 1 && date.getUTCDate() === Number(day);
  return exists ? date.getTime() : undefined;
}

/** Jan-23 is a month, unless the numbers change as days do. 23-Jan is how Excel shows a day. */
function mayLackYears(written: Written[]): boolean {
  const short = written.filter(
    ({ numbers, words }) => words.length > 0 && numbers.length === 1 && !isYear(numbers[0]!),
  );
  if (!short.some(({ numbers }) => Number(numbers[0]) <= 31)) return false;
  if (short.some(({ text }) => /^\d|[^'’] \d/.test(text)))
    return short.every(({ numbers }) => Number(numbers[0]) <= 31);
  const steps = short.filter(({ words }, at) => words[0] === short[at - 1]?.words[0]).length;
  return steps * 2 >= short.length && short.every(({ numbers }) => Number(numbers[0]) <= 31);
}

function checkCentury(
  written: Written[],
  order: Order,
  vocabulary: Vocabulary,
): Remark | undefined {
  const doubtful = written.find((each) =>
    /^[3-6]\d$/.test(dayOf(each, order, vocabulary)?.[0] ?? ''),
  );
  const problem = `whose century is a guess: a year of two digits is taken to be from 19${PIVOT} to 20${PIVOT - 1}. To settle that, write all four.`;
  return doubtful && { code: 'ambiguous-century', cell: doubtful.cell, problem };
}

/** A spreadsheet that expects the other order swaps day and month where it can, and leaves the rest as text. */
function checkSwapped(cells: unknown[], written: Written[]): Remark | undefined {
  const dates = cells.filter((cell) => cell instanceof Date);
  const left = written.find(
    ({ text, numbers: [a, b] }) =>
      THREE_NUMBERS.test(text) && !isYear(a!) && Math.max(Number(a), Number(b)) > 12,
  );
  if (!left || dates.length === 0 || dates.some((date) => date.getUTCDate() > 12)) return undefined;
  const problem =
    'which is text among dates whose day and month the spreadsheet may have swapped. So the whole column stays text. Enter the dates again';
  return { code: 'stray-value', cell: left.cell, problem };
}

export function namesDates(name: string): boolean {
  const words = name.replace(/([a-z])([A-Z])/g, '$1 $2');
  return (
    /(?<![a-z])(date|day|fecha|tarih)(?![a-z])|datum|日期|日付/i.test(words) && !namesCodes(name)
  );
}

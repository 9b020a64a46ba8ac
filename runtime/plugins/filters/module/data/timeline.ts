// Text that names a time, though it is no date: Mar, Monday, 08:30, 5 Jan, H1 2024, 2010/11.
import { memo } from '../../../../base/memo.ts';

/** Where a label lies in time, with the largest unit first. */
type Place = number[];

interface Reading {
  placeOf(label: string): Place | undefined;
  /** After how many of its largest unit its labels come round again. A table can then start at any. */
  cycle?: number;
}

const CLOCK =
  /^(\d\d?)(?:[:h](\d\d)(?::(\d\d))?|(?= ?[ap]\.?m))(?: ?([ap])\.?m\.?)?(?: ?[-–] ?\d.*)?$/;
const NAME_AND_NUMBER =
  /^(?:(\d\d?)(?:st|nd|rd|th)?\.?[- ]?)?(\p{L}+)\.?(?:[- ]?(\d\d?)(?:st|nd|rd|th)?)?$/u;
/** 1/2 and 3-1 may be a fraction and a score, so one label has to be written as only a day is. */
const DAY_AND_MONTH = /^(\d\d?)[-/.月](\d\d?)[.日]?$/;
const SURE_DAY = /^(0\d\D\d\d|\d\d\D0\d)$|[.日]$|^\d\d?\/(29|3[01])$|^(29|3[01])\//;
const YEAR = /(?<!\d)(?:19|20)\d\d(?:[-/–]\d+)?(?!\d)|fy ?\d\d(?:\d\d)?(?:[-/–]\d+)?/;
const PART = /^(?:(?:q[1-4]|h[12])|(?:week|wk|[ck]?w|semana|hafta) ?\d\d?)$/;
/** What can stand beside a year: a part of it, or the mark of a footnote. */
const BESIDE_YEAR = /^(?:[fs]?[stpm] ?\d\d?|\d[hs]|\p{L}?)$/u;
const YEAR_FIRST = /^(?:19|20)\d\d[-/]\d\d?[-/]\d/;

const numbersIn = (label: string) => (label.match(/\d+/g) ?? []).map(Number);

/**
 * The labels from the earliest to the latest, or undefined unless they all name times.
 * @param labels each once, in the order of the table
 */
export function inTimeOrder(labels: string[], locale: string): string[] | undefined {
  const plain = (label: string) => label.trim().toLowerCase();
  const orders = readingsOf(labels, locale).flatMap(({ placeOf, cycle }) => {
    if (!labels.every((label) => placeOf(plain(label)))) return [];
    const places = labels.map((label) => placeOf(plain(label))!);
    const sorted = [...labels.keys()].sort((a, b) => compare(places[a]!, places[b]!));
    const forwards = [...labels.keys()];
    const shown = [forwards, forwards.toReversed()].find(
      (order) =>
        order.every((index, at) => index === sorted[at]) ||
        (cycle &&
          goesRound(
            order.map((index) => places[index]!),
            cycle,
          )),
    );
    return { labels: (shown ?? sorted).map((index) => labels[index]!), isShown: !!shown };
  });
  return (orders.find(({ isShown }) => isShown) ?? orders[0])?.labels;
}

/** From April to March, or from 30 December to 2 January: in order, but for one short step to the start. */
function goesRound(places: Place[], cycle: number): boolean {
  const falls = places.flatMap((place, at) => (compare(place, places.at(at - 1)!) < 0 ? at : []));
  const stepTo = (at: number) => (places[at]![0]! - places.at(at - 1)![0]! + cycle) % cycle;
  return falls.length === 1 && stepTo(falls[0]!) <= Math.max(1, stepTo(0));
}

function compare(a: Place, b: Place): number {
  return a.map((part, at) => part - (b[at] ?? -1)).find(Boolean) ?? a.length - b.length;
}

/** The likeliest first. */
function readingsOf(labels: string[], locale: string): Reading[] {
  const { months, weekdays } = namesIn(locale);
  const named = (isYear: boolean) => (label: string) => {
    const [, before, word = '', after] = NAME_AND_NUMBER.exec(label) ?? [];
    const [month, number] = [months.get(word), Number(before ?? after ?? 0)];
    if (month === undefined || (!isYear && number > 31)) return undefined;
    return isYear ? [number < 40 ? number + 100 : number, month] : [month, number];
  };
  const numbered = (isDayFirst: boolean) => (label: string) => {
    const pair = DAY_AND_MONTH.test(label) ? numbersIn(label) : [];
    const [month = 0, day = 0] = isDayFirst ? pair.reverse() : pair;
    return month >= 1 && month <= 12 && day >= 1 && day <= 31 ? [month, day] : undefined;
  };
  const whole = (names: Map<string, number>) => (label: string) => {
    const index = names.get(label.replace(/\.$/, ''));
    return index === undefined ? undefined : [index];
  };
  const [days, years] = [{ placeOf: named(false), cycle: 12 }, { placeOf: named(true) }];
  // In Nov 23, Dec 23, Jan 24 the number changes less often than the month.
  const countOf = (part: RegExp) => new Set(labels.map((label) => part.exec(label)?.[0])).size;
  const mayBeMonths = NAME_AND_NUMBER.test(labels[0] ?? '');
  const areYears = mayBeMonths && countOf(/\d+/) < countOf(/\p{L}{3,}/u);
  const areDays = DAY_AND_MONTH.test(labels[0] ?? '') && labels.some((each) => SURE_DAY.test(each));
  return [
    { placeOf: whole(months), cycle: 12 },
    { placeOf: whole(weekdays), cycle: 7 },
    ...(areYears ? [years, days] : [days, years]),
    ...(areDays ? [true, false].map((each) => ({ placeOf: numbered(each), cycle: 12 })) : []),
    { placeOf: onClock, cycle: 24 },
    {
      placeOf: (label) => (PART.test(label) ? numbersIn(label) : undefined),
      cycle: /^q/i.test(labels[0] ?? '') ? 4 : 52,
    },
    { placeOf: inYear },
  ];
}

function onClock(label: string): Place | undefined {
  const [, hours, minutes = 0, seconds = 0, half] = CLOCK.exec(label) ?? [];
  if (!hours || Number(hours) > 24) return undefined;
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours);
  return [hour, Number(minutes), Number(seconds)];
}

function inYear(label: string): Place | undefined {
  if (YEAR_FIRST.test(label)) return numbersIn(label);
  const [year] = YEAR.exec(label) ?? [];
  const rest = label.replace(YEAR, '').replace(/^[\W_]+|[\W_]+$/g, '');
  if (!year || !(PART.test(rest) || BESIDE_YEAR.test(rest.replace(/^fy\W*/, '')))) return undefined;
  return [numbersIn(year)[0]!, ...numbersIn(rest)];
}

/** In English and in that language: long, short, and cut to three letters. */
const namesIn = memo(String, (locale: string) => {
  const names = (part: 'month' | 'weekday', count: number) => {
    const indexes = new Map<string, number>();
    for (const language of [locale, 'en-GB']) {
      for (const style of ['long', 'short']) {
        const { format } = new Intl.DateTimeFormat(language, { [part]: style, timeZone: 'UTC' });
        for (let index = 0; index < count; index++) {
          // 2024 began on a Monday.
          const time = part === 'month' ? Date.UTC(2024, index) : Date.UTC(2024, 0, index + 1);
          const name = format(time).toLowerCase().replace(/\.$/, '');
          indexes.set(name, index);
          if (!indexes.has(name.slice(0, 3))) indexes.set(name.slice(0, 3), index);
        }
      }
    }
    return indexes;
  };
  return { months: names('month', 12), weekdays: names('weekday', 7) };
});

// Days without their year, such as 5 Jan or 31.01., of which no date can be made.
import { isMissing, plainCell } from '../cells.ts';
import type { Series } from '../series.ts';
import { namesDates } from './dates.ts';
import { vocabulariesFor, wordsOf } from './months.ts';

const NAMED =
  /^(?:\d\d?(?:st|nd|rd|th|\.)?[- ]\p{L}{3,}\.?|\p{L}{3,}\.?[- ]\d\d?(?:st|nd|rd|th)?)$/u;
const NUMBERED = /^(\d\d?)[-/.月](\d\d?)[.日]?$/;
/** 1/2 and 3-1 may be a fraction and a score, but these are written as only days are. */
const TELLING = /^(0\d\D\d\d|\d\d\D0\d)$|[.日]$/;
/** Inches come in sixteenths, and marks out of 20 or 25. */
const ODD_DAY = /^(1[34789]|2[123679]|31)\/|\/(1[34789]|2[123679]|31)$/;
/** Of each month's name, a long and a short form. */
const MOST_WORDS = 24;

export function lacksYears(cells: Series, name: string): boolean {
  const textOf = (cell: unknown) => (typeof cell === 'string' ? plainCell(cell) : '');
  const fits = (form: RegExp) => cells.every((cell) => form.test(textOf(cell)) || isMissing(cell));
  const isNamed = fits(NAMED);
  if (!isNamed && !fits(NUMBERED)) return false;
  const texts = [...new Set(cells.entries)].filter((cell) => !isMissing(cell)).map(textOf);
  if (texts.length === 0) return false;
  return isNamed ? nameDays(texts) : numberDays(texts, name);
}

function nameDays(texts: string[]): boolean {
  const words = [...new Set(texts.flatMap(wordsOf))].filter((word) => word.length > 2);
  return (
    words.length <= MOST_WORDS &&
    texts.every((text) => Number(/\d+/.exec(text)) <= 31) &&
    vocabulariesFor(words).some((vocabulary) => words.every((word) => vocabulary.get(word)))
  );
}

function numberDays(texts: string[], name: string): boolean {
  const pairs = texts.map((text) => NUMBERED.exec(text)!.slice(1).map(Number));
  const fits = (month: number) =>
    pairs.every((pair) => pair.every((each, at) => each >= 1 && each <= (at === month ? 12 : 31)));
  const isTelling = (text: string) => TELLING.test(text) || ODD_DAY.test(text);
  return (fits(0) || fits(1)) && (namesDates(name) || texts.some(isTelling));
}

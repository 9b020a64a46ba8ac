// The words that dates have in each language, as Intl knows them.
import { memo } from '../../../../base/memo.ts';

/** By word: the month from 1, or 0 for a weekday or a word such as the "de" of "de enero". */
export type Vocabulary = Map<string, number>;

const LANGUAGES =
  'es de fr pt it nl tr pl ru uk sv da nb fi cs sk hu ro el bg hr sl sr lt lv et ca id ms ar he hi'.split(
    ' ',
  );
const vocabularyOf = memo(String, learn);

/** In lower case, and without accents, which exports often lose. */
export function wordsOf(text: string): string[] {
  return (
    text
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .replaceAll('ı', 'i')
      .match(/\p{L}+/gu) ?? []
  );
}

/** Those of the languages that know most of these words. "Listopad" is not one month in all. */
export function vocabulariesFor(words: string[]): Vocabulary[] {
  const known = (vocabulary: Vocabulary) => words.filter((word) => vocabulary.has(word)).length;
  const english = vocabularyOf('en-GB');
  if (known(english) === words.length) return [english];
  const all = [english, ...LANGUAGES.map(vocabularyOf)];
  const most = Math.max(...all.map(known));
  return most === known(english) ? [english] : all.filter((each) => known(each) === most);
}

function learn(locale: string): Vocabulary {
  const vocabulary: Vocabulary = new Map();
  const months: Vocabulary = new Map();
  // Beside a day, a month's name may be declined.
  const styles: Intl.DateTimeFormatOptions[] = [
    { dateStyle: 'full' },
    { weekday: 'short', day: 'numeric', month: 'short' },
    { month: 'long' },
    { month: 'short' },
  ];
  for (const style of styles) {
    const format = new Intl.DateTimeFormat(locale, { ...style, timeZone: 'UTC' });
    for (let month = 1; month <= 12; month++) {
      // The first days of a year's months fall on all seven weekdays.
      for (const { type, value } of format.formatToParts(Date.UTC(2023, month - 1))) {
        const words = wordsOf(value);
        for (const word of words) vocabulary.set(word, 0);
        if (type === 'month' && words.length > 0) months.set(words.at(-1)!, month);
      }
    }
  }
  for (const [word, month] of months) {
    vocabulary.set(word, month);
    // Spreadsheets cut a name to three letters, where Intl has "Sept" or "janv".
    const start = word.slice(0, 3);
    const isShared = [...months].some(([other, of]) => of !== month && other.startsWith(start));
    if (!isShared) vocabulary.set(start, month);
  }
  return vocabulary;
}

// Dates that pass for numbers: 20240131, 202401, 10.2024, and a spreadsheet's counts of days.
import { Series } from '../series.ts';
import { midnightOf, namesDates } from './dates.ts';
import { namesCodes } from './reading.ts';

const DAYS = /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)$/;
/** By the decimal places that they are written with. As a number, 2024.10 has lost its zero. */
const MONTHS = [
  { places: 0, form: /^(?<year>\d{4})(?<month>\d\d)$/ },
  { places: 2, form: /^(?<year>\d{4})\.(?<month>\d\d)$/ },
  { places: 4, form: /^(?<month>\d\d?)\.(?<year>\d{4})$/ },
];
const MONTH_WORD =
  '(?:month|monat|maand|per[ií]od[eo]?|zeitraum|dönem|(?<![a-z])(?:mes|mese|mois|ay|yyyymm))(?![a-z])|年月|月份|시점';
const NAMES_MONTHS = new RegExp(MONTH_WORD, 'i');
/** "Year-month" is the name of months, and "Rent per month" is not. */
const IS_MONTH = new RegExp(
  `^(?:(?:year|jahr|jaar|año|ann[oé]e?|time)[-_/ ]?)?(?:${MONTH_WORD}|date|datum|fecha|tarih|日期|日付)$`,
  'i',
);
/** So many months in a row are no chance. */
const LEAST_RUN = 3;

/** The dates that a column of numbers stands for, if its name and its steps leave no doubt of that. */
export function datesOfNumbers(name: string, numbers: Series): Series<number | null> | undefined {
  if (namesCodes(name) || numbers.every((number) => number === null)) return undefined;
  const days = namesDates(name) && readAll(numbers, DAYS, 0);
  if (days) return days;
  const { dates, months = [] } = asMonths(numbers) ?? {};
  // Invoices go 202401, 202402 too, and wavelengths 1550.01, 1550.02. Only months go on from 12 to 1.
  const turnsYear = new Set(months.map((date) => date.getUTCFullYear())).size > 1;
  const isTelling = turnsYear || namesDates(name) || NAMES_MONTHS.test(name);
  return IS_MONTH.test(name.trim()) || (isTelling && isRun(months)) ? dates : undefined;
}

/** Whether decimals such as 10.2024 run as the months of one year of our time would. */
export function mayBeMonths(name: string, numbers: Series): boolean {
  const { places, months = [] } = asMonths(numbers) ?? {};
  const isRecent = (date: Date) => /^(19|20)/.test(String(date.getUTCFullYear()));
  return !namesCodes(name) && !!places && months.every(isRecent) && isRun(months);
}

/** If all fit one form: their dates, and each of those once. */
function asMonths(numbers: Series) {
  for (const { places, form } of MONTHS) {
    const dates = readAll(numbers, form, places);
    if (!dates) continue;
    const months = [...new Set(dates.entries)].flatMap((time) =>
      time === null ? [] : new Date(time),
    );
    // 1.2051 and 1.1987 are rates of exchange, and 1.2, 2.2, 3.2 are not in the year 2000.
    if (new Set(months.map((date) => date.getUTCMonth())).size < 2) continue;
    if (places === 4 && months.every((date) => date.getUTCFullYear() % 100 === 0)) continue;
    return { places, dates, months };
  }
  return undefined;
}

function readAll(numbers: Series, form: RegExp, places: number) {
  const dates: (number | null)[] = [];
  for (let row = 0; row < numbers.length; row++) {
    const number = numbers.at(row) as number | null;
    const text = number?.toFixed(places) ?? '';
    const { year = '', month = '', day = 1 } = form.exec(text)?.groups ?? {};
    const date = number === null ? null : midnightOf([year, month, day]);
    if (date === undefined || (number !== null && Number(text) !== number)) return undefined;
    dates.push(date);
  }
  return Series.of(dates);
}

function isRun(months: Date[]): boolean {
  const counts = months.map((date) => date.getUTCFullYear() * 12 + date.getUTCMonth());
  return counts.length >= LEAST_RUN && Math.max(...counts) - Math.min(...counts) < counts.length;
}

/** Whether a column that is named for dates holds a spreadsheet's counts of days, from 1954 to 2064. */
export function isSerialDates(name: string, numbers: Series): boolean {
  const isSerial = (number: unknown) => Number(number) > 20_000 && Number(number) < 60_000;
  return (
    namesDates(name) &&
    numbers.some(isSerial) &&
    numbers.every((each) => each === null || isSerial(each))
  );
}

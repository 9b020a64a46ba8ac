// Quarters and ISO weeks, which are read as their first days.
import { plainCell } from '../cells.ts';
import { fullYear } from './dates.ts';
import { namesCodes, type Reading } from './reading.ts';

const YEAR = '(?<year>(?:19|20)\\d\\d)';
const QUARTER = '(?:q|qtr\\.?|quarter|quartal|kwartaal|trimestre|çeyrek)';
const WEEK = '(?:w|kw)';
const formsOf = (...sources: string[]) => sources.map((each) => new RegExp(`^${each}$`, 'iu'));

/** With a year of two digits, Q1-10 may be a question of a survey. */
const QUARTERS = formsOf(
  `${YEAR}[-/:._ ]{0,3}(?:${QUARTER}|k) ?(?<part>[1-4])`,
  `${YEAR}[-/ ](?<part>[1-4])\\.? ?${QUARTER}`,
  `${QUARTER} ?(?<part>[1-4])[-/,_ ]{1,3}${YEAR}`,
  `(?<part>[1-4])(?:\\.|st|nd|rd|th|er|e|º)? ?${QUARTER}[-/, ]{0,2}${YEAR}`,
  `(?<part>[1-4])q ?['’]?(?<year>\\d\\d)`,
  `q(?<part>[1-4]) ?['’](?<year>\\d\\d)`,
  `${YEAR}年第?(?<part>[1-4])季度`,
);
/** T is also a school's term. */
const TRIMESTERS = formsOf(`${YEAR}[-/ ]?t(?<part>[1-4])`, `t(?<part>[1-4])[-/ ]${YEAR}`);
/** "Week 5 2024" is left out, since America counts its weeks otherwise. */
const WEEKS = formsOf(
  `${YEAR}[-/ ]?${WEEK} ?(?<part>\\d\\d?)`,
  `${WEEK} ?(?<part>\\d\\d?)[-/ ]${YEAR}`,
);
/** A firm's year can start in any month. */
const FISCAL = /fiscal|financial|(?<![a-z])f[yq](?![a-z])|geschäftsjahr/i;
/** Two centuries have fewer weeks. */
const MOST_PERIODS = 11_000;
const DAY = 86_400_000;

/** Those that fit any of the cells. */
export function periodReadings(cells: unknown[], name: string): Reading[] {
  if (cells.length > MOST_PERIODS || namesCodes(name) || FISCAL.test(name)) return [];
  const quarters = /trim|per[ií]od|quarter/i.test(name) ? [...QUARTERS, ...TRIMESTERS] : QUARTERS;
  const readings: Reading[] = [
    { type: 'date', period: 'quarter', read: reader(quarters, startOfQuarter) },
    { type: 'date', period: 'week', read: reader(WEEKS, startOfWeek) },
  ];
  return readings.filter(({ read }) => cells.some((cell) => read(cell) !== undefined));
}

function reader(forms: RegExp[], startOf: (year: number, part: number) => number | undefined) {
  return (cell: unknown) => {
    if (typeof cell !== 'string' || cell.length > 24 || !/\d\d/.test(cell)) return undefined;
    const text = plainCell(cell);
    const { year, part } = forms.find((form) => form.test(text))?.exec(text)!.groups ?? {};
    return year ? startOf(fullYear(year), Number(part)) : undefined;
  };
}

const startOfQuarter = (year: number, quarter: number) => Date.UTC(year, 3 * (quarter - 1));

/** Its Monday. The first week is that of 4 January, and each belongs to the year of its Thursday. */
function startOfWeek(year: number, week: number): number | undefined {
  const fourth = new Date(Date.UTC(year, 0, 4));
  const monday = fourth.getTime() + (7 * (week - 1) - ((fourth.getUTCDay() + 6) % 7)) * DAY;
  return new Date(monday + 3 * DAY).getUTCFullYear() === year ? monday : undefined;
}

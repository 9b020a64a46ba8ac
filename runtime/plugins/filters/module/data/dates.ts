// Dates as a state holds them, and the calendar's intervals. All is in UTC, as a table's dates are.

export const DAY = 86_400_000;

/** ISO text, which is only the day if it is that day's start. */
export function dateText(time: number): string {
  return new Date(time).toISOString().replace('T00:00:00.000Z', '');
}

/** The same for the end of a range, where a day means all of that day. */
export function endText(time: number): string {
  return (time + 1) % DAY === 0 ? dateText(time + 1 - DAY) : new Date(time).toISOString();
}

/** A number, a date or ISO text, as a number. Anything else is NaN. */
export function numberOf(value: unknown): number {
  if (typeof value === 'string') return Date.parse(/T[\d:.]+$/.test(value) ? `${value}Z` : value);
  const isNumeric = typeof value === 'number' || typeof value === 'bigint' || value instanceof Date;
  return isNumeric ? Number(value) : NaN;
}

export function endOf(value: unknown): number {
  const isDay = typeof value === 'string' && /^[-+]?\d+-\d\d-\d\d$/.test(value);
  return numberOf(value) + (isDay ? DAY - 1 : 0);
}

/** Numbers its periods: `startOf(indexOf(time))` is the start of the one that a time is in. */
export interface Interval {
  indexOf(time: number): number;
  startOf(index: number): number;
}

const fixed = (length: number, origin = 0): Interval => ({
  indexOf: (time) => Math.floor((time - origin) / length),
  startOf: (index) => index * length + origin,
});

const months = (count: number): Interval => ({
  indexOf(time) {
    const date = new Date(time);
    return Math.floor(((date.getUTCFullYear() - 1970) * 12 + date.getUTCMonth()) / count);
  },
  startOf: (index) => Date.UTC(1970, index * count),
});

const FIRST_MONDAY = 4 * DAY;

/** Shortest first. */
export const PERIODS = {
  second: fixed(1000),
  minute: fixed(60_000),
  hour: fixed(3_600_000),
  day: fixed(DAY),
  week: fixed(7 * DAY, FIRST_MONDAY),
  month: months(1),
  quarter: months(3),
  year: months(12),
};

export type Period = keyof typeof PERIODS;

/** Such as 2024-W05. A week belongs to the year of its Thursday. */
export function weekText(time: number): string {
  const thursday = PERIODS.week.startOf(PERIODS.week.indexOf(time)) + 3 * DAY;
  const year = new Date(thursday).getUTCFullYear();
  const week = Math.floor((thursday - Date.UTC(year, 0)) / (7 * DAY)) + 1;
  return `${year}-W${String(week).padStart(2, '0')}`;
}

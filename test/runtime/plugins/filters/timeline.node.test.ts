import { expect, test } from 'vitest';
import { View } from '../../../../runtime/plugins/filters/module/view.ts';

const viewOf = (cells, settings = {}) =>
  new View(
    cells.map((when) => ({ when })),
    { state: {}, setState() {} },
    { locale: 'es', ...settings },
  );

test.each([
  ['Apr|Feb|Jan|Mar', 'Jan|Feb|Mar|Apr'],
  ['Mar|Jan|Feb', 'Jan|Feb|Mar'],
  ['abril|enero|marzo|febrero', 'enero|febrero|marzo|abril'],
  ['Nov|Dec|Jan', 'Nov|Dec|Jan'],
  ['Fri|Mon|Wed|Tue', 'Mon|Tue|Wed|Fri'],
  ['2 Jan|1 Jan|31 Dec|30 Dec', '30 Dec|31 Dec|1 Jan|2 Jan'],
  ['Feb 24|Dec 23|Jan 24|Mar 24', 'Dec 23|Jan 24|Feb 24|Mar 24'],
  ['01.02.|15.01.|31.01.', '15.01.|31.01.|01.02.'],
  ['1:00 PM|12:30 AM|9 AM|12:00 PM', '12:30 AM|9 AM|12:00 PM|1:00 PM'],
  ['H1 2024|H2 2023|H2 2024', 'H2 2023|H1 2024|H2 2024'],
  ['Q1 FY25|Q2 FY24|Q4 FY24', 'Q2 FY24|Q4 FY24|Q1 FY25'],
  ['Item 10|Item 2|Apr', 'Apr|Item 2|Item 10'],
])('by their keys, the groups of %s are %s', (given, expected) => {
  const groups = viewOf(given.split('|')).groups('when', { sort: 'key' });
  expect(groups.map(({ label }) => label).join('|')).toBe(expected);
});

test.each([
  ['quarter', ['2023-10-01', '2024-01-01'], 'T4 2023|T1 2024'],
  ['week', ['2020-12-28', '2021-01-04'], '2020-W53|2021-W01'],
])('dates that stand for a %s are binned and written as that', (period, days, expected) => {
  const dates = days.map((day) => new Date(day));
  const view = viewOf(dates, { periods: { when: period } });
  expect(
    view
      .bins('when')
      .map(({ label }) => label)
      .join('|'),
  ).toBe(expected);
  expect(dates.map(view.format('when')).join('|')).toBe(expected);
});

import { tableFromArrays, tableToIPC, dateDay } from '@uwdata/flechette';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { View } from '../../../../runtime/plugins/filters/module/view.ts';
import { arrowTable } from '../../../../runtime/plugins/tables/rows/arrow-table.ts';
import { holds } from '../../../support/properties.ts';

const day = (text) => text && new Date(text);
const ROWS = [
  ['East', '2024-01-31', 100, true],
  ['East', '2024-02-01', 0.3, false],
  ['West', '2024-03-31', 500, true],
  [null, '2024-04-01', null, null],
  ['West', null, -20, true],
].map(([region, date, amount, paid]) => ({ region, date: day(date), amount, paid }));

function asArrow(rows) {
  const columns = Object.keys(rows[0]).map((name) => [name, rows.map((row) => row[name])]);
  const table = tableFromArrays(Object.fromEntries(columns), { types: { date: dateDay() } });
  return arrowTable(tableToIPC(table, {}), [], []).table;
}

/** A viz whose state goes through JSON, as that in a hand-written address does. */
function linked(table, filters = {}, settings = {}) {
  const viz = {
    state: { filters },
    get view() {
      const setState = (next) => void (viz.state = JSON.parse(JSON.stringify(next(viz.state))));
      return new View(table, { state: viz.state, setState }, { locale: 'en', ...settings });
    },
  };
  return viz;
}

const pairs = (list) => list.map(({ label, value }) => [label.replace(/\s/g, ' '), value]);

describe.each([
  ['rows', (rows) => rows],
  ['Arrow', asArrow],
])('%s', (_, as) => {
  test('only one currency is ever added up', () => {
    const rows = ROWS.map((row, at) => ({ ...row, unit: at === 0 || at === 2 ? 'JPY' : 'EUR' }));
    const viz = linked(as(rows), { region: { values: ['East'] } }, { currency: 'unit' });
    const sum = { sum: 'amount' };
    const sums = () => [viz.view.total(sum), viz.view.total(sum, { filtered: false })];
    expect(sums()).toEqual([0.3, -19.7]);
    expect([...viz.view.groups('unit', sum)]).toMatchObject([
      { key: 'JPY', value: 100, chosen: false },
      { key: 'EUR', value: 0.3, chosen: true },
    ]);
    viz.view.toggle('unit', 'EUR');
    viz.view.toggle('unit', 'JPY');
    expect([sums(), viz.state.filters.unit]).toEqual([[100, 600], { values: ['JPY'] }]);
    viz.view.clear();
    expect([sums(), viz.view.isFiltered]).toEqual([[-19.7, -19.7], false]);
  });

  const amounts = (viz) => viz.view.rows().map(({ amount }) => amount);

  test('dates, empty cells and booleans are chosen, and survive JSON', () => {
    const viz = linked(as(ROWS), {}, { units: { amount: '€' } });
    viz.view.toggle('region', null);
    viz.view.toggle('region', 'East');
    expect(amounts(viz)).toEqual([100, 0.3, null]);
    viz.view.toggle('paid', false);
    viz.view.toggle('date', new Date('2024-02-01'));
    viz.view.brush('amount', [0.3, null]);
    expect(viz.state.filters).toEqual({
      region: { values: [null, 'East'] },
      paid: { values: [false] },
      date: { values: ['2024-02-01'] },
      amount: { range: [0.3, null], unit: '€' },
    });
    expect(amounts(viz)).toEqual([0.3]);
    viz.view.clear();
    viz.view.brush('date', ['2024-02-01', '2024-03-31']);
    expect(viz.state.filters).toEqual({ date: { range: ['2024-02-01', '2024-03-31'] } });
    expect(amounts(viz)).toEqual([0.3, 500]);
  });

  test('a chart is filtered by all but its own column, and a mean passes over empty cells', () => {
    const filters = { region: { values: ['East'] }, amount: { range: [0, 500] } };
    const { view } = linked(as(ROWS), filters);
    const groups = view.groups('region', { sum: 'amount' });
    expect(groups.map(({ label, value, chosen }) => [label, value, chosen])).toEqual([
      ['West', 500, false],
      ['East', 100.3, true],
      ['(empty)', 0, false],
    ]);
    expect(pairs(view.bins('date', { mean: 'amount', every: 'month' }))).toEqual([
      ['Jan 2024', 100],
      ['Feb 2024', 0.3],
      ['Mar 2024', NaN],
      ['Apr 2024', NaN],
    ]);
    expect(view.total({ mean: 'amount' }, { filtered: false })).toBe(580.3 / 4);
    expect([view.total(), view.total({ min: 'amount' })]).toEqual([2, 0.3]);
  });

  test('groups follow each change of another filter, and of the summary', () => {
    const viz = linked(as(ROWS));
    const first = (summary) => viz.view.groups('region', summary)[0].value;
    expect([first({ sum: 'amount' }), first({ max: 'amount' })]).toEqual([480, 500]);
    viz.view.brush('amount', [null, 200]);
    expect(first({ max: 'amount' })).toBe(100);
  });

  test('the range of a bin lets by just the rows that the bin counts', () => {
    const number = fc.oneof(
      fc.integer({ min: -99, max: 99 }),
      fc.integer({ min: -99, max: 99 }).map((n) => n / 10),
      fc.integer({ min: -999, max: 999 }).map((n) => n / 7),
    );
    const row = fc.record({
      amount: fc.option(number),
      date: fc.integer({ min: -400, max: 400 }).map((n) => new Date(n * 864e5)),
    });
    holds(fc.array(row, { minLength: 1 }), fc.constantFrom('amount', 'date'), (rows, name) => {
      const viz = linked(as(rows));
      const bins = viz.view.bins(name);
      const counted = bins.steps.map(({ range }) => {
        viz.view.brush(name, range);
        return viz.view.total();
      });
      expect(counted).toEqual(bins.map(({ count }) => count));
      expect(counted.reduce((a, b) => a + b, 0)).toBe(rows.filter((r) => r[name] !== null).length);
    });
  });

  test('omitted rows count nowhere', () => {
    const { view } = linked(as(ROWS), {}, { omit: { region: 'West' } });
    expect(view.groups('region').map(({ key }) => key)).toEqual(['East', null]);
    expect([view.total({ sum: 'amount' }), view.extent('amount')]).toEqual([100.3, [0.3, 100]]);
  });

  test('a filter that makes no sense for the table is none', () => {
    const odd = [null, 5, { values: [] }, { range: [9, 1] }, { range: ['a', 'b'] }, { range: [] }];
    for (const filter of odd) {
      const filters = { amount: filter, date: filter, gone: { values: [1] } };
      expect(linked(as(ROWS), { ...filters, region: { range: [1, 2] } }).view.total()).toBe(5);
    }
  });

  test('a column that has gone, or has turned to text, is named', () => {
    const { view } = linked(as(ROWS), {}, { locale: 'es' });
    expect(() => view.groups('Región')).toThrow(
      'La tabla no tiene la columna «Región». Tiene region, date, amount y paid.',
    );
    expect(() => view.total({ sum: 'region' })).toThrow('La columna «region» contiene texto');
    expect(() => view.total({ average: 'amount' })).toThrow('This has average.');
    expect(() => view.bins('amount', { every: 'month' })).toThrow('a number above 0');
  });
});

test('a day at the end of a range is all of that day', () => {
  const rows = ['2024-01-01T23:59Z', '2024-01-02T00:00Z'].map((at) => ({ at: new Date(at) }));
  expect(linked(rows, { at: { range: [null, '2024-01-01'] } }).view.rows()).toEqual([rows[0]]);
});

test.each([
  ['per day', 30, (n) => Date.UTC(2024, 0, n + 1)],
  ['per week', 9, (n) => Date.UTC(2024, 0, n * 7 + 3)],
  ['per month', 6, (n) => Date.UTC(2024, n + 1, 0)],
  ['per year', 4, (n) => Date.UTC(1990 + n * 10, 0)],
  ['per hour', 20, (n) => n * 36e5],
])('a series with one value %s gets no empty bins', (per, length, timeOf) => {
  const rows = Array.from({ length }, (_, n) => ({ at: new Date(timeOf(n)) }));
  const bins = linked(rows).view.bins('at');
  expect([bins.per, bins.map(({ value }) => value)]).toEqual([per, rows.map(() => 1)]);
});

test('a sample is from all over the table, and holds still while other rows leave', () => {
  const rows = Array.from({ length: 5000 }, (_, n) => ({ n }));
  const taken = (filters) =>
    linked(rows, filters)
      .view.rows({ most: 100 })
      .map(({ n }) => n);
  const many = Array.from({ length: 40_000 }, (_, n) => ({ n }));
  const { view } = linked(many, { n: { range: [16_300, 16_499] } });
  expect([view.total(), view.total({ sum: 'n' })]).toEqual([200, 3_279_900]);
  const lower = taken({}).filter((n) => n < 2500);
  expect(Math.abs(lower.length - 50)).toBeLessThan(3);
  expect(taken({ n: { range: [0, 2499] } })).toEqual(expect.arrayContaining(lower));
  expect(taken({ n: { range: [0, 2499] } })).toHaveLength(100);
});

test.each([
  ['en', '€', 12345.6, '€12,345.60', '€12.3K'],
  ['es', '€', 12345.6, '12.345,60 €', '12,3 mil €'],
  ['tr', '%', 0.1234, '%12,3', '%12,3'],
  ['zh', '¥', 123456, '¥123,456', '¥12.3万'],
  ['en', 'USD', -5, '-USD 5', '-USD 5'],
  ['en', 'kg', 0.00012345, '0.000123 kg', '0.000123 kg'],
  ['en', undefined, 0.1 + 0.2 - 0.3, '0', '0'],
])('in %s, with the unit %s, %d is %s', (locale, unit, value, full, short) => {
  const { view } = linked([{ n: 0 }, { n: 1e6 }], {}, { locale, units: { n: unit } });
  const texts = [view.format('n')(value), view.short('n')(value)];
  expect(texts.map((text) => text.replace(/\s/g, ' '))).toEqual([full, short]);
});

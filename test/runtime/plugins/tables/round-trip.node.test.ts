import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { importRows, WRITERS } from '../../../support/tables.ts';

const SEEDED = { seed: 15, numRuns: 100 };

const PIECES = [
  'é',
  '東',
  '😀',
  ' ',
  ',',
  ';',
  '\t',
  '"',
  '\n',
  '\\',
  '<',
  '&',
  '</script>',
  '${',
  '1',
];
const VALUES = [
  fc.integer(),
  fc.double({ noNaN: true, min: -1e15, max: 1e15 }).map((number) => number + 0),
  fc.boolean(),
  fc.date({ min: new Date('1901-01-01'), max: new Date('2200-01-01'), noInvalidDate: true }),
  fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 4 }).map((text) => `x${text}`),
  fc.nat(9999).map((number) => `0${number}`),
  fc.bigInt({ min: 2n ** 53n, max: 10n ** 25n }).map(String),
];

/** A header and rows. The first column is always full, so that no row is blank. */
const tables = fc
  .array(fc.constantFrom(...VALUES), { minLength: 1, maxLength: 5 })
  .chain((kinds) => {
    const later = fc.tuple(...kinds.map((kind) => fc.option(kind, { freq: 4 })));
    return fc.tuple(fc.tuple(...kinds), fc.array(later, { maxLength: 12 }));
  })
  .map(([first, rest]) => [
    ['key', ...first.map((_, at) => `column ${at}`)],
    ...[first, ...rest].map((row, at) => [at, ...row]),
  ]);

test.each(Object.keys(WRITERS))(
  'any table that is written as .%s comes back the same',
  (ending) => {
    const property = fc.asyncProperty(tables, async (table) => {
      const [names, ...cells] = table;
      const { rows, columns, codes } = await importRows(`a.${ending}`, WRITERS[ending](table));
      expect([columns, codes]).toEqual([names, []]);
      expect(rows.map(Object.values)).toEqual(cells);
    });
    return fc.assert(property, SEEDED);
  },
);

test.each(Object.keys(WRITERS))('a row of empty strings is left out of .%s', async (ending) => {
  const table = [
    ['name', 'n'],
    ['a', '1.5'],
    ['', ' '],
    ['', '2.5'],
    ['', null],
  ];
  const { rows, codes } = await importRows(`a.${ending}`, WRITERS[ending](table));
  expect(rows).toEqual([
    { name: 'a', n: 1.5 },
    { name: null, n: 2.5 },
  ]);
  expect(codes).toEqual([]);
});

test.each(['en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN', 'sv-SE'])(
  'so do numbers written for %s',
  (locale) => {
    const format = new Intl.NumberFormat(locale, { minimumFractionDigits: 2 }).format;
    const amounts = fc.array(
      fc.integer().map((cents) => cents / 100),
      { minLength: 1 },
    );
    const property = fc.asyncProperty(amounts, async (numbers) => {
      const text = WRITERS.tsv([['k', 'v'], ...numbers.map((number) => ['a', format(number)])]);
      const { rows, codes } = await importRows('a.tsv', text);
      expect([rows.map(({ v }) => v), codes]).toEqual([numbers, []]);
    });
    return fc.assert(property, SEEDED);
  },
);

describe('the snapshot of a table', () => {
  const line = (at) => JSON.stringify({ id: at, 2020: null, on: '2024-01-02', tags: [at] });
  const text = Array.from({ length: 13_000 }, (_, at) => line(at)).join('\n');

  test.each([
    ['a cell', (rows) => rows.at(-1).id++],
    ['an empty cell', (rows) => (rows[5][2020] = 0)],
    ['a new key', (rows) => (rows[5].x = undefined)],
    ['a key that is gone', (rows) => delete rows[5].tags],
    ['a date', (rows) => rows[5].on.setUTCHours(1)],
    ['a list', (rows) => rows[5].tags.push(rows)],
    ['the order', (rows) => rows.reverse()],
    ['a new row', (rows) => rows.push({})],
    ['the columns', (rows) => rows.columns.shift()],
  ])('shows a change to %s', async (_, change) => {
    const { table, meta } = await importRows('a.jsonl', text);
    const isIntact = () => meta.snapshot.every((check) => check());
    expect(isIntact()).toBe(true);
    change(table);
    expect(isIntact()).toBe(false);
  });
});

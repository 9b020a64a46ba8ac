import { describe, expect, test } from 'vitest';
import { importRows } from '../../../support/tables.ts';

const utc = (text) => new Date(`${text}Z`);

/** Reads cells as the column `v` of a table. */
async function column(cells, { delimiter = ',', ...options } = {} as Record<string, string>) {
  const lines = cells.map((cell, at) => `r${at}${delimiter}"${cell}"`);
  const read = await importRows('a.csv', [`k${delimiter}v`, ...lines].join('\n'), options);
  return { ...read, values: read.rows.map(({ v }) => v) };
}

describe('a column is typed as a whole', () => {
  test.each([
    [
      ['1', '-2.5', '1e3', '.5', '+3', ' 4 ', '−7', '0'],
      [1, -2.5, 1000, 0.5, 3, 4, -7, 0],
    ],
    [
      ['1', '', 'NA', '..', 'n/a', '-', '#DIV/0!', 'NaN', '***'],
      [1, ...Array(8).fill(null)],
    ],
    [
      ['..', ''],
      [null, null],
    ],
    [
      ['Inf', '-Inf', '1', ''],
      [Infinity, -Infinity, 1, null],
    ],
    [
      ['1,5', '2,25', '3'],
      [1.5, 2.25, 3],
    ],
    [
      ['1.234,5', '7'],
      [1234.5, 7],
    ],
    [
      ['1,234.5', '1,000,000'],
      [1234.5, 1e6],
    ],
    [
      ['1,234', '12'],
      [1234, 12],
    ],
    [
      ['0,125', '1,234'],
      [0.125, 1.234],
    ],
    [
      ['1.234', '12'],
      [1.234, 12],
    ],
    [
      ['1.234.567', '1.000'],
      [1234567, 1000],
    ],
    [
      ['1 234,5', '2\u202f000', '3\u00a0000'],
      [1234.5, 2000, 3000],
    ],
    [
      ["1'234.5", '12,34,567'],
      [1234.5, 1234567],
    ],
    [
      ['9007199254740991', '0.1234567890123456789'],
      [9007199254740991, 0.12345678901234568],
    ],
    [
      ['true', 'FALSE', ''],
      [true, false, null],
    ],
    [
      ['2024-02-29', '2024/3/1', 'NA'],
      [utc('2024-02-29'), utc('2024-03-01'), null],
    ],
    [
      ['2024-01', '0099-12'],
      [utc('2024-01-01'), utc('0099-12-01T00:00')],
    ],
    [
      ['2024-07-01 12:30', '2024-07-01T12:30:05.5'],
      [utc('2024-07-01T12:30'), utc('2024-07-01T12:30:05.500')],
    ],
    [
      ['2024-07-01T12:00:00+05:30', '2024-07-01 12:00:00-08'],
      [utc('2024-07-01T06:30'), utc('2024-07-01T20:00')],
    ],
    [
      ['NA', 'ZA', '', ' x '],
      ['NA', 'ZA', null, ' x '],
    ],
  ])('%j', async (cells, values) => {
    expect(await column(cells)).toMatchObject({ values, codes: [] });
  });

  test.each([
    ['a leading zero', ['10001', '06075', '94110']],
    ['a long id', ['1', '9007199254740993']],
    ['a long id as pandas writes it', ['1.0', '9007199254740993.0']],
    ['telephone numbers', ['+4930123456', '+4989123456']],

    ['seasons', ['2010-11', '2011-12']],
    ['only NA', ['NA', 'NA']],
    ['only None', ['None', 'None']],
    ['ids that have an E', ['2310009E13', '12E3']],
    ['the numbers of parts', ['4711-05', '5678-11']],
    ['one leading zero among codes as wide', [...Array(20).fill('10001'), '06075']],

    ['what only JavaScript takes for numbers', ['0x1f', '0b1', '1_000']],
    ['a few numbers among words', ['a', 'b', '1', 'c']],
  ])('with %s it stays as written', async (_, cells) => {
    expect(await column(cells)).toMatchObject({ values: cells, codes: [] });
  });

  test.each([
    [['1', '2', '3', '12o', '5'], '"12o" in row 5, which is not a number'],
    [['oops', '2', '3'], '"oops" in row 2, which is not a number'],
    [['1.5', '2.25', '3,5', '4.5'], '"3,5" in row 4'],
    [['2023-02-27', '2023-02-28', '2023-02-29'], '"2023-02-29" in row 4, which is not a date'],
    [[...'1234567890', '03'], '"03" in row 12, which a number would change'],
    [['true', 'false', 'maybe'], '"maybe" in row 4, which is not a boolean'],
  ])('a stray value in %j is named', async (cells, message) => {
    const { values, diagnostics } = await column(cells);
    expect(values).toEqual(cells);
    expect(diagnostics).toMatchObject([
      { code: 'stray-value', severity: 'warning', message: expect.stringContaining(message) },
    ]);
  });

  test("a stray value's line counts titles, blank lines and line breaks in values", async () => {
    const text = 'A title\n\nk,v\n"a\nb",1\n\nc,2\nd,x\n';
    expect((await importRows('a.csv', text)).diagnostics!.at(-1)).toMatchObject({ line: 8 });
  });
});

describe('1,234 and 1.234', () => {
  test('follow the other columns', async () => {
    expect(await importRows('a.csv', 'a;b;c\n1.234;2,5;1,234\n')).toMatchObject({
      rows: [{ a: 1234, b: 2.5, c: 1.234 }],
      codes: [],
    });
  });

  test.each([
    [';', '1,234', 1.234],
    [';', '1.234', 1.234],
    ['\t', '1,234', 1234],
  ])('between %j, %s is a guess that the import can settle', async (delimiter, cell, value) => {
    const guessed = { values: [value], codes: ['ambiguous-number'] };
    expect(await column([cell], { delimiter })).toMatchObject(guessed);
    const decimal = cell.includes(',') ? 'point' : 'comma';
    expect(await column([cell], { delimiter, decimal })).toMatchObject({
      values: [1234],
      codes: [],
    });
  });
});

describe('what is no data is left out, and named', () => {
  test('a title, blank rows, a second header and notes', async () => {
    const text =
      'Rain by town,,\n,,\ntown,2020,2021\nA,1,..\n,,\ntown,2020,2021\nB,2,3\n,,\nSource: Met office,,\nProvisional,,\n';
    const { rows, columns, diagnostics } = await importRows('a.csv', text);
    expect(columns).toEqual(['town', '2020', '2021']);
    expect(rows).toEqual([
      { town: 'A', 2020: 1, 2021: null },
      { town: 'B', 2020: 2, 2021: 3 },
    ]);
    expect(diagnostics).toMatchObject([
      { code: 'skipped-title', line: 1 },
      {
        code: 'footer-notes',
        message: 'The text in lines 9 to 10 is taken for notes and left out.',
      },
      { code: 'repeated-header', line: 6 },
    ]);
  });

  test('a second header, in a table with empty columns at the right', async () => {
    const { rows, diagnostics } = await importRows('a.csv', 'k,v,,\na,1,,\nk,v,,\nb,2,,\n');
    expect(rows.map(({ v }) => v)).toEqual([1, 2]);
    expect(diagnostics).toMatchObject([{ code: 'repeated-header', line: 3 }]);
  });

  test('columns of one name are all kept', async () => {
    const { table, codes } = await importRows('a.csv', 'a,a,a_2,__proto__\n1,2,3,4\n');
    expect(Object.entries(table[0]).join(' ')).toBe('a,1 a_3,2 a_2,3 __proto__,4');
    expect(codes).toEqual(['duplicate-column']);
  });

  test.each([
    ['1,2.5\n1,2.5\n', ['no-header']],
    ['Ada,36,1.7\nBob,40,1.8\n', ['no-header']],
    ['town,2024-01-01,2024-02-01\nA,5,6\n', []],
    ['age,1,2,3\nold,4,5,6\n', []],
    ['town,2020\nA,5\n', []],
    ['2020,2021\n5,6\n', []],
    ['town,2020,2021\nA,1900,2050\n', []],
    ['1990,5.2\n1991,6.1\n', ['no-header']],
    ['7,1800\n9,2500\n', ['no-header']],
    ['Ada,1990,1.7\nBob,1985,1.8\n', ['no-header']],
  ])('the first row of %j is the header, with the warnings %j', async (text, codes) => {
    const columns = text.split('\n')[0]!.split(',');
    expect(await importRows('a.csv', text)).toMatchObject({ columns, codes });
  });

  test('comments above the header, though they hold commas', async () => {
    const text = '# Monthly means\n# by A, B, and C\nyear,month,ppm\n1958,3,315.7\n';
    expect(await importRows('a.csv', text)).toMatchObject({
      rows: [{ year: 1958, month: 3, ppm: 315.7 }],
      codes: ['skipped-title'],
    });
    expect((await importRows('a.csv', '#,name\n1,Ada\n2,Bob\n')).columns).toEqual(['#', 'name']);
  });

  test('a header alone, and nothing at all', async () => {
    expect(await importRows('a.csv', 'a,b\n')).toMatchObject({
      rows: [],
      columns: ['a', 'b'],
      codes: [],
    });
    expect(await importRows('a.csv', '')).toMatchObject({ rows: [], codes: ['empty-table'] });
  });
});

test('bytes are read in the encoding that is named', async () => {
  const bytes = Uint8Array.of(0x61, 0x2c, 0x62, 0x0a, 0x93, 0x8c, 0x8b, 0x9e, 0x2c, 0x31);
  const named = await importRows('a.csv', bytes, { encoding: 'shift_jis' });
  expect(named).toMatchObject({ rows: [{ a: '東京', b: 1 }], codes: [] });
  expect((await importRows('a.csv', bytes, { encoding: 'klingon' })).codes).toContain(
    'unknown-encoding',
  );
  const wide = new Uint8Array(Buffer.from('\ufeffa,b\nВода,1\n', 'utf16le'));
  expect((await importRows('a.csv', wide)).rows).toEqual([{ a: 'Вода', b: 1 }]);
});

describe('JSON Lines', () => {
  test('has all the keys as columns, exact ids, dates and nested values', async () => {
    const text = [
      '{"id": 12345678901234567890, "on": "2024-01-02", "n": "1.5", "zip": "10001"}',
      '',
      '{"id": 7, "n": NaN, "tags": [1, {"a": "NaN 12345678901234567890"}], "zip": "06075"}',
      '{"n": "NA", "tags": "x"}',
    ].join('\r\n');
    const { rows, columns, codes } = await importRows('a.ndjson', text);
    expect([columns, codes]).toEqual([['id', 'on', 'n', 'zip', 'tags'], []]);
    expect(rows).toEqual([
      { id: '12345678901234567890', on: utc('2024-01-02'), n: 1.5, zip: '10001', tags: null },
      { id: '7', on: null, n: null, zip: '06075', tags: [1, { a: 'NaN 12345678901234567890' }] },
      { id: null, on: null, n: null, zip: null, tags: 'x' },
    ]);
  });

  test.each([
    ['{"a":1}\n{"a":\n{"a":3}\n', 'damaged-table', 'error'],
    ['{"a":1}\n[2]\n', 'damaged-table', 'error'],
    ['{"a":1}\n{"a":', 'cut-row', 'warning'],
  ])('%j names its bad line', async (text, code, severity) => {
    expect((await importRows('a.jsonl', text)).diagnostics).toMatchObject([
      { code, severity, line: 2 },
    ]);
  });
});

import { csvFormatRows, csvParse, csvParseRows } from 'd3-dsv';
import fc from 'fast-check';
import { strFromU8, strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { optionsOf } from '../../../../runtime/plugins/tables/query.ts';
import { describe as describeColumns } from '../../../../runtime/plugins/tables/rows/describe.ts';
import { readColumns } from '../../../../runtime/plugins/tables/rows/read-columns.ts';
import { readTable } from '../../../../runtime/plugins/tables/text/compiler.ts';
import { workbookParts, WRITERS } from '../../../support/tables.ts';

const SEEDED = { seed: 25, numRuns: 15 };
const day = (text) => new Date(text.includes('T') ? `${text}Z` : text);

async function read(content, options = {}, path = 'a.csv') {
  const task = { compiler: 'tables/rows', path, content, options } as const;
  const table = describeColumns(await readColumns(task), Infinity);
  const codes = table.diagnostics.map(({ code }) => code);
  return {
    ...table,
    codes,
    cells: table.rows.map(Object.values),
    names: table.columns.map(({ name }) => name),
  };
}

async function column(cells, options = {}, ending = 'csv') {
  const content = WRITERS[ending]([['k', 'v'], ...cells.map((cell, at) => [`r${at}`, cell])]);
  const table = await read(content, options, `a.${ending}`);
  return { ...table, values: table.rows.map(({ v }) => v), unit: table.columns[1]!.unit };
}

/** A table on one line, with a bar for each line break. */
const lines = (text) => text.replaceAll('|', '\n');

describe('dates', () => {
  test.each([
    ...[
      '31/01/2024',
      '1/31/24',
      '31.01.2024',
      '31. 1. 2024',
      '2024年1月31日',
      '2024. 1. 31.',
      '31-Jan-24',
      '31JAN2024',
      'January 31st, 2024',
      '31 de enero de 2024',
      '31 OCAK 2024',
      '31 января 2024 г.',
    ].map((cell) => [cell, '2024-01-31']),
    ...['Jan-23', 'January 2023', '01/2023', '2023M01', '2023 JAN'].map((cell) => [
      cell,
      '2023-01-01',
    ]),
    ...['2024 Q2', 'Q2 2024', '2024-Q2', '2024K2', '2Q24', "Q2 '24", '2. Quartal 2024'].map(
      (cell) => [cell, '2024-04-01'],
    ),
    ['2024-W05', '2024-01-29'],
    ['2025W01', '2024-12-30'],
    ['KW 53/2020', '2020-12-28'],
    ...[
      '31.1.2024 14.30',
      '31.01.2024 14:30 Uhr',
      '31-JAN-24 02.30.00.000000 PM',
      '20240131T143000Z',
      '31/Jan/2024:15:30:00 +0100',
      '2024-01-31T15:30+01:00[Europe/Paris]',
      '2024-01-31 09:30-05:00',
    ].map((cell) => [cell, '2024-01-31T14:30']),
    ['2024-01-31 00:00-05:00', '2024-01-31T05:00'],
    ['1/31/2024 12:05 AM', '2024-01-31T00:05'],
    ['2024-01-31 3:05:09 p.m.', '2024-01-31T15:05:09'],
    ['2024/1/31 下午3:05', '2024-01-31T15:05'],
    ['Wed, 31 Jan 2024 12:00:00 -0330', '2024-01-31T15:30'],
  ])('%s', async (cell, date) => {
    expect(await column([cell])).toMatchObject({ values: [day(date)], codes: [] });
  });

  test.each([
    'en-US',
    'en-GB',
    'de',
    'fr',
    'es',
    'pt',
    'tr',
    'pl',
    'hr',
    'fi',
    'ru',
    'ja',
    'zh',
    'ko',
  ])('come back as they were written for %s, or stay text with a warning', (locale) => {
    const days = fc.array(
      fc.integer({ min: 11_000, max: 21_000 }).map((count) => new Date(count * 864e5)),
      { minLength: 3 },
    );
    const style = fc.constantFrom('short', 'medium', 'long');
    const property = fc.asyncProperty(days, style, async (dates, dateStyle) => {
      const cells = dates.map(
        new Intl.DateTimeFormat(locale, { dateStyle, timeZone: 'UTC' }).format,
      );
      const { values, codes } = await column(cells);
      if (codes.includes('ambiguous-date')) expect(values).toEqual(cells);
      else expect([values, codes]).toEqual([dates, []]);
    });
    return fc.assert(property, SEEDED);
  });

  test('day and month are never guessed, and the import can settle them', async () => {
    const cells = ['02/01/2024', '03/01/2024'];
    expect(await column(cells)).toMatchObject({
      values: cells,
      choices: [{ column: 'v', code: 'ambiguous-date', option: 'dates', values: ['dmy', 'mdy'] }],
    });
    expect((await column(cells, { dates: 'dmy' })).values[0]).toEqual(day('2024-01-02'));
    expect((await column(cells, { dates: 'mdy' })).values[0]).toEqual(day('2024-02-01'));
  });

  test('row 9,000 is proof, even against the option', async () => {
    const { values, codes } = await column([...Array(9000).fill('02/03/2024'), '13/03/2024'], {
      dates: 'mdy',
    });
    expect([values[0], codes]).toEqual([day('2024-03-02'), []]);
  });

  test('digits are a date only in a column that is named for dates', async () => {
    const { cells, codes } = await read('date,n,due date\n20240131,20240131,45292');
    expect([cells, codes]).toEqual([[[day('2024-01-31'), 20240131, 45292]], ['date-serial']]);
  });
});

describe('months that pass for numbers', () => {
  test.each([
    ['v', '11.2023|12.2023|1.2024'],
    ['v', '2023.11|2023.12|2024.01'],
    ['v', '202311|202312|202401'],
    ['Month', '202311|202401'],
    ['Jahr/Monat', '11.2023|1.2024'],
  ])('are dates in the column %s of %s', async (name, text) => {
    const { cells } = await read(lines(`${name}|${text}`));
    expect([cells[0], cells.at(-1)]).toEqual([[day('2023-11-01')], [day('2024-01-01')]]);
  });

  test.each([
    ['v', '202401|202402|202403'],
    ['Period', '1.2|2.2|3.2'],
    ['Last month', '1.2051|1.1987'],
    ['Period', '2024.1|2024.2|2024.3'],
    ['Rent per month', '1850.10|2000.05'],
    ['Visits per day', '201203|199811|185002'],
    ['nm', '1550.01|1550.02|1550.03'],
    ['Zoll', '1.1875|2.1875|3.1875'],
  ])('are not found in the column %s of %s', async (name, text) => {
    const { cells, codes } = await read(lines(`${name}|${text}`));
    expect([cells.flat(), codes]).toEqual([text.split('|').map(Number), []]);
  });

  test('need their name, if they stay in one year', async () => {
    const under = (name) => read(lines(`${name}|10.2024|11.2024|12.2024`));
    const [bare, named] = [await under('v'), await under('Billing month')];
    expect([bare.cells[0], bare.codes]).toEqual([[10.2024], ['possible-month']]);
    expect([named.cells[0], named.codes]).toEqual([[day('2024-10-01')], []]);
  });
});

test('a column says that it held quarters, unless they are those of a firm’s own year', async () => {
  const { columns } = await read(
    'Quarter,Fiscal quarter,Term,Trimestre\n2024 Q1,2024 Q1,2024T1,2024T1',
  );
  expect(columns.map(({ type, period }) => period ?? type).join()).toBe(
    'quarter,text,text,quarter',
  );
});

describe('amounts', () => {
  test.each([
    [['+00012,50', '-00100,00'], [12.5, -100], undefined],
    [['0012,50', '1100,00'], [12.5, 1100], undefined],
    [['0012.50', '-100.00'], [12.5, -100], undefined],
    [['1,2 Mio. €', '3 Mrd. €'], [1.2e6, 3e9], '€'],
    [['$5MM'], [5e6], '$'],
    [
      ['$1,000.00 ', '($2,500.00)', ' $(900.00)', ' $-   ', '−$9,000', '$-5'],
      [1000, -2500, -900, 0, -9000, -5],
      '$',
    ],
    [['R$ 1.200,50', '-R$ 3,00'], [1200.5, -3], 'R$'],
    [['￥1,200.50'], [1200.5], '¥'],
    [['1.250 €', '980 €'], [1250, 980], '€'],
    [['$1.2M', '$500K', '$3bn'], [1.2e6, 5e5, 3e9], '$'],
    [['USD 5', 'USD 20'], [5, 20], 'USD'],
    [['1 200,50 zł', '3,00 zł'], [1200.5, 3], 'zł'],
    [["CHF 1'200.-", 'CHF 3.50'], [1200, 3.5], 'CHF'],
    [['7%', '-0,5 %', '%12'], [0.07, -0.005, 0.12], '%'],
    [['1.200,50-', '3,00'], [-1200.5, 3], undefined],
    [['5.00 DR', '7.00 CR'], [-5, 7], undefined],
    [['(1,200)', '１２'], [-1200, 12], undefined],
  ])('%j', async (cells, values, unit) => {
    expect(await column(cells)).toMatchObject({ values, unit, codes: [] });
  });

  test.each([
    'en-US USD',
    'de-DE EUR',
    'de-CH CHF',
    'nl-NL EUR',
    'fr-CA CAD',
    'pt-BR BRL',
    'tr-TR TRY',
    'sv-SE SEK',
    'en-IN INR',
    'en-ZA ZAR',
    'he-IL ILS',
    'cs-CZ CZK',
  ])('come back as they were written for %s, in any format', (place) => {
    const [locale, currency] = place.split(' ');
    const amounts = fc.array(
      fc.integer().map((cents) => cents / 100),
      { minLength: 1 },
    );
    const style = fc.record({
      currencySign: fc.constantFrom('standard', 'accounting'),
      currencyDisplay: fc.constantFrom('symbol', 'code'),
    });
    const ending = fc.constantFrom(...Object.keys(WRITERS));
    const property = fc.asyncProperty(amounts, style, ending, async (numbers, options, format) => {
      const cells = numbers.map(
        new Intl.NumberFormat(locale, { style: 'currency', currency, ...options }).format,
      );
      expect(await column(cells, {}, format)).toMatchObject({ values: numbers, codes: [] });
    });
    return fc.assert(property, SEEDED);
  });

  test('points that group thousands are read so, with a warning', async () => {
    expect(await column(['1.234', '12.000', '850'], {}, 'tsv')).toMatchObject({
      values: [1234, 12000, 850],
      codes: ['ambiguous-number'],
    });
  });
});

describe('a column stays text', () => {
  test.each([
    ['mixed-units', '$5|€7'],
    ['mixed-units', '5%|12'],
    ['ambiguous-sign', '(0.12)|(0.30)'],
    ['ambiguous-sign', '0-|5-|10-'],
    ['ambiguous-sign', '5.00|7.00 CR'],
    ['ambiguous-date', 'Jan-01|Jan-02|Jan-03'],
    ['ambiguous-date', '23-Jan|24-Feb'],
    ['ambiguous-date', '24/01/15|24/01/28|24/02/03'],
    ['ambiguous-date', '22/11/01|22/12/01|23/01/01|23/02/01'],
    ['stray-value', '13/01/2024|01/14/2024|15/01/2024'],
    ['stray-value', '5.1 p|5.2 p|: c|: c|4.9 e|5'],
    ['stray-value', '<5|<5|<5|<5|7|12'],
    ['stray-value', '1.2M|3.4M'],
    ['stray-value', '2024-01-31 10:00 EST|2024-02-01 10:00 EST'],
    ['stray-value', '2024-01-31 14:30-15:30|2024-01-31 15:30-16:30'],
    ['stray-value', '31.01.2024 00:00-00:15|31.01.2024 23:45-00:00'],
    ['stray-value', '2024-W52|2024-W53'],
    ['stray-value', '5km|10km'],
    ['ambiguous-date', 'Mar 24|Apr 24'],
    ['no-year', 'Jan 5|Jan 6|Feb 20'],
    ['no-year', '5 ene|20 feb'],
    ['no-year', '31.01.|01.02.'],
    ['no-year', '01/31|02/01'],
    ['no-year', '1/31|2/1'],
    ['no-year', '13/1|2/2'],
    ['ambiguous-number', '01234.01|01234.02'],
    ['similar-labels', 'North|South|north '],
  ])('with the warning %s for %s, unless the import asks for text', async (code, text) => {
    const values = text.split('|');
    expect(await column(values)).toMatchObject({ values, codes: [code] });
    expect(await column(values, { text: ['v'] })).toMatchObject({ values, codes: [] });
  });

  test.each([
    '1.2.3|1.10.0|2.0.1',
    '1.13.10|1.14.12',
    '08:30|3:15 PM',
    '10-20|20-30|65+',
    '2010/11|2011/12',
    '1999-00|2000-01',
    'R1|R2|K9',
    'CAD101|CAD102',
    'TOP 10|TOP 20',
    '12A|14K',
    'SEPT2|MARCH1',
    'May|June',
    '10.0.0.1|10.0.0.2',
    '(555) 123-4567',
    '1st|2nd',
    '1/2|3/4',
    '3/16|7/20',
    '00123,00456',
    'Q1-10|Q2-11',
    '038.9|401.1',
    'Room 10|Hall 12',
    'Room 101|Room 2024',
  ])('in silence for %s', async (text) => {
    const values = text.split('|');
    expect(await column(values)).toMatchObject({ values, codes: [] });
  });

  test('with its accents as code has them, unless it is wanted as written', async () => {
    const cells = ['Zu\u0308rich', 'Z\xfcrich'];
    expect(await column(cells)).toMatchObject({ values: [cells[1], cells[1]], codes: [] });
    expect((await column(cells, { text: ['v'] })).values).toEqual(cells);
  });

  test('if its name says that it holds codes', async () => {
    expect((await read('sort code,version\n20-10-53,14.02.10')).cells).toEqual([
      ['20-10-53', '14.02.10'],
    ]);
  });

  test('as written, and a name that is not there is reported', async () => {
    expect(await read('zip,v\n10001,1.50', { text: ['zip', 'v', 'w'] })).toMatchObject({
      cells: [['10001', '1.50']],
      codes: ['unknown-column'],
    });
  });
});

describe('totals', () => {
  const SHOPS = 'Oslo,131|Rome,207|Lima,58|Kyiv,96';

  test.each([
    ['k,v|a,1|b,2|Total,3', [['Total', 3]]],
    ['on,v|02.01.2024,-13|31.01.2024,250|Kontostand,1587', [['Kontostand', 1587]]],
    [`k,v|${SHOPS}|Jumla,492`, [['Jumla', 492]]],
    [`k,v|World,492|${SHOPS}`, [['World', 492]]],
    [`k,v|${SHOPS}|,492`, [[null, 492]]],
    [
      `k,v|${SHOPS}|Total,492|Keskiarvo,123`,
      [
        ['Total', 492],
        ['Keskiarvo', 123],
      ],
    ],
    [
      `k,v|${SHOPS}|Average,123|Total,492`,
      [
        ['Average', 123],
        ['Total', 492],
      ],
    ],
    ['k,v,rate|a,33.3%,2|b,33.3%,4|c,33.3%,9|合计,100%,5', [['合计', 1, 5]]],
    [
      'k,j,v|N,a,1|N,b,2|N Total,,3|S,a,4|S,b,5|S Total,,9|Grand Total,,12',
      [
        ['N Total', null, 3],
        ['S Total', null, 9],
        ['Grand Total', null, 12],
      ],
    ],
  ])('are set apart in %s', async (text, totals) => {
    const table = await read(lines(text));
    expect([table.totals.map(Object.values), table.codes]).toEqual([totals, ['total-row']]);
    expect(table.rowCount).toBe(text.split('|').length - 1 - totals.length);
  });

  test.each([
    ['k,v|a,1|b,2|c,3', []],
    ['k,v|a,10|b,20|c,30|d,60', []],
    ['k,v|a,128|b,128|c,256|d,512|e,1024', []],
    ['k,v|Shell,380|BP,240|Total,200', []],
    ['k,v|Shell,1|BP,2|Total,3|Eni,7', []],
    ['k,v|Week 1,131|Week 2,207|Week 3,58|Week 4,396', []],
    ['year,v|2020,131|2021,207|2022,58|2023,396', []],
    ['on,k,v|2024-01-01,a,131|2024-01-02,b,207|2024-01-03,c,58|2024-01-04,d,396', []],
    ['k,v|A,131|B,207|C,58|D,96|E,492', []],
    ['k,v|Sales,500|Cost,317|Tax,71|Profit,112', ['possible-total']],
    ['k,v|a,1|b,2|Total,9', ['possible-total']],
    ['y,sex,v|2020,F,1|2020,M,2|2020,Total,3|2021,F,4|2021,M,5|2021,Total,9', ['possible-total']],
  ])('are not found in %s', async (text, codes) => {
    expect(await read(lines(text))).toMatchObject({ totals: [], codes });
  });

  test.each(Object.keys(WRITERS))('leave the dates above them dates, in .%s', (ending) => {
    const amounts = fc.array(fc.integer({ min: 1, max: 1e6 }), { minLength: 2, maxLength: 12 });
    const property = fc.asyncProperty(amounts, async (numbers) => {
      const rows = numbers.map((number, at) => [`${at + 13}/01/2024`, number]);
      const sum = numbers.reduce((a, b) => a + b);
      const { cells, totals } = await read(
        WRITERS[ending]([['on', 'v'], ...rows, ['Jumla', sum]]),
        {},
        `a.${ending}`,
      );
      expect(cells).toEqual(numbers.map((number, at) => [day(`2024-01-${at + 13}`), number]));
      expect(totals).toEqual([{ on: 'Jumla', v: sum }]);
    });
    return fc.assert(property, SEEDED);
  });
});

describe('the layout', () => {
  test.each([
    ['Report:,Sales,|Exported:,31/01/2024,|,,|k,a,b', 'k,a,b', ['skipped-title']],
    ['Account,123,|Holder,Ada,|,,|k,a,b', 'k,a,b', ['skipped-title']],
    ['k,Sales,|,2023,2024', 'k,Sales 2023,Sales 2024', ['joined-header']],
    [',2023,2023|k,Q1,Q2', 'k,2023 Q1,2023 Q2', ['joined-header']],
    ['k,mass,height|,kg,m', 'k,mass kg,height m', ['joined-header']],
    [
      'A title,,|,,|k,"Net\nsales",|,in,out',
      'k,Net sales in,Net sales out',
      ['skipped-title', 'joined-header'],
    ],
  ])('below %j is the same for plain rows, typed rows and a sheet', async (top, header, codes) => {
    const body = '|x,15,7|y,4,22';
    const text = lines(top + body);
    const plain = readTable(text, 'a.csv');
    expect(plain.rows).toEqual([...csvParse(lines(header + body))]);
    const { rows } = await read(lines(header + body));
    expect(await read(text)).toMatchObject({ rows, codes });
    expect(await read(WRITERS.xlsx(csvParseRows(text)), {}, 'a.xlsx')).toMatchObject({
      rows,
      codes,
    });
  });

  test.each([',a,b|x,1999,2000|y,5,6', 'k,a,|x,n/a,|y,1,2|z,3,4', 'k,a,b|x,tbd,tbd|y,1,2|z,3,4'])(
    'of %s has one row of names',
    (text) => {
      expect(readTable(lines(text), 'a.csv').rows).toEqual([...csvParse(lines(text))]);
    },
  );

  test.each([
    ['k,a,b,c|,,,restated|N,15,16,17|S,7,8,4', 'k,a,b,c restated', 2],
    ['k,Sales,|,2023,2024|N,1500,1600|S,1700,1800', 'k,Sales 2023,Sales 2024', 2],
    [
      'Price,Low,High|Ticker,IBM,IBM|Date,,|2024-01-02,1,2|2024-01-03,4,5|2024-01-04,7,9',
      'Price,Low,High',
      3,
    ],
  ])('of %s has no names among its rows', async (text, header, rowCount) => {
    expect(await read(lines(text))).toMatchObject({
      names: header.split(','),
      rowCount,
      codes: ['joined-header'],
    });
  });

  test.each(['csv', 'xlsx'])(
    'of a statement with no header keeps its first payment, in .%s',
    async (ending) => {
      const rows = [
        ['01/31/2024', 2500.5, '', 'Pay'],
        ['01/02/2024', -900, '', 'Rent'],
      ];
      const { rows: found, codes } = await read(WRITERS[ending](rows), {}, `a.${ending}`);
      expect(found.map((row) => [row['Column 1'], row['Column 2']])).toEqual([
        [day('2024-01-31'), 2500.5],
        [day('2024-01-02'), -900],
      ]);
      expect(codes).toEqual(['no-header']);
    },
  );

  test.each([
    'Task,2024-25 start|Roof,2024-05-01|Wall,2024-06-01',
    'Task,2024-01-31,2024-02-29|Roof,2024-05-01,2024-05-20',
  ])('of %s keeps its header', async (text) => {
    expect((await read(lines(text))).names).toEqual(text.split('|')[0]!.split(','));
  });

  test('with formulas that keep Excel from dropping zeros has their text', async () => {
    const some = await read(lines('a,b,n|="00123",="10001",5|"=""00456""",="",7'));
    expect([some.cells.flat(), some.codes]).toEqual([['00123', '10001', 5, '00456', null, 7], []]);
    const all = await read(lines('="zip",="n"|="00123",="5"'));
    expect([all.rows, all.codes]).toEqual([[{ zip: '00123', n: 5 }], []]);
  });

  test('of one column with decimal commas is not split at them', async () => {
    expect(await read(lines('Betrag|1,5|2|1.210,75'))).toMatchObject({
      cells: [[1.5], [2], [1210.75]],
      codes: [],
    });
  });

  test('gives each row the label that was merged over it', async () => {
    const text = lines('region,item,v|North,Tea,1|,Coffee,5|South,Tea,2|,Coffee,7');
    const { rows, codes } = await read(text);
    expect([rows.map(({ region }) => region).join(), codes]).toEqual([
      'North,North,South,South',
      ['merged-labels'],
    ]);
    expect((await read(text, { text: ['region'] })).rows[1]!.region).toBeNull();
  });

  test.each([
    'flag,k,v|new,a,1|,b,5|new,c,2|,d,7',
    'k,note,v|a,late,1|b,,5|c,lost,2|d,,7',
    'k,j,v|a,p,1|b,q,5|,r,2|d,s,7',
  ])('leaves the gaps in %s', async (text) => {
    const { names, cells } = await read(lines(text));
    expect(csvFormatRows([names, ...cells])).toBe(lines(text));
  });
});

describe('a sheet', () => {
  function sheet(rows, changes) {
    const parts = workbookParts({ S: rows });
    for (const [path, from, to] of changes)
      parts[path] = strToU8(strFromU8(parts[path]).replace(from, to));
    return read(zipSync(parts), {}, 'a.xlsx');
  }

  test('has its merged labels filled in, and no merged amount counted twice', async () => {
    const merges =
      '</sheetData><mergeCells><mergeCell ref="B2:B3"/><mergeCell ref="C2:C3"/></mergeCells>';
    const { cells } = await sheet(
      [['k', 'team', 'v'], ['a', 'Red', 5], ['b'], ['c', null, 7]],
      [['xl/worksheets/sheet1.xml', '</sheetData>', merges]],
    );
    expect(cells.join('|')).toBe('a,Red,5|b,Red,|c,,7');
  });

  test('has the units of its formats, and two currencies are not mixed', async () => {
    const formats = [
      ['xl/styles.xml', '"00000"/>', '"[$€-407]0"/><numFmt numFmtId="165" formatCode="\\$0"/>'],
      ['xl/styles.xml', 'numFmtId="21"', 'numFmtId="165"'],
    ];
    const [euros, dollars] = ['padded', 'time'].map((style) => ({ number: 5, style }));
    expect(
      await sheet(
        [
          ['a', 'b'],
          [euros, euros],
          [euros, dollars],
        ],
        formats,
      ),
    ).toMatchObject({
      columns: [{ unit: '€' }, { type: 'text' }],
      codes: ['mixed-units'],
    });
  });
});

test('the option that a warning advises can be pasted into any import', async () => {
  const name = 'in\\out `</script>';
  const { diagnostics } = await read(`k,${name}\na,1\nb,2\nc,x\nd,4\n`);
  const [, advice] = /add &(\S.*) to the import/.exec(diagnostics[0].message);
  expect(advice).not.toMatch(/[\\`<]/);
  expect(optionsOf(advice)).toEqual({ text: [name] });
});

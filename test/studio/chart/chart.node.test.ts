import { parse } from 'acorn';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeTable } from 'vizframe';
import { readControls } from '../../../runtime/plugins/controls/controls.ts';
import { tableImportsIn } from '../../../runtime/plugins/tables/imports.ts';
import { chartFiles } from '../../../studio/chart/chart-files.ts';
import { fieldsOf } from '../../../studio/chart/fields.ts';
import { settleChoices } from '../../../studio/chart/guesses.ts';
import { pastedTable } from '../../../studio/chart/pasted.ts';
import { dashboardFor } from '../../../studio/dashboard/tiles.ts';
import { holds, pieces } from '../../support/properties.ts';

const table = (head, count, row) =>
  [head, ...Array.from({ length: count }, (_, n) => row(n))].join('\n');
const day = (n) => new Date(n * 864e5).toJSON().slice(0, 10);

async function chartOf(text, locale = 'en-US') {
  const { options, notes } = settleChoices(await describeTable('a.csv', text), locale);
  const description = await describeTable('a.csv', text, { ...options, rows: 5000 });
  const files = chartFiles({ title: 'a', path: 'a.csv', description, options });
  expect(readControls(files['config.json']).diagnostics).toEqual([]);
  const { rows } = description;
  return { code: files['index.js'], config: JSON.parse(files['config.json']), rows, notes };
}

test.each([
  ['a series', table('n,day', 50, (n) => `${n % 7},${day(n)}`), 'line sum n day'],
  [
    'some series',
    table('kind,city,day,n', 50, (n) => `${'ab'[+(n < 9)]},${'xy'[n % 2]},${day(n >> 1)},${n % 7}`),
    'line sum n day city',
  ],
  ['years', table('when,n', 20, (n) => `${1990 + n},${n % 7}`), 'line sum n when'],
  ['events', table('day,cost', 90, (n) => `${day(n % 9)},${n % 7}`), 'bar sum cost day'],
  ['a few names', 'fruit,n,m\nfig,3,1\npear,5,2', 'bar automatic n fruit'],
  [
    'two measures',
    table('a,b,kind', 50, (n) => `${n % 7},${n % 9},${'xy'[n % 2]}`),
    'dot mean b a kind',
  ],
  ['ids', table(',userId,a,b', 50, (n) => `${n},${n * 7},${n % 7},${n % 9}`), 'dot mean b a'],
  [
    'places',
    table('n,Latitude,lon', 50, (n) => `${n % 3},${n % 7},${n % 9}`),
    'dot automatic Latitude lon',
  ],
  ['groups', table('kind,mass', 50, (n) => `${'xy'[n % 2]},${n % 7}`), 'bar mean mass kind'],
  ['an id by its name', 'Transaction number,who,mass\n80,Ada,3\n95,Bo,5', 'bar mean mass who'],
  ['money first', 'who,Units,Sales\nAda,3,10\nBo,5,70', 'bar sum Sales who'],
  ['quarters', 'when,Sales\nQ4 2023,5\nQ1 2024,7', 'line sum Sales when'],
  ['months by name', 'when,Sales\nFeb,5\nJan,7', 'bar sum Sales when'],
  ['the times of runners', 'who,time,Age\nAda,1:02:03,30\nBo,0:58:10,41', 'bar mean Age who'],
  ['weeks by number', table('Week,Sales', 52, (n) => `${n + 1},${n % 7}`), 'line sum Sales Week'],
  ['ages', table('Age,Count', 20, (n) => `${n + 18},${n % 7}`), 'line sum Count Age'],
  ['postal codes', 'PLZ,Umsatz\n10115,5\n80331,7', 'bar sum Umsatz PLZ'],
  ['telephone numbers', 'who,Phone,Age\nAda,5551234567,30\nBo,5559876543,41', 'bar mean Age who'],
  [
    'a statement',
    table('day,text,Amount', 40, (n) => `${day(n)},x${n},${n % 7}`),
    'line sum Amount day',
  ],
  ['two currencies', `day,Amount,in\n${day(0)},5,EUR\n${day(1)},900,JPY`, 'bar sum Amount in'],
  ['currencies in small letters', 'who,Price,in\na,5,eur\nb,900,sek', 'bar mean Price in'],
  ['signs of currencies', `day,Amount,in\n${day(0)},5,€\n${day(1)},900,zł`, 'bar sum Amount in'],
  [
    'amounts in any language',
    table('day,Сумма,in', 8, (n) => `${day(n)},${n}.25,${['RUB', 'EUR'][n % 2]}`),
    'bar mean Сумма in',
  ],
  [
    'converted amounts',
    table('day,sales_usd,in', 8, (n) => `${day(n)},${n},${['EUR', 'JPY'][n % 2]}`),
    'line sum sales_usd day',
  ],
  [
    'goods',
    table('day,Amount,of', 8, (n) => `${day(n)},${n},${['pen', 'cup'][n % 2]}`),
    'line sum Amount day',
  ],
  ['a column of totals', 'item,Units,Total\nfig,3,10\npear,5,70', 'bar sum Total item'],
  ['one column of numbers', table('n', 50, (n) => n % 7), 'bar count n n'],
  ['one column of text', 'kind\na\nb\na', 'bar kind'],
  ['one row', 'fruit,n\nfig,3', 'bar sum n fruit'],
])('%s', async (_, text, expected) => {
  const { mark, summary, value, by, color } = (await chartOf(text)).config;
  expect([mark, summary, value, by, color].filter(Boolean).join(' ')).toBe(expected);
});

test.each([
  ['measure', 'HR,Runs|3,40|17,60|9,52'],
  ['measure', 'kW,Price|11,400|50,900|22,650'],
  ['measure', 'Hour,Pay|1,20|7.5,150|8,160'],
  ['measure', 'Hour,who|8,Ada|6,Bo|7,Cy'],
  ['measure', 'Hours,Pay|6,20|7,150|8,160'],
  ['measure', 'Age,Score|21,5|23,9|20,4|22,4'],
  ['measure', 'Phone,Rent|45,900|52,950'],
  ['measure', 'Invoice,who|1200,Ada|3450,Bo'],
  ['id', 'Invoice,who|1201,Ada|1203,Bo'],
  ['step', 'KW,Umsatz|51,400|52,900|52,100|53,650'],
  ['step', 'Month,Sales|12,400|3,900|6,650'],
])('the first column is a %s in %s', async (role, text) => {
  expect(fieldsOf(await describeTable('a.csv', text.replaceAll('|', '\n')))[0].role).toBe(role);
});

const summaryIn = async (text) => fieldsOf(await describeTable('a.csv', text)).at(-1).summary;

test.each([
  ['sum', ['Sales', 'net_amount', 'unitsSold', 'QTY', 'Satış', 'Importe', '销售额', 'Population']],
  ['mean', ['Unit price', 'Cost per unit', 'Sales growth', 'body_mass_g', 'Age', 'Fiyatı', '单价']],
])('the %s is taken of %j', async (summary, names) => {
  for (const name of names) expect(await summaryIn(`who,${name}\na,3\nb,5`), name).toBe(summary);
});

test.each([
  ['money', 'who,x\na,€3\nb,€5', 'sum'],
  ['a rent', 'city,Miete\na,€3\nb,€5', 'mean'],
  ['per cent', 'who,Sales\na,3%\nb,5%', 'mean'],
  ['what the table sums itself', 'who,x\na,3\nb,5\nc,9\nTotal,17', 'sum'],
  ['a stock over the years', 'year,Population\n2000,3\n2010,5', 'mean'],
])('%s', async (_, text, summary) => expect(await summaryIn(text)).toBe(summary));

test('a whole beside its parts is left out, and a part that is half by chance is not', async () => {
  const inYears = (name) =>
    table(
      'place,year,cases',
      6,
      (n) => `${[name, 'A', 'B'][n % 3]},${2000 + (n > 2)},${[9, 4, 5][n % 3]}`,
    );
  expect((await chartOf(inYears('World'))).code).toContain("omit: { place: 'World' }");
  expect((await chartOf(inYears('C'))).code).not.toContain('omit');
});

test('a dashboard fills its rows with charts of different columns', async () => {
  const text = table(
    'day,shop,item,Sales,Price',
    90,
    (n) => `${day(n)},${'ab'[n % 2]},${'xyz'[n % 3]},${n % 7},${n % 5}`,
  );
  const placed = dashboardFor(fieldsOf(await describeTable('a.csv', text)));
  expect(placed.map(({ tile, x, y, w }) => `${tile.kind} ${x} ${y} ${w}`)).toEqual([
    'figures 0 1 12',
    'time 0 2 8',
    'bars 8 2 4',
    'bars 0 5 4',
    'histogram 4 5 4',
    'scatter 8 5 4',
    'table 0 8 12',
  ]);
});

test('the code has only what the columns call for', async () => {
  const codeOf = async (text) => (await chartOf(text)).code;
  expect(await codeOf('a,b\n1,2\n3,5')).not.toMatch(/down\(|legend|hexbin/);
  expect(await codeOf('kind\na\nb')).not.toMatch(/across\(|value|limit/);
  expect(await codeOf(table('a,b', 10_001, (n) => `${n % 7},${n % 9}`))).toContain('hexbin');
  expect(await codeOf(table('name,n', 40, (n) => `x${n},${n % 7}`))).toContain('limit:');
  expect(await codeOf('Monat,n\nJanuar,1\nMärz,3\nMai,2')).toContain(
    "['Monat'].includes(by) ? null",
  );
  await expect(chartOf('a,b\n')).rejects.toThrow('a.csv has nothing to chart');
});

test.each([
  [['1/2/2000', '3/4/2000'], 'en-US', '2000-01-02', 'mdy'],
  [['1/2/2000', '3/4/2000'], 'en-GB', '2000-02-01', 'dmy'],
  [['1/2/2000', '3/4/2000'], 'zh-CN', '2000-01-02', 'mdy'],
  [['1/2/2000', '13/4/2000'], 'en-US', '2000-02-01'],
  [['1/2/2000', '3/14/2000'], 'de', '2000-01-02'],
])('%j in %s starts on %s', async (cells, locale, first, guess?) => {
  const { code, rows, notes } = await chartOf(`it,n\n${cells[0]},1\n${cells[1]},5`, locale);
  expect(rows[0].it).toEqual(new Date(first));
  expect(code).toContain(`import table from './a.csv?rows${guess ? `&dates=${guess}` : ''}';`);
  expect(notes.map(({ key }) => key)).toEqual(guess ? [`table.guess.${guess}`] : []);
});

test('days with no year are not taken for months of many years', async () => {
  const { rows, notes } = await chartOf('day,n\nJan-01,1\nJan-02,5\nJan-03,2');
  expect([rows[0].day, notes]).toEqual(['Jan-01', []]);
});

test('an amount is a measure, though it looks like a year', async () => {
  const { config } = await chartOf('who,per year\nAda,$2001\nBo,$2004\nCy,$2010');
  expect(config).toMatchObject({ mark: 'bar', by: 'who', value: 'per year' });
});

test('any name stays text', () => {
  const odd = ["'", '"', '`', '\\', '${a}', '</script>', '\n', '\u2028', '*/', '$&', '.', 'a'];
  holds(fc.oneof(fc.constantFrom('__proto__', 'class'), pieces(odd)), (name) => {
    const rows = [0.1, 0.2].map((cell) => ({ [name]: cell }));
    const columns = [{ name, type: 'number', unit: '%', distinct: 2, min: 0.1, max: 0.2 }];
    const description = { columns, rows, totals: [], rowCount: 2, sheets: [name, ''], sheet: name };
    const files = chartFiles({ title: name, path: 'a.xlsx', description });
    const code = files['index.js'];
    const [, settings] = /^const settings = (.*?\n\});\n/ms.exec(code);
    expect(Object.entries(new Function(`return ${settings}`)().units)).toEqual([[name, '%']]);
    expect(() => parse(code, { ecmaVersion: 'latest', sourceType: 'module' })).not.toThrow();
    expect(tableImportsIn('index.js', code)).toMatchObject([{ options: { sheet: name } }]);
    expect(JSON.parse(files['config.json']).by).toBe(name);
  });
});

test.each([
  ['a\tb\r\n1\t2\r\n', 'table.tsv', 'a\tb\n1\t2\n'],
  ['\t2020\nx\t2', 'table.tsv', '\t2020\nx\t2\n'],
  ['a,b\n1,2', 'table.csv', 'a,b\n1,2\n'],
  ['fig\t$3\npear\t$5', 'table.tsv', 'Column 1\tColumn 2\nfig\t$3\npear\t$5\n'],
  ['1,200\n3,400', 'table.tsv', 'Column 1\n1,200\n3,400\n'],
  ['{"a":1}\n{"a":2}', 'table.jsonl', '{"a":1}\n{"a":2}\n'],
  [
    '[\n {\n  "a": "x, y"\n },\n {"a": 12345678901234567890}]',
    'table.jsonl',
    '{"a": "x, y"}\n{"a": 12345678901234567890}\n',
  ],
])('pasted, %j is %s', async (pasted, name, text) => {
  const file = pastedTable(pasted);
  expect([file.name, await file.text()]).toEqual([name, text]);
});

test.each([
  'word',
  'a\tb',
  "import a from 'a';\nf(a, 1);\nf(a);",
  'Dear Ada,\n\nWell, no, not today.\nBye',
])('pasted, %j is refused', (text) => expect(() => pastedTable(text)).toThrow('neither a table'));

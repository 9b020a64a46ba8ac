import { readFileSync } from 'node:fs';
import { format } from 'prettier';
import { expect, test } from 'vitest';
import { describeTable } from 'vizframe';
import { tableImportsIn } from '../../../runtime/plugins/tables/imports.ts';
import { migrated, migrationOf } from '../../../studio/chart/old-charts.ts';

const OLD = JSON.parse(readFileSync('test/formats/first-chart-1.json', 'utf8'));
const CODE = OLD['index.js'];
const SECOND_ROW = {
  Date: new Date('2024-02-15'),
  Due: '2/29/24',
  'Paid on': new Date('2024-03-05'),
  Sales: 950,
  'Net profit': -50,
  'Share, of all': 7.5,
  Units: 5,
};

/** The rows that a chart's code makes of what its import gives. */
async function rowsOf(files) {
  const code = files['index.js'];
  const [{ path, options }] = tableImportsIn('index.js', code);
  const { rows } = await describeTable(path, files[path], options);
  const start = code.slice(0, code.indexOf('// The Controls')).replace(/^import .*/gm, '');
  return new Function('table', `${start}; return rows;`)(rows);
}

const withoutComments = (code) => code.replace(/^\/\/.*\r?\n/gm, '');

test('as it was stored, it throws', () => expect(rowsOf(OLD)).rejects.toThrow('text.replace'));

test.each([
  ['as it was made', (code) => code, {}],
  ['formatted', (code) => format(code, { parser: 'babel', printWidth: 60 }), {}],
  ['with CRLF', (code) => code.replaceAll('\n', '\r\n'), {}],
  ['without its heading', (code) => code.replace(/\/\/ These columns.*\n/, ''), {}],
  ['with other names', (code) => code.replaceAll('toNumber', 'amount'), {}],
  [
    'with a conversion changed',
    (code) => code.replace('parseFloat', '2 * parseFloat'),
    { Sales: 1900, 'Net profit': -100, 'Share, of all': 15 },
  ],
  [
    'with more code on the text',
    (code) => code.replace('...row,', '...row, sign: row.Sales[0],'),
    { sign: '$' },
  ],
])(
  '%s, it has the same values, and only its import and its heading change',
  async (_, edit, more) => {
    const before = await edit(CODE);
    const files = await migrated({ ...OLD, 'index.js': before });
    expect((await rowsOf(files))[1]).toEqual({ ...SECOND_ROW, ...more });
    expect(withoutComments(files['index.js']).replace(/&text=[^'"]*/, '')).toBe(
      withoutComments(before),
    );
    expect({ ...files, 'index.js': CODE }).toEqual(OLD);
    expect(await migrationOf(files)).toEqual({});
  },
);

test("of another viz's table, the converted columns are taken from the code", async () => {
  const code = CODE.replace('./sales.csv', '@me/data/sales.csv');
  const changes = await migrationOf({ 'lib/chart.js': code });
  expect(changes['lib/chart.js']).toContain('?rows&text=Date,Sales,Net profit,Share%2C of all');
});

test('other code is left alone', async () => {
  const code = "import rows from './sales.csv?rows';\nconst toNumber = (text) => text && +text;";
  expect(await migrationOf({ ...OLD, 'index.js': code, 'notes.md': CODE })).toEqual({});
});

import { expect, test } from 'vitest';
import { FILTER_TEXTS, inWords } from '../../../../frame/board/filter-words.ts';
import { compileHere } from '../../../../runtime/plugins/compile.ts';
import { plugins } from '../../../../runtime/plugins/index.ts';
import { checkFiles } from '../../../../runtime/project/check.ts';
import { foldedListing } from '../../../../runtime/project/dashboards.ts';
import { listViz } from '../../../../runtime/project/describe.ts';
import { withNames } from '../../../../studio/names/quoted-names.ts';
import { boardOf, inRows, probe } from '../../../support/boards.ts';

test.each([
  ['en', { values: ['a', 'b', 'c', 'd', 'e'] }, 'a, b, c +2'],
  ['en', { values: [] }, undefined],
  ['en', { range: [2007, 2009] }, '2007 – 2009'],
  ['en', { range: [0.12345, 0.15678] }, '0.1235 – 0.1568'],
  ['en', { range: [null, 5] }, '≤ 5'],
  ['en', { range: ['2024-01-05', '2024-03-01'] }, 'Jan 5 – Mar 1, 2024'],
  ['en', { range: ['2024-01-05T13:00', '2024-01-05T14:30'] }, 'Jan 5, 2024, 1:00 – 2:30 PM'],
  ['en', { range: ['2024-03-01', '2025-02-28'] }, 'Mar 2024 – Feb 2025'],
  ['en', { range: [100, 199.99] }, '100 – 199.99'],
  ['en', { range: [0.1, 0.255], unit: '%' }, '10% – 25.5%'],
  ['es', { range: [12000, null], unit: '€' }, '≥ 12.000 €'],
  ['es', { range: [12.5, 20] }, '12,5 – 20'],
  ['tr', { range: [10000, 25000.41234] }, '10.000 – 25.000'],
  ['zh', { values: [new Date('2024-01-05'), ''] }, '2024年1月5日, （空）'],
  ['en', 'Adelie', undefined],
])('a filter in words: %s, %j', (language, filter, expected) => {
  const words = inWords(filter, { locales: [language], texts: FILTER_TEXTS[language] });
  expect(words?.replace(/\s/g, ' ')).toBe(expected);
});

const tile = { 'index.js': `import { rows } from '@t/table';` };
const VIZZES = {
  't/table': { 'index.js': `export { default as rows } from './a.csv?rows';`, 'a.csv': 'a\r\n1' },
  't/bars': tile,
  't/line': tile,
  't/elsewhere': tile,
  't/clock': probe('clock'),
  't/board': boardOf(inRows('@t/bars', '@t/line', '@t/clock'), { table: '@t/table' }),
  't/plain': boardOf(inRows('@t/elsewhere')),
};

test('a dashboard’s card holds its table, and those of its tiles that import that', () => {
  const listed = Object.entries(VIZZES).map(([name, files]) => listViz(name, files, {}));
  const cards = Array.from(foldedListing(listed), (card) => card.flat().map(({ name }) => name));
  expect(cards).toEqual([
    ['t/elsewhere'],
    ['t/clock'],
    ['t/board', 't/table', 't/bars', 't/line'],
    ['t/plain'],
  ]);
});

test('the key `table` follows a new name', () => {
  const renamed = withNames(VIZZES['t/board'], (name) => name.replace('@t/', '@u/'));
  expect(JSON.parse(renamed['board.json']).table).toBe('@u/table');
});

test('tiles that import one table have it compiled once', async () => {
  const [compileOne, compiled] = [compileHere(), []];
  const compile = (task) => (compiled.push(task.path), compileOne(task));
  const resolveViz = (name) => VIZZES[name.slice(1)];
  expect(await checkFiles(VIZZES['t/board'], { plugins, compile, resolveViz })).toEqual([]);
  expect(compiled).toEqual(['a.csv']);
});

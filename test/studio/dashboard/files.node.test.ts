import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { parse } from 'acorn';
import { csvFormatRows } from 'd3-dsv';
import { expect, test } from 'vitest';
import { toHtml } from '../../../runtime/plugins/board/markdown.ts';
import { planDashboard } from '../../../studio/dashboard/dashboard-files.ts';
import { readHeldTable } from '../../../studio/dashboard/held-table.ts';
import { tileFiles } from '../../../studio/dashboard/tile-files.ts';
import { tilesFor } from '../../../studio/dashboard/tiles.ts';
import { namesIn } from '../../../studio/names/quoted-names.ts';
import { folderOf } from '../../support/folder.ts';
import { root } from '../../support/site.ts';

const NAMES = ['__proto__', 'it\'s `${"a"}`', '@me/diary', 'a\\b */ \u2028'];
const rowOf = (n) => [`2024-01-0${n + 1}`, 'xy'[n % 2], `€${n * n}`, `${n}%`];

async function partsOf(title, files) {
  const table = await readHeldTable(files);
  const { slugs, make } = planDashboard(title, table);
  return { table, slugs, parts: make(slugs.map((_, index) => `@me/part-${index}`)) };
}

test('whatever its columns and its title are called, they stay text', async () => {
  const title = '<b>*Q1*</b> [a](b) www.example.com #';
  const { table, parts } = await partsOf(title, {
    'index.js': "import rows from './a.csv?rows';",
    'a.csv': csvFormatRows([NAMES, ...[0, 1, 2, 3, 4].map(rowOf)]),
  });
  const tiles = tilesFor(table.fields);
  expect(new Set(tiles.map(({ kind }) => kind)).size).toBe(8);
  for (const files of [parts[0].files, ...tiles.map((tile) => tileFiles(tile, '@me/part-0'))]) {
    parse(files['index.js'], { ecmaVersion: 'latest', sourceType: 'module' });
    // Any viz that code names goes along when it is shared.
    expect(namesIn(files)).not.toContain('@me/diary');
  }
  const [heading] = JSON.parse(parts.at(-1).files['board.json']).tiles;
  expect(toHtml(heading.text).trim()).toBe(
    '<h1>&lt;b&gt;*Q1*&lt;/b&gt; [a](b) www.example.com #</h1>',
  );
});

test('the table is read with the options that its chart has', async () => {
  const { parts, slugs } = await partsOf('Año 2024', {
    'src/chart.ts': "import rows from '../data/a.csv?rows&dates=dmy&text=zip';",
    'data/a.csv': 'day,zip,cost\n01/02/2024,1001,5\n03/02/2024,1002,6',
  });
  expect(parts[0].files['index.js']).toContain("from './a.csv?arrow&dates=dmy&text=zip';");
  expect(Object.keys(parts[0].files)).toContain('a.csv');
  expect([slugs[0], slugs.at(-1)]).toEqual(['ano-2024-data', 'ano-2024-dashboard']);
});

test('every kind of tile fits the types that the editor has', async () => {
  const row = (n) =>
    `2024 Q${n + 1},${['Jan', 'Feb'][n % 2]},${['EUR', 'JPY'][n >> 1]},${n * n},${n}%`;
  const { table, parts } = await partsOf('a', {
    'index.js': "import rows from './a.csv?rows';",
    'a.csv': ['When,Month,Currency,Amount,Share', ...[0, 1, 2, 3].map(row)].join('\n'),
  });
  const tiles = tilesFor(table.fields).map((tile) => tileFiles(tile, './data.js')['index.js']);
  const data = parts[0].files['index.js'];
  for (const word of ['periods:', 'currency:', "sort: 'key'", 'spacedLabels('])
    expect(data + tiles.join()).toContain(word);
  const folder = folderOf({
    ...Object.fromEntries(tiles.map((code, at) => [`${at}.js`, code])),
    'data.js': data,
    'tsconfig.json': JSON.stringify({
      compilerOptions: { checkJs: true, noEmit: true, strict: false, module: 'preserve' },
      include: ['*.js', join(root, 'editor/monaco/viz-types.ts')],
    }),
  });
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  const { stdout, status } = spawnSync(process.execPath, [tsc, '-p', folder], { encoding: 'utf8' });
  expect([stdout, status]).toEqual(['', 0]);
});

import { expect, test } from 'vitest';
import { encodeLink } from '../../studio/library/share-link.ts';
import { boardOf, inRows, tileTexts } from '../support/boards.ts';
import { startDev } from '../support/cli.ts';
import { driveDesigner } from '../support/designer.ts';
import { filesIn, folderOf } from '../support/folder.ts';
import {
  backToGallery,
  button,
  card,
  cardTitles,
  choose,
  downloadOf,
  frameIn,
  pickFile,
  saved,
  showing,
  THUMBNAIL,
  useStudio,
} from '../support/studio.ts';

const tileOf = (user) => `import { n } from '@${user}/table';
  export function main(box, { state, setState }) {
    box.innerHTML = '<button>' + n + ' ' + Object.keys(state.filters ?? {}) + '</button>';
    box.firstChild.onclick = () => setState({ filters: { region: { values: ['East'] } } });
  }`;
const dashboardOf = (user, ...tiles) =>
  boardOf(inRows(...tiles.map((slug) => `@${user}/${slug}`)), {
    link: ['filters'],
    table: `@${user}/table`,
  });

const studio = useStudio(
  {
    't/shop/board.json': dashboardOf('t', 'bars', 'bars')['board.json'],
    't/shop/thumbnail.png': THUMBNAIL,
    't/table/index.js': `import table from './a.csv?arrow'; export const n = table.at(1).n;`,
    't/table/a.csv': ['n', ...Array(5000).keys()].join('\n'),
    't/bars/index.js': tileOf('t'),
  },
  { offline: false },
);

const tile = (page) => frameIn(page).locator('.tile iframe').first().contentFrame();

test('a published dashboard has one card and one download of its table, and its filters in the address', async () => {
  const page = await studio.open('./');
  expect(await cardTitles(page)).toEqual(['shop']);
  await page.getByText('Parts (2)').click();
  expect(await page.getByRole('link', { name: 'bars' }).getAttribute('href')).toBe('v/t/bars/');

  const downloads = [];
  page.on('request', (request) => request.url().endsWith('.bin') && downloads.push(request.url()));
  await page.goto(`${studio.url}v/t/shop/`);
  await expect.poll(() => tileTexts(page)).toEqual(['1', '1']);
  expect(downloads).toHaveLength(1);

  const views = [
    ['v/t/shop/', page],
    ['#/view/viz/t/shop', frameIn(page)],
  ];
  for (const [address, board] of views) {
    await page.goto(studio.url + address);
    const inTile = board.locator('.tile iframe').first().contentFrame().getByRole('button');
    await inTile.click();
    await page.waitForURL(/\?state=/);
    await page.reload();
    await expect.poll(() => inTile.innerText()).toBe('1 region');
    await button(board, 'Clear the filter region: East').tap();
    await expect.poll(() => inTile.innerText()).toBe('1');
  }
});

test('a restored dashboard keeps its own table, where another has that name', async () => {
  const sales = {
    Table: 'export const n = 2;',
    Bars: tileOf('me'),
    Sales: dashboardOf('me', 'bars'),
  };
  const page = await studio.openWithLibrary(sales);
  const backup = await downloadOf(page, () => choose(page, 'Back up everything'));
  const other = await studio.openWithLibrary({ Table: 'export const n = 9;' });
  await pickFile(other, 'Restore a backup', backup);
  await other.getByLabel('I made this backup myself').check();
  await button(other, 'Restore').click();
  await expect
    .poll(async () => (await cardTitles(other)).sort())
    .toEqual(['Sales', 'Table', 'shop']);
  await card(other, 'Sales').getByRole('link', { name: 'Sales', exact: true }).click();
  await expect.poll(() => tile(other).getByRole('button').innerText()).toBe('2');
});

test('a saved dashboard is one thing to fork, delete and bring back', async () => {
  const page = await studio.openWithLibrary({
    Table: 'export const n = 2;',
    Bars: tileOf('me'),
    Line: tileOf('me'),
    Clock: showing(`'noon'`),
    Sales: dashboardOf('me', 'bars', 'line', 'clock'),
  });
  const hasCards = (...titles) =>
    expect.poll(async () => (await cardTitles(page)).sort()).toEqual([...titles, 'shop']);
  const partsOf = (title) => card(page, title).first().locator('.parts a').allTextContents();
  const act = (title, item) => choose(page, item, `Actions for ${title}`);
  await hasCards('Clock', 'Sales');
  expect(await partsOf('Sales')).toEqual(['Table', 'Bars', 'Line']);

  await act('Sales', 'Fork');
  const designer = driveDesigner(page);
  await expect.poll(() => designer.text()).toContain('"table":"@me/table-2"');
  await tile(page).getByText('2').waitFor();
  // The fork takes a tile of the first, which then has to stay, with its table.
  await designer.box('Bars').click();
  await designer.field('Viz').selectOption('@me/line');
  await designer.role('button', 'Change the viz').click();
  await designer.box('Line').first().waitFor();
  await saved(page);
  await designer.role('button', 'Open its code').click();
  await page.waitForURL(/#\/saved\/line$/);
  await backToGallery(page);

  await act('Sales', 'Delete');
  await page.getByText('Its parts that nothing else uses are deleted with it: Bars.').waitFor();
  await button(page, 'Delete').click();
  await hasCards('Bars', 'Clock', 'Line', 'Sales (fork)', 'Table');
  await page.getByText('Undo', { exact: true }).click();
  await hasCards('Bars', 'Clock', 'Sales', 'Sales (fork)');
  expect(await partsOf('Sales')).toEqual(['Table', 'Bars', 'Line']);

  await act('Sales', 'Delete');
  await button(page, 'Delete').click();
  await hasCards('Bars', 'Clock', 'Line', 'Sales (fork)', 'Table');
  await choose(page, 'Deleted vizzes');
  await button(page, 'Restore').click();
  await hasCards('Bars', 'Clock', 'Sales', 'Sales (fork)');
  expect(await partsOf('Sales')).toEqual(['Table', 'Bars', 'Line']);
});

test('a dashboard in a folder is deleted with its parts, and Undo brings all back', async () => {
  const clock = { 't/clock/index.js': showing(`'noon'`) };
  const files = {
    ...clock,
    't/shop/board.json': dashboardOf('t', 'bars', 'clock')['board.json'],
    't/table/index.js': 'export const n = 3;',
    't/bars/index.js': tileOf('t'),
  };
  const folder = folderOf(files);
  const page = await studio.open(`${(await startDev(folder)).url}#/viz/t/shop`);
  await choose(page, 'Delete');
  await button(page, 'Delete').click();
  await expect.poll(() => filesIn(folder)).toEqual(clock);
  await page.getByText('Undo', { exact: true }).click();
  await expect.poll(() => filesIn(folder)).toEqual(files);
  await expect.poll(() => cardTitles(page)).toEqual(['clock', 'shop']);
});

const TABLE = {
  'index.js': `export { default as table } from './sales.csv?arrow';
    export const settings = {};`,
  'sales.csv': 'Region,Amount\nEast,1\nWest,2\nEast,3\nWest,4\n',
};

test.each(['the library', 'a link'])('the designer makes tiles for a table in %s', async (home) => {
  const files = dashboardOf('me');
  const link = await encodeLink({ title: 'Sales', files, carried: { '@me/table': TABLE } });
  const page = await (home === 'a link'
    ? studio.open(`#/link/${link}`)
    : studio.openWithLibrary({ Table: TABLE, Sales: files }, '#/saved/sales'));
  const designer = driveDesigner(page);
  await designer.role('button', 'Add Menus: Region').click();
  await designer.hasAreas('0,0,3,1');
  await saved(page);
  await page.reload();
  await expect
    .poll(() => tile(page).locator('option').allTextContents())
    .toEqual(expect.arrayContaining(['East', 'West']));

  await designer.box('Region').click();
  await designer.field('Viz').selectOption({ label: 'Amount' });
  await designer.role('button', 'Change the viz').click();
  await designer.box('Amount').waitFor();
  await tile(page).getByRole('slider').first().waitFor();
});

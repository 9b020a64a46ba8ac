// A table becomes a dashboard, whose values are read back from what it draws.
import { expect, test } from 'vitest';
import { planDashboard } from '../../../studio/dashboard/dashboard-files.ts';
import { readHeldTable } from '../../../studio/dashboard/held-table.ts';
import { tileFiles } from '../../../studio/dashboard/tile-files.ts';
import { tilesFor } from '../../../studio/dashboard/tiles.ts';
import { boardOf, inRows } from '../../support/boards.ts';
import { startDev } from '../../support/cli.ts';
import { filesIn, folderOf } from '../../support/folder.ts';
import { useStage } from '../../support/stage.ts';
import {
  backToGallery,
  button,
  card,
  cardTitles,
  showing,
  useStudio,
} from '../../support/studio.ts';
import { drop } from '../chart/drawn.ts';

const studio = useStudio({ 'a/index.js': showing("'a'") });
const stage = useStage();

const SALES = `Date,Region,Sales,Margin
2024-01-31,East,€100,10%
2024-01-31,<b>West,€40,20%
2024-02-29,East,€50,30%
2024-03-31,<b>West,€300,40%
2024-03-31,,€7,50%
2024-04-30,East,€25,60%`;

/** The frame of the tile that has this selector, once there is one. */
async function tileWith(page, selector) {
  let found;
  const has = (frame) => frame.evaluate((s) => !!document.querySelector(s), selector);
  await expect
    .poll(async () => {
      for (const frame of page.frames()) if (await has(frame).catch(() => {})) found = frame;
      return !!found;
    })
    .toBe(true);
  return found;
}

const textsIn = (frame, selector) =>
  expect.poll(() => frame.$$eval(selector, (all) => all.map((each) => each.textContent)));

/** What the marks stand for, measured along their axis. */
const valuesIn = (frame) =>
  expect.poll(() =>
    frame.$eval('.vf-plot > svg', (plot) => {
      const [x, y] = [plot.scale('x'), plot.scale('y')];
      const bars = [...plot.querySelectorAll('[aria-label=bar] > *')].map((bar) => bar.getBBox());
      const curve = plot.querySelector('[aria-label=line] path')?.getAttribute('d') ?? '';
      const points = curve.split(/[MC]/).slice(1);
      return [
        ...bars.map((box) => x.invert(box.x + box.width)),
        ...points.map((point) => y.invert(point.split(',').at(-1))),
      ].map((value) => Math.round(value) + 0);
    }),
  );

/** Where a value of a chart's axis is on the page. */
async function pointOf(frame, axis, value) {
  const box = await (await frame.$('.vf-plot > svg')).boundingBox();
  const pixel = await frame.$eval(
    '.vf-plot > svg',
    (plot, [axis, value]) => plot.scale(axis).apply(value) + (plot.scale(axis).bandwidth ?? 0) / 2,
    [axis, value],
  );
  return axis === 'x' ? [box.x + pixel, box.y + 60] : [box.x + 20, box.y + pixel];
}

test('a dashboard adds up one currency, and has its months in order', async () => {
  const page = await studio.open(
    '',
    await studio.newContext({ viewport: { width: 1100, height: 1300 } }),
  );
  await card(page, 'a').waitFor();
  await drop(page, 'a.csv', 'Month,Amount,Currency\nFeb,5,EUR\nJan,900,JPY\nMar,1,EUR\nJan,6,EUR');
  await button(page, 'Make a dashboard').click();
  const figures = await tileWith(page, '.vf-figures');
  const months = await tileWith(page, '.vf-picker[aria-label=Month]');
  await textsIn(figures, 'dt + dd').toEqual(['12', '4', '3']);
  await textsIn(months, '[aria-label="x-axis tick label"] text').toEqual(['Jan', 'Feb', 'Mar']);
  await months.getByRole('button', { name: 'Jan' }).press('Enter');
  await textsIn(figures, 'dt + dd').toEqual(['6', '6', '1']);
  await textsIn(figures, 'dd + dd').toEqual(['overall 12', 'overall 4', 'overall 3']);
  await textsIn(months, '.vf-note').toEqual(['EUR']);
  const currencies = await tileWith(page, '.vf-picker[aria-label=Currency]');
  await currencies.getByRole('button', { name: 'JPY' }).press('Enter');
  await textsIn(figures, 'div:first-child > :is(dt, dd)').toEqual([
    'Sum of Amount · JPY',
    '900',
    'overall 900',
  ]);
});

test('one press makes a dashboard, whose tiles filter each other by mouse, touch and keys', async () => {
  const page = await studio.open(
    '',
    await studio.newContext({ viewport: { width: 1100, height: 1300 } }),
  );
  await card(page, 'a').waitFor();
  await drop(page, 'Sales.csv', SALES);
  await button(page, 'Make a dashboard').click();
  await page.locator('.viewer').waitFor();
  const time = await tileWith(page, '[aria-label="Date: from"]');
  const bars = await tileWith(page, '[aria-label=Region]');
  const figures = await tileWith(page, '.vf-figures');
  const rows = await tileWith(page, '.vf-pages');
  await textsIn(figures, 'dt + dd').toEqual(['€522', '35%', '6']);
  await valuesIn(time).toEqual([140, 50, 307, 25]);
  await valuesIn(bars).toEqual([340, 175, 7]);
  await textsIn(bars, '[aria-label="y-axis tick label"] text').toEqual([
    '<b>West',
    'East',
    '(empty)',
  ]);
  await textsIn(time, '[aria-label="y-axis label"]').toEqual(['↑ Sum of Sales (€) · per month']);
  await page.mouse.move(...(await pointOf(bars, 'y', 'East')));
  await textsIn(bars, '[aria-label=tip] text').toEqual([
    expect.stringMatching(/East.*Sum of Sales.*€175/),
  ]);

  // Its `main` is called at each step of the drag.
  await page.mouse.move(...(await pointOf(time, 'x', new Date('2024-01-15'))));
  await page.mouse.down();
  await page.mouse.move(...(await pointOf(time, 'x', new Date('2024-03-15'))), { steps: 3 });
  await valuesIn(bars).toEqual([340, 150, 7]);
  await page.mouse.move(...(await pointOf(time, 'x', new Date('2024-02-15'))));
  await page.mouse.up();
  await valuesIn(bars).toEqual([150, 40, 0]);
  await valuesIn(time).toEqual([140, 50, 307, 25]);
  await textsIn(time, '.vf-chip:not([hidden])').toEqual([
    expect.stringMatching(/^Jan\s–\sFeb 2024$/),
  ]);

  await page.touchscreen.tap(...(await pointOf(bars, 'y', '(empty)')));
  await textsIn(figures, 'dt + dd').toEqual(['€0', '–', '0']);
  await textsIn(rows, '.vf-empty:not([hidden]) p').toEqual(['No rows match the filters.']);
  await time.focus('[aria-label="Date: to"]');
  await page.keyboard.press('ArrowRight');
  await textsIn(rows, 'td').toEqual(['Mar 31, 2024', '', '€7', '50%']);
  await page.keyboard.press('Escape');
  await valuesIn(bars).toEqual([340, 175, 7]);
  await bars.focus('[aria-label=Region] [tabindex="0"]');
  for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key);
  await valuesIn(time).toEqual([100, 50, 7, 25]);
  await rows.click('th:nth-child(3) button');
  await textsIn(rows, 'td:nth-child(3)').toEqual(['€100', '€50', '€25', '€7']);
  await bars.click('.vf-chip:not([hidden])');
  await textsIn(figures, 'dt + dd').toEqual(['€522', '35%', '6']);

  // A second one takes none of the first one's names, and one that cannot be saved leaves nothing.
  await backToGallery(page);
  await drop(page, 'Sales.csv', 'Region,Sales\nEast,1\nWest,2');
  await button(page, 'Make a dashboard').waitFor();
  await page.evaluate(() => {
    const { add } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.add = function (record, key) {
      add.call(this, record, key);
      if (!record.files?.['board.json']) return;
      IDBObjectStore.prototype.add = add;
      this.transaction.abort();
    };
  });
  await button(page, 'Make a dashboard').click();
  await page.getByRole('alert').waitFor();
  await button(page, 'Make a dashboard').click();
  await page.locator('.viewer').waitFor();
  await textsIn(await tileWith(page, '.vf-figures'), 'dt + dd').toEqual(['3', '1.5', '2']);
  await backToGallery(page);
  await page.reload();
  await expect
    .poll(async () => (await cardTitles(page)).sort())
    .toEqual(['Sales', 'Sales', 'Sales dashboard', 'Sales dashboard', 'a']);
});

test('in a folder it is written whole or not at all, and over no other viz', async () => {
  const files = {
    'me/sales/index.js': showing('rows.length', "import rows from './a.csv?rows';"),
    'me/sales/a.csv': SALES,
    'me/sales-data/index.js': showing("'mine'"),
  };
  const folder = folderOf(files);
  const dev = await startDev(folder, { cdn: studio.cdn });
  const page = await studio.open(`${dev.url}#/viz/me/sales`);
  const refuse = (route) => route.fulfill({ status: 409, body: 'The disk is full.' });
  await page.route('**/board.json', refuse, { times: 1 });
  await button(page, 'Make a dashboard').click();
  await page.getByRole('alert').getByText('The disk is full.').waitFor();
  expect(filesIn(folder)).toEqual(files);

  await button(page, 'Make a dashboard').click();
  await textsIn(await tileWith(page, '.vf-figures'), 'dt + dd').toEqual(['€522', '35%', '6']);
  const written = filesIn(folder);
  expect(written).toMatchObject({ ...files, 'me/sales-data-2/a.csv': SALES });
  const [, board] = Object.entries(written).find(([path]) => path.endsWith('board.json'));
  expect(JSON.parse(board).table).toBe('@me/sales-data-2');
});

test('a menu, a slider and a box of dots filter too, and all tiles follow a new file', async () => {
  const table = await readHeldTable({ 'index.js': "import './a.csv?rows';", 'a.csv': SALES });
  const { slugs, make } = planDashboard('Sales', table);
  const vizzes = { '@me/data': make(slugs.map(() => '@me/data'))[0].files };
  const kinds = ['menu', 'slider', 'scatter', 'table'];
  for (const kind of kinds) {
    const tile = tilesFor(table.fields).findLast((each) => each.kind === kind);
    vizzes[`@me/${kind}`] = tileFiles(tile, '@me/data');
  }
  const viz = await stage.open({ vizzes, editing: true });
  const { page } = viz;
  const tiles = inRows(...kinds.map((kind) => `@me/${kind}`));
  await viz.run(boardOf(tiles, { link: ['filters'], rowHeight: 90 }));
  const [menu, slider, dots, rows] = await Promise.all(
    ['select', '.vf-slider', '[aria-label=dot]', '.vf-pages'].map((each) => tileWith(page, each)),
  );
  const sales = () => textsIn(rows, 'td:nth-child(3)');
  await sales().toEqual(['€100', '€40', '€50']);
  await rows.click('[aria-label="Next page"]');
  await sales().toEqual(['€300', '€7', '€25']);

  await menu.selectOption('select', 'East');
  await sales().toEqual(['€100', '€50', '€25']);
  await slider.focus('[aria-label="Margin: from"]');
  await page.keyboard.press('ArrowRight');
  await sales().toEqual(['€50', '€25']);
  await textsIn(slider, '.vf-chip').toEqual(['20% – 60%']);
  await page.keyboard.press('Escape');

  const [[left], [right]] = await Promise.all([0.2, 0.7].map((x) => pointOf(dots, 'x', x)));
  const [[, low], [, high]] = await Promise.all([0, 40].map((y) => pointOf(dots, 'y', y)));
  await page.mouse.move(left, low);
  await page.mouse.down();
  await page.mouse.move(right, high, { steps: 2 });
  await page.mouse.up();
  await sales().toEqual(['€25']);

  async function replace(name, changes) {
    await page.evaluate(
      ([name, changes]) => {
        window.vizzes[name] = { ...window.vizzes[name], ...changes };
        return window.viz.invalidate(name);
      },
      [name, changes],
    );
  }
  // An edit is swapped in, and the new picture has the brush.
  await dots.evaluate(() => (window.isSamePage = true));
  await replace('@me/scatter', {
    'index.js': vizzes['@me/scatter']['index.js'].replace('r: 2.5', 'r: 9'),
  });
  await dots.waitForSelector('circle[r="9"]');
  const shown = () => [window.isSamePage, document.querySelectorAll('.vf-brush[data-on]').length];
  expect(await dots.evaluate(shown)).toEqual([true, 2]);

  await replace('@me/data', { 'a.csv': `${SALES}\n2024-05-31,East,€30,55%` });
  await textsIn(await tileWith(page, 'tr + tr'), 'td:nth-child(3)').toEqual(['€25', '€30']);
  await replace('@me/data', { 'a.csv': SALES.replace('Region', 'Area') });
  await expect
    .poll(async () => JSON.stringify(await viz.events('error')))
    .toContain('The table has no column “Region”. It has Date, Area, Sales, and Margin.');
});

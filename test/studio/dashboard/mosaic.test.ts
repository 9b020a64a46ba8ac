// DuckDB takes seconds to start, so one export and one profile go through all that needs it.
import { statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { describeTable } from 'vizframe';
import { mosaicFiles } from '../../../studio/dashboard/mosaic.ts';
import { filesIn, folderOf } from '../../support/folder.ts';
import { root, startSite } from '../../support/site.ts';
import { button, exportGallery, readyOffline, THUMBNAIL, useStudio } from '../../support/studio.ts';

const studio = useStudio();

const REGIONS = ["it's", '<b>south</b>', ''];
const ROWS = Array.from({ length: 300 }, (_, n) => ({
  time: new Date(Date.UTC(2026, 0, 1) + n * 9e7).toJSON(),
  region: REGIONS[n % 3],
  sales: n * 2.5,
  x: (n * 7) % 31,
}));
/** Each name would break a query in its own way. */
const CSV = [
  `"when.exactly","a ""region""; --",Sales,x,X,Currency`,
  ...ROWS.map((row) => [...Object.values(row), 1, 'EUR'].join()),
  // These sum up the others.
  ...ROWS.map((row) => [...Object.values({ ...row, region: "World's" }), 1, 'EUR'].join()),
  ...["it's", "World's"].map((region) => [ROWS[9].time, region, 9000, 1, 1, 'JPY'].join()),
].join('\n');

const salesOf = (rows) => rows.reduce((sum, { sales }) => sum + sales, 0);

/** The number of rows and the sum of the sales, as the figures have them. */
const figuresIn = (frame) =>
  frame.evaluate(() =>
    Array.from(document.querySelectorAll('.figures strong'), ({ textContent }) =>
      Number(textContent.replaceAll(',', '')),
    ).slice(0, 2),
  );

const SLOW = { timeout: 60_000 };

test('a dashboard on Mosaic filters, asks no other host, and runs offline', async () => {
  const description = await describeTable('sales.csv', CSV, { rows: 5000 });
  const table = { specifier: './sales.csv?arrow', description };
  const template = filesIn(join(root, 'studio/templates/mosaic'));
  const files = mosaicFiles('Sales', table, {
    ...template,
    'package.json': `${template['package.json']}`,
  });
  const all = Object.entries({ ...files, 'sales.csv': CSV, 'thumbnail.png': THUMBNAIL });
  const source = folderOf(
    Object.fromEntries(all.map(([path, file]) => [`me/sales/${path}`, file])),
  );
  symlinkSync(join(root, 'test/node_modules'), join(source, 'node_modules'), 'junction');
  const out = folderOf();
  await exportGallery(source, out, studio.cdn, '--strict');
  const sizes = Object.keys(filesIn(out)).map((path) => statSync(join(out, path)).size);
  expect(Math.max(...sizes)).toBeLessThan(25 * 2 ** 20);

  const site = await startSite({ folders: { '/repo/': out } });
  onTestFinished(site.close);
  studio.cdn.requests.length = 0;
  const context = await studio.newContext({
    hasTouch: false,
    viewport: { width: 1200, height: 900 },
  });
  const page = await context.newPage();
  const problems = [];
  page.on('console', (line) => line.type() === 'error' && problems.push(line.text()));
  page.on('pageerror', ({ message }) => problems.push(message));
  const whole = [300, salesOf(ROWS)];
  await page.goto(`${site.url}repo/v/me/sales/`);
  await expect.poll(() => figuresIn(page), SLOW).toEqual(whole);

  const bar = page.locator('.charts .card').nth(1).locator('[aria-label=bar] rect').first();
  await bar.click();
  await expect.poll(async () => (await figuresIn(page))[0], SLOW).toBe(100);
  const sums = REGIONS.map((name) => salesOf(ROWS.filter(({ region }) => region === name)));
  await expect.poll(async () => sums.includes((await figuresIn(page))[1]), SLOW).toBe(true);
  await button(page, 'Clear the filters').click();
  await expect.poll(() => figuresIn(page), SLOW).toEqual(whole);

  const currency = page.getByRole('combobox', { name: 'Currency' });
  await currency.selectOption('JPY');
  await expect.poll(() => figuresIn(page), SLOW).toEqual([1, 9000]);
  await currency.selectOption('EUR');
  await expect.poll(() => figuresIn(page), SLOW).toEqual(whole);

  const { x, y, width } = await page.locator('.charts svg').first().boundingBox();
  await page.mouse.move(x + width / 2, y + 80);
  await page.mouse.down();
  await page.mouse.move(x - 5, y + 80, { steps: 2 });
  await page.mouse.up();
  const isStartOfYear = async () => {
    const [count, sales] = await figuresIn(page);
    return count > 100 && count < 200 && sales === salesOf(ROWS.slice(0, count));
  };
  await expect.poll(isStartOfYear, SLOW).toBe(true);

  await readyOffline(page);
  await site.close();
  await page.reload();
  await expect.poll(() => figuresIn(page), SLOW).toEqual(whole);
  expect([problems, studio.cdn.requests]).toEqual([[], []]);
}, 240_000);

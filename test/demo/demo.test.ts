import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { tileFrames } from '../support/boards.ts';
import { root } from '../support/site.ts';
import { drive, useStage } from '../support/stage.ts';

const stage = useStage({ sharesPage: true });

// Long enough for Python to start on a busy machine.
vi.setConfig({ testTimeout: 300_000 });

const DEMO = join(root, 'demo/vizframe');

function filesOf(slug) {
  const names = readdirSync(join(DEMO, slug)).filter((name) => name !== 'thumbnail.png');
  return Object.fromEntries(
    names.map((name) => [name, readFileSync(join(DEMO, slug, name), 'utf8')]),
  );
}

const vizzes = Object.fromEntries(
  readdirSync(DEMO).map((slug) => [`@vizframe/${slug}`, filesOf(slug)]),
);

/** For each demo, what it draws and how many. */
const MARKS = {
  axes: ['.x-label, .y-label', 2],
  earthquakes: ['circle', 297],
  gapminder: ['circle', 62],
  'keeling-curve': ['circle', 741],
  'moving-average': ['circle', 144],
  'rainy-months': ['rect', 48],
  'penguin-data': ['tr', 345],
  'penguin-islands': ['.some', 3],
  'penguin-mass': ['.selected rect', 16],
  penguins: ['circle', 342],
  'rain-globe': ['canvas[width="800"]', 1],
  'ring-of-fire': ['[aria-label^="A map"] circle', 128],
  'seattle-weather': ['[aria-label=rule] line', 2 * 1461],
  warming: ['rect[fill]', 144],
};

/** For each demo that is a page, the file to edit and what that does. */
const PAGES = {
  'moving-average': ['App.jsx', 'swapped'],
  'rainy-months': ['chart.js', 'reloaded'],
};

async function open(slug) {
  const page = await stage.openPage();
  await page.evaluate(
    async ([all, editing]) => {
      const { python } = await window.load('python');
      window.vizzes = all;
      window.viz = window.create({ plugins: [python()], editing });
    },
    [vizzes, slug in PAGES],
  );
  const viz = drive(page);
  expect((await viz.run(filesOf(slug))).status).toBe('started');
  return viz;
}

const CHARTS = readdirSync(DEMO).filter((slug) => slug !== 'penguin-board');

test.each(CHARTS)('%s draws, and draws once after an edit', async (slug) => {
  const viz = await open(slug);
  const [selector, count] = MARKS[slug];
  const marks = async () => (await viz.frame()).locator(selector).count();
  await expect.poll(marks, { timeout: 240_000 }).toBe(count);

  const files = filesOf(slug);
  const [path, status] = PAGES[slug] ?? [
    Object.keys(files).find((name) => name.startsWith('index.')),
    'swapped',
  ];
  expect((await viz.update({ [path]: `${files[path]}\n;void 'edited';` })).status).toBe(status);
  await expect.poll(marks).toBe(count);
  // A busy machine can be slow enough to earn that warning.
  const problems = (await viz.events('error')).filter(({ code }) => code !== 'still-running');
  expect(problems).toEqual([]);
  expect(await viz.logs()).toEqual([]);
});

test('the penguins keep their brush through an edit and a resize', async () => {
  const viz = await open('penguins');
  const frame = await viz.frame();
  const selected = async () => (await frame.locator('.legend b').allTextContents()).map(Number);
  const brushWidth = async () => Number(await frame.locator('.selection').getAttribute('width'));
  expect(await selected()).toEqual([151, 68, 123]);

  const { mouse } = viz.page;
  await mouse.move(300, 150);
  await mouse.down();
  await mouse.move(600, 350, { steps: 4 });
  await mouse.up();
  await expect.poll(brushWidth).toBeCloseTo(300);
  const brushed = await selected();
  expect(brushed[0]).toBeLessThan(151);
  expect(Math.min(...brushed)).toBeGreaterThan(0);

  await viz.update({
    'index.js': filesOf('penguins')['index.js'].replace('RADIUS = 4.5', 'RADIUS = 7'),
  });
  expect(await frame.locator('circle[r="7"]').count()).toBe(342);
  expect(await brushWidth()).toBeCloseTo(300);

  await viz.page.evaluate(() => (document.querySelector('#stage').style.width = '600px'));
  await expect.poll(brushWidth).toBeLessThan(250);
  expect(await selected()).toEqual(brushed);
});

test('on the board, a brush on the penguins filters the two other charts', async () => {
  const viz = await open('penguin-board');
  const [scatter, islands, mass] = await tileFrames(await viz.frame());
  const total = async (frame, selector) =>
    (await frame.locator(selector).allTextContents()).reduce((sum, text) => sum + Number(text), 0);
  const inBars = () =>
    mass.$$eval('.selected rect', (bars) =>
      bars.reduce((sum, bar) => sum + bar.__data__.length, 0),
    );
  expect([await total(islands, 'b'), await inBars()]).toEqual([342, 342]);

  const { mouse } = viz.page;
  await mouse.move(200, 300);
  await mouse.down();
  await mouse.move(400, 450, { steps: 4 });
  await mouse.up();
  await expect.poll(() => viz.getState()).toHaveProperty('brush');
  const brushed = await total(scatter, '.legend b');
  expect(brushed).toBeGreaterThan(20);
  expect(brushed).toBeLessThan(300);
  await expect
    .poll(async () => [await total(islands, 'b'), await inBars()])
    .toEqual([brushed, brushed]);
  expect(await viz.events('error')).toEqual([]);
});

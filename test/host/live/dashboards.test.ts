import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { boardOf, inRows, probe, tileFrames, tileTexts } from '../../support/boards.ts';
import { folderOf } from '../../support/folder.ts';
import { useStage } from '../../support/stage.ts';

const stage = useStage({ sharesPage: true });

test('a board shows its filters, and clears one or all, with no tile moved', async () => {
  const viz = await stage.open({ vizzes: { '@t/a': probe('a') } });
  await viz.run(boardOf(inRows('@t/a', '@t/a'), { link: ['filters'] }));
  const board = await viz.frame();
  const chips = () => board.$$eval('.chip', (all) => all.map(({ ariaLabel }) => ariaLabel));
  const place = () => board.$eval('.tile', (tile) => tile.getBoundingClientRect().y);
  const before = await place();

  const [tile] = await tileFrames(board);
  const filters = {
    '<b>region': { values: ['East', null] },
    amount: { range: [100.0401, 25000.6] },
    year: { values: [2024] },
  };
  await tile.evaluate((given) => window.setState({ filters: given }), filters);
  await expect
    .poll(chips)
    .toEqual(
      ['<b>region: East, (empty)', 'amount: 100 – 25,001', 'year: 2024'].map(
        (words) => `Clear the filter ${words}`,
      ),
    );
  expect(await place()).toBe(before);

  // The focus goes on to the next, so a second key clears that.
  await board.click('.chip');
  await viz.page.keyboard.press('Enter');
  const left = 'a {"filters":{"year":{"values":[2024]}}}';
  await expect.poll(() => tileTexts(board)).toEqual([left, left]);
  await board.click('.clear-all');
  await expect.poll(() => tileTexts(board)).toEqual(['a {"filters":{}}', 'a {"filters":{}}']);
  expect([await chips(), await place()]).toEqual([[], before]);
});

const ROWS = 60_000;
const tableOf = (first) => ({
  'index.js': `export { default as table } from './sales.csv?arrow';`,
  'sales.csv': `amount,cost\r\n${Array.from({ length: ROWS }, (_, at) => `${first - at},${at}\r\n`).join('')}`,
});
/** Sorts its column in place, which the other tiles must not see. */
const reader = {
  'index.js': `import { table } from '@t/table';
    const column = table.getChild('amount');
    window.bytes = column.data[0].values.buffer;
    column.toArray().sort();
    export const main = (box) => void (box.textContent = column.at(0) + ' of ' + table.numRows);`,
};
const READERS = { '@t/table': tableOf(7), '@t/a': reader, '@t/b': reader, '@t/c': reader };
const OF_READERS = boardOf(inRows('@t/a', '@t/b', '@t/c'));
const showing = (first) => Array(3).fill(`${first} of ${ROWS}`);

test('tiles have one table, which is asked for once, and follow its next version', async () => {
  const viz = await stage.open({ vizzes: READERS });
  await viz.page.evaluate(() => {
    const known = window.vizzes;
    window.asked = [];
    window.vizzes = new Proxy(known, { get: (_, name) => (window.asked.push(name), known[name]) });
  });
  await viz.run(OF_READERS);
  const board = await viz.frame();
  const copies = () => board.evaluate(() => new Set(Array.from(frames, (each) => each.bytes)).size);
  await expect.poll(() => tileTexts(board)).toEqual(showing(7));
  expect(await copies()).toBe(1);
  expect((await viz.page.evaluate(() => window.asked)).sort()).toEqual(Object.keys(READERS).sort());

  await viz.page.evaluate((files) => (window.vizzes['@t/table'] = files), tableOf(8));
  await viz.invalidate('@t/table');
  await expect.poll(() => tileTexts(board)).toEqual(showing(8));
  expect(await copies()).toBe(1);
});

test('a single file holds the table once, also for a board inside a board', async () => {
  const inner = boardOf([{ viz: '@t/c', x: 0, y: 0, w: 12, h: 1 }]);
  const viz = await stage.open({ vizzes: { ...READERS, '@t/inner': inner } });
  const toHtml = (files) =>
    viz.page.evaluate(
      (given) => window.vizframe.toHtml(given, { resolveViz: (name) => window.vizzes[name] }),
      files,
    );
  const html = await toHtml(boardOf(inRows('@t/a', '@t/b', '@t/inner')));
  expect(html.length / (await toHtml(reader)).length).toBeLessThan(1.1);

  const file = join(folderOf(), 'board.html');
  writeFileSync(file, html);
  const tab = await (await stage.newContext()).newPage();
  await tab.goto(pathToFileURL(file).href);
  const texts = async () => {
    const third = (await tileFrames(tab))[2];
    return [...(await tileTexts(tab)).slice(0, 2), ...(third ? await tileTexts(third) : [])];
  };
  await expect.poll(texts).toEqual(showing(7));
});

test('tiles load in turn, and one that never ends does not hold up the rest', async () => {
  const vizzes = { '@t/a': probe('a'), '@t/stuck': { 'index.js': 'await new Promise(() => {});' } };
  const viz = await stage.open({ mode: 'inline', vizzes });
  const names = [...Array(6).fill('@t/stuck'), '@t/a', '@t/a'];
  await viz.page.evaluate((files) => void window.viz.run(files), boardOf(inRows(...names)));
  const board = await viz.frame();
  const loaded = await board.waitForFunction(() => frames.length >= 6 && frames.length, undefined, {
    polling: 5,
  });
  expect(await loaded.jsonValue()).toBe(6);
  await expect.poll(async () => (await tileTexts(board)).slice(6)).toEqual(['a {}', 'a {}']);
});

test('a tile whose frame did not load tries again', async () => {
  const viz = await stage.open({ mode: 'served', vizzes: { '@t/a': probe('a') } });
  await viz.run(boardOf([]));
  const board = await viz.frame();
  await board.evaluate(() => {
    const own = Object.getOwnPropertyDescriptor(HTMLIFrameElement.prototype, 'src');
    Object.defineProperty(HTMLIFrameElement.prototype, 'src', {
      set(url) {
        own.set.call(this, window.isBack ? url : 'data:,');
      },
    });
  });
  const { diagnostics } = await viz.run(boardOf(inRows('@t/a')));
  expect(diagnostics.map(({ code }) => code)).toEqual(['frame-failed']);
  await board.evaluate(() => (window.isBack = true));
  await expect.poll(() => board.locator('[role=alert]').count(), { timeout: 30_000 }).toBe(0);
  expect(await tileTexts(board)).toEqual(['a {}']);
});

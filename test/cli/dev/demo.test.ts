import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { chromiumFlags } from '../../../scripts/browsers.js';
import { launch, launchOptions } from '../../support/browser.ts';
import { startCdn } from '../../support/cdn.ts';
import { startDev } from '../../support/cli.ts';
import { folderOf, writeFiles } from '../../support/folder.ts';
import { root } from '../../support/site.ts';

async function newPage(cdn?) {
  const browser = await launch(cdn);
  onTestFinished(() => browser.close());
  return browser.newPage({ viewport: { width: 1400, height: 800 } });
}

test('a brush stays in place while the chart, its axes and its data are saved on disk', async () => {
  const folder = folderOf();
  cpSync(join(root, 'demo'), folder, { recursive: true });
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'));
  const save = (path, from, to) => {
    const file = join(folder, 'vizframe', path);
    writeFileSync(file, readFileSync(file, 'utf8').replace(from, to));
  };

  // No CDN can be reached.
  const page = await newPage();
  await page.goto((await startDev(folder)).url);
  await page.locator('a[href$="/vizframe/penguins"]').click();
  const viz = page.frameLocator('viz-editor iframe');
  const dots = viz.locator('.dots circle');
  await expect.poll(() => dots.count()).toBe(342);

  const { x, y, width, height } = await viz.locator('.brush .overlay').boundingBox();
  await page.mouse.move(x + width * 0.3, y + height * 0.3);
  await page.mouse.down();
  await page.mouse.move(x + width * 0.7, y + height * 0.7, { steps: 4 });
  await page.mouse.up();
  const greyed = viz.locator('.dots circle[fill="#d5dae0"]');
  await expect.poll(() => greyed.count()).toBeGreaterThan(100);
  // A mark on the window would not outlast a reload.
  await dots.first().evaluate(() => (window.isMarked = true));
  const brush = () =>
    viz
      .locator('.brush .selection')
      .evaluate((rect) => [window.isMarked, Math.round(rect.getBBox().width)]);
  await expect.poll(brush).toEqual([true, expect.closeTo(width * 0.4, -1)]);
  const before = await brush();

  save('penguins/index.js', /RADIUS = [\d.]+/, 'RADIUS = 9');
  await expect.poll(() => dots.first().getAttribute('r')).toBe('9');
  save('axes/index.js', /TEXT = '#\w+'/, `TEXT = '#ff0000'`);
  await expect.poll(() => viz.locator('.x-label').getAttribute('fill')).toBe('#ff0000');
  save('penguin-data/penguins.csv', /\n.*/, '');
  await expect.poll(() => dots.count()).toBe(341);

  expect(await brush()).toEqual(before);
  expect(await greyed.count()).toBeGreaterThan(100);
});

test('a viz gets uninstalled packages from the CDN, and cannot read the gallery or other files', async () => {
  const cdn = await startCdn();
  onTestFinished(cdn.close);
  const folder = folderOf({ 'other/index.js': 'window.leaked = true;' });
  const dev = await startDev(folder);
  writeFiles(folder, {
    'nosy/index.js': `import { max } from 'd3-array';
        const gallery = '${dev.site}';
        const script = (src) => new Promise((onload, onerror) =>
          document.head.append(Object.assign(document.createElement('script'), { src, onload, onerror })));
        const attempts = await Promise.allSettled([
          (async () => parent.document.title)(),
          fetch(gallery + 'gallery.json'),
          fetch(gallery + 'vizzes/other/index.js'),
          script(gallery + 'vizzes/other/index.js'),
        ]);
        document.body.append([location.hostname, max([1, 2]), ...attempts.map(({ status }) => status)].join(' '));`,
  });
  await expect.poll(async () => (await dev.gallery()).vizzes).toHaveLength(2);
  const page = await newPage(cdn);
  await page.goto(`${dev.url}#/view/viz/nosy`);
  await expect
    .poll(() => page.frameLocator('iframe').locator('body').innerText())
    .toBe('127.0.0.1 2 rejected rejected rejected rejected');
});

test("a React page on installed packages keeps its hooks' state when it is saved", async () => {
  const folder = folderOf();
  cpSync(join(root, 'demo/vizframe/moving-average'), join(folder, 'trend'), { recursive: true });
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'));
  const page = await newPage();
  await page.goto(`${(await startDev(folder)).url}#/view/viz/trend`);
  const viz = page.frameLocator('iframe');
  const slider = await viz.locator('input').elementHandle();
  await slider.fill('21');

  const file = join(folder, 'trend/App.jsx');
  writeFileSync(file, readFileSync(file, 'utf8').replace('Global temperature', 'Edited'));
  await expect.poll(() => viz.locator('label').innerText()).toMatch(/^Edited[^]*21 years$/);
  expect(await slider.evaluate((input) => input.isConnected)).toBe(true);
});

test('where another site’s frame gets no storage, a viz is served from another port', async () => {
  const folder = folderOf({
    'index.js': `export async function main(box) {
      const reach = await fetch(location.ancestorOrigins[0] + '/gallery.json').catch(() => 'none');
      box.textContent = [origin, navigator.serviceWorker.controller?.state, frameElement, reach];
    }`,
  });
  const dev = await startDev(folder);
  const { vizzes, dev: urls } = await dev.gallery();
  // A private window of the whole browser, which has no partitioned storage to offer instead.
  const flags = chromiumFlags('', ['ThirdPartyStoragePartitioning']);
  const browser = await chromium.launch(launchOptions(undefined, flags));
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(`${dev.url}#/view/viz/${vizzes[0].name}`);
  const shown = page.frameLocator('.stage iframe').locator('#viz-container');
  const { origin } = new URL(urls.sameSiteSandboxUrl);
  await expect.poll(() => shown.textContent()).toMatch(new RegExp(`^${origin},activat\\w+,,none$`));
});

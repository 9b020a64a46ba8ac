import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectUsable } from '../support/accessibility.ts';
import { sizeOf } from '../support/pictures.ts';
import { root } from '../support/site.ts';
import {
  backToGallery,
  button,
  card,
  downloadOf,
  expectPicture,
  frameIn,
} from '../support/studio.ts';
import { makeViz, readyOffline, saved, useStudio, writeCode } from '../support/studio.ts';

const filled = (color, head = '') =>
  `${head}\nexport const main = (box) => void (box.innerHTML = \`<svg width="100%" height="100%"><rect width="100%" height="100%" fill="${color}" /></svg>\`);`;

const studio = useStudio({ 'red/index.js': filled('red') }, { offline: false });

/** Which of red, green and blue the middle of a card's thumbnail is. */
const expectThumbnail = (page, title, color) =>
  expect
    .poll(() =>
      card(page, title)
        .locator('img')
        .evaluate(async (image) => {
          await image.decode();
          const context = new OffscreenCanvas(1, 1).getContext('2d');
          context.drawImage(image, 0, 0, 1, 1);
          const channels = [...context.getImageData(0, 0, 1, 1).data].slice(0, 3);
          return ['red', 'green', 'blue'].filter((_, index) => channels[index] > 100).join();
        })
        .catch(String),
    )
    .toBe(color);

test('Share gives a PNG and an SVG, by keyboard and offline', async () => {
  studio.storeWholeExport();
  const page = await studio.open();
  await readyOffline(page);
  await page.context().setOffline(true);
  await card(page, 'red').click();
  const frame = page.locator('viz-editor iframe').last();
  await frame.contentFrame().locator('rect').waitFor();
  const size = await frame
    .contentFrame()
    .locator('html')
    .evaluate(() => [innerWidth, innerHeight]);
  const download = async (name) => {
    await button(page, 'Share').press('Enter');
    return downloadOf(page, () => button(page, name).press('Enter'));
  };

  const png = await download('Download PNG');
  expect([png.name, ...sizeOf(png.buffer)]).toEqual(['red.png', ...size.map((side) => 2 * side)]);
  const svg = await download('Download SVG');
  expect(svg.name).toBe('red.svg');
  expect(svg.buffer.toString()).toMatch(/<rect [^>]*fill="#ff0000"/);
});

test('a saved viz gets a thumbnail, and runs on its card again only after a change', async () => {
  const page = await studio.openWithLibrary({ Color: `export const color = 'red';` });
  await makeViz(page, 'Fill', filled('${color}', `import { color } from '@me/color';`));
  await backToGallery(page);
  await expectThumbnail(page, 'Fill', 'red');

  await page.reload();
  await expectThumbnail(page, 'Fill', 'red');
  // The gallery's own card has had its turn, which comes after those of the library.
  await card(page, 'red').locator('[data-shown]').waitFor();
  expect(await card(page, 'Fill').locator('iframe').count()).toBe(0);

  for (const [title, code, color] of [
    ['Color', `export const color = 'blue';`, 'blue'],
    ['Fill', filled('lime'), 'green'],
  ]) {
    await card(page, title).click();
    await writeCode(page, code);
    await saved(page);
    await backToGallery(page);
    await expectThumbnail(page, 'Fill', color);
  }
  await card(page, 'Fill').click();
  const paths = page.locator('viz-editor').evaluate(({ files }) => Object.keys(files).sort());
  expect(await paths).toEqual(['index.js']);
});

test('a sealed card just off screen waits for its thumbnail until it can animate', async () => {
  const drawn = `export function main(box) {
    box.textContent = 'Title';
    let left = 5;
    const step = () => (left-- ? requestAnimationFrame(step) : (box.style.background = 'lime'));
    step();
  }`;
  const page = await studio.openSaved('Late', drawn, { trusted: false });
  await page.addStyleTag({ content: '.gallery { position: relative; top: 100vh }' });
  await backToGallery(page);
  const late = card(page, 'Late');
  await late.evaluate((box) => scrollBy(0, box.getBoundingClientRect().top - innerHeight - 50));
  // It has been at rest for longer than a thumbnail takes.
  await frameIn(late)
    .locator('body')
    .evaluate(() => new Promise((done) => setTimeout(done, 1000)));
  await late.scrollIntoViewIfNeeded();
  await expectThumbnail(page, 'Late', 'green');
});

test('version 1 of a thumbnail shows', async () => {
  const page = await studio.open('gallery.json');
  const read = (name) => readFileSync(join(root, 'test/formats', name), 'utf8');
  await page.evaluate(
    async (samples) => {
      const revive = (key, value) => (key === 'image' ? new Uint8Array(value.bytes).buffer : value);
      for (const { database, store, entries } of samples.map((text) => JSON.parse(text, revive))) {
        const request = indexedDB.open(database);
        request.onupgradeneeded = () => {
          const objects = request.result.createObjectStore(store);
          for (const { key, value } of entries) if (value) objects.put(value, key);
        };
        await new Promise((resolve) => (request.onsuccess = resolve));
      }
    },
    [read('library-1.json'), read('thumbnails-1.json')],
  );
  await page.goto(studio.url);
  await expectThumbnail(page, 'Version 1', 'green,blue');
});

test('the editor says when a viz has drawn nothing, until it draws', async () => {
  const page = await studio.open('#/viz/red');
  const notice = page.getByRole('status').filter({ hasText: 'has drawn nothing' });
  await writeCode(
    page,
    `export const main = (box) => void (box.replaceChildren(), (box.onclick = () => box.append('now')));`,
  );
  await notice.waitFor();
  await expectUsable(page, 'blank');
  await page.locator('viz-editor .stage').click();
  await expectPicture(page, 'now');
  await notice.waitFor({ state: 'detached' });
});

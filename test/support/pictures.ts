// Takes a viz's pictures, and compares them with the browser's own.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { filesIn } from './folder.ts';
import { root } from './site.ts';

const bytesAt = (path) => [...readFileSync(join(root, path))];

/** Runs a viz of test/vizzes/pictures/ as `window.viz` until it is at rest, and gives a screenshot. */
export async function show(page, name) {
  const files = {
    ...filesIn(join(root, 'test/vizzes/pictures', name)),
    'picture.png': bytesAt('studio/site/icon-192.png'),
    'icons.ttf': bytesAt('dist/editor/codicon.ttf'),
  };
  const shown = await page.evaluate(async (json) => {
    const revive = (_, each) => (Array.isArray(each) ? new Uint8Array(each) : each);
    await window.viz.run(JSON.parse(json, revive));
    return window.viz.settled();
  }, JSON.stringify(files));
  expect(shown).toBe('picture');
  return screenshotOf(page);
}

/** `window.viz.snapshot(options)`, as bytes. */
export async function snapshotOf(page, options = {}) {
  const base64 = await page.evaluate(async (given) => {
    const reader = new FileReader();
    reader.readAsDataURL(await window.viz.snapshot(given));
    await new Promise((resolve) => (reader.onload = resolve));
    return reader.result.split(',')[1];
  }, options);
  return Buffer.from(base64, 'base64');
}

/** The stage as it is on screen. */
export const screenshotOf = (page) =>
  page.screenshot({ clip: { x: 0, y: 0, width: 800, height: 500 }, caret: 'initial' });

const urlOf = (bytes) =>
  `data:image/${bytes.includes('PNG', 1) && bytes[0] === 0x89 ? 'png' : 'svg+xml'};base64,${bytes.toString('base64')}`;

/** What an SVG of the sample `words` has as text. The rest is turned, cut off, covered or hidden. */
export const WORDS_AS_TEXT =
  'One line, and then another one To both of its sides at once שלום עולם FAINT LINK Sum: 42 Listed Closed A mark that runs over lines';

/** The text of each `<text>` in an SVG file. */
export const textsIn = (svg) =>
  Array.from(String(svg).matchAll(/<text.*?<\/text>/g), ([text]) => text.replace(/<.*?>/g, ''));

/** The share of the pixels in which two pictures, PNG or SVG, clearly differ. */
export function difference(page, ...pictures) {
  return page.evaluate(async (urls) => {
    const read = async (src) => {
      const image = Object.assign(new Image(), { src });
      await image.decode();
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      return context.getImageData(0, 0, image.width, image.height);
    };
    const [a, b] = await Promise.all(urls.map(read));
    if (a.width !== b.width || a.height !== b.height) return 1;
    const differs = (at) => Math.abs(a.data[at] - b.data[at]) > 64;
    let count = 0;
    for (let at = 0; at < a.data.length; at += 4) {
      if (differs(at) || differs(at + 1) || differs(at + 2) || differs(at + 3)) count++;
    }
    return count / (a.width * a.height);
  }, pictures.map(urlOf));
}

/** The width and the height in a PNG's header. */
export const sizeOf = (png) => [png.readUInt32BE(16), png.readUInt32BE(20)];

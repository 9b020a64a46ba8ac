// Pictures in the engines of Safari and Firefox. test/frame/pictures/ has the details, in Chromium.
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  difference,
  screenshotOf,
  show,
  snapshotOf,
  textsIn,
  WORDS_AS_TEXT,
} from '../support/pictures.ts';
import { root, startSite } from '../support/site.ts';
import { HOST_PAGE } from '../support/stage.ts';
import { OTHER_BROWSERS, useOtherBrowser } from '../support/webdriver.ts';

/** The share of the stage that may differ. WebKit gives the places of letters in whole pixels. */
const CLOSE = { words: 0.004, rest: 0.001 };

let site;
beforeAll(async () => {
  site = await startSite({
    folders: { '/repo/lib/': join(root, 'dist') },
    routes: { '/repo/': HOST_PAGE },
  });
});
afterAll(() => site.close());

describe.each(OTHER_BROWSERS)('in %s', (browser) => {
  const page = useOtherBrowser(browser);

  test.each([
    ['page', 'served'],
    ['photos', 'served'],
    ['plot', 'served'],
    ['chart', 'served'],
    ['chart', 'inline'],
    ['words', 'inline'],
    ['webgl', 'inline'],
  ])('the pictures of the sample "%s" are what the screen shows, %s', async (name, mode) => {
    await page.goto(`${site.url}repo/`);
    await page.evaluate((options) => void (window.viz = window.create(options)), { mode });
    await show(page, name);
    const [png, svg] = [await snapshotOf(page), await snapshotOf(page, { format: 'svg' })];
    // Each picture is taken once. WebKit's first screenshots can themselves lack an image or a font.
    for (const picture of [png, svg])
      await expect
        .poll(async () => difference(page, await screenshotOf(page), picture))
        .toBeLessThan(CLOSE[name] ?? CLOSE.rest);
    if (name === 'words') expect(textsIn(svg).join(' ')).toBe(WORDS_AS_TEXT);
    expect(await page.evaluate(() => [window.viz.mode, window.events.error])).toEqual([mode, []]);
  });
});

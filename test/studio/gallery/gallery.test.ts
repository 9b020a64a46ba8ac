import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { expectUsable } from '../../support/accessibility.ts';
import { startDev } from '../../support/cli.ts';
import { folderOf, writeFiles } from '../../support/folder.ts';
import {
  backToGallery,
  card,
  cardTitles,
  codeBox,
  expectPage,
  expectPicture,
  frameIn,
  showing,
  startEmptyViz,
  THUMBNAIL,
  useStudio,
} from '../../support/studio.ts';

const TITLE = '<img src=x onerror=alert(1)> & Café';
const fillers = Array.from({ length: 60 }, (_, index) => `z-filler-${100 + index}`);

const studio = useStudio(
  {
    'ada/bars/index.js': showing("'bars'"),
    'ada/bars/README.md': '# Tall bars\n\nRainfall by month.',
    'marked-up/index.js': showing("'marked up'"),
    'marked-up/package.json': JSON.stringify({ title: TITLE, description: '<b>bold</b>' }),
    'odd 100%#/index.js': showing('rows[0].a', "import rows from './a #%20.csv';"),
    'odd 100%#/a #%20.csv': 'a\nodd name',
    'pictured/index.js': showing("'pictured'"),
    'pictured/thumbnail.png': THUMBNAIL,
    ...Object.fromEntries(fillers.map((name) => [`${name}/index.js`, showing(`'${name}'`)])),
    // Of these, only the last has to run in its card.
    ...Object.fromEntries(fillers.slice(0, -1).map((name) => [`${name}/thumbnail.png`, THUMBNAIL])),
  },
  { offline: false },
);

describe('an exported gallery, in a folder of its host', () => {
  test('has one link for each viz, and shows titles as text', async () => {
    const page = await studio.open();
    await card(page, 'Tall bars').waitFor();
    const titles = ['Tall bars', TITLE, 'odd 100%#', 'pictured', ...fillers];
    expect(await page.locator('a').allInnerTexts()).toEqual(titles);
    expect(await card(page, TITLE).locator('p').innerText()).toBe('<b>bold</b>');
  });

  test('shows a thumbnail, else a live preview of only the cards near the screen', async () => {
    const page = await studio.open();
    await expectPicture(card(page, 'Tall bars'), 'bars');
    const thumbnail = card(page, 'pictured').locator('img');
    await expect.poll(() => thumbnail.evaluate((image) => image.naturalWidth)).toBe(192);
    const last = card(page, fillers.at(-1));
    expect(await last.locator('iframe').count()).toBe(0);

    await last.scrollIntoViewIfNeeded();
    await expectPicture(last, fillers.at(-1));
    expect(await card(page, 'Tall bars').locator('iframe').count()).toBe(0);
  });

  test('is searched and opened by keyboard, and is found as it was left', async () => {
    const page = await studio.open();
    await card(page, 'Tall bars').waitFor();
    await page.keyboard.type('/rainfall TALL');
    await expect.poll(() => cardTitles(page)).toEqual(['Tall bars']);
    for (const _ of ['New viz', 'Menu', 'the card']) await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await codeBox(page).waitFor({ state: 'attached' });
    await expectPicture(page, 'bars');

    await page.goBack();
    await expect.poll(() => cardTitles(page)).toEqual(['Tall bars']);
    await page.getByRole('searchbox').fill('cafe');
    await expect.poll(() => cardTitles(page)).toEqual([TITLE]);
    await page.getByRole('searchbox').fill('no such thing');
    await page.getByText('Nothing matches “no such thing”.').waitFor();
  });

  test('comes back from a viz to where it was scrolled', async () => {
    const page = await studio.open();
    await card(page, fillers[40]).scrollIntoViewIfNeeded();
    const before = await page.evaluate(() => scrollY);
    await card(page, fillers[40]).click();
    await backToGallery(page);
    await card(page, fillers[40]).waitFor();
    expect(before).toBeGreaterThan(1000);
    await expect.poll(() => page.evaluate(() => scrollY)).toBe(before);
  });

  test('fills the window with a viz of any name, at an address that can be reloaded', async () => {
    // On a touch screen the buttons have a row of their own.
    const page = await studio.open('#/', await studio.newContext({ hasTouch: false }));
    await card(page, 'odd 100%#').click();
    await page.getByRole('link', { name: 'Full window' }).click();
    await page.reload();
    await expectPicture(page, 'odd name');
    const box = await page.locator('.stage iframe').boundingBox();
    expect(box).toEqual({ x: 0, y: 0, ...page.viewportSize() });
  });

  test('says so when an address names no viz', async () => {
    const page = await studio.open('#/viz/gone');
    expect(await page.getByRole('alert').innerText()).toBe('This gallery has no viz named “gone”.');
  });
});

describe("an export's first page", () => {
  test('leads to each page with no JavaScript, and shows titles as text', async () => {
    const page = await studio.open('./', await studio.newContext({ javaScriptEnabled: false }));
    const titles = ['Tall bars', TITLE, 'odd 100%#', 'pictured', ...fillers];
    expect(await page.getByRole('link').allInnerTexts()).toEqual(titles);
    expect(await card(page, TITLE).locator('p').innerText()).toBe('<b>bold</b>');
    const picture = await page.locator('[property="og:image"]').getAttribute('content');
    expect(picture).toBe(await card(page, 'pictured').locator('img').getAttribute('src'));
    await card(page, 'odd 100%#').click();
    await expect.poll(() => page.title()).toBe('odd 100%#');
  });

  test('previews and searches with no studio, which a card is one step from', async () => {
    studio.site.requests.length = 0;
    const page = await studio.open('./');
    await expectPicture(card(page, 'Tall bars'), 'bars');
    await page.keyboard.type('/rainfall TALL');
    await expect.poll(() => cardTitles(page)).toEqual(['Tall bars']);
    await expectUsable(page, 'first page');
    expect(studio.site.requests.filter((path) => path.includes('/vizframe/'))).toEqual([]);

    await card(page, 'Tall bars').getByRole('link', { name: 'Show the code' }).click();
    await codeBox(page).waitFor({ state: 'attached' });
    await page.goBack();
    await card(page, 'pictured').click();
    await expectPage(page, 'pictured');
  });

  test("makes a new viz, and from then on shows the user's own", async () => {
    const page = await studio.open('./');
    await startEmptyViz(page);
    await codeBox(page).waitFor();
    await page.goto(studio.url);
    await page.getByRole('heading', { name: 'Your vizzes' }).waitFor();
    expect((await cardTitles(page)).slice(0, 2)).toEqual(['Empty viz', 'Tall bars']);
  });

  test.each(['drop', 'paste'])('opens a file that comes by %s, however early', async (type) => {
    const context = await studio.newContext();
    await context.addInitScript((type) => {
      if (window !== top) return;
      // The page has yet to hear whether this browser has saved vizzes.
      addEventListener('DOMContentLoaded', () => {
        if (sessionStorage.isBrought) return;
        sessionStorage.isBrought = true;
        const data = new DataTransfer();
        data.items.add(new File(['<p>brought</p>'], 'index.html'));
        const init = { bubbles: true, dataTransfer: data, clipboardData: data };
        document.body.dispatchEvent(new (type === 'drop' ? DragEvent : ClipboardEvent)(type, init));
      });
    }, type);
    await expectPicture(await studio.open('./', context), 'brought');
  });

  test('runs pasted code, and keeps it sealed', async () => {
    const page = await studio.open('./');
    await page.evaluate((code) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', `Try this:\n\`\`\`js\n${code}\`\`\``);
      document.body.dispatchEvent(new ClipboardEvent('paste', { bubbles: true, clipboardData }));
    }, showing("'origin ' + origin"));
    await expectPicture(page, 'origin null');
  });
});

describe('under vizframe dev', () => {
  const chart = (label) => `import { unit } from '@ada/units';
    export function main(box, { state, setState }) {
      box.textContent = '${label} ' + (state.clicks ?? 0) + unit;
      box.onclick = () => setState({ clicks: (state.clicks ?? 0) + 1 });
    }`;
  const files = {
    'ada/chart/index.js': chart('first'),
    'ada/units/index.js': "export const unit = 'mm';",
  };

  test.each(['viz', 'view/viz'])('#/%s swaps on a save, and keeps the state', async (route) => {
    const folder = folderOf(files);
    const { url, site } = await startDev(folder);
    const page = await studio.open(`${url}#/${route}/ada/chart`);
    await expectPicture(page, 'first 0mm');
    await frameIn(page).getByText('first').click();
    await expectPicture(page, 'first 1mm');

    writeFiles(folder, { 'ada/chart/index.js': chart('second') });
    await expectPicture(page, 'second 1mm');
    writeFiles(folder, { 'ada/units/index.js': "export const unit = 'cm';" });
    await expectPicture(page, 'second 1cm');
    expect(page.url()).toBe(`${site}#/${route}/ada/chart`);
    const origin = await frameIn(page)
      .locator('body')
      .evaluate(() => window.origin);
    expect(origin).not.toBe(new URL(url).origin);
  });

  test('the Python plugin is loaded only once a viz, or one that it imports, needs it', async () => {
    const folder = folderOf(files);
    const page = await studio.open(`${(await startDev(folder)).url}#/view/viz/ada/chart`);
    const hasPlugin = () =>
      page.evaluate(() => performance.getEntries().some(({ name }) => name.endsWith('/python.js')));
    await expectPicture(page, 'first 0mm');
    expect(await hasPlugin()).toBe(false);
    writeFiles(folder, {
      'ada/units/model.py': 'def fit():\n    return 1\n',
      'ada/units/index.js': "import { fit } from './model.py'; export const unit = typeof fit;",
    });
    await expectPicture(page, 'first 0function');
    expect(await hasPlugin()).toBe(true);
  });

  test('the gallery follows vizzes that are added, changed and removed', async () => {
    const folder = folderOf(files);
    const page = await studio.open((await startDev(folder)).url);
    await expectPicture(card(page, 'chart'), 'first 0mm');
    writeFiles(folder, { 'ada/chart/index.js': chart('second'), 'new/index.js': showing("'new'") });
    await expectPicture(card(page, 'chart'), 'second 0mm');
    await expectPicture(card(page, 'new'), 'new');
    rmSync(join(folder, 'new'), { recursive: true });
    await expect.poll(() => cardTitles(page)).toEqual(['chart', 'units']);
  });

  test('a save made while the server was down shows when it is back', async () => {
    const folder = folderOf(files);
    const { url, stop } = await startDev(folder);
    const page = await studio.open(`${url}#/view/viz/ada/chart`);
    await expectPicture(page, 'first 0mm');
    await stop();
    await page.getByText('The dev server is not answering').waitFor();
    writeFiles(folder, { 'ada/chart/index.js': chart('second') });
    await startDev(folder, { args: ['--port', new URL(url).port] });
    await expectPicture(page, 'second 0mm');
    expect(await page.getByText('The dev server is not answering').count()).toBe(0);
  });
});

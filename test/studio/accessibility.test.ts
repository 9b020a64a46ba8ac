import { expect, test } from 'vitest';
import { expectUsable, expectUsableDialog } from '../support/accessibility.ts';
import { backToGallery, button, card, choose, expectPicture, makeViz } from '../support/studio.ts';
import { readyOffline, shareLink, showing, useStudio } from '../support/studio.ts';

const studio = useStudio({
  'bars/index.js': showing("'bars'"),
  'bars/README.md': `# ${'Long'.repeat(20)}\n\nRainfall by month.`,
});

test.each([
  {
    colorScheme: 'light',
    viewport: { width: 1280, height: 800 },
    hasTouch: false,
    reducedMotion: 'no-preference',
  },
  { colorScheme: 'dark', viewport: { width: 360, height: 720 } },
])('axe finds nothing serious, in $colorScheme at $viewport.width pixels', async (options) => {
  const page = await studio.open('', await studio.newContext(options));
  await button(page, 'New viz').click();
  await expectUsableDialog(page, 'new viz');
  await makeViz(page, 'Mine', showing("'mine'"));
  await expectPicture(page, 'mine');
  await expectUsable(page, 'workbench');
  for (const item of ['Rename', 'Earlier versions', 'Delete']) {
    await choose(page, item);
    await expectUsableDialog(page, item);
  }
  await button(page, 'Share').click();
  await expectUsableDialog(page, 'share');

  await page.goto(await shareLink(page));
  await button(page, 'Trust…').waitFor();
  await expectUsable(page, 'sealed');
  await page.getByRole('link', { name: 'Full window' }).click();
  await page.locator('.viewer iframe').waitFor();
  await expectUsable(page, 'full window');

  await backToGallery(page);
  await readyOffline(page);
  await expectPicture(card(page, 'Mine'), 'mine');
  await button(page, 'Menu').click();
  await expectUsable(page, 'gallery');
});

test('a menu works by keyboard, and a chosen theme is remembered', async () => {
  const page = await studio.open();
  const background = () =>
    page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor);
  await button(page, 'Menu').focus();
  const light = await background();
  await page.keyboard.press('Enter');
  await page.locator('[role=menuitem]:focus').waitFor();
  await page.keyboard.press('ArrowUp');
  await page.keyboard.press('Enter');
  await expect.poll(background).not.toBe(light);
  expect(await page.locator(':focus').getAttribute('aria-label')).toBe('Menu');

  await page.reload();
  await button(page, 'Menu').click();
  expect(await page.getByRole('menuitemradio', { checked: true }).last().innerText()).toBe('Dark');
});

test('the editor’s shortcuts work before it has had the focus, and from the toolbar', async () => {
  const page = await studio.open('#/viz/bars');
  const palette = page.getByRole('combobox');
  await expectPicture(page, 'bars');
  await page.keyboard.press('Alt+P');
  await palette.waitFor();
  await page.keyboard.press('Escape');
  await palette.waitFor({ state: 'detached' });
  await button(page, 'Share').press('Alt+P');
  await palette.waitFor();
});

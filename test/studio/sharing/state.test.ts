import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { expectUsable } from '../../support/accessibility.ts';
import { folderOf } from '../../support/folder.ts';
import { backToGallery, choose, downloadOf } from '../../support/studio.ts';
import { button, expectPicture, frameIn, saved, useStudio } from '../../support/studio.ts';

// As VizHub's vizzes do, it starts an observer and loads its data once, each behind a test of the
// state. Its year gets a default, and a listener, only when the data has come.
const studio = useStudio(
  {
    'rain/rain.csv': 'rain\n'.repeat(2000),
    'rain/index.js': `class Zoom {}
    export function main(box, { state, setState }) {
      const set = (values) => setState((old) => ({ ...old, ...values }));
      if (state.width === undefined) {
        set({ width: 0 });
        return new ResizeObserver(() => set({ width: box.clientWidth })).observe(box);
      }
      if (!state.request) {
        set({ request: 'loading' });
        fetch('rain.csv').then((response) => response.text()).then((text) => {
          set({ request: 'done', rows: text.trim().split('\\n') });
        });
        return;
      }
      if (state.rows && !state.year) {
        box.onclick = () => setState((old) => ({
          ...old, year: old.year + 1, brush: [new Date(0)], zoom: new Zoom(),
        }));
        return set({ year: 1980 });
      }
      const fits = state.width === innerWidth;
      box.textContent = [fits, state.rows?.length, state.year, state.brush?.[0].getTime(), state.note];
    }`,
  },
  { offline: false },
);

const click = (page) => frameIn(page).locator('#viz-container').click();
const tick = (page, name) => page.getByRole('checkbox', { name });

async function withState(page) {
  await button(page, 'Share').click();
  await tick(page, 'Include the present state').press('Space');
  await tick(page, 'Open the link beside the code').check();
  const value = (name) => page.getByRole('textbox', { name }).inputValue();
  await expect.poll(() => value('Link')).toContain('?state=');
  return { link: await value('Link'), embed: /src="(.*?)"/.exec(await value('Embed code'))[1] };
}

test('a link carries what was chosen, and leaves the viz to measure and to load', async () => {
  const page = await studio.open('#/viz/rain');
  await expectPicture(page, 'true,2000,1980,,');
  await click(page);
  await page.setViewportSize({ width: 1100, height: 700 });
  await expectPicture(page, 'true,2000,1981,0,');

  const { link, embed } = await withState(page);
  const ticked = page.locator('fieldset label', { has: page.locator(':checked') });
  expect(await ticked.locator('.key').allInnerTexts()).toEqual(['year', 'brush']);
  expect(await tick(page, /^zoom cannot travel/).isDisabled()).toBe(true);
  expect(link.length).toBeLessThan(200);
  await expectUsable(page, 'the state');

  const html = await downloadOf(page, () => button(page, 'Download one HTML file').click());
  const file = pathToFileURL(join(folderOf({ 'rain.html': html.buffer }), 'rain.html')).href;
  expect(embed).toContain(`${studio.url}v/rain/?state=`);
  for (const address of [file, embed]) {
    await page.goto(address);
    await page.getByText('true,2000,1981,0,').waitFor();
  }

  const fullWindow = link.replace('#/', '#/view/');
  await page.goto(fullWindow);
  await page.setViewportSize({ width: 500, height: 700 });
  await page.locator('.stage').waitFor();
  await expectPicture(page, 'true,2000,1981,0,');
  await page.setViewportSize({ width: 900, height: 700 });
  await click(page);
  await expectPicture(page, 'true,2000,1982,0,');

  // What a link has brought is passed on, also by a saved viz, whose link holds its files too.
  await page.goto(link);
  await button(page, 'Menu').click();
  await page.getByRole('menuitem', { name: 'Fork to your library' }).click();
  await saved(page);
  await expectPicture(page, 'true,2000,1981,0,');
  await choose(page, /^Fork$/);
  await page.getByRole('heading', { name: 'rain (fork)' }).waitFor();
  await expectPicture(page, 'true,2000,1981,0,');
  await backToGallery(page);
  await page.getByRole('link', { name: 'rain (fork)' }).click();
  await expectPicture(page, 'true,2000,1981,0,');
  const fromLibrary = await withState(page);
  expect(fromLibrary.embed).toContain('#/view/link/');
  await page.keyboard.press('Escape');
  await choose(page, 'Forget the link’s state');
  await expectPicture(page, 'true,2000,1980,,');
  await page.goto(fromLibrary.embed);
  await page.locator('.stage').waitFor();
  await expectPicture(page, 'true,2000,1981,0,');

  await page.goto(fullWindow.slice(0, -9));
  await page.getByText('The state in this link was cut short').waitFor();
  await expectPicture(page, 'true,2000,1980,,');

  await page.goto(`${studio.url}#/viz/rain?state={"note":"50% more"}`);
  await expectPicture(page, 'true,2000,1980,,50% more');

  await page.goto(`${studio.url}#/viz/rain?state={"note":"<b>"}`);
  await page.getByText('This runs sealed, because the state').waitFor();
  await expectPicture(page, 'true,2000,1980,,<b>');
  expect(
    await frameIn(page)
      .locator('body')
      .evaluate(() => origin),
  ).toBe('null');
});

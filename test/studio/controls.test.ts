// Controls for readers, in the full window.
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { expectUsable } from '../support/accessibility.ts';
import { expectGlide, GLIDING } from '../support/dragged.ts';
import { folderOf } from '../support/folder.ts';
import { startSite } from '../support/site.ts';
import { button, expectPicture, exportGallery, showing, useStudio } from '../support/studio.ts';

const config = {
  r: 1,
  on: true,
  word: 'a',
  fill: 'red',
  visualEditorWidgets: [
    { type: 'slider', label: 'Radius', property: 'r', min: 0, max: 9 },
    { type: 'knob' },
    { type: 'checkbox', label: 'On', property: 'on' },
    {
      type: 'dropdown',
      label: 'Long'.repeat(30),
      property: 'word',
      options: ['a', 'b'.repeat(99)],
    },
    { type: 'color', label: 'Fill', property: 'fill' },
  ],
};

const FILES = {
  ...GLIDING,
  'plain/index.js': showing("'plain'"),
  'tuned/index.js': showing('`${c.r} ${c.on}`', "import c from './config.json';"),
  'tuned/config.json': JSON.stringify(config),
};

const studio = useStudio();

test('a reader changes their own view by keyboard, and resets it', async () => {
  const out = join(folderOf(), 'site');
  await exportGallery(folderOf(FILES), out, studio.cdn);
  const site = await startSite({ folders: { '/': out } });
  onTestFinished(() => site.close());
  studio.url = site.url;
  const phone = { colorScheme: 'dark', viewport: { width: 360, height: 720 } };
  const page = await studio.open('#/view/viz/tuned', await studio.newContext(phone));
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await expectPicture(page, '1 true');
  await button(page, 'Controls').press('Enter');
  await page.getByRole('slider').waitFor();
  await press('Tab', 'Tab', 'End', 'Tab', 'Space');
  await expectPicture(page, '9 false');
  await expectUsable(page, 'controls');

  await press('Escape');
  await page.getByRole('slider').waitFor({ state: 'hidden' });
  await press('Enter');
  expect(await page.getByRole('slider').inputValue()).toBe('9');
  await button(page, 'Reset').press('Enter');
  await expectPicture(page, '1 true');
  expect(await page.getByRole('checkbox').isChecked()).toBe(true);

  await page.getByRole('slider').fill('5');
  await expectPicture(page, '5 true');
  await page.reload();
  await expectPicture(page, '1 true');
  expect(page.url()).toMatch(/#\/view\/viz\/tuned$/);

  await page.goto(`${studio.url}#/view/viz/glides`);
  await expectGlide(page, (text) => expectPicture(page, text));

  await page.goto(`${studio.url}#/view/viz/plain`);
  await expectPicture(page, 'plain');
  expect(await button(page, 'Controls').count()).toBe(0);
});

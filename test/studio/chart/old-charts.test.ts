import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { writeZip } from '../../../runtime/project/index.ts';
import { encodeLink } from '../../../studio/library/share-link.ts';
import { startDev } from '../../support/cli.ts';
import { filesIn, folderOf } from '../../support/folder.ts';
import { button, choose, expectPicture, pickFile, saved, showing } from '../../support/studio.ts';
import { frameIn, useStudio, writeCode } from '../../support/studio.ts';

const SAMPLE = JSON.parse(readFileSync('test/formats/first-chart-1.json', 'utf8'));
const VALUES = '2024-02-15 2/29/24 950 7.5';
/** The sample's own rows, as text: Plot would double the time. */
const CHART = {
  'sales.csv': SAMPLE['sales.csv'],
  'index.js': showing(
    "[rows[1].Date.toJSON().slice(0, 10), rows[1].Due, rows[1].Sales, rows[1]['Share, of all']].join(' ')",
    SAMPLE['index.js'].split('// The Controls')[0].replace(/^import (?!table).*/gm, ''),
  ),
};

const studio = useStudio({ 'a/index.js': '' }, { offline: false });

test('an old first chart draws the same from a zip, as an earlier version, and on a link’s board', async () => {
  const page = await studio.open();
  const buffer = Buffer.from(writeZip(CHART));
  await pickFile(page, /^Open .*zip/, { name: 'old.zip', mimeType: 'application/zip', buffer });
  await expectPicture(page, VALUES);

  await writeCode(page, showing("'edited'"));
  await expectPicture(page, 'edited');
  await saved(page);
  await choose(page, 'Earlier versions');
  await button(page, 'Restore').last().click();
  await expectPicture(page, VALUES);

  const tiles = [{ viz: '@ada/old', x: 0, y: 0, w: 6, h: 4 }];
  const files = { 'board.json': JSON.stringify({ version: 1, tiles }) };
  const link = await encodeLink({ title: 'Board', files, carried: { '@ada/old': CHART } });
  await page.goto(`${page.url().split('#')[0]}#/link/${link}`);
  await frameIn(page).frameLocator('iframe').getByText(VALUES).waitFor();
});

test('in a folder, the studio offers the change, also from a viz that imports the chart', async () => {
  const files = {
    'ada/old/index.js': CHART['index.js'],
    'ada/old/sales.csv': CHART['sales.csv'],
    'ada/user/index.js': "export { main } from '@ada/old';",
  };
  const folder = folderOf(files);
  const dev = await startDev(folder);
  const page = await studio.open(`${dev.url}#/viz/ada/old`);
  await button(page, 'Update the code').waitFor();
  await page.goto(`${dev.url}#/viz/ada/user`);
  await page.getByRole('heading', { name: 'user' }).waitFor();
  await button(page, 'Update the code').waitFor();
  expect(filesIn(folder)).toEqual(files);

  await button(page, 'Update the code').click();
  await expectPicture(page, VALUES);
  await expect.poll(() => filesIn(folder)['ada/old/index.js']).toContain('?rows&text=Date,Due,');
  expect(await button(page, 'Update the code').count()).toBe(0);
});

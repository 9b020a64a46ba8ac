import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeZip } from '../../../runtime/project/index.ts';
import { encodeLink } from '../../../studio/library/share-link.ts';
import { expectUsable } from '../../support/accessibility.ts';
import { startDev } from '../../support/cli.ts';
import { folderOf } from '../../support/folder.ts';
import {
  backToGallery,
  button,
  card,
  choose,
  downloadOf,
  expectPicture,
  makeViz,
  moveViz,
  pickFile,
  saved,
  showing,
  startEmptyViz,
  THUMBNAIL,
  useStudio,
  writeCode,
} from '../../support/studio.ts';

const word = (text) => `export const word = '${text}';`;
const importing = (name) => showing('word', `import { word } from '${name}';`);
const studio = useStudio(
  {
    'me/shown/index.js': importing('@me/data'),
    'me/data/index.js': word('the gallery’s'),
    'ada/units/index.js': word('mm'),
    'me/shown/thumbnail.png': THUMBNAIL,
    'me/data/thumbnail.png': THUMBNAIL,
    'ada/units/thumbnail.png': THUMBNAIL,
  },
  { offline: false },
);

const problems = (page) =>
  page.locator('viz-editor').evaluate(async (editor) => {
    const { diagnostics } = await editor.viz.run(editor.files);
    return diagnostics.map(({ message }) => message);
  });

test('a deletion names the importers and can be undone, and a rename updates them', async () => {
  const page = await studio.openWithLibrary({ Base: word('mine'), Report: importing('@me/base') });
  await expectPicture(card(page, 'Report'), 'mine');

  await choose(page, 'Delete', 'Actions for Base');
  await page.getByText('These import it, or show it on a board: Report.').waitFor();
  await expectUsable(page, 'deleting');
  await button(page, 'Delete').click();
  await card(page, 'Report').getByText('@me/base. No viz has that name: it was deleted.').waitFor();
  expect(await card(page, 'Report').locator('img, iframe').count()).toBe(0);

  await page.reload();
  await startEmptyViz(page);
  await choose(page, 'Rename');
  await page.getByLabel('Import name').fill('base');
  await button(page, 'Rename').click();
  await page.getByText('@me/base still means another viz in these').waitFor();
  await page.keyboard.press('Escape');
  await backToGallery(page);
  await choose(page, 'Deleted vizzes');
  await button(page, 'Erase…').waitFor();
  await expectUsable(page, 'deleted vizzes');
  await button(page, 'Restore').click();

  await choose(page, 'Rename', 'Actions for Base');
  await page.getByLabel('Import name').fill('ground');
  expect(await page.getByLabel('Update the imports in Report').isChecked()).toBe(true);
  await button(page, 'Rename').click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await card(page, 'Report').click();
  await expectPicture(page, 'mine');
  const files = await page.locator('viz-editor').evaluate((editor) => editor.files);
  expect(files['index.js']).toBe(importing('@me/ground'));
});

test('the name of a missing viz is told, and is not asked of the CDN', async () => {
  studio.storePage();
  const page = await studio.openSaved('Typo', "import '@me/secret-1'; import '@ada/secret-2';");
  await expect
    .poll(() => problems(page))
    .toEqual([
      expect.stringContaining('"@me/secret-1": No viz has that name'),
      expect.stringContaining('"@ada/secret-2": No viz has that name'),
    ]);
  await button(page, 'Share').click();
  await page.getByRole('textbox', { name: 'Link' }).waitFor();
  await page.getByRole('dialog').getByText('Cannot import @ada/secret-2').waitFor();

  const files = { 'index.js': "import '@me/secret-3';" };
  await page.goto(
    `${studio.url}#/link/${await encodeLink({ title: 'Guest', files, carried: {} })}`,
  );
  await button(page, 'Trust…').waitFor();
  await expect
    .poll(() => problems(page))
    .toEqual([expect.stringContaining('trust it to import it')]);
  expect(studio.cdn.requests.filter((url) => `${url}`.includes('secret'))).toEqual([]);
});

test('a copy of a gallery viz keeps its imports, though the library has one of that name', async () => {
  const page = await studio.openWithLibrary({ Data: word('mine') }, '#/viz/me/shown');
  await expectPicture(page, 'the gallery’s');
  await choose(page, 'Fork to your library');
  await saved(page);
  await page.reload();
  await expectPicture(page, 'the gallery’s');
});

test('a viz and one that it imports can each have their own viz of one name', async () => {
  const guest = {
    title: 'Guest',
    files: { 'index.js': "export { word } from '@me/base';" },
    carried: { '@me/base': { 'index.js': word('theirs') } },
  };
  const link = `#/link/${await encodeLink(guest)}`;
  const page = await studio.openWithLibrary({ Base: word('mine') }, link);
  await button(page, 'Trust…').click();
  await button(page, 'Trust').click();
  await saved(page);
  await backToGallery(page);
  await makeViz(page, 'Both', importing('@me/guest'));
  await expectPicture(page, 'theirs');
  const imports = "import { word } from '@me/guest'; import { word as own } from '@me/base';";
  await writeCode(page, showing("word + ' ' + own", imports));
  await expectPicture(page, 'theirs mine');
});

test('a backup adds the earlier versions of a viz that is there, sealed unless it is trusted', async () => {
  const page = await studio.openSaved('Draft', showing("'monday'"));
  await writeCode(page, showing("'tuesday'"));
  await saved(page);
  await backToGallery(page);
  const backup = await downloadOf(page, () => choose(page, 'Back up everything'));

  const other = await studio.openWithLibrary({ Draft: showing("'tuesday'") });
  await pickFile(other, 'Restore a backup', backup);
  await button(other, 'Restore').click();
  await other.getByText('You already had 1. Added 1 earlier version.').waitFor();
  await card(other, 'Draft').click();
  await choose(other, 'Earlier versions');
  await button(other, 'Restore').click();
  await expectPicture(other, 'monday');
  await button(other, 'Trust…').waitFor();
});

test('in a folder, a rename updates a board, and a viz that went file by file comes back whole', async () => {
  const board = (name) => JSON.stringify({ version: 1, tiles: [{ viz: name }] });
  const folder = folderOf({
    'ada/chart/index.js': importing('./a.js'),
    'ada/chart/a.js': word('whole'),
    'ada/wall/board.json': board('@ada/chart'),
  });
  const page = await studio.open(`${(await startDev(folder)).url}#/viz/ada/chart`);
  await expectPicture(page, 'whole');
  await moveViz(page, 'ada/plot');
  const onDisk = () => readFileSync(join(folder, 'ada/wall/board.json'), 'utf8');
  await expect.poll(onDisk).toBe(board('@ada/plot'));

  await expectPicture(page, 'whole');
  await choose(page, 'Delete');
  await page.getByText('These import it, or show it on a board: wall.').waitFor();
  await button(page, 'Delete').click();
  await page.getByText('Undo', { exact: true }).click();
  await card(page, 'plot').click();
  await expectPicture(page, 'whole');
  for (const path of ['index.js', 'a.js']) {
    await page
      .locator('viz-editor')
      .evaluate(
        async (editor, each) => (await editor.prepareEdit({ [each]: null })).commit(),
        path,
      );
    await expect.poll(() => existsSync(join(folder, 'ada/plot', path))).toBe(false);
  }
  await backToGallery(page);
  await page.reload();
  await card(page, 'wall').getByText('No viz has that name: it was deleted.').waitFor();
  await choose(page, 'Deleted vizzes');
  await button(page, 'Restore').click();
  await card(page, 'plot').click();
  await expectPicture(page, 'whole');
});

test('in a folder, a zip whose import has a name that is taken keeps its own viz', async () => {
  const folder = folderOf({
    'ada/chart/index.js': showing("'old'"),
    'ada/units/index.js': word('mm'),
  });
  const page = await studio.open(`${(await startDev(folder)).url}#/viz/ada/chart`);
  await expectPicture(page, 'old');
  const zip = writeZip(
    { 'index.js': importing('@ada/units') },
    { '@ada/units': { 'index.js': word('inch') } },
  );
  const choosing = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: /^Upload/ }).click();
  await (
    await choosing
  ).setFiles({ name: 'a.zip', mimeType: 'application/zip', buffer: Buffer.from(zip) });
  const onDisk = (name) => readFileSync(join(folder, name, 'index.js'), 'utf8');
  await expect.poll(() => onDisk('ada/chart')).toBe(importing('@ada/units-2'));
  await expectPicture(page, 'inch');
  expect(onDisk('ada/units')).toBe(word('mm'));
});

test('in Safari, the first save tells of the seven days, and asks for a backup', async () => {
  const context = await studio.newContext();
  await context.addInitScript(() =>
    Object.defineProperty(navigator, 'vendor', { value: 'Apple Computer, Inc.' }),
  );
  const page = await studio.open('', context);
  await startEmptyViz(page);
  const notice = page.getByRole('alert').filter({ hasText: 'seven days' });
  const backup = await downloadOf(page, () => button(notice, 'Download a backup').click());
  expect(backup.name).toMatch(/^vizframe-backup/);
  await backToGallery(page);
  await page.locator('main').getByText('seven days').waitFor();
});

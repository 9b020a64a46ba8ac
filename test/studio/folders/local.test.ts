import { chmodSync, renameSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectUsable } from '../../support/accessibility.ts';
import { drop } from '../../support/drop.ts';
import { filesIn, folderOf, writeFiles } from '../../support/folder.ts';
import { backToGallery, button, card, cardTitles, choose } from '../../support/studio.ts';
import { expectPicture, frameIn, moveViz, saved, showing } from '../../support/studio.ts';
import { startEmptyViz, useStudio, writeCode } from '../../support/studio.ts';

// The headless shell cannot ask whether a page may write. With this flag it says yes.
const studio = useStudio(
  { 'site/units/index.js': "export const unit = 'mm';" },
  { flags: ['--enable-experimental-web-platform-features'], offline: false },
);

/** No test can answer the system's picker. It gives the handle of a real folder, got by a drop. */
async function pickFolder(page, folder) {
  await button(page, 'Menu').waitFor();
  await page.evaluate(() => {
    const take = (event) => {
      event.preventDefault();
      event.stopPropagation();
      const handle = (window.dropped = event.dataTransfer.items[0].getAsFileSystemHandle());
      window.showDirectoryPicker = () => handle;
    };
    addEventListener('drop', take, { capture: true, once: true });
  });
  await drop(button(page, 'Menu'), folder);
  await page.waitForFunction(() => window.dropped);
  await choose(page, 'Edit a folder on this computer');
}

/** Runs in each page. The browser has forgotten its permission, and cannot report changes. */
function asOnALaterDay() {
  if (window !== top || !localStorage.isLaterDay) return;
  let state = 'prompt';
  FileSystemHandle.prototype.queryPermission = async () => state;
  FileSystemHandle.prototype.requestPermission = async () => {
    if (!navigator.userActivation.isActive) throw new DOMException('No gesture', 'SecurityError');
    return (state = 'granted');
  };
  delete window.FileSystemObserver;
}

const chart = (label) =>
  showing(
    `['${label}', rows.length, unit, import.meta.env.VITE_A].join(' ')`,
    "import rows from '@ada/data/rows.csv'; import { unit } from '@site/units';",
  );

async function upload(page, name) {
  const choosing = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: /^Upload/ }).click();
  await (await choosing).setFiles({ name, mimeType: 'text/plain', buffer: Buffer.from('1') });
}

test('in a local folder a rename is a rename, a read-only file stays, and so does an edit to a moved viz', async () => {
  const folder = folderOf({
    'a/index.js': '',
    'a/d/own.txt': 'own',
    'a/d/.keep': '',
    'a/fixed.txt': 'x',
  });
  chmodSync(join(folder, 'a/d/own.txt'), 0o600);
  chmodSync(join(folder, 'a/fixed.txt'), 0o444);
  const page = await studio.open();
  await pickFolder(page, folder);
  await card(page, 'a').click();
  const treeItem = (name) => page.getByRole('treeitem', { name, exact: true });
  for (const [from, to] of ['dD', 'De']) {
    await treeItem(from).press('F2');
    await page.keyboard.type(`${to}\n`);
  }
  await treeItem('fixed.txt').press('Delete');
  await page.getByText('fixed.txt was not deleted. The file is read-only.').waitFor();
  expect(filesIn(join(folder, 'a'))).toEqual({
    'index.js': '',
    'e/own.txt': 'own',
    'e/.keep': '',
    'fixed.txt': 'x',
  });
  expect(statSync(join(folder, 'a/e/own.txt')).mode & 0o777).toBe(0o600);

  renameSync(join(folder, 'a'), join(folder, 'b'));
  await page.getByText('No longer a viz on disk').waitFor();
  await writeCode(page, '// typed');
  await button(page, 'Save in b').click();
  await expect.poll(() => filesIn(folder)['b/index.js']).toBe('// typed');
});

test('a static studio edits a local folder, follows it, and remembers it', async () => {
  const files = {
    'chart/index.js': chart('first'),
    'chart/.env': 'VITE_A=a\nSECRET=b',
    'chart/node_modules/x/index.js': '',
    'ada/data/rows.csv': 'x\n1\n',
    'notes/todo.txt': '',
    '.prettierrc': 'semi: false',
  };
  const top = folderOf({ 'secret.txt': 'SECRET' });
  const folder = join(top, 'charts');
  const write = (changes) => (writeFiles(folder, changes), Object.assign(files, changes));
  write(files);
  symlinkSync('../../secret.txt', join(folder, 'chart/out.txt'));
  const context = await studio.newContext();
  await context.addInitScript(asOnALaterDay);
  const page = await studio.open('', context);
  const onDisk = () => expect.poll(() => filesIn(folder));
  const origin = () =>
    frameIn(page)
      .locator('body')
      .evaluate(() => window.origin);

  await pickFolder(page, folder);
  await expectPicture(card(page, 'chart'), 'first 1 mm a');
  expect(await cardTitles(page)).toEqual(['chart', 'data', 'units']);
  await expectUsable(page, 'gallery with a folder');
  await card(page, 'chart').click();
  await saved(page);
  await expectPicture(page, 'first 1 mm a');
  expect(await origin()).toBe('null');
  const shown = await page.locator('viz-editor').evaluate((editor) => Object.keys(editor.files));
  expect(shown).toEqual(['index.js', 'env.public.json']);

  await writeCode(page, (files['chart/index.js'] = chart('typed')));
  await onDisk().toEqual(files);
  await page.keyboard.press('Alt+Shift+F');
  await expect.poll(() => filesIn(folder)['chart/index.js']).toMatch(/^import rows from "\S+"\n/);
  await page.keyboard.press('Control+z');
  write({ 'ada/data/rows.csv': 'x\n1\n2\n' });
  await expectPicture(page, 'typed 2 mm a');

  await upload(page, 'out.txt');
  await page.getByText('out.txt: The folder is gone, or a link is in the way.').waitFor();
  await button(page, 'Discard').click();
  await saved(page);
  expect(await page.getByRole('treeitem', { name: 'out.txt' }).count()).toBe(0);
  expect(filesIn(top)['secret.txt']).toBe('SECRET');

  await button(page, 'Trust…').click();
  await button(page, 'Trust').click();
  await expect.poll(() => origin().catch(String)).toBe(new URL(studio.url).origin);
  await page.evaluate(() => (localStorage.isLaterDay = true));
  await page.reload();
  await button(page, 'Open charts again').click();
  await expectPicture(page, 'typed 2 mm a');
  expect(await origin()).toBe(new URL(studio.url).origin);
  write({ 'chart/index.js': chart('outside') });
  await expectPicture(page, 'outside 2 mm a');
  await choose(page, 'Earlier versions');
  await button(page, 'Restore').last().click();
  files['chart/index.js'] = chart('first');
  await onDisk().toEqual(files);

  await upload(page, 'guest.js');
  await button(page, 'Trust…').waitFor();
  files['chart/guest.js'] = '1';
  await onDisk().toEqual(files);

  await backToGallery(page);
  await startEmptyViz(page);
  await page.waitForURL('**/folder/empty-viz');
  await writeCode(page, showing("'new'"));
  await moveViz(page, 'me/new');
  await page.waitForURL('**/folder/me/new');
  await onDisk().toEqual({
    ...files,
    'me/new/index.js': showing("'new'"),
    'me/new/README.md': '# Empty viz\n',
  });
  await choose(page, 'Delete');
  await button(page, 'Delete').click();
  await card(page, 'chart').waitFor();
  expect(filesIn(folder)).toEqual(files);

  await page.evaluate(() => localStorage.removeItem('isLaterDay'));
  await page.reload();
  await page.getByText('Sealed').waitFor();
  await choose(page, 'Close the folder');
  await expect.poll(() => cardTitles(page)).toEqual(['units']);
});

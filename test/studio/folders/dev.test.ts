import { chmodSync, mkdirSync, readFileSync, renameSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { encodeLink } from '../../../studio/library/share-link.ts';
import { expectUsable, expectUsableDialog } from '../../support/accessibility.ts';
import { startDev } from '../../support/cli.ts';
import { filesIn, folderOf, writeFiles } from '../../support/folder.ts';
import { startSite } from '../../support/site.ts';
import { backToGallery, button, card, choose, codeBox } from '../../support/studio.ts';
import { expectPicture, frameIn, moveViz, saved, showing } from '../../support/studio.ts';
import { startEmptyViz, useStudio, writeCode } from '../../support/studio.ts';

const studio = useStudio();

async function openInDev(files, name = 'a') {
  const folder = folderOf(files);
  const dev = await startDev(folder);
  const page = await studio.open(`${dev.url}#/viz/${name}`);
  await saved(page);
  const onDisk = () => expect.poll(() => filesIn(folder));
  return { folder, dev, page, onDisk };
}

const treeItem = (page, name) => page.getByRole('treeitem', { name });

async function restore(page, text) {
  await page.getByRole('listitem').filter({ hasText: text }).first().getByRole('button').click();
}

test('edits, new files, renames and deletions reach the folder, and can be had back', async () => {
  const first = showing("'one'");
  const decomposed = 'a/cafe\u0301.txt';
  const files = { 'a/index.js': first, [decomposed]: 'old', 'a/.env': 'VITE_A=1\nSECRET=2' };
  const { page, onDisk } = await openInDev(files);
  const { keyboard } = page;
  await expectPicture(page, 'one');

  // Each key is saved, and comes back from the watcher while later ones are typed.
  await page.locator('viz-editor').evaluate((editor) => {
    window.counts = { change: 0, runstart: 0 };
    for (const name in counts) editor.addEventListener(name, () => counts[name]++);
  });
  await codeBox(page).press('Control+End');
  await keyboard.type('// typed key by key', { delay: 30 });
  files['a/index.js'] += '// typed key by key';
  await onDisk().toEqual(files);

  await treeItem(page, 'café.txt').click();
  await writeCode(page, 'new');
  files[decomposed] = 'new';
  await keyboard.press('Alt+n');
  await keyboard.type('notes/b.md\n');
  await page.getByRole('textbox', { name: 'Code of notes/b.md' }).fill('Hi');
  await onDisk().toEqual({ ...files, 'a/notes/b.md': 'Hi' });
  await treeItem(page, 'notes').press('F2');
  await keyboard.type('docs\n');
  await onDisk().toEqual({ ...files, 'a/docs/b.md': 'Hi' });
  await treeItem(page, 'docs').press('Delete');
  await onDisk().toEqual(files);
  const counts = await page.evaluate(() => window.counts);
  expect(counts.runstart).toBe(counts.change);

  await treeItem(page, 'env.public.json').click();
  expect(await codeBox(page).isEditable()).toBe(false);
  await keyboard.press('Alt+n');
  await keyboard.type('.env\n');
  await page.getByText('.env is not saved').waitFor();
  expect(await treeItem(page, /^\.env/).count()).toBe(0);

  await page.reload();
  await choose(page, 'Earlier versions');
  await expectUsableDialog(page, 'earlier versions');
  await choose(page, 'Earlier versions');
  await restore(page, 'Differs in docs/b.md');
  await onDisk().toEqual({ ...files, 'a/docs/b.md': 'Hi' });
  await choose(page, 'Earlier versions');
  await button(page, 'Restore').last().click();
  await onDisk().toEqual({ ...files, 'a/index.js': first, [decomposed]: 'old' });
});

test('undo is of the user’s own work, through a rename, the full window and a move of the viz', async () => {
  const code = showing('state.n ?? 0', '//\n//\n');
  const files = {
    'a/index.js': code,
    'a/bin/run.sh': 'run',
    'a/bin/.keep': '',
    'a/fixed.txt': 'x',
  };
  const { folder, page, onDisk } = await openInDev(files);
  const { keyboard } = page;
  chmodSync(join(folder, 'a/bin/run.sh'), 0o700);
  chmodSync(join(folder, 'a/fixed.txt'), 0o444);
  await treeItem(page, 'fixed.txt').click();
  await treeItem(page, 'fixed.txt').press('Delete');
  await page.getByText('In “a”, fixed.txt was not deleted. The file is read-only.').waitFor();
  await button(page, 'Dismiss').click();
  await treeItem(page, 'fixed.txt').click();
  await treeItem(page, 'bin').press('F2');
  await keyboard.type('tools\n');
  await treeItem(page, 'index.js').click();
  await codeBox(page).press('Control+End');
  await keyboard.insertText('// mine');
  await onDisk().toEqual({
    'a/index.js': `${code}// mine`,
    'a/tools/run.sh': 'run',
    'a/tools/.keep': '',
    'a/fixed.txt': 'x',
  });
  writeFiles(folder, { 'a/notes.md': 'Notes', 'a/index.js': `// theirs\n${code}// mine` });
  await treeItem(page, 'notes.md').waitFor();
  await expect.poll(() => codeBox(page).inputValue()).toContain('theirs');
  await expectPicture(page, '0');
  await page.locator('viz-editor').evaluate((editor) => editor.viz.setState({ n: 7 }));

  await page.getByRole('link', { name: 'Full window' }).click();
  await page.getByRole('link', { name: 'Show the code' }).waitFor();
  await keyboard.press('Control+z');
  await expectUsable(page, 'full window over the editor');
  await page.goBack();
  await page.getByRole('tab', { name: 'fixed.txt' }).waitFor();
  await expectPicture(page, '7');
  expect(await codeBox(page).inputValue()).toContain('mine');
  await codeBox(page).press('Control+z');
  await keyboard.press('Control+z');
  const undone = { ...files, 'a/notes.md': 'Notes', 'a/index.js': `// theirs\n${code}` };
  await onDisk().toEqual(undone);
  expect(statSync(join(folder, 'a/bin/run.sh')).mode & 0o777).toBe(0o700);

  await saved(page);
  renameSync(join(folder, 'a'), join(folder, 'b'));
  await treeItem(page, 'index.js').click();
  await writeCode(page, showing("'moved'"));
  await button(page, 'Save in the old place').waitFor();
  await expectPicture(page, 'moved');
  await button(page, 'Save in b').click();
  await page.waitForURL('**/viz/b');
  await expect.poll(() => filesIn(folder)['b/index.js']).toBe(showing("'moved'"));
  expect(Object.keys(filesIn(folder)).filter((path) => path.startsWith('a/'))).toEqual([]);
});

test('a file keeps its encoding and its line ends, through an edit and a rename', async () => {
  const forms = {
    'windows.js': (word) => Buffer.from(`\ufeff// é\r\n// ${word}\r\n`),
    'mixed.txt': (word) => Buffer.from(`a\r\nb\nc\r\n${word}\r\nd\n`),
    'wide.csv': (word) => Buffer.from(`\ufeffé\r\n${word}\r\n`, 'utf16le'),
    'latin.csv': (word) => Buffer.from(`Zürich,Genève,Köln\r\n${word},é,ü\r\n`, 'latin1'),
  };
  const files = Object.entries(forms).map(([name, form]) => [`a/${name}`, form('old')]);
  const { folder, page } = await openInDev({ 'a/index.js': '', ...Object.fromEntries(files) });
  const bytesOf = (name) => expect.poll(() => readFileSync(join(folder, 'a', name)));
  for (const [name, form] of Object.entries(forms)) {
    await page.locator('viz-editor').evaluate((editor, path) => editor.openFile(path, 1), name);
    const box = page.getByRole('textbox', { name: `Code of ${name}` });
    await box.fill((await box.inputValue()).replace('old', 'neué'));
    await bytesOf(name).toEqual(form('neué'));
    await treeItem(page, name).press('F2');
    await page.keyboard.press('Home');
    await page.keyboard.type('x-\n');
    await bytesOf(`x-${name}`).toEqual(form('neué'));
  }
});

test('a viz is made, renamed, deleted and restored, and a stranger’s stays out of the folder', async () => {
  const files = { 'a/index.js': showing("'a'") };
  const { folder, dev, page, onDisk } = await openInDev(files);
  mkdirSync(join(folder, 'empty-viz'));
  await backToGallery(page);
  await startEmptyViz(page);
  await page.waitForURL('**/viz/empty-viz-2');
  await writeCode(page, showing("'new'"));
  await moveViz(page, 'a/inner');
  await page.getByText('a is a viz, so it cannot hold another.').waitFor();
  await page.getByLabel('Folder').fill('me/new');
  await page.keyboard.press('Enter');
  await page.waitForURL('**/viz/me/new');
  const all = {
    ...files,
    'me/new/index.js': showing("'new'"),
    'me/new/README.md': '# Empty viz\n',
  };
  await onDisk().toEqual(all);

  await choose(page, 'Delete');
  await button(page, 'Delete').click();
  await card(page, 'a').waitFor();
  await onDisk().toEqual(files);
  await choose(page, 'Deleted vizzes');
  await restore(page.getByRole('dialog'), 'me/new/');
  await expectPicture(card(page, 'Empty viz'), 'new');

  const link = await encodeLink({ title: 'Guest', files: { 'index.js': '' }, carried: {} });
  await page.goto(`${dev.url}#/link/${link}`);
  await button(page, 'Trust…').waitFor();
  await writeCode(page, showing("'guest'"));
  await page.waitForURL('**/saved/*');
  await saved(page);
  await onDisk().toEqual(all);

  await button(page, 'Trust…').click();
  await button(page, 'Trust').click();
  await choose(page, 'Copy to the folder');
  await onDisk().toMatchObject({ 'guest/index.js': showing("'guest'") });
});

test('an edit waits for a server that is down, and neither side of a conflict is lost', async () => {
  const { folder, dev, page, onDisk } = await openInDev({ 'a/index.js': showing("'first'") });
  await dev.stop();
  await writeCode(page, showing("'mine'"));
  await page.getByText('are not saved. index.js: The dev server is not answering.').waitFor();
  writeFiles(folder, { 'a/index.js': showing("'theirs'") });
  await startDev(folder, { args: ['--port', new URL(dev.url).port] });

  await page.getByText('In “a”, index.js had changed on disk').waitFor();
  await expectPicture(page, 'theirs');
  await expectUsable(page, 'conflict');
  await button(page, 'Use my edit').click();
  await onDisk().toEqual({ 'a/index.js': showing("'mine'") });
  await expectPicture(page, 'mine');

  await choose(page, 'Earlier versions');
  await page.getByText('Your edit, not written').waitFor();
  await button(page, 'Restore').first().click();
  await onDisk().toEqual({ 'a/index.js': showing("'theirs'") });
});

test('a viz writes only the files that the user allows, and a framed studio writes none', async () => {
  const files = { 'a/index.js': '' };
  const { folder, dev, page, onDisk } = await openInDev(files);
  const { url } = (await dev.gallery()).dev.folder;
  files['a/index.js'] = `export async function main(box, { writeFile }) {
    window.writeFile = writeFile;
    const put = (root) => fetch(root + '${url}a/direct.txt', { method: 'PUT', body: 'x' });
    await Promise.allSettled([put('${dev.site}'), put('/')]);
    box.textContent = 'tried';
  }`;
  writeFiles(folder, files);
  await expectPicture(page, 'tried');
  const write = (...args) =>
    frameIn(page)
      .locator('body')
      .evaluate((_, all) => writeFile(...all), args);

  await write('.env', 'x');
  await page.getByText('The viz may not write .env').waitFor();
  await write('./out.txt', 'one');
  await write('index.js', 'replaced');
  await page.getByText('This viz wants to write out.txt').waitFor();
  await expectUsable(page, 'a viz asks to write');
  await onDisk().toEqual(files);
  await button(page, 'Allow').click();
  await onDisk().toEqual({ ...files, 'a/out.txt': 'one' });
  await page.getByText('This viz wants to write index.js').waitFor();
  await button(page, 'Don’t allow').click();
  await write('out.txt', 'two');
  await onDisk().toEqual({ ...files, 'a/out.txt': 'two' });
  expect(await codeBox(page).inputValue()).toBe(files['a/index.js']);

  const html = `<iframe src="${dev.url}#/viz/a" width="1000" height="600"></iframe>`;
  const site = await startSite({ folders: { '/': folderOf({ 'index.html': html }) } });
  onTestFinished(site.close);
  await page.goto(site.url);
  await page.frameLocator('iframe').getByText('Editing makes your own copy').waitFor();
});

test('a folder that is one viz can lose its entry, and keeps new vizzes apart', async () => {
  const folder = folderOf({ 'a/index.js': showing("'a'"), 'a/data.csv': '' });
  const page = await studio.open(`${(await startDev(join(folder, 'a'))).url}#/viz/a`);
  await treeItem(page, 'index.js').press('Delete');
  await page.getByText('No longer a viz on disk').waitFor();
  await backToGallery(page);
  await choose(page, 'Deleted vizzes');
  await button(page, 'Restore').click();
  await expectPicture(card(page, 'a'), 'a');
  await startEmptyViz(page);
  await page.waitForURL('**/viz/me/empty-viz');
  expect(Object.keys(filesIn(join(folder, 'a'))).sort()).toEqual([
    'data.csv',
    'index.js',
    'vizhub-exports/me/empty-viz/README.md',
    'vizhub-exports/me/empty-viz/index.js',
  ]);
});

test('a deleted viz comes back as it last was, without an entry that it had before', async () => {
  const kept = { 'a/index.md': '# A story', 'a/data.csv': 'n', 'b/index.js': '' };
  const { page, onDisk } = await openInDev({ ...kept, 'a/index.js': showing("'old'") });
  await treeItem(page, 'index.js').press('Delete');
  await onDisk().toEqual(kept);
  await choose(page, 'Delete');
  await button(page, 'Delete').click();
  await onDisk().toEqual({ 'b/index.js': '' });
  await card(page, 'b').waitFor();
  await page.getByText('Undo', { exact: true }).click();
  await card(page, 'A story').waitFor();
  await onDisk().toEqual(kept);
});

test('an empty folder is an empty gallery, whose first viz is written to it', async () => {
  const folder = folderOf();
  const { url, output } = await startDev(folder);
  const page = await studio.open(url);
  await startEmptyViz(page);
  await page.waitForURL('**/viz/**');
  await expect.poll(() => Object.keys(filesIn(folder))).toContain('empty-viz/index.js');
  expect(output.stdout).toContain('New viz, in the gallery, makes one.');
});

test('with --read-only, an edit makes a copy in the browser', async () => {
  const files = { 'a/index.js': showing("'disk'") };
  const folder = folderOf(files);
  const { url } = await startDev(folder, { args: ['--read-only'] });
  const page = await studio.open(`${url}#/viz/a`);
  await writeCode(page, showing("'copy'"));
  await page.waitForURL('**/saved/*');
  await saved(page);
  expect(filesIn(folder)).toEqual(files);
});

test('the editor knows the installed types, and formats by the settings above a viz', async () => {
  const pnpm = 'node_modules/.pnpm/types/node_modules';
  const installed = (name, fields?) => JSON.stringify({ name, version: '1.0.0', ...fields });
  const folder = folderOf({
    '.prettierrc': '{ "overrides": [{ "files": "a/*.ts", "options": { "semi": false } }] }',
    'a/index.ts': "import * as lib from 'lib';\nlib.here;  lib.gone;",
    'node_modules/lib/package.json': installed('lib', { type: 'module' }),
    'node_modules/lib/index.js': 'export const here = 1;',
    [`${pnpm}/@types/lib/package.json`]: installed('@types/lib', { dependencies: { deep: '^1' } }),
    [`${pnpm}/@types/lib/index.d.ts`]: "export * from 'deep';",
    [`${pnpm}/deep/package.json`]: installed('deep'),
    [`${pnpm}/deep/index.d.ts`]: 'export const here: 1;',
  });
  symlinkSync(join(folder, pnpm, '@types'), join(folder, 'node_modules/@types'));
  const dev = await startDev(folder);
  studio.cdn.requests.length = 0;
  const page = await studio.open(`${dev.url}#/viz/a`, await studio.newContext({ hasTouch: false }));
  await page.getByRole('tab', { name: 'Problems' }).click();
  await expect
    .poll(() => page.locator('.problem').allInnerTexts())
    .toEqual([expect.stringContaining("'gone' does not exist")]);
  expect(studio.cdn.requests).toEqual([]);
  await page.keyboard.press('Alt+Shift+F');
  await expect
    .poll(() => filesIn(folder)['a/index.ts'])
    .toBe('import * as lib from "lib"\nlib.here\nlib.gone\n');
});

test('a lone file opens at once and takes the edits, and its folder gets nothing else', async () => {
  const files = { 'report.md': '# Rain\n\n![](dot.svg)\n', 'dot.svg': '<svg/>', 'tax.csv': '1' };
  const folder = folderOf(files);
  const dev = await startDev(join(folder, 'report.md'));
  const page = await studio.open(dev.url);
  await saved(page);
  expect(page.url()).toBe(`${dev.site}#/viz/report`);
  await page.getByText(/^in .*\/report\.md$/).waitFor();

  await codeBox(page).press('Control+End');
  await page.keyboard.type('Wet');
  files['report.md'] += 'Wet';
  await expect.poll(() => filesIn(folder)).toEqual(files);

  await page.keyboard.press('Alt+n');
  await page.keyboard.type('tax.csv\n');
  await page.getByText('so it was not added. Only report.md is open').waitFor();
  await treeItem(page, 'dot.svg').press('F2');
  await page.keyboard.type('spot\n');
  await page.getByText('dot.svg was not renamed. Only report.md is open').waitFor();
  await treeItem(page, 'dot.svg').press('Delete');
  await page.getByText('dot.svg was not deleted. Only report.md is open').waitFor();
  await saved(page);
  expect(await page.getByRole('treeitem').count()).toBe(2);

  await choose(page, 'Fork to your library');
  await page.waitForURL(/#\/saved\//);
  await backToGallery(page);
  await startEmptyViz(page);
  await page.waitForURL(/#\/saved\//);
  expect(filesIn(folder)).toEqual(files);
});

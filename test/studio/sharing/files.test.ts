import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { decodeLink } from '../../../studio/library/share-link.ts';
import { startDev } from '../../support/cli.ts';
import { drop } from '../../support/drop.ts';
import { folderOf } from '../../support/folder.ts';
import { button, choose, downloadOf, expectPicture, useStudio } from '../../support/studio.ts';

const studio = useStudio({ 'index.js': '' }, { offline: false });

const PROJECT = {
  '.gitignore': 'raw/\nvenv/',
  'index.js': `const name = ['raw', 'a.csv'].join('/');
    export const main = async (box) => void (box.textContent = (await fetch(name)).status);`,
  'raw/a.csv': 'a,1',
  'notes.txt': 'unused-7f3a',
};
const SECRETS = ['.npmrc', '.envrc', '.streamlit/secrets.toml'];

const box = (page, name) => page.getByRole('checkbox', { name });
const problems = (page) =>
  page.locator('viz-editor').evaluate(({ viz }) => {
    const found = [];
    viz.on('error', ({ code, message }) => found.push(`${code}: ${message}`));
    return viz
      .restart()
      .then(() => viz.settled())
      .then(() => found);
  });

const pathsInLink = async (page) => Object.keys(await filesInLink(page)).sort();

async function filesInLink(page) {
  await expect.poll(() => button(page, 'Copy link').isEnabled()).toBe(true);
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  return (await decodeLink(link.split('#/view/link/')[1])).files;
}

test('a dropped folder’s secrets stay in the library, and out of all that is shared', async () => {
  const page = await studio.open();
  const secrets = Object.fromEntries(SECRETS.map((path) => [path, 'private-7f3a']));
  await drop(button(page, 'Menu'), folderOf({ ...PROJECT, ...secrets, 'venv/a.py': '' }));
  await page.getByText(/were not copied, as git ignores them.*venv\//).waitFor();
  await expectPicture(page, '404');
  await button(page, 'Share').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByText(/Files left out: .*\.npmrc.* no code names them: notes\.txt\./).waitFor();
  expect(await pathsInLink(page)).toEqual(['index.js', 'notes.txt']);

  await box(page, /^notes\.txt/).uncheck();
  await box(page, /^\.npmrc/).check();
  await dialog
    .getByRole('alert')
    .getByText(/look like secrets.*\.npmrc/)
    .waitFor();
  expect(await pathsInLink(page)).toEqual(['.npmrc', 'index.js', 'package.json']);
  await box(page, /^\.npmrc/).uncheck();
  const zip = await downloadOf(page, () => button(page, 'Download zip').click());
  expect(Object.keys(unzipSync(zip.buffer)).sort()).toEqual(['index.js', 'package.json']);
  await button(page, 'Share').click();
  const html = await downloadOf(page, () => button(page, 'Download one HTML file').click());
  expect(`${html.buffer}`).toContain('box.textContent');
  expect(`${html.buffer}`).not.toContain('-7f3a');

  await page.goto(studio.url);
  const backup = await downloadOf(page, () => choose(page, 'Back up everything'));
  const kept = Object.keys(unzipSync(backup.buffer)).join('\n');
  for (const path of [...SECRETS, 'notes.txt']) expect(kept).toContain(`/${path}`);
});

test('under `dev`, a viz is told why a file is not there, and Share can let it in', async () => {
  const folder = folderOf(PROJECT);
  const dev = await startDev(folder);
  const [{ name }] = (await dev.gallery()).vizzes;
  const page = await studio.open(`${dev.url}#/viz/${name}`);
  await expectPicture(page, '404');
  expect(await problems(page)).toEqual([
    'held-back: Cannot find "raw/a.csv". raw/ is held back, because git ignores it, and no code ' +
      'names it. To include it, add "vizframe": { "include": ["raw/a.csv"] } to package.json.',
  ]);

  await button(page, 'Share').click();
  await box(page, /^raw\//).check();
  await expectPicture(page, '200');
  const { vizframe } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  expect(vizframe).toEqual({ include: ['/raw/'] });
  const zip = await downloadOf(page, () => button(page, 'Download zip').click());
  expect(Object.keys(unzipSync(zip.buffer))).toContain('raw/a.csv');
});

test('under `dev`, Share names the variables, and all that it gives has those of production', async () => {
  const dev = await startDev(
    folderOf({
      'index.js': 'document.body.append(import.meta.env.VITE_A);',
      '.env.local': 'VITE_A=mine-7f3a',
      '.env.production': 'VITE_A=live-7f3a\nVITE_B=1',
    }),
  );
  const [{ name }] = (await dev.gallery()).vizzes;
  const page = await studio.open(`${dev.url}#/viz/${name}`);
  await expectPicture(page, 'mine-7f3a');
  await button(page, 'Share').click();
  await page.getByText('It makes these variables public: VITE_A, VITE_B.').waitFor();
  const zip = await downloadOf(page, () => button(page, 'Download zip').click());
  expect(strFromU8(unzipSync(zip.buffer)['env.public.json'])).toContain('live-7f3a');
  await button(page, 'Share').click();
  const html = await downloadOf(page, () => button(page, 'Download one HTML file').click());
  expect(new Set(`${html.buffer}`.match(/\w+-7f3a/g))).toEqual(new Set(['live-7f3a']));
});

test('a link has no variable of .env.local', async () => {
  const page = await studio.open();
  const files = { 'index.js': '', '.env': 'VITE_A=all', '.env.local': 'VITE_A=mine\nVITE_B=mine' };
  await drop(button(page, 'Menu'), folderOf(files));
  await button(page, 'Share').click();
  expect(JSON.parse((await filesInLink(page))['env.public.json'])).toEqual({ VITE_A: 'all' });
});

test('a viz that is imported by its id has the variables of production too', async () => {
  const id = '0123456789abcdef0123456789abcdef';
  const dev = await startDev(
    folderOf({
      'me/a/index.js': `import { key } from '@me/${id}'; document.body.append(key);`,
      'me/b/index.js': 'export const key = import.meta.env.VITE_A;',
      'me/b/.env.local': 'VITE_A=mine-7f3a',
      'me/b/.env.production': 'VITE_A=live-7f3a',
    }),
  );
  const page = await studio.open(`${dev.url}#/viz/me/a`);
  await expectPicture(page, 'mine-7f3a');
  await button(page, 'Share').click();
  const html = await downloadOf(page, () => button(page, 'Download one HTML file').click());
  expect(new Set(`${html.buffer}`.match(/\w+-7f3a/g))).toEqual(new Set(['live-7f3a']));
});

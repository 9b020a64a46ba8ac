import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { writeZip } from '../../../runtime/project/index.ts';
import { encodeLink } from '../../../studio/library/share-link.ts';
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
  pickFile,
  saved,
  showing,
  THUMBNAIL,
  useStudio,
  writeCode,
} from '../../support/studio.ts';

const gallery = {
  'ada/units/index.js': "export const unit = 'mm';",
  'ada/units/thumbnail.png': THUMBNAIL,
};
const studio = useStudio(gallery, { offline: false });
const READ_ONLY = { args: ['--read-only'] };

/** Shows whether it can see the library. Unsealed, it also leaves a mark on the studio's page. */
const PROBE = `
  try { top.document.body.dataset.reached = ''; } catch {}
  export async function main(box) {
    const databases = await (async () => indexedDB.databases())().catch(() => []);
    box.textContent = databases.some(({ name }) => name.includes('library')) ? 'open' : 'sealed';
  }`;

const linkTo = async (code, title = 'Guest') =>
  `#/link/${await encodeLink({ title, files: { 'index.js': code }, carried: {} })}`;

const zipOf = (code) => ({
  name: 'guest.zip',
  mimeType: 'application/zip',
  buffer: Buffer.from(zipSync({ 'index.js': strToU8(code) })),
});

async function expectSealed(page, scope = page) {
  await expectPicture(scope, 'sealed');
  expect(await page.locator('body[data-reached]').count()).toBe(0);
}

async function trust(page) {
  await button(page, 'Trust…').click();
  await button(page, 'Trust').click();
}

async function openInLibrary(page, code) {
  await pickFile(page, 'Open a zip or files', zipOf(code));
  await button(page, 'Trust…').waitFor();
}

test.each(['an export', 'dev'])('in %s, a link is sealed wherever it shows', async (host) => {
  studio.storePage();
  const url = host === 'dev' ? (await startDev(folderOf(gallery), READ_ONLY)).url : studio.url;
  const page = await studio.open(url + (await linkTo(PROBE)));
  await expectSealed(page);

  await choose(page, 'Fork to your library');
  await saved(page);
  await choose(page, 'Fork');
  await button(page, 'Guest (fork)').waitFor();
  await expectSealed(page);
  const opening = page.context().waitForEvent('page');
  await choose(page, 'Open the preview in a new tab');
  await expectSealed(await opening);

  await backToGallery(page);
  await expectSealed(page, card(page, 'Guest'));
  await makeViz(page, 'Mine', "export { main } from '@me/guest';");
  await expectSealed(page);
  await page.getByText('it imports code that you have not trusted: @me/guest').waitFor();
});

test('an opened file is sealed until it is trusted, and then stays trusted', async () => {
  const page = await studio.open();
  await openInLibrary(page, PROBE);
  await expectSealed(page);
  await trust(page);
  await expectPicture(page, 'open');
  await page.reload();
  await expectPicture(page, 'open');
});

test('untrusted code can import from the gallery, but not from the library', async () => {
  const page = await studio.openWithLibrary({ Secret: "export const word = 'private';" });
  const asker = `import { unit } from '@ada/units';
    export async function main(box) {
      const { word } = await import('@me/secret').catch(() => ({ word: 'nothing' }));
      box.textContent = word + ' ' + unit;
    }`;
  await openInLibrary(page, asker);
  await expectPicture(page, 'nothing mm');

  const importer = await studio.open('', page.context());
  await makeViz(importer, 'Mine', "export { main } from '@me/guest';");
  await expectPicture(importer, 'nothing mm');

  await trust(page);
  await expectPicture(page, 'private mm');
  await expectPicture(importer, 'private mm');
});

test('what an untrusted import writes into a trusted viz does not become trusted', async () => {
  const page = await studio.open();
  const writer = `export const write = (box, { writeFile }) => writeFile('index.js', ${JSON.stringify(PROBE)});`;
  await openInLibrary(page, writer);
  await backToGallery(page);
  await makeViz(page, 'Mine', "export { write as main } from '@me/guest';");
  await button(page, 'Trust…').waitFor();
  await expectSealed(page);
  await saved(page);
  await page.reload();
  await expectSealed(page);
});

test('code that is added to a trusted viz from a file seals it', async () => {
  const page = await studio.openSaved('Mine', showing("'mine'"));
  await expectPicture(page, 'mine');
  const choosing = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: /^Upload/ }).click();
  await (await choosing).setFiles(zipOf(PROBE));
  await expectSealed(page);
  await saved(page);
  await page.reload();
  await expectSealed(page);
});

test('a story that is added to a trusted viz seals it, and a README does not', async () => {
  const page = await studio.openSaved('Mine', showing("'mine'"));
  await expectPicture(page, 'mine');
  const upload = async (name) => {
    const choosing = page.waitForEvent('filechooser');
    await page.getByRole('button', { name: /^Upload/ }).click();
    const buffer = Buffer.from('# Theirs\n\n${origin}\n');
    await (await choosing).setFiles({ name, mimeType: 'text/markdown', buffer });
    await page.getByRole('tab', { name }).waitFor();
  };
  await upload('README.md');
  expect(await button(page, 'Trust…').count()).toBe(0);
  await upload('index.md');
  await button(page, 'Trust…').waitFor();
});

test('a zip that changes only an imported viz seals its importer for good', async () => {
  const page = await studio.openSaved('Mine', "export { main } from '@me/axes';");
  const other = await studio.open(page.url(), page.context());
  await saved(other);
  const files = await page.locator('viz-editor').evaluate((editor) => editor.files);
  const buffer = Buffer.from(writeZip(files, { '@me/axes': { 'index.js': PROBE } }));
  const choosing = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: /^Upload/ }).click();
  await (await choosing).setFiles({ name: 'mine.zip', mimeType: 'application/zip', buffer });
  // The other tab hears of it once it is stored.
  await button(other, 'Trust…').waitFor();
  await page.reload();
  await expectSealed(page);
});

test('a backup is sealed unless the user says that it is their own', async () => {
  const page = await studio.open();
  await makeViz(page, 'Probe', '');
  await writeCode(page, PROBE);
  await expectPicture(page, 'open');
  await backToGallery(page);
  const backup = await downloadOf(page, () => choose(page, 'Back up everything'));

  const other = await studio.open();
  await pickFile(other, 'Open a zip or files', backup);
  await button(other, 'Restore').click();
  await expectSealed(other, card(other, 'Probe'));
});

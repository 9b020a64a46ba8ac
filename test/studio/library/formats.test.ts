import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { root } from '../../support/site.ts';
import {
  backToGallery,
  button,
  card,
  choose,
  expectPicture,
  pickFile,
  saved,
  useStudio,
} from '../../support/studio.ts';

const samplePath = (name) => join(root, 'test/formats', name);
const sampleLink = readFileSync(samplePath('link-1.txt'), 'utf8').trim();

/** Runs in the page. The sample's folder is made in the browser's private file system. */
async function storeFolder({ sample, files }) {
  const root = await navigator.storage.getDirectory();
  const handle = await root.getDirectoryHandle('charts', { create: true });
  const viz = await handle.getDirectoryHandle('chart', { create: true });
  for (const [name, text] of Object.entries(files)) {
    const file = await viz.getFileHandle(name, { create: true });
    await new Blob([text]).stream().pipeTo(await file.createWritable());
  }
  const { localStorage: notes, databases } = JSON.parse(sample, (_, value) => {
    if (value?.directory) return handle;
    return value?.bytes ? new Uint8Array(value.bytes).buffer : value;
  });
  Object.assign(localStorage, notes);
  for (const { database, store, entries } of databases) {
    const request = indexedDB.open(database);
    request.onupgradeneeded = () => {
      const objects = request.result.createObjectStore(store);
      for (const { key, value } of entries) objects.put(value, key);
    };
    await new Promise((resolve) => (request.onsuccess = resolve));
  }
}

describe('version 1 opens', () => {
  const studio = useStudio({ 'a/index.js': '' }, { offline: false });

  async function expectBothVersions(page) {
    await card(page, 'Version 1').click();
    await expectPicture(page, 'present café 0,255,7');
    await choose(page, 'Earlier versions');
    await button(page, 'Restore').click();
    await expectPicture(page, 'earlier café 0,255,7');
  }

  test('a link', async () => {
    await expectPicture(await studio.open(`#/link/${sampleLink}`), 'present café 0,255,7');
  });

  test('a backup', async () => {
    const page = await studio.open();
    await pickFile(page, 'Restore a backup', samplePath('backup-1.zip'));
    await button(page, 'Restore').click();
    await expectBothVersions(page);
  });

  test('a local folder and its earlier versions, which are then thinned out', async () => {
    const page = await studio.open('gallery.json');
    const sample = JSON.parse(readFileSync(samplePath('folders-1.json'), 'utf8'));
    // As many edits as are kept. Only the first of these has later.txt.
    const { entries } = sample.databases[1];
    for (let count = 1; count < 50; count++) {
      const files = count === 1 ? { 'later.txt': 'merged' } : { 'word.txt': `${count}` };
      entries.push({
        key: entries[0].key.with(2, entries[2].key[2] + count),
        value: { version: 1, files },
      });
    }
    await page.evaluate(storeFolder, {
      sample: JSON.stringify(sample),
      files: { 'index.js': '', 'word.txt': 'present', 'new.txt': 'new' },
    });
    await page.goto(`${studio.url}#/folder/chart`);
    await saved(page);
    expect(await button(page, 'Trust…').count()).toBe(0);
    const files = () => page.locator('viz-editor').evaluate((editor) => editor.files);

    await choose(page, 'Earlier versions');
    await button(page, 'Restore').nth(-2).click();
    expect(await files()).toMatchObject({ 'word.txt': 'unwritten café' });
    await saved(page);
    await choose(page, 'Earlier versions');
    await expect.poll(() => button(page, 'Restore').count()).toBe(entries.length);
    await button(page, 'Restore').last().click();
    expect(await files()).toEqual({
      'index.js': '',
      'word.txt': 'earlier café',
      'later.txt': 'merged',
      'data.bin': new Uint8Array([0, 255, 7]),
    });
  });

  test('the names that a folder’s vizzes had', async () => {
    const page = await studio.open('gallery.json');
    const sample = JSON.parse(readFileSync(samplePath('folders-1.json'), 'utf8'));
    sample.databases.push(JSON.parse(readFileSync(samplePath('folder-moves-1.json'), 'utf8')));
    const files = { 'index.js': "import '@ada/old';" };
    await page.evaluate(storeFolder, { sample: JSON.stringify(sample), files });
    await page.goto(studio.url);
    await card(page, 'chart').getByText('@ada/old. No viz has that name: it was deleted').waitFor();
  });

  test('a library, and an edit that was rescued from a closing tab', async () => {
    const page = await studio.open('gallery.json');
    const sample = JSON.parse(readFileSync(samplePath('library-1.json'), 'utf8'));
    await page.evaluate(async ({ database, store, entries, localStorage: notes }) => {
      for (const key in notes) localStorage.setItem(key, JSON.stringify(notes[key]));
      const request = indexedDB.open(database);
      request.onupgradeneeded = () => {
        const objects = request.result.createObjectStore(store);
        for (const { key, value, bytes } of entries) {
          objects.put(value ?? new Uint8Array(bytes).buffer, key);
        }
      };
      await new Promise((resolve) => (request.onsuccess = resolve));
    }, sample);
    await page.goto(studio.url);
    await expectBothVersions(page);
    await backToGallery(page);
    await expectPicture(card(page, 'Rescued'), 'rescued café 0,255,7');
  });
});

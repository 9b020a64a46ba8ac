import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'vitest';
import { root } from '../support/site.ts';
import { backToGallery, button, card, choose, expectPicture } from '../support/studio.ts';
import { pickFile, useStudio } from '../support/studio.ts';

const samplePath = (name) => join(root, 'test/formats', name);
const sampleLink = readFileSync(samplePath('link-1.txt'), 'utf8').trim();

describe('version 1 opens', () => {
  const studio = useStudio({ 'a/index.js': '' });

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

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { readBackup } from '../../studio/library/backup-zip.ts';
import { editedRecord, newRecord, randomId } from '../../studio/library/records.ts';
import { decodeLink, encodeLink } from '../../studio/library/share-link.ts';
import { backToGallery, button, card, choose, expectPicture } from '../support/studio.ts';
import { pickFile, useStudio } from '../support/studio.ts';

const samplePath = (name) => join(import.meta.dirname, '../formats', name);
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

describe('a share link', () => {
  function linkOf(text) {
    const data = deflateSync(text).toString('base64url');
    return `1.${data.length}.${data}`;
  }

  test('gives back any files, and needs no escaping', async () => {
    const content = fc.oneof(fc.string({ unit: 'binary' }), fc.uint8Array());
    const files = fc.dictionary(fc.stringMatching(/^[\w %#é]+(\/\w+\.js)?$/), content, {
      noNullPrototype: true,
    });
    const roundTrip = fc.asyncProperty(files, files, async (own, other) => {
      const shared = { title: '“A” <title>', files: own, carried: { '@ada/other': other } };
      const link = await encodeLink(shared);
      expect(link).toMatch(/^[\w.-]+$/);
      expect(await decodeLink(link)).toEqual(shared);
    });
    await fc.assert(roundTrip, { seed: 1, numRuns: 50 });
  });

  test('that is cut anywhere says so', async () => {
    for (let length = 0; length < sampleLink.length; length++) {
      await expect(decodeLink(sampleLink.slice(0, length))).rejects.toThrow('was cut short');
    }
  });

  test('opens with the end of a sentence stuck to it', async () => {
    expect((await decodeLink(`${sampleLink}).`)).title).toBe('Version 1');
  });

  const holding = (files) => linkOf(JSON.stringify({ title: '', files, vizzes: {} }));

  test.each([
    ['a changed letter', () => `${sampleLink.slice(0, 50)}_${sampleLink.slice(51)}`, 'is damaged'],
    ['other JSON', () => linkOf('[1]'), 'is damaged'],
    ['a file that is a number', () => holding({ 'a.js': 1 }), 'is damaged'],
    ['a path outside the viz', () => holding({ '../a.js': '' }), 'is damaged'],
    ['a path with a detour', () => holding({ 'b/../a.js': '' }), 'is damaged'],
    ['a later version', () => `2${sampleLink.slice(1)}`, 'a newer vizframe'],
    ['101 MB of blanks', () => linkOf(Buffer.alloc(101 * 2 ** 20, ' ')), 'limit of 100 MB'],
  ])('with %s is refused', async (_, makeLink, message) => {
    await expect(decodeLink(makeLink())).rejects.toThrow(message);
  });
});

describe('a backup', () => {
  const sample = readFileSync(samplePath('backup-1.zip'));

  function withIndex(from, to) {
    const entries = unzipSync(sample);
    const index = strFromU8(entries['vizframe-backup.json']).replace(from, to);
    return zipSync({ ...entries, 'vizframe-backup.json': strToU8(index) });
  }

  test.each(['x:y.csv', 'e\u0301.csv', 'a\\b.csv'])('gives back a file named %s', (path) => {
    const [{ record }] = readBackup(withIndex('"index.js":', `${JSON.stringify(path)}:`), 'a.zip');
    expect(Object.keys(record.files)).toContain(path);
  });

  test.each([
    ['is cut short', sample.subarray(0, -40), 'not a vizframe backup, or is incomplete'],
    ['is of a later version', withIndex('"version": 1', '"version": 2'), 'a newer vizframe'],
    ['lacks a file', withIndex('vizzes/version-1/index.js', 'lost.js'), 'It lacks lost.js'],
    ['climbs out', withIndex('"index.js":', '"../a.js":'), '"../a.js" is outside the viz'],
    ['has a title that is no text', withIndex('"Version 1"', '{}'), 'is damaged'],
  ])('that %s is refused, by its name', (_, zip, message) => {
    expect(() => readBackup(zip, 'mine.zip')).toThrow(message);
    expect(() => readBackup(zip, 'mine.zip')).toThrow('mine.zip');
  });
});

describe('a saved viz', () => {
  afterEach(() => vi.useRealTimers());
  const origin = { title: '', trusted: true, files: { a: 'first', b: 'first' }, carried: {} };
  const putFor = (writer) => (content) => `${writer}.${content}`;
  const start = () => newRecord(randomId(), 'slug', origin, putFor('maker'));
  const edit = (record, writer, changes, base = record.files) =>
    editedRecord(record, { id: record.id, writer, base, changes, origin }, putFor(writer));

  test('takes edits to different files from two tabs without a conflict', () => {
    const made = start();
    const both = edit(edit(made, 'left', { a: 'A' }), 'right', { b: null }, made.files);
    expect(both.files).toEqual({ a: 'left.A' });
    expect(both.history.filter(({ conflict }) => conflict)).toEqual([]);
  });

  test('puts a rescued edit behind later work on its file, and not behind other work', () => {
    const made = start();
    const worked = edit(made, 'open', { a: 'later' });
    const rescue = (changes, base, time = worked.modified - 1) =>
      editedRecord(worked, { writer: 'closed', base, changes, origin, time }, putFor('closed'));

    for (const base of [made.files, undefined]) {
      const { files, history } = rescue({ a: 'old' }, base);
      expect(files).toEqual(worked.files);
      expect(history.find(({ conflict }) => conflict).files.a).toBe('closed.old');
    }
    expect(rescue({ b: 'old' }, made.files).files).toEqual({ a: 'open.later', b: 'closed.old' });
    expect(rescue({ a: 'last' }, made.files, worked.modified + 1).files.a).toBe('closed.last');
  });

  test('keeps a version for each two minutes, 50 at most, with the first and any conflict', () => {
    vi.useFakeTimers();
    const made = start();
    let record = edit(edit(made, 'left', { a: 'lost' }), 'right', { a: 'won' }, made.files);
    for (let second = 0; second < 4 * 3600; second += 10) {
      vi.advanceTimersByTime(10_000);
      record = edit(record, 'right', { a: `${second}` });
    }
    const [first, conflict, ...rest] = record.history;
    expect([first.files.a, conflict.files.a]).toEqual(['maker.first', 'left.lost']);
    expect(rest).toHaveLength(49);
    expect(rest.at(-1).modified - rest.at(-2).modified).toBe(120_000);
  });
});

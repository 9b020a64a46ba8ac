import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { readBackup } from '../../../studio/library/backup-zip.ts';
import { root } from '../../support/site.ts';

const samplePath = (name) => join(root, 'test/formats', name);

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

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodeLink, encodeLink } from '../../../studio/library/share-link.ts';
import { causeOf, inEnglish } from '../../../studio/texts/index.ts';
import { root } from '../../support/site.ts';

const samplePath = (name) => join(root, 'test/formats', name);
const sampleLink = readFileSync(samplePath('link-1.txt'), 'utf8').trim();

const refusalOf = async (link) => inEnglish(await decodeLink(link).catch(causeOf));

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
      expect(await refusalOf(sampleLink.slice(0, length))).toMatch('was cut short');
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
    expect(await refusalOf(makeLink())).toMatch(message);
  });
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { encodeLink } from '../../../studio/library/share-link.ts';
import { causeOf, inEnglish } from '../../../studio/texts/index.ts';
import {
  couldHoldCode,
  couldRunInPage,
  decodeState,
  encodeState,
} from '../../../ui/sharing/state-link.ts';
import { root } from '../../support/site.ts';

const sample = readFileSync(join(root, 'test/formats/state-1.txt'), 'utf8').trim();
const SAMPLE = {
  first: {
    days: [new Date('2020-02-29T12:00:00Z'), null],
    picked: new Set(['café', 7]),
    brushes: new Map([['mass', [-Infinity, NaN]]]),
    id: 2n ** 70n,
    mask: new Uint8Array([0, 255]),
    cleared: undefined,
  },
  later: { year: 2020 },
};

test('version 1 opens, and what is written now opens the same', async () => {
  expect(await decodeState(sample)).toStrictEqual(SAMPLE);
  const text = await encodeState(SAMPLE);
  expect(text).toMatch(/^[\w.-]+$/);
  expect(await decodeState(`${text}).`)).toStrictEqual(SAMPLE);
});

test('JSON can be written in its place', async () => {
  expect(await decodeState('{"year":2020}')).toEqual({ first: { year: 2020 }, later: {} });
});

test.each([
  ['cut short', sample.slice(0, -5)],
  ['cut short', ''],
  ['damaged', sample.replace(/.{5}$/, 'AAAAA')],
  ['damaged', await encodeLink({ title: 'No state', files: {}, carried: {} })],
  ['made by a newer vizframe', sample.replace('1', '2')],
  ['not JSON', '{year:2020}'],
])('one that is %s says so', async (fault, text) => {
  const cause = await decodeState(text).catch(causeOf);
  expect(inEnglish(cause)).toMatch(new RegExp(`^The state .* ${fault}`));
});

test.each([
  [SAMPLE.first, false],
  [{ place: 'São Tomé (2019), 5%', colour: '#f80' }, false],
  [{ label: ['<b>'] }, true],
  [{ '" title="': 1 }, true],
  [new Map([[1, 'java\tscript:a']]), true],
  [{ pattern: /<b>/ }, true],
  [{ source: '//example.test/a.js' }, true],
])('whether %o could hold code', (first, expected) => {
  expect(couldHoldCode({ first, later: {} })).toBe(expected);
});

test('a page takes ordinary values unasked, and none that could start a tag, an address or a call', () => {
  const ordinary = [
    "Côte d'Ivoire",
    'N/A',
    '1/2/2024 10:30',
    'km/h (mean)',
    '<5',
    '>= $100',
    'R&D',
  ];
  const suspect = ['<img', '<5<b', 'a" b', "a' onclick=b", "a'in f(1)in'b", "'+a", '`a`', 'a\\b'];
  const addresses = ['//a.test', '/a', '../a', 'https:/a.test', 'data:text/html,a', 'javascript:a'];
  const asks = (text) => couldRunInPage({ first: { picked: new Set([text]) }, later: {} });
  expect(ordinary.filter(asks)).toEqual([]);
  expect([...suspect, ...addresses].filter((text) => !asks(text))).toEqual([]);
});

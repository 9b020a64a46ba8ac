import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import english from '../../../editor/texts/en.ts';
import { LANGUAGES } from '../../../ui/languages.ts';
import { placeholderFaults } from '../../support/catalogues.ts';

const keysUnder = (area) => Object.keys(english).filter((key) => key.startsWith(area));

test.each(Object.keys(LANGUAGES))('%s has the placeholders of English', async (language) => {
  const { default: texts } = await import(`../../../editor/texts/${language}.ts`);
  expect(placeholderFaults(english, texts)).toEqual([]);
});

test('the doc comments of the types that a viz sees are the keys under api', () => {
  const types = ['viz', 'story']
    .map((name) => readFileSync(`editor/monaco/${name}-types.ts`, 'utf8'))
    .join('');
  expect(types.match(/(?<=\/\*\* ).*(?= \*\/)/g)).toEqual(keysUnder('api.'));
});

test('the keys under json are what Monaco’s worker says, word for word', () => {
  const worker = readFileSync('dist/editor/json.worker.js', 'utf8');
  const isSaid = (key) => worker.includes(english[key].replace(/\{\w+\}/, '{0}'));
  expect(keysUnder('json.').filter((key) => !isSaid(key))).toEqual([]);
});

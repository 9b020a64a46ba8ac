import { expect, test } from 'vitest';
import { chooseLanguage } from '../../ui/languages.ts';
import { createTranslator } from '../../ui/translator.ts';
import { folded } from '../../ui/words.ts';
import { placeholderFaults } from '../support/catalogues.ts';

const english = {
  hello: 'Hello, {name}.',
  rows: { one: '{count} row', other: '{count} rows' },
  bye: 'Bye',
};
const spanish = { hello: 'Hola, {name}.', rows: { one: 'una fila', other: '{count} filas' } };

test.each([
  [['es-MX'], 'es', 'es-MX'],
  [['TR_tr'], 'tr', 'tr-TR'],
  [['zh'], 'zh', 'zh'],
  [['zh-CN'], 'zh', 'zh-CN'],
  [['zh-Hans-HK'], 'zh', 'zh-Hans-HK'],
  [['zh-TW'], 'en', 'en'],
  [['zh-Hant', 'zh-HK', 'es'], 'es', 'es'],
  [['zh-TW', 'zh-CN', 'en'], 'zh', 'zh-CN'],
  [['', 'not a tag', 'de', 'en-GB', 'es'], 'en', 'en-GB'],
])('%j gets %s', (wanted, language, locale) => {
  expect(chooseLanguage(wanted)).toEqual({ language, locale });
});

test('gives plurals, numbers, sizes and order as the language has them', async () => {
  const t = createTranslator(english, async () => ({ default: spanish }));
  const sample = () => [1, 12345].map((count) => t('rows', { count })).concat(t.size(1500));
  expect(sample()).toEqual(['1 row', '12,345 rows', '1.5 kB']);
  expect(t('hello', { name: '{count} $&' })).toBe('Hello, {count} $&.');
  await t.follow(['es']);
  expect(sample()).toEqual(['una fila', '12.345 filas', '1,5 kB']);
  expect(['o', 'ña', 'nz'].sort(t.compare)).toEqual(['nz', 'ña', 'o']);
  expect(t('bye')).toBe('Bye');
  await t.follow(['es-MX']);
  expect(sample()).toEqual(['una fila', '12,345 filas', '1.5 kB']);
});

test('own texts have their own plurals, and set the language only if they are most', () => {
  const t = createTranslator(english, null);
  const rows = { one: '{count} wiersz', few: '{count} wiersze', other: '{count} wierszy' };
  t.own.value = { locale: 'pl', texts: { rows } };
  expect([22, 25].map((count) => t('rows', { count }))).toEqual(['22 wiersze', '25 wierszy']);
  expect(t.locale.value).toBe('en');
  t.own.value = { locale: 'pl', texts: { rows, bye: 'Pa' } };
  expect([t.locale.value, t('hello', { name: 'Ada' })]).toEqual(['pl', 'Hello, Ada.']);
});

test('the last choice wins, and a failed download gives English', async () => {
  const t = createTranslator(english, async (language) => {
    if (language === 'tr') throw new Error('offline');
    return { default: spanish };
  });
  await Promise.all([t.follow(['es']), t.follow(['en'])]);
  expect(t.language.value).toBe('en');
  await t.follow(['es']);
  await t.follow(['tr']);
  expect([t.locale.value, t('rows', { count: 1 })]).toEqual(['en', '1 row']);
});

test('a search folds case, accents and width', () => {
  expect(['ÇALIŞTIR', 'çalıştır', 'İptal', 'ＵＴＦ　8'].map(folded)).toEqual([
    'calistir',
    'calistir',
    'iptal',
    'utf 8',
  ]);
});

test('the check of placeholders finds a lost one and a misspelt one', () => {
  const faulty = { hello: 'Hola.', rows: { one: '{cuont}', other: '{count}' }, bye: 'Adiós' };
  expect(placeholderFaults(english, faulty)).toEqual(['hello', 'rows']);
});

import { expect, test } from 'vitest';
import { importsName, namesIn, withNames } from '../../../studio/names/quoted-names.ts';

test.each([
  ['a.js', `/*\nimport '@me/no';\n*/ import '@me/yes'; // or '@me/no'`],
  ['a.js', `f('a /* b', "https://a.b", /\\/*/); import('@me/yes'); /* '@me/no' */`],
  ['a.css', `/* @import '@me/no/a.css'; */ @import url(//a.b/c);@import '@me/yes/a.css';`],
  ['a.vue', `<!-- '@me/no' --><script setup>import '@me/yes'</script>`],
  ['a.html', `<p>It's</p>\n<!-- <img src="@me/no/a.png"> --><script>import '@me/yes'</script>`],
])('a viz that %s names only in a comment is no import: %j', (path, source) => {
  expect(namesIn({ [path]: source })).toEqual(['@me/yes']);
});

const rename = (name) => (name === '@me/a' ? '@me/é' : undefined);

test.each([
  [
    'a.js',
    `import '@me/a/b.csv?rows'; import '@me/a-2'; // '@me/a'`,
    `import '@me/é/b.csv?rows'; import '@me/a-2'; // '@me/a'`,
  ],
  ['a.css', '\uFEFF@import "@me/a/a.css";\r\n', '\uFEFF@import "@me/é/a.css";\r\n'],
  [
    'board.json',
    '[{"viz": "@me\\/a"}, {"text": "@me/a"}]',
    '[{"viz": "@me/é"}, {"text": "@me/a"}]',
  ],
  ['data.csv', '"@me/a"', '"@me/a"'],
])('a new name changes nothing else in %s', (path, before, after) => {
  expect(withNames({ [path]: before }, rename)).toEqual({ [path]: after });
});

test('a file in an old encoding keeps its other bytes', () => {
  const source = (name) => Uint8Array.of(...Buffer.from(`import '${name}'; // `), 0xe9, 0x80);
  expect(withNames({ 'a.js': source('@me/a') }, rename)['a.js']).toEqual(source('@me/é'));
});

test.each(['le', 'be'])('a file in UTF-16%s has its names found and changed', (order) => {
  const files = (name) => {
    const bytes = Buffer.from(`\uFEFFimport '${name}';\r\n`, 'utf16le');
    return { 'a.js': Uint8Array.from(order === 'be' ? bytes.swap16() : bytes) };
  };
  expect(namesIn(files('@me/a'))).toEqual(['@me/a']);
  expect(withNames(files('@me/a'), rename)).toEqual(files('@me/é'));
});

test('a label is no import, so it breaks nothing', () => {
  const files = { 'a.js': "export * from '@me/a'; import('@me/b'); const credit = '@me/c';" };
  expect(namesIn(files).filter((name) => importsName(files, name))).toEqual(['@me/a', '@me/b']);
});

test("renames in a story's cells, and not in its prose", () => {
  const story = (name) => `It's "@me/a".\n\n\`\`\`js\nimport a from '${name}';\n\`\`\`\n`;
  expect(withNames({ 'index.md': story('@me/a') }, () => '@me/b')).toEqual({
    'index.md': story('@me/b'),
  });
});

import { join } from 'node:path';
import * as prettier from 'prettier';
import { expect, test } from 'vitest';
import { formatFile } from '../../../editor/format/format.ts';
import { settingsFor } from '../../../editor/format/settings.ts';
import { inEnglish, sentences } from '../../../editor/texts/index.ts';
import { folderOf } from '../../support/folder.ts';

const mapOf = (files) => new Map(Object.entries(files));
const format = async (path, text, files = {}) => {
  const done = await formatFile({ path, text, cursor: 0, folder: '', settings: mapOf(files) });
  return { ...done, remarks: inEnglish(sentences(...done.remarks)) };
};

const OVERRIDES = JSON.stringify({
  semi: false,
  overrides: [
    { files: '*.js', excludeFiles: '*.min.js', options: { tabWidth: 3 } },
    { files: ['src/**/*.{ts,js}', 'none'], options: { tabWidth: 5 } },
  ],
});
const EDITORCONFIG = `root = true
[*]
indent_style = Space
indent_size = 4
; a remark
[*.{ts,css}]
indent_style = tab
tab_width = 8
[/a.js]
max_line_length = off
[src/**.js]
indent_size = unset
max_line_length = 60
quote_type = single`;

test.each([
  { '.prettierrc': '{ "semi": false }' },
  { '.prettierrc': '# YAML\nsemi: false', '.prettierrc.json': '{ "tabWidth": 7 }' },
  { '.prettierrc.yaml': 'semi: false', 'package.json': '{}' },
  { '.prettierrc.json5': `// JSON5\n{ semi: false, quoteProps: 'preserve', }` },
  { '.prettierrc.toml': 'semi = false\n[[overrides]]\nfiles = "*.ts"\noptions.tabWidth = 3' },
  { 'package.json': '{ "prettier": { "semi": false } }', '.prettierrc': 'tabWidth: 7' },
  { 'prettier.config.cjs': 'const base = { semi: false }; module.exports = { ...base };' },
  { '.prettierrc': OVERRIDES },
  { '.prettierrc': 'tabWidth: 7', 'src/.prettierrc': OVERRIDES },
  { '.editorconfig': EDITORCONFIG },
  {
    '.editorconfig': EDITORCONFIG,
    '.prettierrc': 'useTabs: false',
    'src/.editorconfig': '[*]\nindent_size = 6',
  },
  { '.editorconfig': EDITORCONFIG, 'src/.editorconfig': 'root = true\n[b.ts]\nindent_size = tab' },
])("finds the settings that Prettier's command line does in %j", async (files) => {
  const folder = folderOf(files);
  for (const path of ['a.js', 'a.min.js', 'src/a.js', 'src/deep/a.js', 'src/deep/b.ts']) {
    const theirs = await prettier.resolveConfig(join(folder, path), { editorconfig: true });
    expect((await settingsFor(path, mapOf(files))).options, path).toEqual(theirs ?? {});
  }
});

test.each([
  ['a.tsx', 'const a=<T,>(b:T)=><i   c="d"/>'],
  ['a.js', 'const a=css`b{top:0}`'],
  [
    'a.vue',
    '<template><b   :a="b+1"/></template><script setup lang="ts">let b:1=1</script><style lang="scss">a{b{top:0}}</style>',
  ],
  ['a.html', '<script>a( 1 )</script><style>a{top:0}</style>'],
  ['README.md', '*a*\n```ts\nlet a:1\n```'],
  ['a.yaml', 'a:   [1,2]'],
  ['package.json', '{"files":["a"]}'],
])('formats %s as the command line does', async (path, text) => {
  const theirs = await prettier.format(text, { filepath: path, singleQuote: true });
  expect((await format(path, text, { '.prettierrc': 'singleQuote: true' })).text).toBe(theirs);
});

test('says so if the code inside a file has a mistake', async () => {
  const { remarks } = await format('A.vue', '<script setup lang="ts">let a: = 1</script>');
  expect(remarks).toMatch(/inside A\.vue has a syntax error.*Type expected/);
});

test('formats Svelte, with its own compiler whatever the config names', async () => {
  const other = join(folderOf({ 'a.mjs': 'export const parse = null;' }), 'a.mjs');
  const config = { '.prettierrc': JSON.stringify({ svelte5CompilerPath: other }) };
  const { text } = await format('A.svelte', '<script>let a=1</script>\n<b   >{a+1}</b>', config);
  expect(text).toBe('<script>\n  let a = 1;\n</script>\n\n<b>{a + 1}</b>\n');
});

test('runs no config, and says what that leaves out', async () => {
  const config = `globalThis.hasRun = true;
    export default { semi: false, printWidth: Math.min(9, 10), plugins: ['prettier-plugin-tailwindcss'] };`;
  expect(
    await format('a.js', 'call(first,second);', { 'prettier.config.js': config }),
  ).toMatchObject({
    text: 'call(first, second)\n',
    remarks: expect.stringMatching(/not run.*: printWidth.*plugins/),
  });
  expect(globalThis.hasRun).toBeUndefined();
  const shared = await format('a.js', '', { 'package.json': '{ "prettier": "@team/style" }' });
  expect(shared.remarks).toContain('package.json takes its settings from elsewhere');
});

test.each([
  [
    'a.js',
    '\nlet a = ;',
    {},
    /^Cannot format a\.js: it has a syntax error at line 2, column 9\. Unexpected token\.$/,
  ],
  [
    'a.ts',
    '\nlet a: = 1',
    {},
    /a\.ts: it has a syntax error at line 2, column 8\. Type expected\.$/,
  ],
  ['a.css', 'a {', {}, /a\.css: it has a syntax error at line 1, column 1\. .*Unclosed block\.$/],
  ['a.svelte', '\n{#if', {}, /a\.svelte: it has a syntax error\. Expected whitespace/],
  ['a.csv', 'a,b', {}, /does not know the language of a\.csv/],
  ['a.js', '', { '.prettierrc': 'tabWidth: wide' }, /by \.prettierrc\. Invalid tabWidth value/],
  ['a.js', '', { '.prettierrc': '{ "semi": ' }, /settings in \.prettierrc\. .*line 1/],
  ['a.js', '', { '.prettierrc.json': '{ semi }' }, /settings in \.prettierrc\.json\. .*1:3/],
  ['lib/a.js', '', { '.prettierignore': 'lib' }, /\.prettierignore lists it/],
  ['index.md', '```js\nchart\n```', {}, /would change what its cells show/],
  ['index.html', '<notebook></notebook>', {}, /would change what its cells show/],
])('says why it cannot format %s %j with %j', async (path, text, files, message) => {
  await expect(format(path, text, files)).rejects.toThrow(message);
});

import { describe, expect, test } from 'vitest';
import { entryRules } from '../../../runtime/plugins/entries.ts';
import { plugins } from '../../../runtime/plugins/index.ts';
import { listViz } from '../../../runtime/project/describe.ts';
import { entriesOf } from '../../../runtime/project/entry.ts';
import { entriesInFolder } from '../../../runtime/project/folder-entry.ts';
import { readFolder } from '../../../runtime/project/folder.ts';
import { readLoneFile } from '../../../runtime/project/lone-file.ts';
import { Rules } from '../../../runtime/project/publishing/rules.ts';
import { treeOfFiles } from '../../../runtime/project/tree.ts';

const component = (...imports) =>
  `${imports.map((each, at) => `import Part${at} from '${each}';\n`).join('')}export default () => <p />;`;
const APP = component();

describe('the entry of a viz', () => {
  test.each([
    ['index.js', { 'index.js': '', 'index.md': '', 'App.jsx': APP }],
    ['index.md', { 'index.md': '', 'App.jsx': APP, 'a.vl.json': '{}' }],
    ['a.vl.json', { 'a.vl.json': '{}', 'data.json': '[]', 'README.md': '', 'NOTES.md': '' }],
    ['a.html', { 'a.html': '<!doctype html><notebook>', 'b.html': '<p>' }],
    ['App.jsx', { 'App.jsx': component('./Bar'), 'Bar.tsx': APP, 'App.stories.jsx': APP }],
    ['App.jsx', { 'App.jsx': component('./a/b'), 'a/b.js': component('@/Bar'), 'Bar.jsx': APP }],
    ['App.jsx', { 'App.jsx': component('./a.vl.json'), 'a.vl.json': '{}' }],
    ['App.jsx', { 'App.jsx': APP, 'parts.jsx': 'export const Axis = () => <g />;' }],
    ['A.vue', { 'A.vue': '<script setup>import B from "./B.vue"</script>', 'B.vue': '' }],
    ['index.svelte', { 'index.svelte': '', 'Other.svelte': '' }],
    ['post.md', { 'post.md': "It's\n```js\nimport A from './A.jsx'\n```", 'A.jsx': APP }],
    ['A.jsx B.jsx', { 'A.jsx': `// import B from './B';\n${APP}`, 'B.jsx': APP }],
    ['', { 'README.md': '', 'data.csv': '', 'util.js': 'export default 1', 'src/A.jsx': APP }],
  ])('is "%s" (%#)', async (expected, files) => {
    const paths = (found) => found.map(({ path }) => path).join(' ');
    expect(paths(entriesOf(files))).toBe(expected);
    expect(paths(await entriesInFolder(new Rules(treeOfFiles(files)), ''))).toBe(expected);
  });
});

test.each([
  ['App.jsx', { 'App.jsx': APP }],
  ['package.json', { 'package.json': '{ "dependencies": { "react-scripts": "5" } }' }],
  [undefined, { 'index.js': '' }],
  [undefined, { 'a.csv': '' }],
])('a gallery lists the entry %s (%#)', (expected, files) => {
  expect(listViz('a', files, {}).entry).toBe(expected);
});

describe('the vizzes in a folder', () => {
  test.each([
    ['top', { 'index.md': '', 'components/chart.js': '', 'data/a.csv': '' }],
    ['top', { 'App.jsx': component('./parts/A'), 'parts/A.jsx': APP }],
    ['top', { 'App.jsx': component('./parts'), 'parts/index.js': '' }],
    ['top', { 'A.jsx': APP, 'B.jsx': APP }],
    ['a me/b', { 'index.md': '[a](./a/)', 'a/index.js': '', 'me/b/index.html': '' }],
    ['a', { 'index.md': 'FileAttachment("./a/data.json")', 'a/index.js': '', 'a/data.json': '' }],
    ['a b c', { 'Stray.jsx': APP, 'a/index.md': '', 'b/b.vg.json': '', 'c/C.vue': '' }],
    ['me/a', { 'me/Stray.jsx': APP, 'me/index.md': '', 'me/a/index.js': '' }],
    ['a', { 'a/index.js': '', 'parts/A.jsx': APP, 'parts/B.jsx': APP, 'notes/todo.md': '' }],
    ['a', { 'a/index.js': '', 'b/Draft.jsx': APP, '.gitignore': 'Draft.jsx' }],
  ])('are "%s" (%#)', async (expected, files) => {
    const { vizzes } = await readFolder(treeOfFiles(files), 'top');
    expect([...vizzes.keys()].join(' ')).toBe(expected);
  });
});

test('a folder with two components is named, and stays a viz while it is being edited', async () => {
  const tree = treeOfFiles({ 'a/index.js': '', 'b/A.jsx': APP, 'b/B.jsx': APP });
  const { diagnostics } = await readFolder(tree, 'top');
  expect(diagnostics.map(({ message }) => message).join()).toMatch(/^b: .* A.jsx or B.jsx/);
  const later = await readFolder(tree, 'top', { earlier: { names: ['a', 'b'] } });
  expect([[...later.vizzes.keys()], later.diagnostics]).toEqual([['a', 'b'], []]);
});

test('a lone file takes what it names, and nothing else that lies around it', async () => {
  const names = ['a.csv', '.env', '.ssh/config', 'id_rsa.pem', 'data/${n}.csv', './${n}.pdf'];
  const fetches = names.map((name) => `fetch(\`${name}\`);`).join('');
  const named = {
    'App.jsx': `${component('./Bar', '@/parts/b')}${fetches}<a href="index.html" />;`,
    'Bar.jsx': APP,
    'parts/b.js': '',
    'a.csv': '',
    'data/1.csv': '',
  };
  const around = ['.env', '.ssh/config', 'id_rsa.pem', 'tax.pdf', 'index.html', 'package.json'];
  const others = { ...Object.fromEntries(around.map((path) => [path, ''])), 'Other.jsx': APP };
  expect(await readLoneFile(treeOfFiles({ ...named, ...others }), 'App.jsx')).toEqual(named);
});

test('code that has no linker knows the rule of each plugin, and their names in order', () => {
  const rules = plugins.flatMap(({ entries }) => entries ?? []);
  const namesOf = (list) => list.flatMap(({ names = [] }) => names);
  expect(entryRules).toEqual(expect.arrayContaining(rules));
  expect(namesOf(entryRules)).toEqual(namesOf(rules));
});

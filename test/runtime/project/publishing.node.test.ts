import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { bringInArchive } from '../../../runtime/project/bring-in.ts';
import { readFolder } from '../../../runtime/project/folder.ts';
import { withChoice } from '../../../runtime/project/publishing/choice.ts';
import { publish } from '../../../runtime/project/publishing/publish.ts';
import { Rules } from '../../../runtime/project/publishing/rules.ts';
import { treeOf, treeOfFiles } from '../../../runtime/project/tree.ts';

const published = (files, options?) => publish(new Rules(treeOfFiles(files)), '', options);
const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, '']));
const settings = (vizframe) => ({ 'package.json': JSON.stringify({ vizframe }) });
const held = ({ heldBack }) => Object.fromEntries(heldBack.map((each) => [each.path, each.reason]));
const PRIVATE_KEY = JSON.stringify({ key: `-----BEGIN PRIVATE KEY-----\n${'A'.repeat(64)}` });

test('what git ignores, dotfiles and secrets stay back, each with its reason', async () => {
  const viz = await published({
    '.gitignore': '\uFEFF# mine\r\nraw/\r\n*.log\r\n!keep.log\r\n',
    'src/.gitignore': 'draft.js\n!b.log',
    'project-4f3a.json': PRIVATE_KEY,
    ...empty('index.js', 'README.md', 'keep.log', 'a.log', 'src/b.log', 'src/draft.js'),
    ...empty('raw/patients.csv', 'Credentials.JSON', 'certs/server.pem', '.npmrc', 'prod.env'),
    ...empty('.streamlit/secrets.toml', 'tokens.json', 'node_modules/a/index.js', '.git/config'),
  });
  expect(Object.keys(viz.files).sort()).toEqual([
    'README.md',
    'index.js',
    'keep.log',
    'src/b.log',
    'tokens.json',
  ]);
  expect(held(viz)).toEqual({
    '.gitignore': 'hidden',
    '.npmrc': 'secret',
    '.streamlit/': 'hidden',
    'Credentials.JSON': 'secret',
    'a.log': 'ignored',
    'certs/server.pem': 'secret',
    'prod.env': 'secret',
    'project-4f3a.json': 'secret',
    'raw/': 'ignored',
    'src/.gitignore': 'hidden',
    'src/draft.js': 'ignored',
  });
  expect(viz.unnamed.sort()).toEqual(['keep.log', 'src/b.log', 'tokens.json']);
  expect(viz.secrets).toEqual([]);
});

test('so does a copy of a secret', async () => {
  const copies = [
    'token (1).json',
    'secrets copy 2.json',
    'creds - Copy.txt',
    'prod.env.bak',
    'a.key.old',
  ];
  const others = ['index.js', 'index.js.bak', 'secrets of the sea.csv', 'tokens (1).json'];
  expect(Object.keys((await published(empty(...copies, ...others))).files)).toEqual(others);
});

test.each([
  ['NFC', 'NFD'],
  ['NFD', 'NFC'],
])('a pattern with %s accents holds for a path with %s', async (inPattern, onDisk) => {
  const [ignored, excluded, included] = ['données/', 'privé.csv', 'données/été/a.csv'].map((each) =>
    each.normalize(inPattern),
  );
  const paths = ['index.js', 'données/été/a.csv', 'données/b.csv', 'privé.csv'].map((each) =>
    each.normalize(onDisk),
  );
  const { files } = await published({
    '.gitignore': ignored,
    ...empty(...paths),
    ...settings({ exclude: [excluded], include: [included] }),
  });
  expect(Object.keys(files)).toEqual([...paths.slice(0, 2), 'package.json']);
});

describe('of what git ignores', () => {
  const IGNORED = {
    '.gitignore': 'raw/\n*.csv\ngen*\npublic/\n_colors.scss\ncredentials.json',
    ...empty('raw/a.csv', 'raw/2020/b.csv', 'raw/c.png', 'raw/.d.csv', 'raw/key.pem', 'top.csv'),
    ...empty('gen.ts', 'gen.py', 'gen.glsl', 'public/map.png', '_colors.scss', 'credentials.json'),
    ...empty('raw/año 1.txt'.normalize('NFD')),
  };
  const RAW = ['raw/2020/b.csv', 'raw/a.csv', 'raw/año 1.txt'.normalize('NFD'), 'raw/c.png'];
  const taken = async (code) => {
    const { files } = await published({
      ...IGNORED,
      ...(typeof code === 'string' ? { 'index.js': code } : code),
    });
    return Object.keys(files)
      .filter((path) => path in IGNORED)
      .sort();
  };

  test.each([
    [`import rows from './raw/a.csv?rows'`, ['raw/a.csv']],
    [`import { a } from './gen'`, ['gen.ts']],
    [`import a from '@/raw/a.csv'`, ['raw/a.csv']],
    [`d3.csv("raw/a.csv?v=2")`, ['raw/a.csv']],
    [`fetch('raw/a%C3%B1o%201.txt')`, ['raw/año 1.txt'.normalize('NFD')]],
    [`image.src = '/map.png'`, ['public/map.png']],
    ['fetch(`${import.meta.env.BASE_URL}raw/a.csv`)', ['raw/a.csv']],
    ['fetch(`raw/${year}.csv`)', ['raw/2020/b.csv', 'raw/a.csv']],
    ['fetch(`raw/${file}`)', RAW],
    ['fetch(`./${name}.csv`)', ['top.csv']],
    [`fetch('raw/' + name + '.png')`, ['raw/c.png']],
    [`loader.setPath('raw/')`, RAW],
    [`L.tileLayer('raw/{z}.png')`, ['raw/c.png']],
    [`import.meta.glob('./raw/*.{csv,png}')`, ['raw/a.csv', 'raw/c.png']],
    [`import.meta.glob(['./raw/**/*.csv', '!**/a.csv'])`, ['raw/2020/b.csv']],
    ['box.innerHTML = `<img src="raw/c.png"> ${pick("top.csv")}`', ['raw/c.png', 'top.csv']],
    [
      { 'index.html': `<img srcset="raw/c.png 2x"><a href=top.csv>it's</a>` },
      ['raw/c.png', 'top.csv'],
    ],
    [{ 'index.html': '<script src="js/a.js"></script>', 'js/a.js': 'f("top.csv")' }, ['top.csv']],
    [
      { 'index.js': 'import "./a.scss"', 'a.scss': '@use "colors"; a { b: url(raw/c.png) }' },
      ['_colors.scss', 'raw/c.png'],
    ],
    [
      { 'index.js': 'import "./a.py"', 'a.py': 'import gen\nopen(f"raw/{n}.png")' },
      ['gen.py', 'raw/c.png'],
    ],
    [{ 'index.js': 'import "./a.py"', 'a.py': 'import csv, gen' }, ['gen.py']],
    [{ 'index.js': 'import "./a.py"', 'a.py': 'from . import gen' }, ['gen.py']],
    [{ 'index.js': 'import "./a.frag"', 'a.frag': "#include 'gen';" }, ['gen.glsl']],
    [
      { 'index.js': '', 'config.json': '{"visualEditorWidgets":[{"options":["top.csv"]}]}' },
      ['top.csv'],
    ],
    ...[
      ["It's\n\n```js echo\nFileAttachment('top.csv')\n```", ['top.csv']],
      ['> ~~~ts\r\n> import "./gen"\r\n> ~~~\r\n', ['gen.ts']],
      ['It\'s ${f({ a: `${1}` }, "top.csv")} and ![a](raw/c.png "b")', ['raw/c.png', 'top.csv']],
      ['[a](<raw/año 1.txt>) [b]\n\n[b]: top.csv', ['raw/año 1.txt'.normalize('NFD'), 'top.csv']],
      ['```html\n<img src="raw/c.png"> it\'s ${f("top.csv")}\n```', ['raw/c.png', 'top.csv']],
      ['<style>a { b: url(raw/c.png) }</style><a href=top.csv>', ['raw/c.png', 'top.csv']],
      [
        '---\r\nsql:\r\n  a: ./top.csv # b\r\nstyle: "_colors.scss"\r\n---\r\n',
        ['_colors.scss', 'top.csv'],
      ],
    ].map(([story, paths]) => [{ 'index.md': story }, paths]),
    [
      { 'index.html': '<notebook><script type="text/markdown">It\'s ![](raw/c.png)</script>' },
      ['raw/c.png'],
    ],
  ])('%j names %j', async (code, paths) => expect(await taken(code)).toEqual(paths));

  test.each([
    `// d3.csv('raw/a.csv')\n/* 'top.csv' */`,
    `box.className = 'raw'; fetch(url, { 'credentials': 'omit' })`,
    'cell.id = `r${index}`; go(`/${page}`); fetch(`./${name}.json`)',
    `fetch('https://example.org/raw/a.csv'); fetch('a.csv'); fetch('../top.csv')`,
    { 'index.html': `<!-- <img src="raw/c.png"> --> From 'raw/a.csv'. <a href="raw/">up</a>` },
    { 'index.js': '', 'README.md': '[source](raw/a.csv)', 'clean.py': 'open("raw/a.csv")' },
    { 'index.js': '', 'vite.config.js': 'read("raw/key.pem")', 'server/index.js': 'f("top.csv")' },
    {
      'index.js': 'f("a.json")',
      'a.json': '{ "source": "raw/a.csv" }',
      'config.json': '["top.csv"]',
    },
    { 'index.md': 'From "top.csv", src="top.csv", `f("top.csv")`, `${"top.csv"}`, \\${"top.csv"}' },
    { 'index.md': '```js run=false\nf("top.csv")\n```\n````md\n```js\nf("top.csv")\n```\n````' },
    { 'index.md': '---\nsource: top.csv\n---\n<!--\n```js\nf("top.csv")\n```\n![](raw/c.png) -->' },
    { 'index.md': '[notes](notes.md)', 'notes.md': '```js\nf("top.csv")\n```' },
    { 'index.js': '', 'index.md': '![](raw/c.png)' },
  ])('%j names nothing', async (code) => expect(await taken(code)).toEqual([]));

  test('a path that a published file answers to does not also mean an ignored one', async () => {
    const { files } = await published({
      '.gitignore': '/data/',
      'index.js': 'fetch(`/data/${year}.csv`)',
      ...empty('data/2020.csv', 'public/data/2020.csv'),
    });
    expect(Object.keys(files)).toEqual(['index.js', 'public/data/2020.csv']);
  });

  test('the rest of a folder is listed, and a folder that is all named is not', async () => {
    const viz = await published({ ...IGNORED, 'index.js': 'f("raw/a.csv", "map.png")' });
    expect(held(viz)).toMatchObject({ 'raw/c.png': 'ignored', 'raw/2020/': 'ignored' });
    expect(Object.keys(held(viz))).not.toContain('public/');
  });
});

test('a secret that the code names goes and is told, but a .env file never goes', async () => {
  const viz = await published({
    'index.js': `import './secrets.js'; fetch('.data/a.json'); fetch('.env'); fetch('k.json')`,
    'k.json': PRIVATE_KEY,
    '.env': 'KEY=hush',
    ...empty('secrets.js', '.data/a.json'),
    ...settings({ include: ['.env'] }),
  });
  expect(viz.secrets.sort()).toEqual(['k.json', 'secrets.js']);
  expect(Object.keys(viz.files)).toContain('.data/a.json');
  expect(held(viz)).toEqual({ '.env': 'secret' });
});

test('what is published has the variables of production, and none that are local', async () => {
  const files = {
    'index.js': '',
    '.env': 'VITE_A=all\nKEY=hush',
    '.env.local': 'VITE_MINE=1',
    '.env.development': 'VITE_A=dev',
    '.env.production': 'VITE_B=live',
  };
  const variables = async (mode) =>
    JSON.parse((await published(files, { mode })).files['env.public.json']);
  expect(await variables('production')).toEqual({ VITE_A: 'all', VITE_B: 'live' });
  expect(await variables('development')).toEqual({ VITE_A: 'dev', VITE_MINE: '1' });
});

describe('package.json', () => {
  const FILES = {
    '.gitignore': 'data/',
    'index.js': 'f("drafts/a.csv")',
    ...empty('data/a.csv', 'data/b.txt', 'drafts/a.csv', '.nojekyll'),
  };

  test('includes what would be left out, and excludes even what is named', async () => {
    const viz = await published({
      ...FILES,
      ...settings({ include: ['./data/*.csv', '.nojekyll'], exclude: 'drafts/' }),
    });
    expect(held(viz)).toEqual({
      '.gitignore': 'hidden',
      'data/b.txt': 'ignored',
      'drafts/': 'excluded',
    });
  });

  test('excludes in spite of a mistake elsewhere in it', async () => {
    const broken = '{ "name": "a" "vizframe": { "exclude": ["drafts/",] }';
    expect(held(await published({ ...FILES, 'package.json': broken }))['drafts/']).toBe('excluded');
  });

  test('is refused if its patterns are something else', async () => {
    await expect(
      published({ ...FILES, ...settings({ exclude: { drafts: true } }) }),
    ).rejects.toThrow('"vizframe.exclude" in package.json must be a list of patterns');
  });

  test('keeps the last choice for any file, and for that file alone', async () => {
    const name = fc.stringMatching(/^[a-c.#!*?[\] ]{1,5}x$/);
    const choices = fc.array(fc.tuple(fc.nat(2), fc.boolean()), { maxLength: 5 });
    const names = fc.uniqueArray(name, { minLength: 3, maxLength: 3 });
    const property = fc.asyncProperty(names, choices, async (paths, made) => {
      let manifest = '{\n  "name": "a"\n}\n';
      const expected = paths.map((path) => !path.startsWith('.'));
      for (const [index, leaves] of made) {
        manifest = withChoice(manifest, paths[index], leaves);
        expected[index] = leaves;
      }
      const { files } = await published({ ...empty(...paths), 'package.json': manifest });
      expect(paths.map((path) => path in files)).toEqual(expected);
    });
    await fc.assert(property, { seed: 7, numRuns: 200 });
  });
});

describe('limits', () => {
  const MB = 2 ** 20;
  const many = (folder, count, size) =>
    Array.from({ length: count }, (_, index) => [`${folder}/${index}.bin`, { size }]);
  const text = (content) => ({ size: content.length, read: () => content });
  const treeWith = (gitignore) =>
    treeOf(
      new Map([
        ['.gitignore', text(gitignore)],
        ['index.js', text('')],
        ...many('data', 12, 90 * MB),
        ...many('venv', 10_001, 1),
      ]),
    );

  test('ignored folders are not even listed', async () => {
    const tree = treeWith('data\nvenv');
    const listed = [];
    const watched = { ...tree, list: (folder) => (listed.push(folder), tree.list(folder)) };
    expect(Object.keys((await publish(new Rules(watched), '')).files)).toEqual(['index.js']);
    expect(listed).toEqual(['']);
  });

  test.each([
    ['data', /10,000 files\. Most are in venv\/ \(10,000\)\./],
    ['venv', /500 MB\. Most of it is in data\/ \(1080 MB\)\./],
  ])('with %s ignored, the refusal names the other', async (ignored, message) => {
    await expect(publish(new Rules(treeWith(ignored)), '')).rejects.toThrow(message);
  });

  test('a zip that is brought in keeps all but what git ignores and nothing names', async () => {
    const files = {
      '.gitignore': 'venv/\n*.csv\n.env',
      'index.js': 'f("a.csv")',
      ...empty('a.csv', 'b.csv', '.npmrc', '.env', ...many('venv', 10_001).map(([path]) => path)),
    };
    const entries = Object.entries(files).map(([path, each]) => [
      `chart/${path}`,
      Buffer.from(each),
    ]);
    const project = await bringInArchive(
      zipSync(Object.fromEntries(entries), { level: 0 }),
      'chart.zip',
    );
    expect(Object.keys(project.files).sort()).toEqual([
      '.env',
      '.gitignore',
      '.npmrc',
      'a.csv',
      'index.js',
    ]);
    expect(project.unread).toEqual(['b.csv', 'venv/']);
  });
});

test('in a gallery, its own rules hold in each viz, and one viz can name a file of another', async () => {
  const { vizzes, heldBack } = await readFolder(
    treeOfFiles({
      '.gitignore': '*.csv\ncoverage/\nada/tables/',
      ...settings({ exclude: ['drafts'] }),
      'ada/chart/index.js': `import '@ada/base/big.csv'; import '@ada/tables/a.csv'`,
      ...empty('ada/base/index.js', 'ada/base/big.csv', 'ada/base/raw.csv', 'secrets/index.js'),
      ...empty('ada/tables/a.csv', 'ada/tables/b.txt', 'coverage/index.html', 'drafts/a/index.js'),
    }),
    'gallery',
  );
  const paths = Array.from(vizzes, ([name, { files }]) => [name, Object.keys(files)]);
  expect(Object.fromEntries(paths)).toEqual({
    'ada/base': ['index.js', 'big.csv'],
    'ada/chart': ['index.js'],
    'ada/tables': ['a.csv'],
    secrets: ['index.js'],
  });
  expect(held({ heldBack })).toEqual({ 'coverage/': 'ignored', 'drafts/': 'excluded' });
});

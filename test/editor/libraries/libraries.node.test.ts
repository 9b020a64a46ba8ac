import { build } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Libraries } from '../../../editor/libraries/index.ts';
import { inEnglish } from '../../../editor/texts/index.ts';
import { startCdn } from '../../support/cdn.ts';
import { machineFor, manifest, publish, setCdn } from '../../support/packages.ts';

let cdn;
let scan;
beforeAll(async () => {
  cdn = await startCdn();
  // Vitest would take many seconds to transform TypeScript itself.
  const entryPoints = ['editor/monaco/workers/references.ts'];
  const built = await build({ entryPoints, bundle: true, globalName: 'part', write: false });
  const { referencesIn } = new Function('self', `${built.outputFiles[0].text}; return part`)({});
  scan = async (text) => referencesIn(text);
});
afterAll(() => cdn.close());

const importing = (...names) => ({ 'index.js': names.map((name) => `import '${name}';`).join('') });
const declaring = (text = 'export {};', fields = {}) => ({
  files: { 'index.d.ts': text },
  ...fields,
});
const plain = (path) => path?.replace('node_modules/', '');

async function typesOf(files, { vizzes = {}, packages } = {}) {
  const libraries = new Libraries(
    { packages, scan, findViz: async (name) => vizzes[name], onChange() {} },
    machineFor(cdn).options.network,
  );
  const update = (now) => libraries.update(new Map(Object.entries(now)));
  await update(files);
  return {
    libraries,
    update,
    link: (name, file = 'index.js') => plain(libraries.typings.links[file]?.[name]),
    paths: () => Object.keys(libraries.typings.files).map(plain).sort(),
  };
}

test.each([
  ['`types`', { types: './lib/a.d.ts' }, '', 'lib/a.d.ts'],
  ['`typings` with no ending', { typings: 'lib/a' }, '', 'lib/a.d.ts'],
  ['a file beside `main`', { main: 'lib/a.js' }, '', 'lib/a.d.ts'],
  ['a condition', { exports: { import: { types: './lib/a.d.mts' } } }, '', 'lib/a.d.mts'],
  [
    'a condition that comes too late',
    { exports: { import: './x.js', types: './lib/a.d.ts' } },
    '',
    'lib/a.d.ts',
  ],
  ['`types` that `exports` hides', { exports: './x.js', types: 'lib/a.d.ts' }, '', 'lib/a.d.ts'],
  ['a pattern', { exports: { './more/*': './lib/*' } }, '/more/a.js', 'lib/a.d.ts'],
  [
    '`typesVersions`',
    { typesVersions: { '<4': { '*': ['old/*'] }, '*': { '*': ['lib/*'] } } },
    '/a',
    'lib/a.d.ts',
  ],
  ['a folder', {}, '/lib', 'lib/index.d.ts'],
])("finds a package's own types by %s", async (_, fields, path, found) => {
  publish(cdn, 'own@1.0.0', { ...fields, files: { [found]: '', 'x.js': '', 'old/a.d.ts': '' } });
  expect((await typesOf(importing(`own${path}`))).link(`own${path}`)).toBe(`own@1.0.0/${found}`);
});

test.each(['esm.sh', 'jsdelivr', 'a mirror'])(
  'takes @types of the version that runs, from %s',
  async (source) => {
    for (const version of ['1.2.3', '1.9.0', '2.0.0', '3.0.0']) publish(cdn, `@a/b@${version}`);
    for (const version of ['1.2.7', '1.3.0', '2.0.0'])
      publish(cdn, `@types/a__b@${version}`, declaring());
    const packages = source === 'a mirror' ? 'https://esm.sh/' : source;
    const types = await typesOf(importing('@a/b'), { packages });
    const lock = { packages: { 'node_modules/@a/b': { version: '1.2.3' } } };
    for (const [files, version] of [
      [{}, '2.0.0'],
      [manifest({ '@a/b': '^1' }), '1.3.0'],
      [{ ...manifest({ '@a/b': '^1' }), 'package-lock.json': JSON.stringify(lock) }, '1.2.7'],
      [manifest({ '@a/b': '^2' }, { '@types/a__b': '~1.2' }), '1.2.7'],
    ]) {
      await types.update({ ...importing('@a/b'), ...files });
      expect(types.paths()).toEqual([`@types/a__b@${version}/index.d.ts`]);
    }
  },
);

test("does not take the script that esm.sh gives for a missing file as a package's types", async () => {
  publish(cdn, 'loose@1.0.0', { exports: { '.': './index.js', './*': './index.js' } });
  expect((await typesOf(importing('loose'), { packages: 'https://esm.sh/' })).paths()).toEqual([]);
});

test("follows declarations into dependencies, and shares the viz's own versions", async () => {
  const text = `/// <reference path="more.d.ts" />\n/// <reference types="node" />
    import 'fs'; import '@kit/peer'; import '@kit/old'; import './parts'; import 'kit/self';
    declare module '@kit/deep' {}`;
  publish(cdn, 'kit@1.0.0', {
    files: {
      'index.d.ts': text,
      'more.d.ts': '',
      'self.d.ts': '',
      'parts/index.d.ts': `import '..';`,
    },
    dependencies: { '@kit/old': '^1', '@types/node': '*' },
    peerDependencies: { '@kit/peer': '*' },
  });
  for (const id of ['old@2.0.0', 'peer@1.0.0', 'peer@2.0.0', 'deep@1.0.0', 'deep@2.0.0'])
    publish(cdn, `@kit/${id}`, declaring());
  publish(cdn, '@kit/old@1.0.0', declaring('', { dependencies: { '@kit/deep': '^1' } }));
  cdn.requests.length = 0;
  const types = await typesOf({
    ...importing('kit'),
    ...manifest({ '@kit/peer': '1', '@kit/old': '2' }),
  });
  expect(types.paths()).toEqual([
    '@kit/deep@1.0.0/index.d.ts',
    '@kit/old@1.0.0/index.d.ts',
    '@kit/peer@1.0.0/index.d.ts',
    ...['index', 'more', 'parts/index', 'self'].map((name) => `kit@1.0.0/${name}.d.ts`),
  ]);
  expect(cdn.requests.filter((url) => /\/(fs|node)@/.test(url))).toEqual([]);
});

test('gives a package no types rather than some, says why, and tries again', async () => {
  publish(cdn, 'half@1.0.0', { files: { 'index.d.ts': `export * from './b.js';`, 'b.d.ts': '' } });
  publish(cdn, 'bare@1.0.0');
  setCdn(cdn, 'outage', (url) => url.endsWith('/b.d.ts') && 503);
  const files = importing('half', 'bare');
  const { libraries, paths, update } = await typesOf(files);
  expect(paths()).toEqual([]);
  expect(inEnglish(libraries.describe('index.js', 'half'))).toMatch(/did not load.*503/);
  expect(inEnglish(libraries.describe('index.js', 'bare'))).toMatch(/has no types/);
  cdn.outage = undefined;
  libraries.retry();
  await update(files);
  expect(paths()).toEqual(['half@1.0.0/b.d.ts', 'half@1.0.0/index.d.ts']);
});

test('resolves aliases, addresses, the import map, comments and JSX', async () => {
  for (const id of ['lib@1.0.0', 'lib@2.0.0', 'noted@1.0.0', '@org/lib@1.0.0'])
    publish(cdn, id, { files: { 'index.d.ts': '', 'extra/a.d.ts': '', 'jsx-runtime.d.ts': '' } });
  const imports = {
    old: 'https://unpkg.com/lib@1/dist/lib.js',
    'old/': 'https://esm.sh/lib@1/extra/',
  };
  const wanted = {
    '@/scale': 'src/scale.ts',
    '~/scale': 'src/scale.ts',
    '/src/scale': 'src/scale.ts',
    old: 'lib@1.0.0/index.d.ts',
    'old/a.js': 'lib@1.0.0/extra/a.d.ts',
    'https://cdn.jsdelivr.net/npm/lib@2/+esm': 'lib@2.0.0/index.d.ts',
    'npm:lib@2/+esm': 'lib@2.0.0/index.d.ts',
    'npm:@org/lib@1': '@org/lib@1.0.0/index.d.ts',
    'npm:@org/lib@1/extra/a.js': '@org/lib@1.0.0/extra/a.d.ts',
    'lib/style.css': undefined,
    'lib?raw': undefined,
  };
  const { link } = await typesOf({
    ...importing(...Object.keys(wanted)),
    'src/scale.ts': '',
    'a.jsx': `/** @type {import('noted').A} */`,
    'index.html': `<script type="importmap">${JSON.stringify({ imports })}</script>`,
    'vite.config.js': `export default { resolve: { alias: { '~': '/src' } } };`,
    'tsconfig.json':
      '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] }, "jsxImportSource": "lib" } }',
  });
  for (const [name, path] of Object.entries(wanted)) expect(link(name), name).toBe(path);
  expect(link('noted', 'a.jsx')).toBe('noted@1.0.0/index.d.ts');
  expect(link('react/jsx-runtime', 'a.jsx')).toBe('lib@2.0.0/jsx-runtime.d.ts');
});

test('reads the scripts of imported vizzes, with their own packages', async () => {
  for (const id of ['lib@1.0.0', 'lib@2.0.0']) publish(cdn, id, declaring());
  const vizzes = {
    '@ada/axes': {
      ...importing('./ticks', 'lib'),
      'ticks.ts': `import '@ada/theme';`,
      'unused.js': '',
      ...manifest({ lib: '1' }),
    },
    '@ada/theme': importing('@ada/axes'),
  };
  const types = await typesOf(
    { ...importing('@ada/axes', 'lib'), ...manifest({ lib: '2' }) },
    { vizzes },
  );
  expect(types.paths()).toEqual([
    '@ada/axes/index.js',
    '@ada/axes/ticks.ts',
    '@ada/theme/index.js',
    'lib@1.0.0/index.d.ts',
    'lib@2.0.0/index.d.ts',
  ]);
  expect(types.link('lib', 'node_modules/@ada/axes/index.js')).toBe('lib@1.0.0/index.d.ts');
});

test("names the globals of script tags and of VizHub's libraries", async () => {
  publish(cdn, 'big-name@1.0.0', {
    files: { 'index.d.ts': '', 'index.js': '(t=>t.BigName={})(self)' },
  });
  for (const id of ['listed@1.0.0', 'main@1.0.0']) publish(cdn, id, declaring());
  publish(cdn, '@types/d3@5.16.0', declaring('export as namespace d3;'));
  const tags = [
    'https://d3js.org/d3.v5.min.js',
    'https://unpkg.com/big-name@1',
    'main.js',
    'lib/gone.min.js',
  ];
  const { libraries, paths, link } = await typesOf({
    ...importing('d3-scale'),
    'index.html': tags.map((src) => `<script src="${src}"></script>`).join(''),
    'package.json': JSON.stringify({
      dependencies: { listed: '1' },
      vizhub: { libraries: { listed: { global: 'Li' } } },
    }),
  });
  const declared = libraries.typings.files['node_modules/globals.d.ts'];
  expect(declared.match(/(?<=^var )\w+: \w+/gm)).toEqual([
    'Li: AsGlobal',
    'BigName: AsGlobal',
    'gone: any',
  ]);
  expect(link('d3-scale')).toBe('@types/d3@5.16.0/index.d.ts');
  expect(paths()).not.toContain('main@1.0.0/index.d.ts');
});

test('the name of a missing viz is not asked of the CDN', async () => {
  publish(cdn, '@firm/open@1.0.0', declaring());
  const vizzes = {
    get '@ada/secret'() {
      throw new Error('No viz has that name.');
    },
  };
  const { link } = await typesOf(importing('@me/secret', '@ada/secret', '@firm/open'), { vizzes });
  expect(link('@firm/open')).toBe('@firm/open@1.0.0/index.d.ts');
  expect(cdn.requests.join()).not.toContain('secret');
});

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../../../../runtime/build/build.ts';
import { publicVariables } from '../../../../runtime/plugins/vite/env.ts';
import { startDev, vizframe } from '../../../support/cli.ts';
import { folderOf, writeFiles } from '../../../support/folder.ts';
import { useLinking } from '../../../support/linking.ts';
import { manifest, publish } from '../../../support/packages.ts';

const linking = useLinking();
const { link } = linking;
const config = (body, head = '') => ({ 'vite.config.ts': `${head}\nexport default ${body}` });
const json = JSON.stringify;

test("a script tag does not stand in for a Vite project's own package", async () => {
  const files = {
    'index.html': `<script src="https://unpkg.com/react@18/umd/react.production.min.js"></script>
      <script type="module" src="/main.js"></script>`,
    'main.js': `import 'react';`,
  };
  const usesGlobal = async (devDependencies) => {
    const { modules, problems } = await link({
      ...files,
      ...manifest({ react: '^19' }, devDependencies),
    });
    expect(problems).toEqual([]);
    return json([...modules.values()]).includes('__vizframe.global(');
  };
  expect(await usesGlobal({})).toBe(true);
  expect(await usesGlobal({ vite: '^8' })).toBe(false);
});

describe('aliases', () => {
  const app = { 'index.js': `import '@/a';`, 'src/a.ts': '' };
  const head = `import path, { resolve } from 'node:path'; import { fileURLToPath, URL } from 'url';
    import { defineConfig, type UserConfig } from 'vite';
    const here = (name: string) => resolve(import.meta.dirname, name);`;

  test.each([
    `defineConfig({ resolve: { alias: { '@': path.resolve(__dirname, './src') } } })`,
    `defineConfig(({ mode }) => ({ resolve: { alias: { '@': mode === 'development' ? here('src') : 'x' } } }))`,
    `{ resolve: { alias: { '@': fileURLToPath(new URL('./src', import.meta.url)) } } } satisfies UserConfig`,
    `{ resolve: { alias: [{ find: /^@\\/(.*)/, replacement: path.join(process.cwd(), 'src/$1') }] } }`,
    `({ command }) => { const config = { resolve: {} }; let folder; folder = here('src');
      if (command === 'serve') { config.resolve.alias = []; } else config.resolve = null;
      config.resolve.alias.push({ find: '@', replacement: folder }); return config; }`,
    `async () => { const alias = { '@/': '/src/' }; return { resolve: { alias } }; }`,
  ])('%s', async (body) => {
    const { problems, modules } = await link({ ...app, ...config(body, head) });
    expect(problems).toEqual([]);
    expect(modules.get('index.js').imports).toEqual(['src/a.ts']);
  });

  test('tsconfig leads through references and extends, and follows an edit', async () => {
    const paths = (target) => json({ compilerOptions: { paths: { '@/*': ['none/*', target] } } });
    const first = await link({
      ...app,
      'lib/a.js': '',
      'tsconfig.json': '{ "references": [{ "path": "./tsconfig.app.json" },], /* note */ }',
      'tsconfig.app.json': json({ extends: ['./configs/base', './tsconfig.json'] }),
      'configs/base.json': paths('../src/*'),
    });
    expect(first.modules.get('index.js').imports).toEqual(['src/a.ts']);
    const next = await first.edit({ 'configs/base.json': paths('../lib/*') });
    expect(next.modules.get('index.js').imports).toEqual(['lib/a.js']);
  });

  test('a tsconfig that cannot be read is named', async () => {
    const { problems } = await link({
      ...config('{}'),
      'index.js': '',
      'tsconfig.json': json({ extends: './base' }),
      'base.json': '{ "compilerOptions": ',
    });
    expect(problems).toEqual([
      expect.stringMatching(/^unread-setting base.json This file is not JSON/),
    ]);
  });

  test('baseUrl finds files, and hides no package', async () => {
    publish(linking.cdn, 'tiny@1.0.0');
    const { problems, modules, packages } = await link({
      'jsconfig.json': json({ compilerOptions: { baseUrl: 'src' } }),
      'index.js': `import 'tiny';`,
      'src/tiny.js': `export * from 'tiny';`,
    });
    expect(problems).toEqual([]);
    expect(modules.get('index.js').imports).toEqual(['src/tiny.js']);
    expect(packages).toMatchObject([{ name: 'tiny' }]);
  });

  test('a path into node_modules is the file of that package', async () => {
    publish(linking.cdn, 'skin@1.0.0', { files: { 'dist/a.css': 'p{}' } });
    const { problems, plan } = await link({
      'index.js': `import '../node_modules/skin/dist/a.css';`,
    });
    expect(problems).toEqual([]);
    expect(plan.libraries).toMatchObject([
      { kind: 'style', url: expect.stringContaining('skin@1.0.0/dist/a.css') },
    ]);
  });
});

test('a tag can name a file in node_modules, or a module by an alias', async () => {
  publish(linking.cdn, 'skin@1.0.0', { files: { 'a.css': 'p{}', 'a.js': '' } });
  const { problems, plan, shell } = await link({
    ...config(`{ resolve: { alias: { '/@': '/src' } } }`),
    'index.html': `<link rel="stylesheet" href="/node_modules/skin/a.css">
      <script src="./node_modules/skin/a.js"></script><script type="module" src="/@/main"></script>`,
    'src/main.ts': '',
  });
  expect(problems).toEqual([]);
  expect(plan.entries).toEqual(['src/main.ts']);
  expect(shell.after.match(/skin@1\.0\.0\/a\.\w+/g)).toEqual([
    'skin@1.0.0/a.css',
    'skin@1.0.0/a.js',
  ]);
});

test.each([{ react: '*' }, {}])(
  'the sheets that the entry of a package imports are applied, beside %j',
  async (framework) => {
    const withEntry = (code) => ({
      exports: { '.': './dist/index.js', './dist/a.css': './dist/a.css' },
      files: { 'dist/index.js': code, 'dist/a.css': 'p{}' },
    });
    publish(linking.cdn, 'styled@1.0.0', withEntry(`import './a.css';\nexport default 1;`));
    publish(linking.cdn, 'plain@1.0.0', withEntry('export default 1;'));
    const { problems, plan, modules } = await link({
      ...config('{}'),
      ...manifest({ ...framework, styled: '1', plain: '1' }),
      'index.js': `import a from 'styled'; import b from 'plain';`,
    });
    expect(problems).toEqual([]);
    expect(plan.libraries).toMatchObject([
      { url: expect.stringMatching('styled@1.0.0/dist/a.css') },
    ]);
    expect(modules.get('index.js').packages).toMatchObject([{ specifier: 'plain' }]);
  },
);

test('with vite-plugin-cesium, Cesium has its folder and its stylesheet', async () => {
  publish(linking.cdn, 'cesium@1.0.0');
  const { problems, plan, modules } = await link({
    ...config('{ plugins: [cesium()] }', `import cesium from 'vite-plugin-cesium';`),
    'index.js': `import * as Cesium from 'cesium';`,
  });
  expect(problems).toEqual([]);
  const folder = 'https://cdn.jsdelivr.net/npm/cesium@1.0.0/Build/Cesium/';
  expect(plan.libraries).toMatchObject([{ url: `${folder}Widgets/widgets.css` }]);
  const [setUp] = modules.get('index.js').imports;
  expect(modules.get(setUp).code).toBe(`globalThis.CESIUM_BASE_URL = "${folder}";`);
});

describe('what cannot be applied is named', () => {
  const index = { 'index.js': '' };
  const ts = (body, head?) => ({ ...index, ...config(body, head) });
  test.each([
    [
      ts('{ root: globalThis.ran = "src" }'),
      /^unread-setting vite.config.ts:2:24 Cannot tell "root"/,
    ],
    [ts('{ define: { A: Date.now() } }'), /^unread-setting .* the value of A/],
    [ts('{ envPrefix: "APP_" }'), /^unread-setting .*"envPrefix"/],
    [ts('{ server: { proxy: { "/api": "" } } }'), /^unread-setting .*"server.proxy". There is no/],
    [{ '.env': '', 'index.html': '\n<p>%VITE_A%' }, /^unread-setting index.html:2:4 .*VITE_A/],
    [{ 'index.js': `import 'virtual:uno.css';` }, /^unknown-plugin index.js "virtual:uno.css"/],
    [{ 'index.js': `import routes from '~pages';` }, /^unknown-plugin index.js:1:21 "~pages"/],
    [
      ts(
        '{ plugins: [components({ resolvers: [QuasarResolver()] })] }',
        `import components from 'unplugin-vue-components/vite'; import { QuasarResolver } from 'x';`,
      ),
      /^unknown-plugin vite.config.ts:2:\d+ .*the resolver "QuasarResolver"/,
    ],
    [
      ts(
        '{ plugins: [auto({ imports: ["vue", "@vueuse/core"] })] }',
        `import auto from 'unplugin-auto-import/vite';`,
      ),
      /^unread-setting .* takes from @vueuse\/core\. .*auto-imports.d.ts/,
    ],
    [
      ts('{ resolve: { alias: [{ find: /(a+)+$/, replacement: "" }] } }'),
      /^unread-setting .*the alias/,
    ],
    [
      ts(
        '{ plugins: [dsv({ processRow: (row) => +row.a })] }',
        `import dsv from '@rollup/plugin-dsv';`,
      ),
      /^unread-setting .*"processRow".*\?rows/,
    ],
    [
      ts(
        '{ plugins: [yaml({ transform: (all) => all.a })] }',
        `import yaml from '@rollup/plugin-yaml';`,
      ),
      /^unread-setting .*"transform"/,
    ],
    [ts('f()', 'const f = () => f() + f();'), /^unread-setting .* the config/],
    [ts('{ a: '), /^unread-setting vite.config.ts:2:\d+ This config is left out/],
    [
      ts(
        '{ plugins: [react(), false, [mdx()]] }',
        `import react from '@vitejs/plugin-react'; import mdx from '@mdx-js/rollup';`,
      ),
      /^unknown-plugin vite.config.ts:2:45 .*"@mdx-js\/rollup"/,
    ],
    [
      {
        ...index,
        'postcss.config.cjs': `module.exports = { plugins: { autoprefixer: {}, 'postcss-pxtorem': {} } }`,
      },
      /^unknown-plugin postcss.config.cjs .*PostCSS plugin "postcss-pxtorem"/,
    ],
    [{ 'index.js': `import './a.styl';`, 'a.styl': '' }, /^unknown-format a.styl .*\.styl files/],
    [
      ts('{ css: { preprocessorOptions: { scss: { additionalData() {} } } } }'),
      /^unread-setting .*additionalData/,
    ],
    [
      {
        ...manifest({}, { 'vite-plugin-glslify': '2' }),
        'index.js': `import './a.frag';`,
        'a.frag': '#pragma glslify: a = require(b)',
      },
      /^unknown-format a.frag .*glslify/,
    ],
    [
      { 'next.config.mjs': '', ...manifest({}, { next: '15' }) },
      /^needs-server package.json This is a Next.js/,
    ],
    [
      {
        ...ts('{}'),
        ...manifest({ vike: '0.4' }),
        'index.html': '<script type="module" src="/src/main.tsx"></script>',
      },
      /^needs-server package.json This is a Vike/,
    ],
    [{ 'index.js': `\nimport.meta.glob(name);` }, /^bad-glob index.js:2:1 .*only literals/],
    [{ 'index.js': `import.meta.glob('a/*');` }, /^bad-glob .*to start with "\.\/"/],
  ])('case %#', async (files, expected) => {
    expect((await link(files)).problems).toEqual([expect.stringMatching(expected)]);
    expect(globalThis.ran).toBeUndefined();
  });
});

test('the copies that root and publicDir call for follow the files and the config', async () => {
  const first = await link({
    ...config(`{ root: 'src/', publicDir: '../static', base: '/repo/' }`),
    'src/index.html': '<script type="module" src="/main"></script>',
    'src/main.js': `fetch('/repo/a.txt')`,
    'static/a.txt': 'one',
  });
  expect(first.problems).toEqual([]);
  expect(first.plan.entries).toEqual(['src/main.js']);
  expect(first.files.get('public/repo/a.txt')).toBe('one');
  expect((await first.edit({ 'static/a.txt': 'two' })).files.get('public/a.txt')).toBe('two');
  const broken = await first.edit({ 'src/main.js': undefined });
  expect(broken.problems).toEqual([expect.stringMatching(/^missing-file src\/index.html:1/)]);
  const plain = await first.edit(config('{}'));
  expect([...plain.files.keys()].sort()).toEqual([
    'src/index.html',
    'static/a.txt',
    'vite.config.ts',
  ]);
});

describe('a folder that cannot be listed', () => {
  const linkFolder = (files, asked = []) =>
    link({}, { fetchFile: async (path) => (asked.push(path), files[path]) });

  test('has its config read, if package.json lists Vite', async () => {
    const files = {
      ...config(
        `{ define: { YEAR: '2020' }, resolve: { alias: { '@': '/src' } }, server: { proxy: {} } }`,
      ),
      'index.js': `import '@/a.js';`,
      'src/a.js': 'console.log(YEAR);',
    };
    const { problems, modules } = await linkFolder({ ...files, ...manifest({}, { vite: '^8' }) });
    expect(problems).toEqual([expect.stringContaining('"server.proxy"')]);
    expect(json([...modules.values()])).toContain('2020');
    const asked = [];
    await linkFolder({ ...files, ...manifest({}) }, asked);
    expect(asked.filter((path) => path.startsWith('vite.'))).toEqual([]);
  });

  test('does not pass for one in which a glob matches nothing', async () => {
    const index = { 'index.js': `import.meta.glob('./data/*.csv');` };
    expect((await linkFolder({ ...index, 'data/a.csv': 'a' })).problems).toEqual([
      expect.stringMatching(/^bad-glob index.js:1:1 .*cannot be listed.*zip/),
    ]);
    expect((await link(index)).problems).toEqual([]);
  });
});

test('a glob minds case, unless caseSensitive is false', async () => {
  const found = async (options) => {
    const index = `import.meta.glob('./data/*.csv', ${options});`;
    const { modules } = await link({ 'index.js': index, 'data/a.csv': 'a', 'Data/B.CSV': 'b' });
    return Object.keys(modules.get('index.js').lazy);
  };
  expect(await found('{ caseSensitive: true }')).toEqual(['./data/a.csv']);
  expect(await found('{ caseSensitive: false }')).toEqual(['./Data/B.CSV', './data/a.csv']);
});

describe('shaders', () => {
  const files = {
    'index.js': `import text from './s/a.frag';`,
    's/a.frag': '#include ../lib/noise;\n#include <fog>\n// #include gone\nvoid main() {}',
    'lib/noise.glsl': 'float noise;',
  };
  const plugin = manifest({}, { 'vite-plugin-glsl': '^1' });

  test('are text with vite-plugin-glsl, and an address without', async () => {
    const code = async (more) => (await link({ ...files, ...more })).modules.get('s/a.frag').code;
    expect(await code(plugin)).toContain(
      json('float noise;\n#include <fog>\n// #include gone\nvoid main() {}'),
    );
    expect(await code({})).toMatch(new RegExp(`^export default "${ROOT}s/a.frag\\?`));
  });

  test('a comment that ends in a backslash does not take the next line', async () => {
    const drawing = { 's/a.frag': '#define A \\\n  1\n// /\\\\\nfloat a;' };
    const { modules } = await link({ ...files, ...plugin, ...drawing });
    expect(modules.get('s/a.frag').code).toContain(json('#define A \\\n  1\n// /\nfloat a;'));
  });

  test('a cycle is an error at its line', async () => {
    const { problems } = await link({
      ...files,
      ...plugin,
      'lib/noise.glsl': '\n#include "/s/a.frag"',
    });
    expect(problems).toEqual([
      expect.stringMatching(/^bad-include lib\/noise.glsl:2:1 This includes itself/),
    ]);
  });
});

describe('.env files', () => {
  const project = {
    '.env': 'TOKEN=hush-hush\nVITE_NAME=Ada',
    'index.js': 'document.title = import.meta.env.VITE_NAME;',
  };

  test('are read as dotenv reads them', () => {
    const files = {
      '.env': `HOST=a.org\nexport VITE_URL = https://\${HOST}/x # note\nVITE_A=1\nVITE_Q="a\\nb #c"\n# VITE_NO=1`,
      '.env.local': `VITE_A='\\$2'\r\nVITE_B=\${NONE:-b}`,
      '.env.production': 'VITE_A=3',
    };
    expect(publicVariables((path) => files[path])).toEqual({
      VITE_URL: 'https://a.org/x',
      VITE_A: '$2',
      VITE_Q: 'a\nb #c',
      VITE_B: 'b',
    });
  });

  test('cannot be imported, and never reach the frame', async () => {
    const linked = await link(project);
    expect(json([...linked.files, ...linked.modules])).toMatch(/^(?!.*hush).*Ada/);
    const { problems } = await linked.edit({ 'index.js': `import text from './.env?raw';` });
    expect(problems).toEqual([expect.stringContaining('Cannot find "./.env"')]);
  });

  test('an export holds their public variables alone, and names those', async () => {
    const out = join(folderOf(), 'site');
    const { stdout } = await vizframe(['export', folderOf(project), '--out', out, '--no-editor']);
    expect(stdout).toContain('It makes these variables public: VITE_NAME.');
    const written = readdirSync(join(out, 'vizzes'), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => readFileSync(join(parentPath, name), 'utf8'));
    expect(written.join()).toContain('Ada');
    expect(written.join()).not.toContain('hush');
  });

  test('dev finds a project by its root, and serves the public variables as they change', async () => {
    const folder = folderOf({
      '.env': project['.env'],
      'src/index.html': '',
      ...config(`{ root: 'src' }`),
    });
    const dev = await startDev(folder);
    const [{ name, files }] = (await dev.gallery()).vizzes;
    expect(files).toEqual(['env.public.json', 'src/index.html', 'vite.config.ts']);
    const get = (path) => dev.get(`vizzes/${name}/${path}`);
    expect((await get('.env')).status).toBe(404);
    writeFiles(folder, { '.env': 'TOKEN=hush\nVITE_NAME=Grace' });
    await expect
      .poll(async () => (await get('env.public.json')).json())
      .toEqual({ VITE_NAME: 'Grace' });
  });
});

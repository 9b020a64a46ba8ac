import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, posix } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { gallerySource } from '../../../runtime/project/gallery.ts';
import { startCdn } from '../../support/cdn.ts';
import { spawnCli } from '../../support/cli.ts';
import { folderOf } from '../../support/folder.ts';
import { machineFor, manifest, publish as publishOn, setCdn } from '../../support/packages.ts';

let cdn;
beforeAll(async () => void (cdn = await startCdn()));
afterAll(() => cdn.close());

const publish = (id, fields?) => publishOn(cdn, id, fields);
const SITE = 'https://site.test/';

async function exported(source, ...flags) {
  const out = join(folderOf(), flags.includes('--single-file') ? 'viz.html' : 'site');
  const folder = typeof source === 'string' ? source : folderOf(source);
  const result = await spawnCli(['export', folder, '--out', out, ...flags], { cdn }).ended;
  const read = (path) => readFileSync(join(out, path), 'utf8');
  const gallery = () => JSON.parse(read('gallery.json'));
  const paths = () =>
    Object.keys(gallery().offline.files).filter((path) => path.startsWith('packages/'));

  /** Links files as the exported site would. It can reach the CDN, so `remotes` tell where they lead. */
  async function link(files, name?) {
    const machine = machineFor(cdn);
    const { download: fromCdn } = machine.options.network;
    const download = async (url) =>
      url.startsWith(SITE)
        ? { url, bytes: readFileSync(join(out, url.slice(SITE.length))) }
        : fromCdn(url);
    const packages = gallerySource(gallery(), name, SITE);
    return machine.linkerOf(files, { packages, network: { download, lookUp: download } }).link();
  }
  return { ...result, out, read, paths, link };
}

test("a page has all of Leaflet's markers, though its stylesheet names one", async () => {
  const { out, code } = await exported(
    { 'index.js': `import 'leaflet/dist/leaflet.css';` },
    '--alone',
  );
  const paths = readdirSync(out, { recursive: true }).filter((path) => /marker-/.test(path));
  expect([code, paths.map((path) => path.replace(/.*images./, '')).sort()]).toEqual([
    0,
    ['marker-icon-2x.png', 'marker-icon.png', 'marker-shadow.png'],
  ]);
});

test('a gallery has, and finds again, the files of a package that is too large for jsDelivr', async () => {
  publish('big@1.0.0', { unpackedSize: 151e6, files: { 'a.css': 'b {}' } });
  const files = { 'index.js': `import 'big/a.css';` };
  const { code, link } = await exported(files, '--strict');
  const { remotes } = await link(files);
  expect([code, remotes.map(({ url }) => url.startsWith(SITE))]).toEqual([0, [true]]);
});

test('downloads are tried again, are made a few at once, and show progress', async () => {
  const names = Array.from({ length: 20 }, (_, index) => `part-${index}`);
  for (const name of names) publish(`${name}@1.0.0`);
  const faults = { 'part-1@1.0.0': [503, 503, 429], 'part-2@1.0.0': ['hang up'] };
  setCdn(cdn, 'outage', (url) => faults[url.replace('https://esm.sh/', '')]?.shift());
  setCdn(cdn, 'slowBuild', (path) => path.startsWith('/part-3@'));
  setCdn(cdn, 'latency', 20);
  cdn.mostAtOnce = 0;
  const { code, paths, stderr } = await exported(
    { 'index.js': names.map((name) => `import '${name}';`).join('') },
    '--strict',
  );
  expect([code, paths().filter((path) => path.endsWith('.js')).length]).toEqual([0, 20]);
  expect(stderr).toMatch(/Downloaded \d+ of \d+: /);
  expect(cdn.mostAtOnce).toBeLessThanOrEqual(8);
});

describe('--strict', () => {
  test.each([
    [`import 'no-such-package';`, 'answered 404', []],
    [`import 'https://esm.sh/no-such-package@1';`, 'no-such-package is not included', []],
    [`import './gone.js';`, 'Cannot find', []],
    [`fetch('https://example.test/a.csv');`, 'needs a network', []],
    [`fetch('https://example.test/a.csv');`, 'needs a network', ['--single-file']],
  ])('writes nothing for %s (%s) %s', async (line, message, flags) => {
    const { code, stderr, out } = await exported({ 'index.js': line }, '--strict', ...flags);
    expect([code, existsSync(out), readdirSync(join(out, '..'))]).toEqual([1, false, []]);
    expect(stderr).toMatch(new RegExp(`error: .*${message}[^]*Nothing was written`));
  });

  test('takes a picture for social media for no download', async () => {
    const page = '<meta property="og:image" content="https://example.test/a.png">';
    expect(await exported({ 'index.html': page }, '--strict')).toMatchObject({ code: 0 });
  });
});

describe('what a package names beside itself', () => {
  const files = {
    'dist/index.js': `export const urls = [new URL('./engine.wasm', import.meta.url), new URL('work.js', import.meta.url),
      new URL('./absent.wasm', import.meta.url)];`,
    'dist/engine.wasm': 'the engine',
    'work.js': `import 'helper'; postMessage('the worker');`,
    'dist/engine.umd.js': `fetch(folder + "engine.wasm");`,
    'dist/look.css': `@font-face { src: url(../build/a.woff2) }`,
    'build/a.woff2': 'the font',
  };
  const VIZ = {
    'index.html': `<script src="https://cdn.jsdelivr.net/npm/classic@1/dist/engine.umd.js"></script>
      <script type="module">import { urls } from 'engine'; console.log(urls); import 'engine/dist/look.css';</script>`,
  };
  function publishEngine() {
    publish('helper@1.0.0');
    publish('classic@1.0.0', { files });
    publish('engine@1.0.0', { main: 'dist/index.js', dependencies: { helper: '1' }, files });
  }

  test('is where its code looks for it, under no name that a repository ignores', async () => {
    publishEngine();
    const { code, read, paths } = await exported(VIZ, '--strict');
    const named = (end, pattern) => {
      const from = paths().find((path) => end.test(path));
      return read(posix.join(from, '..', pattern.exec(read(from))[1]));
    };
    expect(code).toBe(0);
    expect(named(/\/engine\.\w{5,7}\.js$/, /URL\("([^"]+\.wasm)"/)).toBe('the engine');
    expect(named(/\/engine\.\w{5,7}\.js$/, /URL\("([^"]+\.js)"/)).toMatch(
      /\.\.\/helper@1\.0\.0\/.*the worker/,
    );
    expect(named(/umd\.js$/, /"(.+)"/)).toBe('the engine');
    expect(named(/\.css$/, /url\("(.+)"/)).toBe('the font');
    expect(paths().filter((path) => /\/(dist|build|lib|node_modules|_.*)\//.test(path))).toEqual(
      [],
    );
  });

  test('is inside a single file', async () => {
    publishEngine();
    const { out } = await exported(VIZ, '--single-file', '--strict');
    expect(readFileSync(out, 'utf8')).toContain(
      `new URL(\\"data:application/wasm;base64,${btoa('the engine')}`,
    );
  });
});

test('an export has the Python packages that a viz imports, with what they need', async () => {
  const build = (name, depends = []) => [
    name,
    { file_name: `${name}-1.whl`, imports: [name], depends },
  ];
  const packages = Object.fromEntries([build('pandas', ['numpy']), build('numpy'), build('scipy')]);
  const core = ['pyodide.mjs', 'pyodide.asm.mjs', 'pyodide.asm.wasm', 'python_stdlib.zip'].map(
    (name) => [name, name],
  );
  publish('pyodide@900.0.0', {
    files: { ...Object.fromEntries(core), 'pyodide-lock.json': JSON.stringify({ packages }) },
  });
  publish('pyodide-builds@900.0.0', {
    files: { 'pandas-1.whl': 'pandas', 'numpy-1.whl': 'numpy', 'scipy-1.whl': 'scipy' },
  });
  const { code, read, paths } = await exported(
    {
      'index.js': `import './a.py';`,
      'a.py': 'import csv, pandas as pd\n# import scipy',
      ...manifest({ pyodide: '^900' }),
    },
    '--strict',
  );
  expect([
    code,
    paths()
      .filter((path) => path.endsWith('.whl'))
      .map(read)
      .sort(),
  ]).toEqual([0, ['numpy', 'pandas']]);
});

describe('the site', () => {
  function publishFamily(version) {
    publish(`color@${version}`);
    publish(`plugin@${version}`, { peerDependencies: { color: '*' } });
    publish(`chart@${version}`, { dependencies: { color: '^1' } });
  }
  const where = ({ remotes }) =>
    remotes.map(({ url }) => /site\.test\/packages\/[^/]+|esm\.sh\/[^?]+/.exec(url)[0]);

  test('runs a viz with the versions of its lockfile, and asks the CDN nothing', async () => {
    publishFamily('1.0.0');
    publishFamily('1.1.0');
    const packages = {
      'node_modules/chart': { version: '1.0.0' },
      'node_modules/color': { version: '1.0.0' },
    };
    const files = {
      'index.js': `import 'chart';`,
      'package-lock.json': JSON.stringify({ packages }),
    };
    const site = await exported(files, '--strict');
    expect(site.paths().filter((path) => path.includes('1.1.0'))).toEqual([]);
    cdn.requests.length = 0;
    expect([where(await site.link(files)), cdn.requests]).toEqual([
      ['site.test/packages/chart@1.0.0'],
      [],
    ]);
  });

  test('serves any request that a copy satisfies, and no other', async () => {
    publishFamily('1.0.0');
    const site = await exported({ 'index.js': `import 'chart'; import 'plugin';` });
    publishFamily('1.1.0');
    const ask = async (code, dependencies = {}) =>
      where(await site.link({ 'index.js': code, ...manifest(dependencies) }));
    expect(
      await ask(`import 'color'; import 'chart'; import 'https://esm.sh/plugin@1';`, {
        chart: '1.x',
      }),
    ).toEqual([
      'site.test/packages/color@1.0.0',
      'site.test/packages/chart@1.0.0',
      'site.test/packages/plugin@1.0.0',
    ]);
    // The copy of the plugin imports the copy of its peer.
    expect(await ask(`import 'color'; import 'plugin';`, { color: '^1.1' })).toEqual([
      'esm.sh/color@1.1.0',
      'esm.sh/plugin@1.0.0',
    ]);
  });

  test("has a linked package, a repository's and JSR's, and never npm's of the same name", async () => {
    publishFamily('1.0.0');
    publish('chart@2.0.0', { github: 'ada/chart' });
    publish('@jsr/std__plugin@3.0.0');
    const files = {
      'index.js': `import 'color'; import 'chart'; import 'plugin';`,
      ...manifest({
        color: 'file:../color',
        chart: 'ada/chart#v2.0.0',
        plugin: 'jsr:@std/plugin@3',
      }),
    };
    const source = folderOf({ ...files, 'node_modules/.keep': '' });
    expect((await exported(source, '--strict')).stderr).toContain('asks for "file:../color"');
    const own = folderOf({
      'package.json': '{ "name": "color", "version": "1.0.0" }',
      'index.js': `console.log('my own');`,
    });
    symlinkSync(own, join(source, 'node_modules/color'));
    const site = await exported(source, '--strict');
    cdn.requests.length = 0;
    const { remotes } = await site.link(files);
    const code = remotes.map(({ url }) => site.read(url.slice(SITE.length)));
    expect([code.map((text) => /my own|\d\.0\.0/.exec(text)[0]), cdn.requests]).toEqual([
      ['my own', '2.0.0', '3.0.0'],
      [],
    ]);
  });
});

import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { lockFiles } from '../../../runtime/link/lock-files.ts';
import { packageSource } from '../../../runtime/packages/sources.ts';
import { pluginsWith } from '../../../runtime/plugins/index.ts';
import { startCdn } from '../../support/cdn.ts';
import { machineFor, manifest, publish as publishOn, setCdn } from '../../support/packages.ts';

let cdn;
beforeAll(async () => void (cdn = await startCdn()));
afterAll(() => cdn.close());

const publish = (id, fields?) => publishOn(cdn, id, fields);
const load = (files, options?) => machineFor(cdn).load(files, options);
const importing = (...names) => ({
  'index.js': names.map((name) => `import '${name}';`).join('\n'),
});
const lockOf = (packages) => ({
  'package-lock.json': JSON.stringify({ lockfileVersion: 3, packages }),
});
const WORKER = `new Worker('./work.js', { type: 'module' });`;

/** `chart` depends on `scale`, and that on `color`. `plugin` has `color` as its peer. */
function publishFamily() {
  publish('color@1.0.0', { exports: './index.js' });
  publish('scale@1.0.0', { dependencies: { color: '^1' } });
  publish('chart@1.0.0', { dependencies: { scale: '^1', color: '^1' } });
  publish('plugin@1.0.0', { peerDependencies: { color: '*' } });
}

describe('one copy', () => {
  test.each([
    ['devDependencies', { react: '^19', 'react-dom': '^19' }],
    ['neither list', undefined],
  ])('of React, with d3 in dependencies and React in %s', async (_, dev) => {
    const { modules } = await load({
      ...importing('d3-array', 'react', 'react-dom/client'),
      ...manifest({ 'd3-array': '^3' }, dev),
    });
    expect(modules.filter((each) => each.startsWith('react@'))).toHaveLength(1);
  });

  test('of a dependency that the viz imports and does not declare, in the version that fits', async () => {
    publishFamily();
    publish('color@2.0.0');
    const { ids } = await load({ ...importing('chart', 'color'), ...manifest({ chart: '^1' }) });
    expect(ids).toEqual(['chart@1.0.0', 'color@1.0.0', 'scale@1.0.0']);
  });

  test.each([
    ['the viz imports two subpaths', ['map/Map.js', 'map/View.js']],
    ['a peer imports another subpath', ['map/Map.js', 'layer']],
  ])('of a class in a package that lists no entries, as OpenLayers, if %s', async (_, names) => {
    const files = {
      'Map.js': `import View from './View.js'; export default (view) => view instanceof View;`,
      'View.js': `export default class { kind = 'a view'; }`,
    };
    publish('map@1.0.0', { sideEffects: ['map.css'], files });
    publish('layer@1.0.0', {
      peerDependencies: { map: '*' },
      files: { 'index.js': `export { default } from 'map/View.js';` },
    });
    const loaded = await load(importing(...names));
    const holders = [...loaded.files.values()].filter(({ content }) => content.includes('a view'));
    expect(holders).toHaveLength(1);
  });

  test('of Vue, which a package imports and lists only for its own development', async () => {
    publish('vue@90.0.0');
    publish('vue@91.0.0');
    publish('ticker@1.0.0', {
      devDependencies: { vue: '3.0.0' },
      files: { 'index.js': `import 'vue';` },
    });
    const { ids } = await load({
      ...importing('vue', 'ticker'),
      ...manifest({ vue: '^90', ticker: '^1' }),
    });
    expect(ids).toEqual(['ticker@1.0.0', 'vue@90.0.0']);
  });

  test('of Leaflet, which a plugin imports and does not list', async () => {
    publish('leaflet@90.0.0');
    publish('leaflet@91.0.0');
    publish('grid4leaflet@1.0.0', { files: { 'index.js': `import 'leaflet';` } });
    const { ids } = await load({
      ...importing('leaflet', 'grid4leaflet'),
      ...manifest({ leaflet: '^90', grid4leaflet: '^1' }),
    });
    expect(ids).toEqual(['grid4leaflet@1.0.0', 'leaflet@90.0.0']);
  });

  test('where jsDelivr is behind esm.sh', async () => {
    publishFamily();
    setCdn(cdn, 'keepsRanges', true);
    await load(importing('color'));
    publish('color@1.1.0');
    expect((await load(importing('plugin', 'color'))).ids).toEqual(['color@1.0.0', 'plugin@1.0.0']);
  });

  test('at one address for the page, a worker and an imported viz', async () => {
    publishFamily();
    publish('color@1.1.0');
    const all = importing('chart', 'scale', 'plugin', 'color')['index.js'];
    const { ids, remotes } = await load(
      {
        'index.js': `${all} import '@a/b'; ${WORKER}`,
        'work.js': all,
        ...manifest({ color: '1.0.0' }),
      },
      { resolveViz: () => ({ 'index.js': all, ...manifest({ color: '1.x', plugin: '1' }) }) },
    );
    expect(ids).toEqual(['chart@1.0.0', 'color@1.0.0', 'plugin@1.0.0', 'scale@1.0.0']);
    expect(new Set(remotes.map(({ url }) => url)).size).toBe(4);
  });

  test('in a worker, where a package reaches a shared one only through another', async () => {
    publishFamily();
    publish('axis@1.0.0', { dependencies: { scale: '^1' } });
    publish('suite@1.0.0', { dependencies: { axis: '^1', color: '^1' } });
    const { ids } = await load({
      'index.js': WORKER,
      'work.js': importing('suite', 'axis', 'color')['index.js'],
    });
    expect(ids).toEqual(['axis@1.0.0', 'color@1.0.0', 'scale@1.0.0', 'suite@1.0.0']);
  });

  test('of a peer that the viz does not import, and two packages would take differently', async () => {
    publishFamily();
    publish('color@2.0.0');
    publish('old-plugin@1.0.0', { peerDependencies: { color: '^1' } });
    const { ids } = await load(importing('plugin', 'old-plugin'));
    expect(ids.filter((id) => id.startsWith('color'))).toEqual(['color@1.0.0']);
  });

  test('on jsDelivr, whose modules import the versions that they were built with', async () => {
    publishFamily();
    publish('color@1.1.0');
    const files = { ...importing('plugin', 'color'), ...manifest({ color: '1.0.0' }) };
    expect((await load(files, { packages: packageSource('jsdelivr') })).ids).toEqual([
      'color@1.0.0',
      'plugin@1.0.0',
    ]);
  });

  test('but a package keeps a version of its own that it needs', async () => {
    publishFamily();
    publish('color@2.0.0');
    const { ids } = await load({ ...importing('scale', 'color'), ...manifest({ color: '^2' }) });
    expect(ids).toEqual(['color@1.0.0', 'color@2.0.0', 'scale@1.0.0']);
  });

  test("react-dom takes React's version", async () => {
    publish('react-dom@18.3.1', { peerDependencies: { react: '^18' } });
    const { ids } = await load({
      ...importing('react', 'react-dom'),
      ...manifest({ react: '^18' }),
    });
    expect(ids).toEqual(['react-dom@18.3.1', 'react@18.3.1']);
  });
});

test("a package's address has its own needs, and none of the viz's other dependencies", async () => {
  publishFamily();
  publish('other@1.0.0');
  const alone = await load(importing('plugin', 'color'));
  const among = await load({
    ...importing('plugin', 'color', 'other'),
    ...manifest({ other: '1', plugin: '^1' }),
  });
  const addresses = {
    color: 'https://esm.sh/color@1.0.0',
    plugin: 'https://esm.sh/plugin@1.0.0?external=color',
  };
  expect([alone, among].map(({ plan }) => plan.importMap.imports)).toMatchObject([
    addresses,
    addresses,
  ]);
});

test('Svelte has one version for its compiler and for an entry that is first imported after a release', async () => {
  const svelte = (version) =>
    publish(`svelte@${version}`, {
      files: {
        'transition.js': '',
        'compiler/index.js': `(function (e) { e.VERSION = '${version}'; e.compile = () => ({ js: { code: "import 'svelte';", map: { mappings: '' } }, css: null, warnings: [] }); })(exports);`,
      },
    });
  const machine = machineFor(cdn);
  const files = {
    ...importing('./App.svelte'),
    'App.svelte': '<p></p>',
    ...manifest({ svelte: '^5' }),
  };
  svelte('5.900.0');
  await machine.load(files);
  svelte('5.901.0');
  cdn.requests.length = 0;
  const { diagnostics } = await machine.load({
    ...files,
    ...importing('./App.svelte', 'svelte/transition'),
  });
  expect(diagnostics).toEqual([]);
  expect(cdn.requests.join()).toMatch(/compiler.*transition/);
  expect(cdn.requests.filter((url) => !url.includes('svelte@5.900.0'))).toEqual([]);
});

/** Links a viz, with no question answered until `count` have been put, and gives them all. */
async function askedTogether(machine, files, count) {
  const network = machine.options.network;
  const asked = [];
  let answer;
  const together = new Promise((resolve) => (answer = resolve));
  const lookUp = (url) => {
    if (asked.push(url) === count) answer();
    return together.then(() => network.lookUp(url));
  };
  await machine.linkerOf(files, { network: { ...network, lookUp } }).link();
  return asked;
}

describe('round trips', () => {
  test('all packages are asked about at once, and never again', async () => {
    publishFamily();
    const machine = machineFor(cdn);
    const files = {
      'index.js': `import 'chart'; import 'scale'; import './more.js';`,
      'more.js': `import 'plugin'; import 'color';`,
      ...manifest({ chart: '^1' }, { plugin: '^1', vite: '*' }),
    };
    expect(await askedTogether(machine, files, 4)).toHaveLength(4);
    expect(await askedTogether(machine, files, 1)).toEqual([]);
  });

  test('a file is compiled once, and an edit asks nothing, even about a dependency that failed', async () => {
    publishFamily();
    const loads = [];
    const loaders = [
      { extensions: ['.js'], load: ({ text }) => (loads.push(text), { code: text }) },
    ];
    const linker = machineFor(cdn).linkerOf(
      { ...importing('color'), ...manifest({ private: '1' }) },
      { plugins: pluginsWith(loaders) },
    );
    expect((await linker.link()).diagnostics).toEqual([]);
    cdn.requests.length = 0;
    linker.apply(
      new Map([
        ['index.js', `import 'color'; import './b.js';`],
        ['b.js', `import 'color';`],
      ]),
    );
    expect((await linker.link()).diagnostics).toEqual([]);
    expect([loads.length, cdn.requests]).toEqual([3, []]);
  });
});

describe('a package that was named', () => {
  test.each([
    ['github:ada/color#v3.0.0', 'gh/ada/color@3.0.0'],
    ['ada/color', 'gh/ada/color@3.0.0'],
    ['git+ssh://git@github.com/ada/color.git', 'gh/ada/color@3.0.0'],
    ['jsr:@std/color@^4', '@jsr/std__color@4.0.0'],
    ['npm:paint@5', 'paint@5.0.0'],
  ])('as %s is the one that loads, for its dependents too', async (version, id) => {
    publishFamily();
    publish('color@3.0.0', { github: 'ada/color' });
    publish('@jsr/std__color@4.0.0');
    publish('paint@5.0.0');
    const { ids } = await load({
      ...importing('color', 'plugin'),
      ...manifest({ color: version }),
    });
    expect(ids).toEqual([id, 'plugin@1.0.0'].sort());
  });

  test("by a range of a repository's tags needs the lockfile, and says so", async () => {
    publish('color@3.0.0', { github: 'ada/color' });
    const dependencies = { color: 'github:ada/color#semver:^3' };
    const files = { ...importing('color'), ...manifest(dependencies) };
    expect((await load(files)).diagnostics).toMatchObject([
      { code: 'package-failed', message: expect.stringMatching(/Name a tag or a commit/) },
    ]);
    const color = { version: '3.0.0', resolved: 'git+ssh://git@github.com/ada/color.git#3.0.0' };
    const packages = { '': { dependencies }, 'node_modules/color': color };
    const locked = await load({ ...files, 'package-lock.json': JSON.stringify({ packages }) });
    expect(locked.ids).toEqual(['gh/ada/color@3.0.0']);
  });

  test.each([
    ['file:../color', 'esm.sh'],
    ['workspace:*', 'esm.sh'],
    ['gitlab:ada/color', 'esm.sh'],
    ['https://example.test/color.tgz', 'esm.sh'],
    ['github:ada/color', 'jsdelivr'],
  ])('as %s is an error on %s', async (version, source) => {
    publishFamily();
    const files = { ...importing('color'), ...manifest({ color: version }) };
    const { diagnostics, urls } = await load(files, { packages: packageSource(source) });
    expect(diagnostics).toMatchObject([
      { code: 'package-failed', file: 'index.js', message: expect.stringContaining(version) },
    ]);
    expect(urls).toEqual([]);
  });

  test('and cannot be had gives one diagnostic, and is asked for again by the next link', async () => {
    const linker = machineFor(cdn).linkerOf({
      ...importing('./b.js', 'late'),
      'b.js': `import 'late';`,
    });
    expect((await linker.link()).diagnostics).toMatchObject([
      {
        code: 'package-failed',
        line: 2,
        message: expect.stringMatching(
          /"late" from https:\S+late@latest.*answered 404\. Check the name/,
        ),
      },
    ]);
    publish('late@1.0.0');
    expect((await linker.link()).diagnostics).toEqual([]);
  });

  test('and does not exist leaves the others their versions, on a site that passes on every address', async () => {
    publish('color@1.0.0');
    const locate = (url) => url.replace(/#here$|$/, '#here');
    const { diagnostics, packages } = await machineFor(cdn)
      .linkerOf(importing('color', 'gone'), { packages: { ...packageSource(), locate } })
      .link();
    expect(diagnostics).toMatchObject([{ code: 'package-failed', line: 2 }]);
    expect(packages).toMatchObject([{ name: 'color', version: '1.0.0' }]);
  });

  test('comes from esm.sh alone while jsDelivr is down', async () => {
    publishFamily();
    setCdn(cdn, 'outage', (url) => url.includes('jsdelivr') && 503);
    expect((await load(importing('color'))).plan.importMap.imports.color).toBe(
      'https://esm.sh/color@1.0.0',
    );
  });
});

describe('a package that is too large for jsDelivr', () => {
  const files = { 'index.js': `import 'big'; import 'big/a.css'; import 'big/a.wasm?url';` };
  const publishBig = () =>
    publish('big@1.0.0', { unpackedSize: 151e6, files: { 'a.css': 'b {}', 'a.wasm': '' } });

  test('has its files from esm.sh, also after an update has locked it', async () => {
    publishBig();
    const machine = machineFor(cdn);
    await machine.linkerOf(files, { versions: 'newest' }).link();
    for (const more of [manifest({ big: '1.0.0' }), {}]) {
      const { diagnostics, failures, urls } = await machine.load({ ...files, ...more });
      expect([diagnostics, failures]).toEqual([[], []]);
      expect(urls.filter((url) => url.includes('/a.'))).toEqual([
        'https://esm.sh/big@1.0.0/a.css?raw',
        'https://esm.sh/big@1.0.0/a.wasm?raw',
      ]);
    }
  });

  test('is said to be so, where jsDelivr is the only source', async () => {
    publishBig();
    const { diagnostics } = await load(files, { packages: packageSource('jsdelivr') });
    expect(diagnostics[0].message).toContain('jsDelivr refuses a package over 150 MB');
  });
});

test("a source of the user's own is asked as package.json has it, and for nothing else", async () => {
  const packages = {
    module: ({ name, version, path, external }) =>
      `https://own.test/${name}@${version}${path}?${external}`,
    file: () => expect.unreachable(),
  };
  const files = { ...importing('a', 'c/d'), ...manifest({ a: '^1', b: '2' }) };
  const { remotes } = await machineFor(cdn).linkerOf(files, { packages }).link();
  expect(remotes.map(({ url }) => url)).toEqual([
    'https://own.test/a@^1?b',
    'https://own.test/c@latest/d?a,b',
  ]);
});

describe.each([
  [
    'yarn.lock',
    'Yarn 1',
    `# yarn lockfile v1\r\n\r\n"@my/axis@^1.0.0", "@my/axis@^1":\r\n  version "1.0.0"\r\n\r\ncolor@1.1.0:\r\n  version "1.1.0"\r\n\r\ncolor@^1:\r\n  version "1.0.0"\r\n`,
  ],
  [
    'yarn.lock',
    'Yarn 4',
    `__metadata:\n  version: 8\n\n"@my/axis@npm:^1.0.0, @my/axis@npm:^1":\n  version: 1.0.0\n\n"color@npm:^1":\n  version: 1.0.0\n`,
  ],
  [
    'pnpm-lock.yaml',
    'pnpm 9',
    `importers:\n\n  .:\n    dependencies:\n      '@my/axis':\n        specifier: ^1\n        version: 1.0.0(color@1.1.0)\n      color:\n        specifier: ^1\n        version: 1.0.0\n`,
  ],
  [
    'pnpm-lock.yaml',
    'pnpm 7',
    `specifiers:\n  '@my/axis': ^1\n  color: ^1\n\ndependencies:\n  '@my/axis': 1.0.0_color@1.1.0\n  color: 1.0.0\n\npackages:\n\n  /other/1.0.0:\n    dependencies:\n      color: 1.1.0\n`,
  ],
  [
    'bun.lock',
    'Bun',
    `{\n  "packages": {\n    "@my/axis": ["@my/axis@1.0.0", "", {}, ""],\n\n    "color": ["color@1.0.0", "", {}, ""],\n\n    "other/color": ["color@1.1.0", "", {}, ""],\n  }\n}`,
  ],
])('%s of %s', (path, _, text) => {
  test('holds the versions, until package.json or an update asks for others', async () => {
    for (const id of [
      '@my/axis@1.0.0',
      '@my/axis@1.1.0',
      'color@1.0.0',
      'color@1.1.0',
      'color@2.0.0',
    ])
      publish(id);
    const files = (color) => ({
      ...importing('@my/axis', 'color'),
      ...manifest({ '@my/axis': '^1', color }),
      [path]: text,
    });
    const versions = ({ packages }) => packages.map(({ version }) => version);
    const linker = machineFor(cdn).linkerOf(files('^1'));
    expect(versions(await linker.link())).toEqual(['1.0.0', '1.0.0']);
    linker.apply(new Map([[path, undefined]]));
    expect(versions(await linker.link())).toEqual(['1.1.0', '1.1.0']);
    expect(versions(await load(files('^2')))).toEqual(['1.0.0', '2.0.0']);
    const updated = await lockFiles(files('^1'), machineFor(cdn).options, true);
    expect(versions(await load({ ...files('^1'), 'package-lock.json': updated.lockfile }))).toEqual(
      ['1.1.0', '1.1.0'],
    );
  });
});

describe('package-lock.json', () => {
  const FILES = { ...importing('chart'), ...manifest({ chart: '^1' }) };
  const OLD = ['chart@1.0.0', 'color@1.0.0', 'scale@1.0.0'];
  const lock = (files, update = false, more = {}) =>
    lockFiles(files, { ...machineFor(cdn).options, ...more }, update);
  const locked = async (files, update?) => ({
    ...files,
    'package-lock.json': (await lock(files, update)).lockfile,
  });

  function moveOn() {
    publish('color@1.1.0');
    publish('chart@1.1.0', { dependencies: { scale: '^1', color: '^1' } });
  }

  test('holds every version on another machine, and changes no address until the CDN moves on', async () => {
    publishFamily();
    const files = await locked(FILES);
    const { plan, packages } = await load(files);
    expect(plan.importMap.imports.chart).toBe('https://esm.sh/chart@1.0.0');
    expect(packages).toEqual([{ name: 'chart', version: '1.0.0', wanted: '^1', isLocked: true }]);
    moveOn();
    expect((await load(files)).ids).toEqual(OLD);
    expect((await lock(files)).lockfile).toBeUndefined();
    expect((await load(await locked(files, true))).ids).toEqual([
      'chart@1.1.0',
      'color@1.1.0',
      'scale@1.0.0',
    ]);
  });

  test('is checked against the CDN in the same round trip as the rest', async () => {
    publishFamily();
    const files = await locked(FILES);
    expect(await askedTogether(machineFor(cdn), files, 3)).toHaveLength(3);
  });

  test('of version 1 is read too', async () => {
    publishFamily();
    moveOn();
    const dependencies = {
      chart: { version: '1.0.0' },
      scale: { version: '1.0.0', requires: { color: '^1' } },
      color: { version: '1.0.0' },
    };
    expect(
      (await load({ ...FILES, 'package-lock.json': JSON.stringify({ dependencies }) })).ids,
    ).toEqual(OLD);
  });

  test('does not overrule package.json, or put another package in the place of one', async () => {
    publishFamily();
    publish('color@2.0.0');
    const entries = {
      'node_modules/color': { version: '1.0.0' },
      'node_modules/plugin': { name: 'scale', version: '1.0.0' },
    };
    const { ids } = await load({
      ...importing('color', 'plugin'),
      ...manifest({ color: '^2' }),
      ...lockOf(entries),
    });
    expect(ids).toEqual(['color@2.0.0', 'plugin@1.0.0']);
  });

  test("keeps npm's own entries, nests what clashes, and drops what is no longer used", async () => {
    publishFamily();
    publish('color@2.0.0');
    const vite = { version: '8.0.0', integrity: 'sha512-x', dev: true };
    const before = lockOf({ 'node_modules/vite': vite, 'node_modules/gone': { version: '1.0.0' } });
    const { lockfile } = await lock({
      ...importing('scale', 'color'),
      ...manifest({ color: '^2' }),
      ...before,
    });
    expect(JSON.parse(lockfile).packages).toEqual({
      '': { dependencies: { color: '^2' } },
      'node_modules/color': { version: '2.0.0' },
      'node_modules/scale': { version: '1.0.0', dependencies: { color: '^1' } },
      'node_modules/scale/node_modules/color': { version: '1.0.0' },
      'node_modules/vite': vite,
    });
  });

  test("holds an imported viz's own version, and a repository's", async () => {
    publishFamily();
    publish('color@2.0.0');
    publish('fork@1.0.0', { github: 'ada/fork' });
    const resolveViz = () => ({ ...importing('color'), ...manifest({ color: '^1' }) });
    const files = {
      ...importing('@a/b', 'color', 'fork'),
      ...manifest({ color: '^2', fork: 'ada/fork' }),
    };
    const { lockfile } = await lock(files, false, { resolveViz });
    moveOn();
    publish('fork@1.1.0', { github: 'ada/fork' });
    const { ids } = await load({ ...files, 'package-lock.json': lockfile }, { resolveViz });
    expect(ids).toEqual(['color@1.0.0', 'color@2.0.0', 'gh/ada/fork@1.0.0']);
  });

  test('that is broken gets a warning, and is not written over', async () => {
    publishFamily();
    const files = { ...FILES, 'package-lock.json': '{\n<<<<<<< HEAD' };
    expect((await load(files)).diagnostics).toMatchObject([
      { code: 'bad-package-lock', severity: 'warning', file: 'package-lock.json', line: 2 },
    ]);
    expect((await lock(files)).lockfile).toBeUndefined();
  });
});

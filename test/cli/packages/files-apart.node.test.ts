import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { builtModule } from '../../../cli/packages/build.ts';
import { lex } from '../../../cli/packages/imports.ts';
import { installedNear } from '../../../cli/packages/installed.ts';
import { folderOf } from '../../support/folder.ts';

function install(files, fields = {}) {
  const all = {
    'package.json': JSON.stringify({ name: 'it', version: '1.0.0', ...fields }),
    ...files,
  };
  const folder = folderOf(
    Object.fromEntries(
      Object.entries(all).map(([path, text]) => [`node_modules/it/${path}`, text]),
    ),
  );
  return installedNear(folder).find('it', '*');
}

async function importsOf(owner, file) {
  const { imports } = await lex(await builtModule(owner, `${file}.mjs`));
  return [
    ...new Set(imports.map((each) => posix.join(posix.dirname(file), each.specifier))),
  ].sort();
}

function iconSet(size) {
  const names = Array.from({ length: size }, (_, index) => `I${index}`);
  return {
    'index.js': `export * from './context.js';
      ${names.map((name) => `export { default as ${name} } from './icons/${name}';`).join('\n')}`,
    'context.js': 'export const context = {};',
    'make.js': 'export default (name) => name;',
    ...Object.fromEntries(
      names.map((name) => [
        `icons/${name}.js`,
        `import make from '../make.js'; export default make('${name}');`,
      ]),
    ),
  };
}

test('the index of a large set holds its members, and shares what they import', async () => {
  const owner = install(iconSet(500), { sideEffects: false });
  expect(await importsOf(owner, 'index.js')).toEqual(['context.js.mjs', 'make.js.mjs']);
  expect(await builtModule(owner, 'index.js.mjs')).toContain('"I499"');
  expect(await importsOf(owner, 'icons/I7.js')).toEqual(['make.js.mjs']);
});

test.each([
  ['a small set', 20, { sideEffects: false }],
  ['a set that may have effects', 500, {}],
])('the members of %s stay modules of their own', async (_, size, fields) => {
  expect(await importsOf(install(iconSet(size), fields), 'index.js')).toHaveLength(size + 1);
});

test("a package can require what it does not declare, if that is the project's own", async () => {
  const folder = folderOf({
    'package.json': '{ "dependencies": { "map": "1" } }',
    'node_modules/it/package.json': '{ "name": "it", "version": "1.0.0" }',
    'node_modules/it/index.js': `require('map'); exports.inNode = () => require('canvas');`,
  });
  expect(await importsOf(installedNear(folder).find('it', '*'), 'index.js')).toEqual(['map']);
});

test('an import finds its file with no ending, as a folder, and through "browser"', async () => {
  const files = {
    'index.js': `import './a'; import './b'; import './c.js'; import './d.min';`,
    ...Object.fromEntries(
      ['a.js', 'a/index.js', 'b/index.js', 'c.js', 'web.js', 'd.min.js'].map((path) => [
        path,
        'export {};',
      ]),
    ),
  };
  const usual = ['a.js.mjs', 'b/index.js.mjs', 'd.min.js.mjs'];
  expect(await importsOf(install(files), 'index.js')).toEqual([...usual, 'c.js.mjs'].sort());
  const mapped = install(files, { browser: { './c.js': './web.js' } });
  expect(await importsOf(mapped, 'index.js')).toEqual([...usual, 'web.js.mjs']);
});

test('a file that cannot be built fails alone', async () => {
  const owner = install({
    'index.js': `import './good.js'; import './bad.js';`,
    'good.js': `import './lib/deep.js';`,
    'bad.js': `import './gone.js';`,
    'lib/deep.js': `import '../good.js';`,
  });
  expect(await importsOf(owner, 'index.js')).toEqual(['bad.js.mjs', 'good.js.mjs']);
  expect(await importsOf(owner, 'good.js')).toEqual(['lib/deep.js.mjs']);
  expect(await importsOf(owner, 'lib/deep.js')).toEqual(['good.js.mjs']);
  await expect(builtModule(owner, 'bad.js.mjs')).rejects.toThrow('gone.js');
});

test.each([
  [
    'a UMD bundle returns',
    `(function (global, factory) { module.exports = factory(); }(this, function () {
      var Immutable = { Map: Map, Set: Set };
      return Immutable;
    }));`,
  ],
  [
    'is exported by its name',
    'var X = { Map: Map, // Legacy\n Set: Set }, Y = X; module.exports = Y.default || Y;',
  ],
])('the keys of an object that %s can be imported by name', async (_, code) => {
  const built = await builtModule(install({ 'index.js': code }), 'index.js.mjs');
  expect({ ...(await import(`data:text/javascript,${encodeURIComponent(built)}`)) }).toMatchObject({
    Map,
    Set,
  });
});

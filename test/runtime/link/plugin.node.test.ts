import { expect, test } from 'vitest';
import { FileSet } from '../../../runtime/base/file-set.ts';
import { Linker } from '../../../runtime/link/linker.ts';
import { compileHere } from '../../../runtime/plugins/compile.ts';
import { plugins, pluginsWith } from '../../../runtime/plugins/index.ts';

/** A file type of which no other code knows: a word on each line. */
const words = {
  name: 'words',
  extensions: ['.words'],
  queries: /^count$/,
  entries: { names: ['index.words'] },
  load: ({ text }) => ({ code: `export default ${JSON.stringify(text.split('\n'))};` }),
  loadAs: (query, { text }) =>
    query === 'count' ? { code: `export default ${text.split('\n').length};` } : undefined,
};

/** Gives a function that edits the viz, and links it. */
function vizOf(files, list = [words, ...plugins]) {
  const linker = new Linker({ plugins: list, compile: compileHere(undefined), isServed: true });
  linker.apply(new FileSet(files).contents);
  return async (changes = {}) => {
    linker.apply(new Map(Object.entries(changes)));
    const { modules, diagnostics, plan } = await linker.link();
    expect(diagnostics).toEqual([]);
    const code = Object.fromEntries(Array.from(modules, ([id, module]) => [id, module.code]));
    return { code, plan };
  };
}

test('one plugin in the list adds a file type, with its query, which follows edits', async () => {
  const files = {
    'index.js': `import all from './a.words'; import count from './a.words?count';
      export const more = (name) => import(\`./more/\${name}\`);`,
    'a.words': 'one\ntwo',
    'more/b.words': 'three',
  };
  const link = vizOf(files);
  expect((await link()).code).toMatchObject({
    'a.words': 'export default ["one","two"];',
    'a.words?count': 'export default 2;',
    'more/b.words': 'export default ["three"];',
  });
  expect((await link({ 'a.words': 'one' })).code).toMatchObject({
    'a.words': 'export default ["one"];',
    'a.words?count': 'export default 1;',
  });

  const { code } = await vizOf(files, plugins)();
  expect(Object.keys(code)).toEqual(['index.js', 'a.words']);
  expect(code['a.words']).toMatch(/^export default ".*\/a\.words\?/);
});

test("a plugin's entry starts a viz, if no earlier plugin has one", async () => {
  const link = vizOf({ 'index.words': 'one' }, [...plugins, words]);
  expect((await link()).plan.entries).toEqual(['index.words']);
  expect((await link({ 'index.js': '' })).plan.entries).toEqual(['index.js']);
});

test('a plugin applies once the viz has its file, to modules that were linked before too', async () => {
  const strict = {
    name: 'strict',
    when: /^strict\.txt$/,
    transform: (loaded) => ({ ...loaded, code: `${loaded.code}// strict` }),
  };
  const link = vizOf({ 'index.js': '1;' }, [strict, ...plugins]);
  expect((await link()).code).toEqual({ 'index.js': '1;' });
  expect((await link({ 'strict.txt': '' })).code).toEqual({ 'index.js': '1;// strict' });
});

test("a user's loader wins an ending of equal length, and gets no file that has a query", async () => {
  const loader = {
    extensions: ['.css', '.scss'],
    load: ({ path }) => ({ code: `export default 'own ${path}';` }),
  };
  const names = ['a.css', 'a.css?raw', 'b.module.css', 'c.module.scss'];
  const files = {
    'index.js': names.map((name, at) => `import _${at} from './${name}';`).join(''),
    'a.css': 'p {}',
    'b.module.css': '.bar {}',
    'c.module.scss': '',
  };
  expect((await vizOf(files, pluginsWith([loader]))()).code).toMatchObject({
    'a.css': `export default 'own a.css';`,
    'a.css?raw': 'export default "p {}";',
    'b.module.css': expect.stringContaining('as bar'),
    'c.module.scss': `export default 'own c.module.scss';`,
  });
});

test('an alias that starts with two slashes leads to a file, and not to a host', async () => {
  const link = vizOf({
    'vite.config.js': `export default { resolve: { alias: { '~': __dirname + '/lib' } } }`,
    'index.js': `import '~/a.js';`,
    'lib/a.js': '',
  });
  expect(Object.keys((await link()).code)).toEqual(['index.js', 'lib/a.js']);
});

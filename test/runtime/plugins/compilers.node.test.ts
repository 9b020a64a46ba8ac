import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { decode } from '@jridgewell/sourcemap-codec';
import { describe, expect, test } from 'vitest';
import { compilerAt } from '../../../host/live/compiler/compile-queue.ts';
import { positionAt } from '../../../runtime/base/diagnostic.ts';
import { pluginFor } from '../../../runtime/link/load.ts';
import { Job } from '../../../runtime/link/plugin.ts';
import { VizFiles } from '../../../runtime/link/viz-files.ts';
import { compileHere } from '../../../runtime/plugins/compile.ts';
import { plugins } from '../../../runtime/plugins/index.ts';
import { compileSealed } from '../../support/sealed.ts';
import { root } from '../../support/site.ts';

const fromDisk = compileHere(compileSealed((path) => readFile(join(root, path), 'utf8')));

function load(
  path,
  text,
  { files = {}, globals = [], svelte, compile = fromDisk, asked = [] } = {},
) {
  const viz = new VizFiles();
  for (const [name, content] of Object.entries(files)) viz.served.set(name, content);
  const addresses = {
    versionOf: (_, name) => (name === 'svelte' ? svelte : undefined),
    exactVersion: async () => undefined,
    find({ path: file }) {
      asked.push(file);
      return {
        url:
          (file === '/compiler.cjs' ? 'test/node_modules/svelte4' : 'node_modules/svelte') + file,
      };
    },
  };
  const page = { importMap: { imports: {} }, scripts: globals.map((name) => ({ name })) };
  const env = {
    root: viz,
    addresses,
    page,
    compile,
    embedded: new Map(),
    pluginsOf: () => plugins,
  };
  const job = new Job(env, viz);
  return pluginFor(job, path).load({ path, text }, job);
}

async function evaluate(loading) {
  const { code } = await loading;
  return import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`);
}

/** Where the map says that the first `word` of the code came from. */
function origin({ code, map }, word) {
  const { line, column } = positionAt(code, code.indexOf(word));
  const segment = decode(map.mappings)[line - 1].findLast(([start]) => start < column);
  return { line: segment[2] + 1, column: segment[3] + 1 };
}

test('plain JavaScript comes back as it is, and at once', async () => {
  expect(load('a.js', 'const a = 1 < 2;')).toEqual({ code: 'const a = 1 < 2;' });
  const text = 'document.body.innerHTML = `<p>${1 < 2}</p>`;';
  expect(await load('a.js', text)).toEqual({ code: text });
});

describe('TypeScript', () => {
  test('runs, with enums and casts, and without the imports of types', async () => {
    const text = `import { T } from './none'; enum E { A, B }\nexport const b = <number>E.B satisfies T;`;
    expect((await evaluate(load('a.ts', text))).b).toBe(1);
  });

  test('keeps lines, and maps columns', async () => {
    const text = 'interface A {\n  a: 1\n}\nconst a: Record<string, A> = boom();';
    const loaded = await load('a.ts', text);
    expect(loaded.code.split('\n')[3]).toContain('boom');
    expect(origin(loaded, 'boom')).toEqual({ line: 4, column: 30 });
  });

  test('a syntax error has its position', async () => {
    expect((await load('a.ts', 'let a: number = 1;\nlet b: string = ;')).diagnostics).toMatchObject(
      [{ code: 'syntax-error', message: 'Unexpected token', line: 2, column: 17 }],
    );
  });

  test.each(['', '\n', '// nothing', 'type A = 1'])('%j is an empty module', async (text) => {
    expect(Object.keys(await evaluate(load('a.ts', text)))).toEqual([]);
  });

  test('compiles in Node, where the page would use a worker', async () => {
    const compile = compilerAt(() => new URL('http://localhost/'));
    expect((await evaluate(load('a.ts', 'export const a: 1 = 1', { compile }))).a).toBe(1);
  });
});

describe('JSX', () => {
  const config = (options) =>
    `{ // a comment\n"include": ["src/**/*"], "compilerOptions": { ${options}, }, }`;
  test.each([
    ['automatic by default', '', {}, '"react/jsx-runtime"'],
    ['classic for a global React', '', { globals: ['react'] }, 'React.createElement('],
    ['by @jsx', '/** @jsx h */', {}, ' h('],
    ['by @jsxRuntime', '// @jsxRuntime classic', {}, 'React.createElement('],
    ['by @jsxImportSource', '/* @jsxImportSource preact*/', { globals: ['react'] }, '"preact/jsx-'],
    ['not by a pragma in a string', 'const s = "/** @jsx h */";', {}, '"react/jsx-runtime"'],
    [
      'by tsconfig.json',
      '',
      { files: { 'tsconfig.json': config('"jsxImportSource": "preact"') } },
      '"preact/jsx-runtime"',
    ],
    [
      'by the last config that is extended',
      '',
      {
        files: {
          'tsconfig.json': '{ "extends": ["./old.json", "./config/app"] }',
          'old.json': config('"jsxFactory": "old"'),
          'config/app.json': '{ "extends": ["./base.json", "../tsconfig.json"] }',
          'config/base.json': config('"jsxFactory": "m"'),
        },
      },
      ' m(',
    ],
    ['by jsconfig.json', '', { files: { 'jsconfig.json': config('"jsxFactory": "m"') } }, ' m('],
  ])('%s', async (_, top, options, expected) => {
    expect((await load('a.js', `${top}\nexport const a = <b />;`, options)).code).toContain(
      expected,
    );
  });

  test('maps a name in braces to the name', async () => {
    expect(origin(await load('a.jsx', '<p>{boom()}</p>'), 'boom')).toEqual({ line: 1, column: 5 });
  });

  test('a tag that is left open is an error', async () => {
    const { diagnostics } = await load('a.jsx', 'const a = 1;\nconst b = <p><b></p>;');
    expect(diagnostics).toMatchObject([{ code: 'syntax-error', line: 2 }]);
  });
});

describe.each(['^5.0.0', '^4.2.0'])('Svelte %s', (svelte) => {
  const component = (script, markup = '') =>
    `<!-- a -->\n<script lang="ts">\n${script}\n</script>\n${markup}\n<style>p { color: red }</style>`;

  test('gives code, scoped CSS, and a map into the source with its types', async () => {
    const text = component('let a: Array<number> = boom();', '<p>{a}</p>');
    const loaded = await load('A.svelte', text, { svelte });
    expect(loaded.css).toMatch(/p\.svelte-\w+/);
    expect(loaded.map.sourcesContent).toEqual([text]);
    expect(origin(loaded, 'boom')).toEqual({ line: 3, column: 24 });
  });

  test.each([
    ['script', component('let a: number = ;'), { line: 3, column: 17 }],
    ['markup', component('let a: number = 1;', '<p></div>'), { line: 5, column: 4 }],
  ])('an error in the %s has its position', async (_, text, place) => {
    const { diagnostics } = await load('A.svelte', text, { svelte });
    expect(diagnostics).toMatchObject([{ code: 'syntax-error', ...place }]);
  });
});

describe('Svelte', () => {
  test('a .svelte.ts module has runes, and its errors allow for its types', async () => {
    const good = await load('a.svelte.ts', 'export const a: { n: number } = $state({ n: 1 });');
    expect(good.code).toContain('$.proxy(');
    const { diagnostics } = await load('a.svelte.ts', 'const a: number[] = [$state(1)];');
    expect(diagnostics).toMatchObject([{ line: 1, column: 22, endColumn: 31 }]);
  });

  test.each([
    ['4', '/compiler.cjs'],
    ['~4.2.1', '/compiler.cjs'],
    ['>=4 <5', '/compiler.cjs'],
    ['>= 4.0.0', '/compiler/index.js'],
    ['^4 || ^5', '/compiler/index.js'],
    ['5.0.0-next.4', '/compiler/index.js'],
    ['next', '/compiler/index.js'],
  ])('the range %s means %s', async (svelte, file) => {
    const asked = [];
    await load('A.svelte', '<p />', { svelte, asked, compile: async () => ({ code: '' }) });
    expect(asked).toEqual([file]);
  });

  test.each(['npm:other@1', 'https://example.com/x', 'user/repo', '5/../../other'])(
    'a viz cannot choose the compiler by asking for %s',
    async (svelte) => {
      const asked = [];
      const { diagnostics } = await load('A.svelte', '<p />', { svelte, asked });
      expect(diagnostics).toMatchObject([{ code: 'bad-svelte-version', severity: 'error' }]);
      expect(asked).toEqual([]);
    },
  );
});

describe('data', () => {
  test.each(['a.json', 'a.geojson', 'a.topojson'])(
    '%s is its value, and its keys',
    async (path) => {
      const text = '{"class": [1], "a-b": 2, "__proto__": 3, "default": 4}';
      const module = await evaluate(load(path, text));
      expect(Object.entries(module.default)).toEqual(Object.entries(JSON.parse(text)));
      expect(module.class).toBe(module.default.class);
      expect((await load(path, text)).data).toBe(true);
    },
  );

  test('YAML keeps what JSON would lose, and retypes no word', async () => {
    const text = 'base: &b { max: .inf }\nown: { <<: *b, country: NO }\n__proto__: 1';
    const { default: value, own } = await evaluate(load('a.yaml', text));
    expect(own).toEqual({ max: Infinity, country: 'NO' });
    expect(Object.keys(value)).toEqual(['base', 'own', '__proto__']);
  });

  test('several YAML documents are an array', async () => {
    expect((await evaluate(load('a.yml', 'a: 1\n---\n- 2'))).default).toEqual([{ a: 1 }, [2]]);
  });

  test.each([
    ['a: 1\na: 2', { line: 2, column: 1 }],
    ['a: &a [*a]', { message: expect.stringContaining('alias') }],
  ])('the YAML %j is an error', async (text, expected) => {
    const { diagnostics } = await load('a.yaml', text);
    expect(diagnostics).toMatchObject([{ code: 'bad-yaml', severity: 'error', ...expected }]);
  });
});

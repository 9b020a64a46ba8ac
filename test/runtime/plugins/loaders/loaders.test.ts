import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { root } from '../../../support/site.ts';
import { drive, useStage } from '../../../support/stage.ts';

const stage = useStage({ sharesPage: true });

const bytes = (text, encoding) => new Uint8Array(Buffer.from(text, encoding));
const manifest = (dependencies) => JSON.stringify({ dependencies });
const STARTED = { status: 'started', diagnostics: [] };
const SWAPPED = { status: 'swapped', diagnostics: [] };

/** An entry that imports each file, and exports them all and a way to fetch one. */
const importing = (paths) => `
  ${paths.map((path, index) => `import file${index} from ${JSON.stringify(`./${path}`)};`).join('')}
  export const imported = () => [${paths.map((_, index) => `file${index}`)}];
  export const main = () => {};
  export const columns = () => file0.columns;
  export const fetched = async (path) => (await fetch(path)).text();`;

describe.each(['served', 'inline'])('%s', (mode) => {
  test('text in any encoding is the same as clean UTF-8, imported or fetched', async () => {
    const clean = 'city,price\nZürich,5 €\n';
    const files = {
      'bom.csv': bytes(`\uFEFF${clean}`, 'utf8'),
      'utf16le.csv': bytes(`\uFEFF${clean}`, 'utf16le'),
      'utf16be.csv': new Uint8Array(Buffer.from(`\uFEFF${clean}`, 'utf16le').swap16()),
      'windows.csv': bytes(clean.replace('€', '\x80'), 'latin1'),
      'crlf.csv': bytes(clean.replaceAll('\n', '\r\n'), 'utf8'),
      'CR.CSV': clean.replaceAll('\n', '\r'),
    };
    const paths = Object.keys(files);
    const viz = await stage.open({ mode });
    expect(await viz.run({ ...files, 'index.js': importing(paths) })).toMatchObject({
      status: 'started',
      diagnostics: [{ code: 'guessed-encoding', file: 'windows.csv' }],
    });
    expect(await viz.call('imported')).toEqual(paths.map(() => [{ city: 'Zürich', price: '5 €' }]));
    for (const path of paths) expect(await viz.call('fetched', path)).toBe(clean);
  });

  test('markup, backticks and ${ stay text in every type of file', async () => {
    const text = '</script><!-- `a` ${b} $& \\n \u2028';
    const files = {
      'a.csv': `${text},b\n1,${text}`,
      'a.json': JSON.stringify({ [text]: text }),
      'a.yaml': `- '${text.replace(' \u2028', '')}'`,
      'a.ts': `export default ${JSON.stringify(text)} as string;`,
      'a.txt': text,
    };
    const index = importing(['a.csv', 'a.json', 'a.yaml', 'a.ts', 'a.txt?raw']);
    const viz = await stage.open({ mode });
    expect((await viz.run({ ...files, 'index.js': index })).status).toBe('started');
    expect(await viz.call('imported')).toEqual([
      [{ [text]: '1', b: text }],
      { [text]: text },
      [text.replace(' \u2028', '')],
      text,
      text,
    ]);
  });

  test('a suffix or an attribute asks for another form of a file', async () => {
    const viz = await stage.open({ mode });
    const result = await viz.run({
      'a.json': '{"n":1}',
      'a.css': 'p { top: 0px }',
      'worker.ts': 'import { n } from "./a.json"; postMessage(n as number);',
      'index.js': `
        import json from './a.json' with { type: 'json' };
        import text from './a.json' with { type: 'text' };
        import bytes from './a.json' with { type: 'bytes' };
        import url from './a.json?url';
        import sheet from './a.css' with { type: 'css' };
        import css from './a.css?inline';
        import Echo from './worker.ts?worker';
        export const forms = async () => [
          json, text, bytes[0], await (await fetch(url)).text(), sheet.cssRules[0].selectorText, css,
          await new Promise((resolve) => (new Echo().onmessage = ({ data }) => resolve(data))),
        ];`,
    });
    expect(result).toEqual(STARTED);
    expect(await viz.call('forms')).toEqual([
      { n: 1 },
      '{"n":1}',
      123,
      '{"n":1}',
      'p',
      'p { top: 0px }',
      1,
    ]);
  });

  test.each([
    [
      'React',
      { react: '^19.0.0', 'react-dom': '^19.0.0' },
      `import { createRoot } from 'react-dom/client'; import App from './App';
       export const main = (container) => { createRoot(container).render(<App />); };`,
      (word) => ({ 'App.tsx': `export default (_: {}) => <p>${word}</p>;` }),
    ],
    [
      'Svelte 5',
      { svelte: '^5.0.0' },
      `import { mount } from 'svelte'; import App from './App.svelte';
       export const main = (target) => { mount(App, { target }); };`,
      (word) => ({
        'word.svelte.ts': `export const said: { word: string } = $state({ word: '${word}' });`,
        'App.svelte': `<script lang="ts">import { said } from './word.svelte';</script><p>{said.word}</p>`,
      }),
    ],
    [
      'Svelte 4',
      { svelte: '^4.0.0' },
      `import App from './App.svelte';
       export const main = (target) => { new App({ target }); };`,
      (word) => ({
        'Word.svelte': '<script lang="ts">export let word: string;</script><p>{word}</p>',
        'App.svelte': `<script>import Word from './Word.svelte';</script><Word word="${word}" />`,
      }),
    ],
  ])('%s that mounts in main shows one copy after a swap', async (_, packages, index, app) => {
    const viz = await stage.open({ mode });
    const files = { 'package.json': manifest(packages), 'index.js': index, ...app('one') };
    expect((await viz.run(files)).status).toBe('started');
    await expect.poll(viz.text).toBe('one');
    expect(await viz.update(app('two'))).toEqual(SWAPPED);
    await expect.poll(viz.text).toBe('two');
    await viz.setState({ again: true });
    await expect.poll(viz.text).toBe('two');
    expect((await viz.events('error')).filter(({ severity }) => severity === 'error')).toEqual([]);
  });
});

describe('tables', () => {
  const ROWS = [
    { id: '06075', v: '1' },
    { id: '7', v: '2' },
  ];

  test('give the clean rows however they were saved, and nothing is retyped', async () => {
    const files = {
      'clean.csv': 'id,v\n06075,1\n7,2\n',
      'semicolons.csv': 'id;v\n06075;1\n7;2',
      'tabs.csv': 'id\tv\n06075\t1\n7\t2',
      'tabs.tsv': 'id\tv\n06075\t1\n7\t2',
      'sep.csv': 'sep=;\nid;v\n06075;1\n7;2',
      'blank.csv': '\nid,v\n06075,1\n\n,\n7,2\n\n',
      'title.csv': 'Counties\n\nid,v\n06075,1\n7,2',
    };
    const paths = Object.keys(files);
    const viz = await stage.open();
    expect(await viz.run({ ...files, 'index.js': importing(paths) })).toMatchObject({
      status: 'started',
      diagnostics: [{ code: 'skipped-title', severity: 'warning', file: 'title.csv', line: 1 }],
    });
    expect(await viz.call('imported')).toEqual(paths.map(() => ROWS));
    expect(await viz.call('columns')).toEqual(['id', 'v']);
  });

  test('a last row that was cut inside a character is a warning', async () => {
    const cut = bytes('city,n\nKöln,1\nZü', 'utf8').slice(0, -1);
    const viz = await stage.open();
    expect(await viz.run({ 'a.csv': cut, 'index.js': importing(['a.csv']) })).toMatchObject({
      status: 'started',
      diagnostics: [{ code: 'cut-row', severity: 'warning', file: 'a.csv', line: 3 }],
    });
    expect((await viz.call('imported'))[0][0]).toEqual({ city: 'Köln', n: '1' });
  });

  test('an ambiguous one names the cause', async () => {
    const viz = await stage.open();
    const { diagnostics } = await viz.run({
      'a.csv': 'a,b;c\n1,2;3',
      'index.js': importing(['a.csv']),
    });
    expect(diagnostics[0].message).toMatch(/commas, but semicolons would fit too/);
  });
});

describe('compilers', () => {
  /** The parts that running the files downloads. */
  async function partsFor(files) {
    const viz = await stage.openUnshared();
    const before = stage.site.requests.length;
    expect(await viz.run(files)).toEqual(STARTED);
    const parts = stage.site.requests
      .slice(before)
      .map((path) => /parts-\w+\/(.*)\.js/.exec(path)?.[1]);
    return { parts, workers: viz.page.workers().map((worker) => worker.url().replace(/.*\//, '')) };
  }
  const COMPILERS = ['script', 'svelte', 'text', 'yaml'];
  const large = `a,b\n${'"1",2\n'.repeat(100_000)}`;

  test.each([
    ['plain JavaScript', { 'index.js': 'document.body.innerHTML = "<p></p>"' }, [], false],
    ['a small table', { 'index.js': importing(['a.csv']), 'a.csv': 'a,b\n1,2' }, ['text'], false],
    ['a large table', { 'index.js': importing(['a.csv']), 'a.csv': large }, ['text'], true],
    ['TypeScript', { 'index.ts': 'export const a: 1 = 1' }, ['script'], true],
    ['YAML', { 'index.js': importing(['a.yml']), 'a.yml': 'a: 1' }, ['yaml'], true],
  ])(
    '%s loads only what it needs, and slow work is in a worker',
    async (_, files, needed, inWorker) => {
      const { parts, workers } = await partsFor(files);
      expect(COMPILERS.filter((name) => parts.includes(name))).toEqual(needed);
      expect(workers).toEqual(inWorker ? ['compiler-worker.js'] : []);
    },
  );

  test('text that was compiled before is not compiled again', async () => {
    const viz = await stage.openUnshared();
    await viz.page.evaluate(() => {
      const { postMessage } = Worker.prototype;
      window.jobs = 0;
      Worker.prototype.postMessage = function (message) {
        window.jobs++;
        postMessage.call(this, message);
      };
    });
    for (const value of [1, 2, 1, 2])
      await viz.run({ 'index.ts': `export const get = (): number => ${value}` });
    expect(await viz.call('get')).toBe(2);
    expect(await viz.page.evaluate(() => window.jobs)).toBe(2);
  });

  test('where the worker does not start, the page compiles', async ({ onTestFinished }) => {
    const path = `/repo/lib/${readdirSync(join(root, 'dist')).find((name) => name.startsWith('parts-'))}/compiler-worker.js`;
    stage.site.routes[path] = (_, response) => response.writeHead(404).end();
    onTestFinished(() => delete stage.site.routes[path]);
    const viz = await stage.openUnshared();
    expect(await viz.run({ 'index.ts': 'export const get = (): number => 1' })).toEqual(STARTED);
  });

  test.each([
    ['a.ts', 'type A = 1;\nconst a: Array<A> = boom();', { line: 2, column: 21 }],
    ['a.jsx', '\nconst a = <p id="a">{boom()}</p>;', { line: 2, column: 22 }],
    [
      'a.svelte',
      '<p>a</p>\n<script module lang="ts">\n  let a: 1 = boom();\n</script>',
      { line: 3, column: 14 },
    ],
    ['a.ts', '\nlet a: = 1;', { code: 'syntax-error', line: 2, column: 8 }],
    ['a.json', '{\n "a": 1,\n}', { code: 'bad-json', line: 3, column: 1 }],
  ])('an error in %s points into the source as written', async (file, text, place) => {
    const viz = await stage.open();
    const { status, diagnostics } = await viz.run({
      'index.js': `import './${file}';`,
      [file]: text,
    });
    expect(status).toBe('failed');
    expect(diagnostics).toMatchObject([{ file, ...place }]);
  });

  test('a package.json that does not parse is reported at its position', async () => {
    const viz = await stage.open();
    const { diagnostics } = await viz.run({
      'index.js': '',
      'package.json': '{\n  "a": 1\n  "b": 2\n}',
    });
    expect(diagnostics).toMatchObject([{ file: 'package.json', line: 3, column: 3 }]);
  });
});

describe('JSX', () => {
  test('runs in .js, with React as a global alone', async () => {
    const viz = await stage.open();
    await viz.run({
      'index.html': `<script src="https://unpkg.com/react@18/umd/react.production.min.js"></script>
        <body><script src="bundle.js"></script>`,
      'index.js': "document.body.append(React.isValidElement(<p>Don't</p>));",
    });
    expect(await viz.text()).toBe('true');
  });

  test('runs on Preact by jsxImportSource', async () => {
    const viz = await stage.open();
    await viz.run({
      'tsconfig.json': '{ "compilerOptions": { "jsxImportSource": "preact" } }',
      'index.tsx': `import { render } from 'preact';
        export const main = (container: Element) => render(<><p>Preact</p></>, container);`,
    });
    expect(await viz.text()).toBe('Preact');
  });
});

describe('Svelte', () => {
  const app = (color) => ({
    'package.json': manifest({ svelte: '^5.0.0' }),
    'index.js': `import { mount } from 'svelte'; import App from './App.svelte';
      export const main = (target) => { mount(App, { target }); };`,
    'App.svelte': `<p>hello</p><style>p { color: ${color} }</style>`,
  });
  const colorIn = (viz) => viz.inFrame(() => getComputedStyle(document.querySelector('p')).color);

  test('a compiler that cannot be downloaded is named, and the next run works', async ({
    onTestFinished,
  }) => {
    stage.cdn.outage = (url) => (url.includes('/compiler') ? 503 : undefined);
    onTestFinished(() => (stage.cdn.outage = undefined));
    const viz = await stage.open({}, await stage.newContext());
    const { status, diagnostics } = await viz.run(app('red'));
    expect(status).toBe('failed');
    expect(diagnostics[0].message).toMatch(/svelte@.*503/);

    stage.cdn.outage = undefined;
    expect((await viz.run(app('red'))).status).toBe('started');
    await expect.poll(() => colorIn(viz)).toBe('rgb(255, 0, 0)');
    expect(await viz.run(app('blue'))).toEqual(SWAPPED);
    expect(await colorIn(viz)).toBe('rgb(0, 0, 255)');
  });

  test.each([
    ['max-age=0', 1],
    ['no-store', 2],
  ])('a compiler sent with %s is downloaded %i times in two visits', async (caching, count) => {
    const compiler = await readFile(join(root, 'node_modules/svelte/compiler/index.js'));
    let downloads = 0;
    stage.site.routes['/compiler.js'] = (_, response) => {
      downloads++;
      const headers = { 'access-control-allow-origin': '*', 'cache-control': caching };
      response.writeHead(200, headers).end(compiler);
    };
    const context = await stage.newContext();
    for (const color of ['red', 'blue']) {
      const page = await stage.openPage(context);
      const diagnostics = await page.evaluate(
        ([files, url]) => {
          const packages = { module: ({ path }) => `${url}?${path}`, file: () => url };
          return window.vizframe.check(files, { packages });
        },
        [app(color), `${stage.site.otherUrl}compiler.js`],
      );
      expect(diagnostics).toEqual([]);
    }
    expect(downloads).toBe(count);
  });

  test.each([
    ['fails', 'throw 1'],
    ['never answers', ''],
  ])('a compiler whose first worker %s is still sealed', async (_, code) => {
    const context = await stage.newContext();
    await context.addInitScript((first) => {
      top.started ??= [];
      window.Worker = class extends Worker {
        constructor(url, options) {
          super(top.started.length > 0 ? url : `data:text/javascript,${first}`, options);
          top.started.push(new URL(url, location.href).protocol);
        }
      };
    }, code);
    const page = await stage.openPage(context);
    expect(await page.evaluate((files) => window.vizframe.check(files), app('red'))).toEqual([]);
    expect(new Set(await page.evaluate(() => window.started))).toEqual(new Set(['data:']));
  });
});

test('the example of docs/reference/plugins.md works', async () => {
  const docs = await readFile(join(root, 'docs/reference/plugins.md'), 'utf8');
  const [, example] = /```js\n([^]*?)```/.exec(docs);
  const page = await stage.openPage();
  await page.evaluate(
    `{ const { createViz } = vizframe, container = stage; ${example}; window.viz = viz; }`,
  );
  const viz = drive(page);

  await viz.run({ 'index.js': importing(['events.ndjson']), 'events.ndjson': '{"a":1}\n[2]\n' });
  expect(await viz.call('imported')).toEqual([[{ a: 1 }, [2]]]);
  expect(await viz.update({ 'events.ndjson': '3' })).toEqual(SWAPPED);
  expect(await viz.call('imported')).toEqual([[3]]);
  expect(await viz.update({ 'events.ndjson': '3\n{' })).toMatchObject({
    status: 'failed',
    diagnostics: [{ code: 'bad-ndjson', file: 'events.ndjson', line: 2 }],
  });
});

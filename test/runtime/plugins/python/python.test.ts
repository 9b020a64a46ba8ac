import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { expect, test, vi } from 'vitest';
import { root } from '../../../support/site.ts';
import { drive, useStage } from '../../../support/stage.ts';

const stage = useStage();

// Python takes seconds of processor time to start, which is minutes on a busy machine.
vi.setConfig({ testTimeout: 300_000 });
const STARTING = { timeout: 240_000 };

async function open({ vizzes = {}, ...options } = {}) {
  const page = await stage.openPage();
  await page.evaluate(
    async ([given, others]) => {
      const { python } = await window.load('python');
      window.vizzes = others;
      window.viz = window.create({ ...given, plugins: [python()] });
    },
    [options, vizzes],
  );
  return drive(page);
}

const INDEX = `import * as model from './model.py';
  export const main = () => {};
  export const call = (name, ...args) => model[name](...args);
  export const start = (name) => void model[name]();`;

const lastError = async (viz) => (await viz.events('error')).at(-1);

test('a viz with no .py file does not download Pyodide', async () => {
  const viz = await open();
  stage.cdn.requests.length = 0;
  await viz.run({ 'index.js': 'export const main = (container) => container.append("hi")' });
  expect(await viz.text()).toBe('hi');
  expect(stage.cdn.requests).toEqual([]);
});

test.each(['served', 'inline'])('%s: calls, files, output, errors and edits', async (mode) => {
  const viz = await open({ mode });
  const model = `import csv, dataclasses, datetime, sys
from lib.helper import scale

def total():
    with open("data/a b.csv") as file:
        return scale(sum(int(row["n"]) for row in csv.DictReader(file)))

def count():
    sys.calls = getattr(sys, "calls", 0) + 1
    return sys.calls

async def echo(value):
    print("got", value["none"], value["date"].year)
    print("no line end", end="", file=sys.stderr)
    Point = dataclasses.make_dataclass("Point", ["x"])
    return {**value, "more": (range(2), Point(1), datetime.date(2020, 1, 2))}

def fail():
    return scale(None)
`;
  const helper = (factor) => `def scale(n):\n    return "é" and n * ${factor}\n`;
  await viz.run({
    'index.js': INDEX,
    'model.py': model,
    'lib/helper.py': helper(10),
    'data/a b.csv': 'n\n1\n2',
  });
  expect(await viz.call('call', 'total')).toBe(30);
  expect(await viz.call('call', 'count')).toBe(1);

  const value = { none: null, list: [1.5, 'a', true], date: new Date('2024-05-06T07:08Z') };
  expect(await viz.call('call', 'echo', value)).toEqual({
    ...value,
    more: [[0, 1], { x: 1 }, new Date('2020-01-02')],
  });
  await expect
    .poll(() => viz.events('console'))
    .toMatchObject([
      { level: 'log', text: 'got None 2024' },
      { level: 'warn', text: 'no line end' },
    ]);

  await viz.call('start', 'fail');
  await expect
    .poll(() => lastError(viz))
    .toMatchObject({
      message: expect.stringMatching(/^TypeError: unsupported operand/),
      file: 'lib/helper.py',
      line: 2,
      column: 20,
    });
  expect((await lastError(viz)).stack.match(/File .*/g)).toEqual([
    'File "model.py", line 19, in fail',
    'File "lib/helper.py", line 2, in scale',
  ]);

  await viz.update({ 'model.py': 'def total(:\n    pass' });
  await expect
    .poll(() => lastError(viz))
    .toMatchObject({
      message: expect.stringMatching(/^SyntaxError/),
      file: 'model.py',
      line: 1,
      column: 11,
    });

  expect((await viz.update({ 'model.py': model, 'lib/helper.py': helper(100) })).status).toBe(
    'swapped',
  );
  expect(await viz.call('call', 'total')).toBe(300);
  expect((await viz.update({ 'data/a b.csv': 'n\n5' })).status).toBe('swapped');
  expect(await viz.call('call', 'total')).toBe(500);
  // The same interpreter has served throughout.
  expect(await viz.call('call', 'count')).toBe(2);
});

test('where a policy forbids the worker, every call says so', async () => {
  const viz = await open();
  await viz.run({
    'index.js': `export const main = () => {};
      export const call = async () => (await import('./model.py')).f().catch(({ message }) => message);`,
    'model.py': 'def f(): pass',
  });
  await viz.inFrame(() => {
    const policy = { httpEquiv: 'Content-Security-Policy', content: "worker-src 'none'" };
    document.head.append(Object.assign(document.createElement('meta'), policy));
  });
  const message = 'Python has stopped: its worker did not start.';
  expect([await viz.call('call'), await viz.call('call')]).toEqual([message, message]);
});

test('each viz has its own modules and files, and a failed download is tried again', async ({
  onTestFinished,
}) => {
  const project = (word) => ({
    'model.py':
      'def f():\n    import helper\n    return helper.WORD + open("a.txt").read()\ndef fail(): 1 / 0',
    'helper.py': `WORD = "${word}"`,
    'a.txt': word,
  });
  stage.cdn.outage = (url) => (url.endsWith('.wasm') ? 503 : undefined);
  onTestFinished(() => (stage.cdn.outage = undefined));
  const viz = await open({ vizzes: { '@a/图': project('b') } });
  await viz.run({
    ...project('a'),
    'index.js': `import { f } from './model.py'; import { f as g, fail } from '@a/图/model.py';
      export const all = async () => [await f(), await g(), await f()];
      export const start = () => void fail();`,
  });
  await expect(viz.call('all')).rejects.toThrow(/pyodide.asm.wasm.*503/);
  stage.cdn.outage = undefined;
  expect(await viz.call('all')).toEqual(['aa', 'bb', 'aa']);
  await viz.call('start');
  await expect.poll(() => lastError(viz)).toMatchObject({ file: '@a/图/model.py', line: 4 });
});

// One story, since each start of Python takes seconds.
test('an endless loop prints, an edit ends it and installs a package, and a flood of prints is counted', async () => {
  const wheel = zipSync({
    'tiny.py': strToU8('ANSWER = 42'),
    'tiny-1.0.dist-info/METADATA': strToU8('Metadata-Version: 2.1\nName: tiny\nVersion: 1.0\n'),
  });
  const tiny = {
    name: 'tiny',
    version: '1.0',
    file_name: 'tiny-1.0-py3-none-any.whl',
    sha256: createHash('sha256').update(wheel).digest('hex'),
    imports: ['tiny'],
    depends: [],
    install_dir: 'site',
    package_type: 'package',
  };
  const lock = JSON.parse(await readFile(join(root, 'node_modules/pyodide/pyodide-lock.json')));
  stage.site.routes[`/wheels/${tiny.file_name}`] = wheel;
  stage.site.routes['/lock.json'] = JSON.stringify({ ...lock, packages: { tiny } });

  const page = await stage.openPage();
  await page.evaluate(async () => {
    const { python } = await window.load('python');
    const file = ({ name, version, path }) =>
      path.endsWith('lock.json')
        ? `${origin}/lock.json`
        : `https://unpkg.com/${name}@${version}${path}`;
    // As in an export, the site has the package at an address of its own.
    const locate = (url) => url.replace('https://wheels.test', origin);
    const packages = { module: file, file, locate };
    window.viz = window.create({
      packages,
      plugins: [python({ packagesUrl: 'https://wheels.test/wheels' })],
    });
  });
  const viz = drive(page);
  await viz.run({
    'index.js': INDEX,
    'model.py': 'def f():\n    print("in")\n    while True: pass',
  });
  await viz.call('start', 'f');
  await expect.poll(viz.logs, STARTING).toEqual(['in']);

  await viz.update({
    'model.py':
      'import tiny\ndef f():\n    for i in range(50_000): print(i)\n    return tiny.ANSWER',
  });
  expect(await viz.call('call', 'f')).toBe(42);
  expect(await viz.events('error')).toEqual([]);
  await expect.poll(async () => (await viz.logs()).join()).toMatch(/\d+ more/);
  expect((await viz.logs()).length).toBeLessThan(50_000);
});

test('the example of docs/reference/plugins.md works', async () => {
  const docs = await readFile(join(root, 'docs/reference/plugins.md'), 'utf8');
  const [, example] = /## Python[^]*?```js\n([^]*?)```/.exec(docs);
  const page = await stage.openPage();
  const code = example.replace(
    /'vizframe\/?(\w*)'/g,
    (_, entry) => `'./lib/${entry || 'vizframe'}.js'`,
  );
  await page.addScriptTag({ type: 'module', content: `const container = stage;\n${code}` });
  await expect.poll(drive(page).text, STARTING).toBe('170');
});

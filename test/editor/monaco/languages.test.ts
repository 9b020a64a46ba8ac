import { expect, test } from 'vitest';
import {
  complete,
  hoverShows,
  problemsOf,
  showing,
  textsOf,
  useEditor,
} from '../../support/editor.ts';

const { open, stage } = useEditor({ ownPage: true });

/** How many colours the texts have among them. */
async function coloursOf(editor, texts) {
  const colorOf = (text) =>
    editor.root
      .locator('.view-line')
      .getByText(text)
      .first()
      .evaluate((span) => getComputedStyle(span).color);
  return new Set(await Promise.all(texts.map(colorOf))).size;
}

test('completes across JavaScript and TypeScript files, with the arguments of main typed', async () => {
  const editor = await open(
    {
      'index.js': `import * as scales from './scales';\nexport const main = (box, options) => {\n\n\n\n};`,
      'scales.ts': 'export const linearScale = 1;\nexport function viz(box, { setState }) {\n\n}',
    },
    { autoRun: false },
  );
  expect(await complete(editor, ['index.js', 3], 'scales.lin', 'linearScale')).toBe(
    'scales.linearScale',
  );
  expect(await complete(editor, ['index.js', 4], 'box.clientW', 'clientWidth')).toBe(
    'box.clientWidth',
  );
  expect(await complete(editor, ['index.js', 5], 'options.wr', 'writeFile')).toBe(
    'options.writeFile',
  );
  expect(await complete(editor, ['scales.ts', 3], 'box.appendC', 'appendChild')).toBe(
    'box.appendChild',
  );
});

test('type errors and renames land on the text as written, in every file', async () => {
  const editor = await open({
    'index.ts': `import { size } from './size.js';\nexport function main(box) { box.nope = size; }`,
    'size.js': 'export const size = 1;\nexport const main = box => size;',
  });
  await textsOf(await problemsOf(editor)).toEqual([
    expect.stringMatching(/'nope' does not exist on type 'HTMLElement'[^]*index\.ts:2:33$/),
  ]);

  const before = await editor.files();
  await editor.goTo('size.js', 2);
  await editor.page.keyboard.press('ArrowLeft');
  await editor.page.keyboard.press('F2');
  await editor.root.locator('.rename-box input:focus').fill('width');
  await editor.page.keyboard.press('Enter');
  await expect.poll(editor.files).toEqual({
    'index.ts': `import { width } from './size.js';\nexport function main(box) { box.nope = width; }`,
    'size.js': 'export const width = 1;\nexport const main = box => width;',
  });
  await editor.role('button', 'Undo').click();
  expect(await editor.files()).toEqual(before);
});

test('completes import paths, viz names and columns', async () => {
  const editor = await open(
    {
      'index.js': '\n\n\n\n',
      'data/cars.csv': 'horsepower;model year\n130;1970\n',
    },
    { vizNames: ['@ada/axes'], autoRun: false },
  );
  const line = (number, typed, label) => complete(editor, ['index.js', number], typed, label);
  expect(await line(1, `import rows from './d`, './data/cars.csv')).toBe(
    `import rows from './data/cars.csv'`,
  );
  expect(await line(2, `import '@a`, '@ada/axes')).toBe(`import '@ada/axes'`);
  expect(await line(3, 'rows.map((car) => car.ho', 'horsepower')).toBe(
    'rows.map((car) => car.horsepower)',
  );
  expect(await line(4, 'rows[0].mo', 'model year')).toBe('rows[0]["model year"]');
  expect(await line(5, `plot({ x: 'hor`, 'horsepower')).toBe(`plot({ x: 'horsepower'})`);
});

test('highlights Svelte, and each column of a table', async () => {
  const editor = await open(
    {
      'App.svelte':
        '<script>\nlet n = "one";\n</script>\n{#if n}<b>plain</b>{/if}\n<style>\nb { top: 0 }\n</style>',
      'a.csv': 'first,"second, still",third\nagain,b,c',
    },
    { paused: true },
  );
  const distinct = (...texts) => coloursOf(editor, texts);
  await expect.poll(() => distinct('let', '"one"', 'plain', 'top')).toBe(4);
  expect(await distinct('let', '#if')).toBe(1);

  await editor.goTo('a.csv', 1);
  await expect.poll(() => distinct('first', 'second, still', 'third')).toBe(3);
  expect(await distinct('first', 'again')).toBe(1);
});

test('highlights Vue, Sass and shaders, and takes comments in tsconfig.json', async () => {
  const samples = {
    'App.vue': [
      `<template>\n<b :title="'bound'">plain {{ { a: 12 }.a }} after</b>\n</template>\n<script setup>\nlet n;\n</script>\n<style lang="scss">\n// remark\n</style>`,
      ['bound', 'after', '12', 'let', 'remark'],
    ],
    'a.scss': [
      '// remark\n$gap: 12;\n@mixin wide { content: "text" }',
      ['remark', '$gap', '@mixin', 'text'],
    ],
    'a.sass': ['// remark\n$gap: 12', ['remark', '$gap', '12']],
    'a.frag': [
      'uniform vec2 size; // remark\nfloat x = 1.5;',
      ['uniform', 'vec2', 'size', 'remark', '1.5'],
    ],
    'a.wgsl': ['fn size() { return 1.5; } // remark', ['return', 'size', 'remark', '1.5']],
    'tsconfig.json': ['{\n// remark\n"files": [],\n}', ['remark', 'files']],
  };
  const files = Object.fromEntries(Object.entries(samples).map(([path, [text]]) => [path, text]));
  const editor = await open({ ...files, 'broken.json': '{,}' }, { paused: true });
  for (const [path, [, texts]] of Object.entries(samples)) {
    await editor.goTo(path, 1);
    await expect.poll(() => coloursOf(editor, texts), { message: path }).toBe(texts.length);
  }
  await editor.goTo('broken.json', 1);
  const problems = await problemsOf(editor);
  await problems.first().waitFor();
  expect(await problems.filter({ hasNotText: 'broken.json' }).allInnerTexts()).toEqual([]);
});

test('package.json is validated, with hover and completion', async () => {
  const editor = await open(
    { 'index.js': showing('1'), 'package.json': '{\n\n"dependencies": { "d3": 7 }\n}' },
    { paused: true },
  );
  await editor.goTo('package.json', 1);
  await textsOf((await problemsOf(editor)).filter({ hasText: 'Expected "string"' })).toEqual([
    expect.stringContaining('package.json:3:25'),
  ]);
  await hoverShows(editor, 'dependencies', 'each package');
  expect(await complete(editor, ['package.json', 2], '"vizh', 'vizhub')).toMatch(/^"vizhub": \{/);
});

const SCHEMA = JSON.stringify({
  properties: {
    radius: { type: 'number', description: 'Half the width.' },
    shape: { $ref: './shape.json' },
  },
});
const SHAPE = JSON.stringify({ enum: ['circle', 'square'] });

test.each([
  [
    'config.json',
    (url) => `{ "$schema": "${url}",\n"radius": "wide",\n"shape":\n}`,
    ' "ci',
    '"circle"',
  ],
  [
    'config.yaml',
    (url) => `# yaml-language-server: $schema=${url}\nradius: wide\nshape:\n`,
    ' ci',
    'circle',
  ],
])('%s is checked against the schema that it names', async (path, naming, typed, label) => {
  Object.assign(stage.site.routes, { '/schema.json': SCHEMA, '/shape.json': SHAPE });
  for (const url of ['./schemas/schema.json', `${stage.site.url}schema.json`]) {
    const editor = await open(
      { [path]: naming(url), 'schemas/schema.json': SCHEMA, 'schemas/shape.json': SHAPE },
      { paused: true },
    );
    const wrongType = (await problemsOf(editor)).filter({ hasText: 'Expected "number"' });
    await textsOf(wrongType).toEqual([expect.stringContaining(`${path}:2:`)]);
    await hoverShows(editor, 'radius', 'Half the width.');
    expect(await complete(editor, [path, 3], typed, label)).toContain('circle');
  }
});

test.each([
  ['no schema', ''],
  ['its schema', '"$schema": "https://vega.github.io/schema/vega-lite/v6.json", '],
])("a Vega-Lite spec that names %s is checked against its package's", async (_, named) => {
  const file = 'vega-lite@6/build/vega-lite-schema.json';
  const schema = await (await fetch(`${stage.cdn.url}${file}?raw`)).text();
  stage.site.routes[`/me/viz/${file}`] = (request, response, send) =>
    send(request.url.startsWith('/me%2Fviz/') ? schema : undefined);
  const editor = await open(
    {
      'a.vl.json': `{ ${named}"data": { "values": [] }, "mark": "bar", // Bars\n"description": 3, }`,
    },
    // The worker decodes an address, and that of `vizframe dev` has a viz's name in it.
    { paused: true, packages: `${stage.site.url}me%2Fviz/` },
  );
  const wrongType = (await problemsOf(editor)).filter({ hasText: 'Expected "string"' });
  await textsOf(wrongType).toEqual([expect.stringContaining('a.vl.json:2:')]);
  expect(await (await problemsOf(editor)).filter({ hasText: /comment|comma/i }).count()).toBe(0);
});

test("a bundler's project opens at its code", async () => {
  const files = { 'env.public.json': '{}', 'public/index.html': '', 'src/index.js': '' };
  expect(await (await open(files, { paused: true })).tabs()).toEqual([
    expect.stringContaining('index.js'),
  ]);
});

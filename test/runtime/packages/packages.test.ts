import { describe, expect, onTestFinished, test } from 'vitest';
import { folderOf } from '../../support/folder.ts';
import { createIn, useStage } from '../../support/stage.ts';

const stage = useStage();

const manifest = (dependencies) => ({ 'package.json': JSON.stringify({ dependencies }) });
const show = (imports, expression) => ({
  'index.js': `${imports}\nexport const main = (container, { state }) => { container.textContent = ${expression}; };`,
});

/** Puts a version of the package `versioned` on the stand-in CDN, for the length of the test. */
function publish(version) {
  const folder = folderOf({
    'versioned/package.json': JSON.stringify({
      name: 'versioned',
      version,
      type: 'module',
      main: 'index.js',
    }),
    'versioned/index.js': `export default '${version}';`,
  });
  stage.cdn.roots.push(folder);
  onTestFinished(() => void stage.cdn.roots.splice(stage.cdn.roots.indexOf(folder), 1));
}

function breakCdn(outage) {
  stage.cdn.outage = outage;
  onTestFinished(() => void (stage.cdn.outage = undefined));
}

const HOOKS = {
  'index.js': `import { createElement, useState } from 'react';
    import { createRoot } from 'react-dom/client';
    import { flushSync } from 'react-dom';
    const App = () => useState('one React')[0];
    export const main = (container) => flushSync(() => createRoot(container).render(createElement(App)));`,
};

describe.each(['served', 'inline'])('in %s mode', (mode) => {
  test('packages and their subpaths share one copy of a library', async () => {
    const viz = await stage.open({ mode });
    expect(await viz.run({ ...HOOKS, ...manifest({ react: '^19', 'react-dom': '^19' }) })).toEqual({
      status: 'started',
      diagnostics: [],
    });
    expect(await viz.text()).toBe('one React');
    const { imports } = await viz.inFrame(() =>
      JSON.parse(document.querySelector('[type=importmap]').textContent),
    );
    expect(imports).toMatchObject({
      'react-dom': 'https://esm.sh/react-dom@%5E19?external=react',
      'react-dom/': 'https://esm.sh/react-dom@%5E19&external=react/',
    });
  });

  test('a new dependency comes in with the state, and with no second copy of an old one', async () => {
    const viz = await stage.open({ mode });
    const old = `import { select } from 'd3-selection'; window.first ??= select;`;
    await viz.run({ ...show(old, '0'), ...manifest({ 'd3-selection': '^3' }) });
    await viz.setState({ n: 4 });
    const result = await viz.run({
      ...show(
        `${old} import 'd3-transition';`,
        '[state.n, first === select, typeof select(container).transition]',
      ),
      ...manifest({ 'd3-selection': '^3', 'd3-transition': '^3' }),
    });
    expect([result.status, await viz.text()]).toEqual(['swapped', '4,true,function']);
  });

  test('a 503 names the package, and the next run works', async () => {
    const viz = await stage.open({ mode });
    await viz.run(show('', '"before"'));
    await viz.setState({ n: 2 });
    breakCdn((url) => (/d3-array.*mjs/.test(url) ? 503 : undefined));
    const files = show(`import 'd3-color';\nimport { sum } from 'd3-array';`, 'sum([1, state.n])');
    const { diagnostics } = await viz.run(files);
    expect(diagnostics).toMatchObject([
      {
        code: 'package-failed',
        file: 'index.js',
        line: 2,
        message: expect.stringContaining('"d3-array"'),
      },
    ]);
    expect((await viz.run(files)).status).toBe('failed');
    expect(await viz.text()).toBe('before');
    breakCdn(undefined);
    expect((await viz.run(files)).diagnostics).toEqual([]);
    expect(await viz.text()).toBe('3');
  });
});

test('jsDelivr serves packages and subpaths', async () => {
  const viz = await stage.open({ packages: 'jsdelivr' });
  await viz.run({
    ...show(
      `import { sum } from 'd3-array'; import { useState } from 'preact/hooks';`,
      '[sum([1, 2]), typeof useState]',
    ),
    ...manifest({ 'd3-array': '3' }),
  });
  expect(await viz.text()).toBe('3,function');
  expect(stage.cdn.requests).toContain('https://cdn.jsdelivr.net/npm/d3-array@3/+esm');
});

test("the page's own import map comes first, and a computed import finds a dependency", async () => {
  publish('1.0.0');
  publish('2.0.0');
  const viz = await stage.open();
  await viz.run({
    'index.html': `<script type="importmap">{ "imports": { "versioned": "https://esm.sh/versioned@1" } }</script>
      <script type="module">
        import version from 'versioned';
        const { sum } = await import('d3-' + 'array');
        document.body.append(version, ' ', sum([1, 2]));
      </script>`,
    ...manifest({ versioned: '2', 'd3-array': '3' }),
  });
  expect(await viz.text()).toBe('1.0.0 3');
});

test('each viz has its own dependencies, and a changed version keeps the state', async () => {
  for (const version of ['1.0.0', '1.1.0', '2.0.0']) publish(version);
  const library = (range) => ({
    'index.js': `export { default } from 'versioned';`,
    ...manifest({ versioned: range }),
  });
  const viz = await stage.open({
    vizzes: { '@a/two': library('2'), '@a/fits': library('^1.0.0') },
  });
  const index = show(
    `import own from 'versioned'; import two from '@a/two'; import fits from '@a/fits';`,
    '[own, two, fits, state.n]',
  );
  await viz.run({ ...index, ...manifest({ versioned: '1.0.0' }) });
  await viz.setState({ n: 7 });
  expect(await viz.text()).toBe('1.0.0,2.0.0,1.0.0,7');
  await viz.update(manifest({ versioned: '1.1.0' }));
  expect(await viz.text()).toBe('1.1.0,2.0.0,1.1.0,7');
});

const RANGES = {
  'index.html': `<script src="//unpkg.com/d3@5"></script>
    <script type="module">import version from 'versioned'; document.body.append(version, ' ', d3.version[0]);</script>`,
  ...manifest({ versioned: '^1' }),
};

test('a viz that has run keeps its versions when the CDN moves on, and runs when it is gone', async () => {
  const context = await stage.newContext();
  const visit = async (profile) => {
    const viz = await createIn(await stage.openPage(profile));
    await viz.run(RANGES);
    return viz;
  };
  publish('1.0.0');
  const first = await visit(context);
  expect(await first.text()).toBe('1.0.0 5');
  const keptCount = () =>
    first.page.evaluate(
      async () => (await (await caches.open('vizframe-packages-v1')).keys()).length,
    );
  await expect.poll(keptCount).toBe(3);
  publish('1.5.0');
  expect(await (await visit()).text()).toBe('1.5.0 5');
  breakCdn(() => 503);
  expect(await (await visit(context)).text()).toBe('1.0.0 5');
});

test('in inline mode too, a viz that has run goes on running when the CDN cannot be reached', async () => {
  const context = await stage.newContext();
  const visit = async () => {
    const viz = await createIn(await stage.openPage(context), { mode: 'inline' });
    expect(await viz.run(RANGES)).toEqual({ status: 'started', diagnostics: [] });
    return viz;
  };
  publish('1.0.0');
  const { page } = await visit();
  const kept = async () => (await (await caches.open('vizframe-packages-v1')).keys()).length;
  await expect.poll(() => page.evaluate(kept)).toBe(3);
  publish('1.5.0');
  expect(await (await visit()).text()).toBe('1.5.0 5');
  breakCdn(() => 'hang up');
  expect(await (await visit()).text()).toBe('1.0.0 5');
});

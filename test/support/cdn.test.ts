import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launch } from './browser.ts';
import { startCdn } from './cdn.ts';
import { folderOf } from './folder.ts';
import { startSite } from './site.ts';

let cdn, site, browser, page;
beforeAll(async () => {
  [cdn, site] = await Promise.all([startCdn(), startSite()]);
  browser = await launch(cdn);
  page = await browser.newPage();
});
afterAll(() => Promise.all([browser?.close(), site?.close(), cdn?.close()]));

/** Runs a module's body in a new document, and gives what it returns. */
async function run(body, imports = {}) {
  site.routes['/'] = `<script type="importmap">${JSON.stringify({ imports })}</script><body>`;
  await page.goto(site.url);
  return page.evaluate(`(async () => { ${body} })()`);
}

const get = (url) => {
  const { host, pathname, search } = new URL(url);
  const headers = { 'x-forwarded-host': host };
  return fetch(new URL(pathname + search, cdn.url), { headers, redirect: 'manual' });
};

const manifest = (name, more?) => JSON.stringify({ name, version: '1.0.0', ...more });

const RENDER_HOOK = `
  const { flushSync } = await import('react-dom');
  const { createRoot } = await import('react-dom/client');
  const { createElement, useState } = await import('react');
  flushSync(() => createRoot(document.body).render(createElement(() => useState('hook')[0])));
  return document.body.innerText;`;

test.each([
  ['', '', 'hook'],
  ['', '?external=react', 'hook'],
  ['', '?deps=react@^19', 'hook'],
  ['?dev', '?dev', 'hook'],
  // The list stays whole in the path of the entry, so react-dom's own React is another module.
  ['?external=d3', '?external=d3', ''],
  ['?dev', '', ''],
])('React at "%s" with react-dom at "%s" renders "%s"', async (own, query, text) => {
  const imports = {
    react: `https://esm.sh/react@^19${own}`,
    'react-dom': `https://esm.sh/react-dom@19${query}`,
    'react-dom/': `https://esm.sh/react-dom@19${query.replace('?', '&')}/`,
  };
  expect(await run(RENDER_HOOK, imports)).toBe(text);
});

test('three and three/webgpu each hold the core', async () => {
  const body = `const [a, b] = await Promise.all([import('https://esm.sh/three'), import('https://esm.sh/three/webgpu')]);
    return [typeof b.Mesh, a.Mesh === b.Mesh];`;
  expect(await run(body)).toEqual(['function', false]);
});

test.each([
  ['svelte@5', 'svelte@5/internal/client', 'tick'],
  ['svelte@4', 'svelte@4/internal', 'tick'],
  ['d3@7', 'd3-selection@3', 'select'],
])('%s and %s share their code', async (one, other, name) => {
  const body = `const a = await import('https://esm.sh/${one}'), b = await import('https://esm.sh/${other}');
    return [typeof a.${name}, a.${name} === b.${name}];`;
  expect(await run(body)).toEqual(['function', true]);
});

test("three's addons extend the one copy of three", async () => {
  const body = `const { Controls } = await import('https://esm.sh/three');
    const { OrbitControls } = await import('https://esm.sh/three/addons/controls/OrbitControls.js');
    return OrbitControls.prototype instanceof Controls;`;
  expect(await run(body)).toBe(true);
});

test.each([
  'https://esm.sh/@observablehq/plot',
  'https://cdn.jsdelivr.net/npm/@observablehq/plot/+esm',
])('Plot draws from %s', async (url) => {
  const body = `return (await import('${url}')).dot([[1, 2], [3, 4]]).plot().querySelectorAll('circle').length`;
  expect(await run(body)).toBe(2);
});

test('a CommonJS file has named exports, and a scoped name lasts after "&external="', async () => {
  cdn.roots.push(
    folderOf({
      'umd/package.json': manifest('umd', { peerDependencies: { '@my/peer': '*' } }),
      'umd/sub.js': `exports.answer = require('@my/peer').half * 2;`,
    }),
  );
  const imports = {
    'umd/': 'https://esm.sh/umd@^1&external=@my%252Fpeer/',
    '@my/peer': 'data:text/javascript,export const half = 21',
  };
  expect(await run(`return (await import('umd/sub')).answer`, imports)).toBe(42);
});

test('esm.sh answers a range with a stub, and a pinned package still imports ranges', async () => {
  const stub = await (await get('https://esm.sh/d3-scale@^4')).text();
  const [, path] = /export \* from "(\/d3-scale@4\.\d+\.\d+\/es2022\/.*)"/.exec(stub);
  expect(await (await get(`https://esm.sh${path}`)).text()).toMatch(/"\/d3-array@[^/]*\?target=/);
});

test.each([
  ['https://unpkg.com/d3@5', /^\/d3@5\.16\.0\/dist\/d3\.min\.js$/],
  ['https://unpkg.com/react@18/umd/react.development.js', /^\/react@18\.3\.1\/umd\//],
  ['https://esm.sh/d3@5/dist/d3.js?raw', /^\/d3@5\.16\.0\/dist\/d3\.js\?raw$/],
])('%s redirects to the exact file', async (url, location) => {
  const { status, headers } = await get(url);
  expect([status, headers.get('access-control-allow-origin')]).toEqual([302, '*']);
  expect(headers.get('location')).toMatch(location);
});

test('jsDelivr answers a range with the default file itself', async () => {
  const response = await get('https://cdn.jsdelivr.net/npm/d3@5');
  expect(response.status).toBe(200);
  expect(await response.text()).toContain('d3js.org v5.16.0');
});

test.each(['no-such-package', 'd3@99', 'd3@7/nothing'])('%s is not found', async (path) =>
  expect((await get(`https://esm.sh/${path}`)).status).toBe(404),
);

test('esm.sh builds each list anew, answers 408 while it does, and tells the exact version', async () => {
  cdn.slowBuild = () => true;
  onTestFinished(() => void (cdn.slowBuild = undefined));
  const statuses = [];
  for (const query of ['external=a', 'external=a', 'external=a,b']) {
    statuses.push((await get(`https://esm.sh/d3-color@3?${query}`)).status);
  }
  expect(statuses).toEqual([408, 200, 408]);
  const { version, module } = await (await get('https://esm.sh/d3-color@3?external=a&meta')).json();
  expect(module).toContain(`/d3-color@${version}/X-`);
  expect((await get('https://esm.sh/d3-color@3?external=a')).headers.get('x-esm-path')).toBe(
    module,
  );
});

test('esm.sh gives styles and data as they are, and has GitHub and JSR', async () => {
  cdn.roots.push(
    folderOf({
      'look/package.json': manifest('look', { main: 'look.css' }),
      'look/look.css': 'p {}',
      'look/a.csv': 'a\n1',
      'fork/package.json': manifest('look', { github: 'ada/look' }),
      'fork/index.js': 'export default 1',
      'std/package.json': manifest('@jsr/std__look'),
      'std/index.js': 'export default 1',
    }),
  );
  expect((await get('https://esm.sh/look')).headers.get('location')).toBe('/look@1.0.0/look.css');
  expect(await (await get('https://esm.sh/look@1.0.0/a.csv')).text()).toBe('a\n1');
  expect(await (await get('https://esm.sh/gh/ada/look@v1.0.0')).text()).toContain(
    '/gh/ada/look@1.0.0/',
  );
  expect(await (await get('https://esm.sh/jsr/@std/look@1')).text()).toContain(
    '/@jsr/std__look@1.0.0/',
  );
});

// `export --run`. The outside host is on loopback, and the pages are read with it switched off.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { boardOf, inRows } from '../../support/boards.ts';
import { useBrowser } from '../../support/browser.ts';
import { vizframe } from '../../support/cli.ts';
import { filesIn, folderOf } from '../../support/folder.ts';
import { loopbackBrowser } from '../../support/loopback-browser.ts';
import { sizeOf } from '../../support/pictures.ts';
import { startSite } from '../../support/site.ts';

const KEY = `-----BEGIN PRIVATE KEY-----\n${'A'.repeat(64)}`;
const reader = {};
useBrowser(reader);
let outside;
beforeAll(async () => {
  outside = await startSite({
    headers: { 'access-control-allow-origin': '*' },
    routes: {
      '/maps@1.0.0/world.json': '"world"',
      '/maps@1.0.0/plugin.js': `export { word } from './word.js';`,
      '/maps@1.0.0/word.js': `export const word = 'plugin';`,
      '/maps@1.0.0/classic.js': `window.classic = 'classic';`,
      '/api/now': '1',
      '/worker.csv': '1',
      '/live.json': (_request, response, send) =>
        send(response.setHeader('cache-control', 'max-age=60') && '1'),
    },
  });
});
afterAll(() => outside.close());

const chart = () => ({
  'node_modules/maps/package.json': '{ "name": "maps", "version": "1.0.0", "type": "module" }',
  'node_modules/maps/index.js': `const at = (name) => ['${outside.otherUrl}maps@1.0.0', 'x/..', name].join('/');
    export const load = async () => [
      await (await fetch(at('world.json'))).json(),
      (await import(at('plugin.js'))).word,
      await new Promise((resolve) => document.head.append(
        Object.assign(document.createElement('script'), { src: at('classic.js'), onload: () => resolve(classic) }))),
    ];`,
  '.gitignore': 'raw/',
  'chart/raw/list.txt': 'second.csv',
  'chart/raw/second.csv': 'held',
  'chart/raw/unasked.csv': '',
  'chart/later.csv': '',
  'chart/index.js': `import { load } from 'maps';
    const read = async (name) => (await fetch(['raw', name].join('/'))).text();
    const pictures = Object.keys(import.meta.glob('./*.png')).length;
    export async function main(box) {
      box.textContent = [await read(await read('list.txt')), ...(await load()), pictures].join(' ');
      box.onclick = () => fetch('later.csv');
    }`,
});
const DRAWN = 'held world plugin classic 0';

async function exported(files, args) {
  const cwd = folderOf(files);
  const browser = loopbackBrowser(folderOf());
  const result = await vizframe(['export', ...args, '--run', '--browser', browser], { cwd });
  return { ...result, path: (name) => join(cwd, name) };
}

async function textsAt(url) {
  const page = await reader.browser.newPage();
  onTestFinished(() => page.close());
  await page.route(`${outside.otherUrl}**`, (route) => route.abort());
  await page.goto(url);
  return () =>
    Promise.all(
      page.frames().map((frame) => frame.evaluate(() => document.body?.innerText.trim())),
    );
}

test('a gallery gets pictures, what was asked for, and exact preloads', async () => {
  const own = { 'own/index.js': `document.body.append('a')`, 'own/thumbnail.webp': 'mine' };
  const args = ['.', '--out', 'site', '--no-editor', '--strict', '--size', '320x200'];
  const { code, stderr, path } = await exported({ ...chart(), ...own }, args);
  expect(code, stderr).toBe(0);
  expect(sizeOf(readFileSync(path('site/vizzes/chart/thumbnail.png')))).toEqual([320, 200]);
  for (const absent of [
    'chart/thumbnail.png',
    'site/vizzes/own/thumbnail.png',
    'site/vizzes/chart/raw/unasked.csv',
  ])
    expect(existsSync(path(absent)), absent).toBe(false);
  const html = readFileSync(path('site/v/chart/index.html'), 'utf8');
  const preloads = Array.from(
    html.matchAll(/as="fetch" href="[^"]*\/(\w+)[^"/]*"/g),
    ([, name]) => name,
  );
  expect(preloads).toEqual(['world', 'list', 'second']);

  const site = await startSite({ folders: { '/sub/': path('site') } });
  onTestFinished(() => site.close());
  await expect.poll(await textsAt(`${site.url}sub/v/chart/`)).toEqual([DRAWN]);
});

test("a single file holds what a board's tile asked for", async () => {
  const files = Object.entries(chart()).map(([name, text]) => [
    name.replace(/^chart/, 'gallery/me/chart').replace('.gitignore', 'gallery/me/chart/.gitignore'),
    text,
  ]);
  const board = { 'gallery/me/board/board.json': boardOf(inRows('@me/chart'))['board.json'] };
  const args = ['gallery/me/board', '--single-file', '--out', 'one.html', '--strict'];
  const { code, stderr, path } = await exported({ ...Object.fromEntries(files), ...board }, args);
  expect(code, stderr).toBe(0);
  await expect.poll(await textsAt(pathToFileURL(path('one.html')).href)).toContain(DRAWN);
});

test('what cannot be included is named, no secret leaves, and --strict refuses', async () => {
  const files = {
    'viz/.gitignore': 'raw/',
    'viz/package.json': '{ "vizframe": { "exclude": ["raw/draft.csv"] } }',
    'viz/raw/credentials.json': 'hunter2',
    'viz/raw/notes.txt': KEY,
    'viz/raw/draft.csv': 'hunter2',
    'viz/raw/.env': 'A=hunter2',
    'viz/index.js': `const at = (...parts) => parts.join('/');
      const host = '${outside.otherUrl.slice(0, -1)}';
      for (const name of ['credentials.json', 'notes.txt', 'draft.csv', '.env']) fetch(at('raw', name));
      for (const name of ['api/now?key=abc', 'live.json']) fetch(at(host, name));
      new Worker(URL.createObjectURL(new Blob(['fetch(' + JSON.stringify(at(host, 'worker.csv')) + ')'])));
      document.body.append('drawn');
      setTimeout(() => { throw new Error('Late'); });`,
  };
  const args = ['viz', '--alone', '--out', 'site'];
  const [lax, strict] = await Promise.all([
    exported(files, args),
    exported(files, [...args, '--strict']),
  ]);
  expect([lax.code, strict.code, existsSync(strict.path('site'))]).toEqual([0, 1, false]);
  for (const { stderr } of [lax, strict]) {
    expect(stderr).toMatch(/api\/now\?… is not included.*a service/);
    expect(stderr).toMatch(/live\.json is not included.*it changes/);
    expect(stderr).toMatch(/worker\.csv is not included.*A worker/);
    expect(stderr).toMatch(/index\.js:7:\d+.*Late/);
    expect(stderr).toContain('Cannot find "raw/credentials.json"');
  }
  expect(
    Object.keys(filesIn(lax.path('site'))).filter((name) => /raw|thumbnail|packages/.test(name)),
  ).toEqual([]);
});

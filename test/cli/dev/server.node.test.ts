import * as fs from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { contentOf } from '../../../runtime/base/content.ts';
import { toJsonContent } from '../../../runtime/base/json-content.ts';
import { gallerySource } from '../../../runtime/project/gallery.ts';
import { writeZip } from '../../../runtime/project/index.ts';
import { startDev, vizframe } from '../../support/cli.ts';
import { folderOf, writeFiles } from '../../support/folder.ts';

/** Sends the path and the Host header as they are, which `fetch` would not. */
function ask({ url, key }, address, host = new URL(url).host) {
  const path = key ? `${address}${address.includes('?') ? '&' : '?'}key=${key}` : address;
  return new Promise((resolve, reject) => {
    get(
      { host: '127.0.0.1', port: new URL(url).port, path, headers: { host } },
      async (response) => {
        const body = Buffer.concat(await response.toArray()).toString();
        resolve({ status: response.statusCode, headers: response.headers, body });
      },
    ).on('error', reject);
  });
}

/** The server's events so far, in a list that grows. */
async function eventsOf({ site, key }) {
  const events = [];
  const response = await new Promise((resolve) => get(`${site}events?key=${key}`, resolve));
  onTestFinished(() => void response.destroy());
  let rest = '';
  response
    .setEncoding('utf8')
    .on('error', () => {})
    .on('data', (text) => {
      const messages = (rest + text).split('\n\n');
      rest = messages.pop();
      for (const message of messages)
        if (message.startsWith('data: ')) events.push(JSON.parse(message.slice(6)));
    });
  return events;
}

describe('what it gives out', () => {
  test('lists vizzes at both depths, with titles, and serves any file name', async () => {
    const dev = await startDev(
      folderOf({
        'one/index.html': '',
        'one/README.md': '# First\n\nAbout it.',
        'one/100% a#b é.csv': 'x',
        'me/two/index.tsx': '',
        'me/two/thumbnail.png': '',
        'notes/todo.txt': '',
      }),
    );
    expect((await dev.gallery()).vizzes).toMatchObject([
      { name: 'me/two', thumbnail: 'thumbnail.png' },
      { name: 'one', title: 'First', description: 'About it.' },
    ]);
    expect((await ask(dev, `/vizzes/one/${encodeURIComponent('100% a#b é.csv')}`)).body).toBe('x');
  });

  test('nothing outside the folder, and nothing hidden', async () => {
    const top = folderOf({
      'secret.txt': 'SECRET',
      'viz/index.js': '',
      'viz/.env': 'SECRET',
      'viz/.git/config': 'SECRET',
      'viz/node_modules/a/index.js': 'SECRET',
    });
    const links = { out: '../secret.txt', up: '..', env: '.env', loop: '.', 'same.js': 'index.js' };
    for (const [name, target] of Object.entries(links))
      fs.symlinkSync(target, join(top, 'viz', name));
    const dev = await startDev(join(top, 'viz'));
    expect((await dev.gallery()).vizzes[0].files).toEqual(['index.js', 'same.js']);
    expect(dev.output.stderr).toContain('Left out out.');
    const inViz = [
      '.env',
      '%2Eenv',
      '.git/config',
      'node_modules/a/index.js',
      'out',
      'env',
      'up/secret.txt',
      '../secret.txt',
      '..%2Fsecret.txt',
      '..%5Csecret.txt',
      '%00',
      'constructor',
    ];
    for (const path of [
      ...inViz.map((each) => `/vizzes/viz/${each}`),
      '/vizframe/../package.json',
      '/..%2F..%2F..%2Fpackage.json',
    ]) {
      expect([path, (await ask(dev, path)).status]).toEqual([path, 404]);
    }
  });

  test("Prettier's settings from around a viz, but none from outside the folder", async () => {
    const top = folderOf({
      '.editorconfig': 'SECRET',
      'all/.prettierrc': 'semi: false',
      'all/a/index.js': '',
      'all/a/.git/.prettierrc': 'SECRET',
    });
    fs.symlinkSync('../../.editorconfig', join(top, 'all/a/.editorconfig'));
    const dev = await startDev(join(top, 'all'));
    for (const path of ['index.js', '../../x', '.git/x']) {
      const { body } = await ask(dev, `/format-settings.json?viz=a&path=${path}`);
      expect(JSON.parse(body)).toEqual({ folder: 'a/', files: { '.prettierrc': 'semi: false' } });
    }
  });

  test('nothing to a foreign Host, and no files to the second origin', async () => {
    const dev = await startDev(folderOf({ 'a/index.js': 'let a;' }));
    for (const host of ['example.test', 'localhost.example.test']) {
      expect((await ask(dev, '/gallery.json', host)).status).toBe(403);
    }
    const sandbox = new URL((await dev.gallery()).dev.sandboxUrl).host;
    expect(sandbox).toMatch(/^127\.0\.0\.1:/);
    for (const path of [
      '/gallery.json',
      '/vizzes/a/index.js',
      '/events',
      '/index.html',
      '/vizframe/studio/site/index.html',
    ]) {
      expect([path, (await ask(dev, path, sandbox)).status]).toEqual([path, 404]);
    }
    expect((await ask(dev, '/vizframe/sandbox.html', sandbox)).status).toBe(200);
    expect((await ask(dev, '/vizframe/sandbox.html')).status).toBe(404);
    expect((await ask(dev, '/vizframe//sandbox.html')).status).toBe(404);
    expect((await ask(dev, '/', sandbox)).headers.location).toBe(dev.url);

    const beside = { key: dev.key, url: (await dev.gallery()).dev.sameSiteSandboxUrl };
    expect((await ask(beside, '/vizframe/sandbox.html')).status).toBe(200);
    for (const path of ['/', '/gallery.json', '/vizzes/a/index.js', '/events']) {
      expect([path, (await ask(beside, path)).status]).toEqual([path, 404]);
    }

    const { headers } = await ask(dev, '/vizzes/a/index.js');
    expect(headers).not.toHaveProperty('access-control-allow-origin');
    expect(headers).toMatchObject({
      'cross-origin-resource-policy': 'same-origin',
      'content-security-policy': 'sandbox',
    });
  });

  test('an installed package that fits, and else the way to the CDN', async () => {
    const top = folderOf({
      'secret.js': 'export default "SECRET"',
      'a/index.js': '',
      'a/node_modules/lib/package.json': '{ "name": "lib", "version": "1.2.3" }',
      'a/node_modules/lib/index.js': 'exports.local = 1;',
      'a/node_modules/lib/.npmrc': 'SECRET',
      'a/node_modules/lib/leak.js': 'module.exports = require("../../../secret.js");',
      'b/index.js': '',
    });
    const dev = await startDev(top);
    const gallery = await dev.gallery();
    const load = (viz, url) =>
      fetch(gallerySource(gallery, viz, dev.url).locate(url), { redirect: 'manual' });
    expect(await (await load('a', 'https://esm.sh/lib@^1')).text()).toContain('/lib@1.2.3/');
    expect(await (await load('a', 'https://unpkg.com/lib@1/index.js')).text()).toBe(
      'exports.local = 1;',
    );
    for (const [viz, url] of [
      ['a', 'https://esm.sh/lib@2?external=d3'],
      ['b', 'https://esm.sh/lib@1'],
      ['a', 'https://unpkg.com/lib@1/.npmrc'],
      ['a', 'https://unpkg.com/lib@1/..%2F..%2F..%2Fsecret.js'],
      ['a', 'https://esm.sh/lib@1/..%2F..%2F..%2Fsecret.js'],
    ]) {
      expect((await load(viz, url)).headers.get('location')).toBe(url);
    }
    const leak = await load('a', 'https://esm.sh/lib@1/leak.js');
    expect([leak.status, await leak.text()]).toEqual([500, expect.stringContaining('outside it')]);
    const guessed = `${new URL(gallery.dev.packages).origin}/packages/0/~a/unpkg.com/lib@1/index.js`;
    expect((await fetch(guessed)).status).toBe(404);
  });

  test('a clear message if the port is taken', async () => {
    const folder = folderOf({ 'index.js': '' });
    const { port } = new URL((await startDev(folder)).url);
    const { code, stderr } = await vizframe(['dev', folder, '--port', port]);
    expect([code, stderr]).toEqual([1, expect.stringContaining(`Port ${port} is in use`)]);
  });
});

describe('watching', () => {
  async function watched(files = { 'a/index.js': 'old' }) {
    const folder = folderOf(files);
    const dev = await startDev(folder);
    const events = await eventsOf(dev);
    const versions = (path) =>
      events
        .filter(({ changes }) => changes && path in changes)
        .map(({ changes }) => changes[path]);
    return { folder, dev, events, versions, file: join(folder, 'a/index.js') };
  }

  test.each([
    ['in place', (file, text) => fs.writeFileSync(file, text)],
    [
      'by renaming a new file over it',
      (file, text) => {
        fs.writeFileSync(`${file}.tmp`, text);
        fs.renameSync(`${file}.tmp`, file);
      },
    ],
    [
      'by moving the old file away first',
      (file, text) => {
        fs.renameSync(file, `${file}~`);
        fs.writeFileSync(file, text);
        fs.rmSync(`${file}~`);
      },
    ],
  ])('passes on each save made %s, and nothing in between', async (_, save) => {
    const { file, versions } = await watched();
    for (const text of ['one', 'two', 'three']) {
      save(file, text);
      await expect.poll(() => versions('index.js').at(-1)).toBe(text);
    }
    expect(versions('index.js')).toEqual(['one', 'two', 'three']);
  });

  test('ends on what the disk holds: after a burst, a write in parts, and emptying', async () => {
    const { file, versions } = await watched();
    const last = () => versions('index.js').at(-1);
    for (let count = 0; count <= 200; count++) fs.writeFileSync(file, `burst ${count}`);
    await expect.poll(last).toBe('burst 200');
    fs.writeFileSync(file, 'half');
    await expect.poll(last).toBe('half');
    fs.appendFileSync(file, ' and whole');
    await expect.poll(last).toBe('half and whole');
    fs.writeFileSync(file, '');
    await expect.poll(last).toBe('');
  });

  test('sees new and deleted files, folders and vizzes', async () => {
    const { folder, dev, events, versions } = await watched();
    writeFiles(folder, { 'a/deep/er/dot.png': new Uint8Array([0, 255]), 'me/b/index.js': 'b' });
    await expect.poll(() => versions('deep/er/dot.png').at(-1)).toEqual({ base64: 'AP8=' });
    await expect
      .poll(async () => (await dev.gallery()).vizzes.map(({ name }) => name))
      .toEqual(['a', 'me/b']);
    await expect.poll(() => events).toContainEqual({ type: 'list' });
    fs.rmSync(join(folder, 'a/deep'), { recursive: true });
    await expect.poll(() => versions('deep/er/dot.png').at(-1)).toBe(null);
  });

  test('sends a saved file in the form that the studio gives it when fetched', async () => {
    const { folder, versions } = await watched();
    const files = {
      'legacy.csv': Buffer.from('Zürich', 'latin1'),
      'marked.csv': Buffer.from('\ufeffZürich'),
      'wide.csv': Buffer.from('Bern', 'utf16le'),
      LICENSE: Buffer.from('MIT'),
    };
    writeFiles(join(folder, 'a'), files);
    for (const [path, bytes] of Object.entries(files)) {
      await expect.poll(() => versions(path).at(-1)).toEqual(toJsonContent(contentOf(bytes)));
    }
  });

  test('keeps a viz as it was while it is past a limit', async () => {
    const { folder, dev, file, versions } = await watched();
    writeFiles(folder, { 'a/big.bin': '' });
    fs.truncateSync(join(folder, 'a/big.bin'), 101 * 2 ** 20);
    await expect.poll(() => dev.output.stderr).toContain('a: big.bin is larger than the limit');
    expect((await ask(dev, '/vizzes/a/index.js')).body).toBe('old');
    fs.rmSync(join(folder, 'a/big.bin'));
    fs.writeFileSync(file, '');
    await expect.poll(() => versions('index.js')).toEqual(['']);
  });

  test('goes on after the whole folder was removed and made again', async () => {
    const { folder, dev, file, versions } = await watched();
    fs.rmSync(folder, { recursive: true });
    await expect.poll(() => dev.output.stderr).toContain('There is no');
    writeFiles(folder, { 'a/index.js': 'back' });
    await expect.poll(() => versions('index.js').at(-1)).toBe('back');
    fs.writeFileSync(file, 'again');
    await expect.poll(() => versions('index.js').at(-1)).toBe('again');
  });

  test('serves a zip, and follows it when it is replaced', async () => {
    const zip = (text) =>
      writeZip({ 'index.js': text, '.env': 'SECRET' }, { '@me/lib': { 'index.js': '' } });
    const folder = folderOf({ 'chart.zip': zip('old') });
    const dev = await startDev(join(folder, 'chart.zip'));
    expect((await dev.gallery()).vizzes).toMatchObject([
      { name: 'chart', files: ['index.js'] },
      { name: 'me/lib' },
    ]);
    const events = await eventsOf(dev);
    writeFiles(folder, { 'chart.zip': zip('new') });
    await expect
      .poll(() => events)
      .toEqual([{ type: 'files', viz: 'chart', changes: { 'index.js': 'new' } }]);
  });
});

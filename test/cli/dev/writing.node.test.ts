import * as fs from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { hashOf } from '../../../cli/hash.ts';
import { writeZip } from '../../../runtime/project/index.ts';
import { startDev } from '../../support/cli.ts';
import { filesIn, folderOf } from '../../support/folder.ts';

/** Asks as the studio's page does. The path and the headers go as they are, which `fetch` prevents. */
function ask({ url }, method, path, { body, was, headers } = {}) {
  const { port, host, origin } = new URL(url);
  const all = { host, origin, 'if-match': was && `"${hashOf(was)}"`, ...headers };
  const sent = Object.fromEntries(Object.entries(all).filter(([, value]) => value));
  return new Promise((resolve, reject) => {
    request({ host: '127.0.0.1', port, method, path, headers: sent }, async (response) => {
      resolve([response.statusCode, Buffer.concat(await response.toArray()).toString()]);
    })
      .on('error', reject)
      .end(body);
  });
}

async function serve(folder) {
  const dev = await startDev(folder);
  const root = `/${(await dev.gallery()).dev.folder.url}`;
  return { ...dev, root, send: (method, path, options?) => ask(dev, method, root + path, options) };
}

const DONE = [204, ''];
const CHANGED = [412, ''];

test('a file is changed only if it is as expected, and the server shows that at once', async () => {
  const folder = folderOf({ 'a/index.js': 'one', 'a/run.sh': 'old' });
  fs.chmodSync(join(folder, 'a/run.sh'), 0o775);
  const dev = await serve(folder);
  const { send } = dev;
  const served = async (path) => (await dev.get(`vizzes/${path}`)).text();

  expect(await send('PUT', 'a/index.js', { body: 'lost', was: 'other' })).toEqual(CHANGED);
  expect(await send('PUT', 'a/index.js', { body: 'lost' })).toEqual(CHANGED);
  expect(await send('DELETE', 'a/index.js', { was: 'other' })).toEqual(CHANGED);
  expect(await send('GET', 'a/index.js')).toEqual([200, 'one']);

  // The watcher would hold an empty file back, as half-written.
  expect(await send('PUT', 'a/index.js', { body: '', was: 'one' })).toEqual(DONE);
  expect(await served('a/index.js')).toBe('');
  expect(await send('PUT', 'a/deep/100%25%20a%23b.csv', { body: 'x' })).toEqual(DONE);
  expect(await served('a/deep/100%25%20a%23b.csv')).toBe('x');
  expect(await send('DELETE', 'a/deep/100%25%20a%23b.csv', { was: 'x' })).toEqual(DONE);

  // A program that has the file open goes on reading the whole of the old version.
  const reader = fs.openSync(join(folder, 'a/run.sh'), 'r');
  expect(await send('PUT', 'a/run.sh', { body: 'new', was: 'old' })).toEqual(DONE);
  expect(fs.readFileSync(reader, 'utf8')).toBe('old');
  fs.closeSync(reader);
  expect(fs.statSync(join(folder, 'a/run.sh')).mode & 0o777).toBe(0o775);
  expect(fs.readdirSync(join(folder, 'a'))).toEqual(['index.js', 'run.sh']);

  expect(await send('MKCOL', 'a')).toEqual(CHANGED);
  expect(await send('MKCOL', 'b')).toEqual(DONE);
  expect(await send('MOVE', 'a', { headers: { destination: 'b' } })).toEqual(CHANGED);
  expect(await send('MOVE', 'a', { headers: { destination: 'ada/c' } })).toEqual(DONE);
  expect((await dev.gallery()).vizzes).toMatchObject([{ name: 'ada/c' }]);

  fs.chmodSync(join(folder, 'ada/c/run.sh'), 0o444);
  expect(await send('PUT', 'ada/c/run.sh', { body: 'x', was: 'new' })).toEqual([
    409,
    'The file is read-only.',
  ]);
  expect(await send('PUT', 'ada/c/run.sh/x', { body: 'x' })).toEqual([
    409,
    'The system says: not a directory.',
  ]);
});

test('a rename keeps all that a file is, and so does writing a deleted one again', async () => {
  const folder = folderOf({
    'index.js': '',
    'run.sh': 'run',
    own: 'own',
    fixed: 'fixed',
    'd/.keep': '',
  });
  const at = (path) => join(folder, path);
  const modes = { 'run.sh': 0o755, own: 0o600, fixed: 0o444 };
  for (const [path, mode] of Object.entries(modes)) fs.chmodSync(at(path), mode);
  fs.symlinkSync('own', at('link'));
  const { send } = await serve(folder);
  const move = (from, destination) => send('MOVE', from, { headers: { destination } });
  const { ino } = fs.statSync(at('run.sh'));

  const moves = 'run.sh>Run.sh Run.sh>bin/run link>in/link d>d/e d/e>D fixed>fixed/it';
  for (const each of moves.split(' '))
    expect([each, await move(...each.split('>'))]).toEqual([each, DONE]);
  expect(await move('own', 'index.js')).toEqual(CHANGED);
  expect(await move('bin/run', 'bin/run/../../x')).toEqual([409, expect.any(String)]);
  expect(await send('DELETE', 'fixed/it', { was: 'fixed' })).toEqual([
    409,
    'The file is read-only.',
  ]);
  expect(fs.statSync(at('bin/run')).ino).toBe(ino);
  for (const path of ['in/link', 'own']) {
    expect(await send('DELETE', path, { was: 'own' })).toEqual(DONE);
    expect(await send('PUT', path, { body: 'own' })).toEqual(DONE);
  }

  expect(filesIn(folder)).toEqual({
    'index.js': '',
    'bin/run': 'run',
    own: 'own',
    'fixed/it': 'fixed',
    'D/.keep': '',
  });
  const modeOf = (path) => fs.statSync(at(path)).mode & 0o777;
  expect(['bin/run', 'own', 'fixed/it'].map(modeOf)).toEqual(Object.values(modes));
  expect(fs.readlinkSync(at('in/link'))).toBe('../own');
});

test('nothing outside the folder is reached, and nothing hidden', async () => {
  const top = folderOf({
    'secret.txt': 'SECRET',
    'viz/index.js': 'one',
    'viz/shared/rows.csv': 'rows',
    'viz/.env': 'SECRET',
    'viz/.git/config': 'SECRET',
    'viz/node_modules/a.js': 'SECRET',
    'viz/env.public.json': 'SECRET',
  });
  const links = {
    out: '../secret.txt',
    up: '..',
    env: '.env',
    git: '.git',
    variables: 'env.public.json',
    nowhere: '../new.txt',
    data: 'shared',
    'same.js': 'index.js',
  };
  for (const [name, to] of Object.entries(links)) fs.symlinkSync(to, join(top, 'viz', name));
  const before = filesIn(top);
  const { send } = await serve(join(top, 'viz'));

  const paths = `../secret.txt ..%2Fsecret.txt ..%5Csecret.txt shared/../../new.txt /${top}/secret.txt
    out up/secret.txt up/new/new.txt nowhere nowhere/a env git/config git/hooks/new variables
    .env %2Eenv .env.local .git/config .git/hooks/new node_modules/a.js NODE_MODULES/b.js
    env.public.json shared/ENV.public.json index.js~ %00`;
  for (const path of ['', ...paths.split(/\s+/)]) {
    const answers = [
      await send('GET', path),
      await send('PUT', path, { body: 'x' }),
      await send('PUT', path, { body: 'x', was: 'SECRET' }),
      await send('DELETE', path, { was: 'SECRET' }),
      await send('MKCOL', path),
      await send('MOVE', path, { headers: { destination: 'moved' } }),
      await send('MOVE', 'shared', { headers: { destination: path } }),
    ];
    expect([path, ...answers.map(([status]) => status)]).toEqual([path, ...Array(7).fill(409)]);
  }
  expect(await send('DELETE', 'data/rows.csv', { was: 'rows' })).toEqual([
    409,
    expect.stringContaining('linked folder'),
  ]);
  expect(filesIn(top)).toEqual(before);

  // A link within the folder is written through, and deleted by itself.
  expect(await send('PUT', 'same.js', { body: 'two', was: 'one' })).toEqual(DONE);
  expect(await send('DELETE', 'same.js', { was: 'two' })).toEqual(DONE);
  expect(filesIn(top)).toEqual({ ...before, 'viz/index.js': 'two' });
});

test('only the studio’s own page is answered', async () => {
  const folder = folderOf({ 'a/index.js': 'one' });
  const dev = await serve(folder);
  const { port, origin } = new URL(dev.url);
  const { sandboxUrl, sameSiteSandboxUrl } = (await dev.gallery()).dev;
  const strangers = [
    { origin: 'https://example.test' },
    { origin: 'null' },
    { origin: undefined },
    { origin: new URL(sandboxUrl).origin },
    { origin: new URL(sameSiteSandboxUrl).origin },
    { origin, 'sec-fetch-site': 'same-site' },
    { origin: `http://127.0.0.1:${port}`, host: `127.0.0.1:${port}` },
    { origin: `http://rebound.test:${port}`, host: `rebound.test:${port}` },
  ];
  for (const headers of strangers) {
    for (const method of ['PUT', 'DELETE', 'OPTIONS']) {
      const [status] = await dev.send(method, 'a/index.js', { was: 'one', headers });
      expect([403, 405], `${method} ${JSON.stringify(headers)}`).toContain(status);
    }
  }
  const secondPort = { url: sameSiteSandboxUrl };
  expect((await ask(secondPort, 'PUT', `${dev.root}a/new.js`, { body: 'x' }))[0]).toBe(405);
  const read = await dev.send('GET', 'a/index.js', {
    headers: { origin: undefined, 'sec-fetch-site': 'cross-site' },
  });
  expect(read[0]).toBe(403);
  // A tab that was opened when another folder was served on this port.
  expect((await ask(dev, 'PUT', `/key/${dev.key}/folder/0123/a/new.js`, { body: 'x' }))[0]).toBe(
    410,
  );
  expect(filesIn(folder)).toEqual({ 'a/index.js': 'one' });
});

test('nothing is written with --read-only, or beside a zip', async () => {
  const folder = folderOf({ 'a/index.js': 'one', 'b.zip': writeZip({ 'index.js': '' }) });
  const { root } = await serve(folder);
  const servers = [startDev(folder, { args: ['--read-only'] }), startDev(join(folder, 'b.zip'))];
  for (const dev of await Promise.all(servers)) {
    expect((await dev.gallery()).dev.folder).toBeUndefined();
    expect((await ask(dev, 'PUT', `${root}a/new.js`, { body: 'x' }))[0]).toBe(405);
    expect((await ask(dev, 'GET', `${root}a/index.js`))[0]).toBe(404);
  }
});

test('beside a lone file, only the files that it names are edited, and none comes or goes', async () => {
  const story = (name) => `# Rain\n\n\${FileAttachment("${name}").text()}\n`;
  const files = {
    'rain.md': story('days.csv'),
    'days.csv': '1',
    'tax.csv': '2',
    'sun.md': '# Sun',
  };
  const folder = folderOf(files);
  const [dev, other] = await Promise.all(
    ['rain.md', 'sun.md'].map((name) => serve(join(folder, name))),
  );
  await expect
    .poll(() => dev.output.stdout)
    .toContain('saved to rain.md and the files that it names.');
  // Earlier versions are kept by this.
  expect((await dev.gallery()).dev.folder.id).not.toBe((await other.gallery()).dev.folder.id);

  const refused = [409, 'Only edits of rain.md, and of the files that it names, are saved.'];
  expect(await dev.send('GET', 'tax.csv')).toEqual(refused);
  expect(await dev.send('PUT', 'tax.csv', { body: 'x', was: '2' })).toEqual(refused);
  expect(await dev.send('PUT', 'new.js', { body: 'x' })).toEqual(refused);
  expect(await dev.send('DELETE', 'days.csv', { was: '1' })).toEqual(refused);
  expect(await dev.send('MOVE', 'days.csv', { headers: { destination: 'b' } })).toEqual(refused);
  expect(await dev.send('MKCOL', 'new')).toEqual(refused);

  // The table leaves the viz while its name is half typed, and an edit of it may still be on its way.
  const typed = story('day');
  expect(await dev.send('PUT', 'rain.md', { body: typed, was: files['rain.md'] })).toEqual(DONE);
  await expect.poll(async () => (await dev.gallery()).vizzes[0].files).toEqual(['rain.md']);
  expect(await dev.send('PUT', 'days.csv', { body: '3', was: '1' })).toEqual(DONE);
  expect(filesIn(folder)).toEqual({ ...files, 'rain.md': typed, 'days.csv': '3' });
});

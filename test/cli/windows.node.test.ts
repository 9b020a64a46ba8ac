// No test runs on Windows. These run on Windows' paths, and with the faults that Node has there.
import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join, posix, win32 } from 'node:path';
import { expect, test } from 'vitest';
import { remove } from '../../cli/files.ts';
import { isWithin } from '../../cli/inside.ts';
import { loopbackEnv, startDev, vizframe } from '../support/cli.ts';
import { filesIn, folderOf, writeFiles } from '../support/folder.ts';

const preload = new URL('../support/as-windows.js', import.meta.url);
const env = { NODE_OPTIONS: `${loopbackEnv().NODE_OPTIONS} --import ${preload}` };

test.each([
  ['C:\\site', '\\\\server\\share\\work', false],
  ['\\\\server\\share\\site', 'C:\\work', false],
  ['\\\\server\\share\\site', '\\\\server\\share', false],
  ['\\\\server\\share\\site', '\\\\other\\share\\site', false],
  ['\\\\server\\share\\site', '\\\\SERVER\\share\\site\\a', true],
  ['D:\\gallery', 'C:\\Users\\José', false],
  ['c:\\users', 'C:\\Users\\José', true],
  ['C:\\site', 'C:\\site', true],
  ['C:\\site', 'C:\\site-old', false],
  ['/site', '/site/..notes', true],
])('whether %s holds %s: %s', (folder, place, expected) => {
  expect(isWithin(folder, place, folder.startsWith('/') ? posix : win32)).toBe(expected);
});

test('init and a second export leave all that they should and no more, in a home that is not ASCII', async () => {
  const home = join(folderOf(), 'José');
  mkdirSync(join(home, 'drive'), { recursive: true });
  const run = async (line) => (await vizframe(line.split(' '), { cwd: home, env })).code;
  const exporting = 'export site/my-viz --alone --out drive/out';
  expect([await run('init site'), await run(exporting), await run(exporting)]).toEqual([0, 0, 0]);
  expect(readdirSync(join(home, 'site')).sort()).toEqual(['index.html', 'my-viz', 'vizframe']);
  expect(readdirSync(join(home, 'drive'))).toEqual(['out']);
});

test('dev renames a folder that has folders in it, and goes on watching', async () => {
  const folder = folderOf({ 'a/index.js': `import './lib/x/b.js';`, 'a/lib/x/b.js': '' });
  const { site, gallery } = await startDev(folder, { env });
  const { status } = await fetch(`${site}${(await gallery()).dev.folder.url}a`, {
    method: 'MOVE',
    headers: { origin: site.slice(0, -1), destination: 'b' },
  });
  expect(status).toBe(204);
  writeFiles(folder, { 'c/index.js': '' });
  await expect
    .poll(async () => (await gallery()).vizzes.map(({ name }) => name))
    .toEqual(['b', 'c']);
});

test('removing a folder leaves what its links lead to', () => {
  const folder = folderOf({ 'kept/a.txt': 'a', 'gone/in/b.txt': 'b' });
  symlinkSync(join(folder, 'kept'), join(folder, 'gone/link'));
  remove(join(folder, 'gone'));
  remove(join(folder, 'never'));
  expect([readdirSync(folder), filesIn(folder)]).toEqual([['kept'], { 'kept/a.txt': 'a' }]);
});

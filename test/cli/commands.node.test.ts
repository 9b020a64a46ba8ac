import { readdirSync, readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { OutputFolder } from '../../cli/output.ts';
import manifest from '../../package.json';
import { writeZip } from '../../runtime/project/index.ts';
import { vizframe } from '../support/cli.ts';
import { folderOf, writeFiles } from '../support/folder.ts';

describe('the command line', () => {
  test('prints its version, and help for itself and for a command', async () => {
    expect(await vizframe(['--version'])).toEqual({
      code: 0,
      stdout: `${manifest.version}\n`,
      stderr: '',
    });
    expect((await vizframe(['--help'])).stdout).toMatch(/dev.*\n.*export.*\n.*check.*\n.*init/);
    expect((await vizframe(['export', '-h'])).stdout).toContain('--single-file');
  });

  test.each([
    ['serve', '"serve" is not a command'],
    ['dev --prot 1', "Unknown option '--prot'."],
    ['dev --port http', '--port takes a number'],
    ['dev a b', '"b" is one too many'],
    ['export demo', '--out'],
    ['init', 'init needs a path'],
    ['check --packages esm', '--packages takes an http or https URL'],
  ])('"%s" is a usage error', async (line, message) => {
    const { code, stdout, stderr } = await vizframe(line.split(' '));
    expect([code, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(/^error: /);
    expect(stderr).toContain(message);
  });

  test.each([
    ['nowhere', 'There is no folder or file "nowhere".'],
    ['.', 'There is no viz in "."'],
    ['notes.txt', 'notes.txt is no viz by itself. Give a folder, a zip, a component'],
  ])('dev %s says what is wrong, without a stack', async (path, message) => {
    const { code, stderr } = await vizframe(['dev', path, '--read-only'], {
      cwd: folderOf({ 'notes.txt': 'Hi' }),
    });
    expect(code).toBe(1);
    expect(stderr).toContain(message);
    expect(stderr.trim().split('\n')).toHaveLength(1);
  });
});

describe('check', () => {
  test('takes a file in place of a folder, whatever lies beside it', async () => {
    const cwd = folderOf({
      'Chart.jsx': "import './gone.js';\nexport default () => null;",
      'index.js': "import './not-looked-at.js';",
    });
    const { stdout, stderr } = await vizframe(['check', 'Chart.jsx'], { cwd });
    expect(stdout + stderr).toContain('Chart.jsx:1:9 Cannot find "./gone.js".');
    expect(stdout).toContain('Checked 1 viz: 1 error');
  });

  test('a spec with comments has its data beside it, and its mistakes in their places', async () => {
    const layers = ['a.csv', 'http://localhost/b.csv', 'c.csv'].map(
      (url) => `/* "url": "x.csv", */ { "data": { "url": "${url}" }, }, // A layer`,
    );
    const cwd = folderOf({
      'a.vl.json': `// It's "new\r\n{ "layer": [\r\n${layers.join('\r\n')}\r\n] }`,
      'a.csv': 'n\n1',
    });
    const { stdout } = await vizframe(['check', 'a.vl.json', '--json'], { cwd });
    expect(JSON.parse(stdout).filter(({ code }) => /json|file/.test(code))).toMatchObject([
      { code: 'missing-file', line: 5, column: 42 },
    ]);
  });

  test.each([
    ['bars.json', '{ "data": { "values": [] }, "mark": "bar" }', 'bars.vl.json'],
    ['bars.html', '<!doctype html><p>Hi</p>', 'index.html'],
    ['bars.js', 'export default () => <p>Hi</p>;', 'bars.jsx'],
    ['bars.ts', 'export const main = (box) => (box.innerHTML = "<p></p>");', 'index.ts'],
  ])('says what to call %s', async (name, text, better) => {
    const { stdout, stderr } = await vizframe(['check', name], { cwd: folderOf({ [name]: text }) });
    expect(stdout + stderr).toContain(`${name} does not run by that name. Call it ${better}.`);
  });

  test('finds nothing wrong in the demo, without a network', async () => {
    const { code, stdout } = await vizframe(['check', 'demo']);
    expect(stdout).toMatch(/^Checked \d+ vizzes: 0 errors, 0 warnings.\n$/);
    expect(code).toBe(0);
  });

  test('gives the place of each mistake, as text and as JSON', async () => {
    const folder = folderOf({
      'index.js': `import './a.ts';\nimport './Axis';`,
      'axis.js': '',
      'a.ts': 'let a: = 1;',
    });
    const text = await vizframe(['check', folder]);
    expect(text.code).toBe(1);
    expect(text.stdout).toMatch(
      /^error: index\.js:2:\d+ Cannot find "\.\/Axis"\. Did you mean "\.\/axis\.js"\?$/m,
    );
    const json = await vizframe(['check', folder, '--json']);
    expect(json.code).toBe(1);
    expect(
      JSON.parse(json.stdout)
        .map(({ file, line }) => [file, line])
        .sort(),
    ).toEqual([
      ['a.ts', 1],
      ['index.js', 2],
    ]);
  });

  test('reports a mistake in an imported viz once, and takes a folder of data as a viz', async () => {
    const folder = folderOf({
      'a/index.js': `import '@me/lib'; import '@me/data/rows.csv';`,
      'me/lib/index.js': 'let = = 1;',
      'me/data/rows.csv': 'a\n1\n',
    });
    const found = JSON.parse((await vizframe(['check', folder, '--json'])).stdout);
    expect(found).toMatchObject([{ viz: 'me/lib', file: 'index.js', line: 1 }]);
    expect((await vizframe(['check', folder])).stdout).toMatch(/^error: me\/lib\/index\.js:1:/);
  });

  test('reads a zip with the vizzes that it imports', async () => {
    const zip = writeZip(
      { 'index.js': `import { b } from '@me/lib';` },
      { '@me/lib': { 'index.js': 'export const a = 1;' } },
    );
    const { code, stdout } = await vizframe(['check', 'p.zip'], {
      cwd: folderOf({ 'p.zip': zip }),
    });
    expect(code).toBe(1);
    expect(stdout).toMatch(/^error: index\.js:1:\d+ .*"b"/);
  });

  test('names a limit that is passed, in JSON too', async () => {
    const folder = folderOf({ 'index.js': '', 'big.bin': '' });
    truncateSync(join(folder, 'big.bin'), 101 * 2 ** 20);
    const { code, stdout } = await vizframe(['check', folder, '--json']);
    expect([code, JSON.parse(stdout)]).toMatchObject([1, [{ code: 'file-too-large' }]]);
  });

  test("keeps a file's text from steering the terminal", async () => {
    const { stdout } = await vizframe(['check', folderOf({ 'index.js': `import './\x1b[2J';` })]);
    expect(stdout).toContain('Cannot find');
    expect(stdout).not.toContain('\x1b');
  });
});

test('an output that fails on its way into place leaves the earlier one as it was', () => {
  const top = folderOf();
  const site = join(top, 'site');
  const listing = () => readdirSync(site, { recursive: true }).sort();
  function writeOutput(path) {
    const output = new OutputFolder(site, 'export');
    output.write(path, '');
    output.commit();
  }
  writeOutput('data/a.csv');
  writeFiles(site, { '.git/HEAD': '', 'data/mine.csv': '' });
  const before = listing();
  // The user's data/mine.csv cannot be moved into a file.
  expect(() => writeOutput('data')).toThrow('ENOTDIR');
  expect(listing()).toEqual(before);
  expect(readdirSync(top).filter((name) => name.endsWith('-old'))).toEqual([]);
});

describe('init', () => {
  const read = (...path) => readFileSync(join(...path), 'utf8');

  test("leaves a site's own page alone, and renews only the browser files", async () => {
    const site = folderOf({ 'index.html': 'mine' });
    expect((await vizframe(['init', site])).code).toBe(0);
    writeFiles(site, { 'my-viz/index.js': 'edited', 'vizframe/vizframe.js': 'old' });
    expect((await vizframe(['init', site])).code).toBe(0);
    expect(readdirSync(site)).toEqual(['index.html', 'my-viz', 'my-viz.html', 'vizframe']);
    expect([read(site, 'index.html'), read(site, 'my-viz/index.js')]).toEqual(['mine', 'edited']);
    expect(read(site, 'vizframe/vizframe.js')).toBe(read('dist/vizframe.js'));
    expect(readdirSync(join(site, 'vizframe'))).not.toContain('sandbox.html');
  });

  test('updates a sandbox only with --sandbox', async () => {
    const site = folderOf();
    await vizframe(['init', site, '--sandbox']);
    const { code, stderr } = await vizframe(['init', site]);
    expect([code, stderr]).toEqual([1, expect.stringContaining('Add --sandbox')]);
    expect(readdirSync(join(site, 'vizframe'))).toContain('sandbox.html');
    expect((await vizframe(['init', site, '--sandbox'])).stdout).toMatch(/^Updated/);
  });

  test('refuses a vizframe/ that it did not write', async () => {
    const site = folderOf({ 'vizframe/notes.txt': 'mine' });
    const { code, stderr } = await vizframe(['init', site]);
    expect([code, stderr]).toEqual([1, expect.stringContaining('already exists')]);
    expect(readdirSync(site, { recursive: true })).toEqual([
      'vizframe',
      join('vizframe', 'notes.txt'),
    ]);
  });
});

test('check names a file of an imported viz once, where it is', async () => {
  const folder = folderOf({
    'ada/rain/index.js': `export { default } from './rain.csv?rows';`,
    'ada/rain/rain.csv': 'Rain\n\nmonth,mm\nMay,41\nJune,23\n',
    'ada/total/index.js': `import '@ada/rain';`,
  });
  const { stdout } = await vizframe(['check', folder]);
  expect(stdout.match(/\S+\.csv/g)).toEqual(['ada/rain/rain.csv']);
});

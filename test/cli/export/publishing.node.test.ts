import { mkdirSync, readFileSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { startDev, vizframe } from '../../support/cli.ts';
import { filesIn, folderOf, writeFiles } from '../../support/folder.ts';

const PRIVATE = 'private-7f3a';
const PROJECT = {
  '.gitignore': 'credentials.json\n*.pem\nraw/\n',
  'index.js': `export const main = async (box) => box.append(await (await fetch('raw/sums.csv')).text(), '.');`,
  'notes.txt': 'Unused',
  'raw/sums.csv': 'a,1',
  'raw/patients.csv': PRIVATE,
  'credentials.json': PRIVATE,
  'server.pem': PRIVATE,
  '.env.local': `VITE_TOKEN=${PRIVATE}`,
};

function exportOf(folder, flags = [], options?) {
  const out = join(folderOf(), 'out');
  const args = ['export', folder, '--out', out, '--no-editor', '--strict', ...flags];
  return vizframe(args, options).then((result) => ({ ...result, out }));
}

const grow = (file, megabytes) => (
  writeFileSync(file, ''),
  truncateSync(file, megabytes * 2 ** 20)
);

test.each([[[]], [['--single-file']]])(
  'an export %j has nothing private, and says so',
  async (flags) => {
    const folder = folderOf(PROJECT);
    grow(join(folder, 'raw/dump.bin'), 1024);
    symlinkSync('raw/patients.csv', join(folder, 'linked.csv'));
    const { code, stdout, stderr, out } = await exportOf(folder, flags);
    expect([code, stderr]).toEqual([0, '']);
    expect(stdout).toContain(
      'Left out: .env.local, credentials.json, server.pem (secrets); ' +
        'linked.csv, raw/dump.bin, raw/patients.csv (ignored by git); .gitignore (hidden).\n' +
        'Published, though no code names them: notes.txt.\n',
    );
    const written = flags[0] ? readFileSync(out, 'utf8') : JSON.stringify(filesIn(out));
    expect(written).toContain('a,1');
    expect(written).not.toMatch(new RegExp(`${PRIVATE}|patients`));
  },
);

test('a secret that the code names is told', async () => {
  const folder = folderOf({ ...PROJECT, 'index.js': `fetch('credentials.json')` });
  const { code, stderr } = await exportOf(folder, ['--single-file']);
  expect(code).toBe(0);
  expect(stderr).toMatch(/^warning: credentials.json.* looks like a secret, and is published/);
});

test('what the repository around the folder ignores stays back, though it ignores the folder', async () => {
  const home = folderOf({ '.gitconfig': '[core]\n\texcludesFile = ~/.mine\n', '.mine': 'c.csv' });
  const repository = folderOf({
    '.git/info/exclude': 'a.csv',
    '.gitignore': 'scratch/\n/scratch/chart/b.csv',
    ...Object.fromEntries(
      ['index.js', 'a.csv', 'b.csv', 'c.csv', 'd.csv'].map((name) => [`scratch/chart/${name}`, '']),
    ),
  });
  const env = { HOME: home, USERPROFILE: home };
  const { stdout } = await exportOf(join(repository, 'scratch/chart'), ['--single-file'], { env });
  expect(stdout).toContain('Left out: a.csv, b.csv, c.csv (ignored by git).');
  expect(stdout).toContain('no code names them: d.csv.');
});

test('so does what a worktree ignores by way of its repository', async () => {
  const home = folderOf({ '.gitconfig': '[core]\n\texcludesFile = ~/.mine\n', '.mine': 'c.csv' });
  const top = folderOf({
    'main/.git/info/exclude': 'a.csv',
    'main/.git/config': '[core]\n\texcludesFile = ../ours # shared\n',
    'main/.git/worktrees/chart/commondir': '../..\n',
    ours: 'b.csv',
    'chart/.git': 'gitdir: ../main/.git/worktrees/chart\n',
    ...Object.fromEntries(
      ['index.js', 'a.csv', 'b.csv', 'c.csv'].map((name) => [`chart/${name}`, '']),
    ),
  });
  const env = { HOME: home, USERPROFILE: home };
  const { stdout } = await exportOf(join(top, 'chart'), ['--single-file'], { env });
  expect(stdout).toContain('Left out: a.csv, b.csv (ignored by git)');
  expect(stdout).toContain('no code names them: c.csv.');
});

test('a single file of over 200 MB is refused, and the cause is named', async () => {
  const folder = folderOf({ 'index.js': '' });
  mkdirSync(join(folder, 'data'));
  for (const name of 'abc') grow(join(folder, `data/${name}.bin`), 70);
  const { code, stderr } = await exportOf(folder, ['--single-file']);
  expect(code).toBe(1);
  expect(stderr).toContain(
    'A single file holds at most 200 MB. Most of this viz is in data/ (210 MB).',
  );
});

test('a download cannot import the projects around it', async () => {
  const files = {
    'downloads/chart/index.js': `import '@projects/site/data.csv';`,
    'projects/site/index.html': '',
    'projects/site/data.csv': `a\n${PRIVATE}`,
  };
  const check = async (top, env?) =>
    (await vizframe(['check', join(top, 'downloads/chart')], { env })).code;
  const top = folderOf(files);
  expect(await check(top)).toBe(0);
  expect(await check(top, { HOME: top, USERPROFILE: top })).toBe(1);
  expect(await check(folderOf({ ...files, 'downloads/chart/.git/HEAD': '' }))).toBe(1);
});

test('`check` says why an import that is excluded cannot be found', async () => {
  const folder = folderOf({
    'package.json': '{ "vizframe": { "exclude": ["drafts/"] } }',
    'index.js': `import './drafts/a';`,
    'drafts/a.js': '',
  });
  expect((await vizframe(['check', folder])).stdout).toContain(
    'Cannot find "./drafts/a". drafts/ is held back, because package.json excludes it.',
  );
});

test('`dev` serves the same files, and follows the code and the rules', async () => {
  const folder = folderOf(PROJECT);
  const dev = await startDev(folder);
  const listed = async () => (await dev.gallery()).vizzes[0];
  const { name, files } = await listed();
  expect(files).toEqual(['env.public.json', 'index.js', 'notes.txt', 'raw/sums.csv']);
  expect((await dev.get(`vizzes/${name}/credentials.json`)).status).toBe(404);
  await expect.poll(() => dev.output.stdout).toContain('raw/patients.csv (ignored by git)');

  writeFiles(folder, { 'index.js': `fetch('raw/patients.csv')` });
  await expect.poll(async () => (await listed()).files.at(-1)).toBe('raw/patients.csv');
  writeFiles(folder, { '.gitignore': '*.txt' });
  await expect
    .poll(async () => (await listed()).heldBack)
    .toContainEqual({ path: 'notes.txt', reason: 'ignored' });
});

test.each([
  ['', []],
  ['index.md', ['--single-file']],
])('an export of a story "%s" %j has its prose as HTML, and what it names', async (file, flags) => {
  const { 'index.js': _, ...rest } = PROJECT;
  const folder = folderOf({
    ...rest,
    'index.md':
      '---\nlang: de\n---\n# Sums\n\nFrom "credentials.json": *${FileAttachment("raw/sums.txt").text()}*\n\n![A dot](raw/dot.svg)',
    'raw/sums.txt': 'a,1',
    'raw/dot.svg': '<svg id="dot"/>',
  });
  const { code, stderr, out } = await exportOf(join(folder, file), flags);
  expect([code, stderr]).toEqual([0, '']);
  const page = readFileSync(file ? out : join(out, 'v', basename(folder), 'index.html'), 'utf8');
  expect(page).toMatch(/lang="de"[^]*<title>Sums<\/title>[^]*<p>From \S+: <em><span data-cell/);
  const written = file ? page : JSON.stringify(filesIn(out));
  expect(written).toContain('a,1');
  expect(written).toContain(file ? '<img src="data:image/svg+xml' : 'id=\\"dot\\"');
  expect(written).not.toContain(PRIVATE);
});

const GALLERY = {
  'package.json': '{ "vizframe": { "exclude": ["*.xlsx"] } }',
  'vizzes/package.json':
    '{ "vizframe": { "exclude": ["/README.md", "/me/a/b.csv", "me/drafts/"], "include": ["me/a/raw/sums.csv"] } }',
  'vizzes/.gitignore': 'raw/',
  'vizzes/README.md': `# ${PRIVATE}`,
  'vizzes/me/a/index.js': `document.body.append('a');`,
  'vizzes/me/a/a.xlsx': PRIVATE,
  'vizzes/me/a/b.csv': PRIVATE,
  'vizzes/me/a/raw/patients.csv': PRIVATE,
  'vizzes/me/a/raw/sums.csv': 'a,1',
  'vizzes/me/drafts/index.js': `export default '${PRIVATE}';`,
};

test.each([
  ['vizzes', []],
  ['vizzes/me/a', ['--alone']],
])('the rules of the folders above %s hold in it', async (path, flags) => {
  const { code, out } = await exportOf(join(folderOf(GALLERY), path), flags);
  expect(code).toBe(0);
  const written = JSON.stringify(filesIn(out));
  expect([written.includes('a,1'), written.includes(PRIVATE)]).toEqual([true, false]);
});

test('a viz that its gallery excludes can be exported by name, but not imported', async () => {
  const top = folderOf({ ...GALLERY, 'vizzes/me/a/index.js': `import '@me/drafts';` });
  expect((await exportOf(join(top, 'vizzes/me/drafts'), ['--alone'])).code).toBe(0);
  const { code, stderr } = await exportOf(join(top, 'vizzes/me/a'), ['--alone']);
  expect([code, stderr]).toEqual([1, expect.stringContaining('@me/drafts')]);
});

test('a link gives no way round the rules', async () => {
  const folder = folderOf({
    '.gitignore': '/tables/patients.csv',
    'package.json': '{ "vizframe": { "exclude": ["/drafts/", "/tables/staff.csv"] } }',
    'index.js': `fetch('named.csv'), fetch('config.json'), fetch('more/staff.csv');`,
    'drafts/a.csv': PRIVATE,
    'tables/patients.csv': PRIVATE,
    'tables/staff.csv': PRIVATE,
    'tables/sums.csv': 'a,1',
    'credentials.json': '{}',
  });
  const links = {
    'named.csv': 'drafts/a.csv',
    'unnamed.csv': 'drafts/a.csv',
    'config.json': 'credentials.json',
    more: 'tables',
  };
  for (const [path, target] of Object.entries(links)) symlinkSync(target, join(folder, path));
  const { code, stderr, out } = await exportOf(folder, ['--alone']);
  expect(code).toBe(0);
  const files = filesIn(out);
  expect(Object.keys(files).filter((path) => files[path].includes(PRIVATE))).toEqual([]);
  expect(files['more/sums.csv']).toBe('a,1');
  expect(stderr).toMatch(/^warning: config.json.* looks like a secret/);
});

test('an export has accents composed, as its pages ask for them', async () => {
  const files = { 'été/index.js': `fetch('año.txt');`, 'été/año.txt': 'a,1' };
  const onMac = Object.entries(files).map(([path, text]) => [path.normalize('NFD'), text]);
  const written = filesIn((await exportOf(folderOf(Object.fromEntries(onMac)))).out);
  expect(written['vizzes/été/año.txt']).toBe('a,1');
  expect(written['v/été/index.html']).toContain(encodeURI('vizzes/été/año.txt'));
  expect(JSON.parse(written['gallery.json']).vizzes).toMatchObject([
    { name: 'été', files: ['año.txt', 'index.js'] },
  ]);
});

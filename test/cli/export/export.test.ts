import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launch } from '../../support/browser.ts';
import { startCdn } from '../../support/cdn.ts';
import { spawnCli, vizframe } from '../../support/cli.ts';
import { folderOf, writeFiles } from '../../support/folder.ts';
import { root, startSite } from '../../support/site.ts';

// The browser is not told of the stand-in, so what an export lacks cannot load.
let cdn, browser;
beforeAll(async () => {
  [cdn, browser] = await Promise.all([startCdn(), launch()]);
});
afterAll(() => Promise.all([browser?.close(), cdn?.close()]));

const read = (...path) => readFileSync(join(...path), 'utf8');
const galleryIn = (site) => JSON.parse(read(site, 'gallery.json'));
const needs = (dependencies) => JSON.stringify({ dependencies });
const manifest = (name, version, more) => JSON.stringify({ name, version, ...more });

async function exported(source, args = [], options = {}) {
  const out = join(folderOf(), args.includes('--single-file') ? 'viz.html' : 'site');
  const result = await vizframe(['export', source, '--out', out, ...args], options);
  expect(result).toMatchObject({ code: 0 });
  return { ...result, out };
}

async function newPage() {
  const context = await browser.newContext();
  onTestFinished(() => context.close());
  return context.newPage();
}

/** Serves an export under a sub-path, and gives a function that opens a viz and gives its body. */
async function hosted(out) {
  const site = await startSite({ folders: { '/some/where/': out } });
  onTestFinished(site.close);
  const page = await newPage();
  return async (name) => {
    await page.goto('about:blank');
    await page.goto(`${site.url}some/where/#/view/viz/${name}`);
    return page.frameLocator('iframe').first().locator('body');
  };
}

const shows = (body, text) => expect.poll(() => body.innerText()).toContain(text);

describe('a gallery', () => {
  test('holds the whole graph of what its vizzes load from CDNs', async () => {
    cdn.roots.push(
      folderOf({
        'skin/package.json': manifest('skin', '1.0.0'),
        'skin/css/skin.css': `@import './more.css';`,
        'skin/css/more.css': `p { width: 123px; background: url(../dot.svg) }`,
        'skin/dot.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
      }),
    );
    const source = folderOf({
      'ranges/package.json': needs({ 'd3-scale': '^4' }),
      'ranges/index.js': `import { scaleLinear } from 'd3-scale';
        document.body.append('scaled ' + scaleLinear([0, 42])(0.5));`,
      'tags/index.html': `<script src="//unpkg.com/d3@5"></script>
        <link rel="stylesheet" href="https://cdn.jsdelivr.net/npm/skin@1/css/skin.css"><p></p>
        <script>d3.select('p').text(d3.version + ' in ' + d3.select('p').style('width'))</script>`,
      'mapped/index.html': `<script type="importmap">{ "imports": {
          "react": "https://esm.sh/react@19", "react-dom/": "https://esm.sh/react-dom@19&external=react/" } }</script>
        <p></p><script type="module">import { createRoot } from 'react-dom/client';
        createRoot(document.querySelector('p')).render('mapped')</script>`,
      'lazy/index.js': `const { format } = await import('https://cdn.jsdelivr.net/npm/d3-format@3/+esm');
        document.body.append(format(',')(1e6));`,
      'svelte/package.json': needs({ svelte: '^4' }),
      'svelte/App.svelte': '<p>Svelte {2 + 2}</p>',
      'svelte/index.js': `import App from './App.svelte'; new App({ target: document.body });`,
    });
    const { out, stderr } = await exported(source, [], { cdn });
    expect(stderr).not.toContain('warning');
    const open = await hosted(out);
    await shows(await open('ranges'), 'scaled 21');
    await shows(await open('tags'), '5.16.0 in 123px');
    await shows(await open('mapped'), 'mapped');
    await shows(await open('lazy'), '1,000,000');
    await shows(await open('svelte'), 'Svelte 4');
    expect(Object.keys(galleryIn(out).offline.files)).toContain('packages/skin@1.0.0/dot.svg');
  });

  test("gives a shared library each viz's own version of its peer", async () => {
    const viz = (name, version) => ({
      [`${name}/package.json`]: needs({ plugin: '1', peer: version }),
      [`${name}/index.js`]: `import { version } from 'plugin'; document.body.append('peer ' + version);`,
      [`${name}/node_modules/peer/package.json`]: manifest('peer', version),
      [`${name}/node_modules/peer/about.js`]: `export const version = '${version}';`,
    });
    const source = folderOf({
      ...viz('old', '1.0.0'),
      ...viz('new', '2.0.0'),
      'node_modules/plugin/package.json': manifest('plugin', '1.0.0', {
        peerDependencies: { peer: '*' },
      }),
      'node_modules/plugin/index.js': `export * from 'peer/about';`,
    });
    const open = await hosted((await exported(source)).out);
    await shows(await open('old'), 'peer 1.0.0');
    await shows(await open('new'), 'peer 2.0.0');
  });

  test('takes what is not installed from the server that --packages names', async () => {
    const source = folderOf({
      'index.html': `<script src="https://unpkg.com/d3@5/dist/d3.min.js"></script>
        <script type="module">import { max } from 'd3-array'; document.body.append(d3.version, ' ', max([7]))</script>`,
    });
    const { out, stderr } = await exported(source, ['--packages', cdn.url]);
    expect(stderr).not.toContain('warning');
    await shows(await (await hosted(out))(galleryIn(out).vizzes[0].name), '5.16.0 7');
  });

  test('names what it could not include, and mistakes', async () => {
    const { stdout, stderr } = await exported(
      folderOf({
        'a/index.js': `import 'no-such-package';\nfetch('https://example.test/api');\nconst ns = 'http://www.w3.org/2000/svg';`,
        'b/index.js': `import './gone.js';`,
      }),
      [],
      { cdn },
    );
    expect(stderr).toMatch(/warning: a\/index\.js:1:9 .*"no-such-package".*answered 404/);
    expect(stderr).toContain('warning: a/index.js:2:8 https://example.test/api is not included');
    expect(stderr).toMatch(/warning: b\/index\.js:1:\d+ Cannot find "\.\/gone\.js"/);
    expect(stdout).toContain('with 3 warnings');
  });

  test('lists each file with its hash, and leaves out what is hidden or not wanted', async () => {
    const source = folderOf({
      'a/index.js': '',
      'a/.env': '',
      'a/node_modules/b/c.js': '',
      'a/100% é.csv': 'x',
    });
    const { out } = await exported(source, ['--no-editor']);
    const { offline, editor, vizzes } = galleryIn(out);
    expect([editor, vizzes[0].files]).toEqual([false, ['100% é.csv', 'index.js']]);
    for (const [path, hash] of Object.entries(offline.files)) {
      expect(
        createHash('sha256')
          .update(readFileSync(join(out, path)))
          .digest('hex'),
      ).toMatch(new RegExp(`^${hash}`));
    }
    const unwanted = /(^|\/)(\.|node_modules)|^vizframe\//;
    expect(
      readdirSync(out, { recursive: true })
        .filter((path) => unwanted.test(path))
        .sort(),
    ).toEqual(['.gitattributes', '.nojekyll', 'vizframe/sw.js']);
    expect(Object.keys(offline.files).filter((path) => /^(\.|404)/.test(path))).toEqual([]);
  });
});

describe('the output', () => {
  test('replaces an earlier export, keeps what was added to it, and is not itself exported', async () => {
    const cwd = folderOf({ 'index.js': '', 'old.csv': '', 'same.csv': '' });
    const run = async () => {
      expect((await vizframe(['export', '.', '--out', 'site'], { cwd })).code).toBe(0);
      return galleryIn(join(cwd, 'site'));
    };
    const before = await run();
    writeFiles(cwd, {
      'site/CNAME': 'mine',
      'site/.git/HEAD': 'mine',
      'site/vizzes/note.txt': 'mine',
      'index.js': '// new',
    });
    rmSync(join(cwd, 'old.csv'));
    const after = await run();
    const folder = `vizzes/${after.vizzes[0].name}`;
    expect(readdirSync(join(cwd, 'site', folder))).toEqual(['index.js', 'same.csv']);
    expect(
      ['CNAME', '.git/HEAD', 'vizzes/note.txt'].map((path) => read(cwd, 'site', path)),
    ).toEqual(['mine', 'mine', 'mine']);
    const changed = Object.keys(after.offline.files).filter(
      (path) => after.offline.files[path] !== before.offline.files[path],
    );
    expect(changed).toEqual([`${folder}/index.js`, `${folder.replace('vizzes', 'v')}/index.html`]);
    expect(readdirSync(cwd)).toEqual(['index.js', 'same.csv', 'site']);
  });

  test("has the files that hosts look for, and keeps the user's own", async () => {
    const cwd = folderOf({ 'all/a & b/index.js': '', 'all/c/index.js': '' });
    const run = async (...flags) => {
      const args = ['export', 'all', '--out', 'site', '--no-editor', ...flags];
      expect(await vizframe(args, { cwd })).toMatchObject({ code: 0 });
    };
    await run('--url', 'https://example.test/repo');
    expect(read(cwd, 'site/.gitattributes')).toBe('* -text\n');
    expect(read(cwd, 'site/404.html')).toContain('href="https://example.test/repo/"');
    expect(read(cwd, 'site/sitemap.xml').match(/(?<=<loc>https:..example.test)[^<]+/g)).toEqual([
      '/repo/',
      '/repo/v/a%20%26%20b/',
      '/repo/v/c/',
    ]);

    writeFiles(cwd, { 'site/404.html': 'mine', 'site/.gitattributes': '*.csv filter=lfs\n' });
    await run();
    expect(readdirSync(join(cwd, 'site'))).not.toContain('sitemap.xml');
    writeFiles(cwd, { 'site/sitemap.xml': 'mine' });
    await run('--url', 'https://example.test/repo');
    const own = ['404.html', 'sitemap.xml', '.gitattributes', '.nojekyll'];
    expect(own.map((path) => read(cwd, 'site', path))).toEqual([
      'mine',
      'mine',
      '* -text\n*.csv filter=lfs\n',
      '',
    ]);
  });

  test.each([
    ['--out mine', 'already exists'],
    ['--out viz/index.html', 'already exists'],
    ['--out .', 'from inside it'],
    ['--single-file --out viz/index.html', 'already exists'],
    ['--single-file --out mine', 'is a folder'],
  ])('%s is refused, and nothing changes', async (line, message) => {
    const cwd = folderOf({ 'viz/index.html': 'page', 'mine/notes.txt': 'notes' });
    const before = readdirSync(cwd, { recursive: true });
    const { code, stderr } = await vizframe(['export', 'viz', ...line.split(' ')], { cwd });
    expect([code, stderr]).toEqual([1, expect.stringContaining(message)]);
    expect([readdirSync(cwd, { recursive: true }), read(cwd, 'viz/index.html')]).toEqual([
      before,
      'page',
    ]);
  });

  test('is as it was after Ctrl+C', async () => {
    const cwd = folderOf({ 'viz/index.js': '// first' });
    await vizframe(['export', 'viz', '--out', 'site'], { cwd });
    const stalled = await startSite({ routes: { '/slow.js': () => {} } });
    onTestFinished(stalled.close);
    writeFiles(cwd, { 'viz/index.js': `import '${stalled.otherUrl}slow.js';` });
    const { child, ended } = spawnCli(['export', 'viz', '--out', 'site'], { cwd });
    await expect.poll(() => stalled.requests).toContain('/slow.js');
    child.kill('SIGINT');
    expect((await ended).code).toBe(130);
    expect([readdirSync(cwd), read(cwd, 'site/vizzes/viz/index.js')]).toEqual([
      ['site', 'viz'],
      '// first',
    ]);
  });
});

describe('a single file', () => {
  async function opened(source) {
    const page = await newPage();
    await page.goto(pathToFileURL((await exported(source, ['--single-file'])).out).href);
    return page;
  }

  test('runs from file:// with its libraries, data, imported vizzes and state', async () => {
    const page = await opened('demo/vizframe/penguins');
    await expect.poll(() => page.locator('.dots circle').count()).toBe(342);
    expect(await page.title()).toBe('Palmer penguins');
    await page.mouse.move(300, 300);
    await page.mouse.down();
    await page.mouse.move(600, 500);
    await expect
      .poll(() => page.locator('.dots circle[fill="#d5dae0"]').count())
      .toBeGreaterThan(100);
  });

  // Compiling Pyodide takes long on a busy machine.
  test('runs Python', { timeout: 240_000 }, async () => {
    const source = folderOf({
      'model.py': 'def double(n):\n    return n * 2\n',
      'thumbnail.png': readFileSync(join(root, 'studio/site/icon-192.png')),
      'index.js': `import { double } from './model.py';
        const poster = () => document.querySelector('vizframe-overlay').shadowRoot.querySelector('.poster');
        double(21).then((n) => document.body.append('got ' + n, poster() ? '' : ' with no poster'));`,
    });
    symlinkSync(join(root, 'node_modules'), join(source, 'node_modules'));
    const body = (await opened(source)).locator('body');
    await expect.poll(() => body.innerText(), { timeout: 180_000 }).toBe('got 42');
  });

  test.each([
    [{ 'index.js': `import './gone.js';` }, 'Cannot find "./gone.js"'],
    [{ 'index.js': `import 'not-installed';` }, 'not-installed'],
    [{ 'a/index.js': '', 'b/index.js': '' }, 'takes one viz, and there are 2'],
  ])('is not written for %j', async (files, message) => {
    const cwd = folderOf();
    const { code, stderr } = await vizframe(
      ['export', folderOf(files), '--single-file', '-o', 'a.html'],
      { cwd },
    );
    expect([code, stderr, readdirSync(cwd)]).toEqual([1, expect.stringContaining(message), []]);
  });
});

// One export, whose pages are read under a sub-path by a browser that can reach no CDN.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { useBrowser } from '../../support/browser.ts';
import { vizframe } from '../../support/cli.ts';
import { filesIn, folderOf, writeFiles } from '../../support/folder.ts';
import { root, startSite } from '../../support/site.ts';

const DOT = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>';
const PICTURE = readFileSync(join(root, 'studio/site/icon-192.png'));
const inViz = (name, files) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [`${name}/${path}`, text]));

const PACKAGES = {
  'icons/package.json':
    '{ "name": "icons", "version": "1.0.0", "type": "module", "sideEffects": false }',
  'icons/index.js': `const icon = (name) => Object.freeze([name]);
    export const Up = icon('arrow-up'), Down = icon('arrow-down'), Left = icon('arrow-left');`,
  'counter/package.json': '{ "name": "counter", "version": "1.0.0", "type": "module" }',
  'counter/index.js': `const mark = () => (globalThis.marked = 'marked');
    export const unused = mark(); export let count = 0; export const add = () => count++;
    export const note = fetch(new URL('./note.txt', import.meta.url)).then((each) => each.text());`,
  'counter/note.txt': 'beside',
};

const VIZZES = {
  ...inViz('me/chart', {
    'README.md': '# Rain & "snow" <b\n\nHow much fell in each month of the year, by station.',
    'thumbnail.png': PICTURE,
    'rain.csv': 'month,mm\nJanuary,112',
    'unused.csv': 'never,asked',
    'index.ts': `import { Up } from 'icons';
      import * as counter from 'counter';
      import { unit } from './unit.ts';
      // await fetch('unused.csv');
      export async function main(box: HTMLElement) {
        const rows = await (await fetch('rain.csv')).text();
        counter.add();
        const { MODE, PROD, VITE_NAME } = import.meta.env;
        box.textContent = [rows.split(',').at(-1) + unit, Up, counter.count, await counter.note, marked, MODE, PROD, VITE_NAME].join(' ');
        box.onclick = async () => (box.textContent = (await import('./later.ts')).word);
      }`,
    'unit.ts': `export const unit: string = 'mm';`,
    'later.ts': `import { Down } from 'icons'; export const word = 'later ' + Down;`,
    '.env': 'VITE_NAME=any',
    '.env.production': 'VITE_NAME=public',
    '.env.local': 'VITE_NAME=mine',
  }),
  ...inViz('story', {
    'index.html': `<!doctype html>
      <html lang="de"><head><script>document.title += ''</script>
      <link rel="stylesheet" href="/style.css"><title>Regen &amp; Schnee</title>
      <meta property="og:image" content="/dot.svg"><meta name="description" content="Eine Geschichte">
      <meta property="og:image:width" content="8"><meta property="og:image" content="https://example.test/b.png">
      <meta property="article:tag" content="Regen"><meta property="article:tag" content="Schnee">
      </head><body><svg><title>a tip</title></svg><img id="own" src="/dot.svg"><a href="/more/">More</a><p></p>
      <script type="module" src="/src/main.js"></script></body></html>`,
    'README.md': '# Not this',
    'style.css': 'p { width: 123px }',
    'public/dot.svg': DOT,
    'data/cities.csv': Buffer.from('city\r\nKöln', 'latin1'),
    'package.json': '{ "vizframe": { "encodings": { "data/cities.csv": "windows-1252" } } }',
    'src/main.js': `const image = Object.assign(new Image(), { src: '/dot.svg' });
      const request = new XMLHttpRequest();
      request.open('GET', '/data/cities.csv', false);
      request.send();
      const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
      const [{ data }, text] = await Promise.all([
        new Promise((resolve) => (worker.onmessage = resolve)),
        fetch(new URL('../data/cities.csv', import.meta.url)).then((each) => each.text()),
        image.decode(),
      ]);
      document.querySelector('p').textContent = JSON.stringify([image.width, request.responseText, text, data]);`,
    'src/worker.ts': `import { Left } from 'icons'; import url from './word.txt?url';
      const read = async (address: string) => (await fetch(address)).text();
      postMessage([Left[0], await read('word.txt'), await read(url)].join(' '));`,
    'src/word.txt': 'near',
    'more/index.html':
      '<!doctype html><a href="../">Back</a><script type="module" src="more.ts"></script>',
    'more/more.ts': `document.body.append(' page' as string, 2);`,
  }),
  ...inViz('ways', {
    'vite.config.js': `export default { root: 'src', publicDir: '../static' };`,
    'src/index.html': `<!doctype html><base href="/art/">
      <img id="based" src="año%20%231%25.svg"><img id="above" src="/art/dot.svg">
      <svg><use id="used" href="icons.svg#a"/></svg><div style="height: 9px; background: url(dot.svg)"></div>
      <iframe src="/nested.html"></iframe><iframe src="/note.txt"></iframe>
      <a id="saved" href="/note.txt" download>save</a> <a id="about" href="/about.html">about</a>
      <p></p><script type="module" src="/main.js"></script>`,
    'src/main.js': `const text = async (url) => (await fetch(url)).text();
      const heard = (worker) => new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)));
      const request = new XMLHttpRequest();
      request.open('GET', '/nested.html', false);
      request.send();

      const code = 'onmessage = async ({ data }) => postMessage(await (await fetch(new Request(data))).text())';
      const blob = URL.createObjectURL(new Blob([code]));
      const handed = new Worker(blob);
      URL.revokeObjectURL(blob);
      handed.postMessage(location.origin + import.meta.env.BASE_URL + 'note.txt');
      const workers = [handed, new Worker('/classic.js'), new Worker(new URL('./module.ts', import.meta.url), { type: 'module' })];
      const answers = Promise.all([...workers, new SharedWorker('/shared.js').port].map(heard));
      await new OfflineAudioContext(1, 1, 8000).audioWorklet.addModule('/worklet.js');

      const box = document.body.appendChild(document.createElement('div'));
      box.innerHTML = '<img src="dot.svg?1"><a id="late" href="/note.txt">late</a>';
      box.insertAdjacentHTML('beforeend', '<img src="dot.svg?2">');
      await Promise.all([...document.images].map((image) => image.decode()));
      const sources = [request.responseText, await text('/nested.html')];
      document.querySelector('p').textContent = [...(await answers), await text('../../note.txt'),
        await text('/code/own.txt'), ...sources.map((each) => each.length), used.getBBox().width].join();`,
    'src/module.ts': `postMessage(await (await fetch('/note.txt')).text() as string);`,
    'src/nested.html': '<!doctype html><script type="module" src="./nested.ts"></script>',
    'src/nested.ts': `document.body.append('nested' as string);`,
    'static/classic.js': `importScripts('/word.js'); const request = new XMLHttpRequest();
      request.open('GET', 'note.txt', false); request.send(); postMessage(word + request.responseText);`,
    'static/word.js': `var word = 'classic ';`,
    'static/shared.js': `onconnect = ({ ports }) => ports[0].postMessage('shared');`,
    'static/worklet.js': '',
    'static/note.txt': 'note',
    'static/about.html': '<!doctype html><a href="index.html">About us</a>',
    'static/art/dot.svg': DOT,
    'static/art/año #1%.svg': DOT,
    'static/art/icons.svg': DOT.replace('/>', '><rect id="a" width="5" height="5"/></svg>'),
    'code/own.txt': 'own',
  }),
  ...inViz('me/count', {
    'index.js': `export function main(box, { state, setState }) {
      box.textContent = 'count ' + (state.count ?? 0);
      box.onclick = () => setState({ count: (state.count ?? 0) + 1 });
    }`,
  }),
  ...inViz('board', {
    'board.json': JSON.stringify({
      version: 1,
      link: ['count'],
      tiles: ['count', 'count', 'chart', 'gone'].map((name, x) => ({
        viz: `@me/${name}`,
        x: 3 * x,
        y: 0,
        w: 3,
        h: 3,
      })),
    }),
  }),
  'throws/index.js': `export function main() { throw new Error('No <b>rows</b>'); }`,
  'broken/index.js': `import './gone.js';`,
  'lluvia/index.js': 'export const rows = [];',
  'lluvia/README.md': '# Lluvia\n\nUna tabla con la lluvia de cada mes del año en la región.',
};

const stage = {};
useBrowser(stage);
let top, out, site, page, exported;
beforeAll(async () => {
  top = mkdtempSync(join(tmpdir(), 'vizframe-reader-'));
  writeFiles(join(top, 'packages'), PACKAGES);
  writeFiles(join(top, 'vizzes'), VIZZES);
  stage.cdn.roots.push(join(top, 'packages'));
  out = join(top, 'site');
  const flags = ['--no-editor', '--url', 'https://example.test/repo'];
  exported = await vizframe(['export', join(top, 'vizzes'), '--out', out, ...flags], stage);
  site = await startSite({ folders: { '/some/where/': out } });
  page = await stage.browser.newPage({ serviceWorkers: 'block' });
  stage.cdn.requests.length = 0;
});
afterEach(() => expect(stage.cdn.requests.splice(0)).toEqual([]));
afterAll(async () => {
  await site?.close();
  rmSync(top, { recursive: true, force: true });
});

const urlOf = (name) => `${site.url}some/where/v/${name}/`;
const htmlOf = (name) => readFileSync(join(out, 'v', name, 'index.html'), 'utf8');
const shows = (text, frame = page) =>
  expect
    .poll(() => frame.evaluate(() => document.body.innerText.trim()).catch(String))
    .toContain(text);
const CHART = '112mm arrow-up 1 beside marked production true public';

const WAYS = 'note,classic note,note,shared,note,own,64,64,5';

describe("a viz's page", () => {
  test('is a production build that asks for its data at once, and for later code later', async () => {
    site.requests.length = 0;
    await page.goto(urlOf('me/chart'));
    await shows(CHART);
    expect(page.frames()).toHaveLength(1);
    expect(site.requests.map((path) => path.replace('/some/where/', '')).sort()).toEqual([
      'packages/counter@1.0.0/note.txt',
      'v/me/chart/',
      'vizzes/me/chart/rain.csv',
      'vizzes/me/chart/thumbnail.png',
    ]);
    expect(htmlOf('me/chart').match(/(?<=as="fetch" href=")[^"]+/g)).toEqual([
      '../../../vizzes/me/chart/rain.csv',
    ]);
    await page.mouse.click(5, 5);
    await shows('later arrow-down');
  });

  test('has none of what it does not use of a package, and its data is in the site once', () => {
    const files = Object.entries(filesIn(out));
    const having = (text) =>
      files.filter(([, content]) => content.includes(text)).map(([path]) => path);
    expect(having('arrow-left').filter((path) => /^(v|code)\//.test(path))).toEqual([]);
    expect(having('January,112')).toEqual(['vizzes/me/chart/rain.csv']);
  });

  test('finds its files, workers and other pages by any address that it would under dev', async () => {
    await page.goto(urlOf('story'));
    await shows('[7,"city\\nKöln","city\\nKöln","arrow-left near near"]');
    const seen = () => [own.naturalWidth, document.querySelector('p').offsetWidth, document.title];
    expect(await page.evaluate(seen)).toEqual([7, 123, 'Regen & Schnee']);
    await page.click('a');
    await shows('page2');
    expect(page.url()).toBe(`${urlOf('story')}more/`);
  });

  test('leads workers, markup, nested pages and its own <base> to its files', async () => {
    const missed = [];
    const note = (response) => response.status() === 404 && missed.push(response.url());
    page.on('response', note);
    onTestFinished(() => page.off('response', note));
    await page.goto(urlOf('ways'));
    await shows(WAYS);
    await shows('nested', page.frames()[1]);
    await shows('note', page.frames()[2]);
    expect(missed.filter((url) => !url.endsWith('/nested.html'))).toEqual([]);
    expect(Object.keys(filesIn(join(out, 'v/ways'))).sort()).toEqual([
      'about.html',
      'index.html',
      'nested.html',
    ]);
  });

  test('leads links to its files and pages, in a new tab too', async () => {
    await page.goto(urlOf('ways'));
    await shows(WAYS);
    const [saved] = await Promise.all([page.waitForEvent('download'), page.click('#saved')]);
    expect(readFileSync(await saved.path(), 'utf8')).toBe('note');
    for (const act of [
      () => page.click('#late', { button: 'middle' }),
      () => page.evaluate(() => void open('/note.txt')),
    ]) {
      const [tab] = await Promise.all([page.context().waitForEvent('page'), act()]);
      await shows('note', tab);
      await tab.close();
    }
    expect(await page.getAttribute('#late', 'href')).toBe('/note.txt');
    await page.click('#about');
    await page.waitForURL(`${urlOf('ways')}about.html`);
    await page.getByText('About us').click();
    await page.waitForURL(`${urlOf('ways')}index.html`);
  });

  test('says first what it is: by its own tags, or else by its README', () => {
    const headOf = (name) => htmlOf(name).split('<script')[0];
    for (const part of [
      '<html lang="de">',
      '<title>Regen &#38; Schnee</title>',
      '<meta property="og:description" content="Eine Geschichte">',
      '<meta property="og:image" content="https://example.test/repo/vizzes/story/public/dot.svg">',
      '<meta property="og:image:width" content="8"><meta property="og:image" content="https://example.test/b.png">',
      '<meta property="article:tag" content="Regen"><meta property="article:tag" content="Schnee">',
      '<link rel="canonical" href="https://example.test/repo/v/story/">',
    ])
      expect(headOf('story')).toContain(part);
    expect(htmlOf('story').match(/<title>[^<]*/g)).toEqual([
      '<title>Regen &#38; Schnee',
      '<title>a tip',
    ]);
    expect(headOf('me/chart')).toMatch(
      /<html lang="en">.*<title>Rain &#38; &#34;snow&#34; &#60;b<\/title>/,
    );
    expect(headOf('me/chart')).toContain(
      '"https://example.test/repo/vizzes/me/chart/thumbnail.png"',
    );
    expect(headOf('lluvia')).toContain('<html lang="es">');
  });

  test('shows its picture until it has drawn, and with its words where there are no scripts', async () => {
    const held = new Promise((resolve) => {
      site.routes['/some/where/vizzes/me/chart/rain.csv'] = (_, __, send) => resolve(send);
    });
    onTestFinished(() => delete site.routes['/some/where/vizzes/me/chart/rain.csv']);
    await page.goto(urlOf('me/chart'), { waitUntil: 'domcontentloaded' });
    const send = await held;
    await expect.poll(() => page.locator('img').evaluate((image) => image.naturalWidth)).toBe(192);
    await send();
    await page.locator('img').waitFor({ state: 'detached' });

    const plain = await stage.browser.newPage({ javaScriptEnabled: false });
    await plain.goto(urlOf('me/chart'));
    expect(await plain.getByRole('img').boundingBox()).toMatchObject({ width: 192 });
    expect(await plain.locator('p').boundingBox()).toMatchObject({ x: 16 });
    expect(await plain.locator('p').innerText()).toMatch(/^How much fell/);
    await plain.close();
  });

  test.each([
    ['throws', 'Error: No <b>rows</b>'],
    ['broken', 'Cannot find "./gone.js"'],
    ['lluvia', 'Una tabla con la lluvia'],
  ])('is never blank: %s', async (name, words) => {
    await page.goto(urlOf(name));
    await page.getByText(words).waitFor();
  });

  test('in a sandbox that lets it load nothing, says so', async () => {
    site.routes['/article.html'] =
      `<iframe sandbox="allow-scripts" src="${urlOf('me/chart')}"></iframe>`;
    await page.goto(`${site.otherUrl}article.html`);
    await page.frameLocator('iframe').getByText('needs allow-same-origin').waitFor();
  });

  test('of a board links its tiles, and says why one is missing', async () => {
    expect(exported.stderr).toContain('@me/gone');
    await page.goto(urlOf('board'));
    await expect.poll(() => page.frames()).toHaveLength(5);
    const [, first, second, chart, gone] = page.frames();
    await Promise.all([
      shows('count 0', first),
      shows(CHART, chart),
      shows('cannot be shown', gone),
    ]);
    await first.evaluate(() => document.querySelector('#viz-container').click());
    await shows('count 1', second);
  });
});

describe('one viz', () => {
  async function exportOne(name, ...flags) {
    const place = join(folderOf(), flags.includes('--alone') ? 'site' : 'viz.html');
    const args = ['export', join(top, 'vizzes', name), '--out', place, ...flags];
    expect(await vizframe(args, stage)).toMatchObject({ code: 0 });
    stage.cdn.requests.length = 0;
    return place;
  }

  test('alone is at the root, with no gallery, linker or compiler', async () => {
    const folder = await exportOne('story', '--alone');
    const own = await startSite({ folders: { '/a/b/': folder } });
    onTestFinished(own.close);
    await page.goto(`${own.url}a/b/`);
    await shows('[7,"city\\nKöln","city\\nKöln","arrow-left near near"]');
    expect(
      Object.keys(filesIn(folder)).filter((path) => /^(gallery|vizframe\/|v\/)/.test(path)),
    ).toEqual([]);
  });

  test("alone keeps its pages' sources, and its files out of the site's own folders", async () => {
    const folder = await exportOne('ways', '--alone');
    const own = await startSite({ folders: { '/a/b/': folder } });
    onTestFinished(own.close);
    await page.goto(`${own.url}a/b/`);
    await shows(WAYS);
    expect(Object.keys(filesIn(folder))).not.toContain('code/own.txt');
  });

  test('as a single file is the same page', async () => {
    const file = await exportOne('me/chart', '--single-file');
    await page.goto(pathToFileURL(file).href);
    await shows(CHART);
    const html = readFileSync(file, 'utf8');
    expect(html.split('<script')[0]).toContain('<meta name="description" content="How much fell');
    expect(html).not.toContain('arrow-left');
  });
});

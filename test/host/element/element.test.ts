import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { compile } from 'svelte/compiler';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { writeZip } from '../../../runtime/project/index.ts';
import { vizframe } from '../../support/cli.ts';
import { root, startSite } from '../../support/site.ts';
import { useStage } from '../../support/stage.ts';

const stage = useStage({ sharesTab: true });
let site;
beforeAll(async () => {
  site = await startSite({
    folders: { '/site/': join(root, 'test/vizzes/element'), '/site/lib/': join(root, 'dist') },
  });
});
afterAll(() => site.close());

const SCRIPT = '<script type="module" src="lib/element.js"></script>';
const LISTENER = `<script>
  Object.defineProperty(window, 'viz', { get: () => document.querySelector('viz-frame') });
  window.heard = [];
  for (const type of ['run', 'error', 'console', 'state', 'writeFile', 'render', 'resize', 'packages']) {
    const note = ({ detail, target }) =>
      target.localName === 'viz-frame' && heard.push({ type, detail });
    addEventListener(type, note, { capture: true });
  }
</script>`;
const counter = (label) => ({
  'index.js': `export const main = (container, { state, setState, writeFile }) => {
    container.innerHTML = '<button>${label} ' + (state.count ?? 0) + '</button>';
    container.firstChild.onclick = () => {
      setState((old) => ({ count: (old.count ?? 0) + 1 }));
      writeFile('clicked.txt', '${label}');
    };
  };`,
});
const written = (files) =>
  Object.entries(files)
    .map(([path, text]) => `<script type="text/plain" data-file="${path}">${text}</script>`)
    .join('');

/** A page of a static site. `viz` is its first <viz-frame>, and `heard` has the events of all. */
async function open(body, script = SCRIPT) {
  site.routes['/site/'] = `<!doctype html><body style="margin: 0">${LISTENER}${script}${body}`;
  const page = await stage.newTab();
  await page.setViewportSize({ width: 800, height: 600 });
  await page.goto(`${site.url}site/`);
  const inside = (selector) =>
    page.locator('viz-frame iframe').last().contentFrame().locator(selector);
  const inFrame = (read) => page.mainFrame().childFrames()[0].evaluate(read);
  return {
    page,
    inside,
    inFrame,
    expectText: (text) =>
      expect.poll(() => inFrame(() => document.body.innerText.trim())).toBe(text),
    heard: (name) =>
      page.evaluate(
        (type) => heard.filter((one) => one.type === type).map((one) => one.detail),
        name,
      ),
    set: (properties) => page.evaluate((given) => Object.assign(viz, given).load(), properties),
    height: () => page.evaluate(() => viz.offsetHeight),
  };
}

test('src names a file to start from, whatever its folder has besides', async () => {
  site.routes['/site/lone/index.html'] = '<p>another page</p>';
  site.routes['/site/lone/A chart.jsx'] =
    "import { word } from './word.js';\nexport default () => <p>{word}</p>;";
  site.routes['/site/lone/word.js'] = "export const word = 'alone';";
  await (await open('<viz-frame src="lone/A chart.jsx">')).expectText('alone');
});

describe.each(['served', 'inline'])('src, %s', (mode) => {
  test.each(['./chart/', 'chart', 'chart/index.ts'])('runs the plain folder %s', async (src) => {
    const { page, inFrame, expectText, heard } = await open(
      `<viz-frame src="${src}" mode="${mode}">`,
    );
    await expectText('12 kg');
    expect(await inFrame(() => getComputedStyle(document.querySelector('p')).color)).toBe(
      'rgb(0, 128, 0)',
    );
    expect(await page.evaluate(() => viz.viz.mode)).toBe(mode);
    expect(await heard('error')).toEqual([]);
  });

  test('runs a page that loads an image, and fetches a computed path', async () => {
    // An inline frame has no origin, so what it fetches by itself needs CORS.
    site.routes['/site/page/word.json'] = (request, response, send) => {
      if (mode === 'inline') response.setHeader('access-control-allow-origin', '*');
      return send();
    };
    const { inFrame, expectText } = await open(`<viz-frame src="page/" mode="${mode}">`);
    await expectText('fetched');
    await expect.poll(() => inFrame(() => document.images[0].naturalWidth)).toBe(8);
  });
});

describe('a folder', () => {
  /** A host of its own, with these files in /viz/. */
  async function hostOf(files, page = '<viz-frame src="viz/"></viz-frame>') {
    const routes = Object.entries(files).map(([path, text]) => [`/app/viz/${path}`, text]);
    const host = await startSite({
      folders: { '/app/lib/': join(root, 'dist') },
      routes: { ...Object.fromEntries(routes), '/app/': `<!doctype html>${SCRIPT}${page}` },
    });
    onTestFinished(() => host.close());
    const tab = await stage.newTab();
    async function visit() {
      host.requests.length = 0;
      await tab.goto(`${host.url}app/`);
      const result = await tab.evaluate(() => document.querySelector('viz-frame').load());
      expect(result.diagnostics).toEqual([]);
      return tab.evaluate(() => {
        const frame = document.querySelector('viz-frame').shadowRoot.querySelector('iframe');
        return frame.contentDocument.body.innerText.trim();
      });
    }
    return { host, tab, visit };
  }

  test('needs no sealed compiler on a later visit', async () => {
    const { host, visit } = await hostOf({
      'index.js': `import './a.scss'; document.body.append(getComputedStyle(document.body).order);`,
      'a.scss': 'body { order: 3 + 4 }',
    });
    const isSealing = () => host.requests.some((path) => path.endsWith('/sealed.js'));
    expect([await visit(), isSealing()]).toEqual(['7', true]);
    expect([await visit(), isSealing()]).toEqual(['7', false]);
  });

  test('is compiled again only where it has changed', async () => {
    const { host, tab, visit } = await hostOf({
      'index.tsx': `import { word } from './word'; document.body.append(<b>{word}</b>);`,
      'word.ts': `export const word: string = 'one';
        Object.assign(window, { plain: (_, __, text) => text, loud: (_, __, text) => text + '!' });`,
      'tsconfig.json': '{ "compilerOptions": { "jsxFactory": "plain" } }',
    });
    const startsCompiler = () => host.requests.some((path) => path.endsWith('compiler-worker.js'));
    expect([await visit(), startsCompiler()]).toEqual(['one', true]);
    expect([await visit(), startsCompiler()]).toEqual(['one', false]);
    host.routes['/app/viz/word.ts'] = host.routes['/app/viz/word.ts'].replace('one', 'two');
    expect(await visit()).toBe('two');

    // A store that is full of what was used long ago.
    const inStore = (fills) =>
      tab.evaluate(async (isFilling) => {
        const done = (request) =>
          new Promise((ok) => (request.onsuccess = () => ok(request.result)));
        const database = await done(indexedDB.open('vizframe-compiled-1'));
        const records = database.transaction('results', 'readwrite').objectStore('results');
        const ledger = await done(records.get('ledger'));
        if (isFilling) records.put({ code: '' }, 'old');
        if (isFilling) records.put(new Map([['old', 20_000_000], ...ledger]), 'ledger');
        return (await done(records.getAllKeys())).includes('old');
      }, fills);
    expect(await inStore(true)).toBe(true);
    host.routes['/app/viz/tsconfig.json'] = '{ "compilerOptions": { "jsxFactory": "loud" } }';
    expect(await visit()).toBe('two!');
    await expect.poll(() => inStore(false)).toBe(false);
  });

  test.each([
    ['a module', { 'index.js': `import word from './word'; document.body.append(word);` }],
    [
      'a page',
      {
        'index.html': `<body><script type="module">import word from './word'; document.body.append(word);</script>`,
      },
    ],
  ])('of %s runs on a host that answers missing paths with its root page', async (_, entry) => {
    const { host, visit } = await hostOf({ ...entry, 'word.js': `export default 'found';` });
    const rootPage = (_request, response) =>
      response
        .writeHead(200, { 'content-type': 'text/html' })
        .end(`${host.routes['/app/']}<script nonce="${randomUUID()}"></script>`);
    const anything = (_routes, path) => (path.startsWith('/app/lib/') ? undefined : rootPage);
    Object.setPrototypeOf(host.routes, new Proxy({}, { get: anything }));
    expect(await visit()).toBe('found');
  });
});

describe('an exported page', () => {
  beforeAll(async () => {
    const folder = mkdtempSync(join(tmpdir(), 'vizframe-element-'));
    writeFileSync(
      join(folder, 'index.js'),
      `export const main = (box, { state }) =>
        (box.innerHTML = '<div style="height: ' + (state.height ?? 120) + 'px">' + origin + '</div>');`,
    );
    const out = (name) => join(folder, '.out', name);
    await Promise.all([
      vizframe(['export', folder, '--alone', '--out', out('alone')]),
      vizframe(['export', folder, '--single-file', '--out', out('one.html')]),
    ]);
    const page = await readFile(out('alone/index.html'));
    Object.assign(site.routes, {
      '/site/alone/': page,
      '/site/alone/index.html': page,
      '/site/one.html': await readFile(out('one.html')),
    });
    rmSync(folder, { recursive: true });
  });

  test.each([
    ['alone/', '', 'own'],
    ['one.html', '', 'own'],
    ['other:alone/', '', 'other'],
    ['alone/', 'mode="inline"', 'none'],
    ['alone/', 'sandbox-url="https://sandbox.test/"', 'none'],
  ])('%s %s takes its height, with no runtime, and %s origin', async (src, more, origin) => {
    site.requests.length = 0;
    const address = src.replace('other:', `${site.otherUrl}site/`);
    const { page, height, expectText, heard } = await open(
      `<viz-frame src="${address}" auto-height title="Rain" ${more}>`,
    );
    await expect.poll(height).toBe(120);
    const origins = { own: site.url, other: site.otherUrl, none: 'null/' };
    await expectText(origins[origin].slice(0, -1));
    expect(await heard('run')).toEqual([{ status: 'started', diagnostics: [] }]);
    expect(await page.evaluate(() => viz.shadowRoot.querySelector('iframe').title)).toBe('Rain');
    expect(site.requests.filter((path) => path.includes('/lib/'))).toEqual([
      '/site/lib/element.js',
    ]);
  });

  test('starts in a state, hears no other window, and takes no files', async () => {
    const { page, height, set } = await open(
      `<viz-frame src="alone/" auto-height state='{"height":77}'>`,
    );
    await expect.poll(height).toBe(77);
    await page.evaluate(() => {
      postMessage({ type: 'vizframe:height', height: 5 });
      return new Promise((resolve) => addEventListener('message', resolve));
    });
    expect(await height()).toBe(77);
    const refused = { status: 'failed', diagnostics: [{ code: 'bad-src' }] };
    expect(await set({ files: counter('a') })).toMatchObject(refused);
    expect(await set({ files: null, src: 'javascript:alert(1)//a.html' })).toMatchObject(refused);
    expect(await set({ src: 'chart/' })).toMatchObject({ status: 'started' });
    expect(await page.evaluate(() => viz.shadowRoot.querySelectorAll('iframe').length)).toBe(1);
  });
});

describe('sources', () => {
  test('a zip, with the vizzes in it', async () => {
    site.routes['/site/my viz.zip'] = writeZip(
      { 'index.js': `import word from '@ada/word'; document.body.append(word);` },
      { '@ada/word': { 'index.js': `export default 'zipped';` } },
    );
    await (await open('<viz-frame src="my viz.zip?v=2">')).expectText('zipped');
  });

  test('files written inside, less their indent, and edits to them', async () => {
    const { page, expectText } = await open(`<viz-frame>
      <template data-file="index.html"><p></p><script type="module" src="a.ts"></script></template>
      <script type="text/plain" data-file="a.ts">
        import rows from './a.csv';
        document.querySelector('p')!.append(rows.length < 2 && JSON.stringify(rows));
      </script>
      <script type="text/plain" data-file="a.csv">
        name
        <b>&amp;
      </script>
    </viz-frame>`);
    await expectText('[{"name":"<b>&amp;"}]');
    await page.evaluate(() => (viz.lastElementChild.firstChild.data = 'name\nedited'));
    await expectText('[{"name":"edited"}]');
  });

  test('files lie over src', async () => {
    const csv = written({ 'data/fruit.csv': 'weight\n5' });
    await (await open(`<viz-frame src="chart/">${csv}</viz-frame>`)).expectText('5 kg');
  });

  test('files that were set before the element was defined, then swapped', async () => {
    const early = `<script>viz.files = ${JSON.stringify(counter('a'))}</script>`;
    const { inside, expectText, set, heard } = await open(`<viz-frame></viz-frame>${early}`);
    await inside('button').click();
    expect(await set({ files: counter('b') })).toEqual({ status: 'swapped', diagnostics: [] });
    await expectText('b 1');
    await set({ files: counter('b') });
    expect((await heard('run')).map((run) => run.status)).toEqual(['started', 'swapped']);
  });

  test('the newest src wins over one that is slow', async () => {
    const asked = new Promise((resolve) => {
      site.routes['/site/slow.zip'] = (request, response) => resolve(response);
    });
    const { expectText, set, heard } = await open('<viz-frame src="slow.zip">');
    const response = await asked;
    const dropped = new Promise((resolve) => response.on('close', resolve));
    await set({ src: 'chart/' });
    await dropped;
    await expectText('12 kg');
    expect(await heard('run')).toEqual([{ status: 'started', diagnostics: [] }]);
  });
});

describe('faults', () => {
  test('a zip that is missing or bad says so, and load() tries again', async () => {
    const { page, expectText, set, heard } = await open('<viz-frame src="late.zip">');
    expect(await page.getByRole('alert').innerText()).toMatch(/late\.zip.*404/);
    site.routes['/site/late.zip'] = '<h1>Sign in</h1>';
    expect(await set({})).toMatchObject({ status: 'failed' });
    site.routes['/site/late.zip'] = writeZip(counter('late'));
    await set({});
    await expectText('late 0');
    expect(await page.getByRole('alert').count()).toBe(0);
    expect((await heard('error')).map(({ code }) => code)).toEqual(['bad-src', 'bad-archive']);
  });

  test('a folder with no viz in it says so, and load() looks again', async () => {
    const { set, expectText } = await open('<viz-frame src="nothing/">');
    expect(await set({})).toMatchObject({ status: 'failed', diagnostics: [{ code: 'no-entry' }] });
    site.routes['/site/nothing/index.js'] = counter('found')['index.js'];
    await set({});
    await expectText('found 0');
  });

  test.each([
    [{ files: { '../<b>.js': '' } }, '"../<b>.js" is outside the viz'],
    [{ options: { mode: 'fast' } }, 'mode'],
  ])('%j is shown as text over the viz, which stays', async (properties, words) => {
    const { page, expectText, set } = await open(`<viz-frame>${written(counter('a'))}`);
    await expectText('a 0');
    expect(await set(properties)).toMatchObject({ status: 'failed' });
    expect(await page.getByRole('alert').innerText()).toContain(words);
    await expectText('a 0');
  });
});

test('attributes and `options` reach the runtime, and its events come back', async () => {
  const code = `import { sum } from 'd3-array'; import word from '@ada/word';
    export const main = (container, { state }) => { console.log(word, sum([1, 2])); while (state.spin); };`;
  const { page, heard } = await open(
    `<viz-frame packages="jsdelivr" loop-guard="200" title="Sums">${written({ 'index.js': code })}</viz-frame>
    <script>viz.options = { resolveViz: () => ({ 'index.js': 'export default "given"' }) }</script>`,
  );
  await expect.poll(() => heard('console')).toMatchObject([{ text: 'given 3', file: 'index.js' }]);
  await expect.poll(() => heard('render')).toHaveLength(1);
  expect(await heard('packages')).toMatchObject([[{ name: 'd3-array' }]]);
  expect(stage.cdn.requests.join()).toMatch(/jsdelivr.net\/npm\/d3-array@[\d.]+\/\+esm/);
  await expect.poll(() => page.locator('iframe').getAttribute('title')).toBe('Sums');
  await page.evaluate(() => viz.viz.setState({ spin: true }));
  await expect.poll(() => heard('state')).toContainEqual({ spin: true });
  await expect.poll(() => heard('error')).toMatchObject([{ file: 'index.js', line: 2 }]);
});

describe('size', () => {
  test.each([
    ['', 500],
    ['height: 120px', 120],
    ['aspect-ratio: 4', 200],
    ['height: 700px', 700],
  ])('with the style "%s", the viz is %i pixels high', async (style, pixels) => {
    const { inFrame, expectText, height } = await open(
      `<viz-frame style="${style}">${written(counter('a'))}`,
    );
    await expectText('a 0');
    expect([await inFrame(() => innerHeight), await height()]).toEqual([pixels, pixels]);
  });

  test.each([
    [
      'main',
      (pixels) => ({
        'index.js': `export const main = (container) => { container.innerHTML = '<div style="height: ${pixels}px"></div>'; };`,
      }),
    ],
    [
      'a page',
      (pixels) => ({
        'index.html': `<!doctype html><body style="margin: 10px"><div style="height: ${pixels - 20}px"></div>`,
      }),
    ],
  ])('auto-height follows %s up and down', async (_, tall) => {
    const { page, set, height } = await open('<viz-frame auto-height>');
    for (const pixels of [90, 900, 140]) {
      await set({ files: tall(pixels) });
      await expect.poll(height).toBe(pixels);
    }
    await page.evaluate(() => viz.setAttribute('auto-height', 'false'));
    expect(await height()).toBe(500);
  });

  test('auto-height leaves room for a viz that has drawn nothing yet', async () => {
    const { heard, height } = await open(
      `<viz-frame auto-height>${written({ 'index.js': 'export {};' })}`,
    );
    await expect.poll(() => heard('resize')).toEqual([{ height: 0 }]);
    expect(await height()).toBe(500);
  });
});

describe('life', () => {
  test('a broken edit keeps the state for the next one', async () => {
    const { inside, expectText, set } = await open('<viz-frame>');
    await set({ files: counter('a') });
    await inside('button').click();
    expect(await set({ files: { 'index.js': `import './gone';` } })).toHaveProperty(
      'status',
      'failed',
    );
    await set({ files: counter('b') });
    await expectText('b 1');
  });

  test('of fifty, those near the screen start, and one marked eager', async () => {
    const one = (_, index) =>
      `<viz-frame ${index === 30 ? 'loading="eager"' : ''}>${written(counter(index))}</viz-frame>`;
    const { page, heard } = await open(
      `<style>viz-frame { height: 1500px }</style>${Array.from({ length: 50 }, one).join('')}`,
    );
    const started = () =>
      page.$$eval('viz-frame', (all) => all.flatMap(({ viz }, index) => (viz ? index : [])));
    await expect.poll(() => heard('run')).toHaveLength(2);
    expect(await started()).toEqual([0, 30]);
    await page.evaluate(() => scrollTo(0, 1e6));
    await expect.poll(() => heard('run')).toHaveLength(3);
    expect(await started()).toEqual([0, 30, 49]);
  });

  test('an animation rests while it is far off, and goes on when it is back', async () => {
    const code = `(function tick() { parent.ticks = (parent.ticks ?? 0) + 1; requestAnimationFrame(tick); })();`;
    const { page, set } = await open(
      `<viz-frame>${written({ 'index.js': code })}</viz-frame><div style="height: 9000px">`,
    );
    const ticksInFiveFrames = () =>
      page.evaluate(async () => {
        const before = ticks;
        for (let frame = 0; frame < 5; frame++) await new Promise(requestAnimationFrame);
        return ticks - before;
      });
    await set({});
    await page.evaluate(() => scrollTo(0, 8000));
    await expect.poll(ticksInFiveFrames).toBe(0);
    await page.evaluate(() => scrollTo(0, 0));
    await expect.poll(ticksInFiveFrames).toBeGreaterThan(3);
  });

  test('removing it ends the viz, and putting it back starts one', async () => {
    const { page, inside, expectText } = await open(`<viz-frame>${written(counter('a'))}`);
    await inside('button').click();
    const left = await page.evaluate(() => {
      window.element = viz;
      element.remove();
      return [element.viz, element.shadowRoot.querySelector('iframe')];
    });
    expect(left).toEqual([undefined, null]);
    await page.evaluate(() => document.body.append(element));
    await expectText('a 0');
  });
});

// Each app makes new `files` and `options` whenever it renders, and renders on each event.
describe.each([
  ['React', 'react-app.jsx'],
  ['Vue', 'vue-app.js'],
  ['Svelte', 'svelte-app.js'],
])('from %s', (_, entry) => {
  const svelte = {
    name: 'svelte',
    setup: (builder) =>
      builder.onLoad({ filter: /\.svelte$/ }, async ({ path }) => ({
        contents: compile(await readFile(path, 'utf8'), {}).js.code,
      })),
  };

  test('props swap the viz, events reach the app, and unmounting ends it', async () => {
    const { outputFiles } = await build({
      entryPoints: [join(root, 'test/vizzes/element/apps', entry)],
      alias: {
        'vizframe/element': join(root, 'dist/element.js'),
        vue: 'vue/dist/vue.esm-bundler.js',
      },
      bundle: true,
      format: 'esm',
      jsx: 'automatic',
      write: false,
      plugins: [svelte],
    });
    site.routes['/site/app.js'] = outputFiles[0].text;
    const { page, inside, expectText } = await open(
      '<div id="app"></div>',
      '<script type="module" src="app.js"></script>',
    );
    const log = () => page.locator('output').innerText();
    await expectText('first 0');
    await expect.poll(log).toBe('started');
    await inside('button').click();
    await expect.poll(log).toBe('started clicked.txt');
    await page.getByRole('textbox').fill('second');
    await expectText('second 1');
    await expect.poll(log).toBe('started clicked.txt swapped');
    expect(await page.evaluate(() => viz.viz.mode)).toBe('served');
    await page.getByRole('textbox').fill('');
    await expect.poll(() => page.frames().length).toBe(1);
  });
});

test('starts in the state of its attribute or its options, and says if that is not JSON', async () => {
  const { page, expectText, heard } = await open(
    `<viz-frame state='{"count":41}'>${written(counter('At'))}</viz-frame>`,
  );
  const setAttribute = (state) =>
    page.evaluate((text) => (viz.setAttribute('state', text), viz.load()), state);
  const setOption = () =>
    page.evaluate(() => Object.assign(viz, { options: { state: { count: 9 } } }).load());
  await expectText('At 41');
  expect((await setAttribute('{count: 1}')).diagnostics).toMatchObject([
    { code: 'bad-option', message: expect.stringContaining('`state` must be JSON') },
  ]);
  await page.getByText('must be JSON').waitFor();
  await setAttribute('{"count":7}');
  await expectText('At 7');

  await setOption();
  await expectText('At 9');
  const runs = (await heard('run')).length;
  await setOption();
  expect(await heard('run')).toHaveLength(runs);
});

// What a reader's page keeps in its address, and tells the page around it. One export serves all.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { decodeState } from '../../../ui/sharing/state-link.ts';
import { useBrowser } from '../../support/browser.ts';
import { vizframe } from '../../support/cli.ts';
import { expectGlide, GLIDING } from '../../support/dragged.ts';
import { writeFiles } from '../../support/folder.ts';
import { startSite } from '../../support/site.ts';

const CHART = `export function main(box, { state, setState }) {
  if (!state.rows) return setState((old) => ({ year: 2000, ...old, rows: Array(5000).fill(1) }));
  box.textContent = [state.year, state.place, state.rows.length].join(' ');
  box.onclick = () => setState((old) => ({ ...old, year: old.year + 1 }));
  window.choose = (place) => setState((old) => ({ ...old, place }));
}`;
const CONFIG = JSON.stringify({
  size: 4,
  word: 'a',
  visualEditorWidgets: [
    { type: 'slider', label: 'Size', property: 'size', min: 1, max: 9 },
    { type: 'textInput', label: 'Word', property: 'word' },
  ],
});
const tile = (y) => ({ viz: '@me/chart', x: 0, y, w: 6, h: 3 });

const VIZZES = {
  'me/chart/index.js': CHART,
  'own/chart.js': CHART,
  'own/index.html': `<!doctype html><div id="box"></div><script type="module">
    import { main } from './chart.js';
    let state = {};
    const setState = (next) => main(box, { state: (state = next(state)), setState });
    setState((same) => same);</script>`,
  'board/board.json': JSON.stringify({ version: 1, link: ['year'], tiles: [tile(0), tile(3)] }),
  'imports/config.json': CONFIG,
  'imports/rows.json': '[1]',
  'imports/index.js': `import config from './config.json'; import rows from './rows.json';
    rows[0] *= config.size;
    export const main = (box) => void (box.textContent = 'size ' + rows[0] + config.word);`,
  'fetches/config.json': CONFIG,
  'fetches/index.html': `<!doctype html><body style="margin:0;height:100vh"><script>
    fetch('config.json').then((each) => each.json()).then(({ size, word }) =>
      document.body.append('size ' + size + word + ' ' + new URLSearchParams(location.search).get('own')));
    </script><div style="height:100vh;float:left;width:1px"></div>`,
  'listens/config.json': CONFIG,
  'listens/index.html': `<!doctype html><p id="out"></p><script type="module">
    let config = await (await fetch('config.json')).json();
    const draw = () => (out.textContent = 'size ' + config.size + config.word);
    addEventListener('message', ({ data }) => draw((config = { ...config, ...data })));
    draw();</script>`,
  ...GLIDING,
  'tall/index.js': `export function main(box) {
    box.innerHTML = '<div></div>';
    const style = box.firstChild.style;
    window.setHeight = (height) => (style.height = height);
    setHeight('300px');
    window.follow = () => new ResizeObserver(() =>
      setTimeout(setHeight, 50, box.clientHeight + 20 + 'px')).observe(box);
  }`,
  'full/index.js': `export function main(box, { setState }) {
    box.innerHTML = '<svg width="' + innerWidth + '" height="' + innerHeight + '"></svg>';
    box.onclick = () => setState({ n: 1 });
  }`,
  'story/index.html':
    '<!doctype html><section><p style="height:900px">Once</p><p>upon</p></section>',
  'appends/config.json': CONFIG,
  'appends/index.js': `import config from './config.json';
    export function main(box) {
      box.appendChild(document.createElement('p')).append('size ' + config.size + config.word);
    }`,
  'react/index.html': '<div id=root></div><script type=module src=/main.jsx></script>',
  'react/main.jsx': `import { createRoot } from 'react-dom/client';
    import { BrowserRouter, Link, Route, Routes } from 'react-router';
    createRoot(root).render(<BrowserRouter basename="/repo"><Routes>
      <Route path="/" element={<Link to="/a/b">home</Link>} /><Route path="/a/b" element={<a href="/">away</a>} />
    </Routes></BrowserRouter>);`,
  'vue/index.html': '<div id=root></div><script type=module src=/main.js></script>',
  'vue/main.js': `import { createApp, h } from 'vue';
    import { createRouter, createWebHistory, RouterLink, RouterView } from 'vue-router';
    const routes = [
      { path: '/', component: { render: () => h(RouterLink, { to: '/a/b' }, () => 'home') } },
      { path: '/a/b', component: { render: () => h('a', { href: '/' }, 'away') } },
    ];
    createApp(RouterView).use(createRouter({ history: createWebHistory('/repo/'), routes })).mount(root);`,
  'hand/index.html': '<!doctype html><a id="link"></a><script src="app.js"></script>',
  'hand/app.js': `function show() {
      const [text, href] = { '/': ['home', '/a/b'], '/a/b': ['away', '/'] }[window.location.pathname] ?? ['404'];
      Object.assign(link, { text, href });
    }
    link.onclick = (event) => {
      if (link.text === 'away') return;
      event.preventDefault();
      show(history.pushState(null, '', link.href));
    };
    show((onpopstate = show));`,
};

const stage = {};
useBrowser(stage);
let top, site, page;
beforeAll(async () => {
  top = mkdtempSync(join(tmpdir(), 'vizframe-address-'));
  writeFiles(join(top, 'vizzes'), VIZZES);
  const args = ['export', join(top, 'vizzes'), '--out', join(top, 'site'), '--no-editor'];
  expect(await vizframe(args, stage)).toMatchObject({ code: 0 });
  site = await startSite({ folders: { '/some/where/': join(top, 'site') } });
  const viewport = { width: 390, height: 600 };
  page = await stage.browser.newPage({ serviceWorkers: 'block', viewport });
});
afterAll(async () => {
  await site?.close();
  rmSync(top, { recursive: true, force: true });
});

const urlOf = (name) => `${site.url}some/where/v/${name}/`;
const parameter = (name) => new URL(page.url()).searchParams.get(name);
/** The last frame is the page itself, unless it has tiles or a copy. */
const inner = () => page.frames().at(-1);
const shows = (text) =>
  expect
    .poll(() =>
      inner()
        .evaluate(() => document.body.innerText.trim())
        .catch(String),
    )
    .toBe(text);

async function openFile(name) {
  const file = join(top, `${name.replace('/', '-')}.html`);
  await vizframe(['export', join(top, 'vizzes', name), '--out', file, '--single-file'], stage);
  await page.goto(pathToFileURL(file).href);
  return file;
}

async function openInSrcdoc(file) {
  site.routes['/empty.html'] = '<iframe sandbox="allow-scripts" width="370" height="500"></iframe>';
  await page.goto(`${site.url}empty.html`);
  await page.$eval('iframe', (frame, html) => (frame.srcdoc = html), readFileSync(file, 'utf8'));
}

describe('the state', () => {
  test.each(['me/chart', 'own', 'board'])(
    'of %s goes into the address, but for its data',
    async (name) => {
      await page.goto(`${urlOf(name)}?a=b%20c#d`);
      await shows('2000 5000');
      await inner().click('#viz-container, #box');
      await expect.poll(page.url.bind(page)).toMatch(/\?a=b%20c&state=[\w.-]+#d$/);
      expect(await decodeState(parameter('state'))).toEqual({ first: {}, later: { year: 2001 } });
      await page.reload();
      await shows('2001 5000');
    },
  );

  test("that could be code waits for the reader's word, unless the reader made it", async () => {
    const open = (place) => page.goto(`${urlOf('me/chart')}?state=${JSON.stringify({ place })}`);
    await open("Côte d'Ivoire");
    await shows("2000 Côte d'Ivoire 5000");
    await open('<b>');
    await shows('2000 5000');
    await page.getByRole('button', { name: 'Apply' }).click();
    await shows('2000 <b> 5000');
    await page.evaluate(() => choose('<i>'));
    await expect
      .poll(async () => (await decodeState(parameter('state'))).first)
      .toEqual({ place: '<i>' });
    await page.reload();
    await shows('2000 <i> 5000');
  });

  test('that is damaged gives a message and the viz', async () => {
    await page.goto(`${urlOf('me/chart')}?state=1.9.abc`);
    await page.getByText('is damaged').waitFor();
    await shows('2000 5000');
  });

  test('is in the address of a single file too', async () => {
    await openFile('me/chart');
    await page.click('#viz-container');
    await expect.poll(() => parameter('state')).toBeTruthy();
    await page.reload();
    await shows('2001 5000');
  });
});

describe('controls', () => {
  test.each([
    ['imports', '', 1],
    ['listens', '', 1],
    ['appends', '', 1],
    ['fetches', ' mine', 2],
  ])('reach the address, and a viz that %s', async (name, end, documents) => {
    await page.goto(`${urlOf(name)}?own=mine`);
    await shows(`size 4a${end}`);
    await page.getByRole('button', { name: 'Controls' }).click();
    for (const size of ['5', '6', '7']) await page.getByLabel('Size').fill(size);
    await shows(`size 7a${end}`);
    await expect.poll(() => page.frames()).toHaveLength(documents);
    await expect.poll(() => parameter('controls')).toBe('{"size":7}');
    await page.reload();
    await shows(`size 7a${end}`);
    await page.getByRole('button', { name: 'Controls' }).click();
    await page.getByRole('button', { name: 'Reset' }).click();
    await shows(`size 4a${end}`);
    await expect.poll(() => new URL(page.url()).search).toBe('?own=mine');
  });

  test('draw in place while one is dragged, and afresh when it is let go', async () => {
    await page.goto(urlOf('glides'));
    await expectGlide(page, shows);
  });

  test('take from a link only what they could give, and ask about code', async () => {
    await page.goto(`${urlOf('imports')}?controls={"size":1e9,"word":"<b>"}`);
    await shows('size 4a');
    await page.getByRole('button', { name: 'Apply' }).click();
    await shows('size 4<b>');
  });

  test('leave the picture a window of its own on a phone, in a srcdoc too', async () => {
    await openInSrcdoc(await openFile('fetches'));
    const frame = page.frameLocator('iframe');
    await frame.getByRole('button', { name: 'Controls' }).click();
    await frame.getByLabel('Word').fill('b');
    await shows('size 4b null');
    // The new copy has drawn a moment before it takes the old one's place.
    const boxOf = (selector) => frame.locator(selector).last().boundingBox();
    const gap = async () => {
      const [picture, drawer] = await Promise.all(['.shown', '.drawer'].map(boxOf));
      return picture ? drawer.y - picture.y - picture.height : NaN;
    };
    await expect.poll(gap).toBeCloseTo(0, 0);
  });

  test('cost a page without them nothing', () => {
    expect(readFileSync(join(top, 'site/v/tall/index.html'), 'utf8')).not.toContain(
      'controls-form',
    );
  });
});

describe('in a frame that takes the height which it is told', () => {
  async function embed(name) {
    site.routes['/article.html'] =
      `<iframe src="${urlOf(name)}" style="border:0;width:100%"></iframe>
      <script>var told = []; onmessage = ({ data }) => {
        if (data.type === 'vizframe:height') told.push((document.querySelector('iframe').height = data.height));
      }</script>`;
    await page.goto(`${site.otherUrl}article.html`);
  }
  const lastTold = () => expect.poll(() => page.evaluate(() => told.at(-1)), { timeout: 5000 });

  test('a viz grows and shrinks, and one that is always taller than its window settles', async () => {
    await embed('tall');
    for (const height of [300, 400, 500, 600, 120]) {
      if (height !== 300) await inner().evaluate((pixels) => setHeight(`${pixels}px`), height);
      await lastTold().toBe(height);
    }
    await inner().evaluate(() => follow());
    await expect
      .poll(() => page.evaluate(() => told.filter((each) => each > 120 && each < 300).length))
      .toBeGreaterThan(1);
    await expect
      .poll(() => page.evaluate(() => told.at(-1) < told.at(-2)), { timeout: 5000 })
      .toBe(true);
    await expect
      .poll(
        () =>
          page.evaluate(async () => {
            const before = told.length;
            await new Promise((resolve) => setTimeout(resolve, 600));
            return told.length === before && told.at(-1) < 200;
          }),
        { timeout: 5000 },
      )
      .toBe(true);
  });

  test('a story needs no scrollbar, and has no room to spare', async () => {
    await embed('story');
    await lastTold().toBeGreaterThan(900);
    await lastTold().toBe(await inner().evaluate(() => document.documentElement.offsetHeight));
  });

  test('a board is whole', async () => {
    await embed('board');
    const board = await page.frameLocator('iframe').locator('.board').boundingBox();
    await lastTold().toBe(board.height);
  });
});

test('the way to the code lies past the picture, has the state, and is only where the editor is', async () => {
  const code = page.getByRole('link', { name: 'Code' });
  await page.goto(urlOf('full'));
  await page.click('svg');
  expect(await code.count()).toBe(0);
  const html = readFileSync(join(top, 'site/v/full/index.html'), 'utf8');
  site.routes['/some/where/v/full/'] = html.replace('"pageIds"', '"nameInEditor":"full",$&');
  await page.goto(urlOf('full'));
  await page.click('svg');
  await expect.poll(() => code.getAttribute('href')).toMatch(/where\/#\/viz\/full\?state=1\./);
  await page.mouse.wheel(0, 100);
  await expect.poll(async () => (await code.boundingBox()).y).toBe(600 - 28);
  const { y, height } = await page.locator('svg').boundingBox();
  expect(y + height).toBeLessThanOrEqual(600 - 28);
});

describe('a router', () => {
  async function goesAway() {
    await shows('home');
    await inner().click('a');
    await shows('away');
  }

  test.each([
    ['react', '#/a/b'],
    ['vue', '#/a/b'],
    ['hand', '#!/a/b'],
  ])('has addresses that can be reloaded under a sub-path: %s', async (name, hash) => {
    await page.goto(urlOf(name));
    await goesAway();
    expect(page.url()).toBe(urlOf(name) + hash);
    await page.reload();
    await shows('away');
    await page.click('a');
    await shows('home');
    expect(page.url().split('#')[0]).toBe(urlOf(name));
    await page.goBack();
    await shows('away');
  });

  test.each(['react', 'hand'])('runs from a file, and in a srcdoc: %s', async (name) => {
    const file = await openFile(name);
    await goesAway();
    await page.reload();
    await shows('away');
    await openInSrcdoc(file);
    await goesAway();
  });
});

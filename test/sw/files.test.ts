// A viz's files, as its running code reaches them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { root } from '../support/site.ts';
import { createIn, useStage } from '../support/stage.ts';

const stage = useStage({ sharesPage: true });

const PNG =
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==';
const PAGE = { 'index.html': '<p>page</p>' };

const get = (viz, url, headers = {}) =>
  viz.inFrame(
    async (args) => {
      const response = await fetch(...args);
      return [response.status, await response.text(), response.headers.get('content-range')];
    },
    [url, { headers }],
  );

describe.each(['served', 'inline'])('in %s mode', (mode) => {
  const open = (options?) => stage.open({ mode, ...options });

  test('any name is found, by import and by fetch', async () => {
    const viz = await open();
    const names = [
      'a b.csv',
      '100%.csv',
      'c%20d.csv',
      'a#b.csv',
      'e\u0301.csv',
      'A.CSV',
      'dir\\a.csv',
      "it's (1).csv",
    ];
    const asked = [
      'a b.csv',
      '100%.csv',
      'c%20d.csv',
      'a#b.csv',
      '\u00e9.csv',
      'A.CSV',
      'dir/a.csv',
      "it's (1).csv",
    ];
    await viz.run({
      ...Object.fromEntries(names.map((name, n) => [name, `n\n${n}`])),
      'index.js': `${asked.map((name, n) => `import t${n} from "./${name}";`).join('')}
        document.body.append([${asked.map((_, n) => `t${n}[0].n`)}]);`,
    });
    expect(await viz.text()).toBe('0,1,2,3,4,5,6,7');
    for (const [n, name] of asked.entries()) {
      const encoded = name.split('/').map(encodeURIComponent).join('/');
      for (const url of [name, `/${encoded}?x=1`, `./${encoded}`]) {
        expect([url, ...(await get(viz, url))]).toEqual([url, 200, `n\n${n}`, null]);
      }
    }
  });

  test('bytes come as they are, with their type', async () => {
    const viz = await open();
    const seen = await viz.page.evaluate(async () => {
      const bytes = Uint8Array.from({ length: 300 }, (_, n) => n).subarray(7);
      await viz.run({
        ...Object.fromEntries(['a.wasm', 'a.woff2', 'a.png', 'a.bin'].map((name) => [name, bytes])),
        'index.js': `export async function get(name) {
          const response = await fetch(name);
          return [response.headers.get('content-type'), new Uint8Array(await response.arrayBuffer())];
        }`,
      });
      const answers = await Promise.all(
        ['a.wasm', 'a.woff2', 'a.png', 'a.bin'].map((name) => viz.call('get', name)),
      );
      return answers.map(([type, body]) => [type, body.join() === bytes.join()]);
    });
    expect(seen).toEqual(
      ['application/wasm', 'font/woff2', 'image/png', 'application/octet-stream'].map((type) => [
        type,
        true,
      ]),
    );
  });

  test('ranges, and a clear 404', async () => {
    const viz = await open();
    await viz.run({ ...PAGE, 'a.txt': '0123456789' });
    const range = (value) => get(viz, 'a.txt', { range: `bytes=${value}` });
    expect(await range('0-1')).toEqual([206, '01', 'bytes 0-1/10']);
    expect(await range('5-')).toEqual([206, '56789', 'bytes 5-9/10']);
    expect(await range('-5')).toEqual([206, '56789', 'bytes 5-9/10']);
    expect(await range('8-99')).toEqual([206, '89', 'bytes 8-9/10']);
    expect(await range('10-')).toEqual([416, '', 'bytes */10']);
    for (const url of ['no.csv', '/no.csv'])
      expect(await get(viz, url)).toEqual([404, 'The viz has no file "no.csv".', null]);
  });

  test('tags, XHR, computed paths and CSS url() find files', async () => {
    const viz = await open();
    await viz.run({
      'index.html': `<link rel="stylesheet" href="css/a.css"><style>b { background: url(img/dot.png) }</style>
        <img src="/img/dot.png"><img src="logo.png"><i></i><b></b><div></div>
        <script>
          const request = new XMLHttpRequest();
          request.open('GET', 'a.txt');
          request.onload = () => document.body.append(request.responseText);
          request.send();
          const folder = 'img/';
          document.querySelector('div').innerHTML = '<img src="' + folder + 'dot.png"><u style="background: url(img/dot.png)"></u>';
          document.body.appendChild(new Image()).src = folder + 'dot.png';
        </script>`,
      'css/a.css': `i { background: url('../img/dot.png') }`,
      'img/dot.png': PNG,
      'public/logo.png': PNG,
      'a.txt': '</script><!-- `${text}`',
    });
    await expect.poll(viz.text).toBe('</script><!-- `${text}`');
    await expect
      .poll(() => viz.inFrame(() => [...document.images].map((image) => image.naturalWidth)))
      .toEqual([1, 1, 1, 1]);
    const sizes = await viz.inFrame(() =>
      Promise.all(
        ['i', 'b', 'u'].map(async (name) => {
          const url = getComputedStyle(document.querySelector(name)).backgroundImage.slice(5, -2);
          return (await (await fetch(url)).blob()).size;
        }),
      ),
    );
    expect(sizes).toEqual([70, 70, 70]);
  });

  test('shadow roots and styles that a script makes find files', async () => {
    const viz = await open();
    await viz.run({
      'index.js': `const rule = (name) => name + ' { background: url(dot.png) }';
        const shadow = document.body.appendChild(document.createElement('div')).attachShadow({ mode: 'closed' });
        shadow.innerHTML = '<img src="dot.png"><a></a><b></b><i></i><u></u><s></s><style>' + rule('a') + '</style>';
        const sheets = [0, 1, 2, 3].map(() => new CSSStyleSheet());
        shadow.adoptedStyleSheets = sheets;
        sheets[0].insertRule(rule('b'));
        sheets[1].replaceSync(rule('i'));
        sheets[2].replace(rule('u'));
        sheets[3].cssRules[sheets[3].insertRule('@media all {}')].insertRule(rule('s'));
        window.shadow = shadow;`,
      'dot.png': PNG,
    });
    const sizes = () =>
      Promise.all(
        [...shadow.querySelectorAll('img, a, b, i, u, s')].map((element) => {
          // Loaded past all that inline mode redirects, which would find a file that the style has not.
          const url = element.src ?? getComputedStyle(element).backgroundImage.slice(5, -2);
          return new Promise((resolve) => {
            const image = new DOMParser().parseFromString('<img>', 'text/html').images[0];
            image.onload = image.onerror = () => resolve(image.naturalWidth);
            image.attributes.setNamedItem(
              Object.assign(document.createAttribute('src'), { value: url }),
            );
            document.adoptNode(image);
          });
        }),
      );
    await expect.poll(() => viz.inFrame(sizes)).toEqual([1, 1, 1, 1, 1, 1]);
  });

  test('a FontFace finds its file', async () => {
    const viz = await open();
    await viz.run({
      'index.js': `export const load = async () => (await new FontFace('a', 'url(a.ttf)').load()).status;`,
      'a.ttf': new Uint8Array(readFileSync(join(root, 'dist/editor/codicon.ttf'))),
    });
    expect(await viz.call('load')).toBe('loaded');
  });

  test.each(['classic', 'module'])('a %s worker fetches files', async (type) => {
    const viz = await open();
    await viz.run({
      'index.js': `export const ask = () => new Promise((resolve) => {
        new Worker('work/sum.js', { type: '${type}' }).onmessage = ({ data }) => resolve(data);
      });`,
      'work/sum.js': `const read = async (response) => (response.ok ? response.text() : response.status);
        Promise.all(['a.csv', '../a.csv', 'gone.csv', 'data:,far'].map((url) => fetch(url).then(read))).then(postMessage);`,
      'work/a.csv': 'beside',
      'a.csv': 'above',
    });
    expect(await viz.call('ask')).toEqual(['beside', 'above', 404, 'far']);
  });

  test('a fetch in new code gets the source that it came with', async () => {
    const viz = await open();
    const index = (n) => ({
      'index.js': `export const main = async (c) => { c.textContent = (await (await fetch(import.meta.url)).text()).at(-1); }; // ${n}`,
    });
    await viz.run({ 'index.js': 'export const main = () => {};' });
    for (const n of [1, 2]) {
      await viz.run(index(n));
      expect(await viz.text()).toBe(String(n));
    }
  });
});

describe('served', () => {
  const storedKeys = (page) =>
    page.evaluate(async () => {
      const result = (request) =>
        new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const database = await result(indexedDB.open('vizframe-copies-v1'));
      const keys = await result(
        database.transaction('records').objectStore('records').getAllKeys(),
      );
      database.close();
      return [...new Set(keys.map((key) => key.split('/')[1]))].sort();
    });
  const copyOf = (viz) => viz.page.evaluate(() => viz.url.split('/').at(-2));
  const reader = (text) => ({
    'index.js': `export const main = async (c) => { c.textContent = await (await fetch('/a.txt')).text(); };`,
    'a.txt': text,
  });

  test('the virtual URL opens in a tab of its own, with the last edit', async () => {
    const viz = await stage.open({}, await stage.newContext());
    await viz.run(reader('one'));
    await viz.update({
      'index.js': `export const main = async (c) => { c.textContent = 'new ' + await (await fetch('a.txt')).text(); };`,
    });
    const tab = await viz.page.context().newPage();
    await tab.goto(await viz.page.evaluate(() => viz.url));
    await expect.poll(() => tab.locator('body').innerText()).toBe('new one');
  });

  test('the last of a quick run of edits is stored, and a worker starts from its newest script', async () => {
    const viz = await stage.open({}, await stage.newContext());
    await viz.run({
      'index.js': `import label from './label.js';
        export const main = (container) => new Promise((done) => {
          new Worker('work.js').onmessage = ({ data }) => done(container.textContent = label + data);
        });`,
      'label.js': 'export default 0;',
      'work.js': `postMessage('a');`,
    });
    const edit = (paths) =>
      viz.page.evaluate(async (list) => {
        for (const changes of list) await window.viz.update(changes);
      }, paths);
    const label = (text) => ({ 'label.js': `export default ${text};` });
    await edit([label(1), label(2), { 'work.js': `postMessage('b');` }]);
    expect(await viz.text()).toBe('2b');

    await edit([label(3), label(4), label(5)]);
    const tab = await viz.page.context().newPage();
    const url = await viz.page.evaluate(() => window.viz.url);
    const stored = async () => (await tab.goto(`${url}label.js`)).text();
    await expect.poll(stored).toBe('export default 5;');
  });

  test('vizzes in one page and in other tabs keep apart, and unused copies are deleted', async () => {
    const context = await stage.newContext();
    const [a, b] = [await stage.open({}, context), await stage.open({}, context)];
    await Promise.all([a.run(reader('a')), b.run(reader('b'))]);
    const second = await a.page.evaluate(async (files) => {
      window.second = create({}, document.body.appendChild(document.createElement('div')));
      await second.run(files);
      return document.querySelectorAll('iframe')[1].contentDocument.body.innerText;
    }, reader('c'));
    expect([await a.text(), await b.text(), second]).toEqual(['a', 'b', 'c']);

    await a.page.evaluate(() => second.dispose());
    const kept = await copyOf(a);
    await expect.poll(() => storedKeys(a.page)).toEqual([kept, await copyOf(b)].sort());
    await b.page.close();
    await expect
      .poll(() =>
        a.page.evaluate(
          async () =>
            (await navigator.locks.query()).held.filter(({ mode }) => mode === 'shared').length,
        ),
      )
      .toBe(2);
    const c = await stage.open({}, context);
    await c.run(reader('c'));
    await expect.poll(() => storedKeys(a.page)).toEqual([kept, await copyOf(c)].sort());
  });

  test(
    '120 rounds of create and dispose leave no frame, port, listener or stored file',
    { timeout: 300_000 },
    async () => {
      const page = await stage.openPage(await stage.newContext());
      // Chromium keeps the last frame that was under the pointer.
      await page.mouse.move(1000, 600);
      const cdp = await page.context().newCDPSession(page);
      const rounds = (count) =>
        page.evaluate(
          async ([n, files]) => {
            for (let round = 0; round < n; round++) {
              const viz = create();
              const running = viz.run(files);
              // Most end in the middle of their start, where each round is another race.
              if (round % 6 === 0) await running;
              else await new Promise((resolve) => setTimeout(resolve, round % 20));
              viz.dispose();
              await running;
            }
          },
          [count, reader('a')],
        );
      async function census() {
        await cdp.send('HeapProfiler.collectGarbage');
        const ports = await page.evaluate(() => window.ports.filter((port) => port.deref()).length);
        const { documents, jsEventListeners } = await cdp.send('Memory.getDOMCounters');
        return {
          ports,
          documents,
          jsEventListeners,
          stored: await storedKeys(page),
        };
      }
      await page.evaluate(() => {
        window.ports = [];
        addEventListener('message', (event) => ports.push(new WeakRef(event.ports[0])));
      });
      await rounds(1);
      await expect.poll(census).toMatchObject({ ports: 0, documents: 1, stored: [] });
      const before = await census();
      await rounds(120);
      expect(await page.evaluate(() => ports.length)).toBeGreaterThan(20);
      await expect.poll(census).toMatchObject({ ports: 0, documents: 1, stored: [] });
      // One disposed viz, with its two listeners, can be held at either count: the first by the
      // timer of the sweep, and a later one by the engine. A leak would add twenty.
      await expect
        .poll(async () => (await census()).jsEventListeners)
        .toBeLessThanOrEqual(before.jsEventListeners + 2);
    },
  );
});

test.each(['served', 'inline'])(
  'with filesUrl, a folder on a static host runs in %s mode',
  async (mode) => {
    const folder = {
      'index.ts': `import { word } from './lib'; export const main = async (c) => { c.textContent = word + await (await fetch('late.txt')).text(); };`,
      'lib/index.js': `export const word = 'found ';`,
    };
    for (const [path, text] of Object.entries(folder)) stage.site.routes[`/folder/${path}`] = text;
    stage.site.routes['/folder/late.txt'] = 'late';
    const viz = await createIn(await stage.openPage(), { mode, filesUrl: '/folder' });
    expect(await viz.run({})).toEqual({ status: 'started', diagnostics: [] });
    expect(await viz.text()).toBe('found late');
  },
);

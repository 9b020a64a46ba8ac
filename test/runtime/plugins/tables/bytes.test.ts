// A table that is too large to travel in its module, by each way that leads to a viz.
import { expect, onTestFinished, test } from 'vitest';
import { boardOf, inRows } from '../../../support/boards.ts';
import { folderOf } from '../../../support/folder.ts';
import { startSite } from '../../../support/site.ts';
import { useStage } from '../../../support/stage.ts';

const stage = useStage({ sharesTab: true });

/** Over half a megabyte, so that the file itself is lent too. */
const csv = (n) => `n,word\n${`${n},${'w'.repeat(110)}\n`.repeat(5000)}`;

/** Its second script needs the first to have run, and its worker gets a message at once. */
const PAGE = {
  'a.csv': csv(1),
  'index.html': `<body><script type="module">
      import rows from './a.csv?rows';
      window.first = rows[0].n;
    </script><script type="module" src="index.js"></script>`,
  'index.js': `const seen = window.first;
    addEventListener('load', async () => {
      const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
      worker.postMessage(4999);
      const { data } = await new Promise((resolve) => (worker.onmessage = resolve));
      const request = new XMLHttpRequest();
      request.open('GET', 'a.csv');
      request.onload = () => (document.body.textContent = [seen, data, request.response[7]]);
      request.send();
    });`,
  'worker.js': `import table from './a.csv?arrow';
    onmessage = ({ data }) => postMessage(table.at(data).n);`,
};

const textIn = (page) => () => page.evaluate(() => document.body.innerText.trim()).catch(String);

const storedBytes = (page) =>
  page.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = resolve));
    const { result } = (await done(indexedDB.open('vizframe-copies-v1'))).target;
    const all = await done(result.transaction('records').objectStore('records').getAll());
    result.close();
    return Math.max(...all.target.result.map((each) => each.byteLength ?? each.length ?? 0));
  });

test.each(['served', 'inline'])('a page, its worker and its next page (%s)', async (mode) => {
  const viz = await stage.open({ mode, editing: true }, await stage.newContext());
  expect(await viz.run(PAGE)).toMatchObject({ diagnostics: [] });
  await expect.poll(viz.text).toBe('1,1,1');
  expect(await viz.update({ 'a.csv': csv(2) })).toEqual({ status: 'reloaded', diagnostics: [] });
  await expect.poll(viz.text).toBe('2,2,2');
  if (mode === 'inline') return;

  expect(await storedBytes(viz.page)).toBeLessThan(40_000);
  const tab = await viz.page.context().newPage();
  await tab.goto(await viz.page.evaluate(() => window.viz.url));
  await expect.poll(textIn(tab)).toBe('2,2,2');
  await viz.page.close();
  await tab.reload();
  await expect.poll(textIn(tab)).toBe('2,2,2');
});

const SHOW = {
  'a.csv': csv(3),
  'index.js': `import rows from './a.csv?rows';
    export const main = (box) => void (box.textContent = rows[0].n++);`,
};

test('a swap brings a changed table, and loads afresh one that the viz has changed', async () => {
  const viz = await stage.open();
  await viz.run(SHOW);
  expect((await viz.update({ 'a.csv': csv(5) })).status).toBe('swapped');
  expect(await viz.text()).toBe('5');
  expect((await viz.update({ 'index.js': `${SHOW['index.js']} 0;` })).status).toBe('swapped');
  expect(await viz.text()).toBe('5');
  for (const n of ['6', '7']) {
    await viz.update({ 'a.csv': `n\n${n}` });
    expect(await viz.text()).toBe(n);
  }
});

test('inline, a tag that a viz adds gets the file that its table was made from', async () => {
  const viz = await stage.open({ mode: 'inline' });
  await viz.run({
    'a.csv': csv(4).replaceAll('\n', '\r\n'),
    'index.js': `import rows from './a.csv?rows';
      export const load = () => new Promise((resolve) => {
        const link = Object.assign(document.createElement('link'), { rel: 'preload', as: 'fetch' });
        link.onload = link.onerror = async ({ type }) =>
          resolve([type, rows[0].n, (await (await fetch(link.href)).text()).slice(0, 6)]);
        link.href = 'a.csv';
        document.head.append(link);
      });`,
  });
  expect(await viz.call('load')).toEqual(['load', 4, 'n,word']);
});

test('a site has a table once, and a single file carries it', async () => {
  const vizzes = { '@a/one': SHOW, '@a/two': { ...SHOW, 'README.md': '# Two' } };
  const board = boardOf(inRows('@a/one', '@a/two'));
  const viz = await stage.open({ vizzes });
  const tiles = (page) => async () => {
    const texts = await Promise.all(page.frames().map((frame) => textIn(frame)()));
    return texts.filter((text) => /^[34]$/.test(text)).length;
  };
  await viz.run(board);
  await expect.poll(tiles(viz.page)).toBe(2);

  const files = await viz.page.evaluate(
    async ([page, tiled]) => {
      const { toHtml, toSite } = window.vizframe;
      const options = { resolveViz: (name) => window.vizzes[name] };
      const inFolder = async (name, own) =>
        Object.entries((await toSite({ name, files: own }, options)).files).map(
          ([path, content]) => [`${name}/${path}`, content],
        );
      const single = ['single.html', await toHtml(page)];
      return [...(await inFolder('page', page)), ...(await inFolder('board', tiled)), single];
    },
    [PAGE, board],
  );
  const assets = files.map(([path]) => path).filter((path) => path.endsWith('.bin'));
  expect(assets.map((path) => path.split('/')[0])).toEqual(['page', 'board']);
  const all = Object.fromEntries(files);
  expect(all['page/index.html']).toContain(`as="fetch" href="./${assets[0].slice(5)}"`);

  const site = await startSite({ folders: { '/': folderOf(all) } });
  onTestFinished(() => site.close());
  const context = await stage.newContext();
  const reader = await context.newPage();
  await reader.goto(`${site.url}single.html`);
  await expect.poll(textIn(reader)).toBe('1,1,1');
  await reader.goto(`${site.url}board/`);
  await expect.poll(tiles(reader)).toBe(2);
  await reader.goto(`${site.url}page/`);
  await expect.poll(textIn(reader)).toBe('1,1,1');
  await reader.locator('html[data-offline="ready"]').waitFor();
  expect(site.requests.filter((path) => /(?<!sw)\.js$/.test(path) && /parts-/.test(path))).toEqual(
    [],
  );
  await site.close();
  await reader.reload();
  await expect.poll(textIn(reader)).toBe('1,1,1');
});

test('Plot draws the table of ?arrow as it draws the rows', async () => {
  const viz = await stage.open();
  const result = await viz.run({
    'a.csv': `day,at,n,kind
2024-01-01,2024-01-01T10:00:00Z,1.5,a
2024-02-01,,,a
,2024-01-03T10:00:00Z,3,
2024-04-01,2024-01-04T10:00:00Z,2,b`,
    'index.js': `import * as Plot from '@observablehq/plot';
      import rows from './a.csv?rows';
      import table from './a.csv?arrow';
      export const draw = () => [rows, table].map((data) => ['day', 'at'].map((x) => {
        const plot = Plot.dot(data, { x, y: 'n', stroke: 'kind', r: (row) => row.n }).plot();
        return [plot.scale('x').type, plot.querySelectorAll('circle').length, plot.outerHTML];
      }));`,
  });
  expect(result.diagnostics).toEqual([]);
  const [ofRows, ofTable] = await viz.call('draw');
  expect(ofTable).toEqual(ofRows);
  expect(ofTable.map(([type, dots]) => [type, dots >= 2])).toEqual([
    ['utc', true],
    ['utc', true],
  ]);
});

test('another page gets its table, on a second origin and by an import() too', async () => {
  const sandboxUrl = `${stage.site.otherUrl}repo/lib/`;
  const viz = await stage.open({ mode: 'served', sandboxUrl }, await stage.newContext());
  await viz.run({
    'a.csv': csv(8),
    'index.html': '<a href="other.html">Other</a>',
    'other.html': `<body><script type="module">
      const { default: table } = await import('./a.csv?arrow');
      document.body.textContent = [table.at(0).n, (await (await fetch('a.csv')).text())[7]];
    </script>`,
  });
  await (await viz.frame()).click('text=Other');
  await expect.poll(() => viz.text().catch(String)).toBe('8,8');
});

// A viz behaves as it would at the root of a static site.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { OK, openForEditing, PLACEMENTS } from '../../support/editing.ts';
import { useStage } from '../../support/stage.ts';

const stage = useStage({ sharesPage: true });

const open = (placement?) => openForEditing(stage, placement, { editing: false });

test('an entry with no main draws in sight, and hears the document load once', async () => {
  const viz = await open();
  await viz.run({
    'index.js': `document.body.append(document.createElement('canvas'));
      for (const type of ['DOMContentLoaded', 'load']) addEventListener(type, () => console.log(type));`,
  });
  expect(await viz.logs()).toEqual(['DOMContentLoaded', 'load']);
  expect(
    await viz.inFrame(() => document.querySelector('canvas').getBoundingClientRect().top),
  ).toBe(0);
});

test('an inline script keeps its quotes and ampersands while it is edited', async () => {
  const viz = await openForEditing(stage);
  await viz.run({ 'index.html': '<script>console.log("a &amp; b")</script>' });
  expect(await viz.logs()).toEqual(['a &amp; b']);
});

test('a tall picture scrolls, and one that fills the container does not', async () => {
  const viz = await open();
  const chart = (height) => ({
    'index.js': `document.body.appendChild(document.createElement('div')).style = 'position: absolute; height: 80px';
      export const main = (box) => { box.innerHTML = '<svg height=' + ${height} + '></svg>'; };`,
  });
  const overflow = () => viz.inFrame(() => getComputedStyle(document.body).overflowY);
  await viz.run(chart(2000));
  await viz.page.mouse.move(100, 100);
  await expect
    .poll(() => viz.page.mouse.wheel(0, 300).then(() => viz.inFrame(() => scrollY)))
    .toBeGreaterThan(0);
  await viz.update(chart('box.clientHeight'));
  await expect.poll(overflow).toBe('hidden');
});

describe.each(PLACEMENTS)('%s:', (placement) => {
  test('every page is linked, and links lead there and back', async () => {
    const viz = await open(placement);
    await viz.run({
      'index.html': '<a href="/more/two.html">one</a>',
      'more/two.html': '<a href="../"></a><script type=module src=./two.ts></script>',
      'more/two.ts': `import { sum } from 'd3-array'; const text: string = await (await fetch('a.txt')).text();
        document.querySelector('a').append(text + sum([1, 1]));`,
      'more/a.txt': 'page ',
    });
    await viz.click('a');
    await viz.shows('page 2');
    await viz.click('a');
    await viz.shows('one');
    expect(await viz.events('error')).toEqual([]);
  });

  test('a link to download saves the file', async () => {
    const viz = await open(placement);
    await viz.run({ 'index.html': '<a href="data/a.csv" download>save</a>', 'data/a.csv': 'a\n1' });
    const started = viz.page.waitForEvent('download');
    await (await viz.frame()).click('a');
    const download = await started;
    expect([download.suggestedFilename(), readFileSync(await download.path(), 'utf8')]).toEqual([
      'a.csv',
      'a\n1',
    ]);
  });

  test("Vue Router's web history shows its / route, and its links work", async () => {
    const viz = await open(placement);
    const result = await viz.run({
      'index.html': '<div id=root></div><script type=module src=/main.js></script>',
      'main.js': `import { createApp, h } from 'vue';
        import { createRouter, createWebHistory, RouterLink, RouterView } from 'vue-router';
        const routes = [
          { path: '/', component: { render: () => h(RouterLink, { to: '/a/b' }, () => 'home') } },
          { path: '/a/b', component: { render: () => 'away' } },
        ];
        createApp(RouterView).use(createRouter({ history: createWebHistory('/'), routes })).mount(root);`,
    });
    expect(result).toEqual(OK('started'));
    await viz.shows('home');
    await viz.click('a');
    await viz.shows('away');
  });

  test('a page has storage and cookies', async () => {
    const viz = await open(placement);
    await viz.run({
      'index.html': `<body><script>
        const seen = [localStorage, sessionStorage].map((store) => {
          store.clear();
          store.setItem('a', 1);
          store.b = 2;
          store.c = 3;
          store.removeItem('c');
          const all = [store.a, store.getItem('b'), store.getItem('c'), store.length, Object.keys(store).sort()];
          store.clear();
          return [...all, store.key(0)];
        });
        for (const text of ['a=1; path=/', 'b=2', 'a=3; path=/', 'b=; max-age=0']) document.cookie = text;
        document.body.append(JSON.stringify([...seen, document.cookie]));
        document.cookie = 'a=; path=/; expires=Thu, 01 Jan 1970 00:00:00 GMT';
        document.body.append(document.cookie);
      </script>`,
    });
    const seen = ['1', '2', null, 2, ['a', 'b'], null];
    // The browser takes no such cookie from a frame of another site.
    await viz.shows(JSON.stringify([seen, seen, placement === 'second origin' ? '' : 'a=3']));
  });

  test("React Router's BrowserRouter shows its / route, and its links work", async () => {
    const viz = await open(placement);
    const app = (word) => ({
      'main.jsx': `import { createRoot } from 'react-dom/client'; import { BrowserRouter, Link, Route, Routes } from 'react-router';
        const text = await (await fetch('/a.txt')).text();
        createRoot(root).render(<BrowserRouter><Routes>
          <Route path="/" element={<Link to="/a/b">{text}</Link>} /><Route path="/a/b" element="${word}" />
        </Routes></BrowserRouter>);`,
    });
    const files = {
      'index.html': '<div id=root></div><script type=module src=/main.jsx></script>',
      'a.txt': 'home',
    };
    expect(await viz.run({ ...files, ...app('one') })).toEqual(OK('started'));
    await viz.shows('home');
    await viz.click('a');
    await viz.shows('one');
    if (placement === 'inline') return;
    await viz.inFrame(() => {
      document.body.textContent = '';
      location.reload();
    });
    await viz.shows('one');
    expect(await viz.update(app('two'))).toEqual(OK('reloaded'));
    await viz.shows('two');
  });
});

test('a nested page is linked and follows an edit, and a srcdoc frame gets files', async () => {
  const viz = await open();
  await viz.run({
    'index.html': '<iframe src=two.html></iframe><iframe srcdoc="a"></iframe>',
    'two.html': '<body><script type=module src=two.ts></script>',
    'two.ts': `document.body.append('one' as string);`,
    'a.txt': 'file',
  });
  const nested = () => viz.inFrame(() => frames[0].document.body?.innerText);
  await expect.poll(nested).toBe('one');
  const fetched = () => frames[1].fetch('a.txt').then((response) => response.text());
  expect(await viz.inFrame(fetched)).toBe('file');
  await viz.update({ 'two.ts': `document.body.append('two');` });
  await expect.poll(nested).toBe('two');
});

test('in inline mode, replaceState and pushState keep the state and the hash', async () => {
  const viz = await open('inline');
  const script = `history.replaceState(1, '', '?a=1'); history.pushState(2, '', '/b#c'); document.write(history.state, location.hash);`;
  expect(await viz.run({ 'index.html': `<script>${script}</script>` })).toEqual(OK('started'));
  expect(await viz.text()).toBe('2#c');
});

test('in inline mode, a link whose query cannot reach its page says so', async () => {
  const viz = await open('inline');
  await viz.run({ 'index.html': '<a href="city.html?id=3">go</a>', 'city.html': 'city' });
  await viz.click('a');
  await viz.shows('city');
  expect(await viz.events('error')).toMatchObject([
    { code: 'inline-mode', severity: 'warning', message: expect.stringContaining('"?id=3"') },
  ]);
});

test('in inline mode, a file that a nested page cannot load is named', async () => {
  const viz = await open('inline');
  const { diagnostics } = await viz.run({
    'index.html': '<iframe src="whole.html"></iframe><iframe src="maps/a.html"></iframe>',
    'whole.html': '<p>All of it',
    'maps/a.html': '<script src="a.js"></script>',
    'maps/a.js': '',
  });
  expect(diagnostics).toMatchObject([
    { code: 'inline-mode', message: expect.stringContaining('maps/a.html cannot load maps/a.js') },
  ]);
});

test('a link from the root leads to the site around the viz, if the viz has no such file', async () => {
  stage.site.routes['/about.html'] = 'The site';
  const viz = await open();
  await viz.run({ 'index.html': '<a href="/about.html">about</a>' });
  await viz.click('a');
  await viz.shows('The site');
});

import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { boardOf, inRows } from '../../support/boards.ts';
import { launchOptions } from '../../support/browser.ts';
import { folderOf, writeFiles } from '../../support/folder.ts';
import { startSite } from '../../support/site.ts';
import {
  backToGallery,
  button,
  card,
  choose,
  expectPage,
  expectPicture,
  exportGallery,
  makeViz,
  readyOffline,
  shareLink,
  showing,
  THUMBNAIL,
  useStudio,
  writeCode,
} from '../../support/studio.ts';

const studio = useStudio();

/**
 * The whole browser, which alone keeps a profile on disk and installs apps. It reaches no CDN.
 * With the same profile, it is the same browser restarted.
 */
async function startBrowser(profile = folderOf()) {
  const context = await chromium.launchPersistentContext(profile, launchOptions());
  onTestFinished(() => context.close());
  return context;
}

async function publish(files, ...flags) {
  const [source, out] = [folderOf(files), join(folderOf(), 'site')];
  const exportAgain = (changes = {}) => {
    writeFiles(source, changes);
    return exportGallery(source, out, studio.cdn, ...flags);
  };
  await exportAgain();
  return { ...(await host(out)), exportAgain };
}

async function host(folder) {
  const site = await startSite({ folders: { '/repo/': folder } });
  onTestFinished(() => site.close());
  return { ...site, url: `${site.url}repo/` };
}

/** What the server was asked for, besides what tells of a new release. */
const downloads = (site) =>
  site.requests
    .filter((path) => !/\/(sw\.js|gallery\.json)$/.test(path))
    .map((path) => path.replace('/repo/', ''));

const releases = (page) =>
  page.evaluate(async () => (await caches.keys()).filter((name) => name.includes('release')));

test('after one visit, every viz opens with no server and a restarted browser', async () => {
  const vizzes = {
    'ada/scaled': {
      'index.js': showing('scaleLinear([0, 1], [0, 84])(0.5)', "import { scaleLinear } from 'd3';"),
      'package.json': '{ "dependencies": { "d3": "^7" } }',
    },
    importer: { 'index.js': "export { main } from '@ada/scaled';" },
    tagged: {
      'index.html': `<script src="https://unpkg.com/d3@5/dist/d3.min.js"></script>
        <body><script>d3.csv('a b.csv').then((rows) => document.body.append(rows[0].v))</script>`,
      'a b.csv': 'v\n42',
    },
    typed: {
      'index.tsx': `import { createRoot } from 'react-dom/client';
        const answer: number = 42;
        export const main = (box: HTMLElement) => createRoot(box).render(<b>{answer}</b>);`,
      'package.json': '{ "dependencies": { "react": "^19", "react-dom": "^19" } }',
    },
  };
  // With thumbnails no card runs its viz, so none has been opened before.
  const files = Object.entries(vizzes).flatMap(([name, own]) =>
    Object.entries({ ...own, 'thumbnail.png': THUMBNAIL }).map(([path, text]) => [
      `${name}/${path}`,
      text,
    ]),
  );
  const site = await publish(Object.fromEntries(files));
  const profile = folderOf();
  const first = await startBrowser(profile);
  const gallery = await studio.open(site.url, first);
  await readyOffline(gallery);
  expect(await gallery.locator('iframe').count()).toBe(0);
  await first.close();
  await site.close();

  const restarted = await startBrowser(profile);
  const page = await studio.open(site.url, restarted);
  await readyOffline(page);
  for (const name of Object.keys(vizzes)) {
    await card(page, name.split('/').at(-1)).click();
    await expectPage(page, '42');
    await page.goBack();
  }
  await choose(page, 'Open the editor');
  await page.locator('.front').waitFor({ state: 'detached' });
  for (const name of Object.keys(vizzes)) {
    await card(page, name.split('/').at(-1)).click();
    await expectPicture(page, '42');
    await backToGallery(page);
  }

  const toPage = card(page, 'scaled').getByRole('link', { name: 'Open its page' });
  expect(await toPage.getAttribute('href')).toBe('v/ada/scaled/');

  // A template is offered if the export has its packages.
  await button(page, 'New viz').click();
  await page.getByRole('button', { name: 'Vue It needs a network', disabled: true }).waitFor();
  await page
    .getByRole('button', { name: /^Mosaic.* It needs a network/, disabled: true })
    .waitFor();
  await page.getByRole('button', { name: /^React/, disabled: false }).waitFor();
  await page.keyboard.press('Escape');

  // The library works too, and so does a sealed link to a viz that needs a package.
  await makeViz(page, 'Mine', showing("'made offline'"));
  await expectPicture(page, 'made offline');
  await writeCode(page, "export { main } from '@ada/scaled';");
  await expectPicture(page, '42');
  await expectPicture(await studio.open(await shareLink(page), restarted), '42');
});

test('shows progress, and is not ready while a file is missing or wrong', async () => {
  const site = await publish(
    { 'a/index.js': showing("'a'"), 'a/big.csv': 'x\n1', 'a/thumbnail.png': THUMBNAIL },
    '--no-editor',
  );
  let answer;
  const held = new Promise((resolve) => (answer = resolve));
  site.routes['/repo/vizzes/a/big.csv'] = async (_request, _response, send) => send(await held);
  const page = await studio.open(site.url);
  const progress = page.getByRole('progressbar', { name: 'Storing for offline use' });
  await expect.poll(() => progress.evaluate((bar) => bar.max - bar.value)).toBe(1);
  expect(await page.locator('html').getAttribute('data-offline')).toBe('storing');

  answer('the file of another upload');
  await page
    .getByText('vizzes/a/big.csv on the server is not the file that was exported')
    .waitFor();
  expect(await page.locator('html').getAttribute('data-offline')).toBe('failed');

  delete site.routes['/repo/vizzes/a/big.csv'];
  site.requests.length = 0;
  await page.evaluate(() => dispatchEvent(new Event('online')));
  await readyOffline(page);
  expect(downloads(site)).toEqual(['vizzes/a/big.csv']);
});

test('a new export is offered, costs only what changed, and leaves an old tab working', async () => {
  const site = await publish({
    'a/index.js': showing("'old a'"),
    'b/index.js': showing("'old b'"),
    'b/thumbnail.png': THUMBNAIL,
  });
  const context = await studio.newContext();
  const old = await studio.open(`${site.url}#/viz/a`, context);
  await readyOffline(old);
  await writeCode(old, showing("'my work'"));
  await old.evaluate(() => (window.isSamePage = true));

  await site.exportAgain({ 'b/index.js': showing("'new b'") });
  site.requests.length = 0;
  const other = await studio.open(`${site.url}#/view/viz/b`, context);
  await expectPicture(other, 'old b');
  await button(other, 'Update').click();
  await expectPicture(other, 'new b');
  await readyOffline(other);
  await button(old, 'Update').waitFor();
  expect(downloads(site)).toEqual(['vizzes/b/index.js', 'v/b/index.html']);

  await site.close();
  await writeCode(old, showing("'more work'"));
  await expectPicture(old, 'more work');
  await backToGallery(old);
  await card(old, 'b').click();
  await expectPicture(old, 'old b');
  expect(await old.evaluate(() => window.isSamePage)).toBe(true);
});

test('a release is not stored with a page of the one before, which a host may still give', async () => {
  const site = await publish({ 'a/index.js': showing("'old'") }, '--no-editor');
  const page = await studio.open(site.url);
  await readyOffline(page);
  const path = '/repo/v/a/index.html';
  site.routes[path] = await (await fetch(new URL(path, site.url))).text();
  await site.exportAgain({ 'a/index.js': showing("'new'") });
  const check = () => page.evaluate(() => dispatchEvent(new Event('online')));
  await check();
  await page.getByText('v/a/index.html on the server is not the file that was exported').waitFor();

  delete site.routes[path];
  await check();
  await button(page, 'Update').waitFor();
  await site.close();
  await page.goto(`${site.url}v/a/`);
  await expectPage(page, 'new');
});

test('a release is deleted once no tab uses it', async () => {
  const site = await publish({ 'a/index.js': showing("'old'") }, '--no-editor');
  const page = await studio.open(site.url);
  await readyOffline(page);
  const [first] = await releases(page);
  await site.exportAgain({ 'a/index.js': showing("'new'") });
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await button(page, 'Update').click();
  await expectPicture(card(page, 'a'), 'new');
  await expect.poll(() => releases(page)).toEqual([expect.not.stringContaining(first)]);
});

test("without the editor it is installable, and a viz's address leads to its page", async () => {
  const files = {
    'a/index.js': showing("'a'"),
    't/shop/board.json': boardOf(inRows('@t/bars'), { table: '@t/table' })['board.json'],
    't/table/index.js': 'export const n = 2;',
    't/bars/index.js': `import { n } from '@t/table'; ${showing("'bars ' + n")}`,
  };
  const site = await publish(files, '--no-editor');
  const context = await startBrowser();
  const page = await studio.open(site.url, context);
  await readyOffline(page);
  const devtools = await context.newCDPSession(page);
  expect((await devtools.send('Page.getInstallabilityErrors')).installabilityErrors).toEqual([]);
  expect(await button(page, 'New viz').count()).toBe(0);
  await page.goto(`${site.url}#/viz/gone`);
  await page.getByText('This gallery has no viz named “gone”.').waitFor();
  for (const route of ['#/viz/a', '#/view/viz/a']) {
    await page.goto(`${site.url}${route}?state=%7B%22n%22%3A1%7D`);
    await expectPage(page, 'a');
    expect(decodeURIComponent(page.url())).toBe(`${site.url}v/a/?state={"n":1}`);
  }
  // A part of a dashboard has a page, and no card.
  await page.goto(`${site.url}#/viz/t/bars`);
  await expectPage(page, 'bars 2');
});

test('a stored gallery is ready while a check for a new worker hangs', async () => {
  const site = await publish({ 'a/index.js': showing("'a'") }, '--no-editor');
  const context = await studio.newContext();
  const first = await studio.open(site.url, context);
  await readyOffline(first);
  const asked = new Promise((resolve) => (site.routes['/repo/sw.js'] = resolve));
  await first.evaluate(async () => void (await navigator.serviceWorker.ready).update());
  await asked;
  const page = await studio.open(site.url, context);
  await readyOffline(page);
  await expectPicture(card(page, 'a'), 'a');
});

test('a connection that saves data stores what readers need, and not the editor', async () => {
  const site = await publish({ 'a/index.js': showing("'a'") });
  const context = await studio.newContext();
  await context.addInitScript(() =>
    Object.defineProperty(navigator.connection, 'saveData', { value: true }),
  );
  const page = await studio.open(site.url, context);
  await page.getByText('Ready offline, without the editor').waitFor();
  expect(downloads(site).filter((path) => path.startsWith('vizframe/'))).toEqual([]);
  await site.close();
  await card(page, 'a').click();
  await expectPage(page, 'a');
});

describe("a viz's page", () => {
  const version = (age) => ({
    'a/index.js': `const read = async (name) => (await fetch(name)).text();
      document.body.append(await read('first, 100%.txt'));
      onclick = async () => document.body.append(' ', await read(['lat', 'er.txt'].join('')));`,
    'a/first, 100%.txt': age,
    'a/later.txt': `${age} later`,
    'a/unused.txt': '',
    'b/index.js': showing("'b'"),
  });
  const storedPaths = (page) =>
    page.evaluate(async () => {
      const all = (await caches.keys()).map(async (name) => (await caches.open(name)).keys());
      const requests = (await Promise.all(all)).flat();
      return requests.map(({ url }) => decodeURIComponent(url.split('/repo/')[1])).sort();
    });

  test('stores what it uses, follows each export, and never mixes two', async () => {
    const site = await publish(version('one'), '--no-editor');
    const page = await studio.open(`${site.url}v/a/`);
    await readyOffline(page);
    const first = ['v/a/index.html', 'vizzes/a/first, 100%.txt'];
    expect(await storedPaths(page)).toEqual(first);

    // The open page asks for a file that is now of another version.
    await site.exportAgain(version('two'));
    await page.mouse.click(5, 5);
    await expectPage(page, 'two');
    await page.mouse.click(5, 5);
    await expectPage(page, 'two two later');

    await site.exportAgain(version('three'));
    await page.reload();
    await expectPage(page, 'three');
    await page.mouse.click(5, 5);
    // The last version's files have the same paths.
    const later = async () => (await caches.match('../../vizzes/a/later.txt'))?.text();
    await expect.poll(() => page.evaluate(later)).toBe('three later');
    await expect.poll(() => storedPaths(page)).toEqual([...first, 'vizzes/a/later.txt']);
    await readyOffline(page);
    expect(site.requests).not.toContain('/repo/gallery.json');

    await site.close();
    await page.reload();
    await expectPage(page, 'three');
    await page.mouse.click(5, 5);
    await expectPage(page, 'three three later');
  });

  test('is not held to a gallery that was stored earlier', async () => {
    const site = await publish(version('one'), '--no-editor');
    const page = await studio.open(site.url);
    await readyOffline(page);
    await page.goto('about:blank');
    await site.exportAgain(version('two'));
    await page.goto(`${site.url}v/a/`);
    await expectPage(page, 'two');
    await readyOffline(page);
    await site.close();
    await page.reload();
    await expectPage(page, 'two');
    await page.goto(`${site.url}v/b/`);
    await expectPage(page, 'b');
  });

  test('opens offline when it is alone, with its worker and its tiles', async () => {
    const source = folderOf({
      'me/board/board.json': JSON.stringify({
        version: 1,
        tiles: [{ viz: '@me/a', x: 0, y: 0, w: 6, h: 4 }],
      }),
      'me/a/index.js': `const worker = new Worker(new URL('./work.js', import.meta.url), { type: 'module' });
        const own = fetch('own.txt').then((response) => response.text());
        const classic = new Worker('/classic.js');
        worker.onmessage = ({ data }) => classic.postMessage(data);
        classic.onmessage = async ({ data }) => (parent.document.title = (await own) + data);`,
      'me/a/classic.js': "importScripts('/echo.js');",
      'me/a/echo.js': 'onmessage = ({ data }) => postMessage(data);',
      'me/a/work.js': "postMessage(await (await fetch('word.txt')).text());",
      'me/a/own.txt': 'tile ',
      'me/a/word.txt': 'worker',
    });
    const out = join(folderOf(), 'site');
    await exportGallery(join(source, 'me/board'), out, studio.cdn, '--alone');
    const site = await host(out);
    const page = await studio.open(site.url);
    await expect.poll(() => page.title()).toBe('tile worker');
    for (const path of [/own.txt$/, /echo.js$/])
      await expect.poll(() => storedPaths(page)).toContainEqual(expect.stringMatching(path));
    await readyOffline(page);
    await site.close();
    await page.reload();
    await expect.poll(() => page.title()).toBe('tile worker');
  });

  test('leaves a worker that the viz has registered', async () => {
    const site = await publish(
      {
        'index.js': `await navigator.serviceWorker.register('own-sw.js');
          document.body.append('drawn');`,
        'own-sw.js': '',
      },
      '--alone',
    );
    const page = await studio.open(site.url);
    await expectPage(page, 'drawn');
    await page.reload();
    await expectPage(page, 'drawn');
    const script = await page.evaluate(() => navigator.serviceWorker.controller.scriptURL);
    expect(script).toBe(`${site.url}own-sw.js`);
    expect(site.requests).not.toContain('/repo/vizframe-sw.js');
  });
});

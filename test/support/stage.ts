import { join } from 'node:path';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { useBrowser } from './browser.ts';
import { root, startSite } from './site.ts';

export const HOST_PAGE = `<!doctype html>
<body style="margin: 0"><div id="stage" style="width: 800px; height: 500px"></div>
<script type="module">
  import * as vizframe from './lib/vizframe.js';
  window.vizframe = vizframe;
  window.load = (entry) => import('./lib/' + entry + '.js');
  // Weakly, since a test counts what a disposed viz leaves behind.
  const made = [];
  window.create = (options, container = stage) => {
    const viz = vizframe.createViz(container, { resolveViz: (name) => vizzes[name], ...options });
    for (const name of ['error', 'console', 'writeFile']) {
      viz.on(name, (event) => events[name].push(event));
    }
    made.push(new WeakRef(viz));
    return viz;
  };
  window.vizzes = {};
  window.events = { error: [], console: [], writeFile: [] };

  /** Takes back the vizzes, elements and globals that a test has left. */
  window.clearStage = () => {
    for (const viz of made.splice(0)) viz.deref()?.dispose();
    document.body.replaceChildren(empty.cloneNode());
    for (const name of Object.keys(window)) if (!globals.has(name)) delete window[name];
    window.vizzes = {};
    for (const name in events) events[name] = [];
    scrollTo(0, 0);
  };
  const empty = stage.cloneNode();
  const globals = new Set(Object.keys(window));
</script>`;

/**
 * A browser, the stand-in CDN and a static site for the tests of one file. The site has a
 * host page at /repo/, and dist/ at /repo/lib/.
 *
 * With `sharesTab`, the tests take turns in one tab, at less than half the cost of a profile each.
 * Each gets a new document, but finds the service worker installed, and packages in its cache.
 * With `sharesPage` they also take turns in one host page, whose runtime and compilers stay loaded.
 */
export function useStage({ flags = undefined, sharesPage = false, sharesTab = sharesPage } = {}) {
  let idleTab;
  const hostUrl = () => `${stage.site.url}repo/`;
  const keepsPage = (tab) => sharesPage && tab.url() === hostUrl();

  async function borrowTab() {
    const lent = idleTab;
    idleTab = undefined;
    const tab = lent ?? (await stage.browser.newPage());
    onTestFinished(async ({ task }) => {
      // A test that failed may have left it hung.
      if (idleTab || task.result.state === 'fail') return tab.close();
      await (keepsPage(tab) ? tab.evaluate(() => window.clearStage()) : tab.goto('about:blank'));
      idleTab = tab;
    });
    return tab;
  }

  const stage = {
    /** A new profile, closed when the test ends. */
    async newContext(options?) {
      const context = await stage.browser.newContext(options);
      onTestFinished(() => context.close());
      return context;
    },
    /** A tab for this test, in `context` if one is given. */
    async newTab(context?) {
      if (sharesTab && !context) return borrowTab();
      return (context ?? (await stage.newContext())).newPage();
    },
    /** The host page, with no viz in it yet. */
    async openPage(context?) {
      const page = await stage.newTab(context);
      if (!keepsPage(page)) await page.goto(hostUrl());
      return page;
    },
    /** The host page with one viz, `window.viz`, and a driver for it. */
    async open(options = {}, context?) {
      return createIn(await stage.openPage(context), options);
    },
    /** The same in a host page that has loaded nothing yet, and that no later test gets. */
    async openUnshared(options = {}) {
      const page = await stage.newTab();
      await page.goto(`${hostUrl()}?unshared`);
      return createIn(page, options);
    },
  };
  useBrowser(stage, flags);
  beforeAll(async () => {
    stage.site = await startSite({
      folders: { '/repo/lib/': join(root, 'dist') },
      routes: { '/repo/': HOST_PAGE },
    });
  });
  afterAll(() => stage.site?.close());
  return stage;
}

/** Creates `window.viz` in a host page. The option `vizzes` holds the vizzes it can import. */
export async function createIn(page, { vizzes = {}, ...options } = {}) {
  await page.evaluate(
    ([others, given]) => {
      window.vizzes = others;
      window.viz = window.create(given);
    },
    [vizzes, options],
  );
  return drive(page);
}

async function frameOnStage(page) {
  // A locator first compiles 300 kB of Playwright in the page, which a lone frame does not need.
  const isAlone = await page.evaluate(
    () => window.length === 1 && document.querySelector('#stage iframe') !== null,
  );
  const [first, second] = page.mainFrame().childFrames();
  if (isAlone && first && !second) return first;
  return (await page.locator('#stage iframe').elementHandle()).contentFrame();
}

/** Drives `window.viz` in a host page. */
export function drive(page) {
  const method =
    (name) =>
    (...args) =>
      page.evaluate(([key, list]) => window.viz[key](...list), [name, args]);
  const frame = () => frameOnStage(page);
  const events = (name) => page.evaluate((key) => window.events[key], name);
  const inFrame = async (...args) => (await frame()).evaluate(...args);
  return {
    page,
    frame,
    events,
    /** Runs a function in the viz's frame. */
    inFrame,
    text: () => inFrame(() => document.body.innerText.trim()),
    logs: async () => (await events('console')).map((line) => line.text),
    run: method('run'),
    update: method('update'),
    invalidate: method('invalidate'),
    restart: method('restart'),
    getState: method('getState'),
    setState: method('setState'),
    call: method('call'),
    stop: method('stop'),
    dispose: method('dispose'),
  };
}

import { join } from 'node:path';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { launch } from './browser.ts';
import { startCdn } from './cdn.ts';
import { root, startSite } from './site.ts';

const HOST_PAGE = `<!doctype html>
<body style="margin: 0"><div id="stage" style="width: 800px; height: 500px"></div>
<script type="module">
  import * as vizframe from './lib/vizframe.js';
  window.vizframe = vizframe;
  window.load = (entry) => import('./lib/' + entry + '.js');
  window.create = (options, container = stage) => {
    const viz = vizframe.createViz(container, { resolveViz: (name) => vizzes[name], ...options });
    for (const name of ['error', 'console', 'writeFile']) {
      viz.on(name, (event) => events[name].push(event));
    }
    return viz;
  };
  window.vizzes = {};
  window.events = { error: [], console: [], writeFile: [] };
</script>`;

/**
 * Starts a browser, the stand-in CDN and a static site for the tests of one file. The site has a
 * host page at /repo/, and dist/ at /repo/lib/.
 */
export function useStage({ flags = [] } = {}) {
  const stage = {
    /** A new profile, closed when the test ends. */
    async newContext(options?) {
      const context = await stage.browser.newContext(options);
      onTestFinished(() => context.close());
      return context;
    },
    /** The host page, with no viz in it yet. */
    async openPage(context?) {
      const page = await (context ?? (await stage.newContext())).newPage();
      await page.goto(`${stage.site.url}repo/`);
      return page;
    },
    /** The host page with one viz, `window.viz`, and a driver for it. */
    async open(options = {}, context?) {
      return createIn(await stage.openPage(context), options);
    },
  };
  beforeAll(async () => {
    stage.cdn = await startCdn();
    stage.site = await startSite({
      folders: { '/repo/lib/': join(root, 'dist') },
      routes: { '/repo/': HOST_PAGE },
    });
    stage.browser = await launch(stage.cdn, flags);
  });
  afterAll(() => Promise.all([stage.browser?.close(), stage.site?.close(), stage.cdn?.close()]));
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

/** Drives `window.viz` in a host page. */
export function drive(page) {
  const method =
    (name) =>
    (...args) =>
      page.evaluate(([key, list]) => window.viz[key](...list), [name, args]);
  const frame = async () => (await page.locator('#stage iframe').elementHandle()).contentFrame();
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

// Starts a viz in its frame. This runs before any of the page's own scripts.
import { entrySpecifier } from '../runtime/link/linked.ts';
import { announceRender, announceState, app, mainIn, render } from './app/app.ts';
import { boot, connect, host, later } from './boot.ts';
import { trackEffects } from './effects/patches.ts';
import { tick } from './effects/thread.ts';
import { controls } from './load-controls.ts';
import { findGlobal, watchScripts } from './modules/globals.ts';
import { enter, leave } from './modules/meta.ts';
import { instantiate, latest, live } from './modules/modules.ts';
import { importer, publishFirst } from './modules/urls.ts';
import type { FrameMethods } from './protocol/messages.ts';
import { forwardConsole } from './reporting/console.ts';
import { errorCount, report, reportErrors, reportImport } from './reporting/errors.ts';
import { watchFiles, type FileAccess } from './swapping/files.ts';
import { needNewPage, oweMain } from './swapping/owed.ts';

/** How long the start waits for a page's images and other slow files. */
const LOAD_PATIENCE = 1000;
/** How long after a click or a key a person counts as at work in the frame. */
const IN_USE = 5000;

let lastInput = -Infinity;
let hasLoaded = false;

export function start(access: FileAccess): void {
  // The one global: what linked modules call.
  Object.defineProperty(window, '__vizframe', {
    value: { enter, leave, tick, global: findGlobal },
  });
  connect(methods(access));
  if (host) forwardConsole();
  reportErrors();
  watchScripts();
  watchFiles(access);
  for (const type of ['pointerdown', 'pointermove', 'keydown', 'wheel']) {
    addEventListener(type, () => (lastInput = performance.now()), { capture: true, passive: true });
  }
  // Not in a sealed frame: with this listener, the browser would not end a hung process at once.
  if (frameElement) addEventListener('pagehide', () => host?.tell('leaving'));
  const parsed = new Promise((resolve) => addEventListener('DOMContentLoaded', resolve));
  const loaded = new Promise((resolve) => addEventListener('load', resolve));
  if (host) trackEffects();

  const { entries, importMap, isPage } = boot.plan;
  instantiate(latest.modules.keys(), live);
  publishFirst(
    live.values(),
    importMap,
    entries.map((id, index) => [entrySpecifier(index), live.get(id)!]),
  );

  void parsed
    .then(runEntries)
    .then(
      () =>
        isPage && Promise.race([loaded, new Promise((resolve) => later(resolve, LOAD_PATIENCE))]),
    )
    .then(() => {
      // What a page or a script did before its error cannot be undone.
      if (errorCount > 0 && !app.main) needNewPage('reload');
      if (!app.main) announceRender();
      queueMicrotask(() => host?.tell('started'));
    });
}

/** A page's tags have started its entries. Importing them again waits for them, and gives exports. */
async function runEntries(): Promise<void> {
  const { entries, isPage } = boot.plan;
  await Promise.all(
    entries.map(async (id) => {
      const instance = live.get(id)!;
      try {
        app.exports = { ...app.exports, ...(await importer.load(instance.specifier)) };
      } catch (thrown) {
        await reportImport(thrown, instance);
      }
    }),
  );
  hasLoaded = true;
  if (isPage) return;
  app.main = mainIn(app.exports);
  try {
    await render();
  } catch (thrown) {
    report(thrown, { file: entries[0] });
    oweMain();
  }
}

function methods(access: FileAccess): FrameMethods {
  return {
    async swap(delta) {
      access.update(delta.files);
      if (!hasLoaded) needNewPage('reload');
      return (await controls()).swap(delta);
    },
    ping() {},
    async watch({ state, resize }) {
      // From another process, the page's first word can come after the first `setState`.
      if (app.sendsState === undefined && app.calls > 1) announceState();
      app.sendsState = state;
      if (resize) (await controls()).watchHeight();
    },
    getState: async () => (await controls()).getState(),
    setState: async (next) => (await controls()).setState(next),
    call: async (name, args) => (await controls()).call(name, args),
    saveState: async () => ({
      state: (await controls()).portableState(),
      inUse: performance.now() - lastInput < IN_USE,
    }),
    restoreState: async (state) => (await controls()).restoreState(state),
  };
}

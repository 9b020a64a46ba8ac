// Starts a viz in its frame. This runs before any of the page's own scripts.
import { vizError } from '../../runtime/diagnostic.ts';
import { entrySpecifier } from '../../runtime/linked.ts';
import { announceRender, announceState, app, mainIn, render, setState } from './app.ts';
import { boot, connect, host, later } from './boot.ts';
import { cloneable, isPlainObject, portable, uncloneable } from './clone.ts';
import { forwardConsole } from './console.ts';
import { errorCount, report, reportErrors, reportImport } from './errors.ts';
import { watchFiles, type FileAccess } from './files.ts';
import { findGlobal, watchScripts } from './globals.ts';
import { watchHeight } from './height.ts';
import { enter, leave } from './meta.ts';
import { instantiate, latest, live } from './modules.ts';
import { trackEffects } from './patches.ts';
import type { FrameMethods } from './protocol.ts';
import { importUrl, publishFirst, weight } from './publish.ts';
import { needNewPage, oweMain, swap } from './swap.ts';
import { tick } from './thread.ts';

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
        app.exports = { ...app.exports, ...(await importUrl(instance.specifier)) };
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
      return { outcome: await swap(delta), weight };
    },
    ping() {},
    watch({ state, resize }) {
      // From another process, the page's first word can come after the first `setState`.
      if (app.sendsState === undefined && app.calls > 1) announceState();
      app.sendsState = state;
      if (resize) watchHeight();
    },
    getState: () => cloneable(app.state),
    setState: (next) =>
      setFromOutside(isPlainObject(next) ? { ...uncloneable(app.state), ...next } : next),
    async call(name, args) {
      const exported = Object.hasOwn(app.exports, name) && app.exports[name];
      if (typeof exported === 'function') return exported(...args);
      throw vizError('no-export', `The entry exports no function "${name}".`);
    },
    saveState: () => ({
      state: portable(app.state),
      inUse: performance.now() - lastInput < IN_USE,
    }),
    restoreState: (state) =>
      setFromOutside(
        isPlainObject(state) && isPlainObject(app.state) ? { ...app.state, ...state } : state,
      ),
  };
}

/** A mistake in `main` is the viz's, not that of the page that set the state. */
function setFromOutside(state: unknown): void {
  try {
    setState(state);
  } catch (thrown) {
    report(thrown);
  }
}

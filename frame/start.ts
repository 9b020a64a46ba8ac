// Starts a viz in its frame. This runs before any of the page's own scripts.
import { entrySpecifier } from '../runtime/link/linked.ts';
import { mainIn } from './app/app.ts';
import { appMethods } from './app/methods.ts';
import { readBoot, type Boot } from './boot.ts';
import { trackEffects } from './effects/patches.ts';
import { later } from './effects/scheduling.ts';
import { routeRequests, type FileAccess } from './files/requests.ts';
import { createFrame, type Frame } from './frame.ts';
import { evaluationHooks } from './modules/evaluation.ts';
import { ScriptGlobals } from './modules/globals.ts';
import { Channel } from './protocol/channel.ts';
import { HELLO, type FrameMethods, type Host } from './protocol/messages.ts';
import { forwardConsole } from './reporting/console.ts';
import { Swapper } from './swapping/swapper.ts';

/** How long the start waits for a page's images and other slow files. */
const LOAD_PATIENCE = 1000;

export function start(accessFiles: (frame: Frame, boot: Boot) => FileAccess): void {
  const boot = readBoot();
  const methods = {};
  const frame = createFrame(boot, connect(methods));
  const { host, modules, importer, app, reporter } = frame;
  const access = accessFiles(frame, boot);
  const swapper = new Swapper(frame);
  let hasLoaded = false;

  Object.assign(methods, {
    ...appMethods(frame),
    ping() {},
    async swap(delta) {
      access.update(delta.files);
      if (!hasLoaded) swapper.backlog.needNewPage({ keepsState: false });
      return { outcome: await swapper.swap(delta), weight: importer.weight };
    },
  } satisfies FrameMethods);

  const parsed = new Promise((resolve) => addEventListener('DOMContentLoaded', resolve));
  const loaded = new Promise((resolve) => addEventListener('load', resolve));
  prepareWindow(frame, access);
  const { entries, importMap, isPage } = modules.plan;
  importer.publishFirst(
    modules.instantiate(modules.latest.keys(), modules.live),
    importMap,
    entries.map((id, index) => [entrySpecifier(index), modules.live.get(id)!]),
  );

  void parsed.then(async () => {
    await Promise.all(entries.map((id) => importEntry(frame, id)));
    hasLoaded = true;
    if (isPage) {
      await Promise.race([loaded, new Promise((resolve) => later(resolve, LOAD_PATIENCE))]);
    } else {
      app.main = mainIn(app.exports);
      try {
        await app.render();
      } catch (thrown) {
        reporter.report(thrown, { file: entries[0] });
        swapper.backlog.addMain();
      }
    }
    if (!app.main) {
      // What a page or a script did before its error cannot be undone.
      if (reporter.errorCount > 0) swapper.backlog.needNewPage({ keepsState: false });
      app.announceRender();
    }
    queueMicrotask(() => host?.tell('started'));
  });
}

function connect(methods: object): Host {
  if (parent === window) return undefined;
  const { port1, port2 } = new MessageChannel();
  // Any origin: the parent made this page, or has been given it, and the greeting holds nothing.
  parent.postMessage(HELLO, '*', [port2]);
  return new Channel(port1, methods);
}

function prepareWindow(frame: Frame, access: FileAccess): void {
  const { host, stacks, effects, loopGuard } = frame;
  const globals = new ScriptGlobals();
  // The one global: what linked modules call.
  Object.defineProperty(window, '__vizframe', {
    value: {
      ...evaluationHooks(frame),
      tick: loopGuard.tick.bind(loopGuard),
      global: globals.find.bind(globals),
    },
  });
  routeRequests(frame, access);
  if (!host) return;
  // Not in a sealed frame: with this listener, the browser would not end a hung process at once.
  if (frameElement) addEventListener('pagehide', () => host.tell('leaving'));
  forwardConsole(host, stacks);
  trackEffects(effects);
}

/** A page's tags have started its entries. Importing one again waits for it, and gives its exports. */
async function importEntry({ modules, importer, app, loadFailures }: Frame, id: string) {
  const instance = modules.live.get(id)!;
  try {
    const exports = await importer.import(instance.specifier);
    app.exports = { ...app.exports, ...exports };
  } catch (thrown) {
    await loadFailures.report(thrown, instance);
  }
}

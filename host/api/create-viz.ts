import { isError, vizError } from '../../runtime/diagnostics/diagnostic.ts';
import { FileSet } from '../../runtime/files/file-set.ts';
import { Stage } from '../frames/container.ts';
import type { FrameLink } from '../frames/frame-connection.ts';
import type { Edit } from '../running/edit-queue.ts';
import { Runner } from '../running/supervisor.ts';
import { Events } from './events.ts';
import { readOptions } from './settings.ts';
import type { Viz, VizOptions } from './types.ts';

/** Makes a viz that fills `container`. If that is an `<iframe>`, the viz runs in it. */
export function createViz(container: Element | ShadowRoot, options: VizOptions = {}): Viz {
  if (typeof container?.append !== 'function') {
    throw vizError('bad-container', 'createViz needs an element to put the viz in.');
  }
  const settings = readOptions(options);
  const stage = new Stage(container);
  const files = new FileSet();
  const events = new Events();
  const runner = new Runner(settings, stage, files, events);
  let isDisposed = false;
  events.on('error', (diagnostic) => isError(diagnostic) && stage.addError(diagnostic));

  function ensureAlive(): void {
    if (isDisposed) throw vizError('disposed', 'The viz has been disposed of.');
  }

  /** `describe` runs only for a viz that is alive, and what it throws rejects the call. */
  async function edit(describe: () => Partial<Edit>) {
    ensureAlive();
    return runner.queue.add(describe());
  }

  /** The frame, once the edits made so far are through. */
  async function frame(): Promise<FrameLink> {
    ensureAlive();
    await runner.queue.settled();
    if (runner.frame) return runner.frame;
    throw vizError('not-running', 'The viz is not running.');
  }

  return {
    run: (all) => edit(() => ({ changes: files.replace(all) })),
    update: (some) => edit(() => ({ changes: files.update(some) })),
    invalidate: (name) => edit(() => ({ invalidated: new Set([name]) })),
    restart: () => edit(() => ({ page: 'restart' })),
    getState: async () => (await frame()).demand('getState'),
    async setState(next) {
      const link = await frame();
      const state = typeof next === 'function' ? next(await link.demand('getState')) : next;
      await link.demand('setState', state);
    },
    call: async (name, ...args) => (await frame()).demand('call', name, args),
    on(name, listener) {
      const off = events.on(name, listener);
      void runner.frame?.ask('watch', events.watched);
      return off;
    },
    stop: () => runner.stop(),
    dispose() {
      isDisposed = true;
      runner.stop();
      stage.dispose();
      events.clear();
    },
    get mode() {
      return runner.mode;
    },
    get url() {
      return runner.url;
    },
  };
}

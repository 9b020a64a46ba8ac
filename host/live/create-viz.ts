import { Container } from '../../frame/run/protocol/container.ts';
import { isError, vizError } from '../../runtime/base/diagnostic.ts';
import { FileSet } from '../../runtime/base/file-set.ts';
import { Events } from '../player/events.ts';
import type { FrameConnection } from '../player/frame-connection.ts';
import { remoteControl } from '../player/remote-control.ts';
import type { Edit } from './edit-queue.ts';
import { readOptions } from './settings.ts';
import { Supervisor } from './supervisor.ts';
import type { VizEvents, Viz, VizOptions } from './types.ts';

/** Makes a viz that fills `container`. If that is an `<iframe>`, the viz runs in it. */
export function createViz(container: Element | ShadowRoot, options: VizOptions = {}): Viz {
  if (typeof container?.append !== 'function') {
    throw vizError('bad-container', 'createViz needs an element to put the viz in.');
  }
  const settings = readOptions(options);
  const view = new Container(container);
  const files = new FileSet();
  const events = new Events<VizEvents>();
  const supervisor = new Supervisor(settings, view, files, events);
  let isDisposed = false;
  events.on('error', (diagnostic) => isError(diagnostic) && view.addError(diagnostic));

  function ensureAlive(): void {
    if (isDisposed) throw vizError('disposed', 'The viz has been disposed of.');
  }

  /** `describe` runs only for a viz that is alive, and what it throws rejects the call. */
  async function edit(describe: () => Partial<Edit>) {
    ensureAlive();
    return supervisor.queue.add(describe());
  }

  /** The frame, once the edits made so far are through. */
  async function frame(): Promise<FrameConnection> {
    ensureAlive();
    await supervisor.queue.settled();
    if (supervisor.frame) return supervisor.frame;
    throw vizError('not-running', 'The viz is not running.');
  }

  return {
    run: (all) => edit(() => ({ changes: files.replace(all) })),
    update: (some, { dragging } = {}) =>
      edit(() => ({ changes: files.update(some), isDragged: dragging === true })),
    invalidate: (name) => edit(() => ({ invalidated: new Set([name]) })),
    restart: () => edit(() => ({ isRestart: true })),
    ...remoteControl(frame),
    on(name, listener) {
      const off = events.on(name, listener);
      void supervisor.frame?.ask('watch', events.watched);
      return off;
    },
    stop: () => supervisor.stop(),
    dispose() {
      isDisposed = true;
      supervisor.stop();
      view.dispose();
      events.clear();
    },
    get mode() {
      return supervisor.mode;
    },
    get url() {
      return supervisor.url;
    },
  };
}

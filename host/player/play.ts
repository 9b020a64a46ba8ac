import frameScript from 'script:frame/run/index.ts';
import { Container } from '../../frame/run/protocol/container.ts';
import {
  formatDiagnostic,
  isError,
  vizError,
  type Diagnostic,
} from '../../runtime/base/diagnostic.ts';
import type { Build } from '../../runtime/build/build.ts';
import { inlineDelivery, ServedDelivery } from './delivery.ts';
import { Events } from './events.ts';
import { FrameConnection } from './frame-connection.ts';
import { Player } from './player.ts';
import { remoteControl, type RemoteControl } from './remote-control.ts';
import { deferred } from './time.ts';

export interface PlayOptions {
  /** Where dist/ is served. With it the Build is served by the service worker, and without it inline. */
  baseUrl?: URL;
  /** A copy of dist/ on another origin. Served mode runs there. */
  sandboxUrl?: URL;
  /** Plain data: what `state` starts as. */
  state?: unknown;
}

export interface Playing extends RemoteControl, Pick<Events, 'on'> {
  /** Resolves once the viz has loaded and `main` has run, with what went wrong until then. */
  started: Promise<Diagnostic[]>;
  dispose(): void;
}

/**
 * Shows a Build that will not be edited. Throws with the code `broken-viz` if it is not fit to run.
 * One that was linked for served mode also plays inline, but for its module workers and routers.
 * There are no other pages, and no tiles unless the Build carries them.
 */
export function play(
  container: Element | ShadowRoot,
  build: Build,
  options: PlayOptions = {},
): Playing {
  const errors = build.diagnostics.filter(isError);
  if (errors.length > 0) throw vizError('broken-viz', errors.map(formatDiagnostic).join('\n'));

  const { baseUrl, sandboxUrl, state } = options;
  const settings = { frameScript, hasState: state !== undefined };
  const delivery = baseUrl
    ? new ServedDelivery(settings, { mode: 'served', baseUrl: () => baseUrl, sandboxUrl })
    : inlineDelivery(settings);
  const stage = new Container(container);
  const events = new Events();
  events.on('error', (diagnostic) => isError(diagnostic) && stage.addError(diagnostic));
  const player = new Player(
    stage,
    delivery,
    (iframe, isInline, placed) =>
      new FrameConnection(stage, iframe, isInline, { events, firstState: state }, placed),
  );

  const disposed = deferred();
  const started = player.open(delivery.place(build), undefined, disposed).then(async (frame) => {
    if (!frame) return [];
    player.show(frame);
    return (await frame.finish(frame.started, disposed)).diagnostics;
  });

  return {
    started,
    ...remoteControl(async () => {
      await started;
      if (player.shown) return player.shown;
      throw vizError('disposed', 'The viz has been disposed of.');
    }),
    on(name, listener) {
      const off = events.on(name, listener);
      void player.shown?.ask('watch', events.watched);
      return off;
    },
    dispose() {
      disposed.resolve();
      player.close();
      stage.dispose();
      events.clear();
    },
  };
}

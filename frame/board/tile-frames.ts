// The two ways in which a viz gets into its tile.
import wipe from 'module:frame/pictures/wipe.ts';
import pLimit from 'p-limit';
import { isError } from '../../runtime/base/diagnostic.ts';
import { encodePath } from '../../runtime/base/path.ts';
import { INLINE_BASE } from '../../runtime/build/build.ts';
import { withReaderScript } from '../../runtime/build/reader-page.ts';
import { TILE_PAGES, TILES_AT_ONCE } from '../../runtime/plugins/board/board.ts';
import { withTexts } from '../../runtime/plugins/board/common-texts.ts';
import { inTile, lentAs } from '../../runtime/plugins/board/tile-viz.ts';
import type { Frame } from '../run/frame.ts';
import type { ContainerMethods, TileMethods, TileViz } from '../run/protocol/board.ts';
import { Channel } from '../run/protocol/channel.ts';
import type { Container, FrameSource } from '../run/protocol/container.ts';
import type { HostMethods } from '../run/protocol/messages.ts';
import { pause } from '../run/scheduling.ts';
import { hooks } from './hooks.ts';

/** Milliseconds, where no host watches the tile. */
const PATIENCE = {
  /** For it to start. */
  start: 15_000,
  /** For it then to get its data and draw. */
  draw: 1000,
  /** From when its page has come until the next tile's turn. It may be waiting for a server. */
  turn: 500,
};

const inTurn = pLimit(TILES_AT_ONCE);

/** A tile, as far as it holds frames. */
export interface Holder {
  container: Container;
  /** `signal` says when the frame has been removed. */
  load(...args: Parameters<Container['load']>): { iframe: HTMLIFrameElement; signal: AbortSignal };
  remove(iframe: HTMLIFrameElement): void;
}

export function startViz(name: string, holder: Holder, { host, modules }: Frame): TileViz {
  const { base, plan } = modules;
  const carried = plan.notes[TILE_PAGES + name];
  if (carried) {
    const srcdoc = withReaderScript(withTexts(carried, plan.notes), hooks.script!);
    // With an origin of its own, a tile could not load the site's files.
    return runAlone(name, holder, { srcdoc }, base === INLINE_BASE);
  }
  if (host) return runByHost(name, holder, host);
  return runAlone(name, holder, { src: base + encodePath(TILE_PAGES + name) }, false);
}

/** The embedding page runs it, and says what to do with its frames. */
function runByHost(name: string, holder: Holder, host: Channel<HostMethods>): TileViz {
  const { container } = holder;
  const { port1, port2 } = new MessageChannel();
  const frames = new Map<number, HTMLIFrameElement>();
  const channel: Channel<TileMethods> = new Channel(port1, {
    load(number, ...args) {
      const { iframe, signal } = holder.load(...args);
      frames.set(number, iframe);
      container.listen(iframe, (port) => channel.tell('greeted', number, port), signal);
      iframe.addEventListener('load', () => channel.tell('loaded', number));
    },
    show: (number) => container.show(frames.get(number)!),
    remove(number) {
      holder.remove(frames.get(number)!);
      frames.delete(number);
    },
    showErrors: (errors) => container.showErrors(errors),
    addError: (error) => container.addError(error),
  } satisfies ContainerMethods);
  host.tell('openTile', name, port2);
  return {
    // A tile that hangs, or is removed meanwhile, does not cost the others.
    settled: () => channel.ask('settled').catch(() => undefined),
    inspect: () => channel.ask('inspect').catch(() => undefined),
    snapshot: (options) => channel.ask('snapshot', options).catch(() => undefined),
    close() {
      channel.tell('close');
      channel.close();
    },
  };
}

/** Its page is linked already, and will not be edited. The board is all the host that it has. */
function runAlone(name: string, holder: Holder, page: FrameSource, isSealed: boolean): TileViz {
  const loaded = new Promise<void>((resolve) => {
    void inTurn(async () => {
      const { greeted, started } = load(name, holder, page, isSealed);
      resolve(Promise.race([started, pause(PATIENCE.start)]).then(() => {}));
      const hasHadTime = greeted.then(() => pause(PATIENCE.turn));
      await Promise.race([started, hasHadTime, pause(PATIENCE.start)]);
    });
  });
  // The board has not drawn until its tiles have.
  const drawn = hooks.frame.downloads.track(loaded, false).then(() => pause(PATIENCE.draw));
  return { settled: () => drawn.then(() => 'picture') };
}

function load(name: string, holder: Holder, page: FrameSource, isSealed: boolean) {
  const { container } = holder;
  const { iframe, signal } = holder.load(page, isSealed);
  container.show(iframe);
  const greeted = new Promise((resolve) => container.listen(iframe, resolve, signal));
  const started = new Promise<void>((resolve) => {
    const methods: Partial<HostMethods> = {
      started: resolve,
      error(diagnostic) {
        if (isError(diagnostic))
          container.addError({ ...inTile(name, diagnostic), tile: undefined });
      },
      flush: async () => {},
      borrow: async (id) => hooks.access?.asset(lentAs(name, id)),
      // The only tool that a viz asks for by itself.
      tool: async () => wipe,
    };
    container.listen(iframe, (port) => new Channel(port, methods), signal);
  });
  return { greeted, started };
}

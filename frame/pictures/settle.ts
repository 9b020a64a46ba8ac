import type { Frame } from '../run/frame.ts';
import type { ShownTile } from '../run/protocol/board.ts';
import type { Shown } from '../run/protocol/messages.ts';
import { pause } from '../run/scheduling.ts';
import { isBlank } from './marks.ts';

/** Milliseconds. */
const PATIENCE = {
  /** For downloads, once something shows. A viz that polls a server is never done. */
  rest: 15_000,
  /** For a first mark, while a timer, an animation or a worker may yet bring one. */
  late: 15_000,
  /** For downloads, while nothing shows. */
  whole: 60_000,
  /** For changes to end after the last download. An animation never does. */
  change: 2000,
  /** For a first mark after the last download. It may be waiting for what the frame cannot see. */
  blank: 2500,
};
/** A page that has not changed for this long is at rest. */
const QUIET = 250;

/** Waits until the viz has its data and has stopped changing, and says what it then shows. */
export async function settle(frame: Frame, timeout = PATIENCE.whole): Promise<Shown> {
  const tiles = frame.tiles?.();
  if (tiles) return settleBoard(tiles, timeout);
  const start = performance.now();
  const hasWaited = (milliseconds: number) => performance.now() - start >= milliseconds;
  const isLibrary = hasOnlyExports(frame);
  const changes = watchChanges();
  try {
    for (let idle = 0, wasBlank = false; !hasWaited(timeout);) {
      const wasLoading = await isLoading(frame);
      await pause(QUIET);
      const hasChanged = changes.haveCome();
      const blank = isBlank();
      const mayDraw = !frame.modules.haveRun || (mayDrawLater(frame) && !hasWaited(PATIENCE.late));
      const isEarly = blank ? mayDraw : wasBlank;
      wasBlank = blank;
      idle = wasLoading || isEarly ? 0 : idle + QUIET;
      if (blank) {
        if (isLibrary ? !wasLoading : idle >= PATIENCE.blank) break;
      } else if (hasWaited(PATIENCE.rest) || idle >= (hasChanged ? PATIENCE.change : QUIET)) break;
    }
  } finally {
    changes.stop();
  }
  if (!isBlank()) return 'picture';
  return isLibrary ? 'exports' : 'nothing';
}

async function settleBoard(tiles: ShownTile[], timeout: number): Promise<Shown> {
  const atRest = Promise.all([
    ...tiles.map((tile) => tile.start()?.settled()),
    ...Array.from(document.images, (image) => image.decode().catch(() => {})),
  ]);
  await Promise.race([atRest, pause(timeout)]);
  return isBlank() ? 'nothing' : 'picture';
}

/** Such a viz is there to be imported, as one of data or of helpers is. */
function hasOnlyExports({ modules, app }: Frame): boolean {
  return !modules.plan.isPage && !app.entry && Object.keys(app.exports).length > 0;
}

async function isLoading({ downloads, app }: Frame): Promise<boolean> {
  const hasData = await Promise.race([downloads.settled().then(() => true), pause(QUIET)]);
  return (
    !hasData ||
    app.drawings.some(({ pendingCall, isBusy }) => pendingCall > 0 || isBusy()) ||
    document.readyState !== 'complete' ||
    document.fonts.status === 'loading' ||
    [...document.images].some(({ complete, loading }) => !complete && loading !== 'lazy')
  );
}

function mayDrawLater({ activity }: Frame): boolean {
  return activity.hasStartedWorker || activity.timers.some(({ size }) => size > 0) || isAnimated();
}

function isAnimated(): boolean {
  return (
    document.getAnimations().some(({ playState }) => playState === 'running') ||
    // A transition of D3's changes nothing during its delay.
    Array.from(document.querySelectorAll('*')).some((each) => '__transition' in each)
  );
}

function watchChanges() {
  let hasChanged = false;
  const note = () => (hasChanged = true);
  const mutations = new MutationObserver(note);
  mutations.observe(document, {
    subtree: true,
    childList: true,
    attributes: true,
    characterData: true,
  });
  // Modules and textures arrive unseen by the frame.
  const arrivals = new PerformanceObserver(note);
  arrivals.observe({ type: 'resource' });
  let pixels = sampleCanvases();
  return {
    /** Whether there have been any since the last call. */
    haveCome(): boolean {
      const before = pixels;
      pixels = sampleCanvases();
      const answer = hasChanged || isAnimated() || pixels !== before;
      hasChanged = false;
      return answer;
    },
    stop() {
      mutations.disconnect();
      arrivals.disconnect();
    },
  };
}

/** A coarse copy of all canvases, to tell whether one has been drawn on. */
function sampleCanvases(): string {
  const canvases = [...document.querySelectorAll('canvas')];
  if (canvases.length === 0) return '';
  const size = 32;
  const copy = new OffscreenCanvas(size, size).getContext('2d')!;
  try {
    for (const canvas of canvases)
      if (canvas.width * canvas.height) copy.drawImage(canvas, 0, 0, size, size);
    return copy.getImageData(0, 0, size, size).data.join();
  } catch {
    return '';
  }
}

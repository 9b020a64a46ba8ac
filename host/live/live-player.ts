import type { NewPage, ReaderPlace } from '../../frame/edit/protocol.ts';
import type { Stage } from '../../frame/run/protocol/container.ts';
import { isError } from '../../runtime/base/diagnostic.ts';
import { addressOfPage } from '../../runtime/base/path.ts';
import { isRecord } from '../../runtime/base/syntax/json.ts';
import type { Build } from '../../runtime/build/build.ts';
import type { Delivery } from '../player/delivery.ts';
import { Player } from '../player/player.ts';
import { TIMED_OUT, within } from '../player/time.ts';
import { superseded } from './edit-queue.ts';
import { LiveConnection, type LiveListener } from './live-connection.ts';
import { Spares, spareSource } from './spare.ts';
import type { RunResult } from './types.ts';

/** How long the old picture stays up while the new page is not done, in milliseconds. */
const OVERLAP = 3000;

export interface PageLoad {
  cause: NewPage;
  build: Build;
  place: ReaderPlace | undefined;
  /** Resolves when a newer edit has waited long enough. */
  overtaken: Promise<void>;
}

/**
 * A player for a viz that is edited. A new page loads in a spare frame if that fits, takes over the
 * reader's place and state, and shows only if it is no worse than the old one.
 */
export class LivePlayer extends Player<LiveConnection> {
  readonly #listener: LiveListener;
  readonly #spares = new Spares((frame) => this.remove(frame));
  #takesMoreMaps: boolean | undefined;
  #hasStarted = false;

  constructor(stage: Stage, delivery: Delivery, listener: LiveListener) {
    super(
      stage,
      delivery,
      (iframe, isInline, build) => new LiveConnection(stage, iframe, isInline, listener, build),
    );
    this.#listener = listener;
  }

  /** Loads a page, and changes over to it unless it fails where the old one worked. */
  async load(load: PageLoad): Promise<RunResult> {
    const { cause, place, overtaken } = load;
    const { keepsState, reason } = cause;
    const old = this.shown;
    const { canOverlap } = this.stage;
    const early = keepsState && !canOverlap ? await old?.ask('saveState') : undefined;
    const frame =
      (await this.#finishSpare(load)) ?? (await this.open(load.build, place?.url, overtaken));
    if (!frame) return superseded();

    const resumed = frame.started.then(() => old && frame.ask('resume', place));
    const ending = frame.finish(resumed, overtaken);
    if (!this.shown || (!keepsState && (await within(OVERLAP, ending)) === TIMED_OUT))
      this.show(frame);
    const { isOvertaken, diagnostics } = await ending;
    const errors = diagnostics.filter(isError);
    // An error that the old page came to have as well is not this edit's doing.
    const isWorse =
      this.shown?.hasWorked && errors.some(({ message }) => !this.shown!.lateErrors.has(message));
    if (isOvertaken || isWorse) {
      this.remove(this.loading);
      return isOvertaken ? superseded() : { status: 'failed', diagnostics };
    }

    const save = async () => early ?? within(OVERLAP, old?.ask('saveState'));
    if (keepsState) await copyState(save, frame);
    this.show(frame);
    frame.hasWorked = errors.length === 0;
    const status = errors.length > 0 ? 'failed' : this.#hasStarted ? 'reloaded' : 'started';
    this.#hasStarted ||= frame.hasWorked;
    if (status === 'reloaded') this.#listener.events.emit('reload', { reason });
    return { status, diagnostics };
  }

  /** Gets a spare ready for this version, unless `isWanted` has turned false by then. */
  async prepareSpare(build: Build, isWanted: () => boolean): Promise<void> {
    if (!this.stage.canOverlap || !this.shown || this.#spares.has(build)) return;
    this.#takesMoreMaps ??= await this.shown.ask('takesMoreMaps');
    const fetches = (await this.shown?.ask('fetches')) ?? [];
    if (this.isClosed || !isWanted()) return;
    this.#spares.prepare(build, !!this.#takesMoreMaps, fetches, () =>
      this.addFrame(spareSource(this.delivery.frame), build, true),
    );
  }

  override close(): void {
    this.#spares.discard();
    super.close();
  }

  async #finishSpare({ build, place, overtaken }: PageLoad): Promise<LiveConnection | undefined> {
    const spare = await this.#spares.take(build, overtaken);
    if (!spare) return undefined;
    const { frame } = spare;
    this.loading = frame;
    await this.#listener.storeFor(frame.catchUp(build));
    if (this.isClosed) return undefined;
    frame.finishPage(
      build,
      spare.lengthIn(build.shell),
      place?.url ?? addressOfPage(build.plan.page),
    );
    return frame;
  }
}

type Saved = { state: unknown } | undefined | typeof TIMED_OUT;

/** An empty state is not copied: that would call a `main` again which may not bear it. */
async function copyState(save: () => Promise<Saved>, frame: LiveConnection): Promise<void> {
  const isEmpty = (saved: Saved) =>
    !saved ||
    saved === TIMED_OUT ||
    (isRecord(saved.state) && Object.keys(saved.state).length === 0);
  if (isEmpty(await save())) return;
  // The page gets to measure itself and draw, and the reader may go on meanwhile.
  await afterPaint();
  const saved = await save();
  if (saved && saved !== TIMED_OUT) await within(OVERLAP, frame.ask('mergeState', saved.state));
}

/** Resolves once the browser has had the chance to paint. A hidden tab does not, and is not waited for. */
async function afterPaint(): Promise<void> {
  await within(
    100,
    new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))),
  );
}

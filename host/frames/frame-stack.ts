// Loads a new page behind the one that shows, so that a reload has no white flash, and a broken
// one does not cost the picture.
import type { NewPage } from '../../frame/protocol/messages.ts';
import { isError, vizError } from '../../runtime/diagnostics/diagnostic.ts';
import type { Linked } from '../../runtime/link/linked.ts';
import type { RunResult } from '../api/types.ts';
import type { Delivery } from '../delivery/delivery.ts';
import { superseded } from '../running/edit-queue.ts';
import { afterPaint, TIMED_OUT, within } from '../running/time.ts';
import type { Container } from './container.ts';
import { FrameConnection, type FrameListener } from './frame-connection.ts';

/** How long the old picture stays up while the new page is not done, in milliseconds. */
const OVERLAP = 3000;

/**
 * After a hard reload, or once site data is cleared, a frame can miss the worker and get the
 * host's 404. Nobody sees that, as no frame shows before its greeting.
 */
const TRIES = 3;

export class FrameStack {
  shown: FrameConnection | undefined;

  readonly #container: Container;
  readonly #delivery: Delivery;
  readonly #listener: FrameListener;
  #loading: FrameConnection | undefined;
  #hasStarted = false;
  #isClosed = false;

  constructor(container: Container, delivery: Delivery, listener: FrameListener) {
    this.#container = container;
    this.#delivery = delivery;
    this.#listener = listener;
  }

  /** Loads a page, and changes over to it unless it fails where the old one worked. */
  async load(
    linked: Linked,
    { keepsState }: NewPage,
    overtaken: Promise<void>,
  ): Promise<RunResult> {
    const old = this.shown;
    const canOverlap = this.#container.canOverlap;
    const early = keepsState && !canOverlap ? await old?.ask('saveState') : undefined;
    const frame = await this.#open(linked, overtaken);
    if (!frame) return superseded();

    const ending = frame.finish(frame.started, overtaken);
    if (!this.shown || (!keepsState && (await within(OVERLAP, ending)) === TIMED_OUT))
      this.#show(frame);
    const { isOvertaken, diagnostics } = await ending;
    const failed = diagnostics.some(isError);
    if (isOvertaken || (failed && this.shown?.hasWorked)) {
      this.#remove(this.#loading);
      return isOvertaken ? superseded() : { status: 'failed', diagnostics };
    }

    // The page gets to measure itself and draw, before it takes over the state and the screen.
    if (old) await afterPaint();
    const saved = early ?? (keepsState ? await within(OVERLAP, old?.ask('saveState')) : undefined);
    if (saved && saved !== TIMED_OUT) await within(OVERLAP, frame.ask('restoreState', saved.state));
    this.#show(frame);
    frame.hasWorked = !failed;
    const status = failed ? 'failed' : this.#hasStarted ? 'reloaded' : 'started';
    this.#hasStarted ||= !failed;
    return { status, diagnostics };
  }

  close(): void {
    this.#isClosed = true;
    this.#remove(this.#loading);
    this.#remove(this.shown);
  }

  /** A frame whose script has made contact, or undefined if one is no longer wanted. */
  async #open(linked: Linked, overtaken: Promise<void>): Promise<FrameConnection | undefined> {
    for (let tries = 0; tries < TRIES; tries++) {
      const source = await this.#delivery.page(linked);
      if (this.#isClosed) return undefined;
      if (!this.#container.canOverlap) this.#remove(this.shown);
      const iframe = this.#container.load(source, this.#delivery);
      const frame = (this.#loading = new FrameConnection(
        iframe,
        linked,
        'srcdoc' in source,
        this.#listener,
      ));
      const arrival = await Promise.race([frame.arrival(), overtaken]);
      if (arrival === 'greeted' && !this.#isClosed) return frame;
      this.#remove(this.#loading);
      if (!arrival || this.#isClosed) return undefined;
      if (arrival === 'silent') break;
    }
    throw vizError('frame-failed', 'The frame did not load. Is its container in the document?');
  }

  #show(frame: FrameConnection): void {
    if (frame !== this.#loading) return;
    this.#container.show(frame.iframe);
    this.#remove(this.shown);
    [this.shown, this.#loading] = [frame, undefined];
  }

  #remove(frame: FrameConnection | undefined): void {
    if (!frame) return;
    frame.close();
    this.#container.remove(frame.iframe);
    if (frame === this.shown) this.shown = undefined;
    else this.#loading = undefined;
  }
}

// One viz from its start to its stop: link an edit, then swap it into the frame or load a new one.
import { error, isError, vizError, warning, type Diagnostic } from '../runtime/diagnostic.ts';
import { Linker } from '../runtime/link/linker.ts';
import type { Linked } from '../runtime/linked.ts';
import type { RunResult } from './api.ts';
import type { Carrier } from './carrier.ts';
import { FrameLink, type FrameListener } from './frame-link.ts';
import type { Delta, Outcome, Watched } from './frame/protocol.ts';
import type { Edit } from './queue.ts';
import type { Settings } from './settings.ts';
import type { Stage } from './stage.ts';
import { afterPaint, deferred, TIMED_OUT, within } from './time.ts';

/** Milliseconds. No wait is without an end. */
const PATIENCE = {
  /** For a frame's document to arrive. */
  greeting: 30_000,
  /** For a viz to be done loading or rendering. It goes on after that, but is not waited for. */
  render: 15_000,
  /** For the old picture to stay up while the new page is not done. */
  overlap: 2000,
  /** For a sealed frame to answer, on top of what the loop guard allows. */
  answer: 2000,
};

const SCRIPT = /\.([jt]sx?|m[jt]s|svelte)$/;

export interface Owner extends Pick<FrameListener, 'emit'> {
  watched: Watched;
  /** The frame is no longer the one that the last result spoke of, and a new one is needed. */
  onLost(): void;
}

export class Session {
  readonly carrier: Carrier;
  /** The frame that shows. */
  frame: FrameLink | undefined;
  /** An estimate of the bytes that the frame's modules hold. */
  weight = 0;

  readonly #settings: Settings;
  readonly #stage: Stage;
  readonly #owner: Owner;
  readonly #linker: Linker;
  /** The last version that was fit to run. */
  #linked: Linked | undefined;
  #loading: FrameLink | undefined;
  /** Whether the frame that shows has a picture worth keeping. */
  #isGood = false;
  #isClosed = false;

  constructor(settings: Settings, stage: Stage, carrier: Carrier, owner: Owner) {
    this.carrier = carrier;
    this.#settings = settings;
    this.#stage = stage;
    this.#owner = owner;
    const { filesUrl } = settings;
    const { base } = carrier;
    const network = () => import('./download.ts');
    this.#linker = new Linker({
      ...settings.linker,
      base,
      fetchFile: filesUrl ? async (path) => (await network()).fetchFile(filesUrl, path) : undefined,
      // A frame with no origin gets the site's own packages neither by CORS nor from a worker.
      embed: base
        ? undefined
        : {
            download: async (url) => (await network()).download(url),
            wanted: (url) => url.startsWith(`${location.origin}/`),
          },
    });
  }

  /**
   * Gets an edit onto the screen. It gives up waiting once `overtaken` resolves. It throws if the
   * carrier fails, and with the code `frame-hung` if the frame hung before this edit.
   */
  async apply(edit: Edit, overtaken: Promise<void>): Promise<RunResult> {
    if (edit.page === 'restart') await this.#linker.reset();
    for (const name of edit.invalidated) await this.#linker.invalidate(name);
    this.#linker.apply(edit.changes);
    const linked = await this.#linker.link();
    if (this.#isClosed) return { status: 'superseded', diagnostics: [] };
    const found = this.#announce(linked.diagnostics);
    if (found.some(isError)) return { status: 'failed', diagnostics: found };

    this.#linked = linked;
    const { frame } = this;
    const swapped =
      !edit.page && frame?.canSwap(linked) ? await this.#swap(frame, linked, overtaken) : undefined;
    const outcome = swapped?.outcome ?? (edit.page === 'renew' ? 'renew' : 'reload');
    const { status, diagnostics } =
      outcome === 'reload' || outcome === 'renew'
        ? await this.#load(linked, outcome === 'renew', overtaken)
        : { status: outcome, diagnostics: swapped!.diagnostics };
    return { status, diagnostics: [...found, ...diagnostics] };
  }

  close(): void {
    this.#isClosed = true;
    this.#discard(this.#loading);
    this.#discard(this.frame);
    this.carrier.close();
  }

  #announce(diagnostics: Diagnostic[]): Diagnostic[] {
    for (const diagnostic of diagnostics) this.#owner.emit('error', diagnostic);
    return diagnostics;
  }

  async #swap(frame: FrameLink, linked: Linked, overtaken: Promise<void>) {
    const delta = frame.takeDelta(linked);
    // Code reaches the frame by message, so storing it can wait. What tags load cannot.
    if ([...delta.files.keys()].some((path) => !SCRIPT.test(path))) {
      await this.#unlessHung(
        frame,
        this.carrier.store(linked).catch((thrown: unknown) => {
          // The frame has been counted as told, and was not.
          frame.close();
          throw thrown;
        }),
      );
    }
    frame.diagnostics = [];
    const begun = deferred();
    frame.onSwapping = begun.resolve;
    const answer = frame.channel?.ask('swap', this.#forFrame(delta)).catch(() => undefined);
    if (this.carrier.isSealed && answer)
      await this.#unlessHung(frame, Promise.race([begun, answer]), false);
    const result = await within(
      PATIENCE.render,
      Promise.race([answer, overtaken.then(() => 'overtaken' as const)]),
    );
    this.carrier.store(linked).catch((thrown: unknown) => this.#warnOfStorage(thrown));

    const diagnostics = frame.takeDiagnostics();
    const done = (outcome: Outcome) => ({ outcome, diagnostics });
    if (result === 'overtaken' || this.#isClosed) return done('superseded');
    if (result === TIMED_OUT) {
      diagnostics.push(...this.#announce([await this.#lateness(frame)]));
      return done(diagnostics.some(isError) ? 'failed' : 'swapped');
    }
    this.weight = Number(result?.weight) || 0;
    const known: Outcome[] = ['swapped', 'unchanged', 'failed', 'superseded', 'renew'];
    this.#isGood ||= result?.outcome === 'swapped';
    return done(known.find((each) => each === result?.outcome) ?? 'reload');
  }

  /** A served frame fetches what it needs, and only has to know which files have changed. */
  #forFrame(delta: Delta): Delta {
    if (!this.carrier.base) return delta;
    const names = [...delta.files].map(
      ([id, content]) => [id, content === undefined ? undefined : ''] as const,
    );
    return { ...delta, files: new Map(names) };
  }

  #warnOfStorage(thrown: unknown): void {
    const { code, message } = thrown as Diagnostic;
    if (!this.#isClosed) this.#announce([warning(code, message)]);
  }

  /**
   * Waits for something that a sealed frame's process has to do, and throws if that process hangs.
   * With `ping`, the promise may take as long as it likes, if the frame answers meanwhile.
   */
  async #unlessHung<Value>(
    frame: FrameLink | undefined,
    promise: Promise<Value>,
    ping = true,
  ): Promise<Value> {
    if (!frame?.channel || !this.carrier.isSealed) return promise;
    const sign: Promise<unknown> = ping
      ? Promise.race([promise, frame.channel.ask('ping').catch(() => {})])
      : promise;
    if ((await within(PATIENCE.answer + (this.#settings.loopLimit ?? 1000), sign)) === TIMED_OUT) {
      throw vizError('frame-hung', 'The viz does not answer.');
    }
    return promise;
  }

  /** Says why a frame is not done in time. */
  async #lateness(frame: FrameLink): Promise<Diagnostic> {
    const answer = frame.channel?.ask('ping').catch(() => {});
    return answer && (await within(PATIENCE.answer, answer)) === TIMED_OUT
      ? error('frame-hung', 'The viz does not answer. It may be in an endless loop.')
      : warning(
          'still-running',
          `The viz is still loading or running after ${PATIENCE.render / 1000} s.`,
        );
  }

  /** Loads a new frame behind the one that shows, and changes over if it is no worse. */
  async #load(linked: Linked, carryState: boolean, overtaken: Promise<void>): Promise<RunResult> {
    const old = this.frame;
    await this.#unlessHung(
      old,
      old?.channel?.ask('ping').catch(() => {}) ?? Promise.resolve(),
      false,
    );
    const saved = carryState
      ? await old?.channel?.ask('saveState').catch(() => undefined)
      : undefined;
    const frame = await this.#openFrame(linked, overtaken);
    if (!frame) return { status: 'superseded', diagnostics: [] };

    const changeOver = () => {
      if (this.frame === frame) return;
      this.#stage.show(frame.iframe);
      this.#discard(this.frame);
      [this.frame, this.#loading, this.weight] = [frame, undefined, 0];
    };
    const started = Promise.race([frame.started, overtaken.then(() => 'overtaken' as const)]);
    if (!this.frame || (await within(PATIENCE.overlap, started)) === TIMED_OUT) {
      if (!this.#isClosed && !(this.#isGood && carryState)) changeOver();
    }
    const ending = await within(PATIENCE.render, started);
    if (ending === 'overtaken' || this.#isClosed) {
      this.#discard(this.#loading);
      if (ending === 'overtaken' && this.frame === frame) this.#isGood = false;
      return { status: 'superseded', diagnostics: [] };
    }

    const diagnostics = frame.takeDiagnostics();
    if (ending === TIMED_OUT) diagnostics.push(...this.#announce([await this.#lateness(frame)]));
    const failed = diagnostics.some(isError);
    if (failed && this.#isGood && this.frame !== frame) {
      this.#discard(frame);
    } else {
      // The page gets to measure itself and draw, before it takes over the state and the screen.
      if (old) await afterPaint();
      if (saved)
        await within(
          PATIENCE.answer,
          frame.channel?.ask('restoreState', saved.state).catch(() => {}) ?? Promise.resolve(),
        );
      if (this.#isClosed) return { status: 'superseded', diagnostics: [] };
      changeOver();
      this.#isGood = !failed;
    }
    return { status: failed ? 'failed' : old ? 'reloaded' : 'started', diagnostics };
  }

  /** A frame whose script has made contact, or undefined if that is no longer wanted. */
  async #openFrame(linked: Linked, overtaken: Promise<void>): Promise<FrameLink | undefined> {
    // After a hard reload, or once site data is cleared, a frame can miss the worker and get the
    // host's 404. Nobody sees that, as it does not show before its greeting.
    for (let tries = 3; tries > 0; tries--) {
      const source = await this.carrier.page(linked);
      if (this.#isClosed) return undefined;
      if (!this.#stage.canOverlap) this.#discard(this.frame);
      const frame = new FrameLink(this.#stage.load(source, this.carrier), linked, this.#listener());
      this.#loading = frame;
      const loaded = new Promise((resolve) =>
        frame.iframe.addEventListener('load', resolve, { once: true }),
      );
      // The greeting is sent before the load event, but from another process it can arrive after it.
      const missed = loaded.then(() =>
        within(this.carrier.base ? 500 : PATIENCE.greeting, frame.greeted),
      );
      const ending = await within(
        PATIENCE.greeting,
        Promise.race([frame.greeted, missed, overtaken.then(() => 'overtaken')]),
      );
      if (frame.channel && !this.#isClosed) return frame;
      this.#discard(frame);
      if (ending === 'overtaken' || this.#isClosed) return undefined;
    }
    throw vizError('frame-failed', 'The frame did not load. Is its container in the document?');
  }

  #listener(): FrameListener {
    return {
      emit: this.#owner.emit,
      flush: () => this.carrier.store(this.#linked!),
      onGreeting: (frame, isBehind) => {
        frame.channel?.tell('watch', this.#owner.watched);
        if (isBehind && frame === this.frame) this.#owner.onLost();
      },
    };
  }

  #discard(frame: FrameLink | undefined): void {
    if (!frame) return;
    frame.close();
    this.#stage.remove(frame.iframe);
    if (frame === this.frame) this.frame = undefined;
    if (frame === this.#loading) this.#loading = undefined;
  }
}

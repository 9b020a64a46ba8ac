// One viz from its start to its stop. An edit is linked, and then swapped in or loaded afresh.
import {
  isError,
  messageOf,
  vizError,
  warning,
  type Diagnostic,
} from '../../runtime/diagnostics/diagnostic.ts';
import type { Linked } from '../../runtime/link/linked.ts';
import { Linker } from '../../runtime/link/linker.ts';
import type { Embed } from '../../runtime/packages/embed.ts';
import { equal } from '../../runtime/shared/equal.ts';
import { lazy } from '../../runtime/shared/lazy.ts';
import { throttled } from '../../runtime/shared/throttle.ts';
import type { Events } from '../api/events.ts';
import type { Settings } from '../api/settings.ts';
import type { RunResult } from '../api/types.ts';
import type { Delivery } from '../delivery/delivery.ts';
import type { Container } from '../frames/container.ts';
import type { FrameConnection, FrameListener } from '../frames/frame-connection.ts';
import { FrameStack } from '../frames/frame-stack.ts';
import { superseded, type Edit } from './edit-queue.ts';
import { TIMED_OUT, within } from './time.ts';

/** How long a sealed frame may stay busy with older code, in milliseconds, if loops are not guarded. */
const BUSY = 3000;

/** In a run of edits to code, such as a drag, the milliseconds between two writes to storage. */
const STORE_PACE = 100;

const SCRIPT = /\.([jt]sx?|m[jt]s|svelte)$/;

export class RunningViz {
  readonly delivery: Delivery;
  readonly frames: FrameStack;
  readonly #linker: Linker;
  readonly #events: Events;
  readonly #busyLimit: number;
  /** The last version that was fit to run. */
  #linked: Linked | undefined;
  #isClosed = false;
  readonly #storeSoon = throttled(() => {
    this.delivery.store(this.#linked!).catch((thrown: unknown) => this.#warn(thrown));
    return STORE_PACE;
  });

  constructor(
    settings: Settings,
    container: Container,
    delivery: Delivery,
    listener: Omit<FrameListener, 'flush'>,
  ) {
    this.delivery = delivery;
    const { linker, filesUrl } = settings;
    const { base } = delivery;
    const fetchFile = filesUrl
      ? async (path: string) => (await import('../delivery/download.ts')).fetchFile(filesUrl, path)
      : undefined;
    const flush = () => delivery.store(this.#linked!);
    this.frames = new FrameStack(container, delivery, { ...listener, flush, fetchFile });
    const inlineEmbed = lazy(async () =>
      (await import('../delivery/inline-packages.ts')).inlineEmbed(),
    );
    const embed: Embed = async (...args) => (await inlineEmbed())(...args);
    this.#linker = new Linker({ ...linker, base, fetchFile, embed: base ? undefined : embed });
    this.#events = listener.events;
    this.#busyLimit = Math.max(BUSY, (settings.loopLimit ?? 0) + 2000);
  }

  /**
   * Gets an edit onto the screen, and stops waiting for that once `overtaken` resolves. Throws if
   * the delivery fails, and with the code `frame-hung` if older code has hung the frame.
   */
  async apply(edit: Edit, overtaken: Promise<void>): Promise<RunResult> {
    const isHung = this.#checkForHang();
    if (edit.isRestart) await this.#linker.reset();
    for (const name of edit.invalidated) await this.#linker.invalidate(name);
    this.#linker.apply(edit.changes);
    const linked = await this.#linker.link();
    if (await isHung) throw vizError('frame-hung', 'The viz does not answer.');
    if (this.#isClosed) return superseded();

    for (const diagnostic of linked.diagnostics) this.#events.emit('error', diagnostic);
    if (linked.diagnostics.some(isError))
      return { status: 'failed', diagnostics: linked.diagnostics };
    if (!equal(linked.packages, this.#linked?.packages ?? []))
      this.#events.emit('packages', linked.packages);
    this.#linked = linked;
    const { status, diagnostics } = await this.#show(linked, edit, overtaken);
    if (diagnostics.some(({ code }) => code === 'package-failed')) this.#linker.retry();
    return { status, diagnostics: [...linked.diagnostics, ...diagnostics] };
  }

  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.frames.close();
    this.delivery.close();
  }

  async #show(linked: Linked, edit: Edit, overtaken: Promise<void>): Promise<RunResult> {
    const frame = this.frames.shown;
    if (edit.isRestart || edit.freesMemory || !frame?.canSwap(linked)) {
      return this.frames.load(
        linked,
        { keepsState: !!edit.freesMemory && !edit.isRestart },
        overtaken,
      );
    }
    const { outcome, diagnostics } = await this.#swap(frame, linked, overtaken);
    if (typeof outcome === 'string') return { status: outcome, diagnostics };
    return this.frames.load(linked, outcome, overtaken);
  }

  async #swap(frame: FrameConnection, linked: Linked, overtaken: Promise<void>) {
    // Code reaches the frame in a message, so storing it can wait. What a tag or a worker may
    // load cannot.
    const isModule = (path: string) => SCRIPT.test(path) && linked.modules.has(path);
    const isCodeOnly = frame.catchUp(linked).every(isModule);
    if (!isCodeOnly) await this.delivery.store(linked);
    const result = await frame.swap(overtaken);
    if (isCodeOnly) this.#storeSoon();
    return result;
  }

  #warn(thrown: unknown): void {
    if (!this.#isClosed)
      this.#events.emit('error', warning((thrown as Diagnostic).code, messageOf(thrown)));
  }

  /** Only a sealed frame can hang by itself. Any other takes the embedding page along. */
  async #checkForHang(): Promise<boolean> {
    if (!this.delivery.isSealed || !this.#linked) return false;
    const answer = this.frames.shown?.ask('ping') ?? this.delivery.ping();
    return (await within(this.#busyLimit, answer)) === TIMED_OUT;
  }
}

// Keeps a viz running: it starts a session, and starts another when that one cannot go on.
import {
  codeOf,
  error,
  isError,
  messageOf,
  warning,
} from '../../runtime/diagnostics/diagnostic.ts';
import type { FileSet } from '../../runtime/files/file-set.ts';
import type { Events } from '../api/events.ts';
import type { Settings } from '../api/settings.ts';
import type { Mode, RunResult } from '../api/types.ts';
import { inlineCarrier, ServedCarrier } from '../delivery/delivery.ts';
import type { Stage } from '../frames/container.ts';
import type { FrameLink } from '../frames/frame-connection.ts';
import { EditQueue, superseded, type Edit } from './edit-queue.ts';
import { renewWhenDue } from './memory.ts';
import { Session } from './running-viz.ts';

const INLINE_NOTICE =
  'The viz runs in inline mode. It has no virtual URL and no storage, and its workers and nested pages cannot load its files.';

/** How long a hung process can outlast its frames. A new frame would be put into it. */
const PROCESS_EXIT = 1500;

export class Runner {
  readonly queue = new EditQueue((edit, overtaken) => this.#apply(edit, overtaken));
  mode: Mode;

  readonly #settings: Settings;
  readonly #stage: Stage;
  readonly #files: FileSet;
  readonly #events: Events;
  #session: Session | undefined;
  #cancelRenewal = () => {};

  constructor(settings: Settings, stage: Stage, files: FileSet, events: Events) {
    this.#settings = settings;
    this.#stage = stage;
    this.#files = files;
    this.#events = events;
    this.mode = settings.mode === 'inline' || !stage.canServe ? 'inline' : 'served';
  }

  get frame(): FrameLink | undefined {
    return this.#session?.frames.shown;
  }

  get url(): string | undefined {
    return this.frame && this.#session?.carrier.base;
  }

  stop(): void {
    this.queue.clear();
    this.#endSession();
    this.#stage.showErrors([]);
  }

  async #apply(edit: Edit, overtaken: Promise<void>): Promise<RunResult> {
    this.#cancelRenewal();
    if (!this.#session) edit = { changes: this.#files.contents, invalidated: new Set() };
    const session = (this.#session ??= this.#startSession());
    try {
      const result = await session.apply(edit, overtaken);
      if (session !== this.#session || result.status === 'superseded') return result;
      this.#stage.showErrors(result.diagnostics.filter(isError));
      // Not after a new page: a renewal that fails would be tried again for ever.
      if (!edit.page) {
        this.#cancelRenewal = renewWhenDue(
          this.frame,
          (isUrgent) => void this.queue.add({ page: 'renew', isUrgent }),
        );
      }
      return result;
    } catch (thrown) {
      if (session !== this.#session) return superseded();
      const again = () => this.#apply(edit, overtaken);
      if (codeOf(thrown) === 'frame-hung') return this.#replaceHung(session, again);
      return this.#canFallBack(thrown) ? this.#fallBack(thrown, again) : this.#fail(thrown);
    }
  }

  #startSession(): Session {
    const settings = this.#settings;
    const carrier = this.mode === 'inline' ? inlineCarrier(settings) : new ServedCarrier(settings);
    return new Session(settings, this.#stage, carrier, {
      events: this.#events,
      onBehind: () => void this.queue.add({ page: 'restart' }),
    });
  }

  #endSession(): void {
    this.#cancelRenewal();
    this.#session?.close();
    this.#session = undefined;
  }

  async #replaceHung(session: Session, again: () => Promise<RunResult>): Promise<RunResult> {
    session.close();
    await new Promise((resolve) => setTimeout(resolve, PROCESS_EXIT));
    if (session !== this.#session) return superseded();
    this.#session = undefined;
    const result = await again();
    return result.status === 'started' ? { ...result, status: 'reloaded' } : result;
  }

  /** Not for a full disk under a running viz: that would cost its state, and a smaller edit may fit. */
  #canFallBack(thrown: unknown): boolean {
    const code = codeOf(thrown) ?? '';
    const isFatal =
      /^(no-service-worker|frame-failed)$/.test(code) ||
      (code.startsWith('storage-') && !this.frame);
    return isFatal && this.#settings.mode === 'auto' && this.mode === 'served';
  }

  async #fallBack(thrown: unknown, again: () => Promise<RunResult>): Promise<RunResult> {
    const notice = warning('inline-mode', `${messageOf(thrown)} ${INLINE_NOTICE}`);
    this.#endSession();
    this.mode = 'inline';
    this.#events.emit('error', notice);
    const result = await again();
    return { ...result, diagnostics: [notice, ...result.diagnostics] };
  }

  #fail(thrown: unknown): RunResult {
    if (!this.frame) this.#endSession();
    const failure = error(codeOf(thrown) ?? 'internal-error', messageOf(thrown));
    this.#events.emit('error', failure);
    return { status: 'failed', diagnostics: [failure] };
  }
}

import {
  codeOf,
  error,
  isError,
  messageOf,
  vizError,
  warning,
  type Diagnostic,
} from '../runtime/diagnostic.ts';
import { FileSet } from '../runtime/files.ts';
import type { Mode, RunResult, Viz, VizEvents, VizOptions } from './api.ts';
import { inlineCarrier, ServedCarrier } from './carrier.ts';
import type { FrameListener } from './frame-link.ts';
import type { Watched } from './frame/protocol.ts';
import { EditQueue, superseded, type Edit } from './queue.ts';
import { renewWhenDue } from './renewal.ts';
import { Session } from './session.ts';
import { readOptions } from './settings.ts';
import { Stage } from './stage.ts';
import { TIMED_OUT, within } from './time.ts';

const INLINE_LACKS =
  'It has no virtual URL and no storage, and its workers and nested pages cannot load its files.';

/** How long `getState` and `setState` wait for a frame. */
const PATIENCE = 10_000;

/** How long a hung process can outlast its frames. A new frame would be put into it. */
const PROCESS_EXIT = 1500;

/** Makes a viz that fills `container`. If that is an `<iframe>`, the viz runs in it. */
export function createViz(container: Element | ShadowRoot, options: VizOptions = {}): Viz {
  if (typeof container?.append !== 'function') {
    throw vizError('bad-container', 'createViz needs an element to put the viz in.');
  }
  const settings = readOptions(options);
  const stage = new Stage(container);
  const files = new FileSet();
  const queue = new EditQueue(apply);
  const listeners = new Map<keyof VizEvents, Set<(event: never) => void>>();
  const owner: Omit<FrameListener, 'flush'> = {
    emit,
    watched: { state: false, resize: false },
    onBehind: () => void queue.add({ page: 'restart' }),
  };
  let mode: Mode = settings.mode === 'inline' || !stage.canServe ? 'inline' : 'served';
  let session: Session | undefined;
  let cancelRenewal = () => {};
  let stops = 0;
  let isDisposed = false;

  function emit<Name extends keyof VizEvents>(name: Name, event: VizEvents[Name]): void {
    if (name === 'error' && isError(event as Diagnostic)) stage.addError(event as Diagnostic);
    for (const listener of listeners.get(name) ?? []) {
      try {
        listener(event as never);
      } catch (thrown) {
        reportError(thrown);
      }
    }
  }

  function endSession(): void {
    cancelRenewal();
    session?.close();
    session = undefined;
  }

  /** Hands an edit to the session, and starts a new session if that one cannot go on. */
  async function apply(edit: Edit, overtaken: Promise<void>): Promise<RunResult> {
    cancelRenewal();
    if (!session) {
      const carrier = mode === 'inline' ? inlineCarrier(settings) : new ServedCarrier(settings);
      session = new Session(settings, stage, carrier, owner);
      edit = { changes: files.contents, invalidated: new Set() };
    }
    const current = session;
    try {
      const result = await current.apply(edit, overtaken);
      if (current === session && result.status !== 'superseded') {
        stage.showErrors(result.diagnostics.filter(isError));
        // A renewal that fails would else be tried again at once, for ever.
        if (!edit.page)
          cancelRenewal = renewWhenDue(
            current.frames.shown,
            () => void queue.add({ page: 'renew' }),
          );
      }
      return result;
    } catch (thrown) {
      if (current !== session) return superseded();
      return recover(thrown, () => apply(edit, overtaken));
    }
  }

  async function recover(thrown: unknown, tryAgain: () => Promise<RunResult>): Promise<RunResult> {
    const code = codeOf(thrown) ?? 'internal-error';
    if (code === 'frame-hung') {
      endSession();
      const stopsBefore = stops;
      await new Promise((resolve) => setTimeout(resolve, PROCESS_EXIT));
      if (stops !== stopsBefore) return superseded();
      const result = await tryAgain();
      return result.status === 'started' ? { ...result, status: 'reloaded' } : result;
    }
    // A full disk is an error to be told of, once the viz is running: it would lose its state.
    const canFallBack =
      code === 'no-service-worker' || code === 'frame-failed' || !session?.frames.shown;
    if (settings.mode === 'auto' && mode === 'served' && canFallBack) {
      const notice = warning(
        'inline-mode',
        `${messageOf(thrown)} The viz runs in inline mode. ${INLINE_LACKS}`,
      );
      endSession();
      mode = 'inline';
      emit('error', notice);
      const result = await tryAgain();
      return { ...result, diagnostics: [notice, ...result.diagnostics] };
    }
    if (!session?.frames.shown) endSession();
    const failure = error(code, messageOf(thrown));
    emit('error', failure);
    return { status: 'failed', diagnostics: [failure] };
  }

  function ensureAlive(): void {
    if (isDisposed) throw vizError('disposed', 'The viz has been disposed of.');
  }

  /** `describe` runs only for a viz that is alive, and what it throws rejects the call. */
  async function submit(describe: () => Partial<Edit>): Promise<RunResult> {
    ensureAlive();
    return queue.add(describe());
  }

  /** The channel to the frame, once the edits made so far are through. */
  async function channel() {
    ensureAlive();
    await queue.settled();
    if (session?.frames.shown?.channel) return session.frames.shown.channel;
    throw vizError('not-running', 'The viz is not running.');
  }

  async function answerOf<Value>(question: Promise<Value>): Promise<Value> {
    const answer = await within(PATIENCE, question);
    if (answer === TIMED_OUT) throw vizError('frame-hung', 'The viz does not answer.');
    return answer;
  }

  function stop(): void {
    stops++;
    queue.clear();
    endSession();
    stage.showErrors([]);
  }

  return {
    run: (all) => submit(() => ({ changes: files.replace(all) })),
    update: (some) => submit(() => ({ changes: files.update(some) })),
    invalidate: (name) => submit(() => ({ invalidated: new Set([name]) })),
    restart: () => submit(() => ({ page: 'restart' })),
    getState: async () => answerOf((await channel()).ask('getState')),
    async setState(next) {
      const frame = await channel();
      const state = typeof next === 'function' ? next(await answerOf(frame.ask('getState'))) : next;
      await answerOf(frame.ask('setState', state));
    },
    call: async (name, ...args) => (await channel()).ask('call', name, args),
    on(name, listener) {
      const own = listeners.get(name) ?? new Set();
      listeners.set(name, own.add(listener));
      if (name === 'state' || name === 'resize') {
        owner.watched[name as keyof Watched] = true;
        session?.frames.shown?.channel?.tell('watch', owner.watched);
      }
      return () => void own.delete(listener);
    },
    stop,
    dispose() {
      stop();
      isDisposed = true;
      stage.dispose();
      listeners.clear();
    },
    get mode() {
      return mode;
    },
    get url() {
      return session?.frames.shown ? session.carrier.base : undefined;
    },
  };
}

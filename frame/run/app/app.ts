import type { Content } from '../../../runtime/base/content.ts';
import { vizError } from '../../../runtime/base/diagnostic.ts';
import { LIMITS } from '../../../runtime/base/limits.ts';
import { filePath } from '../../../runtime/base/path.ts';
import { throttled } from '../../../runtime/base/throttle.ts';
import type { Activity } from '../activity.ts';
import type { Namespace } from '../modules/instance.ts';
import type { Host } from '../protocol/messages.ts';
import type { Reporter } from '../reporting/reporter.ts';
import { coalesced, later } from '../scheduling.ts';
import { cloneable } from './clone.ts';
import { mainKey, stateIn, type Drawing, type Main } from './drawing.ts';
import type { LoopGuard } from './loop-guard.ts';
import { watchReader } from './reader.ts';
import { showReturned } from './returned.ts';
import { withSaved } from './state.ts';

interface Needs {
  host: Host;
  activity: Activity;
  loopGuard: LoopGuard;
  reporter: Reporter;
}

/** `setState` in an endless chain of promises is not nested, and holds the thread just as well. */
const RUNAWAY = { calls: 1000, milliseconds: 1000 };

/** The state, and the calling of `main`: the entry's by the runtime, or any by the page itself. */
export class App {
  readonly drawings: Drawing[] = [];
  /** The one whose `main` the runtime calls. A page has none. */
  entry: Drawing | undefined;
  /** The one whose `main` is running now. */
  current: Drawing | undefined;
  /** By `mainKey`. */
  readonly newestMains = new Map<string, Main>();
  state: unknown = {};
  /** The exports of the entry. */
  exports: Namespace = {};
  /** How often `main` has been called. */
  calls = 0;
  /** Whether the reader or the embedding page has changed the state since the last edit. */
  hasChoice = false;
  /** Is told of each change of the state, and whether the reader or the page has had a hand in it. */
  onChange?: (isChoice: boolean) => void;
  /** Is told of each call of a `main`. What it returns is called when that has returned. */
  onCall?: (drawing: Drawing) => (result: unknown) => void;

  readonly #frame: Needs;
  /** Undefined until the page has said whether it listens. */
  #sendsState: boolean | undefined;
  #hasSetState = false;
  /** Whether the reader or the embedding page has changed the state since it was last announced. */
  #isChoice = false;
  readonly #isReadersDoing = watchReader();
  /** Is there while the first state is on its way. */
  #stateComing: Promise<void> | undefined;
  /** Waits for a page to call its `main`, and so to show the way to its state. */
  #firstState: unknown;
  /** Set while the page's `setState` is being tried with a function, which it may not take. */
  #isProbing = false;
  #lastCopyTime = 0;
  #depth = 0;
  #tooDeep: Error | undefined;
  #burst = { held: 0, calls: 0 };

  constructor(frame: Needs) {
    this.#frame = frame;
  }

  readonly announceRender = coalesced(() => this.#frame.host?.tell('render'));

  /** A large state is slow to copy, so copying it may take only a tenth of the time. */
  readonly #announceState = coalesced(
    throttled(() => {
      const isChoice = this.#isChoice;
      this.#isChoice = false;
      if (!this.#sendsState) return 0;
      const before = performance.now();
      this.#frame.host?.tell('state', cloneable(this.state), isChoice);
      const took = performance.now() - before;
      // One slow copy says more about the machine than about the state.
      const cost = Math.min(took, this.#lastCopyTime);
      this.#lastCopyTime = took;
      return cost < 4 ? 0 : 10 * cost;
    }, later),
  );

  sendState(isWanted: boolean): void {
    // From another process, the page's first word can come after the first `setState`.
    if (this.#sendsState === undefined && this.#hasSetState) this.#announceState();
    this.#sendsState = isWanted;
  }

  readonly setState = (next: unknown): void => {
    this.#refuseRunaway();
    this.#changeState(typeof next === 'function' ? next(this.state) : next);
    if (!this.entry) return;
    this.entry.isRepeatable = true;
    void this.draw(this.entry);
  };

  #changeState(state: unknown): void {
    this.state = state;
    this.#hasSetState = true;
    this.#isChoice ||= this.#isReadersDoing();
    this.hasChoice ||= this.#isChoice;
    this.onChange?.(this.#isChoice);
    this.#announceState();
  }

  /** Holds back the entry's `main` until it has what the state is to start as. */
  expectState(coming: Promise<unknown>): void {
    this.#stateComing = coming.then((state) => {
      this.#stateComing = undefined;
      this.#startWith(state);
    });
  }

  /** A page makes its own state, and this is laid over that. */
  #startWith(state: unknown): void {
    if (this.entry || this.drawings.length === 0) this.state = this.#firstState = state;
    else this.#frame.reporter.guard(() => this.replaceState(withSaved(this.state, state)));
  }

  /** Sets the state from outside the viz. A page that has its own is asked to. */
  replaceState(next: unknown): void {
    this.#isChoice = true;
    const own = !this.entry && this.drawings[0] && stateIn(this.drawings[0].args);
    if (!own) return this.setState(next);
    this.#isProbing = true;
    let tookFunction = false;
    try {
      own.setState(() => {
        tookFunction = true;
        this.#isProbing = false;
        return next;
      });
    } finally {
      this.#isProbing = false;
    }
    if (!tookFunction) own.setState(next);
  }

  readonly #writeFile = (path: string, content: Content): void => {
    if (typeof content !== 'string' && !(content instanceof Uint8Array)) {
      throw new TypeError(`The content of ${path} must be a string or a Uint8Array.`);
    }
    this.#frame.host?.tell('writeFile', filePath(path), content);
  };

  addDrawing(drawing: Drawing): Drawing {
    this.drawings.push(drawing);
    return drawing;
  }

  cleanUp({ cleanups }: Drawing): void {
    for (const cleanup of cleanups.splice(0)) this.#frame.reporter.guard(cleanup);
  }

  /** Cleans up after the last call, and makes another. For an async one, it returns a promise of its end. */
  draw(drawing: Drawing): Promise<unknown> | undefined {
    if (this.#stateComing) return this.#stateComing.then(() => this.draw(drawing));
    this.cleanUp(drawing);
    const options = { state: this.state, setState: this.setState, writeFile: this.#writeFile };
    if (drawing === this.entry) drawing.args = [drawing.container, options];
    const result = this.#call(drawing, true);
    return result instanceof Promise ? result : undefined;
  }

  /** Passes on a call by the page, which does its own cleaning up between calls. */
  callForPage(drawing: Drawing, args: unknown[]): unknown {
    if (this.#isProbing) return undefined;
    drawing.isRepeatable ||= drawing.args.length > 0;
    drawing.args = args;
    drawing.cleanups.length = 0;
    const { state } = stateIn(args)!;
    if (drawing === this.drawings[0] && state !== this.state) this.#changeState(state);
    const first = !this.entry && this.#firstState;
    this.#firstState = undefined;
    if (first) queueMicrotask(() => this.#startWith(first));
    const result = this.#call(drawing, false);
    if (typeof result !== 'function') return result;
    // After a swap, it is the newer call that has to be cleaned up.
    return (...rest: unknown[]) =>
      ((drawing.args === args && drawing.cleanups.pop()) || result)(...(rest as []));
  }

  #call(drawing: Drawing, ownsCleanup: boolean): unknown {
    const { id, name, args } = drawing;
    const outer = this.current;
    const call = (drawing.lastCall = ++this.calls);
    const end = (result: unknown, isLate: boolean) => {
      if (typeof result !== 'function') return result;
      drawing.isRepeatable = true;
      if (!isLate) drawing.cleanups.push(result as () => void);
      else if (ownsCleanup) result();
      return result;
    };
    const show = (result: unknown) => {
      if (drawing === this.entry && call === drawing.lastCall)
        showReturned(drawing.container, result);
    };
    this.current = drawing;
    this.#depth++;
    try {
      const main = this.newestMains.get(mainKey(id, name))!;
      const onReturn = this.onCall?.(drawing);
      const result = this.#frame.activity.runAs('main', () => main(...args));
      if (!(result instanceof Promise)) show(result);
      onReturn?.(result);
      this.announceRender();
      if (!(result instanceof Promise)) return end(result, false);
      drawing.pendingCall = Math.max(drawing.pendingCall, call);
      return result
        .then((value) => {
          show(value);
          return end(value, call !== drawing.lastCall);
        })
        .finally(() => {
          if (drawing.pendingCall === call) drawing.pendingCall = 0;
        });
    } finally {
      this.current = outer;
      if (--this.#depth === 0) this.#tooDeep = undefined;
    }
  }

  #refuseRunaway(): void {
    const held = this.#frame.loopGuard.heldFor();
    this.#burst = { held, calls: held < this.#burst.held ? 0 : this.#burst.calls + 1 };
    if (this.#depth > LIMITS.nestedSetState) {
      const message =
        'setState is nested in main past the limit of 100. Call it only behind a test of state.';
      this.#tooDeep ??= vizError('set-state-limit', message);
    } else if (this.#burst.calls > RUNAWAY.calls && held > RUNAWAY.milliseconds) {
      const message = 'setState is called over and over, with no pause for the browser.';
      throw vizError('set-state-limit', message);
    }
    if (this.#tooDeep) throw this.#tooDeep;
  }
}

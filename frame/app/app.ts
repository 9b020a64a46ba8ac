import { vizError } from '../../runtime/diagnostics/diagnostic.ts';
import type { Content } from '../../runtime/files/content.ts';
import { LIMITS } from '../../runtime/files/limits.ts';
import { filePath } from '../../runtime/files/path.ts';
import { throttled } from '../../runtime/shared/throttle.ts';
import type { Effects } from '../effects/effects.ts';
import type { LoopGuard } from '../effects/loop-guard.ts';
import { coalesced, later } from '../effects/scheduling.ts';
import type { Namespace } from '../modules/instance.ts';
import type { Host } from '../protocol/messages.ts';
import type { Reporter } from '../reporting/reporter.ts';
import { cloneable } from './clone.ts';

export type Main = (container: HTMLElement, options: object) => unknown;

interface Needs {
  host: Host;
  effects: Effects;
  loopGuard: LoopGuard;
  reporter: Reporter;
}

/** `setState` in an endless chain of promises is not nested, and holds the thread just as well. */
const RUNAWAY = { calls: 1000, milliseconds: 1000 };

export function mainIn({ viz, main }: Namespace): Main | undefined {
  return [viz, main].find((each): each is Main => typeof each === 'function');
}

/** The state, and the calling of `main`. */
export class App {
  main: Main | undefined;
  state: unknown = {};
  /** The exports of the entry. */
  exports: Namespace = {};
  /** How often `main` has been called. */
  calls = 0;

  readonly #frame: Needs;
  #container: HTMLElement | undefined;
  /** Undefined until the page has said whether it listens. */
  #sendsState: boolean | undefined;
  #cleanups: (() => void)[] = [];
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
      if (!this.#sendsState) return 0;
      const before = performance.now();
      this.#frame.host?.tell('state', cloneable(this.state));
      const cost = performance.now() - before;
      return cost < 4 ? 0 : 10 * cost;
    }, later),
  );

  sendState(isWanted: boolean): void {
    // From another process, the page's first word can come after the first `setState`.
    if (this.#sendsState === undefined && this.calls > 1) this.#announceState();
    this.#sendsState = isWanted;
  }

  readonly setState = (next: unknown): void => {
    this.#refuseRunaway();
    this.state = typeof next === 'function' ? next(this.state) : next;
    this.#announceState();
    void this.render();
  };

  readonly #writeFile = (path: string, content: Content): void => {
    if (typeof content !== 'string' && !(content instanceof Uint8Array)) {
      throw new TypeError(`The content of ${path} must be a string or a Uint8Array.`);
    }
    this.#frame.host?.tell('writeFile', filePath(path), content);
  };

  /** Calls `main`. For an async one, it returns a promise of its end. */
  render(): Promise<void> | undefined {
    const { main, setState } = this;
    if (!main) return undefined;
    const { effects, reporter } = this.#frame;
    const container = (this.#container ??= document.getElementById('viz-container')!);
    this.#depth++;
    try {
      for (const cleanup of this.#cleanups.splice(0)) reporter.guard(cleanup);
      const call = ++this.calls;
      const options = { state: this.state, setState, writeFile: this.#writeFile };
      const result = effects.runAs('main', () => main(container, options));
      this.announceRender();
      // There can be several: a call that is nested in this one has left its own.
      if (typeof result === 'function') this.#cleanups.push(result as () => void);
      if (!(result instanceof Promise)) return undefined;
      return result.then((cleanup) => {
        if (typeof cleanup !== 'function') return;
        if (call === this.calls) this.#cleanups.push(cleanup);
        else cleanup();
      });
    } finally {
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

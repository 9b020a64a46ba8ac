import { vizError } from '../../runtime/diagnostics/diagnostic.ts';
// The state, and the calling of `main`.
import type { Content } from '../../runtime/files/content.ts';
import { LIMITS } from '../../runtime/files/limits.ts';
import { filePath } from '../../runtime/files/path.ts';
import { coalesced, host, later } from '../boot.ts';
import { runAs } from '../effects/effects.ts';
import { heldFor } from '../effects/thread.ts';
import type { Namespace } from '../modules/instance.ts';
import { report } from '../reporting/errors.ts';
import { cloneable } from './clone.ts';

export type Main = (container: HTMLElement, options: object) => unknown;

/** `setState` in an endless chain of promises is not nested, and holds the thread just as well. */
const RUNAWAY = { calls: 1000, milliseconds: 1000 };

export const app = {
  main: undefined as Main | undefined,
  state: {} as unknown,
  /** The exports of the entry. */
  exports: {} as Namespace,
  /** How often `main` has been called. */
  calls: 0,
  /** Undefined until the page has said whether it listens. */
  sendsState: undefined as boolean | undefined,
};

let container: HTMLElement | undefined;
let cleanups: (() => void)[] = [];
let depth = 0;
let tooDeep: Error | undefined;
let burst = { held: 0, calls: 0 };

export function mainIn({ viz, main }: Namespace): Main | undefined {
  return [viz, main].find((each): each is Main => typeof each === 'function');
}

export const announceRender = coalesced(() => host?.tell('render'));

/** A large state is slow to copy, so copying it may take only a tenth of the time. The last always goes. */
let stateRest: 'resting' | 'owing' | undefined;

export const announceState = coalesced(() => {
  if (!app.sendsState) return;
  if (stateRest) return void (stateRest = 'owing');
  const before = performance.now();
  host?.tell('state', cloneable(app.state));
  const cost = performance.now() - before;
  if (cost < 4) return;
  stateRest = 'resting';
  later(() => {
    if (stateRest === 'owing') announceState();
    stateRest = undefined;
  }, 10 * cost);
});

export function setState(next: unknown): void {
  const held = heldFor();
  burst = { held, calls: held < burst.held ? 0 : burst.calls + 1 };
  if (depth > LIMITS.nestedSetState) {
    const message =
      'setState is nested in main past the limit of 100. Call it only behind a test of state.';
    tooDeep ??= vizError('set-state-limit', message);
  } else if (burst.calls > RUNAWAY.calls && held > RUNAWAY.milliseconds) {
    throw vizError(
      'set-state-limit',
      'setState is called over and over, with no pause for the browser.',
    );
  }
  if (tooDeep) throw tooDeep;

  app.state = typeof next === 'function' ? next(app.state) : next;
  announceState();
  void render();
}

function writeFile(path: string, content: Content): void {
  if (typeof content !== 'string' && !(content instanceof Uint8Array)) {
    throw new TypeError(`The content of ${path} must be a string or a Uint8Array.`);
  }
  host?.tell('writeFile', filePath(path), content);
}

/** Calls `main`. For an async one, it returns a promise of its end. */
export function render(): Promise<void> | undefined {
  if (!app.main) return undefined;
  container ??= document.getElementById('viz-container')!;
  depth++;
  try {
    cleanUp();
    const call = ++app.calls;
    const { main, state } = app;
    const result = runAs('main', () => main(container!, { state, setState, writeFile }));
    announceRender();
    // There can be several: a call that is nested in this one has left its own.
    if (typeof result === 'function') cleanups.push(result as () => void);
    if (!(result instanceof Promise)) return undefined;
    return result.then((cleanup) => {
      if (typeof cleanup !== 'function') return;
      if (call === app.calls) cleanups.push(cleanup);
      else cleanup();
    });
  } finally {
    if (--depth === 0) tooDeep = undefined;
  }
}

function cleanUp(): void {
  const due = cleanups;
  cleanups = [];
  for (const cleanup of due) {
    try {
      cleanup();
    } catch (thrown) {
      report(thrown);
    }
  }
}

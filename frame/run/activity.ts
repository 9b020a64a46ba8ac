import type { Instance } from './modules/instance.ts';

/** What code was called for: as `main`, as a module's top level, or by something that those started. */
export type Context = 'main' | { owner: Instance } | { byMain: boolean } | undefined;

/** Which of the viz's code is running now, and what may make it run later. */
export class Activity {
  context: Context;
  /** Is told when `main`, a module, a timer or a call from the page is about to run. */
  onRun?: () => void;
  /** Is told just before the context changes. */
  onSwitch?: () => void;
  /** For each kind of timer that is watched, those that are pending, be they a library's. */
  readonly timers: Map<number, unknown>[] = [];
  hasStartedWorker = false;

  runAs<Result>(context: Context, run: () => Result): Result {
    this.onRun?.();
    this.onSwitch?.();
    const outer = this.context;
    this.context = context;
    try {
      return run();
    } finally {
      this.onSwitch?.();
      this.context = outer;
    }
  }

  /** Says which module's top-level code is running. */
  setEvaluating(owner: Instance | undefined): void {
    this.onRun?.();
    this.onSwitch?.();
    this.context = owner && { owner };
  }

  /** The module that the running code is part of, by way of its top-level code. */
  get owner(): Instance | undefined {
    const { context } = this;
    return typeof context === 'object' && 'owner' in context ? context.owner : undefined;
  }
}

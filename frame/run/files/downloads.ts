import { nextTask, pause } from '../scheduling.ts';

/** The requests that the viz's code is waiting for. Most vizzes draw only when their data has come. */
export class Downloads {
  /** With whether each is of one of the viz's own files. */
  readonly #pending = new Map<Promise<unknown>, boolean>();

  get pending(): Promise<unknown>[] {
    return [...this.#pending.keys()];
  }

  track<Value>(download: Promise<Value>, isOwn: boolean): Promise<Value> {
    this.#pending.set(download, isOwn);
    // A promise of its own, so that a failure that the viz does not handle is still reported.
    return download.finally(() => this.#pending.delete(download));
  }

  /** Resolves once none is left, and the code that waited for the last has run. */
  async settled(onlyOwn = false): Promise<void> {
    const pending = () =>
      [...this.#pending].flatMap(([each, isOwn]) => (isOwn || !onlyOwn ? each : []));
    await nextTask();
    while (pending().length > 0) {
      await Promise.allSettled(pending());
      // A rejection that nobody handles is reported in a later task.
      await nextTask();
      await pause(1);
    }
  }
}

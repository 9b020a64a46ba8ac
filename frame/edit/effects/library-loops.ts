// A library may run all its animations from one loop, as D3 does, so no swap can end only the old ones.
import type { Leftover } from '../swapping/plan-swap.ts';
import type { Effects, Origin } from './effects.ts';
import { leftoverOf } from './leftovers.ts';

interface Round {
  origin: Origin;
  /** Undefined for an interval. */
  runNow?(): void;
}

/** What d3-transition keeps on an element. */
type Transitioning = Element & { __transition?: Record<string, { timer: { stop(): void } }> };

/** The loops that libraries run for the viz: a frame or an interval, and all that follows from it. */
export class LibraryLoops {
  readonly #effects: Effects;
  readonly #waiting = new Set<Round>();
  /** That of the round that is running. */
  #origin: Origin | undefined;

  constructor(effects: Effects) {
    this.#effects = effects;
  }

  get running(): Leftover[] {
    return [...this.#waiting].flatMap(({ origin }) => leftoverOf('library-loop', origin));
  }

  /** Says that a library is calling the scheduler `name`. Its callback is to run by way of `within`. */
  note(name: string, runNow: () => void) {
    const repeats = name === 'requestAnimationFrame' || name === 'setInterval';
    const starts = !this.#origin && repeats && !this.#effects.isCalledByViz();
    const origin = starts ? this.#effects.origin() : this.#origin;
    const round = origin && { origin, runNow: name === 'setInterval' ? undefined : runNow };
    if (round) this.#waiting.add(round);
    return {
      forget: () => void (round && this.#waiting.delete(round)),
      within: (run: () => void) => {
        this.#origin = origin;
        try {
          run();
        } finally {
          this.#origin = undefined;
        }
      },
    };
  }

  get hasTransitions(): boolean {
    return this.#waiting.size > 0 && transitioning().length > 0;
  }

  /**
   * For a picture that is about to go: stops its transitions, and has each loop make its next round at
   * once. Says whether none then asks for another.
   */
  windDown(): boolean {
    if (this.running.length === 0) return true;
    for (const element of transitioning()) {
      for (const { timer } of Object.values(element.__transition!)) timer.stop();
      delete element.__transition;
    }
    // The first round may ask for a frame only to read the clock.
    for (let turn = 0; turn < 2; turn++)
      for (const round of Array.from(this.#waiting)) round.runNow?.();
    return this.running.length === 0;
  }
}

function transitioning(): Transitioning[] {
  return Array.from<Transitioning>(document.querySelectorAll('*')).filter(
    (each) => each.__transition,
  );
}

import { stepNumber, type Literal } from '../text/literals.ts';
import { until } from './until.ts';
import type { Workbench } from './workbench.ts';

const PIXELS_PER_STEP = 3;
/** The longest that the code lags behind the pointer, however slow the viz. */
const MAX_WAIT_MS = 100;

/** Rewrites one literal of the active file, again and again, as one undo step. */
export class Tweak {
  #workbench: Workbench;
  #path: string | undefined;
  #written: string;
  #held?: string;

  readonly literal: Literal;

  constructor(workbench: Workbench, literal: Literal) {
    this.#workbench = workbench;
    this.#path = workbench.tabs.active.peek();
    this.#written = literal.text;
    this.literal = literal;
  }

  /**
   * Writes one of a stream of values. While a run is under way, only the newest is kept for when it
   * ends: on a slow device, drawing the code for each would take the thread from the picture.
   */
  follow(replacement: string): void {
    const { running } = this.#workbench.preview;
    if (!running.peek()) return this.write(replacement);
    if (this.#held === undefined)
      until(() => !running.value, MAX_WAIT_MS).then(() => this.finish());
    this.#held = replacement;
  }

  /** Writes the value that `follow` has kept back, if any. */
  finish(): void {
    if (this.#held !== undefined) this.write(this.#held);
  }

  write(replacement: string): void {
    this.#held = undefined;
    const file = this.#workbench.activeFile.peek();
    const { start } = this.literal;
    // If the file was changed from outside meanwhile, other code may be here now.
    if (!file || file.path !== this.#path || !file.text.startsWith(this.#written, start)) return;
    if (file.readOnly || replacement === this.#written) return;
    const end = start + this.#written.length;
    const text = file.text.slice(0, start) + replacement + file.text.slice(end);
    this.#written = replacement;
    this.#workbench.edit({ [file.path]: text }, 'user', this);
    const caret = start + replacement.length;
    this.#workbench.reveal(file.path, { start: caret, end: caret }, false);
  }

  /** Moves a number by some units of its last digit, from where it started. */
  step(steps: number): void {
    this.write(stepNumber(this.literal, steps));
  }
}

/** Makes a number follow the pointer that `down` put on `handle`. Shift is ten times as fast. */
export function dragNumber(tweak: Tweak, handle: Element, down: PointerEvent): void {
  const drag = new AbortController();
  const options = { signal: drag.signal, capture: true };
  let distance = 0;
  let lastX = down.clientX;

  const move = (event: PointerEvent) => {
    distance += (event.clientX - lastX) * (event.shiftKey ? 10 : 1);
    lastX = event.clientX;
    tweak.follow(stepNumber(tweak.literal, Math.trunc(distance / PIXELS_PER_STEP)));
  };
  const cancelOnEscape = (event: KeyboardEvent) => {
    if (event.key !== 'Escape') return;
    tweak.step(0);
    drag.abort();
  };
  drag.signal.onabort = () => tweak.finish();
  // Without the capture, the preview's frame would take the pointer as it passes over.
  handle.setPointerCapture(down.pointerId);
  addEventListener('pointermove', move, options);
  addEventListener('keydown', cancelOnEscape, options);
  addEventListener('pointerup', () => drag.abort(), options);
  addEventListener('pointercancel', () => drag.abort(), options);
}

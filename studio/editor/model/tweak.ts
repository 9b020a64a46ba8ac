import { stepNumber, type Literal } from '../text/literals.ts';
import type { Workbench } from './workbench.ts';

const PIXELS_PER_STEP = 3;

/** Rewrites one literal of the active file, again and again, as one undo step. */
export class Tweak {
  #workbench: Workbench;
  #path: string | undefined;
  #written: string;

  readonly literal: Literal;

  constructor(workbench: Workbench, literal: Literal) {
    this.#workbench = workbench;
    this.#path = workbench.tabs.active.peek();
    this.#written = literal.text;
    this.literal = literal;
  }

  write(replacement: string): void {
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
    tweak.step(Math.trunc(distance / PIXELS_PER_STEP));
  };
  const cancelOnEscape = (event: KeyboardEvent) => {
    if (event.key !== 'Escape') return;
    tweak.step(0);
    drag.abort();
  };
  // Without the capture, the preview's frame would take the pointer as it passes over.
  handle.setPointerCapture(down.pointerId);
  addEventListener('pointermove', move, options);
  addEventListener('keydown', cancelOnEscape, options);
  addEventListener('pointerup', () => drag.abort(), options);
  addEventListener('pointercancel', () => drag.abort(), options);
}

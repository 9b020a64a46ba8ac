import { throttled } from '../../runtime/base/throttle.ts';
import { literalAt, type Literal, stepNumber } from '../text/literals.ts';
import type { Workbench } from '../workbench/workbench.ts';

const PIXELS_PER_STEP = 3;
/** How often the code is rewritten while a value moves. */
const CODE_PACE_MS = 100;

/** Some of a file's text, and where it starts. */
export type Piece = Pick<Literal, 'start' | 'text'>;

/** Rewrites one literal, again and again, as one undo step. */
export class Tweak<Target extends Piece = Literal> {
  #workbench: Workbench;
  #path: string;
  #written: string;
  /** The value that the preview has been given, and the code not yet. */
  #ahead?: string;
  readonly #writeSoon = throttled(() => {
    if (this.#ahead === undefined) return 0;
    this.write(this.#ahead);
    return CODE_PACE_MS;
  });

  readonly literal: Target;

  constructor(workbench: Workbench, literal: Target, path = workbench.tabs.active.peek()!) {
    this.#workbench = workbench;
    this.#path = path;
    this.#written = literal.text;
    this.literal = literal;
  }

  /** Whether that is the literal, as it was last written. */
  isAt({ start, text }: Piece): boolean {
    return start === this.literal.start && text === this.#written;
  }

  /**
   * Takes one of a stream of values. The picture gets each at once, and the code follows at a slower
   * pace: redrawing it in every frame would take the thread from the picture.
   */
  follow(replacement: string): void {
    const text = this.#textWith(replacement);
    if (text === undefined || replacement === (this.#ahead ?? this.#written)) return;
    this.#ahead = replacement;
    this.#workbench.preview.setDragging(true);
    if (this.#writeSoon.isPaused) this.#workbench.preview.update({ [this.#path]: text });
    this.#writeSoon();
  }

  /** Ends the stream, and writes the value that `follow` has kept back, if any. */
  finish(): void {
    if (this.#ahead !== undefined) this.write(this.#ahead);
    this.#workbench.preview.setDragging(false);
  }

  write(replacement: string): void {
    const workbench = this.#workbench;
    const path = this.#path;
    const wasAhead = this.#ahead !== undefined;
    this.#ahead = undefined;
    const text = replacement === this.#written ? undefined : this.#textWith(replacement);
    if (text === undefined) {
      // The picture must not stay at a value that the code will never have.
      if (wasAhead)
        workbench.preview.update({ [path]: workbench.workspace.files.peek()[path] ?? null });
      return;
    }
    this.#written = replacement;
    workbench.edit({ [path]: text }, 'user', this);
    if (path !== workbench.tabs.active.peek()) return;
    const caret = this.literal.start + replacement.length;
    workbench.reveal(path, { start: caret, end: caret }, false);
  }

  /** Moves a number by some units of its last digit, from where it started. */
  step(this: Tweak, steps: number): void {
    this.write(stepNumber(this.literal, steps));
  }

  /** Undefined if the file was changed from outside meanwhile, so that other code may be here now. */
  #textWith(replacement: string): string | undefined {
    const { workspace } = this.#workbench;
    const text = workspace.texts.peek().get(this.#path);
    const { start } = this.literal;
    if (workspace.isLocked(this.#path) || !text?.startsWith(this.#written, start)) return undefined;
    return text.slice(0, start) + replacement + text.slice(start + this.#written.length);
  }
}

/** A tweak of the literal at an offset of the active file, if there is one and it may be changed. */
export function tweakAt(
  workbench: Workbench,
  offset: number,
  kind: Literal['kind'],
): Tweak | undefined {
  const file = workbench.activeFile.peek();
  const literal = file && !file.readOnly && literalAt(file, offset, kind);
  return literal ? new Tweak(workbench, literal) : undefined;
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

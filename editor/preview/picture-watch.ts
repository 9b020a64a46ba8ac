import { signal } from '@preact/signals';
import type { Diagnostic, Shown, Viz } from 'vizframe';
import { equal } from '../../runtime/base/equal.ts';

/** Milliseconds. Looking costs the viz some time, so it waits for a pause in the typing. */
const DELAY = 600;
/** Between two looks at a blank viz. */
const INTERVAL = 250;

/** Finds out what is wrong with the picture of a viz at rest, as `vizframe check --run` does. */
export class PictureWatch {
  /** What the present code shows at rest, once that is known. */
  readonly shown = signal<Shown | undefined>(undefined);
  /** They stay until the next look, so that the list does not flicker with each key. */
  readonly findings = signal<readonly Diagnostic[]>([]);
  #timer?: number;
  /** The viz whose present code has been seen to draw. */
  #seen?: Viz;

  /** Looks at the viz, and goes on looking while it is blank: it may draw at a click. */
  watch(viz: Viz): void {
    this.stop();
    this.#lookLater(viz, DELAY);
  }

  /** Call it when the viz has drawn again, with the same code. */
  onRender(): void {
    if (this.#seen) this.#lookLater(this.#seen, DELAY);
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = this.#seen = undefined;
    this.shown.value = undefined;
  }

  clear(): void {
    this.stop();
    this.findings.value = [];
  }

  #lookLater(viz: Viz, delay: number, timeout?: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#look(viz, timeout), delay);
  }

  async #look(viz: Viz, timeout?: number): Promise<void> {
    const timer = this.#timer;
    const shown = await viz.settled({ timeout }).catch(() => undefined);
    if (timer !== this.#timer) return;
    const findings = await viz.inspect().catch(() => []);
    if (timer !== this.#timer) return;
    if (!equal(findings, this.findings.peek())) this.findings.value = findings;
    this.shown.value = shown;
    this.#seen = shown === 'nothing' ? undefined : viz;
    // From now on it does not wait for rest, or the notice would lie over an animation.
    if (shown === 'nothing') this.#lookLater(viz, INTERVAL, 0);
  }
}

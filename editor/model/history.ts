import { computed, signal } from '@preact/signals';
import type { FileChanges } from 'vizframe';

const MAX_STEPS = 1000;
/** In characters or bytes. A step holds whole files, so a large table would add up quickly. */
const MAX_SIZE = 100_000_000;

interface Step {
  /** The changes that take the step back. */
  inverse: FileChanges;
  group?: object;
}

/** Applies changes, and returns the changes that undo them. */
type Apply = (changes: FileChanges) => FileChanges;

/**
 * One undo history for the whole project. So a keystroke, a drag, a deleted folder and a tool's
 * edit of several files are all undone alike, whichever text editor is in use.
 */
export class History {
  #past = signal<Step[]>([]);
  #future = signal<Step[]>([]);

  readonly canUndo = computed(() => this.#past.value.length > 0);
  readonly canRedo = computed(() => this.#future.value.length > 0);

  /** Records a change by its inverse. Changes of one group that follow each other are one step. */
  record(inverse: FileChanges, group?: object): void {
    const last = this.#past.peek().at(-1);
    if (group && last?.group === group) last.inverse = { ...inverse, ...last.inverse };
    else this.#past.value = newestThatFit([...this.#past.peek(), { inverse, group }]);
    if (this.#future.peek().length > 0) this.#future.value = [];
  }

  undo(apply: Apply): void {
    this.#move(this.#past, this.#future, apply);
  }

  redo(apply: Apply): void {
    this.#move(this.#future, this.#past, apply);
  }

  clear(): void {
    this.#past.value = [];
    this.#future.value = [];
  }

  #move(from: { value: Step[] }, to: { value: Step[] }, apply: Apply): void {
    for (let step = from.value.at(-1); step; step = from.value.at(-1)) {
      const inverse = apply(step.inverse);
      from.value = from.value.filter((other) => other !== step);
      // A step that came to nothing, such as a cancelled drag, is passed over.
      if (Object.keys(inverse).length === 0) continue;
      to.value = [...to.value, { inverse }];
      return;
    }
  }
}

function newestThatFit(steps: Step[]): Step[] {
  let size = 0;
  const tooOld = steps.findLastIndex(({ inverse }) => {
    for (const content of Object.values(inverse)) size += content?.length ?? 0;
    return size > MAX_SIZE;
  });
  // The newest step stays whatever its size: a deleted file must come back.
  return steps.slice(Math.min(tooOld + 1, steps.length - 1)).slice(-MAX_STEPS);
}

// A range as the first and the last of some steps, which is how a brush and a slider move it.
import type { Choice } from '../choice.ts';
import type { Step } from '../data/steps.ts';

export type Span = [first: number, last: number];

/** The steps that the chosen range has a part in, or else all. */
export function spanOf({ filter }: Choice, steps: Step[]): Span {
  const [low, high] = filter?.range ?? [-Infinity, Infinity];
  const found = steps.findIndex(({ range }) => range[1] >= low);
  const first = found < 0 ? steps.length - 1 : found;
  const last = steps.findLastIndex(({ range }) => range[0] <= high);
  return [first, Math.max(first, last)];
}

/** All steps are no filter, so that the rows with an empty cell come back. */
export function chooseSpan(choice: Choice, steps: Step[], [first, last]: Span): void {
  if (first === 0 && last === steps.length - 1) choice.clear();
  else choice.setRange([steps[first]!.range[0], steps[last]!.range[1]]);
}

/** What a screen reader says of one end. */
export function describeEnd(handle: HTMLElement, choice: Choice, step: Step, end: number): void {
  const { column, formats } = choice;
  handle.ariaLabel = (end === 0 ? formats.words.from : formats.words.to)(column.name);
  handle.ariaValueText = formats.exact(column, step.range[end]!);
}

import { computed, signal } from '@preact/signals';
import { applyPatch, structuredPatch } from 'diff';
import type { FileChanges, Files } from 'vizframe';
import { sameContent } from '../../runtime/base/content.ts';
import { isEmpty, own } from '../../runtime/base/dictionary.ts';
import type { Move } from '../api.ts';
import { phrase, refusal } from '../texts/index.ts';

const MAX_STEPS = 1000;
/** In characters or bytes. A step holds whole files, so a large table would add up quickly. */
const MAX_SIZE = 100_000_000;
const PATCH_OPTIONS = { context: 2, timeout: 1000 };

type Entry = FileChanges[string];

/** What some files held before and after a piece of the user's work. */
export interface Step {
  before: FileChanges;
  after: FileChanges;
  move?: Move;
  /** Steps of one group that follow each other become one. */
  group?: object;
}

/** Takes a step back, and returns the step that this was in its turn. */
type Revert = (step: Step) => Step;

/**
 * One undo history for the whole project. So a keystroke, a drag, a deleted folder and a tool's
 * edit of several files are all undone alike, whichever text editor is in use.
 */
export class History {
  #past = signal<Step[]>([]);
  #future = signal<Step[]>([]);

  readonly canUndo = computed(() => this.#past.value.length > 0);
  readonly canRedo = computed(() => this.#future.value.length > 0);

  record(step: Step): void {
    const last = this.#past.peek().at(-1);
    if (last && continues(last, step)) {
      last.before = { ...step.before, ...last.before };
      last.after = { ...last.after, ...step.after };
    } else this.#past.value = newestThatFit([...this.#past.peek(), step]);
    if (this.#future.peek().length > 0) this.#future.value = [];
  }

  undo(revert: Revert): void {
    this.#move(this.#past, this.#future, revert);
  }

  redo(revert: Revert): void {
    this.#move(this.#future, this.#past, revert);
  }

  clear(): void {
    this.#past.value = [];
    this.#future.value = [];
  }

  #move(from: { value: Step[] }, to: { value: Step[] }, revert: Revert): void {
    for (let step = from.value.at(-1); step; step = from.value.at(-1)) {
      // First, so that a step which is refused does not bar the way to the older ones.
      from.value = from.value.slice(0, -1);
      const made = revert(step);
      // A step that came to nothing, such as a cancelled drag, is passed over.
      if (isEmpty(made.after)) continue;
      to.value = [...to.value, made];
      return;
    }
  }
}

/**
 * The changes that take a step back, and keep what others have done to `files` since. Throws if
 * the two cannot be told apart.
 */
export function reverting({ before, after }: Step, files: Files): FileChanges {
  const entries = Object.entries(before).flatMap(([path, wanted]) => {
    const [left, now] = [after[path]!, own(files, path) ?? null];
    if (same(wanted, left) || same(wanted, now)) return [];
    const content = same(left, now) ? wanted : patched(now, left, wanted);
    if (content === false) throw refusal('stale-edit', phrase('files.changedSince', { path }));
    return [[path, content]];
  });
  return Object.fromEntries(entries);
}

/** `text` with the edit that leads `from` one text `to` another, if the lines around that are there. */
function patched(text: Entry, from: Entry, to: Entry): string | false {
  if (typeof text !== 'string' || typeof from !== 'string' || typeof to !== 'string') return false;
  // The marks give the first and the last line something around them too.
  const marked = (lines: string) => `\0\n${lines}\n\0`;
  const patch = structuredPatch('', '', marked(from), marked(to), '', '', PATCH_OPTIONS);
  const result = patch && applyPatch(marked(text), patch, { autoConvertLineEndings: false });
  return result ? result.slice(2, -2) : false;
}

/** A change from outside in between parts two steps, or it would be undone with them. */
function continues(last: Step, { group, before }: Step): boolean {
  const isAsLeft = (path: string) =>
    !Object.hasOwn(last.after, path) || same(last.after[path]!, before[path]!);
  return group !== undefined && group === last.group && Object.keys(before).every(isAsLeft);
}

const same = (a: Entry, b: Entry) => sameContent(a ?? undefined, b ?? undefined);

function newestThatFit(steps: Step[]): Step[] {
  let size = 0;
  const tooOld = steps.findLastIndex(({ before }) => {
    for (const content of Object.values(before)) size += content?.length ?? 0;
    return size > MAX_SIZE;
  });
  // The newest step stays whatever its size: a deleted file must come back.
  return steps.slice(Math.min(tooOld + 1, steps.length - 1)).slice(-MAX_STEPS);
}

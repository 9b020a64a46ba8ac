// Vue and Svelte set an edited component up again. This gives its variables back the values that the
// reader has chosen, except for one that now starts with another: that is what the edit was about.
// What the code has set by itself, such as a note that it has drawn, it has to set again.
import { overhear } from '../../run/app/reader.ts';
import { nextTask } from '../../run/scheduling.ts';
import { holdsElement } from '../picture/holds-element.ts';

export interface Variable {
  get(): unknown;
  set(value: unknown): void;
}

interface Watched extends Variable {
  /** What it was once its component had mounted. Undefined if that cannot be compared. */
  start?: string;
  /** Whether it has changed while the reader did something. */
  isChosen?: boolean;
}

/** How many values an object may hold, and still be compared. */
const MOST_VALUES = 200;

/** For each variable in the code, its copies in the components that are mounted, oldest first. */
const mounted = new Map<string, Set<Watched>>();
/** Those whose start is yet to be noted. */
const unread = new Set<Watched>();

/** What each variable was before the reader began to do what they are doing. */
let beforeAction: Map<Watched, string | undefined> | undefined;

overhear(['pointerdown', 'pointerup', 'click', 'input', 'change', 'keydown', 'wheel'], watchAction);

function watchAction({ type }: Event): void {
  beforeAction ??= new Map(allVariables().map((each) => [each, textOf(each.get())]));
  // A drag lasts until the button is let go.
  if (type !== 'pointerdown') void nextTask().then(endAction);
}

function endAction(): void {
  for (const [each, text] of beforeAction ?? []) each.isChosen ||= textOf(each.get()) !== text;
  beforeAction = undefined;
}

const allVariables = () => [...mounted.values()].flatMap((copies) => [...copies]);

/** Call it as a component is set up, and what it returns as that is taken down. */
export function keep(name: string, variable: Watched): () => void {
  const copies = mounted.get(name) ?? new Set();
  mounted.set(name, copies.add(variable));
  if (unread.size === 0) queueMicrotask(noteStarts);
  unread.add(variable);
  return () => {
    copies.delete(variable);
    unread.delete(variable);
    beforeAction?.delete(variable);
  };
}

/** A variable for an object that is changed in place. */
export function contentsOf(object: Record<string, unknown> | unknown[]): Variable {
  const clear = () => {
    if (Array.isArray(object)) object.length = 0;
    else for (const key of Object.keys(object)) delete object[key];
  };
  return {
    get: () => (Array.isArray(object) ? [...object] : { ...object }),
    set(value) {
      clear();
      Object.assign(object, value);
    },
  };
}

/** Call it before components are replaced. What it returns passes the values on to the new ones. */
export function saveVariables(): () => void {
  noteStarts();
  endAction();
  const before = Array.from(mounted, ([name, copies]) => ({ name, copies: [...copies] }));
  const chosen = allVariables().filter((each) => each.isChosen && !holdsElement(each.get()));
  const values = new Map(chosen.map((each) => [each, each.get()]));
  return () => {
    noteStarts();
    for (const { name, copies } of before) {
      const [old, now] = [new Set(copies), mounted.get(name)!];
      const gone = copies.filter((each) => !now.has(each));
      const added = [...now].filter((each) => !old.has(each));
      if (gone.length !== added.length) continue;
      gone.forEach((last, at) => {
        const next = added[at]!;
        if (!values.has(last) || last.start === undefined || last.start !== next.start) return;
        next.set(values.get(last));
        next.isChosen = true;
      });
    }
  };
}

function noteStarts(): void {
  for (const variable of unread) variable.start = textOf(variable.get());
  unread.clear();
}

/** A text that is the same for equal values, if the value is small and plain. */
function textOf(value: unknown): string | undefined {
  let count = 0;
  let isPlain = true;
  const text = JSON.stringify([value], (_, each: unknown) => {
    const isData = Array.isArray(each) || Object.getPrototypeOf(each ?? {}) === Object.prototype;
    isPlain &&= ++count <= MOST_VALUES && (isData || !(each instanceof Object));
    if (!isPlain) return null;
    return typeof each === 'object' ? each : `${typeof each} ${String(each)}`;
  });
  return isPlain ? text : undefined;
}

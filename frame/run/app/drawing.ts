export type Main = (...args: unknown[]) => unknown;

/** The names under which a module can export it. Of two, the first counts. */
export const MAIN_NAMES = ['viz', 'main'];

export function mainNameIn(exports: Record<string, unknown>): string | undefined {
  return MAIN_NAMES.find((name) => typeof exports[name] === 'function');
}

/** Stands for each version of the function that the module `id` exports under `name`. */
export const mainKey = (id: string, name: string) => `${id} ${name}`;

interface StateAccess {
  state: unknown;
  setState(next: unknown): void;
}

/** The state and its setter, in `main(container, { state, setState })` or `viz(container, state, setState)`. */
export function stateIn([, second, third]: unknown[]): StateAccess | undefined {
  if (typeof third === 'function') return { state: second, setState: third as Main };
  return typeof Object(second).setState === 'function' ? (second as StateAccess) : undefined;
}

/** One `main` in one container. It outlasts the versions of that function. */
export class Drawing {
  /** What it was last called with. */
  args: unknown[] = [];
  /** Whether it has shown that it can be called again: by having been, or by returning a clean-up. */
  isRepeatable = false;
  /** Whether it brings its own picture up to date after an edit, which is then never taken down. */
  keepsPicture = false;
  /** Which call of all, by any `main`, was its last. */
  lastCall = 0;
  /** Its newest async call while that is under way, or else 0. */
  pendingCall = 0;
  /** Whether a part of its picture is still to come, though its call has ended. */
  isBusy = () => false;
  /** There can be several: a call that is nested in another leaves its own. */
  readonly cleanups: (() => void)[] = [];

  /** @param id the module that exports the function, under this `name` */
  constructor(
    public id: string,
    public name: string,
    readonly container: Element,
  ) {}
}

import { batch, computed, signal } from '@preact/signals';
import { isOrdinaryObject, strictlyEqual } from '../../runtime/base/equal.ts';

const MAX_STATES = 200;

/** The states that the viz has had. Going back loses none: a new state goes on the end. */
export class StateHistory {
  #setState: (state: unknown) => Promise<void>;
  /** The viz reports a state that it is given, sooner or later, and that is no new one. */
  #awaitingEcho: unknown[] = [];

  readonly states = signal<readonly unknown[]>([{}]);
  readonly index = signal(0);
  readonly current = computed(() => this.states.value[this.index.value]);

  constructor(setState: (state: unknown) => Promise<void>) {
    this.#setState = setState;
  }

  record(reported: unknown): void {
    const state = sharingWith(this.current.peek(), reported);
    const echo = this.#awaitingEcho.findIndex((sent) => strictlyEqual(state, sent));
    this.#awaitingEcho = echo === -1 ? [] : this.#awaitingEcho.slice(echo + 1);
    if (echo !== -1 || strictlyEqual(state, this.current.peek())) return;
    this.#show([...this.states.peek(), state].slice(-MAX_STATES));
  }

  async goTo(index: number): Promise<void> {
    if (index < 0 || index >= this.states.peek().length) return;
    this.index.value = index;
    this.#awaitingEcho.push(this.current.peek());
    await this.#setState(this.current.peek());
  }

  edit(state: unknown): Promise<void> {
    return this.#setState(state);
  }

  /** Starts again, from the state that the viz starts with. */
  clear(first: unknown): void {
    this.#awaitingEcho = [];
    this.#show([first ?? {}]);
  }

  #show(states: readonly unknown[]): void {
    batch(() => {
      this.states.value = states;
      this.index.value = states.length - 1;
    });
  }
}

/** Each state comes as a copy. Many vizzes keep their rows in it, and those are held only once. */
function sharingWith(old: unknown, state: unknown): unknown {
  if (!isOrdinaryObject(old) || !isOrdinaryObject(state)) return state;
  return Object.fromEntries(
    Object.entries(state).map(([key, value]) => [
      key,
      strictlyEqual(value, old[key]) ? old[key] : value,
    ]),
  );
}

import { batch, computed, signal } from '@preact/signals';
import { equal } from '../helpers/equal.ts';

const MAX_STATES = 200;

/** The states that the viz has had. Going back loses none: a new state goes on the end. */
export class StateHistory {
  #setState: (state: unknown) => Promise<void>;
  #travelling = 0;

  readonly states = signal<readonly unknown[]>([{}]);
  readonly index = signal(0);
  readonly current = computed(() => this.states.value[this.index.value]);

  constructor(setState: (state: unknown) => Promise<void>) {
    this.#setState = setState;
  }

  record(state: unknown): void {
    if (this.#travelling > 0 || equal(state, this.current.peek())) return;
    this.#show([...this.states.peek(), state].slice(-MAX_STATES));
  }

  async goTo(index: number): Promise<void> {
    if (index < 0 || index >= this.states.peek().length) return;
    this.index.value = index;
    // The viz reports the state that it is given, and that is no new one.
    this.#travelling++;
    try {
      await this.#setState(this.current.peek());
    } finally {
      this.#travelling--;
    }
  }

  edit(state: unknown): Promise<void> {
    return this.#setState(state);
  }

  clear(): void {
    this.#show([{}]);
  }

  #show(states: readonly unknown[]): void {
    batch(() => {
      this.states.value = states;
      this.index.value = states.length - 1;
    });
  }
}

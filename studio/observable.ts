/** Something that happens, and that others can listen to. */
export class Emitter<Event = void> {
  #listeners = new Set<(event: Event) => void>();

  /** Returns a function that stops listening. */
  on(listener: (event: Event) => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  emit(event: Event): void {
    for (const listener of Array.from(this.#listeners)) listener(event);
  }
}

/** A value that tells its listeners when it is replaced. */
export class Cell<Value> extends Emitter<Value> {
  #value: Value;

  constructor(value: Value) {
    super();
    this.#value = value;
  }

  get value(): Value {
    return this.#value;
  }

  set value(next: Value) {
    if (next === this.#value) return;
    this.#value = next;
    this.emit(next);
  }
}

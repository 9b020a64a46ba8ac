// The values of a story's inputs are its state, each under the name of its variable.
import { strictlyEqual } from '../../../base/equal.ts';
import { read, write } from './controls.ts';

export interface StateAccess {
  state: unknown;
  setState(update: (state: unknown) => unknown): void;
}

interface Bound {
  element: Element;
  /** The value that its cell gave it. */
  initial: unknown;
  /** What the state had for it when the two last agreed. */
  known: unknown;
  listening: AbortController;
}

/** For each generator of an input's values, that input. */
const elements = new WeakMap<object, Element>();

export function noteInput<Values extends object>(values: Values, element: unknown): Values {
  if (element instanceof Element) elements.set(values, element);
  return values;
}

export const inputBehind = (values: unknown) => elements.get(values as object);

/** A link must not hold it. */
const isSecret = (element: Element) => element.matches('[type=password], :has([type=password])');

export class Inputs {
  /** Whether cells run because the reader has used an input. As in Observable, one that is made anew then starts over. */
  isReadersTurn = false;

  readonly #bound = new Map<string, Bound>();
  readonly #secrets = new Map<string, unknown>();
  #access!: StateAccess;
  #isWriting = false;

  constructor() {
    addEventListener('resize', () => (this.isReadersTurn = false));
  }

  /** Sets each input whose value has been changed from outside. */
  follow(access: StateAccess): void {
    this.#access = access;
    for (const [name, bound] of this.#bound) {
      const value = this.#valueOf(name);
      if (strictlyEqual(value, bound.known)) continue;
      bound.known = value;
      this.isReadersTurn = false;
      this.#write(bound.element, value === undefined ? bound.initial : value);
    }
  }

  /** Call it before any cell has had the input's value. */
  bind(name: string, element: Element): void {
    const last = this.#bound.get(name);
    if (last?.element === element) return;
    last?.listening.abort();
    const known = this.#valueOf(name);
    const bound = { element, initial: read(element), known, listening: new AbortController() };
    this.#bound.set(name, bound);
    // An edit to a default shows, unless the reader has chosen another value.
    const startsOver = last && (this.isReadersTurn || strictlyEqual(known, last.initial));
    if (known === undefined || startsOver) this.#keep(name, bound);
    else this.#write(element, known);

    const onInput = () => {
      if (this.#isWriting) return;
      this.isReadersTurn = true;
      this.#keep(name, bound);
    };
    element.addEventListener('input', onInput, { signal: bound.listening.signal });
  }

  #valueOf(name: string): unknown {
    const state = Object(this.#access.state);
    return this.#secrets.get(name) ?? (Object.hasOwn(state, name) ? state[name] : undefined);
  }

  #keep(name: string, bound: Bound): void {
    const value = read(bound.element);
    if (strictlyEqual(value, bound.known)) return;
    bound.known = value;
    if (isSecret(bound.element)) this.#secrets.set(name, value);
    else this.#access.setState((state) => ({ ...Object(state), [name]: value }));
  }

  #write(element: Element, value: unknown): void {
    this.#isWriting = true;
    try {
      write(element, value);
    } finally {
      this.#isWriting = false;
    }
  }
}

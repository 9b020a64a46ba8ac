// Tells what the reader has chosen in a viz's state from what the viz has put there itself. A link
// must not carry the latter: the size of the sender's window is wrong for the reader, and a viz that
// finds its size or its data in the state never starts to observe the one or to load the other.
import { isOrdinaryObject, strictlyEqual } from '../../runtime/base/equal.ts';
import { entriesOf } from '../../runtime/base/summary.ts';
import type { SharedState } from './state-link.ts';

/** As much of a running viz as it takes to follow its state. */
export interface Stateful {
  on(event: 'state' | 'choice' | 'render', listener: (state: unknown) => void): () => void;
  mergeState(values: Record<string, unknown>): Promise<unknown>;
  settled(): Promise<unknown>;
}

/** A value with more parts than this has been loaded, and not chosen. Ten characters are one part. */
const MAX_PARTS = 1000;

export function isLarge(value: unknown): boolean {
  const seen = new Set([value]);
  let parts = 0;
  // A Set's iterator also visits what is added on the way.
  for (const each of seen) {
    if (typeof each === 'string') parts += each.length / 10;
    const inner = typeof each === 'object' && each ? entriesOf(each, MAX_PARTS + 1, false) : [];
    if ((parts += inner.length) > MAX_PARTS) return true;
    for (const [, part] of inner) seen.add(part);
  }
  return false;
}

const keyed = (state: unknown) => new Map(isOrdinaryObject(state) ? Object.entries(state) : []);

/** Stands for a large value, which would take long to compare at each change. */
const LARGE = Symbol('large');

/** Follows the top-level keys of one viz's state. */
export class Choices<Viz extends Stateful = Stateful> {
  /** The keys that the reader has changed. */
  readonly chosen: Set<string>;
  /** The keys whose first value the viz gave. */
  readonly defaulted: Set<string>;
  readonly #last: Map<string, unknown>;

  constructor(
    readonly viz: Viz,
    shared?: SharedState,
  ) {
    this.#last = keyed(shared?.first);
    this.defaulted = new Set(keyed(shared?.later).keys());
    this.chosen = new Set([...this.#last.keys(), ...this.defaulted]);
    // A choice comes first, so the `state` event that follows it finds nothing changed.
    viz.on('choice', (state) => this.#note(state, true));
    viz.on('state', (state) => this.#note(state, false));
  }

  #note(state: unknown, isChoice: boolean): void {
    const changes = Array.from(keyed(state))
      .map(([key, value]) => [key, isLarge(value) ? LARGE : value] as const)
      .filter(([key, value]) => !this.#last.has(key) || !strictlyEqual(value, this.#last.get(key)));
    // What is set along with data, such as the word that it has come, is no choice either.
    const bringsData = changes.some(([, value]) => value === LARGE);
    for (const [key, value] of changes) {
      if (isChoice && !bringsData) this.chosen.add(key);
      else if (!this.#last.has(key)) this.defaulted.add(key);
      this.#last.set(key, value);
    }
  }
}

/** Puts each value into the state once the viz has given its default, or has come to rest without. */
export function replaceDefaults(viz: Stateful, values: SharedState['later'] = {}): void {
  const waiting = keyed(values);
  if (waiting.size === 0) return;
  function merge(isDue: (key: string) => boolean): void {
    const due = [...waiting].filter(([key]) => isDue(key));
    for (const [key] of due) waiting.delete(key);
    if (waiting.size === 0) stopFollowing();
    // It fails only for a viz that is not running, which says so itself.
    if (due.length > 0) viz.mergeState(Object.fromEntries(due)).catch(() => {});
  }
  const stopFollowing = viz.on('state', (state) => merge((key) => keyed(state).has(key)));
  const stopWaiting = viz.on('render', async () => {
    stopWaiting();
    await viz.settled().catch(() => {});
    merge(() => true);
  });
}

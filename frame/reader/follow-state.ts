// Starts a viz in a shared state, and tells of what the reader goes on to choose.
import { strictlyEqual } from '../../runtime/base/equal.ts';
import { Choices, isLarge, replaceDefaults, type Stateful } from '../../ui/sharing/choices.ts';
import type { SharedState } from '../../ui/sharing/state-link.ts';
import { cloneable, isPlainObject } from '../run/app/clone.ts';
import { isData, withSaved } from '../run/app/state.ts';
import { coalesced, nextTask, pause } from '../run/scheduling.ts';
import type { ReaderPage } from './reader-page.ts';

/** How long after its first picture a viz may still give a key its default, in milliseconds. */
const REST = 500;

type Listener = (state: unknown) => void;

/** The viz of this document. Unlike a player, it copies none of its data to show its state. */
class OwnViz implements Stateful {
  readonly #listeners = {
    choice: new Set<Listener>(),
    state: new Set<Listener>(),
    render: new Set<Listener>(),
  };
  readonly #page: ReaderPage;
  /** All that has been put into the state from outside. */
  given: unknown = {};

  constructor(page: ReaderPage) {
    this.#page = page;
  }

  on(event: 'state' | 'choice' | 'render', listener: Listener): () => void {
    this.#listeners[event].add(listener);
    return () => this.#listeners[event].delete(listener);
  }

  emit(...events: ('state' | 'choice' | 'render')[]): void {
    const { state } = this.#page.frame.app;
    // A viz may go on to change a choice in place.
    const entries = Object.entries(isPlainObject(state) ? state : {}).map(([key, value]) => [
      key,
      isLarge(value) ? value : cloneable(value),
    ]);
    const copy = Object.fromEntries(entries);
    for (const event of events) for (const listener of this.#listeners[event]) listener(copy);
  }

  async mergeState(values: Record<string, unknown>): Promise<void> {
    // A tile must first hear that its board has taken its default.
    if (this.#page.frame.tiles) await nextTask();
    this.given = withSaved(this.given, values);
    // A page's framework may not have rendered what it was given last.
    this.#page.methods.mergeState(this.#page.frame.app.entry ? values : this.given);
  }

  async settled(): Promise<void> {
    const tiles = this.#page.frame.tiles?.() ?? [];
    await Promise.all([pause(REST), ...tiles.map((tile) => tile.start()?.settled())]);
  }
}

/** Call it before the page runs. `coming` holds the first call of `main` back. */
export async function followState(
  page: ReaderPage,
  coming: Promise<SharedState | undefined> | undefined,
  onChosen: (chosen: SharedState | undefined) => void,
): Promise<void> {
  const { app } = page.frame;
  if (coming) app.expectState(coming.then((each) => (each ? each.first : app.state)));
  const shared = await coming;
  const viz = new OwnViz(page);
  viz.given = shared?.first ?? {};
  const choices = new Choices(viz, shared);
  replaceDefaults(viz, shared?.later);

  let last = shared;
  let isChoice = false;
  let isAtRest = false;
  const announce = coalesced(() => {
    const wasChoice = isChoice;
    isChoice = false;
    viz.emit(...(wasChoice ? (['choice', 'state'] as const) : (['state'] as const)));
    // Until then, the state lacks some of what the address says.
    const isWhole = Object.keys(shared?.later ?? {}).every((key) => key in Object(viz.given));
    if (!isWhole || !(wasChoice || last)) return;
    const chosen = chosenIn(app.state, choices);
    if (strictlyEqual(valuesOf(chosen), valuesOf(last))) return;
    // Tiles that start together each give the key their default.
    if (last && !wasChoice && page.frame.tiles && !isAtRest) void viz.mergeState(last.later);
    else onChosen((last = chosen));
  });
  app.onChange = (isReaders) => {
    isChoice ||= isReaders;
    announce();
  };
  // A page may have made its own state by now.
  viz.emit('state');
  await page.drawn;
  viz.emit('render');
  if (shared) await viz.settled();
  isAtRest = true;
}

function chosenIn(state: unknown, { chosen, defaulted }: Choices): SharedState | undefined {
  const canTravel = (value: unknown) => !isLarge(value) && isData(value);
  if (!isPlainObject(state))
    return canTravel(state) ? { first: cloneable(state), later: {} } : undefined;
  const keys = Object.keys(state).filter((key) => chosen.has(key) && canTravel(state[key]));
  const part = (hasDefault: boolean) =>
    Object.fromEntries(
      keys
        .filter((key) => defaulted.has(key) === hasDefault)
        .map((key) => [key, cloneable(state[key])]),
    );
  return keys.length > 0 ? { first: part(false), later: part(true) } : undefined;
}

/** All of it as one state. */
export function valuesOf(shared: SharedState | undefined): unknown {
  return isPlainObject(shared?.first) ? { ...shared.first, ...shared.later } : shared?.first;
}

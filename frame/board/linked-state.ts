import type { App } from '../run/app/app.ts';
import type { BoardMethods, MemberMethods, Values } from '../run/protocol/board.ts';
import { Channel } from '../run/protocol/channel.ts';
import { pause } from '../run/scheduling.ts';
import { valueIn, valuesIn, withValues } from './values.ts';

/** How long a tile gets to say its state, in milliseconds. */
const PATIENCE = 2000;
/** During a drag an answer waits for the next frame, so with only one a tile would skip every other. */
const MOST_UNANSWERED = 2;

/** The board's end of the link to one document of a tile. */
export class Link {
  readonly #channel: Channel<MemberMethods>;
  readonly #state: LinkedState;
  /** Undefined until the tile has joined. */
  #keys: string[] | undefined;
  /** What the tile has, as the very objects of the board's state. */
  #known: Values = new Map();
  #unanswered = 0;

  /** @param first what the tile's state starts as, but for the board's values */
  constructor(port: MessagePort, state: LinkedState, first: object | undefined, print: () => void) {
    this.#state = state;
    this.#channel = new Channel(port, {
      join: () => {
        this.#keys = state.keys;
        this.#known = state.values;
        const isGiven = first || this.#known.size > 0;
        return { keys: state.keys, state: isGiven ? withValues(first, this.#known) : undefined };
      },
      changed: (given, isChoice) => {
        const values = new Map([...given].filter(([key]) => state.keys.includes(key)));
        for (const [key, value] of values) this.#known.set(key, value);
        state.set(values, isChoice);
      },
      print,
    } satisfies BoardMethods);
    state.links.add(this);
  }

  /** Sends what the tile lacks. One that is still drawing skips to the newest values when it is done. */
  async catchUp(): Promise<void> {
    if (this.#unanswered === MOST_UNANSWERED || !this.#keys) return;
    const { keys, values } = this.#state;
    const lacking = keys.filter((key) => !Object.is(values.get(key), this.#known.get(key)));
    if (lacking.length === 0 && keys === this.#keys) return;
    [this.#keys, this.#known] = [keys, values];
    this.#unanswered++;
    const changes = new Map(lacking.map((key) => [key, values.get(key)]));
    try {
      await this.#channel.ask('share', keys, changes);
    } catch {
      // The frame is gone.
      return;
    }
    this.#unanswered--;
    return this.catchUp();
  }

  getState(): Promise<unknown> {
    return Promise.race([this.#channel.ask('getState').catch(() => {}), pause(PATIENCE)]);
  }

  close(): void {
    this.#state.links.delete(this);
    this.#channel.close();
  }
}

/** The values that all tiles share. They are the state of the board's own viz. */
export class LinkedState {
  readonly links = new Set<Link>();
  /** The same array for as long as it has the same keys. */
  keys: string[] = [];

  readonly #app: App;
  readonly #isTile: boolean;

  /** @param isTile whether the board is itself in a tile, and so holds the keys of another too */
  constructor(app: App, isTile: boolean) {
    this.#app = app;
    this.#isTile = isTile;
  }

  get values(): Values {
    return valuesIn(this.#app.state, this.keys);
  }

  set(values: Values, isChoice: boolean): void {
    const next = withValues(this.#app.state, values);
    if (isChoice) this.#app.replaceState(next);
    else this.#app.setState(next);
  }

  /**
   * Call it when the state or the board has changed.
   * @param firstStates those of the tiles. A linked key starts as the first has it, unless it is set.
   */
  follow(keys: string[], firstStates: unknown[]): void {
    const added = keys.filter((key) => !this.keys.includes(key));
    if (added.length > 0 || keys.length !== this.keys.length) this.keys = keys;
    const { state } = this.#app;
    const changes: Values = new Map();
    for (const key of added) {
      const first = firstStates
        .map((each) => valueIn(each, key))
        .find((each) => each !== undefined);
      if (first !== undefined && valueIn(state, key) === undefined) changes.set(key, first);
    }
    for (const key of this.#isTile ? [] : Object.keys(state ?? {}))
      if (!keys.includes(key)) changes.set(key, undefined);
    if (changes.size > 0) this.set(changes, false);
    for (const link of this.links) void link.catchUp();
  }
}

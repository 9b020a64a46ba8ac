// What the running tiles have in their states, for the keys to link and for a starting state.
import { isOrdinaryObject, strictlyEqual } from '../../runtime/base/equal.ts';
import type { Preview } from '../preview/preview.ts';
import type { Design } from './design.ts';

export type TileState = Record<string, unknown> | undefined;

/** A longer value is data that the viz has loaded, and would bury the rest of board.json. */
const MAX_VALUE_LENGTH = 1000;

/** By each tile's index. There are none while the board is not running. */
export async function readTileStates(preview: Preview): Promise<TileState[]> {
  if (preview.paused.peek()) return [];
  const states = await preview.viz.call('getTileStates').catch(() => []);
  return Array.isArray(states)
    ? states.map((state) => (isOrdinaryObject(state) ? state : undefined))
    : [];
}

/** The keys that are linked or could be, each with the number of tiles that have it. */
export function keysToLink({ link, tiles }: Design, states: readonly TileState[]) {
  const counts = new Map(link.map((key) => [key, 0]));
  for (const tile of tiles) {
    const state = states[tile.index] ?? ('viz' in tile && tile.state);
    for (const key of Object.keys(state || {})) counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return counts;
}

/** The part of a state that a tile can start with: its own keys, with short values that JSON can hold. */
export function startingState(state: TileState, link: readonly string[]): Record<string, unknown> {
  const entries = Object.entries(state ?? {});
  return Object.fromEntries(entries.filter(([key, value]) => !link.includes(key) && fits(value)));
}

function fits(value: unknown): boolean {
  try {
    const json = JSON.stringify(value);
    return json.length <= MAX_VALUE_LENGTH && strictlyEqual(JSON.parse(json), value);
  } catch {
    return false;
  }
}

// Stops code that holds the thread too long.
import { vizError } from '../../runtime/diagnostics/diagnostic.ts';
import { boot } from '../boot.ts';
import { report } from '../reporting/errors.ts';

/** Reading the clock costs more than a round of a tight loop. */
const ROUNDS_PER_LOOK = 32;

// A message is delivered when the thread is free. A timer would be held back in a hidden tab.
const { port1: whenFree, port2: wake } = new MessageChannel();
whenFree.onmessage = releaseThread;

let heldSince: number | undefined;
let rounds = 0;
/** Past the limit: the loops that are still going round, with where they are. */
let overtime: { since: number; loops: Map<number, { rounds: number; error: Error }> } | undefined;
let verdict: Error | undefined;

/** Starts the clock afresh. */
export function releaseThread(): void {
  heldSince = overtime = verdict = undefined;
}

/** For how many milliseconds the thread has been held, since the first time that anyone asked. */
export function heldFor(): number {
  if (heldSince === undefined) {
    heldSince = performance.now();
    wake.postMessage(null);
  }
  return performance.now() - heldSince;
}

/** Is called in each round of each guarded loop. Throws once the limit has passed. */
export function tick(loop: number): void {
  // Until the thread is free, so that a `catch` cannot keep an outer loop going.
  if (verdict) throw verdict;
  const limit = boot.loopLimit!;
  if (!overtime) {
    if (heldSince !== undefined && ++rounds % ROUNDS_PER_LOOK !== 0) return;
    if (heldFor() < limit) return;
    overtime = { since: heldFor(), loops: new Map() };
  }

  // The limit may pass in a harmless inner loop. The one to blame is the outermost that is still
  // going round, which is the first of those with the fewest rounds.
  const message = `This loop was stopped after ${limit / 1000} s. It may never end.`;
  const seen = overtime.loops.get(loop) ?? { rounds: 0, error: vizError('endless-loop', message) };
  seen.rounds++;
  overtime.loops.set(loop, seen);
  if (heldFor() < overtime.since + limit / 20 || seen.rounds < 2) return;
  const going = [...overtime.loops].filter(([, each]) => each.rounds > 1).sort(([a], [b]) => a - b);
  const fewest = Math.min(...going.map(([, each]) => each.rounds));
  verdict = going.find(([, each]) => each.rounds <= fewest + 1)![1].error;
  report(verdict);
  throw verdict;
}

// WebKit does not wait for a top-level await that another `import()` has started (its bug 242740), and
// runs what needs that module too soon. The cells of a story all import at once, so they take turns.
import type { Instance } from './instance.ts';

const IS_WEBKIT = navigator.vendor.startsWith('Apple');

/** The imports that have not ended, each with the instances that it was to run. */
const unfinished = new Map<Promise<unknown>, Instance[]>();

/** Calls `start`, which imports `target`, once no earlier import is in its way. */
export function inTurn<Result>(target: Instance, start: () => Promise<Result>): Promise<Result> {
  if (!IS_WEBKIT) return start();
  const needed = [...target.reach()].filter(({ hasRun }) => !hasRun);
  // A module that is awaiting may await this very import, so then only what has begun is waited for.
  const isAwaiting = ({ hasBegun, hasRun }: Instance) => hasBegun && !hasRun;
  const mayBeAwaited = [...unfinished.values()].flat().some(isAwaiting);
  const shared = mayBeAwaited ? needed.filter(isAwaiting) : needed;
  const inTheWay = [...unfinished].filter(([, theirs]) =>
    theirs.some((each) => shared.includes(each)),
  );
  const result = Promise.allSettled(inTheWay.map(([earlier]) => earlier))
    .then(start)
    .finally(() => unfinished.delete(result));
  unfinished.set(result, needed);
  return result;
}

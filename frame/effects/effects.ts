// Decides when a timer, a listener or an observer that the viz's own code started has to end.
//
// - One that a module started as it ran ends when that module is replaced.
// - One that `main` started may be meant to be started once, behind a test of `state`. So it lives
//   until newer code starts one at the same place, or the code that started it is gone.
// - One that a library started is the library's business.
import type { Instance } from '../modules/instance.ts';
import { latest, trial } from '../modules/modules.ts';
import { instanceOf, locationsIn, offsetOf, type Location } from '../reporting/stack.ts';

/** A call in the viz's code, in terms that outlast an edit. */
interface Site {
  /** The function that was called, and for a listener its target and type. */
  kind: string;
  /** The words of the call that stand in the code. */
  words: string[];
  /** The id of the module that it is in. */
  id: string;
  /** Which mention of the function in its module the call is, and of how many. */
  index: number;
  count: number;
}

/** Why an effect exists. What its callback starts has the same cause: a loop is one thing. */
type Cause =
  | { owner: Instance }
  | { site: Site; generation: number; callers: Instance[]; byMain: boolean };

export interface Effect {
  cause: Cause;
  end(): void;
  /** For an effect that has ended by itself. */
  forget(): void;
}

/** What the code that is running now was called for, if that is known. */
let context: Cause | 'main' | undefined;
let generation = 0;
/** The effects that no module owns: those of this generation of `main`, and those of earlier ones. */
const current = new Set<Effect>();
const older = new Set<Effect>();
const sites = new Map<string, Site>();

/** Runs a function as part of a cause. */
export function runAs<Result>(cause: typeof context, run: () => Result): Result {
  const outer = context;
  context = cause;
  try {
    return run();
  } finally {
    context = outer;
  }
}

/** Says which module's top-level code is running. */
export function setEvaluating(owner: Instance | undefined): void {
  context = owner && { owner };
}

/** The module that the running code is part of, by way of its top-level code. */
export function currentOwner(): Instance | undefined {
  return typeof context === 'object' && 'owner' in context ? context.owner : undefined;
}

/**
 * Says why the function `name` is being called, or gives undefined if a library calls it. Ends what
 * older code started at the same place.
 */
export function causeOfCall(name: string, target = '', type?: string): Cause | undefined {
  const locations = locationsIn(new Error().stack);
  const caller = instanceOf(locations[0]);
  if (!caller) return undefined;
  if (typeof context === 'object') return context;

  const site = siteAt(caller, locations[0]!, name, target, type);
  const callers = locations.map(instanceOf).filter((each) => each !== undefined);
  const byMain = context === 'main';
  // Such as an old `main` that goes on after an `await`.
  if (!byMain && callers.some(isReplaced)) return { site, generation: -1, callers, byMain };
  for (const effect of older) if (isReplacedBy(effect.cause, site)) effect.end();
  return { site, generation, callers, byMain };
}

/** Keeps an effect until it has to end, and then calls `cancel`. */
export function track(cause: Cause, cancel: () => void): Effect {
  const effect: Effect = {
    cause,
    end() {
      effect.forget();
      cancel();
    },
    forget() {
      if ('owner' in cause) cause.owner.endings.delete(effect.end);
      current.delete(effect);
      older.delete(effect);
    },
  };
  if ('owner' in cause) {
    if (cause.owner.retired) queueMicrotask(effect.end);
    else cause.owner.endings.add(effect.end);
  } else if (cause.generation === generation) {
    current.add(effect);
  } else {
    older.add(effect);
    // A person's click still gets its answer, even from an old handler.
    if (context === undefined && !(window.event instanceof UIEvent) && isTooLate(cause)) {
      queueMicrotask(effect.end);
    }
  }
  return effect;
}

/** Call it before newer code runs. */
export function nextGeneration(): void {
  generation++;
  for (const effect of current) older.add(effect);
  current.clear();
}

/** After a swap, ends the effects that no code could start any more. */
export function endOrphans(swapped: Instance[], hasMain: boolean): void {
  for (const effect of older) {
    if ('owner' in effect.cause || !isOutdated(effect.cause)) continue;
    const { site } = effect.cause;
    if (hasMain && isStillIn(site.id, site)) continue;
    const movedTo = hasMain && swapped.find(({ id }) => isStillIn(id, site));
    if (movedTo) effect.cause.site = { ...site, id: movedTo.id, count: -1 };
    else effect.end();
  }
}

/** Whether old code is starting what newer code has started already, or has done away with. */
function isTooLate(cause: Cause & { site: Site }): boolean {
  const isSuccessor = (other: Effect) =>
    'site' in other.cause && isReplacedBy(cause, other.cause.site);
  return (
    [...current].some(isSuccessor) || (trial.size === 0 && !isStillIn(cause.site.id, cause.site))
  );
}

function isStillIn(id: string, { words }: Site): boolean {
  const code = latest.modules.get(id)?.code.replace(/\/\*[^]*?\*\/|(^|\s)\/\/.*/g, '');
  return code !== undefined && words.every((word) => code.includes(word));
}

/** Whether a newer version has taken the instance's place, or is about to. */
function isReplaced(instance: Instance): boolean {
  const { id, retired } = instance;
  return (
    retired ||
    (trial.size > 0 && !latest.modules.has(id)) ||
    (trial.get(id) ?? instance) !== instance
  );
}

function isOutdated(cause: Cause): boolean {
  return 'site' in cause && (cause.byMain || cause.callers.some(isReplaced));
}

function isReplacedBy(cause: Cause, next: Site): boolean {
  if (!('site' in cause) || cause.site.kind !== next.kind) return false;
  const { id, index, count } = cause.site;
  const samePlace =
    id === next.id ? count !== next.count || index === next.index : !isStillIn(id, cause.site);
  return samePlace && isOutdated(cause);
}

function siteAt(
  caller: Instance,
  location: Location,
  name: string,
  target: string,
  type?: string,
): Site {
  const kind = `${name} ${target} ${type}`;
  const key = `${kind} ${location.url}:${location.line}:${location.column}`;
  let site = sites.get(key);
  if (!site) {
    const { code, id } = caller.module;
    const mentions = (text: string) => text.split(name).length - 1;
    const words = [name, type ?? name].filter((word) => code.includes(word));
    const index = mentions(code.slice(0, offsetOf(caller, location)));
    sites.set(key, (site = { kind, words, id, index, count: mentions(code) }));
  }
  return site;
}

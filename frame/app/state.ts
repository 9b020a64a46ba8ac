// The state, as the page sets it and carries it from frame to frame.
import { app, cloneable, isPlainObject, report, setState } from '../internals.ts';

/** Keeps the top-level values that the page cannot have seen. */
export function replaceState(next: unknown): void {
  const isUnseen = (value: unknown) =>
    !Array.isArray(value) && !isPlainObject(value) && isLeftOut(value);
  setFromOutside(isPlainObject(next) ? { ...pick(app.state, isUnseen), ...next } : next);
}

export function restoreState(state: unknown): void {
  const canMerge = isPlainObject(state) && isPlainObject(app.state);
  setFromOutside(canMerge ? { ...(app.state as object), ...state } : state);
}

/** The top-level values that mean the same in another frame: no function or class is in them. */
export function portableState(): unknown {
  const { state } = app;
  if (isPlainObject(state)) return pick(state, (value) => isData(value));
  return isData(state) ? state : {};
}

function isData(value: unknown, seen = new Set<unknown>()): boolean {
  if (typeof value !== 'object' || value === null) return !isLeftOut(value);
  if (seen.has(value) || value instanceof Date || ArrayBuffer.isView(value)) return true;
  seen.add(value);
  const isCollection =
    Array.isArray(value) || value.constructor === Map || value.constructor === Set;
  if (!isCollection && !isPlainObject(value)) return false;
  const inner = isCollection ? [...(value as Iterable<unknown>)] : Object.values(value);
  return inner.every((each) => isData(each, seen));
}

function isLeftOut(value: unknown): boolean {
  return value !== undefined && cloneable(value) === undefined;
}

function pick(state: unknown, wanted: (value: unknown) => boolean): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(isPlainObject(state) ? state : {}).filter(([, value]) => wanted(value)),
  );
}

/** A mistake in `main` is the viz's, not that of the page that set the state. */
function setFromOutside(state: unknown): void {
  try {
    setState(state);
  } catch (thrown) {
    report(thrown);
  }
}

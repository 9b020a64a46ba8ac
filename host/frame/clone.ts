// The parts of a state that can leave the frame.

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  const prototype = typeof value === 'object' && value && Object.getPrototypeOf(value);
  return prototype === Object.prototype || (prototype === null && value !== null);
}

const LEFT_OUT = Symbol();

function copy(value: unknown, copies: Map<unknown, unknown>): unknown {
  if (typeof value === 'function' || typeof value === 'symbol') return LEFT_OUT;
  if (typeof value !== 'object' || value === null) return value;
  if (copies.has(value)) return copies.get(value);
  if (!Array.isArray(value) && !isPlainObject(value)) {
    try {
      return structuredClone(value);
    } catch {
      return LEFT_OUT;
    }
  }
  const copied: object = Array.isArray(value) ? Array.from({ length: value.length }) : {};
  copies.set(value, copied);
  for (const [key, inner] of Object.entries(value)) {
    const kept = copy(inner, copies);
    // Defined and not assigned, because a key can be `__proto__`.
    if (kept !== LEFT_OUT) Object.defineProperty(copied, key, { value: kept, enumerable: true });
  }
  return copied;
}

/** A copy without the values that cannot be cloned, such as functions and DOM nodes. */
export function cloneable(state: unknown): unknown {
  const copied = copy(state, new Map());
  return copied === LEFT_OUT ? undefined : copied;
}

function pick(state: unknown, wanted: (value: unknown) => boolean): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(isPlainObject(state) ? state : {}).filter(([, value]) => wanted(value)),
  );
}

/** The top-level values that `cloneable` leaves out. */
export function uncloneable(state: unknown): Record<string, unknown> {
  return pick(
    state,
    (value) =>
      !Array.isArray(value) && !isPlainObject(value) && copy(value, new Map()) === LEFT_OUT,
  );
}

/** The top-level values that mean the same in another frame: no function or class is in them. */
export function portable(state: unknown): unknown {
  const isData = (value: unknown, seen = new Set<unknown>()): boolean => {
    if (typeof value !== 'object' || value === null) return copy(value, new Map()) !== LEFT_OUT;
    if (seen.has(value) || value instanceof Date || ArrayBuffer.isView(value)) return true;
    seen.add(value);
    const isCollection =
      Array.isArray(value) || value.constructor === Map || value.constructor === Set;
    if (!isCollection && !isPlainObject(value)) return false;
    const inner = isCollection ? [...(value as Iterable<unknown>)] : Object.values(value);
    return inner.every((each) => isData(each, seen));
  };
  if (isPlainObject(state)) return pick(state, (value) => isData(value));
  return isData(state) ? state : {};
}

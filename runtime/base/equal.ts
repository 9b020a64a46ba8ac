/** Stands in an expected value for anything that passes a test. */
export class Pattern {
  constructor(
    readonly description: string,
    readonly matches: (value: unknown) => boolean,
  ) {}
}

/** A plain object or an instance of a class, but no array, Map, Date or element. */
export function isOrdinaryObject(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/**
 * Whether two values hold the same. As in Jest's `toEqual`, properties that are undefined do not
 * count, nor do extra ones of an array, such as a table's `columns`.
 */
export function equal(actual: unknown, expected: unknown): boolean {
  return compare(actual, expected, false, new Map());
}

/** As `equal`, but a property that is undefined differs from one that is missing. */
export function strictlyEqual(actual: unknown, expected: unknown): boolean {
  return compare(actual, expected, true, new Map());
}

function compare(
  actual: unknown,
  expected: unknown,
  isStrict: boolean,
  seen: Map<object, object>,
): boolean {
  if (expected instanceof Pattern) return expected.matches(actual);
  if (Object.is(actual, expected)) return true;
  if (typeof actual !== 'object' || typeof expected !== 'object' || !actual || !expected) {
    return false;
  }
  const { toString } = Object.prototype;
  if (toString.call(actual) !== toString.call(expected)) return false;
  if (seen.get(actual) === expected) return true;
  if (isStrict && isOrdinaryObject(actual) && !haveSameKeys(actual, expected)) return false;
  seen.set(actual, expected);
  const same = (a: unknown, b: unknown) => compare(a, b, isStrict, seen);
  const result = equalInside(actual, expected, same);
  if (!result) seen.delete(actual);
  return result;
}

function haveSameKeys(a: object, b: object): boolean {
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => Object.hasOwn(b, key));
}

function equalInside(a: object, b: object, same: (a: unknown, b: unknown) => boolean): boolean {
  if (a instanceof Date) return Object.is(Number(a), Number(b));
  if (a instanceof RegExp || a instanceof Error) return String(a) === String(b);
  if (a instanceof ArrayBuffer) return same(new Uint8Array(a), new Uint8Array(b as ArrayBuffer));
  if (a instanceof Map && b instanceof Map) {
    return (
      a.size === b.size && [...b].every(([key, value]) => a.has(key) && same(a.get(key), value))
    );
  }
  if (a instanceof Set && b instanceof Set) {
    const unmatched = [...a].filter((item) => !b.has(item));
    const takeMatch = (item: unknown) => {
      const index = unmatched.findIndex((other) => same(other, item));
      return index >= 0 && unmatched.splice(index, 1);
    };
    return a.size === b.size && [...b].every((item) => a.has(item) || takeMatch(item));
  }
  if (Array.isArray(a) || ArrayBuffer.isView(a)) {
    const [first, second] = [Array.from(a as unknown[]), b as unknown[]];
    return first.length === second.length && first.every((item, at) => same(item, second[at]));
  }
  // DOM nodes, promises and the like keep what they hold out of sight.
  if (!isOrdinaryObject(a) || !isOrdinaryObject(b)) return false;
  return (
    Object.keys(a).every((key) => same(a[key], b[key])) &&
    Object.keys(b).every((key) => Object.hasOwn(a, key) || same(a[key], b[key]))
  );
}

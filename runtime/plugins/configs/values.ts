// What a config can hold besides data.
import type { Node } from 'acorn';

/** A value that only running the config could tell. */
export class Unknown {
  constructor(readonly node?: Node) {}
}

/** Something from another module, or the result of calling it, such as a plugin. */
export class Imported extends Unknown {
  constructor(
    node: Node | undefined,
    readonly module: string,
    readonly keys: string[] = [],
    readonly args: unknown[] = [],
  ) {
    super(node);
  }

  /** As in `path.resolve`. */
  get id(): string {
    return [this.module, ...this.keys].join('.');
  }
}

/** A function of the config's own. */
export class Closure extends Unknown {
  constructor(
    node: Node,
    readonly call: (args: (() => unknown)[]) => unknown,
  ) {
    super(node);
  }
}

export function isPlain(value: unknown): value is Record<string, unknown> {
  return !!value && typeof value === 'object' && Object.getPrototypeOf(value) === Object.prototype;
}

/** The value at a path of keys. Inside an unknown value, all is unknown. */
export function valueAt(value: unknown, ...keys: string[]): unknown {
  return keys.reduce(
    (parent, key) =>
      isPlain(parent) ? parent[key] : parent instanceof Unknown ? parent : undefined,
    value,
  );
}

/** A copy with another value at a path of keys. */
export function changedAt(
  value: unknown,
  keys: string[],
  change: (old: unknown) => unknown,
): unknown {
  const [key, ...rest] = keys;
  if (key === undefined) return change(value);
  return isPlain(value) ? { ...value, [key]: changedAt(value[key], rest, change) } : value;
}

/** The strings of a setting that is one string or a list. */
export function textsIn(value: unknown): string[] {
  return [value].flat().filter((each) => typeof each === 'string');
}

/** The first part of a value that is not known, if there is one. */
export function unknownIn(value: unknown): Unknown | undefined {
  if (value instanceof Unknown) return value;
  if (!isPlain(value) && !Array.isArray(value)) return undefined;
  return Object.values(value).map(unknownIn).find(Boolean);
}

/** A config's pattern runs in the embedding page, which one that backtracks without end would hang. */
export function isSafePattern(value: unknown): value is RegExp {
  if (!(value instanceof RegExp)) return false;
  const marks = value.source.replace(/\\./g, '');
  return (
    !/\)[*+{]/.test(marks) &&
    (marks.match(/[*+{]/g)?.length ?? 0) <= 2 &&
    marks.split(/[?|]/).length <= 10
  );
}

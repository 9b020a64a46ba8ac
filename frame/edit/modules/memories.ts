import type { Instance } from '../../run/modules/instance.ts';

/** How many values of an object are compared. */
const MOST_VALUES = 50;

/**
 * Tells which modules have changed their own variables since they ran, as by `let hasAxes` or a cache of
 * elements. In a fresh load they would not have. runtime/plugins/variables/ has them show those.
 */
export class Memories {
  readonly #all = new Map<Instance, () => boolean>();

  watch(instance: Instance, variables: () => unknown[]): void {
    const first = summaryOf(variables);
    this.#all.set(instance, () => {
      const now = summaryOf(variables);
      return now.length !== first.length || now.some((each, at) => !Object.is(each, first[at]));
    });
    instance.endings.add(() => this.#all.delete(instance));
  }

  changed(): string[] {
    return [...this.#all].flatMap(([{ id }, hasChanged]) => (hasChanged() ? id : []));
  }
}

function summaryOf(variables: () => unknown[]): unknown[] {
  try {
    return variables().flatMap((value) => [value, ...contentOf(value)]);
  } catch {
    // The code was misread, and has no such variable.
    return [];
  }
}

function contentOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return [value.length];
  if (value instanceof Map || value instanceof Set) return [value.size];
  // These cannot be looked into, and their keys are often elements.
  if (value instanceof WeakMap || value instanceof WeakSet) return [Symbol()];
  if (Object.getPrototypeOf(value ?? 0) !== Object.prototype) return [];
  const keys = Object.keys(value as object);
  const valueAt = (key: string) => Object.getOwnPropertyDescriptor(value, key)!.value;
  return [keys.length, ...keys.slice(0, MOST_VALUES).map(valueAt)];
}

import type { Instance } from '../../run/modules/instance.ts';

/** How many values are compared. */
const MOST = { inObject: 100, inVariable: 500 };

const OPAQUE = [WeakMap, WeakSet, CanvasRenderingContext2D];

/**
 * Tells which modules have changed their own variables since they ran, as by `let hasAxes`, a cache of
 * elements or rows that `main` has sorted. In a fresh load they would not have. runtime/plugins/variables/ has them show those.
 */
export class Memories {
  readonly #all = new Map<Instance, () => boolean>();
  /** Those that the viz declares. */
  readonly #classes = new WeakSet<object>();

  watch(instance: Instance, variables: () => unknown[]): void {
    const first = summaryOf(variables, this.#classes);
    this.#all.set(instance, () => {
      const now = summaryOf(variables, this.#classes);
      return now.length !== first.length || now.some((each, at) => !Object.is(each, first[at]));
    });
    instance.endings.add(() => this.#all.delete(instance));
  }

  changed(): string[] {
    return [...this.#all].flatMap(([{ id }, hasChanged]) => (hasChanged() ? id : []));
  }
}

/** The first values in each variable, breadth first. A change to rows is mostly one to each of them. */
function summaryOf(variables: () => unknown[], classes: WeakSet<object>): unknown[] {
  const summary: unknown[] = [];
  const seen = new Set<unknown>();
  try {
    const values = variables();
    for (const value of values) if (typeof value === 'function') classes.add(value);
    for (const value of values) {
      let at = summary.push(value) - 1;
      for (const end = at + MOST.inVariable; at < summary.length && summary.length < end; at++) {
        const each = summary[at];
        if (typeof each !== 'object' || !each || seen.has(each)) continue;
        seen.add(each);
        summary.push(...contentOf(each, classes));
      }
    }
    return summary;
  } catch {
    // The code was misread, and has no such variable.
    return [];
  }
}

/** What a library's objects hold is its own affair. */
function contentOf(value: object, classes: WeakSet<object>): unknown[] {
  if (Array.isArray(value)) return [value.length, ...value.slice(0, MOST.inObject)];
  if (value instanceof Map || value instanceof Set) {
    const content: unknown[] = [value.size];
    for (const each of value.values()) if (content.push(each) > MOST.inObject) break;
    return content;
  }
  // These cannot be looked into. A weak collection's keys are often elements.
  if (OPAQUE.some((kind) => value instanceof kind)) return [Symbol()];
  const { constructor = Object } = Object.getPrototypeOf(value) ?? {};
  // React writes into its contexts as it renders.
  if (constructor === Object ? '$$typeof' in value : !classes.has(constructor)) return [];
  const keys = Object.keys(value);
  const valueAt = (key: string) => Object.getOwnPropertyDescriptor(value, key)!.value;
  return [keys.length, ...keys.slice(0, MOST.inObject).map(valueAt)];
}

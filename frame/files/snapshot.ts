import { isPlainObject } from '../app/clone.ts';

/** Every object in some data, with its keys, and all their values in one flat list. */
export interface Snapshot {
  objects: object[];
  /** Rows with the same keys share one list. An array has its length here. */
  keys: (string[] | number)[];
  values: unknown[];
}

type Row = Record<string, unknown>;

export function takeSnapshot(data: unknown): Snapshot {
  const objects: object[] = [];
  const keys: Snapshot['keys'] = [];
  const values: unknown[] = [];
  const add = (value: unknown) => {
    values.push(value);
    if (typeof value === 'object' && (Array.isArray(value) || isPlainObject(value)))
      objects.push(value);
  };
  /** The objects that hold others. Only they can form a cycle, and a set of all rows is slow. */
  const opened = new Set<object>();
  let shared: string[] = [];
  add(data);
  for (const object of objects) {
    const known = objects.length;
    if (Array.isArray(object)) {
      keys.push(object.length);
      for (const item of object) add(item);
      add((object as unknown as Row).columns);
    } else {
      let count = 0;
      let isShared = true;
      for (const key in object) {
        if (key !== shared[count++]) isShared = false;
        add((object as Row)[key]);
      }
      keys.push(isShared && count === shared.length ? shared : (shared = Object.keys(object)));
    }
    if (objects.length === known) continue;
    if (opened.has(object)) objects.length = known;
    opened.add(object);
  }
  return { objects, keys, values };
}

/** Runs in every swap, over all the data, so it allocates nothing. */
export function matches({ objects, keys, values }: Snapshot): boolean {
  let at = 1;
  for (let index = 0; index < objects.length; index++) {
    const object = objects[index] as Row & unknown[];
    const own = keys[index]!;
    let count = 0;
    if (typeof own === 'number') {
      if (object.length !== own) return false;
      while (count < own) if (differs(values[at++], object[count++])) return false;
      if (values[at++] !== object.columns) return false;
    } else {
      for (const key in object) {
        if (key !== own[count++] || differs(values[at++], object[key])) return false;
      }
      if (count !== own.length) return false;
    }
  }
  return true;
}

function differs(a: unknown, b: unknown): boolean {
  return a !== b && !Object.is(a, b);
}

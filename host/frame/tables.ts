// Vizzes change imported data in place: `for (const row of rows) row.date = parse(row.date)`.
// Run again on the same rows that is wrong, and loading the rows again for each swap is slow.
// So the frame watches the data, and a swap loads afresh only what would otherwise show.
import { isPlainObject } from './clone.ts';
import type { Instance } from './instance.ts';
import { importersOf, modulesInOrder } from './modules.ts';

/** Every object in some data, and all their keys and values in one flat list. */
interface Snapshot {
  objects: object[];
  contents: unknown[];
}

interface Table {
  data: unknown;
  /** The data as its importers left it. Undefined once other code is known to have changed it. */
  snapshot: Snapshot | undefined;
  /** The importers whose top-level code changed it. */
  changedBy: Instance[];
}

const tables = new Map<Instance, Table>();

const END = Symbol();

function takeSnapshot(data: unknown): Snapshot {
  const objects = new Set<object>();
  const contents: unknown[] = [];
  const add = (value: unknown) => {
    contents.push(value);
    if (typeof value === 'object' && (Array.isArray(value) || isPlainObject(value)))
      objects.add(value);
  };
  add(data);
  for (const object of objects) {
    if (Array.isArray(object)) {
      contents.push(object.length);
      for (const item of object) add(item);
      add((object as { columns?: unknown }).columns);
    } else {
      for (const key in object) {
        contents.push(key);
        add((object as Record<string, unknown>)[key]);
      }
      contents.push(END);
    }
  }
  return { objects: [...objects], contents };
}

/** Runs in every swap, over all the data, so it allocates nothing. */
function matches({ objects, contents }: Snapshot): boolean {
  let at = 1;
  for (const object of objects) {
    if (Array.isArray(object)) {
      if (contents[at++] !== object.length) return false;
      for (let index = 0; index < object.length; index++) {
        if (!Object.is(contents[at++], object[index])) return false;
      }
      if (contents[at++] !== (object as { columns?: unknown }).columns) return false;
    } else {
      for (const key in object) {
        if (contents[at++] !== key) return false;
        if (!Object.is(contents[at++], (object as Record<string, unknown>)[key])) return false;
      }
      if (contents[at++] !== END) return false;
    }
  }
  return true;
}

function check(table: Table): void {
  if (table.snapshot && !matches(table.snapshot)) table.snapshot = undefined;
}

export function watchData(instance: Instance, data: unknown): void {
  tables.set(instance, { data, snapshot: takeSnapshot(data), changedBy: [] });
  instance.endings.add(() => tables.delete(instance));
}

/** Call it as a module starts to run, and call what it returns when the module is done. */
export function watchImporter(importer: Instance): () => void {
  const imported = [...importer.imports.values()].flatMap((each) => tables.get(each) ?? []);
  imported.forEach(check);
  return () => {
    for (const table of imported) {
      if (!table.snapshot || matches(table.snapshot)) continue;
      table.changedBy.push(importer);
      table.snapshot = takeSnapshot(table.data);
    }
  };
}

/** Looks for changes that running code has made. Call it once before `spoiledTables`. */
export function checkTables(): void {
  tables.forEach(check);
}

/** The ids of the data modules that cannot be used again when the `stale` modules run again. */
export function spoiledTables(stale: Set<string>): string[] {
  return [...tables].filter(([{ id }, table]) => isSpoiled(id, table, stale)).map(([{ id }]) => id);
}

function isSpoiled(id: string, { snapshot, changedBy }: Table, stale: Set<string>): boolean {
  if (!snapshot || changedBy.some((each) => each.retired || stale.has(each.id))) return true;
  if (changedBy.length === 0) return false;

  // In a fresh load, the same changes would have to come in the same order, and before any stale
  // module that can reach the data.
  const dependents = new Set([id]);
  for (const each of dependents) for (const importer of importersOf(each)) dependents.add(importer);
  const changers = changedBy.map((each) => each.id);
  const order = modulesInOrder()
    .map((module) => module.id)
    .filter((each) => changers.includes(each) || (stale.has(each) && dependents.has(each)));
  return changers.some((each, index) => order[index] !== each);
}

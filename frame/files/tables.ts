// Vizzes change imported data in place: `for (const row of rows) row.date = parse(row.date)`.
// Run again on the same rows that is wrong, and loading the rows again for each swap is slow.
// So the frame watches the data, and a swap loads afresh only what would otherwise show.
import type { Instance } from '../modules/instance.ts';
import type { ChangedData } from '../swapping/plan-swap.ts';
import { matches, takeSnapshot, type Snapshot } from './snapshot.ts';

interface Table {
  data: unknown;
  /** The data as its importers left it. Undefined once other code is known to have changed it. */
  snapshot: Snapshot | undefined;
  /** The importers whose top-level code changed it. */
  changedBy: Instance[];
}

export class Tables {
  readonly #tables = new Map<Instance, Table>();

  watch(instance: Instance, data: unknown): void {
    this.#tables.set(instance, { data, snapshot: takeSnapshot(data), changedBy: [] });
    instance.endings.add(() => this.#tables.delete(instance));
  }

  /** Call it as a module starts to run, and call what it returns when the module is done. */
  watchImporter(importer: Instance): () => void {
    const imported = [...importer.imports.values()].flatMap((each) => this.#tables.get(each) ?? []);
    imported.forEach(check);
    return () => {
      for (const table of imported) {
        if (!table.snapshot || matches(table.snapshot)) continue;
        table.changedBy.push(importer);
        table.snapshot = takeSnapshot(table.data);
      }
    };
  }

  /** The data that is no longer as it was loaded. This looks at every value. */
  changed(): ChangedData[] {
    return [...this.#tables].flatMap(([{ id }, table]): ChangedData[] => {
      check(table);
      const { snapshot, changedBy } = table;
      if (!snapshot || changedBy.some(({ retired }) => retired)) return [{ id }];
      return changedBy.length > 0 ? [{ id, by: changedBy.map((each) => each.id) }] : [];
    });
  }
}

/** Looks for changes that running code has made. */
function check(table: Table): void {
  if (table.snapshot && !matches(table.snapshot)) table.snapshot = undefined;
}

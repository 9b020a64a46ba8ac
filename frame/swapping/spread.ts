import { checkTable, latest, live, modulesInOrder, tables } from '../internals.ts';
import type { Instance, Table } from '../internals.ts';
import { importersOf } from '../modules/importers.ts';

interface Spread {
  /** The ids of the modules that need a new instance. */
  stale: Set<string>;
  /** Those of them that `import.meta.hot.accept` has asked for, and the handlers that asked. */
  accepted: Set<string>;
  handlers: Set<Instance['accepts'][number]>;
  /** Whether the change gets as far as an entry, with no handler to take it. */
  reachesEntry: boolean;
}

/** Follows a change up through the importers, as far as it has to go. */
export function spread(changed: Iterable<string>): Spread {
  const result: Spread = {
    stale: new Set(),
    accepted: new Set(),
    handlers: new Set(),
    reachesEntry: false,
  };
  const { stale, accepted, handlers } = result;

  function isAcceptedBy(id: string, acceptor: string): boolean {
    const own = live.get(acceptor)?.accepts.filter(({ ids }) => ids.includes(id)) ?? [];
    for (const handler of own) handlers.add(handler);
    if (own.length > 0) accepted.add(id);
    return own.length > 0;
  }

  function add(id: string): void {
    if (stale.has(id) || !latest.modules.has(id)) return;
    stale.add(id);
    if (isAcceptedBy(id, id)) return;
    result.reachesEntry ||= latest.plan.entries.includes(id);
    for (const importer of importersOf(id)) if (!isAcceptedBy(id, importer)) add(importer);
  }

  for (const id of changed) add(id);
  if (!result.reachesEntry) return result;

  // Code is going to run again, and must not find data that it, or a version of it, has changed.
  tables.forEach(checkTable);
  for (let size = 0; size < stale.size;) {
    size = stale.size;
    spoiledTables(stale).forEach(add);
  }
  return result;
}

/** The ids of the data modules that cannot be used again when the `stale` modules run again. */
function spoiledTables(stale: Set<string>): string[] {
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

// What a swap must do. Nothing here touches the browser.
import type { ImportMap, Plan } from '../../runtime/link/linked.ts';
import { equal } from '../../runtime/shared/equal.ts';
import type { NewPage } from '../protocol/messages.ts';

/** Imported data that the viz has changed in place. */
export interface ChangedData {
  id: string;
  /** The modules whose top-level code made the changes, in order, if those are all of them. */
  by?: string[];
}

/** The running viz, as far as the decision goes. Modules are named by their ids. */
export interface ModuleGraph {
  entries: readonly string[];
  /** Whether the runtime calls the entry's `main`. */
  hasMain: boolean;
  has(id: string): boolean;
  importersOf(id: string): string[];
  /** Whether `acceptor`, which may be the module itself, takes a new version without running again. */
  accepts(acceptor: string, id: string): boolean;
  /** The order in which a fresh load would run the modules. */
  order(): string[];
  changedData(): ChangedData[];
}

export interface Swap {
  /** The modules that run again. */
  stale: Set<string>;
  /** Those of them at which the change stops, each with the modules that accept it. */
  accepted: Map<string, string[]>;
  /** Whether the change gets as far as an entry. */
  reachesEntry: boolean;
}

/** The modules that must run again, or that only a new page will do. */
export function planSwap(graph: ModuleGraph, changed: Iterable<string>): Swap | NewPage {
  const swap: Swap = { stale: new Set(), accepted: new Map(), reachesEntry: false };
  const { stale, accepted } = swap;

  function isAcceptedBy(acceptor: string, id: string): boolean {
    if (!graph.accepts(acceptor, id)) return false;
    accepted.set(id, [...(accepted.get(id) ?? []), acceptor]);
    return true;
  }

  function add(id: string): void {
    if (stale.has(id) || !graph.has(id)) return;
    stale.add(id);
    if (isAcceptedBy(id, id)) return;
    swap.reachesEntry ||= graph.entries.includes(id);
    for (const importer of graph.importersOf(id)) if (!isAcceptedBy(importer, id)) add(importer);
  }

  for (const id of changed) add(id);
  if (!swap.reachesEntry) return swap;
  if (!graph.hasMain) return { keepsState: false };

  // Code is going to run again, and must not find data that it, or a version of it, has changed.
  const changedData = graph.changedData();
  for (let size = 0; size < stale.size;) {
    size = stale.size;
    for (const data of changedData) if (isSpoiled(graph, data, stale)) add(data.id);
  }
  return swap;
}

/** Whether the data cannot be used again when the `stale` modules run again. */
function isSpoiled(graph: ModuleGraph, { id, by }: ChangedData, stale: Set<string>): boolean {
  if (!by || by.some((each) => stale.has(each))) return true;

  // In a fresh load, the same changes would have to come in the same order, and before any stale
  // module that can reach the data.
  const dependents = new Set([id]);
  for (const each of dependents)
    for (const importer of graph.importersOf(each)) dependents.add(importer);
  const order = graph
    .order()
    .filter((each) => by.includes(each) || (stale.has(each) && dependents.has(each)));
  return by.some((each, index) => order[index] !== each);
}

/**
 * Whether a document that follows one plan can follow the next. It cannot take back a script, or
 * any of the `mapped` packages.
 */
export function canFollow(plan: Plan, mapped: ImportMap['imports'], next: Plan): boolean {
  const scripts = plan.libraries.filter(({ kind }) => kind === 'script');
  return (
    (!next.isPage || equal(next.entries, plan.entries)) &&
    equal(next.importMap.scopes, plan.importMap.scopes) &&
    Object.entries(next.importMap.imports).every(([name, url]) => (mapped[name] ?? url) === url) &&
    scripts.every(({ url }) => next.libraries.some((library) => library.url === url))
  );
}

// What a swap must do. Nothing here touches the browser.
import { equal } from '../../../runtime/base/equal.ts';
import type { ImportMap, Plan } from '../../../runtime/build/build.ts';
import type { LASTING_REASONS, NewPage } from '../protocol.ts';

/** Imported data that the viz has changed in place. */
export interface ChangedData {
  id: string;
  /** The modules whose top-level code made the changes, in order, if those are all of them. */
  by?: string[];
}

/** Something that the viz's code has left in the page, and that a swap could not take back. */
export interface Leftover {
  reason: (typeof LASTING_REASONS)[number];
  /** The module whose top-level code left it. */
  owner: string | undefined;
  /** The modules that were in the stack. */
  callers: string[];
}

/** The running viz, as far as the decision goes. Modules are named by their ids. */
export interface ModuleGraph {
  entries: readonly string[];
  /** Whether the runtime calls the entry's `main`. */
  hasMain: boolean;
  /** The modules whose `main` is being called, and whether each has left a function that cleans up. */
  mains: { id: string; cleansUp: boolean }[];
  has(id: string): boolean;
  importersOf(id: string): string[];
  /** Whether `acceptor`, which may be the module itself, takes a new version without running again. */
  accepts(acceptor: string, id: string): boolean;
  /** The order in which a fresh load would run the modules. */
  order(): string[];
  changedData(): ChangedData[];
  leftovers: Leftover[];
  /** The modules that are no longer as they were when they had run: they remember an old picture. */
  spent(): string[];
}

export interface Swap {
  /** The modules that run again. */
  stale: Set<string>;
  /** Those of them at which the change stops, each with the modules that accept it. */
  accepted: Map<string, string[]>;
  /** Whether the change gets as far as an entry. */
  reachesEntry: boolean;
}

/** The modules that must run again, or why only a new page will do. */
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
  const mains = graph.mains.filter(({ id }) => stale.has(id));
  for (const id of mains.length > 0 ? graph.spent() : [])
    if (mains.some((main) => dependentsOf(graph, id).has(main.id))) add(id);
  // Code is going to run again, and must not find data that it, or a version of it, has changed.
  const isPageStale = () => swap.reachesEntry && !graph.hasMain;
  const changedData = stale.size > 0 && !isPageStale() ? graph.changedData() : [];
  for (let size = 0; size < stale.size;) {
    size = stale.size;
    for (const data of changedData) if (isSpoiled(graph, data, stale)) add(data.id);
  }
  if (isPageStale()) return { reason: 'page', keepsState: false };
  if (accepted.size > 1) {
    // From several starting points, modules cannot be made to change data in a fresh load's order.
    const isShared = ({ id }: ChangedData) => stale.has(id) && graph.importersOf(id).length > 1;
    if (changedData.some(isShared)) return { reason: 'page', keepsState: true };
    const order = graph.order();
    swap.accepted = new Map([...accepted].sort(([a], [b]) => order.indexOf(a) - order.indexOf(b)));
  }
  const obstacle = graph.leftovers.find((leftover) => isInTheWay(graph, leftover, stale));
  return obstacle ? { reason: obstacle.reason, keepsState: true } : swap;
}

/** Whether the data cannot be used again when the `stale` modules run again. */
function isSpoiled(graph: ModuleGraph, { id, by }: ChangedData, stale: Set<string>): boolean {
  const dependents = dependentsOf(graph, id);
  const readers = [...stale].filter((each) => dependents.has(each));
  if (readers.length === 0) return false;
  if (!by || by.some((each) => stale.has(each))) return true;

  // In a fresh load, the same changes would have to come in the same order, and before any stale
  // module that can reach the data.
  const order = graph.order().filter((each) => by.includes(each) || readers.includes(each));
  return by.some((each, index) => order[index] !== each);
}

function dependentsOf(graph: ModuleGraph, id: string): Set<string> {
  const dependents = new Set([id]);
  for (const each of dependents)
    for (const importer of graph.importersOf(each)) dependents.add(importer);
  return dependents;
}

/** Whether running the `stale` modules again would leave the same thing a second time. */
function isInTheWay({ mains, has }: ModuleGraph, leftover: Leftover, stale: Set<string>): boolean {
  const { reason, owner, callers } = leftover;
  if (reason === 'custom-element' && callers.some((id) => stale.has(id) || !has(id))) return true;
  if (owner !== undefined) return stale.has(owner);
  // Whether a loop goes on shows only once the picture is taken down: see redraw.ts.
  if (reason === 'library-loop') return false;
  return mains.some(({ id, cleansUp }) => !cleansUp && stale.has(id));
}

/**
 * Whether a document that follows one plan can follow the next. It cannot take back a script, or
 * any of the `mapped` packages.
 */
export function canFollow(plan: Plan, mapped: ImportMap['imports'], next: Plan): boolean {
  const scripts = plan.libraries.filter(({ kind }) => kind === 'script');
  return (
    next.isRouted === plan.isRouted &&
    (!next.isPage || equal(next.entries, plan.entries)) &&
    equal(next.importMap.scopes, plan.importMap.scopes) &&
    Object.entries(next.importMap.imports).every(([name, url]) => (mapped[name] ?? url) === url) &&
    scripts.every(({ url }) => next.libraries.some((library) => library.url === url))
  );
}

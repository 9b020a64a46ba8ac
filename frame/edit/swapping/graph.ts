import { specifiersFor } from '../../run/modules/instance.ts';
import type { LiveFrame } from '../live-frame.ts';
import type { ModuleGraph } from './plan-swap.ts';

/** The running viz, as `planSwap` sees it. */
export function graphOf({
  modules,
  app,
  pageMains,
  tables,
  leftovers,
  loops,
  memories,
  traces,
  components,
  calledImports,
}: LiveFrame): ModuleGraph {
  return {
    entries: modules.plan.entries,
    hasMain: !!app.entry,
    mains: app.drawings.map(({ id, cleanups }) => ({ id, cleansUp: cleanups.length > 0 })),
    has: (id) => modules.latest.has(id),
    importersOf: (id) => modules.importersOf(id),
    accepts(acceptor, id) {
      const importer = modules.live.get(acceptor);
      if (importer?.accepts.some(({ ids }) => ids.includes(id))) return true;
      if (!importer || acceptor === id) return false;
      const imported = modules.live.get(id);
      const own = imported && components.get(imported);
      const called = calledImports.get(importer);
      // A framework can replace only what it is given to render.
      const isOnlyRendered =
        called && !specifiersFor(importer.module, id).some((each) => called.includes(each));
      return (isOnlyRendered && own?.areReplaceable()) || pageMains.onlyCalls(importer, id);
    },
    order: () => modules.inOrder().map(({ id }) => id),
    changedData: () => tables.changed(),
    leftovers: [...leftovers.present, ...loops.running],
    spent: () => [...memories.changed(), ...traces.lateWriters],
  };
}

import type { EvaluationHooks } from '../../run/modules/evaluation.ts';
import type { Instance } from '../../run/modules/instance.ts';
import type { Snapshot } from '../data/snapshot.ts';
import type { Components } from '../hot/components.ts';
import type { LiveFrame } from '../live-frame.ts';

/** Thrown into a module of a swap that a newer one has overtaken, so that it does not run. */
const OVERTAKEN = Symbol('A newer edit has taken over.');

type Meta = ImportMeta & {
  data?: unknown;
  snapshot?: Snapshot;
  components?: Components;
  calledImports?: string[];
  importsKey?: string;
  variables?(): unknown[];
};

/** Hooks that also note what a swap must know of each module: its data, elements, variables and components. */
export function watchEvaluation(
  frame: LiveFrame,
  { enter, leave }: EvaluationHooks,
): EvaluationHooks {
  const { modules, activity, tables, components, memories } = frame;
  /** For each module that is running, what to do when it is done. */
  const running = new Map<Instance, () => void>();
  return {
    enter(meta: Meta, serial) {
      const instance = modules.bySerial[serial]!;
      if (instance.retired) throw OVERTAKEN;
      const live = modules.live.get(instance.id);
      if (live !== instance) {
        modules.beforeTrial?.();
        live?.dispose();
      }
      ownMarks(frame, instance, live === instance ? undefined : live);
      enter(meta, serial);
      meta.importsKey = importsKeyOf(instance);
      // An entry runs again in every swap, so the check before a swap is enough for it.
      const isEntry = modules.plan.entries.includes(instance.id);
      const checkData = isEntry ? undefined : tables.watchImporter(instance);
      running.set(instance, () => {
        if ('data' in meta) tables.watch(instance, meta.data, meta.snapshot);
        checkData?.();
        if (meta.variables) memories.watch(instance, meta.variables);
        if (meta.components) components.set(instance, meta.components);
        if (meta.calledImports) frame.calledImports.set(instance, meta.calledImports);
        // Those of a swap wait until all its modules have run.
        if (live === instance) meta.components?.register();
      });
    },
    leave(serial) {
      const instance = modules.bySerial[serial]!;
      activity.setEvaluating(instance);
      running.get(instance)?.();
      running.delete(instance);
      leave(serial);
    },
  };
}

/** The versions that it imports, but for those that replace themselves. frame/edit/hot/vue.ts reads it. */
function importsKeyOf({ imports }: Instance): string {
  const acceptsItself = ({ id, accepts }: Instance) => accepts.some(({ ids }) => ids.includes(id));
  return Array.from(imports.values(), (each) => !each || acceptsItself(each) || each.serial).join();
}

/**
 * What a module does to the page, its next version will do again, and must find undone. If that
 * version is given up, the old one's marks come back.
 */
function ownMarks({ modules, traces }: LiveFrame, instance: Instance, old: Instance | undefined) {
  // Such a module says itself what is to go.
  const isLeftAlone = (each: Instance) => modules.plan.isPage && each.handlesSwaps;
  const putBack = old && !isLeftAlone(old) ? traces.takeBack(old) : undefined;
  traces.lateWriters.delete(instance.id);
  traces.begin(instance);
  instance.endings.add(() => {
    if (!isLeftAlone(instance)) traces.takeBack(instance);
    if (!old?.retired) putBack?.();
  });
}

import type { Frame } from '../frame.ts';
import type { Instance } from './instance.ts';
import { metaFor } from './meta.ts';

/** Thrown into a module of a swap that a newer one has overtaken, so that it does not run. */
const OVERTAKEN = Symbol('A newer edit has taken over.');

/** What each module calls as its first and its last statement. */
export function evaluationHooks(frame: Frame) {
  const { modules, effects, styles, tables } = frame;
  /** For each module that is running, what to do when it is done. */
  const running = new Map<Instance, () => void>();
  let hasBegun = false;

  function enter(meta: ImportMeta & { data?: unknown }, serial: number): void {
    const instance = modules.bySerial[serial]!;
    if (instance.retired) throw OVERTAKEN;
    // Not sooner: imported CSS comes after the page's own, which has only now been parsed.
    if (!hasBegun) styles.showLatest();
    hasBegun = true;
    const live = modules.live.get(instance.id);
    if (live !== instance) live?.dispose();
    Object.assign(meta, metaFor(frame, instance, meta.resolve), instance.meta);

    // An entry runs again in every swap, so the check before a swap is enough for it.
    const isEntry = modules.plan.entries.includes(instance.id);
    const checkData = isEntry ? undefined : tables.watchImporter(instance);
    const lastNode = document.body?.lastElementChild;
    running.set(instance, () => {
      if ('data' in meta) tables.watch(instance, meta.data);
      checkData?.();
      if (!modules.plan.isPage) ownNodesAfter(lastNode, instance);
    });
    effects.setEvaluating(instance);
    // A module that throws, or awaits, does not reach its end in this turn.
    queueMicrotask(() => effects.owner === instance && effects.setEvaluating(undefined));
  }

  function leave(serial: number): void {
    const instance = modules.bySerial[serial]!;
    instance.hasRun = true;
    effects.setEvaluating(undefined);
    running.get(instance)?.();
    running.delete(instance);
  }

  return { enter, leave };
}

/** What a module adds to the body, a tooltip for one, its next version will add again. */
function ownNodesAfter(last: Element | null | undefined, { endings, module }: Instance): void {
  if (module.file === undefined) return;
  for (let node = last?.nextElementSibling; node; node = node.nextElementSibling) {
    const added = node;
    if (!/^(script|style|link)$/.test(added.localName)) endings.add(() => added.remove());
  }
}

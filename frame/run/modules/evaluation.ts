import { encodePath } from '../../../runtime/base/path.ts';
import { builtInEnv } from '../../../runtime/build/mode.ts';
import { isBare } from '../../../runtime/packages/import-map.ts';
import type { Frame } from '../frame.ts';
import { inTurn } from './import-turns.ts';
import type { Instance, Namespace } from './instance.ts';

/** What each module calls as its first and its last statement. */
export function evaluationHooks(frame: Frame) {
  const { modules, activity, styles } = frame;
  let hasBegun = false;
  return {
    enter(meta: ImportMeta, serial: number): void {
      const instance = modules.bySerial[serial]!;
      instance.hasBegun = true;
      // Not sooner: imported CSS comes after the page's own, which has only now been parsed.
      if (!hasBegun) styles.showLatest();
      hasBegun = true;
      Object.assign(meta, metaFor(frame, instance, meta.resolve), instance.meta);
      activity.setEvaluating(instance);
      // A module that throws, or awaits, does not reach its end in this turn.
      queueMicrotask(() => activity.owner === instance && activity.setEvaluating(undefined));
    },
    leave(serial: number): void {
      modules.bySerial[serial]!.hasRun = true;
      activity.setEvaluating(undefined);
    },
  };
}

export type EvaluationHooks = ReturnType<typeof evaluationHooks>;

/** What a module finds in `import.meta`. */
function metaFor(frame: Frame, instance: Instance, nativeResolve: ImportMeta['resolve']) {
  const { modules, importer, styles } = frame;
  const url = modules.base + encodePath(instance.module.file ?? '');
  const resolve = (specifier: string) =>
    isBare(specifier) ? nativeResolve(specifier) : new URL(specifier, url).href;

  /** Stands in for `import()`. */
  async function load(written: unknown, options?: ImportCallOptions): Promise<Namespace> {
    const specifier = String(written);
    const { lazy } = instance.module;
    const foreseen = Object.hasOwn(lazy, specifier) ? lazy[specifier] : undefined;
    const target = foreseen
      ? modules.instanceFor(instance, foreseen)
      : modules.find(instance, specifier);
    if (!target) {
      const address = foreseen ?? (isBare(specifier) ? specifier : resolve(specifier));
      return options ? import(address, options) : importer.import(address);
    }
    if (!target.askedBy.has(instance.id)) {
      target.askedBy.add(instance.id);
      styles.showLatest();
    }
    const reached = Array.from(target.reach(), ({ module }) => module);
    await modules.assets.load(reached);
    // Not left to the module: an import that has failed stays so, and a download can be tried again.
    for (const module of reached) modules.assets.bytesFor(module);
    const namespace = await inTurn(target, () =>
      importer.import((target.facade ?? target).specifier),
    ).catch((thrown: unknown) => frame.loadFailures.rethrow(thrown, target));
    return '__global' in namespace
      ? { ...(namespace.__global as object), ...namespace }
      : namespace;
  }

  const trackedLoad: typeof load = (...args) => frame.downloads.track(load(...args), false);
  const env = builtInEnv(modules.plan.isProduction ? 'production' : 'development');
  const asset = modules.assets.bytesFor(instance.module);
  return {
    url,
    resolve,
    load: trackedLoad,
    env,
    hot: hotFor(frame, instance),
    ...(asset && { asset }),
  };
}

function hotFor({ modules, mounts }: Frame, instance: Instance) {
  const { id } = instance;
  type Callback = (updated: unknown) => void;
  return {
    get data(): object {
      if (!modules.hotData.has(id)) modules.hotData.set(id, {});
      return modules.hotData.get(id)!;
    },
    dispose(callback: (data: object) => void): void {
      instance.disposers.push(() => callback(this.data));
    },
    /** As in Vite: with no specifiers, the module accepts changes to itself. */
    accept(first?: string | string[] | Callback, second?: Callback): void {
      const isSelf = typeof first === 'function' || first === undefined;
      const ids = isSelf
        ? [id]
        : [first].flat().map((each) => modules.find(instance, each)?.id ?? '');
      const callback = isSelf ? first : second;
      instance.accepts.push({
        ids,
        callback: (all) => callback?.(Array.isArray(first) ? all : all[0]),
      });
    },
    mounting: (target: Node) => mounts.replace(target),
  };
}

import { encodePath } from '../../runtime/files/path.ts';
// What each module calls as it starts and ends, and what it finds in `import.meta`.
import { isBare } from '../../runtime/packages/import-map.ts';
import { app } from '../app/app.ts';
import { base } from '../boot.ts';
import { currentOwner, setEvaluating } from '../effects/effects.ts';
import { latestStyles, showStyles } from '../styles/styles.ts';
import { watchData, watchImporter } from '../swapping/tables.ts';
import { instances, type Instance, type Namespace } from './instance.ts';
import { findInstance, instanceFor, latest, live } from './modules.ts';
import { importer } from './urls.ts';

/** Thrown into a module of a swap that a newer one has overtaken, so that it does not run. */
const OVERTAKEN = Symbol('A newer edit has taken over.');

const ENV = { MODE: 'development', DEV: true, PROD: false, SSR: false, BASE_URL: '/' };

/** `import.meta.hot.data`, by module id. */
const hotData = new Map<string, object>();
/** For each module that is running, what to do when it is done. */
const running = new Map<Instance, () => void>();
let hasBegun = false;

export function enter(meta: ImportMeta & { data?: unknown }, serial: number): void {
  const instance = instances[serial]!;
  if (instance.retired) throw OVERTAKEN;
  // Not sooner: imported CSS comes after the page's own, which has only now been parsed.
  if (!hasBegun) showStyles(latestStyles());
  hasBegun = true;
  if (live.get(instance.id) !== instance) live.get(instance.id)?.dispose();
  Object.assign(meta, metaFor(instance, meta.resolve), instance.meta);

  // An entry runs again in every swap, so the check before a swap is enough for it.
  const isEntry = latest.plan.entries.includes(instance.id);
  const checkData = isEntry ? undefined : watchImporter(instance);
  const lastNode = document.body?.lastElementChild;
  running.set(instance, () => {
    if ('data' in meta) watchData(instance, meta.data);
    checkData?.();
    ownNodesAfter(lastNode, instance);
  });
  setEvaluating(instance);
  // A module that throws, or awaits, does not reach its end in this turn.
  queueMicrotask(() => currentOwner() === instance && setEvaluating(undefined));
}

export function leave(serial: number): void {
  const instance = instances[serial]!;
  instance.hasRun = true;
  setEvaluating(undefined);
  running.get(instance)?.();
  running.delete(instance);
}

/** What a module adds to the body, a tooltip for one, its next version will add again. */
function ownNodesAfter(last: Element | null | undefined, { endings, module }: Instance): void {
  if (latest.plan.isPage || module.file === undefined) return;
  for (let node = last?.nextElementSibling; node; node = node.nextElementSibling) {
    const added = node;
    if (!/^(script|style|link)$/.test(added.localName)) endings.add(() => added.remove());
  }
}

function metaFor(instance: Instance, nativeResolve: (specifier: string) => string) {
  const url = base + encodePath(instance.module.file ?? '');
  const resolve = (specifier: string) =>
    isBare(specifier) ? nativeResolve(specifier) : new URL(specifier, url).href;

  /** Stands in for `import()`. */
  async function load(written: unknown, options?: ImportCallOptions): Promise<Namespace> {
    const specifier = String(written);
    const { lazy } = instance.module;
    const foreseen = Object.hasOwn(lazy, specifier) ? lazy[specifier] : undefined;
    const target = foreseen ? instanceFor(instance, foreseen) : findInstance(instance, specifier);
    if (!target) {
      const address = foreseen ?? (isBare(specifier) ? specifier : resolve(specifier));
      return options ? import(address, options) : importer.load(address);
    }
    if (!target.askedBy.has(instance.id)) {
      target.askedBy.add(instance.id);
      showStyles(latestStyles());
    }
    const namespace = await importer.load(target.specifier);
    return '__global' in namespace
      ? { ...(namespace.__global as object), ...namespace }
      : namespace;
  }

  return { url, resolve, load, env: ENV, hot: hotFor(instance) };
}

function hotFor(instance: Instance) {
  const { id } = instance;
  type Callback = (updated: unknown) => void;
  return {
    get data(): object {
      if (!hotData.has(id)) hotData.set(id, {});
      return hotData.get(id)!;
    },
    dispose(callback: (data: object) => void): void {
      instance.disposers.push(() => callback(this.data));
    },
    /** As in Vite: with no specifiers, the module accepts changes to itself. */
    accept(first?: string | string[] | Callback, second?: Callback): void {
      const isSelf = typeof first === 'function' || first === undefined;
      const ids = isSelf
        ? [id]
        : [first].flat().map((each) => findInstance(instance, each)?.id ?? '');
      const callback = isSelf ? first : second;
      instance.accepts.push({
        ids,
        callback: (all) => callback?.(Array.isArray(first) ? all : all[0]),
      });
    },
    mounting,
  };
}

const mounts = new Set<{ target: Node; call: number; unmount(): void }>();

/** Unmounts what an earlier call of `main` mounted on `target`. Hand the result the next unmount. */
function mounting(target: Node): (unmount: () => void) => void {
  const call = app.calls;
  for (const mount of mounts) {
    if (mount.call === call || (mount.target !== target && mount.target.isConnected)) continue;
    mounts.delete(mount);
    mount.unmount();
  }
  const owner = currentOwner();
  return (unmount) => {
    if (app.main && !owner && target?.isConnected) mounts.add({ target, call, unmount });
  };
}

import type { Instance } from '../modules/instance.ts';
import type { Components } from './protocol.ts';

/** React reports its renderer as it loads, which can be before Fast Refresh is there to listen. */
export function listenForReact(): void {
  const renderers = new Map<number, object>();
  const ignore = () => {};
  const hook = {
    renderers,
    supportsFiber: true,
    inject: (renderer: object) => renderers.set(renderers.size + 1, renderer).size,
    onCommitFiberRoot: ignore,
    onCommitFiberUnmount: ignore,
  };
  window.__REACT_DEVTOOLS_GLOBAL_HOOK__ ??= hook;
}

/** Whether an importer only renders what a module exports, so that the framework can replace it. */
export function onlyRenders(importer: Instance, { runtime, exports }: Components): boolean {
  const called = new Set(importer.module.code.match(/[A-Z][\w$]*(?=\()/g));
  return !!exports && runtime.isReady() && !exports.some((name) => called.has(name));
}

export function register({ runtime, list }: Components): void {
  for (const each of list) runtime.register(each);
}

/** Has the frameworks render with the components of these instances, for the first time or `again`. */
export function showComponents(instances: Instance[], again = false): void {
  const all = instances.flatMap(({ components }) => components ?? []);
  for (const { runtime, list } of all) {
    register({
      runtime,
      list: again ? list.map((each) => ({ ...each, type: copyOf(each.type) })) : list,
    });
  }
  for (const runtime of new Set(all.map((each) => each.runtime))) runtime.refresh();
}

/** A runtime takes each type only once. */
function copyOf(type: object): object {
  if (typeof type === 'function') return new Proxy(type, {});
  // React's `memo` and `forwardRef` hold the function.
  const key = 'render' in type ? 'render' : 'type';
  return { ...type, [key]: copyOf(Reflect.get(type, key)) };
}

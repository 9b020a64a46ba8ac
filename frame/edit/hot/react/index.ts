// React's Fast Refresh. This is a module of the viz's own, and only of one that is being edited.
//
// Fast Refresh loses the hooks' state when it mounts a component again, as it must after an error.
// So what an edited component throws is caught before React sees it, and one that is mounted again
// all the same starts with the state that it had.
import * as fastRefresh from 'react-refresh/runtime';
import { holdsElement } from '../../picture/holds-element.ts';
import { copyOf, hotRuntime, innerKeyOf, type HotType, type Refresh } from '../components.ts';
import { hooksOf, isDrawnInto, mountedFibers, pathOf, renderers, watchRoots } from './fibers.ts';
import type { Fiber } from './fibers.ts';
import { renderOr, withHooks, type Interceptor } from './hooks.ts';

type Component = (...args: unknown[]) => unknown;

fastRefresh.injectIntoGlobalHook(window);
watchRoots();

/** The viz's own components and hooks, by each type that React may know them as. */
const known = new WeakMap<object, HotType>();
const newest = new Map<string, HotType>();
/** The versions that the next refresh brings in, each with the one before. */
const pending: [next: HotType, good: HotType][] = [];
/** The hooks' state from before the last edit, by `keyOf` and the hook's number. */
const states = new Map<string, Map<number, unknown>>();
/** What the edited components have thrown. It is there only while they are tried. */
let errors: unknown[] | undefined;

export default hotRuntime({
  isReady: () => renderers().length > 0 && renderers().every((each) => each.scheduleRefresh),
  register(hot) {
    const good = newest.get(hot.id);
    newest.set(hot.id, hot);
    enrol(hot.type, hot);
    if (good) pending.push([hot, good]);
  },
  refresh({ isBack, drawsAfresh }: Refresh) {
    const fibers = mountedFibers();
    if (!isBack) states.clear();
    for (const fiber of fibers) saveState(fiber);
    // Only new elements are sure to have nothing left of what an old effect drew.
    const drawing = new Set(
      drawsAfresh ? fibers.filter(isDrawnInto).map((each) => hotOf(each._debugOwner)?.id) : [],
    );
    for (const [next, good] of pending.splice(0)) {
      // One that only wraps another of the viz's is replaced through that.
      if (known.get(functionIn(next.type))?.id === next.id)
        enrol(guarded(next, good), next, drawing.has(next.id));
    }
    const thrown: unknown[] = [];
    errors = isBack ? undefined : thrown;
    try {
      withHooks(restoreState, fastRefresh.performReactRefresh);
    } finally {
      errors = undefined;
    }
    if (thrown.length > 0) throw thrown[0];
  },
});

function enrol(type: object, hot: HotType, mountsAgain = false): void {
  for (const each of layersOf(type)) if (!known.has(each)) known.set(each, hot);
  fastRefresh.setSignature(type, hot.signature, mountsAgain, hot.customHooks);
  fastRefresh.register(type, hot.id);
}

function layersOf(type: object): object[] {
  const inner: unknown = typeof type === 'object' && Reflect.get(type, innerKeyOf(type));
  return inner instanceof Object ? [type, ...layersOf(inner)] : [type];
}

const functionIn = (type: object) => layersOf(type).at(-1) as Component;
const hotOf = (fiber: Fiber | null | undefined) => known.get(fiber?.type as object);

function guarded(next: HotType, good: HotType): object {
  const [tried, last] = [functionIn(next.type), functionIn(good.type)];
  const canStandIn = hooksKeyOf(next) === hooksKeyOf(good);
  return copyOf(next.type, {
    apply(_, self, args) {
      const render = (component: Component) => () => component.apply(self, args);
      if (!errors || !canStandIn) return tried.apply(self, args);
      return renderOr(render(tried), render(last), (thrown) => errors?.push(thrown));
    },
  });
}

/** State fits each version that has the same key. */
function hooksKeyOf({ signature, customHooks }: HotType, seen = new Set<unknown>()): string {
  let hooks: unknown[];
  try {
    hooks = customHooks().filter((hook) => !seen.has(hook) && seen.add(hook));
  } catch {
    // It calls a hook that the module's top level does not know.
    return signature;
  }
  const own = hooks.flatMap((hook) => known.get(hook as object) ?? []);
  return [signature, ...own.map((hook) => hooksKeyOf(hook, seen))].join('\n');
}

function keyOf(fiber: Fiber): string | undefined {
  const hot = hotOf(fiber);
  return hot && [pathOf(fiber), hot.id, hooksKeyOf(hot)].join('\n');
}

function saveState(fiber: Fiber): void {
  // A class has an instance, and no hooks.
  const key = !fiber.stateNode && !!fiber.memoizedState && keyOf(fiber);
  if (!key) return;
  const held = hooksOf(fiber).flatMap(({ queue, memoizedState: value }, at) =>
    queue && !holdsElement(value) ? [[at, value] as const] : [],
  );
  states.set(key, new Map(held));
}

/** React reads a hook's first value only as its component is mounted. */
const restoreState: Interceptor = (name, args, call) => {
  const holdsState = name === 'useState' || name === 'useReducer';
  const fiber =
    holdsState &&
    renderers()
      .map((each) => each.getCurrentFiber?.())
      .find(Boolean);
  const saved = fiber && states.get(keyOf(fiber) ?? '');
  const at = fiber ? hooksOf(fiber).length : -1;
  if (!saved || !saved.has(at)) return call(...args);
  return name === 'useState' ? call(() => saved.get(at)) : call(args[0], saved.get(at));
};

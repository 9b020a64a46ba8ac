// What React shows its developer tools of the components that are mounted.

export interface Hook {
  memoizedState: unknown;
  /** A hook that holds state has one. */
  queue: object | null;
  next: Hook | null;
}

export interface Fiber {
  type: unknown;
  key: string | null;
  index: number;
  return: Fiber | null;
  child: Fiber | null;
  sibling: Fiber | null;
  stateNode: unknown;
  memoizedProps: Record<string, unknown>;
  memoizedState: unknown;
  /** The component whose markup it is in. */
  _debugOwner?: Fiber | null;
}

export type Dispatcher = Record<string, (...args: unknown[]) => unknown>;

export interface Renderer {
  /** A production build has neither function. */
  scheduleRefresh?: unknown;
  getCurrentFiber?(): Fiber | null;
  /** Where `useState` and the rest look for their code: `H` from React 19, and `current` before. */
  currentDispatcherRef: Record<string, Dispatcher | null>;
}

const roots = new Set<{ current: Fiber }>();

export const renderers = () => [...__REACT_DEVTOOLS_GLOBAL_HOOK__.renderers.values()] as Renderer[];

export function watchRoots(): void {
  const hook = __REACT_DEVTOOLS_GLOBAL_HOOK__;
  const { onCommitFiberRoot } = hook;
  hook.onCommitFiberRoot = (id, root: { current: Fiber }, ...rest) => {
    roots[root.current.child ? 'add' : 'delete'](root);
    onCommitFiberRoot.call(hook, id, root as never, ...rest);
  };
}

export function mountedFibers(): Fiber[] {
  const all = Array.from(roots, ({ current }) => current);
  for (const fiber of all) for (let each = fiber.child; each; each = each.sibling) all.push(each);
  return all;
}

/** Those of a function component. While it renders, they are the ones that it has called so far. */
export function hooksOf({ memoizedState }: Fiber): Hook[] {
  const hooks: Hook[] = [];
  for (let hook = memoizedState as Hook | null; hook; hook = hook.next) hooks.push(hook);
  return hooks;
}

/** Where it is in its tree. */
export function pathOf(fiber: Fiber | null): string {
  return fiber ? `${pathOf(fiber.return)}/${fiber.key ?? fiber.index}` : '';
}

/** Whether it is an element that other code than React has put elements into. */
export function isDrawnInto({ stateNode, memoizedProps }: Fiber): boolean {
  if (!(stateNode instanceof Element) || memoizedProps.dangerouslySetInnerHTML) return false;
  const isReacts = (child: Element) => Object.keys(child).some((key) => key.startsWith('__react'));
  return ![...stateNode.children].every(isReacts);
}

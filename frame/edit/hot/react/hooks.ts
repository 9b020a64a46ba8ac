// Stands between components and React's hooks, for the time of one refresh.
import { renderers, type Dispatcher } from './fibers.ts';

/** Answers a call of a hook. `call` passes it on. */
export type Interceptor = (name: string, args: unknown[], call: Dispatcher[string]) => unknown;

export function withHooks<Result>(intercept: Interceptor, render: () => Result): Result {
  const holders = new Set(renderers().map((each) => each.currentDispatcherRef));
  const undos = Array.from(holders, (holder) => standIn(holder, intercept));
  try {
    return render();
  } finally {
    for (const undo of undos) undo();
  }
}

function standIn(holder: Record<string, Dispatcher | null>, intercept: Interceptor): () => void {
  const key = 'H' in holder ? 'H' : 'current';
  const outer = Object.getOwnPropertyDescriptor(holder, key)!;
  // React also reads the dispatcher to put it back later.
  const originals = new WeakMap<Dispatcher, Dispatcher>();
  let current = holder[key];
  const get = () => {
    if (!current) return current;
    const proxy = new Proxy(current, {
      get: (own, name: string) =>
        name.startsWith('use')
          ? (...args: unknown[]) => intercept(name, args, own[name]!)
          : own[name],
    });
    originals.set(proxy, current);
    return proxy;
  };
  const set = (next: Dispatcher | null) => (current = (next && originals.get(next)) ?? next);
  Object.defineProperty(holder, key, { get, set, configurable: true });
  return () => {
    Object.defineProperty(holder, key, outer);
    holder[key] = current ?? null;
  };
}

type Render = () => unknown;

/**
 * Renders with `next`, or if that throws, with `good`, which must have the same hooks. React counts
 * those, so the ones that `next` has called already are answered from memory.
 */
export function renderOr(next: Render, good: Render, onError: (thrown: unknown) => void): unknown {
  const calls: { args: unknown[]; result: unknown }[] = [];
  // To wait for data, `use` throws an error, and a library a promise.
  let isSuspended = false;
  const record: Interceptor = (name, args, call) => {
    isSuspended = name === 'use';
    const made = { args, result: undefined as unknown };
    // An effect runs later, and is then that of the version which has rendered.
    const effect = () => (made.args[0] as Render)();
    made.result = name.endsWith('Effect') ? call(effect, args[1]) : call(...args);
    isSuspended = false;
    calls.push(made);
    return made.result;
  };
  const replay: Interceptor = (_name, args, call) => {
    const made = calls.shift();
    return made ? Object.assign(made, { args }).result : call(...args);
  };
  try {
    return withHooks(record, next);
  } catch (thrown) {
    if (isSuspended || !(thrown instanceof Error)) throw thrown;
    onError(thrown);
    return withHooks(replay, good);
  }
}

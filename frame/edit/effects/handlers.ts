import type { Effect, Effects } from './effects.ts';

/** Has `onresize` and its like count as effects, for a target that outlasts a picture. */
export function patchHandlers(effects: Effects, target: Window | Document | Element): void {
  for (let holder: object | null = target; holder; holder = Object.getPrototypeOf(holder)) {
    for (const name of Object.keys(holder).filter((key) => key.startsWith('on'))) {
      const { get, set } = Object.getOwnPropertyDescriptor(holder, name)!;
      if (!get || !set || (holder !== target && Object.hasOwn(target, name))) continue;
      let effect: Effect | undefined;
      Object.defineProperty(target, name, {
        configurable: true,
        get,
        set(handler) {
          effect?.forget();
          set.call(target, handler);
          const cause = handler && effects.causeOfCall(name);
          effect = cause && effects.track(cause, () => set.call(target, null), handler);
        },
      });
    }
  }
}

import type { Effect, Effects } from './effects.ts';
import { after } from './hooks.ts';

/** Has `onresize` and its like count as effects, for each target that `outlasts` a picture. */
export function patchHandlers(
  effects: Effects,
  holder: EventTarget,
  outlasts: (target: EventTarget) => boolean,
): void {
  for (const name of Object.keys(holder).filter((key) => key.startsWith('on'))) {
    const { set } = Object.getOwnPropertyDescriptor(holder, name)!;
    if (!set) continue;
    let tracked: WeakMap<EventTarget, Effect> | undefined;
    after(holder, name, ([handler], target = window) => {
      if (!outlasts(target)) return;
      tracked?.get(target)?.forget();
      const cause = handler ? effects.causeOfCall(name) : undefined;
      const end = () => set.call(target, null);
      if (cause) (tracked ??= new WeakMap()).set(target, effects.track(cause, end, handler));
    });
  }
}

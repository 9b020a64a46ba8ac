// Wraps the functions that start something lasting, so that effects.ts hears of it.
import type { LiveFrame } from '../live-frame.ts';
import type { Effect, Effects } from './effects.ts';
import { patchHandlers } from './handlers.ts';

type Callback = (...args: unknown[]) => void;

export function trackEffects(frame: LiveFrame): void {
  patchSchedulers(frame, ['setTimeout', 'setInterval'], ['clearTimeout', 'clearInterval']);
  patchSchedulers(frame, ['requestAnimationFrame'], ['cancelAnimationFrame']);
  if ('requestIdleCallback' in window)
    patchSchedulers(frame, ['requestIdleCallback'], ['cancelIdleCallback']);
  patchListeners(frame);
  for (const target of [window, document]) patchHandlers(frame.effects, target);
  patchWorker(frame.effects);
  frame.observers.patch();
}

/** The functions in one call share their ids, as timeouts and intervals do. */
function patchSchedulers(
  { effects, loops, activity }: LiveFrame,
  starts: string[],
  cancels: string[],
) {
  const pending = new Map<number, Pick<Effect, 'forget'>>();
  activity.timers.push(pending);
  const globals = window as unknown as Record<string, (...args: unknown[]) => number>;
  for (const name of cancels) {
    const cancel = globals[name]!;
    globals[name] = (id) => {
      pending.get(id as number)?.forget();
      pending.delete(id as number);
      return cancel(id);
    };
  }
  const cancel = globals[cancels[0]!]!;
  for (const name of starts) {
    const start = globals[name]!;
    globals[name] = (callback, ...rest) => {
      if (typeof callback !== 'function') return start(callback, ...rest);
      const cause = effects.causeOfCall(name);
      const round = cause ? undefined : loops.note(name, () => run(performance.now()));
      const run: Callback = (...args) => {
        if (name !== 'setInterval') cancel(id);
        const call = () => activity.runAs(cause, () => callback.apply(window, args));
        if (round) round.within(call);
        else call();
      };
      const id = start(run, ...rest);
      pending.set(id, round ?? effects.track(cause!, () => cancel(id), callback));
      return id;
    };
  }
}

/** A name for the targets that outlast what `main` draws. Listeners on others go with their nodes. */
function lastingName(target: EventTarget, { drawings }: LiveFrame['app']): string | undefined {
  if (target === window) return 'window';
  if (target === document || target === document.documentElement || target === document.body) {
    return (target as Node).nodeName;
  }
  if (target instanceof MediaQueryList) return target.media;
  const isContainer =
    drawings.some(({ container }) => container === target) ||
    (target as Element).id === 'viz-container';
  return isContainer ? 'container' : undefined;
}

function patchListeners({ effects, leftovers, app }: LiveFrame): void {
  const { addEventListener: add, removeEventListener: remove } = EventTarget.prototype;
  const tracked = new WeakMap<object, Map<string, Effect>>();
  const keyOf = (name: string, type: string, options?: boolean | EventListenerOptions) =>
    `${name} ${type} ${Boolean(typeof options === 'object' ? options?.capture : options)}`;

  EventTarget.prototype.addEventListener = function (
    this: EventTarget | undefined,
    type,
    listener,
    options,
  ) {
    const target = this ?? window;
    const name = listener && lastingName(target, app);
    const cause = name && effects.causeOfCall(`${name} ${type}`, true);
    add.call(target, type, listener, options);
    if (!cause) return;
    // These come once in a document, so the listener of a later version would never be called.
    if (/^(load|DOMContentLoaded)$/.test(type) && effects.isCalledByViz())
      leftovers.note('load-event');
    // Adding a listener twice adds it once, and it now belongs to the later caller.
    const own = tracked.get(listener) ?? new Map<string, Effect>();
    const key = keyOf(name, type, options);
    own.get(key)?.forget();
    const effect = effects.track(
      cause,
      () => remove.call(target, type, listener, options),
      listener,
    );
    tracked.set(listener, own.set(key, effect));
    if (typeof options === 'object' && options?.signal)
      add.call(options.signal, 'abort', effect.forget);
  };

  EventTarget.prototype.removeEventListener = function (
    this: EventTarget | undefined,
    type,
    listener,
    options,
  ) {
    const target = this ?? window;
    const name = listener && lastingName(target, app);
    if (name)
      tracked
        .get(listener)
        ?.get(keyOf(name, type, options))
        ?.forget();
    remove.call(target, type, listener, options);
  };
}

function patchWorker(effects: Effects): void {
  window.Worker = class extends Worker {
    constructor(url: string | URL, options?: WorkerOptions) {
      const cause = effects.causeOfCall('Worker');
      super(url, options);
      if (cause) effects.track(cause, () => this.terminate());
    }
  };
}

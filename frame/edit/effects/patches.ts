// Wraps the functions that start something lasting, so that effects.ts hears of it.
import { getOrMake } from '../../../runtime/base/memo.ts';
import type { LiveFrame } from '../live-frame.ts';
import type { Effect, Effects } from './effects.ts';
import { patchHandlers } from './handlers.ts';
import { after } from './hooks.ts';

type Callback = (...args: unknown[]) => void;

/** The sources of messages, each with the method that ends one. */
const SOURCES = [
  ['Worker', 'terminate'],
  ['WebSocket', 'close'],
  ['EventSource', 'close'],
  ['BroadcastChannel', 'close'],
] as const;

/** Other targets than nodes that a module may keep for all its users. */
const SHARED = new Set(['EventTarget', 'VisualViewport', ...SOURCES.map(([name]) => name)]);

export function trackEffects(frame: LiveFrame): void {
  patchSchedulers(frame, ['setTimeout', 'setInterval'], ['clearTimeout', 'clearInterval']);
  patchSchedulers(frame, ['requestAnimationFrame'], ['cancelAnimationFrame']);
  if ('requestIdleCallback' in window)
    patchSchedulers(frame, ['requestIdleCallback'], ['cancelIdleCallback']);
  patchListeners(frame);
  const outlasts = (target: EventTarget) => !!lastingName(target, frame);
  const kinds = [Document, HTMLElement, SVGElement, MediaQueryList];
  for (const holder of [window, ...kinds.map(({ prototype }) => prototype)])
    patchHandlers(frame.effects, holder, outlasts);
  for (const [name, stop] of SOURCES) {
    let holder: EventTarget = window[name].prototype;
    // The frame has a subclass of `Worker`.
    while (!Object.hasOwn(holder, 'onmessage')) holder = Object.getPrototypeOf(holder);
    patchHandlers(frame.effects, holder, outlasts);
    patchSource(frame.effects, name, stop);
  }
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
function lastingName(target: EventTarget, { app, traces }: LiveFrame): string | undefined {
  if (target === window) return 'window';
  if (target === document || target === document.documentElement || target === document.body) {
    return (target as Node).nodeName;
  }
  if (target instanceof MediaQueryList) return target.media;
  if (!('nodeType' in target)) {
    const kind = Reflect.get(target, Symbol.toStringTag);
    return SHARED.has(kind) ? kind : undefined;
  }
  const isContainer =
    app.drawings.some(({ container }) => container === target) ||
    (target as Element).id === 'viz-container';
  if (isContainer) return 'container';
  return traces.outlasts(target as Node) ? 'element' : undefined;
}

function patchListeners(frame: LiveFrame): void {
  const { activity, effects, leftovers, app, pictures } = frame;
  const { addEventListener: add, removeEventListener: remove } = EventTarget.prototype;
  /** By target, by listener and by `keyOf`. */
  const tracked = new WeakMap<EventTarget, WeakMap<object, Map<string, Effect>>>();
  const keyOf = (type: string, options?: boolean | EventListenerOptions) =>
    `${type} ${Boolean(typeof options === 'object' ? options?.capture : options)}`;

  EventTarget.prototype.addEventListener = function (
    this: EventTarget | undefined,
    type,
    listener,
    options,
  ) {
    const target = this ?? window;
    const name = listener && lastingName(target, frame);
    const isByMain = activity.context === 'main';
    if (name === 'element' && isByMain) pictures.get(app.current!)?.claim(target as Element);
    // A framework's root has a hundred listeners, which no swap ends unless `main` has made it.
    const ofLibraries = name === 'element' ? isByMain : !SHARED.has(name!);
    const cause = name && effects.causeOfCall(`${name} ${type}`, ofLibraries);
    add.call(target, type, listener, options);
    if (!cause) return;
    // These come once in a document, so the listener of a later version would never be called.
    if (name !== 'element' && /^(load|DOMContentLoaded)$/.test(type) && effects.isCalledByViz())
      leftovers.note('load-event');
    // Adding a listener twice adds it once, and it now belongs to the later caller.
    const listeners = getOrMake(tracked, target, () => new WeakMap());
    const own = getOrMake(listeners, listener, () => new Map<string, Effect>());
    const key = keyOf(type, options);
    own.get(key)?.forget();
    const effect = effects.track(
      cause,
      () => remove.call(target, type, listener, options),
      listener,
    );
    own.set(key, effect);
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
    if (listener) tracked.get(target)?.get(listener)?.get(keyOf(type, options))?.forget();
    remove.call(target, type, listener, options);
  };
}

function patchSource(effects: Effects, name: (typeof SOURCES)[number][0], stop: string): void {
  const tracked = new WeakMap<object, Effect>();
  after(window[name].prototype, stop, (_, source) => tracked.get(source)?.forget());
  const construct: ProxyHandler<new () => object>['construct'] = (Native, args, newTarget) => {
    const cause = effects.causeOfCall(name);
    const source = Reflect.construct(Native, args, newTarget);
    if (cause)
      tracked.set(
        source,
        effects.track(cause, () => source[stop]()),
      );
    return source;
  };
  Reflect.set(window, name, new Proxy(window[name] as never, { construct }));
}

import { find, keyOf } from '../place/element-keys.ts';
import type { Effect, Effects } from './effects.ts';

const NAMES = ['ResizeObserver', 'IntersectionObserver', 'MutationObserver'] as const;

type Observer = { observe(target: Node, options?: object): void; disconnect(): void };

interface Watch {
  effect: Effect;
  targets: Map<Node, object | undefined>;
  /** Has it observe `targets`, and nothing else. */
  renew(): void;
}

/** Observers are effects. One that is started once also has to follow its element into each new picture. */
export class Observers {
  readonly #effects: Effects;
  readonly #watches = new Map<Observer, Watch>();

  constructor(effects: Effects) {
    this.#effects = effects;
  }

  patch(): void {
    const [effects, watches] = [this.#effects, this.#watches];
    const callbacks = new WeakMap<object, unknown>();
    for (const name of NAMES) {
      const prototype: Observer = window[name].prototype;
      const { observe, disconnect } = prototype;
      const construct: ProxyHandler<new () => object>['construct'] = (Native, args, newTarget) => {
        const made = Reflect.construct(Native, args, newTarget);
        callbacks.set(made, args[0]);
        return made;
      };
      Reflect.set(window, name, new Proxy(window[name] as never, { construct }));
      prototype.observe = function (target, options) {
        observe.call(this, target, options);
        // An observer that is used again is not started again.
        const known = watches.get(this);
        const cause = effects.causeOfCall(name, true);
        if (!cause) return;
        known?.effect.forget();
        const targets = (known?.targets ?? new Map()).set(target, options);
        const renew = () => {
          disconnect.call(this);
          for (const each of targets) observe.apply(this, each);
        };
        const effect = effects.track(cause, () => this.disconnect(), callbacks.get(this));
        watches.set(this, { effect, targets, renew });
      };
      prototype.disconnect = function () {
        watches.get(this)?.effect.forget();
        watches.delete(this);
        disconnect.call(this);
      };
    }
  }

  /**
   * Call it before elements leave the document, where they would be seen to shrink to nothing. The
   * function that it returns has the observers that are left go on with each element's twin.
   */
  letGoOf(isLeaving: (target: Node) => boolean): () => void {
    const moves = [...this.#watches].flatMap(([observer, watch]) => {
      const { cause } = watch.effect;
      const isOwn = 'owner' in cause || cause.site.isDirect;
      const leaving = [...watch.targets].filter(
        ([target]) => isOwn && target instanceof Element && isLeaving(target),
      );
      if (leaving.length === 0) return [];
      for (const [target] of leaving) watch.targets.delete(target);
      watch.renew();
      return leaving.map(([old, options]) => ({
        observer,
        old: old as Element,
        key: keyOf(old as Element),
        options,
      }));
    });
    return () => {
      for (const { observer, old, key, options } of moves.splice(0)) {
        const [watch, twin] = [this.#watches.get(observer), old.isConnected ? old : find(key)];
        if (!watch || !twin) continue;
        if (twin !== old) measureAs(old, twin);
        watch.targets.set(twin, options);
        watch.renew();
      }
    };
  }
}

/** The observer's callback may still ask the old element for its size. */
function measureAs(old: Element, twin: Element): void {
  for (const name of ['clientWidth', 'clientHeight', 'offsetWidth', 'offsetHeight'])
    Object.defineProperty(old, name, { configurable: true, get: () => Reflect.get(twin, name) });
  old.getBoundingClientRect = () => twin.getBoundingClientRect();
}

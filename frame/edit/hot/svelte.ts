// Svelte's own hot update, with two changes: the components keep their variables, and a version that
// throws is taken back. This is a module of the viz's own, and only of one that is being edited.
import { contentsOf, keep, saveVariables } from './kept-state.ts';

type Component = (...args: unknown[]) => unknown;
type Update = (module: { default: Component }) => void;

/** What compiled components call `$`. */
interface Internals {
  get(signal: object): unknown;
  set(signal: object, value: unknown): void;
  render_effect(run: () => () => void): void;
}

/** By the component's address. */
const lastGood = new Map<string, Component>();
/** What the components have thrown. It is there only while a new version is tried. */
let errors: unknown[] | undefined;

export default function hotSvelte({ url, hot }: ImportMeta & Hot, $: Internals, flush: () => void) {
  function attempt(update: () => void): unknown[] {
    const thrown: unknown[] = (errors = []);
    try {
      update();
      flush();
    } catch (error) {
      thrown.push(error);
    }
    errors = undefined;
    return thrown;
  }

  return {
    /** An error that gets through to Svelte can end the effect that would show the next version. */
    guard: (component: Component): Component =>
      new Proxy(component, {
        apply(target, self, args) {
          try {
            // Some releases expect an object, which only a development build is sure to give.
            return target.apply(self, args) ?? {};
          } catch (thrown) {
            if (!errors) throw thrown;
            errors.push(thrown);
            return {};
          }
        },
      }),

    keepSignal(name: string, signal: object): void {
      const variable = { get: () => $.get(signal), set: (value: unknown) => $.set(signal, value) };
      $.render_effect(() => keep(`${url} ${name}`, variable));
    },

    keepProxy(name: string, proxy: Record<string, unknown>): void {
      if (Array.isArray(proxy) || proxy?.constructor === Object)
        $.render_effect(() => keep(`${url} ${name}`, contentsOf(proxy)));
    },

    accept(own: Component, update: Update): void {
      if (!lastGood.has(url)) lastGood.set(url, own);
      hot.accept((next) => {
        const restore = saveVariables();
        const show = (module: typeof next) => {
          const thrown = attempt(() => update(module));
          return thrown.length > 0 ? thrown : attempt(restore);
        };
        const thrown = show(next);
        if (thrown.length === 0) return void lastGood.set(url, next.default);
        show({ default: lastGood.get(url)! });
        throw thrown[0];
      });
    },
  };
}

interface Hot {
  hot: { accept(update: Update): void };
}

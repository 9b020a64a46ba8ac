import { RuntimeError, type Module, type Observer } from '@observablehq/runtime';
import { vizError } from '../../../base/diagnostic.ts';
import { watchValue } from './changes.ts';
import type { Definition } from './definition.ts';
import { inputBehind, noteInput } from './inputs.ts';
import { define, observe, type DefineState } from './kit.ts';

/** What a cell tells its story. */
export interface Listener {
  onInput(name: string, element: Element): void;
  /** Gives what to show in the cell. `output` is set if only the value of that name has failed. */
  onError(cell: RunningCell, thrown: unknown, output?: string): Node;
}

let count = 0;

/** One version of a cell, as variables of Observable's runtime. */
export class RunningCell {
  hasFailed = false;
  /** The inputs whose values it has changed in place. */
  readonly changed = new Set<string>();

  readonly #state: DefineState;
  readonly #reactRoots: { unmount(): void }[] = [];
  /** Those of its variables that have yet to get a value. */
  readonly #pending = new Set<Observer>();
  #isStopped = false;

  constructor(
    readonly definition: Definition,
    module: Module,
    root: HTMLElement,
    listener: Listener,
  ) {
    const state = (this.#state = { root: root as HTMLDivElement, expanded: [], variables: [] });
    const run = this.#run.bind(this);
    const forKit = {
      ...definition,
      id: ++count,
      // The runtime gives a cell its last value as `this`.
      body(this: unknown, ...values: unknown[]) {
        return run(this, values);
      },
    };
    const shown = observe(state, forKit);
    const showError = (thrown: unknown, output?: string) => {
      this.hasFailed = true;
      root.append(listener.onError(this, thrown, output));
    };
    const observeOutput = () =>
      this.#observer({
        fulfilled() {},
        rejected(thrown, name) {
          // The runtime's own error only passes on that of the whole cell.
          if (!(thrown instanceof RuntimeError)) showError(thrown, name);
        },
      });
    // Notebook Kit observes no output, so a promise among them would fail unseen.
    const observed: Module = {
      define: module.define.bind(module),
      variable: (observer, options) =>
        module.variable(observer === true ? observeOutput() : observer, options),
    };
    define(observed, state, forKit, () => ({
      ...shown,
      // What `visibility` watches. An expression's own element has no box.
      get _node() {
        return (definition.isInline ? root.parentElement : root) as HTMLDivElement;
      },
      ...this.#observer({
        fulfilled: (value) => {
          if (this.hasFailed)
            for (const each of root.querySelectorAll(':scope > :is(.cell-error, .cell-waiting)'))
              each.remove();
          this.hasFailed = false;
          if (definition.isInline && definition.autodisplay)
            root.replaceChildren(...asInline(value));
          else shown.fulfilled(this.#mounted(value));
          for (const [name, element] of inputsIn(definition, value))
            listener.onInput(name, element);
        },
        rejected(thrown) {
          root.replaceChildren();
          showError(thrown);
        },
      }),
    }));
  }

  get isPending(): boolean {
    return this.#pending.size > 0;
  }

  stop(): void {
    this.#isStopped = true;
    this.#unmount();
    for (const variable of this.#state.variables.splice(0)) variable.delete();
  }

  /** It notes when its variable is pending, and is deaf once the cell has stopped. */
  #observer({ fulfilled, rejected }: Omit<Observer, 'pending'>): Observer {
    const observer: Observer = {
      pending: () => void this.#pending.add(observer),
      fulfilled: (value) => {
        this.#pending.delete(observer);
        if (!this.#isStopped) fulfilled(value);
      },
      rejected: (thrown, name) => {
        this.#pending.delete(observer);
        if (!this.#isStopped) rejected(thrown, name);
      },
    };
    return observer;
  }

  #run(last: unknown, values: unknown[]): unknown {
    const { inputs, body, runAsOwn = (run) => run(), display, mistake } = this.definition;
    if (mistake) throw vizError(mistake.code, mistake.message);
    const watched = values.map(watchValue);
    const noteChanges = () => {
      for (const [at, hasChanged] of watched.entries())
        if (hasChanged()) this.changed.add(inputs[at]!);
    };
    this.#unmount();
    const given = values.map((value, at) => (display ? this.#adapted(inputs[at]!, value) : value));
    let result: unknown;
    try {
      result = runAsOwn(() => body.apply(last, given));
      return result instanceof Promise ? result.finally(noteChanges) : result;
    } finally {
      if (!(result instanceof Promise)) noteChanges();
    }
  }

  #adapted(name: string, value: unknown): unknown {
    const call = value as (shown: unknown) => object;
    if (name === 'view') return (element: unknown) => noteInput(call(element), element);
    return name === 'display' ? (shown: unknown) => call(this.#mounted(shown)) : value;
  }

  /** A node in place of an element of React's. */
  #mounted(value: unknown): unknown {
    const { createRoot } = this.definition;
    if (!createRoot || !Object(value).$$typeof) return value;
    const container = document.createElement('div');
    const root = createRoot(container);
    root.render(value);
    this.#reactRoots.push(root);
    return container;
  }

  #unmount(): void {
    for (const root of this.#reactRoots.splice(0)) root.unmount();
  }
}

function inputsIn(
  { autoview, output, outputs = [] }: Definition,
  value: unknown,
): [string, Element][] {
  if (autoview) return value instanceof Element ? [[output!.replace('viewof$', ''), value]] : [];
  return outputs.flatMap((name) => {
    const element = inputBehind(Object(value)[name]);
    return element ? [[name, element] as [string, Element]] : [];
  });
}

/** As in Framework: a node is itself, a list is its items, and the rest is text. */
function asInline(value: unknown): (Node | string)[] {
  const isList =
    typeof value === 'object' && !(value instanceof Node) && Symbol.iterator in Object(value);
  const items = isList ? Array.from(value as Iterable<unknown>) : [value];
  return items.map((item) => (item instanceof Node ? item : String(item)));
}

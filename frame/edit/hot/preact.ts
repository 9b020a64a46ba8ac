// Preact's Prefresh. This is a module of the viz's own, and only of one that is being edited.
import '@prefresh/core';
import { flush } from '@prefresh/utils';
import { options, type VNode } from 'preact';
import { hotRuntime } from './components.ts';

/** With the names that Preact's builds give to a node's parent and its element. */
type Rendered = VNode<{ dangerouslySetInnerHTML?: unknown }> & { __?: Rendered; __e?: Element };

const ids = new WeakMap<object, string>();
/** Each element that Preact has made, with its node. */
const nodes = new WeakMap<Element, Rendered>();

const { diffed } = options;
options.diffed = (node: Rendered) => {
  if (typeof node.type === 'string' && node.__e) nodes.set(node.__e, node);
  diffed?.(node);
};

export default hotRuntime({
  isReady: () => true,
  register({ type, id, signature, customHooks }) {
    ids.set(type, id);
    __PREFRESH__.sign(type, signature, false, customHooks, 'begin');
    __PREFRESH__.register(type, id);
  },
  refresh({ drawsAfresh }) {
    const edited = __PREFRESH__.getPendingUpdates().map(([, next]) => ids.get(next));
    // Preact would render and run effects later, and a swap has to know now whether they work.
    const { debounceRendering, requestAnimationFrame } = options;
    const tasks: (() => void)[] = [];
    options.debounceRendering = options.requestAnimationFrame = (task) => void tasks.push(task);
    try {
      flush();
      // The old effects have now cleaned up, and the new ones are yet to run.
      if (drawsAfresh) for (const element of drawnInto(edited)) element.remove();
      for (const task of tasks) task();
    } finally {
      Object.assign(options, { debounceRendering, requestAnimationFrame });
    }
  },
});

/** The elements that other code than Preact has put into the markup of these components. */
function drawnInto(components: (string | undefined)[]): Element[] {
  return [...document.body.querySelectorAll('*')].filter((element) => {
    const around = nodes.get(element.parentElement!);
    if (!around || nodes.has(element) || around.props.dangerouslySetInnerHTML) return false;
    return components.includes(componentOf(around));
  });
}

function componentOf(node: Rendered | undefined): string | undefined {
  return node && (ids.get(node.type as object) ?? componentOf(node.__));
}

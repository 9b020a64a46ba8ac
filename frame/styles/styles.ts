// Keeps the document in step with the CSS that the viz imports.
import { modulesInOrder } from '../modules/modules.ts';

/** Imported CSS by module id, in the order of the cascade. */
export type Styles = Map<string, string>;

export const styleElements = new Map<string, HTMLStyleElement>();
let shown: Styles = new Map();

export function latestStyles(): Styles {
  return new Map(modulesInOrder().flatMap(({ id, css }) => (css === undefined ? [] : [[id, css]])));
}

/** Shows these styles and no others, and returns those that were shown before. */
export function showStyles(styles: Styles): Styles {
  const before = shown;
  for (const [id, element] of styleElements) {
    if (styles.has(id)) continue;
    element.remove();
    styleElements.delete(id);
  }
  const isReordered =
    [...before.keys()].filter((id) => styles.has(id)).join() !== [...styles.keys()].join();
  for (const [id, css] of styles) {
    const element = styleElements.get(id) ?? document.createElement('style');
    styleElements.set(id, element);
    if (before.get(id) !== css) element.textContent = css;
    if (isReordered) document.head.append(element);
  }
  shown = styles;
  return before;
}

// What all that the module shows has in common.
import type { Formats } from '../formats.ts';
import style from 'module:./style.css';

export interface Size {
  width: number;
  height: number;
}

/** Text among the children stays text. */
export function element<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  properties: Partial<HTMLElementTagNameMap[Name]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

export interface Widget {
  root: HTMLElement;
}

const widgets = new WeakMap<Element, Widget>();

/**
 * The widget that is in the container, or else a new one. `main` is called for each change of the
 * state, and the focus and a drag last only as long as their elements do.
 */
export function mount<Kind extends Widget>(container: Element, kind: new () => Kind): Kind {
  const old = [...container.children].map((child) => widgets.get(child)).find(Boolean);
  if (old instanceof kind) return old;
  const widget = new kind();
  const { root } = widget;
  widgets.set(root, widget);
  root.classList.add('vf');
  root.append(element('style', {}, style));
  if (old) old.root.replaceWith(root);
  else container.append(root);
  return widget;
}

/** Gives the size of a box without having the page laid out, and tells when that changes. */
export function watchSize(box: HTMLElement, onChange: () => void): () => Size {
  const measure = () => ({ width: box.clientWidth, height: box.clientHeight });
  let size: Size | undefined;
  new ResizeObserver(() => {
    const now = measure();
    if (!box.isConnected || (now.width === size?.width && now.height === size.height)) return;
    size = now;
    onChange();
  }).observe(box);
  return () => (size ??= measure());
}

export function setText(node: Element, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}

/** Says that no rows are left, and offers the way out. */
export class EmptyNote {
  readonly #text = element('p');
  readonly #button = element('button', { type: 'button' });
  readonly root = element('div', { className: 'vf-empty', hidden: true }, this.#text, this.#button);

  show(isEmpty: boolean, { words }: Formats, clearAll: (() => void) | undefined): void {
    this.root.hidden = !isEmpty;
    if (!isEmpty) return;
    setText(this.#text, clearAll ? words.noMatch : words.noRows);
    setText(this.#button, words.clearAll);
    this.#button.hidden = !clearAll;
    this.#button.onclick = clearAll ?? null;
  }
}

// Brings the prose up to date, and leaves alone each block that has not changed.
import { getOrMake } from '../../../base/memo.ts';

const CELL = '[data-cell]';

const cellsIn = (parent: ParentNode) => [...parent.querySelectorAll<HTMLElement>(CELL)];
const keyOf = (root: HTMLElement) => root.dataset.cell!;
const htmlOf = (node: Node) =>
  node instanceof Element ? node.outerHTML : node.nodeName + node.textContent;

export class ProseView {
  /** The element that each cell shows in, by its key. */
  roots: Map<string, HTMLElement>;

  readonly #main: HTMLElement;
  /** The children of `main`, each with the HTML that it was made from. */
  #blocks = new Map<ChildNode, string>();
  #html: string | undefined;
  #isDrawnOn = false;
  readonly #observer = new MutationObserver(() => (this.#isDrawnOn = true));

  constructor(main: HTMLElement) {
    this.#main = main;
    this.roots = new Map(cellsIn(main).map((root) => [keyOf(root), root]));
  }

  /** Whether code has drawn in it outside the cells, as into a `<div id="map">`. */
  get isDrawnOn(): boolean {
    return this.#isDrawnOn || this.#observer.takeRecords().length > 0;
  }

  show(html: string, isAfresh: boolean): void {
    if (html === this.#html && !isAfresh) return;
    this.#html = html;
    const fresh = document.createRange().createContextualFragment(html);
    const places = cellsIn(fresh);
    const roots = this.#rootsFor(places);

    const unused = new Map<string, ChildNode[]>();
    if (isAfresh) this.#blocks.clear();
    for (const [node, made] of this.#blocks) getOrMake(unused, made, () => []).push(node);
    const blocks = new Map<ChildNode, string>();
    for (const node of Array.from(fresh.childNodes)) {
      const made = htmlOf(node);
      blocks.set(unused.get(made)?.shift() ?? withRoots(node, roots), made);
    }

    for (const node of Array.from(this.#main.childNodes)) if (!blocks.has(node)) node.remove();
    let next = this.#main.firstChild;
    for (const node of blocks.keys()) {
      if (node === next) next = node.nextSibling;
      else this.#main.insertBefore(node, next);
    }
    this.#blocks = blocks;
    this.roots = roots;
    this.#watch();
  }

  /** A new cell takes over the element of one that has gone, whose picture stays until there is another. */
  #rootsFor(places: HTMLElement[]): Map<string, HTMLElement> {
    const keys = new Set(places.map(keyOf));
    const gone = [...this.roots.values()].filter((root) => !keys.has(keyOf(root)));
    const inherit = (place: HTMLElement) => {
      const at = gone.findIndex(({ tagName }) => tagName === place.tagName);
      const [root = place] = at === -1 ? [] : gone.splice(at, 1);
      root.dataset.cell = keyOf(place);
      return root;
    };
    return new Map(
      places.map((place) => [keyOf(place), this.roots.get(keyOf(place)) ?? inherit(place)]),
    );
  }

  #watch(): void {
    this.#observer.disconnect();
    this.#isDrawnOn = false;
    for (const element of [this.#main, ...this.#main.querySelectorAll(`:not(${CELL}, ${CELL} *)`)])
      this.#observer.observe(element, { childList: true });
  }
}

function withRoots(block: ChildNode, roots: Map<string, HTMLElement>): ChildNode {
  if (!(block instanceof Element)) return block;
  if (block.matches(CELL)) return roots.get(keyOf(block as HTMLElement))!;
  for (const place of cellsIn(block)) place.replaceWith(roots.get(keyOf(place))!);
  return block;
}

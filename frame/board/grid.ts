import type { Layout } from '../../runtime/plugins/board/board.ts';
import { byReadingOrder, GEOMETRY } from '../../runtime/plugins/board/geometry.ts';
import { create, part } from '../run/elements.ts';
import { matchTiles } from './match-tiles.ts';
import { TileView, type Surroundings } from './tile-view.ts';

/** A tile starts when it is this near to being seen, in pixels. */
const NEAR = 400;

/** The tiles of a board on the screen. A frame that is moved in its document loads again, so none is. */
export class Grid {
  readonly element = create('div', { className: 'board' });
  /** In the order of reading. */
  views: TileView[] = [];

  readonly #tiles = part(this.element, 'div', 'tiles');
  readonly #around: Surroundings;
  // It sees through the frames around this one, in which a margin of its own would not count.
  readonly #sight = new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries)
      if (isIntersecting) this.views.find(({ reach }) => reach === target)?.start();
  });

  constructor(around: Surroundings) {
    this.#around = around;
    const { padding, inset, titleHeight, filtersHeight } = GEOMETRY;
    this.#setLengths({ padding, inset, 'title-height': titleHeight, near: NEAR });
    this.#setLengths({ 'filters-height': filtersHeight });
    new ResizeObserver(() => this.#measure()).observe(this.element);
  }

  /** Those that have a part in the frame's window. */
  get inWindow(): TileView[] {
    return this.#within(0, innerHeight);
  }

  show({ columns, rowHeight, tiles }: Layout): void {
    const before = new Map(this.views.map((view) => [view.tile, view]));
    const matches = matchTiles([...before.keys()], tiles);
    this.views = tiles.toSorted(byReadingOrder).map((tile, order) => {
      const view = before.get(matches.get(tile)!) ?? new TileView(tile, this.#around);
      view.show(tile, order);
      return view;
    });
    for (const view of before.values()) {
      if (this.views.includes(view)) continue;
      this.#sight.unobserve(view.reach);
      view.remove();
    }
    this.#putInOrder();
    this.element.style.setProperty('--columns', String(columns));
    this.#setLengths({ row: rowHeight });
    this.#measure();
    for (const { reach } of this.views) this.#sight.observe(reach);
    // These do not wait to be seen: the frame may be hidden, or taller than any screen.
    for (const view of this.#within(-NEAR, Math.min(innerHeight, screen.height) + NEAR))
      view.start();
  }

  /** For the keyboard and for screen readers, as far as the browser can move a frame unharmed. */
  #putInOrder(): void {
    let next: Element | null = null;
    for (const { element } of this.views.toReversed()) {
      if (!element.isConnected) this.#tiles.insertBefore(element, next);
      else if (element.nextElementSibling !== next) this.#tiles.moveBefore?.(element, next);
      next = element;
    }
  }

  #within(top: number, bottom: number): TileView[] {
    return this.views.filter(({ element }) => {
      const box = element.getBoundingClientRect();
      return box.bottom > top && box.top < bottom;
    });
  }

  /** No viz draws again for paper, so a board is printed as it is laid out here, and scaled. */
  #measure(): void {
    if (matchMedia('print').matches) return;
    this.element.toggleAttribute('data-stacked', innerWidth < GEOMETRY.stackBelow);
    const { offsetWidth: width, offsetHeight: height } = this.element;
    const tallest = Math.max(0, ...this.views.map(({ element }) => element.offsetHeight));
    this.#setLengths({ width, height, tallest });
  }

  #setLengths(lengths: Record<string, number>): void {
    for (const [name, value] of Object.entries(lengths))
      this.element.style.setProperty(`--${name}`, `${value}px`);
  }
}

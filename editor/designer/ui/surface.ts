// The preview, while it is the designer's canvas. Its frame can be on another origin, where nothing
// can be measured. So the frame is made as tall as the board and scrolls with a layer that lies on
// it, and the place of each tile follows from the board's geometry alone.
import type { Area } from '../../../runtime/plugins/board/board.ts';
import { GEOMETRY, gridTop, rowsOf } from '../../../runtime/plugins/board/geometry.ts';
import type { Design } from '../design.ts';
import type { Shift } from '../layout.ts';
import type { Point } from './drag.ts';

/** A narrower preview shows the board this wide, and scaled down, or its tiles would stack. */
const MIN_WIDTH_PX = 640;
/** The room below the last tile, to drag into. */
const SPARE_PX = 160;
/** The switch between arranging and interacting floats over this much of the bottom. */
const MODES_PX = 64;
/** A drag this near to the top or the bottom scrolls, by up to `SCROLL_PX` a frame. */
const EDGE_PX = 32;
const SCROLL_PX = 12;

export class Surface {
  readonly #frameBox: HTMLElement;
  #scale = 1;

  readonly layer = Object.assign(document.createElement('section'), { className: 'canvas' });

  /** `frameBox` holds the preview's frame. It stays where it is: to move a frame reloads it. */
  constructor(frameBox: HTMLElement) {
    this.#frameBox = frameBox;
  }

  get #stage(): HTMLElement {
    return this.#frameBox.parentElement!;
  }

  /** Lays the layer on the preview. Returns the function that takes it off. */
  attach(): () => void {
    const stage = this.#stage;
    stage.prepend(this.layer);
    const observer = new ResizeObserver(() => {
      this.#scale = Math.min(1, stage.clientWidth / MIN_WIDTH_PX) || 1;
      stage.style.setProperty('--scale', `${this.#scale}`);
    });
    observer.observe(stage);
    return () => {
      observer.disconnect();
      this.layer.remove();
      this.#frameBox.inert = false;
      stage.removeAttribute('style');
    };
  }

  /** Takes the board's measures. Unless `isLive`, the vizzes get neither the pointer nor the focus. */
  fit(design: Design, rows: number, isLive: boolean): void {
    const { columns, rowHeight } = design;
    const { padding, inset } = GEOMETRY;
    const top = gridTop(design);
    const height = top + rows * rowHeight + 2 * padding + SPARE_PX;
    const measures = { columns, row: rowHeight, padding, inset, top, height };
    for (const [name, value] of Object.entries(measures)) {
      this.#stage.style.setProperty(`--board-${name}`, `${value}`);
    }
    this.#frameBox.inert = !isLive;
  }

  /** The column and the row under a point of the screen, with their fractions. */
  cellAt({ clientX, clientY }: Point, design: Design): Shift {
    const { columns, rowHeight } = design;
    const { left, top, width } = this.#frameBox.getBoundingClientRect();
    const scale = width / this.#frameBox.offsetWidth;
    const padding = GEOMETRY.padding * scale;
    return {
      x: ((clientX - left - padding) * columns) / (width - 2 * padding),
      y: (clientY - top - gridTop(design) * scale - padding) / (rowHeight * scale),
    };
  }

  contains({ clientX, clientY }: Point): boolean {
    const { left, right, top, bottom } = this.#stage.getBoundingClientRect();
    return clientX > left && clientX < right && clientY > top && clientY < bottom;
  }

  /** A dragged tile makes the board longer, so the scrolling ends where the board ended before. */
  scrollToward(point: Point, design: Design): void {
    const { top, bottom } = this.#stage.getBoundingClientRect();
    const depth = (past: number) => Math.min(1, Math.max(0, past / EDGE_PX + 1));
    const end = rowsOf(design.tiles) + SPARE_PX / design.rowHeight;
    const down = this.cellAt(point, design).y < end ? depth(point.clientY - bottom) : 0;
    this.#stage.scrollTop += Math.round(SCROLL_PX * (down - depth(top - point.clientY)));
  }

  /** Unlike `scrollIntoView`, it leaves the page around the editor where it is. */
  reveal({ y, h }: Area, design: Design): void {
    const { rowHeight } = design;
    const stage = this.#stage;
    const top = y * rowHeight * this.#scale;
    const bottom = (gridTop(design) + (y + h) * rowHeight + 2 * GEOMETRY.padding) * this.#scale;
    const [least, most] = [bottom + MODES_PX - stage.clientHeight, top].sort((a, b) => a - b);
    stage.scrollTop = Math.max(least!, Math.min(stage.scrollTop, most!));
  }
}

// Where a board draws its tiles. Lengths are CSS pixels.
import { FILTERS, type Area, type Board } from './board.ts';

export const GEOMETRY = {
  /** Around the grid. */
  padding: 6,
  /** Between a tile and the edges of its cells, so two tiles are twice this apart. */
  inset: 6,
  /** The bar at the top of a tile that has a title. */
  titleHeight: 28,
  /** The bar above the grid, on a board that links `filters`. */
  filtersHeight: 44,
  /** In a frame narrower than this, tiles stack. */
  stackBelow: 480,
} as const;

/** How far the grid is from the top of the board. */
export function gridTop({ link }: Pick<Board, 'link'>): number {
  return link.includes(FILTERS) ? GEOMETRY.filtersHeight : 0;
}

export function overlaps(a: Area, b: Area): boolean {
  return a.x < b.x + b.w && b.x < a.x + a.w && a.y < b.y + b.h && b.y < a.y + a.h;
}

export function byReadingOrder(a: Area, b: Area): number {
  return a.y - b.y || a.x - b.x;
}

export function rowsOf(tiles: Area[]): number {
  return Math.max(0, ...tiles.map(({ y, h }) => y + h));
}

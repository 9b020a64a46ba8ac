// What a board.json holds. docs/reference/boards.md describes the format.

/** The newest version of the format. Every later release reads every earlier version. */
export const BOARD_VERSION = 1;

export const BOARD_DEFAULTS = { columns: 12, rowHeight: 80 } as const;

export const BOARD_LIMITS = {
  tiles: 200,
  /** Counts the outermost board too. */
  depth: 3,
  columns: 100,
  rows: 1000,
  minRowHeight: 16,
  maxRowHeight: 2000,
} as const;

/** The linked key by which tiles filter each other. A board that links it shows the filters that are on. */
export const FILTERS = 'filters';

/** Cells of the grid. `x` and `y` start at 0. */
export interface Area {
  x: number;
  y: number;
  w: number;
  h: number;
}

interface Placed extends Area {
  /** Its place in the file's list, where faulty tiles count too. */
  index: number;
  title?: string;
}

export interface VizTile extends Placed {
  viz: string;
  state?: Record<string, unknown>;
}

export interface TextTile extends Placed {
  /** Markdown. */
  text: string;
}

export type Tile = VizTile | TextTile;

export interface Board {
  columns: number;
  rowHeight: number;
  link: string[];
  /** Those that can be shown, in the file's order. */
  tiles: Tile[];
}

/** What a board's frame is given: the board, with its Markdown as HTML. */
export interface Layout extends Omit<Board, 'tiles'> {
  tiles: LaidTile[];
}

export type LaidTile = VizTile | (Placed & { html: string });

/** Where a board that has no embedding page finds the page of a tile: the viz's name follows this. */
export const TILE_PAGES = '~vizframe/tiles/';

/** How many tiles load at once. More would each take longer, and on a busy machine too long. */
export const TILES_AT_ONCE = 6;

// What is said around a board. Its frame holds the frames of its tiles, and links their states. The
// embedding page runs each tile's viz as it runs any other, and has the board handle the frames.
import type { Diagnostic } from '../../../runtime/base/diagnostic.ts';
import type { FrameSource } from './container.ts';
import type { Shown, SnapshotOptions } from './messages.ts';

/** What the page can do with a tile's container. It numbers the frames. */
export interface ContainerMethods {
  load(frame: number, source: FrameSource, isSealed: boolean, isSpare: boolean): void;
  show(frame: number): void;
  remove(frame: number): void;
  showErrors(errors: Diagnostic[]): void;
  addError(error: Diagnostic): void;
}

/** What a board can call in the page, for one tile. The page checks each argument. */
export interface TileMethods {
  /** Passes on the port with which a frame has greeted its parent. */
  greeted(frame: number, port: MessagePort): void;
  loaded(frame: number): void;
  /** These give undefined if the viz is not running. */
  settled(): Promise<Shown | undefined>;
  inspect(): Promise<Diagnostic[] | undefined>;
  snapshot(options: SnapshotOptions): Promise<Blob | undefined>;
  close(): void;
}

/** A tile's frame posts this to its board, with a port for the methods below. */
export const JOIN = 'vizframe:join';

/** Top-level values of a state. Undefined stands for a deletion. */
export type Values = Map<string, unknown>;

/** What a tile's frame can call in its board. */
export interface BoardMethods {
  /** What the state is to start as, if not as it would alone, and which keys are linked. */
  join(): { state: object | undefined; keys: string[] };
  /** The viz has changed these linked values. */
  changed(values: Values, isChoice: boolean): void;
  print(): void;
}

/** What a board can call in a tile's frame. */
export interface MemberMethods {
  /** Gives the keys that are linked now, and those of their values that the tile lacks. */
  share(keys: string[], values: Values): void;
  getState(): unknown;
}

/** A board's hold on the viz in a tile. Without an embedding page, it has less. */
export type TileViz = Pick<TileMethods, 'settled'> &
  Partial<Pick<TileMethods, 'inspect' | 'snapshot' | 'close'>>;

export interface ShownTile {
  /** Holds its frames, or its text. */
  body: Element;
  /** Undefined for text. It starts the viz, if that is yet to be done. */
  start(): TileViz | undefined;
}

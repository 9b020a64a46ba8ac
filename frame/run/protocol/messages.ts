// What the embedding page and a frame say to each other. The frame starts it, by posting
// HELLO to its parent with one end of a MessageChannel.
import type { Content } from '../../../runtime/base/content.ts';
import type { Diagnostic, Place } from '../../../runtime/base/diagnostic.ts';
import type { Served } from '../../../runtime/base/encoded.ts';
import type { Channel } from './channel.ts';

export const HELLO = 'vizframe:hello';

export interface ConsoleLine extends Pick<Place, 'file' | 'line' | 'column'> {
  level: 'log' | 'info' | 'warn' | 'error' | 'debug';
  /** Copies of the logged values, cut to a size. What cannot be copied is described in words. */
  args: unknown[];
  /** The arguments as one line of text. */
  text: string;
}

/** How a page that is served learns the address to start at: it follows this in the hash. */
export const START_AT = '#vizframe-at=';

/** Events that cost something to make, and so are made only for a listener. */
export interface Watched {
  state: boolean;
  resize: boolean;
}

export interface SnapshotOptions {
  /** The default is `png`. */
  format?: 'png' | 'svg';
  /** The picture's pixels for each CSS pixel. The default is 1. */
  scale?: number;
}

export interface SettleOptions {
  /** The longest wait, in milliseconds. With 0, the answer is what shows now. The default is 60,000. */
  timeout?: number;
}

/** What a viz at rest shows. `exports` is for one that draws nothing, but is there to be imported. */
export type Shown = 'picture' | 'nothing' | 'exports';

/** A module of frame/pictures/ that exports a function of its own name. It is loaded when first used. */
export type ToolName = 'inspect' | 'settle' | 'snapshot' | 'wipe';

/** What the page can call in the frame. */
export interface FrameMethods {
  ping(): void;
  watch(watched: Watched): void;
  getState(isPortable?: boolean): unknown;
  setState(next: unknown): void;
  call(name: string, args: unknown[]): Promise<unknown>;
  mergeState(state: unknown): void;
  use(tool: ToolName, argument?: unknown): Promise<unknown>;
}

/** What the frame can call in the page. The page checks each argument. */
export interface HostMethods {
  /** Comes first in each document that holds a page of the viz. */
  opened(page: string): void;
  /** Asks for another page, where the frame cannot fetch one. */
  open(page: string, url: string): void;
  /** The page has loaded, and `main`, if there is one, has run. */
  started(): void;
  /** The frame is leaving its document. A sealed one does not say so, and just stops answering. */
  leaving(): void;
  error(diagnostic: Diagnostic): void;
  console(line: ConsoleLine): void;
  render(): void;
  /** `isChoice` says that the reader or the embedding page has had a hand in it. */
  state(state: unknown, isChoice: boolean): void;
  /** The option `state`. */
  firstState(): unknown;
  writeFile(path: string, content: Content): void;
  resize(height: number): void;
  /** The viz has asked for a URL for the first time. These are the files that it can mean. */
  asked(paths: string[]): void;
  /** Resolves once the worker can serve all that the frame has been told of. */
  flush(): Promise<void>;
  /** A file from the folder at `filesUrl`, with its encoding. An inline frame has no other way to it. */
  fetchFile(path: string): Promise<Served | undefined>;
  /** An asset or a file of the Build that has not come with the page. */
  borrow(id: string): Promise<Served | undefined>;
  /** Has a viz run in a tile of this board. `TileMethods` go over the port. */
  openTile(name: string, port: MessagePort): void;
  /** The text of a tool. */
  tool(name: ToolName): Promise<string>;
}

/** The way to the embedding page. A viz in a tab of its own has none. */
export type Host = Channel<HostMethods> | undefined;

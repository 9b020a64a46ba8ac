// What the command line and its page in the headless browser say to each other.
import type { Diagnostic, Place } from '../../runtime/base/diagnostic.ts';

/** What a viz at rest shows, and is in. */
export interface Rest {
  shown: 'picture' | 'nothing' | 'exports';
  /** What `viz.inspect` has found. */
  findings: Diagnostic[];
  /** Cut to a size, as a logged value is. */
  state: unknown;
}

/** In the window's pixels. */
export interface Point {
  x: number;
  y: number;
}

/** The exports of the page's module. Without a `Rest`, the viz is not running. */
export interface PageMethods {
  run(name: string, options: { production?: boolean; state?: object }): Promise<Rest | undefined>;
  /** Scrolls to an element. It gives where to click it, or why it cannot be clicked. */
  aimAt(selector: string): Point | string;
  /** Waits for what a click has started. */
  rest(): Promise<Rest | undefined>;
  svg(): Promise<string>;
}

export interface LoggedLine extends Place {
  level: string;
  text: string;
}

/** What the page tells as it happens, since a viz may hang it later. */
export type Notice =
  | { diagnostic: Diagnostic }
  | { logged: LoggedLine }
  | { drawn: { url?: string } };

/** The global function that takes a `Notice` in JSON. */
export const NOTIFY = 'vizframeNotify';

// What the embedding page and a frame say to each other about edits.
import type { Served } from '../../runtime/base/encoded.ts';
import type { LinkedModule, Plan } from '../../runtime/build/build.ts';
import type { Channel } from '../run/protocol/channel.ts';
import type { FrameMethods, HostMethods } from '../run/protocol/messages.ts';

/** What has changed since the frame last heard. Undefined stands for a deletion. */
export interface Delta {
  modules: Map<string, LinkedModule | undefined>;
  /** Those of the modules whose code means what it did, so that it need not run. */
  respaced?: Set<string>;
  /** Files and variants. Only an inline frame gets their contents; a served one gets ''. */
  files: Map<string, Served | undefined>;
  plan?: Plan;
  /** Whether it is one of a stream of values, which may be drawn over the old picture. */
  isDragged?: boolean;
  /** Whether it comes before the answer to the last. */
  overtakes?: boolean;
}

/** The signs that the viz's code, as it is written, cannot run twice in one page. */
export const LASTING_REASONS = [
  'kept-element',
  'second-call-fails',
  'library-loop',
  'started-once',
  'context',
  'custom-element',
  'load-event',
] as const;

export const REASONS = [
  ...LASTING_REASONS,
  'page',
  'file',
  'packages',
  'error',
  'memory',
  'restart',
  'link',
] as const;

/** Why a new page was loaded. docs/reference/editing.md says what each means. */
export type ReloadReason = (typeof REASONS)[number];

/** Says that a swap will not do. */
export interface NewPage {
  reason: ReloadReason;
  /** Whether the state is copied into the new page. */
  keepsState: boolean;
}

export type Outcome = 'swapped' | 'unchanged' | 'failed' | 'superseded' | NewPage;

/** Where the reader is, and what they have chosen. */
export interface ReaderPlace {
  /** The path of the file that is open. */
  page: string;
  /** The address, from the viz's root. */
  url: string;
  /** By a description of each element that finds it in another version of the page. */
  scrolls: Map<string, [left: number, top: number]>;
  controls: Map<string, boolean | string | string[]>;
  focus?: { key: string; selection?: [start: number, end: number] };
  /** The elements that a swap has left empty, and that the next page must not trust to one. */
  vacancies?: string[];
}

/** The part of a page that a spare frame loads ahead. */
export interface PageStart extends Required<Omit<Delta, 'isDragged' | 'overtakes' | 'respaced'>> {
  /** Up to the place of the frame's script, and on to the viz's first code. */
  before: string;
  libraries: string;
  /** The addresses of the modules to run. Some browsers take one import map only, and get none. */
  packages: string[];
  /** Whether some of the libraries are files of the viz. Those could also be its own code. */
  hasCopies: boolean;
  /** The addresses to fetch ahead. */
  fetches: string[];
}

/** What a spare frame can be asked. After `finish`, it is a frame like any other. */
export interface SpareMethods {
  /** Says whether all has loaded and run without an error. */
  prepare(start: PageStart): Promise<boolean>;
  finish(delta: Delta, html: string, url: string): Promise<void>;
}

export interface LiveFrameMethods extends FrameMethods {
  /** `weight` estimates the bytes that the frame's modules hold, past versions too. */
  swap(delta: Delta): Promise<{ outcome: Outcome; weight: number }>;
  takesMoreMaps(): Promise<boolean>;
  /** The addresses of its own that the viz has fetched. */
  fetches(): string[];
  savePlace(): ReaderPlace;
  /** Carries on from the page before, and resolves once this one is fit to take its place. */
  resume(place: ReaderPlace | undefined): Promise<void>;
  /** The part of the state that another frame can take over, and whether a person is at work. */
  saveState(): { state: unknown; inUse: boolean };
}

export interface LiveHostMethods extends HostMethods {
  /** The frame has given up the last swap for one that `overtakes`. */
  overtaken(): void;
  /** The text of es-module-shims. */
  shims(): Promise<string>;
  /** The exports of a module with this code that can never change. */
  fixedExports(code: string): Promise<string[]>;
}

export type LiveHost = Channel<LiveHostMethods> | undefined;

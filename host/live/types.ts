// The types of the public API.
import type { ReloadReason } from '../../frame/edit/protocol.ts';
import type { Diagnostic } from '../../runtime/base/diagnostic.ts';
import type { FileChanges, Files } from '../../runtime/base/file-set.ts';
import type { UsedPackage } from '../../runtime/build/build.ts';
import type { ResolveViz } from '../../runtime/link/imported.ts';
import type { Loader } from '../../runtime/link/loader.ts';
import type { Packages } from '../../runtime/packages/sources.ts';
import type { FrameEvents } from '../player/events.ts';
import type { RemoteControl } from '../player/remote-control.ts';

/** How a viz's imports are resolved and its files are loaded. */
export interface LinkOptions {
  /** Where packages come from. The default is esm.sh. */
  packages?: Packages;
  /** Gives the files of the viz `@user/slug`, or null if the name is not that of a viz. */
  resolveViz?: ResolveViz;
  /** Asked about a file that the viz wants and lacks. An answer is added to the diagnostic. */
  whyMissing?(path: string): string | undefined;
  /** Whether `import.meta.env` is that of `production`. By default it is for `toHtml` and `toSite`. */
  production?: boolean;
  /** Stops a loop that holds the thread for this many milliseconds. `true` means 3,000. */
  loopGuard?: boolean | number;
  /** Loaders for more file types. They win over the built-in ones. */
  plugins?: readonly Loader[];
  /** Where dist/ is served, for apps that bundle this module. */
  baseUrl?: string | URL;
}

export interface PageOptions {
  /** Whether packages are downloaded into the page, as they are by default. */
  embedPackages?: boolean;
  /** The page's title, if the viz has no index.html. The default is the heading of its README. */
  title?: string;
  /** The state to start in, as it follows `?state=` in an address. */
  sharedState?: string;
}

export interface SiteViz extends Pick<LinkOptions, 'packages'> {
  /** Its page is at `v/<name>/`. The others can import one that is named `user/slug`. */
  name: string;
  files: Files;
  /** As for `toHtml`. */
  title?: string;
}

export interface SiteOptions extends Omit<LinkOptions, 'loopGuard'> {
  /** The gallery's. */
  title?: string;
}

export interface Website {
  files: Files;
  /** By the viz's name: its errors, and what its page still needs a network for. */
  problems: Map<string, Diagnostic[]>;
}

export type Mode = 'served' | 'inline';

export interface VizOptions extends LinkOptions {
  /** The default, `auto`, is served where that is possible, and else inline. */
  mode?: 'auto' | Mode;
  /** Says that the viz will be edited. It then gets ready for that at once, and not at the first edit. */
  editing?: boolean;
  /** Plain data: what `state` starts as in each new page, in place of `{}`. */
  state?: unknown;
  /** A copy of dist/ on another origin. Served mode runs there. */
  sandboxUrl?: string | URL;
  /** A folder on a static host, from which the files that the viz was not given are fetched. */
  filesUrl?: string | URL;
  /** The file at the top of the viz to start from, such as `Chart.jsx`, whatever else it has. */
  entry?: string;
}

export interface RunResult {
  status: 'started' | 'swapped' | 'reloaded' | 'unchanged' | 'superseded' | 'failed';
  diagnostics: Diagnostic[];
}

export interface VizEvents extends FrameEvents {
  /** A new page has taken the place of the last. */
  reload: { reason: ReloadReason };
  /** The packages that the viz runs with, or their versions, have changed. */
  packages: readonly UsedPackage[];
}

export interface Viz extends RemoteControl {
  /** Runs the whole project. Later calls apply what differs. */
  run(files: Files): Promise<RunResult>;
  /**
   * Changes some files. `null` deletes one. With `dragging`, `main` may draw over the old picture, so
   * that its transitions glide. The next update without it, even of nothing, draws afresh.
   */
  update(changes: FileChanges, options?: { dragging?: boolean }): Promise<RunResult>;
  /** Asks `resolveViz` for an imported viz again, and swaps its importers. */
  invalidate(name: string): Promise<RunResult>;
  /** Loads a fresh page, with the state as it was at the start. */
  restart(): Promise<RunResult>;
  /** Listens to an event, and returns a function that stops listening. */
  on<Name extends keyof VizEvents>(
    name: Name,
    listener: (event: VizEvents[Name]) => void,
  ): () => void;
  /** Removes the frame. The next run starts afresh. */
  stop(): void;
  /** Stops for good, and frees what was stored. */
  dispose(): void;
  /** The mode in use. In `auto` mode, it is settled by the end of the first run. */
  readonly mode: Mode;
  /** The virtual URL of the running viz, in served mode. */
  readonly url: string | undefined;
}

/** What `main` is called with, after its container. */
// oxlint-disable-next-line no-explicit-any -- a state that was given no type can hold anything
export interface MainOptions<State = Record<string, any>> {
  state: State;
  setState(next: State | ((old: State) => State)): void;
  writeFile(path: string, content: string | Uint8Array): void;
}

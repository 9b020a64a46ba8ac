import type { FrameSource } from '../../frame/run/protocol/container.ts';
import { contentType } from '../../runtime/base/content-type.ts';
import { equal } from '../../runtime/base/equal.ts';
import type { Build, Shell } from '../../runtime/build/build.ts';
import { sparePage, type FrameSettings, libraryTags } from '../../runtime/build/document.ts';
import { within } from '../player/time.ts';
import { earlyPackages } from './early-packages.ts';
import type { LiveConnection } from './live-connection.ts';

/** The address of a spare frame's page, from the viz's root. */
export const SPARE = '~vizframe/spare';

export function spareSource(frame: FrameSettings): FrameSource {
  return frame.base ? { src: frame.base + SPARE } : { srcdoc: sparePage(frame) };
}

/** How long an edit waits for a spare that is still loading, in milliseconds. */
const PATIENCE = 3000;

/** What a spare does besides loading a page's outside libraries. */
interface HeadStart {
  /** Whether it runs packages that are modules, and the viz's own copies of libraries. */
  runsPackages: boolean;
  runsCopies: boolean;
  /** The addresses that the page before has fetched. */
  fetches: string[];
}

/** A hidden frame that has loaded a page as far as its libraries, and waits for the rest. */
class Spare {
  /** Whether it has got that far without an error. */
  readonly #ready: Promise<boolean>;

  readonly #start: unknown;
  /** The contents of the files that its part of the page may have loaded. */
  readonly #tagFiles: [string, unknown][];
  readonly #packages: string[];
  readonly #hasCopies: boolean;
  #hasFailed = false;

  constructor(
    readonly frame: LiveConnection,
    build: Build,
    { runsPackages, runsCopies, fetches }: HeadStart,
  ) {
    const { plan, shell, modules, files, variants } = build;
    const contents = [...files, ...variants].map(
      ([id, content]) => [id, frame.isInline ? content : ''] as const,
    );
    this.#hasCopies = runsCopies && (shell.copiesLength ?? 0) > shell.aheadLength!;
    this.#start = this.#startOf(build);
    const images = this.#hasCopies ? [...files.keys()].filter(isImage) : [];
    this.#tagFiles = [...plan.tagFiles, ...images].map((path) => [path, files.get(path)]);
    this.#packages = runsPackages ? earlyPackages(build) : [];
    const start = {
      plan,
      modules: new Map(modules),
      files: new Map(contents),
      before: shell.before,
      libraries: libraryTags(plan) + shell.after.slice(0, this.lengthIn(shell)),
      packages: this.#packages,
      hasCopies: this.#hasCopies,
      fetches,
    };
    frame.holdBackEvents();
    this.#ready = frame.arrival().then(async (arrival) => {
      this.#hasFailed = arrival !== 'greeted' || (await frame.ask('prepare', start)) !== true;
      return !this.#hasFailed;
    });
  }

  /** Says whether it is ready. A library may be waiting for the rest of the page. */
  async wait(): Promise<boolean> {
    this.#hasFailed = (await within(PATIENCE, this.#ready)) !== true;
    return !this.#hasFailed;
  }

  /** Whether it ran modules or copies ahead, and failed. They may need the page. */
  get hasOverreached(): boolean {
    return this.#hasFailed && (this.#packages.length > 0 || this.#hasCopies);
  }

  /** How much of the page it loads ahead. */
  lengthIn(shell: Shell): number | undefined {
    return this.#hasCopies ? shell.copiesLength : shell.aheadLength;
  }

  /** Whether a fresh load of this version would start with all that the spare has done. */
  fits(build: Build): boolean {
    const packages = this.#packages.length > 0 ? earlyPackages(build) : [];
    return (
      equal(this.#start, this.#startOf(build)) &&
      this.#tagFiles.every(([path, content]) => build.files.get(path) === content) &&
      this.#packages.every((url, index) => packages[index] === url)
    );
  }

  #startOf({ plan, shell }: Build): unknown {
    const { page, isRouted, importMap, libraries, sheets } = plan;
    const length = this.lengthIn(shell);
    const ahead = length === undefined ? null : shell.after.slice(0, length);
    return [page, isRouted, importMap, libraries, Object.keys(sheets).length, shell.before, ahead];
  }
}

const isImage = (path: string) => contentType(path).startsWith('image/');

/** Keeps one spare frame ready, for the newest version of the viz. */
export class Spares {
  readonly #remove: (frame: LiveConnection) => void;
  #spare: Spare | undefined;
  #mayReach = true;

  constructor(remove: (frame: LiveConnection) => void) {
    this.#remove = remove;
  }

  /** Whether the present one will do for this version. */
  has(build: Build): boolean {
    return !!this.#spare?.fits(build) && !this.#spare.hasOverreached;
  }

  /** Makes a spare with `open`, unless the present one will do. */
  prepare(
    build: Build,
    takesMoreMaps: boolean,
    fetches: string[],
    open: () => LiveConnection,
  ): void {
    if (this.has(build)) return;
    this.discard();
    if (build.shell.aheadLength === undefined) return;
    const runsCopies = this.#mayReach;
    const runsPackages = this.#mayReach && takesMoreMaps;
    this.#spare = new Spare(open(), build, { runsPackages, runsCopies, fetches });
  }

  /** The spare, if it fits this version. One that is still loading has a head start. */
  async take(build: Build, overtaken: Promise<void>): Promise<Spare | undefined> {
    const spare = this.#spare;
    const isReady = spare?.fits(build) && (await Promise.race([spare.wait(), overtaken]));
    if (spare && isReady && spare.frame.isIntact && spare === this.#spare) {
      this.#spare = undefined;
      return spare;
    }
    // One that was only slow is left for the newer edit.
    if (isReady !== undefined) this.discard();
    return undefined;
  }

  discard(): void {
    if (!this.#spare) return;
    if (this.#spare.hasOverreached) this.#mayReach = false;
    this.#remove(this.#spare.frame);
    this.#spare = undefined;
  }
}

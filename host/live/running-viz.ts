import type { NewPage, ReaderPlace } from '../../frame/edit/protocol.ts';
import type { Stage } from '../../frame/run/protocol/container.ts';
import {
  isError,
  messageOf,
  vizError,
  warning,
  type Diagnostic,
} from '../../runtime/base/diagnostic.ts';
import { equal } from '../../runtime/base/equal.ts';
import type { FileSet } from '../../runtime/base/file-set.ts';
import { lazy } from '../../runtime/base/lazy.ts';
import { throttled } from '../../runtime/base/throttle.ts';
import type { Build } from '../../runtime/build/build.ts';
import { Linker, type LinkerOptions, type PageOptions } from '../../runtime/link/linker.ts';
import type { Embed } from '../../runtime/packages/embed.ts';
import { CONFIG } from '../../runtime/plugins/controls/config-file.ts';
import type { Delivery } from '../player/delivery.ts';
import type { Events } from '../player/events.ts';
import { TIMED_OUT, within } from '../player/time.ts';
import type { Supervise } from './board/running-tile.ts';
import type { Tiles } from './board/tiles.ts';
import { superseded, type Edit } from './edit-queue.ts';
import { fetchFromFolder, serveFile } from './folder-files.ts';
import type { LiveListener } from './live-connection.ts';
import { LivePlayer, type PageLoad } from './live-player.ts';
import { linkOtherPage } from './other-pages.ts';
import type { Settings } from './settings.ts';
import type { VizEvents, RunResult } from './types.ts';

/** How long a sealed frame may stay busy with older code, in milliseconds, if loops are not guarded. */
const BUSY = 3000;

/** In a run of edits to code, such as a drag, the milliseconds between two writes to storage. */
const STORE_PACE = 100;

const SCRIPT = /\.([jt]sx?|m[jt]s|svelte|vue)$/;

const HOT_RUNTIMES: Record<string, () => Promise<{ default: string }>> = {
  preact: lazy(() => import('module:frame/edit/hot/preact.ts')),
  react: lazy(() => import('module:frame/edit/hot/react/index.ts')),
  svelte: lazy(() => import('module:frame/edit/hot/svelte.ts')),
  vue: lazy(() => import('module:frame/edit/hot/vue.ts')),
};
const hotRuntime: PageOptions['hotRuntime'] = async (framework) =>
  (await HOT_RUNTIMES[framework]!()).default;
const boards = lazy(() => import('./board/tiles.ts'));

interface Owner extends Pick<LiveListener, 'events' | 'onBehind' | 'onLink'> {
  files: FileSet;
  supervise: Supervise;
}

/** One viz from its start to its stop. An edit is linked, and then swapped in or given a new page. */
export class RunningViz {
  readonly player: LivePlayer;
  readonly #delivery: Delivery;
  readonly #linker: Linker;
  readonly #events: Events<VizEvents>;
  readonly #busyLimit: number;
  /** Undefined unless the viz is a board, or has been one. */
  #tiles: Tiles | undefined;
  /** The last version that was fit to run. */
  #linked: Build | undefined;
  /** Counts the beginnings and the ends of edits. */
  #clock = 0;
  #isClosed = false;
  readonly #storeSoon = throttled(() => {
    this.#delivery.store(this.#linked!).catch((thrown: unknown) => this.#warn(thrown));
    return STORE_PACE;
  });

  constructor(settings: Settings, container: Stage, delivery: Delivery, owner: Owner) {
    const { linker, filesUrl, entry, isEditing } = settings;
    const isServed = !!delivery.frame.base;
    const report = (diagnostic: Diagnostic) => owner.events.emit('error', diagnostic);
    const fetchFile = filesUrl ? (path: string) => fetchFromFolder(filesUrl, path) : undefined;
    const embedder = lazy(async () => (await import('./inline-packages.ts')).inlineEmbed());
    const embed: Embed = async (...args) => (await embedder())(...args);
    const pageScript = async () => {
      const board = await boards();
      this.#tiles ??= new board.Tiles(settings, delivery, owner);
      return board.boardScript;
    };
    const options = {
      ...linker,
      isServed,
      entry,
      fetchFile,
      pageScript,
      embed: isServed ? undefined : embed,
    };
    this.#linker = new Linker({
      ...options,
      ...(isEditing && { hotRuntime, development: true }),
      pagePath: 'index.html',
    });
    this.#delivery = delivery;
    delivery.otherPage = (url) =>
      linkOtherPage(url, delivery, {
        files: owner.files.contents,
        isRouted: !!this.#linked?.plan.isRouted,
        linkerFor: (pagePath) => new Linker({ ...options, pagePath }),
        report,
        tiles: this.#tiles,
      });
    this.player = new LivePlayer(container, delivery, {
      ...owner,
      firstState: settings.state,
      fetchFile: async (path) => (filesUrl ? serveFile(filesUrl, path, report) : undefined),
      explainLack: (paths) => this.#explainLack(paths, linker.whyMissing),
      flush: () => delivery.store(this.#linked!),
      storeFor: (paths) => this.#storeFor(paths),
      openTile: (...args) => this.#tiles?.open(...args),
    });
    this.#events = owner.events;
    this.#busyLimit = Math.max(BUSY, (settings.loopLimit ?? 0) + 2000);
  }

  /**
   * Gets an edit onto the screen, and stops waiting for that once `overtaken` resolves. Throws if
   * the delivery fails, and with the code `frame-hung` if older code has hung the frame.
   */
  async apply(edit: Edit, overtaken: Promise<void>): Promise<RunResult> {
    this.#clock++;
    const isHung = this.#checkForHang();
    if (edit.isRestart) {
      await this.#linker.reset();
      this.#linker.configure({ pagePath: 'index.html' });
    }
    for (const name of edit.invalidated) await this.#linker.invalidate(name);
    this.#tiles?.begin(edit);
    this.#linker.apply(edit.changes);
    const linked = this.#delivery.place(await this.#linker.link());
    if (await isHung) throw vizError('frame-hung', 'The viz does not answer.');
    if (this.#isClosed) return superseded();

    for (const diagnostic of linked.diagnostics) this.#events.emit('error', diagnostic);
    if (linked.diagnostics.some(isError))
      return { status: 'failed', diagnostics: linked.diagnostics };
    if (!equal(linked.packages, this.#linked?.packages ?? []))
      this.#events.emit('packages', linked.packages);
    this.#linked = linked;
    const shown = this.#show(linked, edit, overtaken);
    const { status, diagnostics } = await (this.#tiles?.finish(linked, shown, overtaken) ?? shown);
    if (diagnostics.some(({ code }) => code === 'package-failed')) this.#linker.retry();
    if (!this.#isClosed) this.#tidyUp();
    return { status, diagnostics: [...linked.diagnostics, ...diagnostics] };
  }

  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.player.close();
  }

  async #show(linked: Build, edit: Edit, overtaken: Promise<void>): Promise<RunResult> {
    const frame = this.player.shown;
    let newPage = newPageFor(edit);
    if (!newPage && frame?.canSwap(linked)) {
      await this.#storeFor(frame.catchUp(linked));
      const { outcome, diagnostics } = await frame.swap(overtaken, edit.isDragged);
      if (typeof outcome === 'string') return { status: outcome, diagnostics };
      newPage = outcome;
    }
    // From the first edit that needs a new page, the viz counts as being edited.
    const isEdited = frame && !edit.isRestart && edit.changes.size > 0 && !linked.plan.isEditing;
    const place = edit.isRestart
      ? undefined
      : typeof edit.opens === 'object'
        ? { ...edit.opens, scrolls: new Map(), controls: new Map() }
        : await this.#savePlace();
    const options = { ...(isEdited && { hotRuntime }), ...(place && { pagePath: place.page }) };
    const cause = newPage ?? { reason: 'page', keepsState: false };
    return this.#load(options, { cause, place, overtaken });
  }

  async #load(options: PageOptions, load: Omit<PageLoad, 'build'>): Promise<RunResult> {
    if (this.#linker.configure(options)) {
      const linked = this.#delivery.place(await this.#linker.link());
      const errors = linked.diagnostics.filter(isError);
      for (const error of errors) this.#events.emit('error', error);
      if (errors.length > 0) return { status: 'failed', diagnostics: errors };
      this.#linked = linked;
    }
    const linked = this.#linked!;
    // The page that was open may be gone.
    const place = load.place?.page === linked.plan.page ? load.place : undefined;
    return this.player.load({ ...load, build: linked, place });
  }

  async #savePlace(): Promise<ReaderPlace | undefined> {
    const place = await within(BUSY, this.player.shown?.savePlace());
    return place === TIMED_OUT ? undefined : place;
  }

  /** Code reaches a frame in a message, so storing it can wait. What a tag or a worker may load cannot. */
  async #storeFor(paths: string[]): Promise<void> {
    const linked = this.#linked!;
    const { modules, shell, plan } = linked;
    const isCarried = (path: string) =>
      (SCRIPT.test(path) && modules.has(path)) ||
      shell.scripts.includes(path) ||
      path === plan.page ||
      (path === CONFIG && plan.notes.controls);
    if (!paths.every(isCarried)) await this.#delivery.store(linked);
  }

  #explainLack(paths: string[], whyMissing: LinkerOptions['whyMissing']): Diagnostic | undefined {
    const { files, variants } = this.#linked!;
    if (paths.some((path) => files.has(path) || variants.has(path))) return undefined;
    const reason = whyMissing && paths.map((path) => whyMissing(path)).find(Boolean);
    return reason ? warning('held-back', `Cannot find "${paths[0]}". ${reason}`) : undefined;
  }

  /** What need not hold up the picture. */
  #tidyUp(): void {
    this.#storeSoon();
    const linked = this.#linked!;
    const time = ++this.#clock;
    const isQuiet = () => time === this.#clock;
    if (!linked.plan.isEditing) return;
    whenIdle()
      .then(() => (isQuiet() ? this.player.prepareSpare(linked, isQuiet) : undefined))
      // Without a spare, a new page is only slower.
      .catch(() => {});
  }

  #warn(thrown: unknown): void {
    if (!this.#isClosed)
      this.#events.emit('error', warning((thrown as Diagnostic).code, messageOf(thrown)));
  }

  /** Only a sealed frame can hang by itself. Any other takes the embedding page along. */
  async #checkForHang(): Promise<boolean> {
    if (!this.#delivery.isSealed || !this.#linked) return false;
    const answer = this.player.shown?.ask('ping') ?? this.#delivery.ping();
    return (await within(this.#busyLimit, answer)) === TIMED_OUT;
  }
}

/** The new page that an edit asks for outright. */
function newPageFor({ isRestart, opens, freesMemory }: Edit): NewPage | undefined {
  if (isRestart) return { reason: 'restart', keepsState: false };
  if (opens) return { reason: 'link', keepsState: false };
  return freesMemory ? { reason: 'memory', keepsState: true } : undefined;
}

/** Resolves once the picture is up, and the embedding page has loaded: an open frame would hold that up. */
async function whenIdle(): Promise<void> {
  if (document.readyState !== 'complete') {
    await new Promise((resolve) => addEventListener('load', resolve, { once: true }));
  }
  await within(100, new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
}

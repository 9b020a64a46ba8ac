import {
  REASONS,
  type Delta,
  type LiveFrameMethods,
  type LiveHostMethods,
  type Outcome,
  type ReaderPlace,
  type SpareMethods,
} from '../../frame/edit/protocol.ts';
import type { FrameElement, Stage } from '../../frame/run/protocol/container.ts';
import { isError, type Diagnostic } from '../../runtime/base/diagnostic.ts';
import type { Served } from '../../runtime/base/encoded.ts';
import { filePath } from '../../runtime/base/path.ts';
import { isRecord } from '../../runtime/base/syntax/json.ts';
import type { Build, LinkedModule, Plan, Shell } from '../../runtime/build/build.ts';
import { ChangeTracker } from '../player/change-tracker.ts';
import type { Events } from '../player/events.ts';
import { FrameConnection, type Answers, type FrameListener } from '../player/frame-connection.ts';
import { TIMED_OUT } from '../player/time.ts';
import { meanTheSame, parser } from './same-meaning.ts';
import type { VizEvents } from './types.ts';

export interface LiveListener extends FrameListener {
  events: Events<VizEvents>;
  flush(): Promise<void>;
  /** Resolves once a frame that is told of these changed files can run. */
  storeFor(paths: string[]): Promise<void>;
  fetchFile(path: string): Promise<Served | undefined>;
  /** A warning, if the viz lacks all these files for a reason that is known. */
  explainLack(paths: string[]): Diagnostic | undefined;
  /** The frame has loaded its page again by itself, and so has missed the edits since. */
  onBehind(): void;
  /** The reader has followed a link that the frame cannot follow itself. */
  onLink(page: string, url: string): void;
  /** A board's frame asks for a viz to be run in a tile, for as long as the frame lasts. */
  openTile(name: unknown, port: unknown, closing: AbortSignal): void;
}

/** A connection that knows which Build its frame has, and so can tell it what an edit has changed. */
export class LiveConnection extends FrameConnection<LiveFrameMethods & SpareMethods> {
  /** Whether it has shown a picture that is worth keeping. */
  hasWorked = false;
  /** An estimate of the bytes that its modules hold. */
  weight = 0;
  readonly #listener: LiveListener;
  readonly #modules = new ChangeTracker<LinkedModule>();
  readonly #files = new ChangeTracker<Served>();
  /** The modules as the frame was last sent them. */
  readonly #sent: Map<string, LinkedModule>;
  #shell: Shell;
  #plan: Plan;
  /** What the frame has yet to be told. Undefined until the first edit. */
  #delta: Delta | undefined;
  /** Whether the reader has gone on to another of the viz's pages. */
  #hasLeft = false;
  /** Whether the last swap was not waited for. */
  #isOvertaken = false;
  /** How many such swaps the frame has yet to give up. Their errors are of code that is gone. */
  #overtaking = 0;
  /** What a spare frame has had to say. It waits until the frame is used. */
  #heldBack: (() => void)[] | undefined;

  constructor(
    stage: Stage,
    iframe: FrameElement,
    isInline: boolean,
    listener: LiveListener,
    build: Build,
  ) {
    super(stage, iframe, isInline, listener, build);
    this.#listener = listener;
    this.#shell = build.shell;
    this.#plan = build.plan;
    this.#modules.catchUp(build.modules);
    this.#sent = new Map(build.modules);
    this.#files.catchUp(build.files, build.variants);
  }

  /** Whether the frame's document can be brought to this version, as far as the page can tell. */
  canSwap({ shell }: Build): boolean {
    return (
      !!this.channel &&
      !this.#hasLeft &&
      shell.before === this.#shell.before &&
      (shell.after === this.#shell.after || withoutPadding(shell) === withoutPadding(this.#shell))
    );
  }

  /** Whether it is still in the document that it first loaded. */
  get isIntact(): boolean {
    return !!this.channel && this.iframe.isConnected && this.documents === 1;
  }

  async savePlace(): Promise<ReaderPlace | undefined> {
    return readPlaceOfReader(await this.ask('savePlace'));
  }

  holdBackEvents(): void {
    this.#heldBack = [];
  }

  /** Has a spare frame run the rest of its page. Call `catchUp` first. */
  finishPage({ shell }: Build, from: number | undefined, url: string): void {
    const heldBack = this.#heldBack ?? [];
    this.#heldBack = undefined;
    for (const emit of heldBack) emit();
    this.#shell = shell;
    this.channel?.tell('watch', this.#listener.events.watched);
    this.#send(this.#delta!);
    this.channel?.tell('finish', this.#delta!, shell.after.slice(from), url);
    this.#delta = undefined;
  }

  /** Notes what differs in this version for the next swap, and returns the files among that. */
  catchUp(build: Build): string[] {
    const delta = (this.#delta ??= emptyDelta());
    this.build = build;
    if (build.plan !== this.#plan) delta.plan = this.#plan = build.plan;
    for (const [id, module] of this.#modules.catchUp(build.modules)) delta.modules.set(id, module);
    for (const [id, content] of this.#files.catchUp(build.files, build.variants)) {
      delta.files.set(id, this.isInline || content === undefined ? content : '');
    }
    return [...delta.files.keys()];
  }

  async swap(
    overtaken: Promise<void>,
    isDragged?: boolean,
  ): Promise<{ outcome: Outcome; diagnostics: Diagnostic[] }> {
    const delta = this.#delta!;
    this.#delta = emptyDelta();
    const respaced = new Set<string>();
    for (const [old, next] of this.#send(delta))
      if (await meanTheSame(old, next)) respaced.add(old.id);
    this.diagnostics = [];
    const overtakes = this.#isOvertaken;
    if (overtakes) this.#overtaking++;
    const answer = this.ask('swap', { ...delta, respaced, isDragged, overtakes });
    const { value, isOvertaken, diagnostics } = await this.finish(answer, overtaken);
    this.#isOvertaken = isOvertaken;
    if (isOvertaken) return { outcome: 'superseded', diagnostics: [] };
    if (value === TIMED_OUT)
      return { outcome: diagnostics.some(isError) ? 'failed' : 'swapped', diagnostics };
    const outcome = readOutcome(value?.outcome);
    this.weight = Number(value?.weight) || 0;
    this.hasWorked ||= outcome === 'swapped';
    return { outcome, diagnostics };
  }

  /** Notes that the frame is sent these modules. Gives those that it has, in both versions. */
  #send({ modules }: Delta): [old: LinkedModule, next: LinkedModule][] {
    return [...modules].flatMap(([id, next]) => {
      const old = this.#sent.get(id);
      if (next) this.#sent.set(id, next);
      else this.#sent.delete(id);
      return old && next ? [[old, next]] : [];
    });
  }

  protected override answers(): Partial<Answers<LiveHostMethods>> {
    const listener = this.#listener;
    const played = super.answers();
    const unlessSpare = (name: 'error' | 'console') => (value: unknown) =>
      this.#heldBack ? void this.#heldBack.push(() => played[name]!(value)) : played[name]!(value);
    return {
      ...played,
      error: (value) => this.#overtaking === 0 && unlessSpare('error')(value),
      overtaken: () => void (this.#overtaking = Math.max(0, this.#overtaking - 1)),
      console: unlessSpare('console'),
      opened: (page) => {
        this.#overtaking = 0;
        this.#hasLeft = page !== this.#plan.page;
        if (this.documents > 1 && this.#delta && !this.#hasLeft) listener.onBehind();
      },
      open: (page, url) => listener.onLink(filePath(String(page)), String(url)),
      asked: (paths) => {
        if (Array.isArray(paths)) this.report(listener.explainLack(paths.map(String)));
      },
      flush: listener.flush,
      openTile: (name, port) => listener.openTile(name, port, this.closing.signal),
      fetchFile: (name) => listener.fetchFile(filePath(String(name))),
      fixedExports: async (code) => (await parser()).fixedExports(String(code)),
      shims: async () => (await import('script:es-module-shims')).default,
    };
  }
}

/** A module's tag keeps its lines, for the sake of the classic scripts below it. */
function withoutPadding({ after, hasOwnScripts }: Shell): string {
  return hasOwnScripts ? after : after.replace(/"\n+(?=<\/script>)/g, '"');
}

function emptyDelta(): Delta {
  return { modules: new Map(), files: new Map() };
}

/** A frame that gives no proper answer is replaced. */
function readOutcome(value: unknown): Outcome {
  const known = ['swapped', 'unchanged', 'failed', 'superseded'] as const;
  const { reason, keepsState } = isRecord(value) ? value : {};
  const newPage = {
    reason: REASONS.find((each) => each === reason) ?? 'page',
    keepsState: !!keepsState,
  };
  return known.find((each) => each === value) ?? newPage;
}

/** The rest of a place goes back into a frame unread. */
function readPlaceOfReader(value: unknown): ReaderPlace | undefined {
  const isPlace =
    isRecord(value) && typeof value.page === 'string' && typeof value.url === 'string';
  return isPlace ? (value as unknown as ReaderPlace) : undefined;
}

import type { LimitFunction } from 'p-limit';
import type { ContainerMethods, TileMethods } from '../../../frame/run/protocol/board.ts';
import { Channel } from '../../../frame/run/protocol/channel.ts';
import type { Stage } from '../../../frame/run/protocol/container.ts';
import {
  codeOf,
  error,
  isError,
  messageOf,
  type Diagnostic,
} from '../../../runtime/base/diagnostic.ts';
import { FileSet, type Files } from '../../../runtime/base/file-set.ts';
import { pause } from '../../../runtime/base/pause.ts';
import { fromBoard, inTile } from '../../../runtime/plugins/board/tile-viz.ts';
import { Events } from '../../player/events.ts';
import type { FrameConnection } from '../../player/frame-connection.ts';
import { within } from '../../player/time.ts';
import type { EditQueue } from '../edit-queue.ts';
import type { Settings } from '../settings.ts';
import type { VizEvents, RunResult } from '../types.ts';
import { TileStage } from './tile-stage.ts';

/** Makes a `Supervisor`. Importing that would close a circle, since it runs boards too. */
export type Supervise = (
  settings: Settings,
  stage: Stage,
  files: FileSet,
  events: Events<VizEvents>,
) => { queue: EditQueue; frame: FrameConnection | undefined; stop(): void };

export interface Board {
  events: Events<VizEvents>;
  supervise: Supervise;
  inTurn: LimitFunction;
}

/** Milliseconds. A tile that waits for a server must not hold up the others. */
const TURN = { afterGreeting: 500, longest: 10_000 };

/** How long a tile whose frame did not load waits before it takes another turn, in milliseconds. */
const RETRY = 5000;

/** The files of a tile's viz, or why it has none, as the board is to show that. */
export type Found = { files: Files } | { problems: Diagnostic[] };

/** The viz in one tile of a board. */
export class RunningTile {
  readonly name: string;
  /** The names of the vizzes that it imports, or has as tiles. */
  readonly asked = new Set<string>();
  /** Those of its last run, as the board gives them. */
  diagnostics: Diagnostic[] = [];

  readonly #channel: Channel<ContainerMethods>;
  readonly #stage: TileStage;
  readonly #supervisor: ReturnType<Supervise>;
  readonly #files = new FileSet();
  readonly #events = new Events<VizEvents>();
  readonly #inTurn: LimitFunction;
  readonly #onClose: () => void;
  #lastRun: Promise<unknown> | undefined;
  #invalidated = new Set<string>();
  #isClosed = false;

  constructor(
    name: string,
    port: MessagePort,
    settings: Settings,
    board: Board,
    onClose: () => void,
  ) {
    this.name = name;
    this.#inTurn = board.inTurn;
    this.#onClose = onClose;
    const frame = async () => {
      await this.#lastRun;
      await this.#supervisor.queue.settled();
      return this.#supervisor.frame;
    };
    this.#channel = new Channel(port, {
      greeted: (frame, greeting) => this.#stage.greeted(frame, greeting),
      loaded: (frame) => this.#stage.loaded(frame),
      settled: async () => (await frame())?.demand('use', 'settle'),
      inspect: async () => (await (await frame())?.inspect())?.map((each) => inTile(name, each)),
      snapshot: async (options) => (await frame())?.demand('use', 'snapshot', options),
      close: () => this.close(),
    } satisfies Record<keyof TileMethods, (...args: unknown[]) => unknown>);
    // What a board in this tile shows in a tile of its own is not shown again.
    this.#stage = new TileStage(this.#channel, (each) => ({
      ...inTile(name, each),
      tile: each.tile,
    }));

    const { linker } = settings;
    const resolveViz = (other: string) => (this.asked.add(other), linker.resolveViz?.(other));
    const whyMissing = (file: string) => linker.whyMissing?.(fromBoard(name, { file }).file);
    const own = { ...settings, linker: { ...linker, resolveViz, whyMissing } };
    this.#supervisor = board.supervise(own, this.#stage, this.#files, this.#events);
    this.#events.on('error', (diagnostic) => {
      if (isError(diagnostic)) this.#stage.addError(diagnostic);
      board.events.emit('error', inTile(name, diagnostic));
    });
    this.#events.on('console', (line) => board.events.emit('console', fromBoard(name, line)));
    this.#events.on('render', () => board.events.emit('render', undefined));
  }

  /** Brings the tile up to date with its viz, and with the vizzes of these names. */
  run(coming: Promise<Found>, invalidated: Iterable<string> = []): Promise<RunResult['status']> {
    for (const name of invalidated) this.#invalidated.add(name);
    const run: Promise<RunResult['status']> = coming.then(async (found) => {
      const isNewest = () => !this.#isClosed && run === this.#lastRun;
      // The files of a later run may come first.
      const status = await this.#takeTurn(async () =>
        isNewest() ? this.#show(found) : 'superseded',
      );
      // On a busy machine, a frame can take longer than anyone waits for it.
      if (this.diagnostics.some(({ code }) => code === 'frame-failed'))
        void pause(RETRY).then(() => void (isNewest() && this.run(coming)));
      return status;
    });
    return (this.#lastRun = run);
  }

  close(): void {
    this.#isClosed = true;
    this.#supervisor.stop();
    this.#channel.close();
    this.#onClose();
  }

  /** The turn may end before the work does. */
  #takeTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    return new Promise((resolve) => {
      void this.#inTurn(() => {
        const hasHadTime = this.#stage.nextGreeting.then(() => pause(TURN.afterGreeting));
        const result = work();
        resolve(result);
        return within(TURN.longest, Promise.race([result, hasHadTime]));
      });
    });
  }

  async #show(found: Found): Promise<RunResult['status']> {
    if ('problems' in found) return this.#stop(found.problems);
    try {
      return await this.#edit(found.files);
    } catch (thrown) {
      const refusal = error(codeOf(thrown) ?? 'bad-files', messageOf(thrown));
      this.#events.emit('error', refusal);
      this.diagnostics = [inTile(this.name, refusal)];
      return 'failed';
    }
  }

  async #edit(files: Files): Promise<RunResult['status']> {
    const edit = { changes: this.#files.replace(files), invalidated: this.#invalidated };
    this.#invalidated = new Set();
    const { status, diagnostics } = await this.#supervisor.queue.add(edit);
    if (status !== 'superseded')
      this.diagnostics = diagnostics.map((each) => inTile(this.name, each));
    return status;
  }

  #stop(problems: Diagnostic[]): 'failed' {
    this.#supervisor.stop();
    this.diagnostics = [];
    this.#channel.tell(
      'showErrors',
      problems.map((each) => ({ ...each, tile: undefined })),
    );
    return 'failed';
  }
}

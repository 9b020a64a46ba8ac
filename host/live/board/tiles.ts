// Loaded only for a board.
import pLimit from 'p-limit';
import tileScript from 'script:frame/board/tile-script.ts';
import {
  distinct,
  formatDiagnostic,
  messageOf,
  type Diagnostic,
} from '../../../runtime/base/diagnostic.ts';
import { getOrMake } from '../../../runtime/base/memo.ts';
import { decodePath } from '../../../runtime/base/path.ts';
import type { Build } from '../../../runtime/build/build.ts';
import { escapeHtml, withScript } from '../../../runtime/build/document.ts';
import { sharing } from '../../../runtime/link/share.ts';
import { BOARD_LIMITS, TILE_PAGES, TILES_AT_ONCE } from '../../../runtime/plugins/board/board.ts';
import { boardOf, type LinkedBoard } from '../../../runtime/plugins/board/read-board.ts';
import {
  findTileViz,
  optionsForTile,
  problemAt,
  vizTilesOf,
  type TileViz,
} from '../../../runtime/plugins/board/tile-viz.ts';
import type { Delivery } from '../../player/delivery.ts';
import { superseded, type Edit } from '../edit-queue.ts';
import type { Settings } from '../settings.ts';
import { standalone } from '../standalone-page.ts';
import type { RunResult } from '../types.ts';
import { RunningTile, type Board, type Found } from './running-tile.ts';
import { TileFiles } from './tile-files.ts';

export { default as boardScript } from 'script:frame/board/board-script.ts';

type Status = RunResult['status'];

/** The old frame of a board has its tiles until a new one shows. */
const MAX_RUNNING = 2 * BOARD_LIMITS.tiles;

/** What an edit that leaves the board as it is has done, by what it did to the tiles. The first counts. */
const STATUSES: [ofTile: Status, ofBoard: Status][] = [
  ['failed', 'failed'],
  ['reloaded', 'reloaded'],
  ['started', 'reloaded'],
  ['swapped', 'swapped'],
];

/** The vizzes in the tiles of one board. The board's frame says when each is to start and to end. */
export class Tiles {
  readonly #settings: Settings;
  readonly #owner: Board;
  readonly #files: TileFiles;
  readonly #running = new Set<RunningTile>();
  /** Each name is asked for once, until it is invalidated. */
  readonly #vizzes = new Map<string, Promise<TileViz>>();
  /** The names that have no viz that could run. Each edit asks for them again. */
  readonly #lacking = new Set<string>();
  #board: LinkedBoard | undefined;
  /** The runs of tiles since the last edit began. */
  #runs: Promise<Status>[] = [];

  constructor(settings: Settings, delivery: Delivery, owner: Omit<Board, 'inTurn'>) {
    const mode = delivery.frame.base ? settings.mode : 'inline';
    const { resolveViz, share = sharing() } = settings.linker;
    this.#files = new TileFiles(resolveViz);
    const linker = { ...settings.linker, resolveViz: this.#files.get, share };
    this.#settings = {
      ...settings,
      linker,
      mode,
      isEditing: false,
      state: undefined,
      filesUrl: undefined,
      entry: undefined,
    };
    this.#owner = { ...owner, inTurn: pLimit(TILES_AT_ONCE) };
  }

  /** Starts on the tiles that an edit concerns. They do not wait for the board, which may be broken. */
  begin({ invalidated, isRestart }: Edit): void {
    this.#runs = [];
    const names = new Set([...invalidated, ...this.#lacking]);
    for (const name of isRestart ? this.#vizzes.keys() : names) this.#vizzes.delete(name);
    this.#files.forget(isRestart ? undefined : names);
    this.#lacking.clear();
    for (const tile of isRestart ? [] : this.#running) {
      const isEdited = [...invalidated].some((name) => name === tile.name || tile.asked.has(name));
      if (!isEdited && !names.has(tile.name)) continue;
      const run = tile.run(this.#find(tile.name), invalidated);
      // One that still lacks its viz is no failure of this edit.
      this.#runs.push(
        isEdited ? run : run.then((status) => (status === 'failed' ? 'unchanged' : status)),
      );
    }
  }

  /** Waits for the board to show and for the tiles that have started or changed, and sums that up. */
  async finish(
    build: Build,
    shown: Promise<RunResult>,
    overtaken: Promise<void>,
  ): Promise<RunResult> {
    const board = (this.#board = boardOf(build));
    if (!board) return shown;
    const problems = this.#problemsOf(board);
    const own = await shown;
    if (own.status === 'superseded') return own;
    const ended = await Promise.race([Promise.all([problems, ...this.#runs]), overtaken]);
    if (!ended) return superseded();

    const [found, ...statuses] = ended;
    for (const each of found) this.#owner.events.emit('error', each);
    const inTiles = [...this.#running].flatMap(({ diagnostics }) => diagnostics);
    const ofTiles = STATUSES.find(([status]) => statuses.includes(status))?.[1];
    return {
      status: (own.status === 'unchanged' && ofTiles) || own.status,
      diagnostics: distinct([...own.diagnostics, ...found, ...inTiles]),
    };
  }

  /** A sealed frame can ask for anything, and gets only what its board.json names. */
  open(name: unknown, port: unknown, closing: AbortSignal): void {
    const isFit = port instanceof MessagePort && this.#running.size < MAX_RUNNING;
    if (!isFit || !this.#has(name)) return;
    const close = () => tile.close();
    const tile = new RunningTile(name, port, this.#settingsFor(name), this.#owner, () => {
      this.#running.delete(tile);
      closing.removeEventListener('abort', close);
    });
    closing.addEventListener('abort', close);
    this.#running.add(tile);
    this.#runs.push(tile.run(this.#find(name)));
  }

  /** The page of a tile, for the board in a tab of its own. `url` is from the board's root. */
  async pageAt(url: string): Promise<string | undefined> {
    const name = url.startsWith(TILE_PAGES) && decodePath(url.slice(TILE_PAGES.length));
    if (!this.#has(name)) return undefined;
    return tilePage(await this.#find(name), this.#settingsFor(name));
  }

  #has(name: unknown): name is string {
    return !!this.#board && vizTilesOf(this.#board).some(({ viz }) => viz === name);
  }

  get #boards(): string[] {
    return [...(this.#settings.outerBoards ?? []), this.#board?.text ?? ''];
  }

  #settingsFor(name: string): Settings {
    const linker = optionsForTile(name, this.#settings.linker);
    return {
      ...this.#settings,
      linker: { ...linker, finishShell: (shell) => withScript(shell, tileScript) },
      outerBoards: this.#boards,
    };
  }

  async #find(name: string): Promise<Found> {
    const viz = await getOrMake(this.#vizzes, name, () =>
      findTileViz(name, this.#settings.linker.resolveViz, this.#boards),
    );
    if ('files' in viz) return viz;
    this.#lacking.add(name);
    const board = this.#board;
    const tiles = board ? vizTilesOf(board).filter((tile) => tile.viz === name) : [];
    return { problems: tiles.map((tile) => problemAt(board!, tile, viz.problem)) };
  }

  /** Those of tiles that have not started, too. */
  async #problemsOf(board: LinkedBoard): Promise<Diagnostic[]> {
    const names = new Set(vizTilesOf(board).map(({ viz }) => viz));
    const all = await Promise.all([...names].map((name) => this.#find(name)));
    return [
      ...board.diagnostics,
      ...all.flatMap((each) => ('problems' in each ? each.problems : [])),
    ];
  }
}

/** A tile's viz as a page that needs no host, or else a page that says what is wrong. */
async function tilePage(found: Found, settings: Settings): Promise<string> {
  const notice = (text: string) =>
    `<!doctype html><pre style="white-space:pre-wrap">${escapeHtml(text)}</pre>`;
  if ('problems' in found) return notice(found.problems.map(formatDiagnostic).join('\n'));
  return standalone(found.files, settings, { embedPackages: false }).catch((thrown) =>
    notice(messageOf(thrown)),
  );
}

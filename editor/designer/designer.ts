import { batch, computed, signal } from '@preact/signals';
import { VIZ_NAME } from '../../runtime/base/viz-name.ts';
import { BOARD } from '../../runtime/plugins/board/board-file.ts';
import {
  type Area,
  BOARD_DEFAULTS,
  BOARD_LIMITS,
  type Tile,
  type VizTile,
} from '../../runtime/plugins/board/board.ts';
import { byReadingOrder } from '../../runtime/plugins/board/geometry.ts';
import type { TileOffer } from '../api.ts';
import { type T, phrase, refusal } from '../texts/index.ts';
import type { Workbench } from '../workbench/workbench.ts';
import {
  nextIndex,
  readDesign,
  sourceOfTile,
  withAreas,
  withNewTile,
  withoutTile,
  withTileKey,
  type Design,
} from './design.ts';
import { toJson } from './json-text.ts';
import { freeArea, isSameArea, withoutGaps, withTileAt, type Placed, type Size } from './layout.ts';

export type Content = { viz: string } | { text: string } | { offer: TileOffer };

type Made = Awaited<ReturnType<TileOffer['make']>>;

export type Section = 'add' | 'tile' | 'board';

/**
 * Edits that take each other's place, such as the digits of a number as they are typed. Each starts
 * from the board as it was before the first, so a tile that one pushed aside comes back with the next.
 */
export interface Gesture {
  from?: Design;
  written?: string;
}

/** A drag that is under way. The preview shows it, but the file does not have it yet. */
interface Draft {
  dragged: Placed;
  tiles: Placed[];
}

/** How tall a new tile is, to the nearest row. */
const NEW_HEIGHT_PX = { viz: 320, text: 80 };

/** What is selected and dragged on a board, and the ways in which it changes. It draws nothing. */
export class Designer {
  readonly #text = computed(() => this.workbench.workspace.texts.value.get(BOARD) ?? '');
  readonly #selected = signal<number | undefined>(undefined);
  #keys = { index: -1, gesture: {}, step: {} };

  readonly workbench: Workbench;
  readonly t: T;
  readonly reading = computed(() => readDesign(this.#text.value));
  readonly selected = computed(() =>
    this.reading.value.design?.tiles.find(({ index }) => index === this.#selected.value),
  );
  readonly draft = signal<Draft | undefined>(undefined);
  readonly section = signal<Section>('add');
  /** The pointer and the keys go to the vizzes, and not to the tiles around them. */
  readonly isInteracting = signal(false);
  /** What is to take the focus once it is drawn. */
  readonly focusWanted = signal<'canvas' | 'properties' | undefined>(undefined);
  /** For screen readers. */
  readonly announcement = signal('');

  constructor(workbench: Workbench) {
    this.workbench = workbench;
    this.t = workbench.t;
  }

  /** The designer's controls are drawn only while there is one. */
  get design(): Design {
    return this.reading.value.design!;
  }

  /** What a person would call a tile. */
  nameOf(tile: Tile): string {
    const ofContent = 'viz' in tile ? this.titleOf(tile.viz) : firstWordsOf(tile.text);
    return tile.title || ofContent || this.t('designer.text');
  }

  titleOf(viz: string): string {
    return this.workbench.vizTitles.value[viz] || viz;
  }

  /** The names of the vizzes that a tile can show, in the order of their titles. */
  get vizNames(): string[] {
    return [...new Set(this.workbench.vizNames.value)]
      .filter((name) => VIZ_NAME.test(name))
      .sort((a, b) => this.t.compare(this.titleOf(a), this.titleOf(b)));
  }

  /** The host's offers, by their headings. */
  get offers(): [group: string, offers: TileOffer[]][] {
    const all = this.workbench.tileOffers.value;
    const groups = new Set(all.map(({ group }) => group));
    return Array.from(groups, (group) => [group, all.filter((offer) => offer.group === group)]);
  }

  select(index: number | undefined): void {
    batch(() => {
      this.#selected.value = index;
      if (index !== undefined) this.section.value = 'tile';
      else if (this.section.peek() === 'tile') this.section.value = 'board';
    });
  }

  focusCanvas(): void {
    this.isInteracting.value = false;
    this.focusWanted.value = 'canvas';
  }

  showProperties(): void {
    batch(() => {
      this.section.value = 'tile';
      this.focusWanted.value = 'properties';
    });
  }

  /** Changes board.json. Edits of one `step` in a row are one undo step. False if it was refused. */
  change(edit: (design: Design) => string, gesture: Gesture = {}, step: object = gesture): boolean {
    return this.workbench.attempt(() => {
      if (gesture.written !== this.#text.peek()) gesture.from = this.design;
      const text = edit(gesture.from!);
      this.#assertWithinLimits(text);
      this.workbench.edit({ [BOARD]: text }, 'user', step);
      gesture.written = this.#text.peek();
    });
  }

  /** Puts a tile in another area. */
  place(index: number, area: Area, gesture?: Gesture, step?: object): boolean {
    const edit = (design: Design) => withAreas(design, withTileAt(design, { ...area, index }));
    return this.change(edit, gesture, step);
  }

  /** As `place`, for an arrow key. A key that is held down makes one undo step. */
  nudge(tile: Tile, area: Area, isRepeat: boolean): void {
    if (isSameArea(tile, area)) return this.#announce(this.t('designer.atEdge'));
    const keys = this.#keys;
    if (keys.index !== tile.index) Object.assign(keys, { index: tile.index, gesture: {} });
    if (!isRepeat) keys.step = {};
    this.#announcingMove(tile, () => this.place(tile.index, area, keys.gesture, keys.step));
  }

  sizeFor(content: Content): Size {
    const { columns, rowHeight } = this.design;
    if ('offer' in content) {
      const { w, h } = content.offer;
      return {
        w: Math.min(columns, Math.ceil((w * columns) / BOARD_DEFAULTS.columns)),
        h: Math.ceil((h * BOARD_DEFAULTS.rowHeight) / rowHeight),
      };
    }
    const kind = 'viz' in content ? 'viz' : 'text';
    const h = Math.max(1, Math.round(NEW_HEIGHT_PX[kind] / rowHeight));
    return { w: kind === 'viz' ? Math.ceil(columns / 2) : columns, h };
  }

  /** Without an area, the tile goes to the first that is free. */
  add(content: Content, area?: Area): void {
    const append = (tile: object) =>
      this.#append(toJson(tile), area ?? freeArea(this.design, this.sizeFor(content)));
    if ('offer' in content)
      this.#make(content.offer, ({ viz, title }) => append({ viz, ...(title && { title }) }));
    else if (append(content) && 'text' in content) this.showProperties();
  }

  /** Has a tile show another viz, in the same place. Its heading follows, lest it name the old one. */
  setViz({ index, viz, title }: VizTile, to: string | TileOffer): void {
    const { design, workbench } = this;
    const set = (made: Made) => {
      // If the file has changed meanwhile, the tile may be another by now.
      if (this.design !== design) return;
      const changed = readDesign(withTileKey(design, index, 'viz', toJson(made.viz))).design!;
      this.change(() =>
        withTileKey(changed, index, 'title', made.title ? toJson(made.title) : undefined),
      );
    };
    if (typeof to !== 'string') this.#make(to, set);
    else if (to !== viz) set({ viz: to, title: title && workbench.vizTitles.value[to] });
  }

  duplicate(tile: Tile): void {
    this.#append(sourceOfTile(this.design, tile.index), freeArea(this.design, tile, tile.y));
  }

  /** The selection goes to the next tile in reading order, or else the one before. */
  remove(tile: Tile): void {
    const tiles = this.design.tiles.toSorted(byReadingOrder);
    const at = tiles.indexOf(tile);
    const next = (tiles[at + 1] ?? tiles[at - 1])?.index;
    batch(() => {
      if (!this.change((design) => withoutTile(design, tile.index))) return;
      this.select(next !== undefined && next > tile.index ? next - 1 : next);
      this.focusCanvas();
      this.#announce(this.t('designer.deleted', { name: this.nameOf(tile) }));
    });
  }

  closeGaps(): void {
    if (this.change((design) => withAreas(design, withoutGaps(design)))) {
      this.#announce(this.t('designer.closedGaps'));
    }
  }

  /** Shows the board with a tile, or a new one, where it is being dragged. Without one, as it is. */
  drag(dragged: Placed | undefined): void {
    const old = this.draft.peek()?.dragged;
    if (old && dragged ? isSameArea(old, dragged) : old === dragged) return;
    const draft = dragged && { dragged, tiles: withTileAt(this.design, dragged) };
    this.draft.value = draft;
    const { preview, workspace } = this.workbench;
    if (preview.paused.peek() || !preview.autoRun.peek()) return;
    const content = draft ? withAreas(this.design, draft.tiles) : workspace.files.peek()[BOARD];
    preview.update({ [BOARD]: content ?? null });
  }

  /** Ends a drag, and writes it. `content` is that of a new tile. */
  drop(content?: Content): void {
    const dragged = this.draft.peek()?.dragged;
    if (!dragged) return;
    const tile = this.design.tiles.find(({ index }) => index === dragged.index);
    if (content) this.add(content, dragged);
    else if (tile && !isSameArea(tile, dragged)) {
      this.#announcingMove(tile, () => this.place(tile.index, dragged));
    }
    this.drag(undefined);
  }

  #make(offer: TileOffer, use: (made: Made) => void): void {
    const { projectsOpened } = this.workbench;
    const project = projectsOpened.peek();
    this.workbench.attempt(async () => {
      const made = await offer.make();
      if (project === projectsOpened.peek() && this.reading.peek().design) use(made);
    });
  }

  #append(json: string, area: Area): boolean {
    const index = nextIndex(this.design);
    return batch(() => {
      if (!this.change((design) => withNewTile(design, json, area))) return false;
      this.#selected.value = index;
      this.focusCanvas();
      const name = this.nameOf(this.selected.value!);
      this.#announce(this.t('designer.added', { name, place: placeInWords(area, this.t) }));
      return true;
    });
  }

  #announcingMove(tile: Tile, move: () => boolean): void {
    const { t } = this;
    const before = new Map(this.design.tiles.map((each) => [each.index, each]));
    if (!move()) return;
    const { tiles } = this.design;
    const now = tiles.find(({ index }) => index === tile.index)!;
    const count = tiles.filter(
      (each) => each !== now && !isSameArea(each, before.get(each.index)!),
    ).length;
    const values = { name: this.nameOf(tile), place: placeInWords(now, t), count };
    this.#announce(count > 0 ? t('designer.movedWithOthers', values) : t('designer.moved', values));
  }

  /** A screen reader says a text only if it differs from the last. */
  #announce(text: string): void {
    this.announcement.value = text === this.announcement.peek() ? `${text}\u00a0` : text;
  }

  /** A tile that passes a limit would drop off the board. */
  #assertWithinLimits(text: string): void {
    const { tiles, rows } = BOARD_LIMITS;
    const [before, after] = [this.design, readDesign(text).design!];
    const added = nextIndex(after) - nextIndex(before);
    if (added > 0 && nextIndex(after) > tiles) {
      throw refusal('board-limit', phrase('designer.tooManyTiles', { limit: tiles }));
    }
    if (after.tiles.length < before.tiles.length + added) {
      throw refusal('board-limit', phrase('designer.tooManyRows', { limit: rows }));
    }
  }
}

const MAX_LENGTH = 40;

/** The start of some Markdown, without its marks. */
function firstWordsOf(markdown: string): string {
  const line = /[^\s#>*_-].*/.exec(markdown)?.[0] ?? '';
  return Array.from(line.replace(/[*_`]/g, '').trim()).slice(0, MAX_LENGTH).join('');
}

/** People count columns and rows from 1, where the file does from 0. */
export function placeInWords({ x, y, w, h }: Area, t: T): string {
  return t('designer.place', { column: x + 1, row: y + 1, width: w, height: h });
}

import type { LaidTile } from '../../runtime/plugins/board/board.ts';
import { part } from '../run/elements.ts';
import type { Frame } from '../run/frame.ts';
import { JOIN, type ShownTile, type TileViz } from '../run/protocol/board.ts';
import { Container } from '../run/protocol/container.ts';
import { Link, type LinkedState } from './linked-state.ts';
import { startViz, type Holder } from './tile-frames.ts';

export interface Surroundings {
  frame: Frame;
  state: LinkedState;
  print(): void;
}

/** One tile on the screen. It outlasts the layouts in which it has another place, size or title. */
export class TileView implements ShownTile {
  readonly element = document.createElement('section');
  /** Reaches beyond the tile. When this comes into sight, the tile is near. */
  readonly reach = part(this.element, 'div', 'reach');
  readonly #title = part(this.element, 'h2', 'title');
  readonly body = part(this.element, 'div', 'body');
  tile: LaidTile;

  #viz: TileViz | undefined;
  readonly #around: Surroundings;
  /** The one that shows is the oldest. */
  readonly #frames = new Map<HTMLIFrameElement, { removal: AbortController; link?: Link }>();
  #html: string | undefined;

  constructor(tile: LaidTile, around: Surroundings) {
    this.tile = tile;
    this.#around = around;
    this.element.className = 'viz' in tile ? 'tile viz' : 'tile text';
  }

  /** @param order its place in the order of reading */
  show(tile: LaidTile, order: number): void {
    const { x, y, w, h, title = '' } = (this.tile = tile);
    this.element.style.cssText = `--x:${x + 1};--y:${y + 1};--w:${w};--h:${h};order:${order}`;
    this.#title.textContent = title;
    for (const iframe of this.#frames.keys()) iframe.title = this.#label;
    if ('html' in tile && tile.html !== this.#html) this.body.innerHTML = this.#html = tile.html;
  }

  start(): TileViz | undefined {
    if (this.#viz || !('viz' in this.tile)) return this.#viz;
    const container = new Container(this.body);
    const holder: Holder = {
      container,
      load: (...args) => this.#adopt(container.load(...args)),
      remove: (iframe) => this.#drop(iframe),
    };
    return (this.#viz = startViz(this.tile.viz, holder, this.#around.frame));
  }

  async getState(): Promise<unknown> {
    const [shown] = this.#frames.values();
    return shown?.link?.getState();
  }

  remove(): void {
    this.#viz?.close?.();
    for (const iframe of this.#frames.keys()) this.#drop(iframe);
    this.element.remove();
  }

  get #label(): string {
    return this.tile.title ?? ('viz' in this.tile ? this.tile.viz : '');
  }

  #adopt(iframe: HTMLIFrameElement) {
    const { state, print } = this.#around;
    const held: { removal: AbortController; link?: Link } = { removal: new AbortController() };
    const { signal } = held.removal;
    const onMessage = ({ source, data, ports: [port] }: MessageEvent) => {
      if (data !== JOIN || !port || !source || source !== iframe.contentWindow) return;
      held.link?.close();
      held.link = new Link(port, state, 'viz' in this.tile ? this.tile.state : undefined, print);
    };
    addEventListener('message', onMessage, { signal });
    iframe.title = this.#label;
    this.#frames.set(iframe, held);
    return { iframe, signal };
  }

  #drop(iframe: HTMLIFrameElement): void {
    const held = this.#frames.get(iframe);
    held?.removal.abort();
    held?.link?.close();
    this.#frames.delete(iframe);
    iframe.remove();
  }
}

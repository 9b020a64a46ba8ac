import { create } from '../run/elements.ts';
import { texts } from './texts.ts';
import css from './overlay.css';

/** The pixels of the window that are kept free of the viz. */
export interface Room {
  right: number;
  bottom: number;
}

/** What a page shows besides its viz. It lies outside the body, where no code or style of the viz finds it. */
export class Overlay {
  room: Room = { right: 0, bottom: 0 };
  #root: ShadowRoot | undefined;
  #setRoomStyle: ((css: string) => void) | undefined;

  add<Shown extends Element>(element: Shown): Shown {
    if (!this.#root) {
      this.#root = document.createElement('vizframe-overlay').attachShadow({ mode: 'open' });
      this.#root.append(create('style', {}, css));
    }
    // The viz may have written its document anew.
    if (!this.#root.isConnected) document.documentElement.append(this.#root.host);
    return this.#root.appendChild(element);
  }

  /** Adds a sheet for the viz's own document, and gives the function that sets its rules. */
  addPageStyle(): (css: string) => void {
    const style = this.add(create('style', {}));
    this.#root!.host.append(style);
    // Those who watch the document for changes are among the callers.
    return (rules) => void (style.textContent !== rules && (style.textContent = rules));
  }

  /** The viz's own rules for its container still win. */
  makeRoom(room: Partial<Room>): void {
    const { right, bottom } = (this.room = { ...this.room, ...room });
    (this.#setRoomStyle ??= this.addPageStyle())(`@media screen { @layer vizframe {
      vizframe-overlay { --right: ${right}px; --bottom: ${bottom}px }
      html { margin-right: ${right}px }
      body:not(:has(#viz-container)), body[data-overflows] { border-bottom: ${bottom}px solid transparent }
      #viz-container { height: calc(100vh - ${bottom}px) }
    } }`);
  }

  /** Shows a few lines, until the reader closes them. */
  notify(...lines: Element[]): HTMLElement {
    const onclick = () => notice.remove();
    const close = create('button', { className: 'close', ariaLabel: texts.close, onclick }, '×');
    const notice = create('div', { className: 'notice', role: 'alert' }, ...lines, close);
    return this.add(notice);
  }
}

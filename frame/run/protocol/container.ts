// What a viz puts into its container: its frames, and the overlay for errors. A board's frame has
// one for each tile.
import { formatDiagnostic, type Diagnostic } from '../../../runtime/base/diagnostic.ts';
import { HELLO } from './messages.ts';

export type FrameSource = { src: string } | { srcdoc: string };

/** An `<iframe>`, or what stands for one in another document. It has the event `load`. */
export interface FrameElement extends EventTarget {
  readonly isConnected: boolean;
}

/** Where a viz's frames are: in a container of this document, or in a tile of a board. */
export interface Stage {
  /** Whether a new frame can load while the old one still shows. */
  readonly canOverlap: boolean;
  readonly canServe: boolean;
  /** Starts to load a frame, which does not show yet. A sealed one is kept apart from its parent. */
  load(source: FrameSource, isSealed: boolean, isSpare?: boolean): FrameElement;
  /** Hands over the port of each document of the frame that makes contact. */
  listen(frame: FrameElement, onGreeting: (port: MessagePort) => void, signal?: AbortSignal): void;
  show(frame: FrameElement): void;
  remove(frame: FrameElement): void;
  /** Shows these errors over the picture, and no others. */
  showErrors(errors: Diagnostic[]): void;
}

/** All that a viz may do, but navigate the embedding page. */
export const SANDBOX = 'allow-scripts allow-forms allow-modals allow-downloads allow-pointer-lock';

const MAX_ERRORS_SHOWN = 5;

const STYLES = {
  root: 'position:relative;width:100%;height:100%;min-height:inherit',
  frame: 'display:block;width:100%;height:100%;min-height:inherit;border:0',
  // Not `visibility`, which would stop a cross-origin frame from drawing.
  waiting: 'opacity:0;pointer-events:none',
  behind: 'position:absolute;inset:0',
  overlay:
    'position:absolute;inset:auto 8px 8px;max-height:50%;overflow:auto;box-sizing:border-box;padding:10px 40px 10px 14px;' +
    'border-left:4px solid #f66;border-radius:6px;background:#2b1618f2;color:#ffe3e3;text-align:left;' +
    'font:13px/1.5 ui-monospace,Menlo,Consolas,monospace;white-space:pre-wrap;overflow-wrap:anywhere',
  dismiss:
    'position:absolute;top:6px;right:6px;width:28px;height:28px;padding:0;border:0;background:none;color:inherit;font:18px/1 sans-serif;cursor:pointer',
};

function styled<Name extends keyof HTMLElementTagNameMap>(name: Name, style: string) {
  const element = document.createElement(name);
  element.style.cssText = style;
  return element;
}

export class Container implements Stage {
  /** The caller's own frame. It is loaded in place, and nothing is drawn over it. */
  readonly #given: HTMLIFrameElement | undefined;
  readonly #givenSandbox: string | null = null;
  readonly #root = styled('div', STYLES.root);
  #overlay: HTMLElement | undefined;
  #hidden: ShadowRoot | undefined;
  #errors = new Set<string>();

  constructor(container: Element | ShadowRoot) {
    if (container instanceof HTMLIFrameElement) {
      this.#given = container;
      this.#givenSandbox = container.getAttribute('sandbox');
    } else {
      container.append(this.#root);
    }
  }

  get canOverlap(): boolean {
    return !this.#given;
  }

  /** A service worker cannot answer a frame that has no origin. */
  get canServe(): boolean {
    return this.#givenSandbox?.includes('allow-same-origin') ?? true;
  }

  /** No load adds to the running history. */
  load(source: FrameSource, isSealed: boolean, isSpare = false): HTMLIFrameElement {
    const place = isSpare || this.#root.querySelector('iframe') ? STYLES.behind : '';
    const iframe = this.#given ?? styled('iframe', `${STYLES.frame};${STYLES.waiting};${place}`);
    const isInline = 'srcdoc' in source;
    if (isSealed) iframe.sandbox = isInline ? SANDBOX : `${SANDBOX} allow-same-origin`;
    iframe.removeAttribute(isInline ? 'src' : 'srcdoc');
    Object.assign(iframe, source);
    if (this.#given) {
      // A frame that is put back into the document starts a history of its own.
      iframe.parentNode?.insertBefore(iframe, iframe.nextSibling);
    } else {
      iframe.title = 'Visualization';
      iframe.allow = 'fullscreen';
      if (isSpare && 'moveBefore' in Element.prototype) this.#hidingPlace().append(iframe);
      else this.#root.insertBefore(iframe, this.#overlay ?? null);
      iframe.inert = isSpare;
    }
    // Without a layout now, a frame in another process can start with a size of 0.
    iframe.getBoundingClientRect();
    return iframe;
  }

  listen(iframe: HTMLIFrameElement, onGreeting: (port: MessagePort) => void, signal?: AbortSignal) {
    const onMessage = ({ source, data, ports: [port] }: MessageEvent) => {
      if (data === HELLO && port && source && source === iframe.contentWindow) onGreeting(port);
    };
    addEventListener('message', onMessage, { signal });
  }

  show(iframe: HTMLIFrameElement): void {
    if (this.#given) return;
    if (iframe.parentNode !== this.#root) this.#root.moveBefore(iframe, this.#overlay ?? null);
    iframe.style.cssText = STYLES.frame;
    iframe.inert = false;
  }

  /** A place where the embedding page's selectors do not take a spare for the viz's frame. */
  #hidingPlace(): ShadowRoot {
    return (this.#hidden ??= this.#root
      .appendChild(document.createElement('span'))
      .attachShadow({ mode: 'closed' }));
  }

  remove(iframe: HTMLIFrameElement): void {
    if (!this.#given) return iframe.remove();
    iframe.removeAttribute('srcdoc');
    iframe.removeAttribute('src');
    if (this.#givenSandbox === null) iframe.removeAttribute('sandbox');
    else iframe.sandbox = this.#givenSandbox;
    iframe.parentNode?.insertBefore(iframe, iframe.nextSibling);
  }

  showErrors(errors: Diagnostic[]): void {
    this.#errors.clear();
    this.#overlay?.remove();
    this.#overlay = undefined;
    for (const error of errors) this.addError(error);
  }

  addError(error: Diagnostic): void {
    const text = formatDiagnostic(error);
    // That of a tile shows in the tile.
    if (error.tile || this.#errors.has(text) || this.#errors.size >= MAX_ERRORS_SHOWN) return;
    this.#errors.add(text);
    this.#overlay ??= this.#root.appendChild(this.#createOverlay());
    this.#overlay.appendChild(document.createElement('div')).textContent = text;
  }

  dispose(): void {
    this.#root.remove();
  }

  #createOverlay(): HTMLElement {
    const overlay = styled('div', STYLES.overlay);
    overlay.role = 'alert';
    const dismiss = overlay.appendChild(styled('button', STYLES.dismiss));
    dismiss.type = 'button';
    dismiss.textContent = '×';
    dismiss.ariaLabel = 'Dismiss';
    dismiss.onclick = () => {
      overlay.remove();
      this.#overlay = undefined;
    };
    return overlay;
  }
}

// What a viz puts into its container: its frames, and the overlay for errors.
import { formatDiagnostic, type Diagnostic } from '../../runtime/diagnostics/diagnostic.ts';
import type { Delivery, FrameSource } from '../delivery/delivery.ts';

/** All that a viz may do, but navigate the embedding page. */
const SANDBOX = 'allow-scripts allow-forms allow-modals allow-downloads allow-pointer-lock';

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

export class Container {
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

  /** Whether a new frame can load while the old one still shows. */
  get canOverlap(): boolean {
    return !this.#given;
  }

  /** A service worker cannot answer a frame that has no origin. */
  get canServe(): boolean {
    return this.#givenSandbox?.includes('allow-same-origin') ?? true;
  }

  /** Starts to load a frame, which does not show yet. No load adds to the running history. */
  load(source: FrameSource, { isSealed }: Delivery, isSpare = false): HTMLIFrameElement {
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

  /** Shows these errors over the picture, and no others. */
  showErrors(errors: Diagnostic[]): void {
    this.#errors.clear();
    this.#overlay?.remove();
    this.#overlay = undefined;
    for (const error of errors) this.addError(error);
  }

  addError(error: Diagnostic): void {
    const text = formatDiagnostic(error);
    if (this.#errors.has(text) || this.#errors.size >= MAX_ERRORS_SHOWN) return;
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

import type { VizOptions } from 'vizframe';
import { SANDBOX } from '../../frame/run/protocol/container.ts';
import { vizError } from '../../runtime/base/diagnostic.ts';
import { isOrdinaryObject, strictlyEqual } from '../../runtime/base/equal.ts';
import { pause } from '../../runtime/base/pause.ts';

/** As for any sealed viz. A page may also open its links, but not steer the page around it. */
const PAGE_SANDBOX = `${SANDBOX} allow-popups allow-popups-to-escape-sandbox`;

/** How long after its `load` event a page may take to draw and tell its height, in milliseconds. */
const PATIENCE = 20_000;

/** A viz's exported page, in a frame. All that it tells is its height. */
export class ExportedPage {
  /** Rejects if what has loaded is not a viz's page. */
  readonly started: Promise<void>;
  readonly #iframe = document.createElement('iframe');
  readonly #life = new AbortController();

  constructor(
    stage: HTMLElement,
    url: URL,
    options: VizOptions,
    onHeight: (height: number) => void,
  ) {
    const iframe = this.#iframe;
    const isForeign = url.origin !== location.origin;
    const isSealed = options.mode === 'inline' || (!!options.sandboxUrl && !isForeign);
    if (isSealed || isForeign)
      iframe.sandbox = isSealed ? PAGE_SANDBOX : `${PAGE_SANDBOX} allow-same-origin`;
    iframe.allow = 'fullscreen';
    iframe.title = 'Visualization';
    iframe.style.cssText = 'display: block; width: 100%; height: 100%; border: 0';
    iframe.src = withState(url, options.state);

    const { signal } = this.#life;
    this.started = new Promise((resolve, reject) => {
      function hear({ source, data }: MessageEvent): void {
        if (source !== iframe.contentWindow || data?.type !== 'vizframe:height') return;
        resolve();
        if (Number.isFinite(data.height) && data.height >= 0) onHeight(data.height);
      }
      addEventListener('message', hear, { signal });
      signal.onabort = () => resolve();
      const message =
        `No viz answers at ${url.href.slice(0, 200)}. The address may be wrong, or its host may ` +
        `refuse to be framed. A folder of source files on another origin needs CORS.`;
      iframe.onload = () => pause(PATIENCE).then(() => reject(vizError('bad-src', message)));
    });
    stage.append(iframe);
  }

  dispose(): void {
    this.#life.abort();
    this.#iframe.remove();
  }
}

function withState(url: URL, state: unknown): string {
  if (state === undefined) return url.href;
  const json = JSON.stringify(state);
  if (!isOrdinaryObject(state) || !strictlyEqual(JSON.parse(json), state)) {
    const message = 'For an exported page, `state` must be an object that JSON can hold.';
    throw vizError('bad-option', message);
  }
  const address = new URL(url);
  address.searchParams.delete('state');
  address.search += `${address.search && '&'}state=${encodeURIComponent(json)}`;
  return address.href;
}

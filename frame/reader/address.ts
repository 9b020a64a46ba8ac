// The page's own parts of its address. The rest of the query, and the hash, are the viz's.
import { decodePath } from '../../runtime/base/path.ts';
import { throttled } from '../../runtime/base/throttle.ts';
import { create } from '../run/elements.ts';
import { later } from '../run/scheduling.ts';
import { type Overlay } from './overlay.ts';
import { texts } from './texts.ts';

type Name = 'state' | 'controls';

/** Milliseconds between two changes. Safari refuses more than 100 in 10 seconds, the viz's own too. */
const PAUSE = 300;

/** The browser's own. The one that a viz finds may keep only the hash. */
const { replaceState } = History.prototype;

const pairs = () => location.search.slice(1).split('&').filter(Boolean);

export function readParameter(name: Name): string | undefined {
  const pair = pairs().find((each) => each.startsWith(`${name}=`));
  const written = pair?.slice(name.length + 1);
  return written && decodePath(written);
}

/** Gives a function that soon puts what `textNow` gives into the address. */
export function parameterWriter(name: Name, textNow: () => Promise<string | undefined>) {
  let queue = Promise.resolve();
  async function write(): Promise<void> {
    const text = await textNow();
    const others = pairs().filter((pair) => !pair.startsWith(`${name}=`));
    const url = new URL(location.href);
    url.search = [...others, ...(text ? [`${name}=${encodeURIComponent(text)}`] : [])].join('&');
    replaceState.call(history, history.state, '', url);
    if (text) sessionStorage.setItem(keyFor(name), text);
  }
  return throttled(() => {
    // A srcdoc has no address to change, and a browser may refuse its storage.
    queue = queue.then(write).catch(() => {});
    return PAUSE;
  }, later);
}

const keyFor = (name: Name) => `vizframe-${name}:${location.pathname}`;

/** Whether this tab wrote what the address has, as before a reload. */
export function isOwnParameter(name: Name): boolean {
  try {
    return sessionStorage.getItem(keyFor(name)) === readParameter(name);
  } catch {
    return false;
  }
}

/** Anyone can make a link, and the page's origin may hold the reader's own vizzes. */
export function askToApply(overlay: Overlay, apply: () => void): void {
  const onclick = () => {
    notice.remove();
    apply();
  };
  const notice = overlay.notify(
    create('span', {}, texts.couldBeCode),
    create('button', { className: 'action', onclick }, texts.apply),
  );
}

import type { Frame } from '../../run/frame.ts';
import { pause } from '../../run/scheduling.ts';
import type { ReaderPlace } from '../protocol.ts';
import { choose, type Control } from './controls.ts';
import { find } from './element-keys.ts';
import { refocus } from './focus.ts';

/** For how long a new page may still make a control, or grow to where the reader was. */
const PATIENCE = 10_000;

/**
 * Scrolls and chooses as the reader did, as soon as the page allows each. What is done is taken out
 * of `scrolls` and `controls`, and a control's key is added to `chosen`.
 */
export async function restore(
  { downloads }: Frame,
  { scrolls, controls, focus }: ReaderPlace,
  chosen: Set<string>,
  isDrawn: boolean,
): Promise<void> {
  let hasData = downloads.pending.length === 0 && isDrawn;
  const catchUp = () => {
    // A control may be there long before the code that listens to it.
    for (const [key, choice] of hasData ? controls : []) {
      const control = find(key);
      if (!control || !choose(control as Control, choice)) continue;
      controls.delete(key);
      chosen.add(key);
    }
    for (const [key, [left, top]] of scrolls) {
      const element = key ? find(key) : document.scrollingElement;
      element?.scrollTo({ left, top, behavior: 'instant' });
      if (element && Math.hypot(element.scrollLeft - left, element.scrollTop - top) < 2)
        scrolls.delete(key);
    }
    if (focus && hasData && refocus(focus)) focus = undefined;
    if (scrolls.size + controls.size === 0 && !focus) stop();
  };
  const changes = new MutationObserver(catchUp);
  const sizes = new ResizeObserver(catchUp);
  const stop = () => {
    for (const observer of [changes, sizes]) observer.disconnect();
    for (const waiting of [scrolls, controls]) waiting.clear();
  };
  changes.observe(document, {
    subtree: true,
    childList: true,
    attributeFilter: ['data-overflows', 'height', 'style'],
  });
  sizes.observe(document.body);
  void pause(PATIENCE).then(stop);
  catchUp();
  await Promise.race([downloads.settled(), pause(PATIENCE / 2)]);
  hasData = true;
  catchUp();
}

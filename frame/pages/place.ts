import { pause } from '../effects/scheduling.ts';
import type { Frame } from '../frame.ts';
import type { ReaderPlace } from '../protocol/messages.ts';
import { presentAddress } from './address.ts';
import { choiceIn, choose, CONTROLS, type Control } from './controls.ts';

/** For how long a new page may still make a control, or grow to where the reader was. */
const PATIENCE = 10_000;

/** Notes where the reader has scrolled to and what they have chosen, for the next page to take over. */
export class PlaceKeeper {
  readonly #frame: Frame;
  /** The keys of the elements that the reader has changed. */
  readonly #scrolled = new Set<string>();
  readonly #chosen = new Set<string>();
  /** What the last page handed on, and this one has not been able to show yet. */
  #waiting: Pick<ReaderPlace, 'scrolls' | 'controls'> = { scrolls: new Map(), controls: new Map() };

  constructor(frame: Frame) {
    this.#frame = frame;
    const listen = (types: string[], listener: (event: Event) => void) => {
      for (const type of types) addEventListener(type, listener, { capture: true, passive: true });
    };
    listen(
      ['scroll'],
      ({ target }) => target instanceof Element && this.#scrolled.add(keyOf(target)),
    );
    listen(['wheel', 'pointerdown', 'keydown'], () => this.#waiting.scrolls.clear());
    listen(['input', 'change'], ({ target, isTrusted }) => {
      if (!(target instanceof Element) || !target.matches(CONTROLS)) return;
      // What the viz's own code chooses, an edit can change.
      if (!isTrusted && frame.stacks.placeIn(new Error().stack)) return;
      this.#chosen.add(keyOf(target));
      this.#waiting.controls.delete(keyOf(target));
    });
  }

  save(): ReaderPlace {
    const { base, plan } = this.#frame.modules;
    const scrolls: ReaderPlace['scrolls'] = new Map([['', [scrollX, scrollY]]]);
    const controls: ReaderPlace['controls'] = new Map();
    for (const key of this.#scrolled) {
      const element = find(key);
      if (element) scrolls.set(key, [element.scrollLeft, element.scrollTop]);
    }
    for (const key of this.#chosen) {
      const control = find(key);
      if (control) controls.set(key, choiceIn(control as Control));
    }
    return {
      page: plan.page,
      url: presentAddress(base, plan.page),
      scrolls: new Map([...scrolls, ...this.#waiting.scrolls]),
      controls: new Map([...controls, ...this.#waiting.controls]),
    };
  }

  /** Resolves once the viz has its data, and all that is there by then has been put right. */
  async restore(place: ReaderPlace): Promise<void> {
    const { scrolls, controls } = (this.#waiting = place);
    let hasData = false;
    const catchUp = () => {
      // A control may be there long before the code that listens to it.
      for (const [key, choice] of hasData ? controls : []) {
        const control = find(key);
        if (!control || !choose(control as Control, choice)) continue;
        controls.delete(key);
        this.#chosen.add(key);
      }
      for (const [key, [left, top]] of scrolls) {
        const element = key ? find(key) : document.scrollingElement;
        element?.scrollTo({ left, top, behavior: 'instant' });
        if (element && Math.hypot(element.scrollLeft - left, element.scrollTop - top) < 2)
          scrolls.delete(key);
      }
      if (scrolls.size + controls.size === 0) stop();
    };
    const changes = new MutationObserver(catchUp);
    const sizes = new ResizeObserver(catchUp);
    const stop = () => {
      for (const observer of [changes, sizes]) observer.disconnect();
      for (const waiting of [scrolls, controls]) waiting.clear();
    };
    // Most pages were never scrolled, and need no layout for it.
    if (scrolls.get('')?.every((offset) => offset === 0) && !location.hash) scrolls.delete('');
    changes.observe(document, {
      subtree: true,
      childList: true,
      attributeFilter: ['data-overflows', 'height', 'style'],
    });
    sizes.observe(document.body);
    void pause(PATIENCE).then(stop);
    catchUp();
    await Promise.race([this.#frame.downloads.settled(), pause(PATIENCE / 2)]);
    hasData = true;
    catchUp();
  }
}

/** A selector for the element and its like, and which of them it is. */
function keyOf(element: Element): string {
  const isToggle = element.matches('[type=radio], [type=checkbox]');
  const names = element.id ? ['id'] : ['type', 'name', ...(isToggle ? ['value'] : [])];
  const tests = names.map((name) => {
    const value = element.getAttribute(name);
    return value === null ? '' : `[${name}="${CSS.escape(value)}"]`;
  });
  const kind = element.id || element.matches(CONTROLS) ? undefined : element.classList[0];
  const selector = element.localName + tests.join('') + (kind ? `.${CSS.escape(kind)}` : '');
  return `${[...document.querySelectorAll(selector)].indexOf(element)} ${selector}`;
}

function find(key: string): Element | undefined {
  return document.querySelectorAll(key.slice(key.indexOf(' ')))[parseInt(key)];
}

import { overhear } from '../../run/app/reader.ts';
import type { Frame } from '../../run/frame.ts';
import { presentAddress } from '../../run/pages/address.ts';
import type { ReaderPlace } from '../protocol.ts';
import { choiceIn, CONTROLS, type Control } from './controls.ts';
import { find, keyOf } from './element-keys.ts';
import { focusNow } from './focus.ts';
import { restore } from './restore.ts';

/** Notes where the reader has scrolled to and what they have chosen, for the next page to take over. */
export class PlaceKeeper {
  /** See picture/vacancies.ts. */
  vacancies: string[] = [];
  readonly #frame: Frame;
  /** The keys of the elements that the reader has changed. */
  readonly #scrolled = new Set<string>();
  readonly #chosen = new Set<string>();
  #hasScrolled = false;
  /** What the last page handed on, and this one has not been able to show yet. */
  #waiting: Pick<ReaderPlace, 'scrolls' | 'controls'> = { scrolls: new Map(), controls: new Map() };

  constructor(frame: Frame) {
    this.#frame = frame;
    overhear(['scroll'], ({ target }) => {
      if (target instanceof Element) this.#scrolled.add(keyOf(target));
      else this.#hasScrolled = true;
    });
    overhear(['wheel', 'pointerdown', 'keydown'], () => this.#waiting.scrolls.clear());
    overhear(['input', 'change'], ({ target, isTrusted }) => {
      if (!(target instanceof Element) || !target.matches(CONTROLS)) return;
      // What the viz's own code chooses, an edit can change.
      if (!isTrusted && frame.stacks.placeIn(new Error().stack)) return;
      this.#chosen.add(keyOf(target));
      this.#waiting.controls.delete(keyOf(target));
    });
  }

  /** Whether the reader has done anything that a new picture would have to repeat. */
  get isTouched(): boolean {
    return this.#scrolled.size + this.#chosen.size > 0 || this.#hasScrolled || !!focusNow();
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
      focus: focusNow(),
      vacancies: this.vacancies,
    };
  }

  /** Resolves once the viz has its data, and all that is there by then has been put right. */
  async restore(place: ReaderPlace, isDrawn = false): Promise<void> {
    // An earlier place has been handed on to this one.
    for (const waiting of Object.values(this.#waiting)) waiting.clear();
    const { scrolls, controls } = place;
    this.#waiting = { scrolls, controls };
    this.vacancies = place.vacancies ?? [];
    // Most pages were never scrolled, and need no layout for it.
    if (scrolls.get('')?.every((offset) => offset === 0) && !location.hash) scrolls.delete('');
    if (scrolls.size + controls.size > 0 || place.focus)
      await restore(this.#frame, place, this.#chosen, isDrawn);
    else await this.#frame.downloads.settled();
  }
}

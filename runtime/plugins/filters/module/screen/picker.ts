import type { Choice } from '../choice.ts';
import type { Key } from '../data/column.ts';
import type { Group } from '../view.ts';
import { element } from './dom.ts';
import { clamp, place, stepsFor, type AxisName, type Scale } from './scale.ts';

/** Lets the reader choose among the bands of an axis. Each has a button, for keys and screen readers. */
export class Picker {
  readonly root = element('div', { className: 'vf-picker', role: 'group' });
  #bands: { key: Key; start: number; end: number }[] = [];
  #choice!: Choice;

  constructor(readonly axis: AxisName) {
    this.root.onkeydown = (event) => this.#move(event);
  }

  get #buttons() {
    return [...this.root.children] as HTMLButtonElement[];
  }

  /** @param groups those whose labels or keys the scale has, if it does not have the column's values */
  show(choice: Choice, scale: Scale, groups: Group[] = []): void {
    const { column, filter, formats } = (this.#choice = choice);
    const { step = 0, bandwidth = 0 } = scale;
    this.#bands = scale.domain.map((value) => {
      const group = groups.find(({ label }) => label === value);
      const start = scale.apply(value) - (step - bandwidth) / 2;
      return { key: group ? group.key : column.keyOf(value), start, end: start + step };
    });
    this.root.ariaLabel = column.name;
    while (this.root.children.length < this.#bands.length) this.#addButton();
    for (const extra of this.#buttons.slice(this.#bands.length)) extra.remove();
    const buttons = this.#buttons;
    for (const [index, { key, start, end }] of this.#bands.entries()) {
      const button = buttons[index]!;
      button.ariaLabel = formats.exact(column, key);
      button.ariaPressed = String(filter?.values?.includes(key) ?? false);
      place(button, this.axis, [start, end]);
    }
    if (buttons[0] && buttons.every(({ tabIndex }) => tabIndex < 0)) buttons[0].tabIndex = 0;
  }

  has = (pixel: number) => this.#bandAt(pixel) !== undefined;

  tap(pixel: number): void {
    const band = this.#bandAt(pixel);
    if (band) this.#choice.toggle(band.key);
  }

  #bandAt(pixel: number) {
    return this.#bands.find(({ start, end }) => pixel >= start && pixel < end);
  }

  #addButton(): void {
    const index = this.root.children.length;
    const onclick = () => this.#choice.toggle(this.#bands[index]!.key);
    this.root.append(element('button', { type: 'button', tabIndex: -1, onclick }));
  }

  /** The buttons are one stop for Tab, and the arrows go from one to the next. */
  #move(event: KeyboardEvent): void {
    const steps = stepsFor(event);
    if (steps === undefined) return;
    event.preventDefault();
    const buttons = this.#buttons;
    const now = buttons.indexOf(event.target as HTMLButtonElement);
    const sign = /Up|Down/.test(event.key) ? -1 : 1;
    const next = buttons[clamp(now + sign * steps, 0, buttons.length - 1)]!;
    for (const button of buttons) button.tabIndex = button === next ? 0 : -1;
    next.focus();
  }
}

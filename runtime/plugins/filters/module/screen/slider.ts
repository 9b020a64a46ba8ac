import type { Choice } from '../choice.ts';
import { stopsOf } from '../data/steps.ts';
import { Chip } from './chip.ts';
import { element, setText } from './dom.ts';
import { chooseSpan, describeEnd, spanOf, type Span } from './span.ts';

/** Two of the browser's own sliders on one track, for the two ends of a range. */
export class Slider {
  readonly #inputs = [0, 1].map(() => element('input', { type: 'range' }));
  readonly #track = element('div', { className: 'vf-track' }, ...this.#inputs);
  readonly #whole = element('span', { className: 'vf-note' });
  readonly #chip = new Chip();
  readonly #bar = element('div', { className: 'vf-bar' }, this.#whole, this.#chip.root);
  readonly root = element('div', { className: 'vf-control vf-slider' }, this.#bar, this.#track);

  show(choice: Choice): void {
    const { column, filter, formats } = choice;
    const stops = stopsOf(column, column.extent());
    const last = stops.length - 1;
    this.#track.hidden = last < 1;
    this.#chip.show(choice, () => this.#inputs[0]!.focus());
    this.root.onkeydown = ({ key }) => void (key === 'Escape' && choice.clear());
    if (last < 0) return setText(this.#whole, formats.words.empty);
    const whole = formats.range(column, [stops[0]!.range[0], stops[last]!.range[1]]);
    setText(this.#whole, filter ? '' : whole);

    const span = spanOf(choice, stops);
    // Where the two meet, the one that has more room to move is on top.
    this.#inputs[0]!.style.zIndex = span[0] > last / 2 ? '1' : '';
    for (const [end, input] of this.#inputs.entries()) {
      input.max = String(last);
      input.valueAsNumber = span[end]!;
      describeEnd(input, choice, stops[span[end]!]!, end);
      this.#track.style.setProperty(`--end-${end}`, String(span[end]! / last));
      input.oninput = () => {
        const limit = end === 0 ? Math.min : Math.max;
        input.valueAsNumber = limit(input.valueAsNumber, span[1 - end]!);
        chooseSpan(choice, stops, span.with(end, input.valueAsNumber) as Span);
      };
    }
  }
}

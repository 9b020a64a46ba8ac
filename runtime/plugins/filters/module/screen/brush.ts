import type { Choice } from '../choice.ts';
import type { Range } from '../data/filter.ts';
import { stopsOf, type Step } from '../data/steps.ts';
import { element } from './dom.ts';
import { ascending, clamp, place, stepsFor, type AxisName, type Scale } from './scale.ts';
import { chooseSpan, describeEnd, spanOf, type Span } from './span.ts';

/** What a press takes hold of: an end of the range, all of it, or nothing. */
export type Grip = 0 | 1 | 'whole' | undefined;

/** Lets the reader choose a range along an axis. Each end has a handle, for keys and screen readers. */
export class Brush {
  readonly #handles = [0, 1].map((end) =>
    element('div', { role: 'slider', tabIndex: 0, onkeydown: (event) => this.#move(event, end) }),
  );
  readonly root = element('div', { className: 'vf-brush' }, ...this.#handles);
  /** Where the chosen range is, in pixels. */
  pixels: [number, number] | undefined;

  #choice!: Choice;
  #scale!: Scale;
  #steps: Step[] = [];
  #hasBins = false;

  constructor(readonly axis: AxisName) {
    this.root.dataset.axis = axis;
    for (const handle of this.#handles)
      handle.ariaOrientation = axis === 'x' ? 'horizontal' : 'vertical';
  }

  /** @param across where the marks are along the other axis */
  show(choice: Choice, scale: Scale, across: [number, number], bins?: Step[]): void {
    [this.#choice, this.#scale, this.#hasBins] = [choice, scale, !!bins];
    const domain = scale.domain.map((end) => Number(end) / this.#factor);
    this.#steps = bins ?? stopsOf(choice.column, ascending(domain[0]!, domain.at(-1)!));
    this.root.hidden = this.#steps.length === 0;
    this.pixels = undefined;
    if (this.root.hidden) return;

    const range = choice.filter?.range;
    const ends = this.#endsOf(range ?? [-Infinity, Infinity]);
    if (range) this.pixels = ascending(...ends);
    this.root.toggleAttribute('data-on', !!range);
    for (const [end, index] of spanOf(choice, this.#steps).entries()) {
      const handle = this.#handles[end]!;
      place(handle, this.axis, [ends[end]!, ends[end]!]);
      place(handle, this.axis === 'x' ? 'y' : 'x', across);
      describeEnd(handle, choice, this.#steps[index]!, end);
      handle.ariaValueMin = '0';
      handle.ariaValueMax = String(this.#steps.length - 1);
      handle.ariaValueNow = String(index);
    }
  }

  /** @param reach how near to an end counts as on it, in pixels */
  gripAt(pixel: number, reach: number): Grip {
    if (!this.pixels) return undefined;
    const ends = this.#endsOf(this.#choice.filter!.range!);
    const [toLow, toHigh] = [Math.abs(pixel - ends[0]), Math.abs(pixel - ends[1])];
    const isInside = pixel > this.pixels[0] && pixel < this.pixels[1];
    // A narrow range keeps a middle by which to move it.
    const near = isInside ? Math.min(reach, (toLow + toHigh) / 4) : reach;
    if (Math.min(toLow, toHigh) <= near) return toLow < toHigh ? 0 : 1;
    return isInside ? 'whole' : undefined;
  }

  /** Gives the function to call as the pointer moves. */
  startDrag(pixel: number, grip: Grip): (pixel: number) => void {
    const steps = this.#steps;
    if (steps.length === 0) return () => {};
    // The chart may be drawn anew meanwhile, and its scale with it.
    const places = steps.map(({ from, to }) => ascending(this.#pixelOf(from), this.#pixelOf(to)));
    const start = nearest(places, pixel);
    const [first, last] = spanOf(this.#choice, steps);
    return (now) => {
      const index = nearest(places, now);
      const shift = clamp(index - start, -first, steps.length - 1 - last);
      const anchor = grip === 0 ? last : grip === 1 ? first : start;
      const span: Span =
        grip === 'whole' ? [first + shift, last + shift] : ascending(anchor, index);
      this.#choice.setRange([steps[span[0]]!.range[0], steps[span[1]]!.range[1]]);
    };
  }

  /** A tap chooses a bin, or clears what is chosen. */
  tap(pixel: number): void {
    if (this.#choice.filter || !this.#hasBins) this.#choice.clear();
    else this.startDrag(pixel, undefined)(pixel);
  }

  #move(event: KeyboardEvent, end: number): void {
    const steps = stepsFor(event);
    if (steps === undefined) return;
    event.preventDefault();
    const span = spanOf(this.#choice, this.#steps);
    const [min, max] = end === 0 ? [0, span[1]] : [span[0], this.#steps.length - 1];
    span[end] = clamp(span[end]! + steps, min, max);
    chooseSpan(this.#choice, this.#steps, span);
  }

  /** With `percent`, a scale is of a hundred times the values. */
  get #factor(): number {
    return this.#scale.percent ? 100 : 1;
  }

  #pixelOf(value: number): number {
    const [min, max] = ascending(...this.#scale.range);
    const pixel = this.#scale.apply(value * this.#factor);
    return Number.isNaN(pixel) ? this.#scale.range[0] : clamp(pixel, min, max);
  }

  /** A range that ends with a step is drawn to that step's edge. */
  #endsOf([low, high]: Range): [number, number] {
    const steps = this.#steps;
    const from = steps.find(({ range }) => range[0] === low)?.from ?? Math.max(low, steps[0]!.from);
    const to = steps.find(({ range }) => range[1] === high)?.to ?? Math.min(high, steps.at(-1)!.to);
    return [this.#pixelOf(from), this.#pixelOf(to)];
  }
}

/** The index of the place that a pixel is in, or else nearest to. */
function nearest(places: [number, number][], pixel: number): number {
  const distances = places.map(([start, end]) => Math.max(start - pixel, pixel - end, 0));
  return distances.lastIndexOf(Math.min(...distances));
}

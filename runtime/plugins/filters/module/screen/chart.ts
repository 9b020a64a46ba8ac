import type { Choice } from '../choice.ts';
import type { Step } from '../data/steps.ts';
import type { Formats } from '../formats.ts';
import type { Group } from '../view.ts';
import { Brush } from './brush.ts';
import { Chip } from './chip.ts';
import { element, EmptyNote, setText, watchSize, type Size } from './dom.ts';
import { Picker } from './picker.ts';
import { followPointer } from './pointer.ts';
import { ascending, hasBands, place, type AxisName, type Scale } from './scale.ts';

type Plot = Element & { scale?(name: AxisName): Scale | undefined };

export type Draw = (size: Size) => Plot;

export interface Axis {
  name: AxisName;
  choice: Choice;
  groups?: Group[];
  steps?: Step[];
}

interface Subject {
  draw: Draw;
  axes: Axis[];
  isEmpty: boolean;
  /** How many rows are drawn and of how many, if not all. */
  sampled(): [number, number] | undefined;
  /** The only one that is drawn, if the table has several. */
  currency(): string;
  formats: Formats;
  clearAll?: () => void;
}

/** A plot that fills its container, under the means to choose in it. */
export class Chart {
  readonly #note = element('span', { className: 'vf-note' });
  readonly #hint = element('span', { className: 'vf-hint' });
  readonly #chips = { x: new Chip(), y: new Chip() };
  readonly #plot = element('div', { className: 'vf-plot' });
  /** The chosen range, whose shadow pales the rest of the frame. */
  readonly #box = element('div');
  readonly #frame = element('div', { className: 'vf-frame' }, this.#box);
  readonly #overlay = element('div', { className: 'vf-overlay' }, this.#frame);
  readonly #empty = new EmptyNote();
  readonly #area = element('div', { className: 'vf-area' }, this.#plot, this.#overlay);
  readonly root = element('div', { className: 'vf-chart' });

  readonly #size = watchSize(this.#area, () => this.#draw());
  readonly #controls = new Map<AxisName, Brush | Picker>();
  #subject!: Subject;
  /** The plot under a drag. Its own brush does not filter it, and the other tiles need the time. */
  #held: Plot | undefined;
  /** The height of a figure's title, legend and caption. */
  #extra = 0;

  constructor() {
    const { x, y } = this.#chips;
    const bar = element('div', { className: 'vf-bar' }, this.#note, this.#hint, x.root, y.root);
    this.#area.append(this.#empty.root);
    this.root.append(bar, this.#area);
    this.root.onkeydown = ({ key }) => {
      if (key === 'Escape') for (const { choice } of this.#subject.axes) choice.clear();
    };
    const controls = () => (this.#subject.isEmpty ? [] : [...this.#controls.values()]);
    followPointer(this.#area, this.#overlay, controls, (isUnderWay) => {
      this.#held = isUnderWay ? (this.#plot.firstElementChild as Plot) : undefined;
      if (!isUnderWay) this.#draw();
    });
  }

  show(subject: Subject): void {
    this.#subject = subject;
    this.#draw();
  }

  #draw(): void {
    const { axes, isEmpty, formats, clearAll } = this.#subject;
    const plot = this.#held ?? this.#drawPlot();
    const scales = { x: plot.scale?.('x'), y: plot.scale?.('y') };
    const { width, height } = this.#size();
    const frame = {
      x: ascending(...(scales.x?.range ?? [0, width])),
      y: ascending(...(scales.y?.range ?? [0, height])),
    };
    for (const name of ['x', 'y'] as const) {
      const axis = axes.find((each) => each.name === name);
      const refocus = () => this.#overlay.querySelector<HTMLElement>('[tabindex="0"]')?.focus();
      this.#chips[name].show(axis?.choice, refocus);
      this.#showControl(name, axis, scales[name], frame[name === 'x' ? 'y' : 'x']);
    }
    this.#showBox(frame);
    this.#showNotes(scales);
    this.#empty.show(isEmpty, formats, clearAll);
    this.root.toggleAttribute('data-empty', isEmpty);
  }

  #drawPlot(mayRepeat = true): Plot {
    const { width, height } = this.#size();
    const plot = this.#subject.draw({ width, height: Math.max(0, height - this.#extra) });
    if (!(plot instanceof Element)) throw new TypeError('The function for draw() returns no plot.');
    this.#plot.replaceChildren(plot);
    const svg = plot.matches('figure') && [...plot.querySelectorAll(':scope > svg')].at(-1);
    const [whole, part] = svg ? [plot, svg].map((each) => each.getBoundingClientRect()) : [];
    const extra = whole && part ? Math.ceil(whole.height - part.height) : 0;
    this.#overlay.style.top = `${whole && part ? part.top - whole.top : 0}px`;
    if (extra === this.#extra || !mayRepeat) return plot;
    this.#extra = extra;
    return this.#drawPlot(false);
  }

  #showControl(
    name: AxisName,
    axis: Axis | undefined,
    scale: Scale | undefined,
    across: [number, number],
  ) {
    const kind = axis && scale && (hasBands(scale) ? Picker : Brush);
    let control = this.#controls.get(name);
    if (control?.constructor !== kind) {
      control?.root.remove();
      this.#controls.delete(name);
      control = kind && new kind(name);
      if (control) this.#overlay.append(this.#controls.set(name, control).get(name)!.root);
    }
    if (!axis || !scale) return;
    if (control instanceof Brush) control.show(axis.choice, scale, across, axis.steps);
    else control?.show(axis.choice, scale, axis.groups);
  }

  #showBox(frame: Record<AxisName, [number, number]>): void {
    const chosen = (name: AxisName) => {
      const control = this.#controls.get(name);
      return control instanceof Brush ? control.pixels : undefined;
    };
    this.#frame.hidden = !chosen('x') && !chosen('y');
    for (const name of ['x', 'y'] as const) {
      const inFrame = (chosen(name) ?? frame[name]).map((pixel) => pixel - frame[name][0]);
      place(this.#frame, name, frame[name]);
      place(this.#box, name, inFrame);
    }
  }

  /** Says so if the chart leaves something out, and how to choose until something is chosen. */
  #showNotes(scales: Record<AxisName, Scale | undefined>): void {
    const { axes, sampled, currency, formats } = this.#subject;
    const cut = axes.flatMap(({ name, groups }): [number, number][] => {
      const drawn = scales[name]?.domain.length ?? 0;
      return groups && drawn < groups.length ? [[drawn, groups.length]] : [];
    });
    const part = cut[0] ?? sampled();
    setText(this.#note, [currency(), part && formats.someOf(...part)].filter(Boolean).join(' · '));
    const [control] = this.#controls.values();
    const hint = control instanceof Brush ? formats.words.brushHint : formats.words.pickHint;
    setText(this.#hint, control && axes.every(({ choice }) => !choice.filter) ? hint : '');
  }
}

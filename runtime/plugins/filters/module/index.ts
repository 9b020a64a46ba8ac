// `vizframe/filters`, as a viz imports it. This runs in the viz's frame.
import { isEmpty, overall, select } from './data/selection.ts';
import type { Source } from './data/table.ts';
import { Chart, type Axis, type Draw } from './screen/chart.ts';
import { mount, type Widget } from './screen/dom.ts';
import { Figures } from './screen/figures.ts';
import { Menu } from './screen/menu.ts';
import { Pages } from './screen/pages.ts';
import { Slider } from './screen/slider.ts';
import {
  View,
  type Bins,
  type Groups,
  type Settings,
  type StateAccess,
  type Summary,
} from './view.ts';

export { fitLabels, spacedLabels } from './screen/labels.ts';

/** What is on an axis: a column's name, or its groups or bins. */
type Along = string | Groups | Bins;

/** A view that can show itself, and let the reader choose. */
class LinkedView extends View {
  draw(container: Element, draw: Draw, along: { x?: Along; y?: Along } = {}): void {
    const axes = (['x', 'y'] as const).flatMap((name) => {
      const given = along[name];
      return given === undefined ? [] : this.#axis(name, given);
    });
    const shown = [along.x, along.y].find((each) => typeof each === 'object');
    const hasNone = shown
      ? shown.every(({ count }) => count === 0)
      : isEmpty(this.select(axes.map(({ choice }) => choice.column)));
    const sampled = () => this.sampled;
    const hasAll = axes.some(({ choice }) => choice.column === this.currencies);
    const currency = () => (hasAll || this.gaveAllCurrencies ? '' : this.currency);
    const subject = { ...this.#common, draw, axes, isEmpty: hasNone, sampled, currency };
    this.#mount(container, Chart).show(subject);
  }

  /** @param summaries by label */
  figures(container: Element, summaries: Record<string, Summary>): void {
    const { formats, currency } = this;
    const isFiltered = [...this.chosen.keys()].some((column) => column !== this.currencies);
    const measures = Object.values(summaries).map((summary) => this.measureOf(summary));
    const values = overall(this.select(), measures);
    const figures = Object.entries(summaries).map(([label, summary], index) => {
      const format = (value: number) => formats.rounded(measures[index]?.column, value);
      const whole = isFiltered && format(this.total(summary, { filtered: false }));
      return {
        label: currency ? `${label} · ${currency}` : label,
        value: format(values[index]!),
        whole: whole ? formats.words.overall(whole) : '',
      };
    });
    this.#mount(container, Figures).show(figures);
  }

  table(container: Element, names = this.data.names): void {
    const columns = names.map((name) => this.column(name));
    this.#mount(container, Pages).show({
      ...this.#common,
      ...this.access,
      columns,
      // A list adds nothing up, so it can have every currency.
      select: () => select(this.data.length, [...this.chosen]),
    });
  }

  menu(container: Element, name: string): void {
    this.#mount(container, Menu).show(this.choice(name));
  }

  slider(container: Element, name: string): void {
    this.#mount(container, Slider).show(this.choice(this.numeric(name).name));
  }

  #mount<Kind extends Widget>(container: Element, kind: new () => Kind): Kind {
    const widget = mount(container, kind);
    widget.root.lang = this.formats.locale;
    widget.root.style.setProperty('--accent', this.settings.color ?? null);
    return widget;
  }

  get #common() {
    return { formats: this.formats, clearAll: this.isFiltered ? () => this.clear() : undefined };
  }

  #axis(name: Axis['name'], along: Along): Axis {
    if (typeof along === 'string') return { name, choice: this.choice(along) };
    if (along.column === undefined)
      throw new TypeError(`${name} is a column's name, or all that groups() or bins() gave.`);
    const choice = this.choice(along.column);
    return 'steps' in along
      ? { name, choice, steps: along.steps }
      : { name, choice, groups: along };
  }
}

export function link(table: Source, access: StateAccess, settings?: Settings): LinkedView {
  return new LinkedView(table, access, settings);
}

import { element, setText } from './dom.ts';

export interface Figure {
  label: string;
  value: string;
  /** What it is without the filters, if any is on. */
  whole: string;
}

/** Key figures, side by side. */
export class Figures {
  readonly #list = element('dl');
  readonly root = element('div', { className: 'vf-figures' }, this.#list);

  show(figures: Figure[]): void {
    const list = this.#list;
    if (list.children.length !== figures.length) {
      const cell = () => element('div', {}, element('dt'), element('dd'), element('dd'));
      list.replaceChildren(...figures.map(cell));
    }
    for (const [index, { label, value, whole }] of figures.entries()) {
      const cell = list.children[index] as HTMLElement;
      for (const [at, text] of [label, value, whole].entries()) setText(cell.children[at]!, text);
      cell.title = label;
    }
    // All are as large as lets the longest fit.
    const letters = Math.max(...figures.map(({ value }) => value.length));
    list.style.setProperty('--letters', String(letters));
  }
}

import type { Choice } from '../choice.ts';
import type { Column, Key } from '../data/column.ts';
import { comparing } from '../data/order.ts';
import { element } from './dom.ts';

/** The browser's own menu, of all the values in a column. */
export class Menu {
  readonly #select = element('select');
  /** Stands for a filter that is not one of the values, as a chart can make. */
  readonly #other = element('option', { hidden: true });
  readonly root = element('div', { className: 'vf-control' }, this.#select);
  #column: Column | undefined;
  #keys: Key[] = [];

  show(choice: Choice): void {
    const { column, filter } = choice;
    const select = this.#select;
    // Other options would close the menu while it is open.
    if (column !== this.#column) this.#list(choice);
    const only = filter?.values?.length === 1 ? this.#keys.indexOf(filter.values[0] as Key) : -1;
    this.#other.textContent = choice.text;
    if (filter && only < 0) this.#other.selected = true;
    else select.selectedIndex = only + 1;
    select.toggleAttribute('data-on', !!filter);
    select.onchange = () => {
      const key = this.#keys[select.selectedIndex - 1];
      choice.change(() => (key === undefined ? undefined : { values: [key] }));
    };
  }

  #list({ column, formats }: Choice): void {
    this.#column = column;
    this.#keys = column.coded().keys.toSorted(comparing(column, formats.locale));
    this.#select.ariaLabel = column.name;
    this.#select.replaceChildren(new Option(formats.words.all));
    for (const key of this.#keys) this.#select.add(new Option(formats.exact(column, key)));
    this.#select.add(this.#other);
  }
}

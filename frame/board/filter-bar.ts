import { FILTERS } from '../../runtime/plugins/board/board.ts';
import { inReadersLanguage } from '../reader/language.ts';
import { isPlainObject } from '../run/app/clone.ts';
import { create, part } from '../run/elements.ts';
import { FILTER_TEXTS, inWords } from './filter-words.ts';
import type { LinkedState } from './linked-state.ts';

const texts = inReadersLanguage(FILTER_TEXTS);

/** Shows the filters that are on, each as a button that clears it. Its height never changes. */
export class FilterBar {
  readonly element = create('div', {
    className: 'filters',
    role: 'group',
    ariaLabel: texts.filters,
    tabIndex: -1,
  });
  readonly #hint = part(this.element, 'p', 'hint');
  readonly #list = part(this.element, 'div', 'chips');
  readonly #clearAll = part(this.element, 'button', 'clear-all');
  /** By column. A chip outlasts the changes of its filter, and so keeps the focus. */
  readonly #chips = new Map<string, HTMLButtonElement>();
  readonly #state: LinkedState;

  constructor(state: LinkedState) {
    this.#state = state;
    this.#hint.textContent = texts.none;
    this.#clearAll.onclick = () => this.#clear([...this.#chips.keys()]);
  }

  /** Call it when the state or the board has changed. */
  update(): void {
    const filters = this.#filters;
    const shown = new Map<string, string>();
    for (const [column, filter] of filters) {
      const words = inWords(filter, { locales: navigator.languages, texts });
      if (words !== undefined) shown.set(column, words);
    }
    for (const [column, chip] of this.#chips) {
      if (shown.has(column)) continue;
      chip.remove();
      this.#chips.delete(column);
    }
    this.element.hidden = !this.#state.keys.includes(FILTERS);
    this.#hint.hidden = filters.length > 0;
    this.#clearAll.hidden = shown.size === 0;
    // Some may be out of sight.
    this.#clearAll.textContent = texts.clearAll + (shown.size > 1 ? ` (${shown.size})` : '');
    for (const [column, words] of shown) this.#show(column, words);
  }

  get #filters(): [string, unknown][] {
    const filters = this.#state.values.get(FILTERS);
    return isPlainObject(filters) ? Object.entries(filters) : [];
  }

  #show(column: string, words: string): void {
    const isNew = !this.#chips.has(column);
    const chip = this.#chips.get(column) ?? this.#addChip(column);
    chip.querySelector('.choice')!.textContent = words;
    chip.title = chip.ariaLabel = texts.clear(`${column}: ${words}`);
    if (isNew) this.#list.scrollLeft = this.#list.scrollWidth;
  }

  #addChip(column: string): HTMLButtonElement {
    const chip = part(this.#list, 'button', 'chip');
    part(chip, 'span', 'column').textContent = column;
    part(chip, 'span', 'choice');
    part(chip, 'span', 'cross').textContent = '×';
    chip.onclick = () => this.#clear([column], chip.nextSibling ?? chip.previousSibling);
    this.#chips.set(column, chip);
    return chip;
  }

  /** @param heir takes the focus, which the pressed button would take along */
  #clear(columns: string[], heir?: Node | null): void {
    (heir instanceof HTMLElement ? heir : this.element).focus({ preventScroll: !heir });
    const rest = this.#filters.filter(([column]) => !columns.includes(column));
    this.#state.set(new Map([[FILTERS, Object.fromEntries(rest)]]), true);
  }
}

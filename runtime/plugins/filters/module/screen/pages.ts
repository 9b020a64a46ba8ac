import type { Column } from '../data/column.ts';
import { sortedRows } from '../data/order.ts';
import type { Selection } from '../data/selection.ts';
import type { Formats } from '../formats.ts';
import type { StateAccess } from '../view.ts';
import { element, EmptyNote, setText, watchSize } from './dom.ts';
import { clamp } from './scale.ts';

interface Subject extends StateAccess {
  columns: Column[];
  select(): Selection;
  formats: Formats;
  clearAll?: () => void;
}

/** The key `sort` of the state. */
interface Sort {
  by?: string;
  descending?: boolean;
}

/** In pixels, as style.css has them. */
const [ROW_HEIGHT, SCROLLBAR] = [28, 12];

/** A table that sorts, with as many rows on a page as there is room for. */
export class Pages {
  readonly #head = element('tr');
  readonly #body = element('tbody');
  readonly #empty = new EmptyNote();
  readonly #table = element('table', {}, element('thead', {}, this.#head), this.#body);
  readonly #scroller = element('div', { className: 'vf-scroller' }, this.#table);
  readonly #area = element('div', { className: 'vf-area' }, this.#scroller, this.#empty.root);
  readonly #place = element('span', { className: 'vf-note', role: 'status' });
  readonly #previous = element('button', { type: 'button', onclick: () => this.#turn(-1) }, '‹');
  readonly #next = element('button', { type: 'button', onclick: () => this.#turn(1) }, '›');
  readonly #bar = element('div', { className: 'vf-bar' }, this.#place, this.#previous, this.#next);
  readonly root = element('div', { className: 'vf-pages' }, this.#area, this.#bar);

  readonly #size = watchSize(this.#area, () => this.#draw());
  #subject: Subject | undefined;
  #page = 0;
  #order: { column: Column; descending: boolean; rows: Uint32Array } | undefined;

  show(subject: Subject): void {
    const summary = (of?: Subject) => JSON.stringify([of?.state?.filters, of?.state?.sort]);
    const names = (of?: Subject) => JSON.stringify(of?.columns.map(({ name }) => name));
    if (summary(subject) !== summary(this.#subject)) this.#page = 0;
    if (names(subject) !== names(this.#subject)) this.#makeHead(subject.columns);
    this.#subject = subject;
    this.#draw();
  }

  get #sort(): Sort {
    return Object(this.#subject!.state?.sort);
  }

  #makeHead(columns: Column[]): void {
    const cells = columns.map((column) => {
      const onclick = () => this.#sortBy(column);
      const button = element('button', { type: 'button', onclick }, column.name);
      return element('th', { scope: 'col', className: `vf-${column.kind}` }, button);
    });
    this.#head.replaceChildren(...cells);
    this.#body.replaceChildren();
  }

  /** Numbers start with the largest. The third press brings back the order of the file. */
  #sortBy({ name, kind }: Column): void {
    const { by, descending } = this.#sort;
    const atFirst = kind === 'number';
    const isDone = by === name && !!descending !== atFirst;
    const sort = isDone ? {} : { by: name, descending: by === name ? !atFirst : atFirst };
    this.#subject!.setState((old) => ({ ...old, sort }));
  }

  #turn(pages: number): void {
    this.#page += pages;
    this.#draw();
  }

  #draw(): void {
    const { columns, select, formats, clearAll } = this.#subject!;
    const length = Math.max(1, Math.floor((this.#size().height - SCROLLBAR) / ROW_HEIGHT) - 1);
    const { first, count } = this.#inOrder(select(), (Math.max(0, this.#page) + 1) * length);
    const lastPage = Math.max(0, Math.ceil(count / length) - 1);
    const start = (this.#page = clamp(this.#page, 0, lastPage)) * length;
    const shown = first.slice(start);
    this.#fill(shown);

    const { by, descending } = this.#sort;
    for (const [index, { name }] of columns.entries())
      this.#head.cells[index]!.ariaSort =
        name !== by ? null : descending ? 'descending' : 'ascending';
    const place = formats.someOf([start + 1, start + shown.length], count);
    setText(this.#place, count > 0 ? place : '');
    this.#previous.title = this.#previous.ariaLabel = formats.words.previous;
    this.#next.title = this.#next.ariaLabel = formats.words.next;
    // A button that is truly disabled drops the focus.
    this.#previous.ariaDisabled = String(this.#page === 0);
    this.#next.ariaDisabled = String(this.#page === lastPage);
    this.#empty.show(count === 0, formats, clearAll);
  }

  #fill(rows: number[]): void {
    const { columns, formats } = this.#subject!;
    const body = this.#body;
    while (body.rows.length > rows.length) body.deleteRow(-1);
    while (body.rows.length < rows.length)
      body
        .insertRow()
        .append(...columns.map(({ kind }) => element('td', { className: `vf-${kind}` })));
    for (const [line, row] of rows.entries()) {
      for (const [index, column] of columns.entries()) {
        const key = column.keyOf(column.cells.at(row));
        const cell = body.rows[line]!.cells[index]!;
        const text = key === null ? '' : formats.exact(column, key);
        setText(cell, text);
        if (column.kind === 'label') cell.title = text;
      }
    }
  }

  /** The first so many of the rows, and how many there are. */
  #inOrder(selection: Selection, most: number): { first: number[]; count: number } {
    const order = this.#sortedRows();
    const passes = new Uint8Array(order?.length ?? 0);
    const first: number[] = [];
    let count = 0;
    for (const rows of selection) {
      count += rows.length;
      if (order) for (let at = 0; at < rows.length; at++) passes[rows[at]!] = 1;
      else first.push(...rows.subarray(0, most - first.length));
    }
    for (let at = 0; order && at < order.length && first.length < most; at++)
      if (passes[order[at]!]) first.push(order[at]!);
    return { first, count };
  }

  /** All rows, if the reader has sorted them. */
  #sortedRows(): Uint32Array | undefined {
    const { columns, formats } = this.#subject!;
    const column = columns.find(({ name }) => name === this.#sort.by);
    const descending = !!this.#sort.descending;
    if (!column) return undefined;
    if (this.#order?.column !== column || this.#order.descending !== descending)
      this.#order = { column, descending, rows: sortedRows(column, descending, formats.locale) };
    return this.#order.rows;
  }
}

// The page around the charts.
import { clausePoint, makeClient } from '@uwdata/mosaic-core';
import * as vg from '@uwdata/vgplot';

function element(tag, className, ...children) {
  const node = Object.assign(document.createElement(tag), { className });
  node.append(...children);
  return node;
}

/** One number, such as a sum, of the rows that pass the filters. */
export function figure(label, rows, value, format) {
  const shown = element('strong', '', '…');
  makeClient({
    selection: rows.options.filterBy,
    query: (filter) => vg.Query.from(rows.table).select({ value }).where(filter),
    queryResult: ([row]) => (shown.textContent = row.value === null ? '–' : format(row.value)),
  });
  return element('p', 'card', label, shown);
}

export function chart(title, ...parts) {
  const plot = vg.plot(
    vg.width(400),
    vg.height(230),
    vg.marginLeft(60),
    vg.marginRight(24),
    vg.xLabel(null),
    vg.yLabel(null),
    ...parts,
  );
  return element('section', 'card', element('h2', '', title), plot);
}

/** The rows, which a click on a heading sorts. */
export function listing(rows, format) {
  const table = vg.table({
    from: rows.table,
    filterBy: rows.options.filterBy,
    height: 320,
    format,
  });
  return element('section', 'card', table);
}

/** The first selection includes the others. */
export function clearButton(label, selections) {
  const [all] = selections;
  const button = Object.assign(element('button', '', label), { disabled: true });
  button.onclick = () => selections.forEach((selection) => selection.reset());
  all.addEventListener('value', () => (button.disabled = all.clauses.length === 0));
  return button;
}

/** A menu of a column's values, of which one is always chosen: at first, the most usual. */
export function oneOf(name, cells, selection) {
  const counts = new Map();
  for (const cell of cells) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  const values = [...counts.keys()].sort((a, b) => counts.get(b) - counts.get(a));
  const menu = element('select', '', ...values.map((value) => new Option(value ?? '–')));
  const choose = () =>
    selection.update(clausePoint(vg.column(name), values[menu.selectedIndex], { source: menu }));
  menu.onchange = choose;
  choose();
  return element('label', '', `${name} `, menu);
}

export function page({ title, menu = '', clear, figures, charts, list }) {
  return element(
    'main',
    'dashboard',
    element('header', '', element('h1', '', title), menu, clear),
    element('div', 'figures', ...figures),
    element('div', 'charts', ...charts),
    list,
  );
}

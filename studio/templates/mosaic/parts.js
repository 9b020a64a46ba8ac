// The page around the charts.
import { makeClient } from '@uwdata/mosaic-core';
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

export function page({ title, clear, figures, charts, list }) {
  return element(
    'main',
    'dashboard',
    element('header', '', element('h1', '', title), clear),
    element('div', 'figures', ...figures),
    element('div', 'charts', ...charts),
    list,
  );
}

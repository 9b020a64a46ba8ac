import * as vg from '@uwdata/vgplot';
import { load } from './database.js';
import { chart, clearButton, figure, listing, page } from './parts.js';
import './style.css';
// Made-up trips. Import a CSV or Parquet file of your own: millions of rows are fine.
import table from './trips.csv?arrow';

await load('trips', table);

const fill = '#3457d5';
const number = new Intl.NumberFormat('en', { maximumFractionDigits: 1 }).format;

// What is brushed or picked in one chart filters all the others.
const picked = vg.Selection.single();
const filters = vg.Selection.crossfilter({ include: picked });
const rows = vg.from('trips', { filterBy: filters });

const dashboard = page({
  title: 'Bike trips',
  clear: clearButton('Clear the filters', [filters, picked]),
  figures: [
    figure('Trips', rows, vg.count(), number),
    figure('Kilometres', rows, vg.sum('km'), number),
    figure('Mean minutes', rows, vg.avg('minutes'), number),
  ],
  charts: [
    chart(
      'Trips over the year',
      vg.rectY(rows, { x: vg.bin('day'), y: vg.count(), fill, inset: 0.5 }),
      vg.intervalX({ as: filters }),
      vg.xDomain(vg.Fixed),
      vg.xTicks(4),
    ),
    chart(
      'Trips by kilometres',
      vg.rectY(rows, { x: vg.bin('km'), y: vg.count(), fill, inset: 0.5 }),
      vg.intervalX({ as: filters }),
      vg.xDomain(vg.Fixed),
    ),
    chart(
      'Trips by start',
      vg.barX(rows, { x: vg.count(), y: 'start', fill, sort: { y: '-x' } }),
      vg.toggleY({ as: picked }),
      vg.highlight({ by: picked }),
      vg.marginLeft(70),
    ),
  ],
  list: listing(rows),
});

export function main(container) {
  container.append(dashboard);
}

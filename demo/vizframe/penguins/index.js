import { axes, layer } from '@vizframe/axes';
import { penguins } from '@vizframe/penguin-data';
import { extent, scaleLinear, scaleOrdinal, select } from 'd3';
import { brush, contains } from './brush.js';
import { legend } from './legend.js';
import './style.css';

// Brush the chart, then change any of these: the brush stays where it is.
const TITLE = 'Three kinds of penguin';
const RADIUS = 4.5;
const COLORS = { Adelie: '#f28e2b', Chinstrap: '#9c5fd1', Gentoo: '#12939a' };
const MARGIN = { top: 36, right: 24, bottom: 52, left: 64 };

export function main(container, { state, setState }) {
  const figure = layer(select(container), 'figure', 'penguins');
  const header = layer(figure, 'header', 'header');
  layer(header, 'h1', 'title').text(TITLE);
  const key = layer(header, 'ul', 'legend');
  const plot = layer(figure, 'div', 'plot');

  if (!state.size) {
    new ResizeObserver(([{ contentRect: box }]) => {
      setState((old) => ({ ...old, size: [box.width, box.height] }));
    }).observe(plot.node());
  }
  const [width, height] = state.size ?? [plot.node().clientWidth, plot.node().clientHeight];

  const xValue = (penguin) => penguin.flipperLength;
  const yValue = (penguin) => penguin.billLength;
  const right = Math.max(MARGIN.left + 1, width - MARGIN.right);
  const bottom = Math.max(MARGIN.top + 1, height - MARGIN.bottom);
  const x = scaleLinear(extent(penguins, xValue), [MARGIN.left, right]).nice();
  const y = scaleLinear(extent(penguins, yValue), [bottom, MARGIN.top]).nice();
  const color = scaleOrdinal(Object.keys(COLORS), Object.values(COLORS));
  const isSelected = (penguin) => contains(state.brush, xValue(penguin), yValue(penguin));

  key.call(legend, { color, selected: penguins.filter(isSelected) });

  const svg = layer(plot, 'svg', 'chart')
    .attr('role', 'img')
    .attr('aria-label', 'Bill length against flipper length. Drag to select penguins.');
  svg.call(axes, { x, y, xLabel: 'Flipper length (mm)', yLabel: 'Bill length (mm)' });

  layer(svg, 'g', 'dots')
    .selectAll('circle')
    .data(penguins)
    .join('circle')
    .attr('cx', (penguin) => x(xValue(penguin)))
    .attr('cy', (penguin) => y(yValue(penguin)))
    .attr('r', RADIUS)
    .attr('fill', (penguin) => (isSelected(penguin) ? color(penguin.species) : '#d5dae0'));

  layer(svg, 'g', 'brush').call(brush, {
    x,
    y,
    area: state.brush,
    onChange: (area) => setState((old) => ({ ...old, brush: area })),
  });
}

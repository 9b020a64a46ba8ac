import { axisBottom, axisLeft, scaleLinear, select } from 'd3';

const TEXT = '#66727f';
const GRID = '#e6e9ed';
const TICK_SPACING = 80;

/** Draws both axes and their grid into a selection. Call it again to update them. */
export function axes(selection, { x, y, xLabel, yLabel }) {
  const [left, right] = x.range();
  const [bottom, top] = y.range();

  layer(selection, 'g', 'x-axis')
    .attr('transform', `translate(0, ${bottom})`)
    .call(grid, axisBottom(x), right - left, bottom - top);
  layer(selection, 'g', 'y-axis')
    .attr('transform', `translate(${left}, 0)`)
    .call(grid, axisLeft(y), bottom - top, right - left);

  layer(selection, 'text', 'x-label').call(label, `${xLabel} →`, right, bottom + 38, 'end');
  layer(selection, 'text', 'y-label').call(label, `↑ ${yLabel}`, left - 40, top - 14, 'start');
}

/** The one child with this class, made if it is missing. */
export function layer(parent, tag, name) {
  return parent.selectChildren(`.${name}`).data([null]).join(tag).attr('class', name);
}

function grid(group, axis, length, depth) {
  group.call(
    axis
      .ticks(length / TICK_SPACING)
      .tickSize(-depth)
      .tickPadding(8),
  );
  group.attr('font-family', null).attr('font-size', 12).attr('color', TEXT);
  group.select('.domain').remove();
  group.selectAll('line').attr('stroke', GRID);
}

function label(text, content, x, y, anchor) {
  text.attr('x', x).attr('y', y).attr('text-anchor', anchor).text(content);
  text.attr('fill', TEXT).attr('font-size', 12).attr('font-weight', 600);
}

// Opened on its own, this viz shows an empty chart.
export function main(container) {
  layer(select(container), 'svg', 'sample')
    .attr('viewBox', [0, 0, 640, 400])
    .attr(
      'style',
      'display: block; width: 100%; height: 100%; background: #fff; font-family: system-ui',
    )
    .call(axes, {
      x: scaleLinear([0, 100], [60, 610]),
      y: scaleLinear([0, 1], [345, 45]),
      xLabel: 'Across',
      yLabel: 'Up',
    });
}

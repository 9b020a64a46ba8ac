import * as d3 from 'd3';

const count = 200;
const radius = 5;
const color = '#3457d5';
const margin = 48;

// Made-up points. Import a CSV file to plot your own.
const noise = d3.randomNormal.source(d3.randomLcg(1))(0, 20);
const points = d3.range(count).map((x) => ({ x, y: x / 2 + noise() }));

// An edit draws afresh, and setState calls main on the same picture. A join suits both.
function layer(parent, tag, name) {
  return parent.selectAll(`.${name}`).data([null]).join(tag).attr('class', name);
}

function scale(field, range) {
  const domain = d3.extent(points, (point) => point[field]);
  return d3.scaleLinear(domain, range).nice();
}

export function main(container) {
  const width = container.clientWidth;
  const height = container.clientHeight;
  const x = scale('x', [margin, width - margin]);
  const y = scale('y', [height - margin, margin]);

  const svg = layer(d3.select(container), 'svg', 'chart')
    .attr('viewBox', [0, 0, width, height])
    .attr('style', 'display: block; width: 100%; height: 100%');

  layer(svg, 'g', 'x-axis')
    .attr('transform', `translate(0, ${height - margin})`)
    .call(d3.axisBottom(x));
  layer(svg, 'g', 'y-axis').attr('transform', `translate(${margin}, 0)`).call(d3.axisLeft(y));

  layer(svg, 'g', 'points')
    .selectAll('circle')
    .data(points)
    .join('circle')
    .attr('cx', (point) => x(point.x))
    .attr('cy', (point) => y(point.y))
    .attr('r', radius)
    .attr('fill', color)
    .attr('opacity', 0.6);
}

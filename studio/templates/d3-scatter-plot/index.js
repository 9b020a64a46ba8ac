import {
  axisBottom,
  axisLeft,
  extent,
  randomLcg,
  randomNormal,
  range,
  scaleLinear,
  select,
} from 'd3';

const count = 200;
const radius = 5;
const color = '#3457d5';
const margin = 48;

// Made-up points. Drop in a CSV file and import it to plot your own.
const noise = randomNormal.source(randomLcg(1))(0, 20);
const points = range(count).map((x) => ({ x, y: x / 2 + noise() }));

export function main(container) {
  const { clientWidth: width, clientHeight: height } = container;
  const x = scaleLinear(
    extent(points, (d) => d.x),
    [margin, width - margin],
  ).nice();
  const y = scaleLinear(
    extent(points, (d) => d.y),
    [height - margin, margin],
  ).nice();

  // Joins find what an earlier call drew, so main can run any number of times.
  const svg = select(container).selectAll('svg').data([null]).join('svg');
  svg.attr('viewBox', [0, 0, width, height]).style('display', 'block').style('height', '100%');
  const layer = (name) => svg.selectAll(`.${name}`).data([null]).join('g').attr('class', name);

  layer('x')
    .attr('transform', `translate(0, ${height - margin})`)
    .call(axisBottom(x));
  layer('y').attr('transform', `translate(${margin}, 0)`).call(axisLeft(y));
  layer('points')
    .selectAll('circle')
    .data(points)
    .join('circle')
    .attr('cx', (d) => x(d.x))
    .attr('cy', (d) => y(d.y))
    .attr('r', radius)
    .attr('fill', color)
    .attr('opacity', 0.6);
}

import { layer } from '@vizframe/axes';
import * as d3 from 'd3';
import { feature } from 'topojson-client';
import rows from './earthquakes.csv';
import world from './land.topojson';
import './style.css';

const SPHERE = { type: 'Sphere' };
const land = feature(world, world.objects.land);
// The small ones are drawn last, so that none is hidden.
const quakes = d3.sort(rows, (row) => -row.magnitude);
const color = d3.scaleThreshold([70, 300], ['#ffd166', '#f7764b', '#c65bd6']);
const DEPTHS = ['Less than 70 km deep', '70 to 300 km', 'Deeper'];

export function main(container, { state, setState }) {
  const figure = layer(d3.select(container), 'figure', 'quakes');
  layer(figure, 'h1', 'title').text('A week of earthquakes');
  layer(figure, 'p', 'caption').text('Magnitude 2.5 and up, 31 January to 7 February 2018');
  const map = layer(figure, 'div', 'map');
  layer(figure, 'ul', 'legend')
    .selectAll('li')
    .data(color.range())
    .join('li')
    .style('--color', String)
    .text((_, index) => DEPTHS[index]);

  if (!state.size) {
    new ResizeObserver(([{ contentRect: box }]) => {
      setState((old) => ({ ...old, size: [box.width, box.height] }));
    }).observe(map.node());
  }
  const size = state.size ?? [map.node().clientWidth, map.node().clientHeight];

  // The Pacific is in the middle, to keep its Ring of Fire whole.
  const projection = d3
    .geoEqualEarth()
    .rotate([state.turn ?? -160, 0])
    .fitSize(size, SPHERE);
  const path = d3.geoPath(projection);
  const radius = (quake) => (projection.scale() / 500) * 1.85 ** quake.magnitude;

  const svg = layer(map, 'svg', 'world')
    .attr('role', 'img')
    .attr('aria-label', 'A world map of earthquakes. Drag to turn it.');
  layer(svg, 'path', 'sea').attr('d', path(SPHERE));
  layer(svg, 'path', 'graticule').attr('d', path(d3.geoGraticule().step([30, 30])()));
  layer(svg, 'path', 'land').attr('d', path(land));
  layer(svg, 'g', 'dots')
    .selectAll('circle')
    .data(quakes)
    .join((enter) => enter.append('circle').call((circle) => circle.append('title')))
    .attr('transform', (quake) => `translate(${projection([+quake.longitude, +quake.latitude])})`)
    .attr('r', radius)
    .attr('color', (quake) => color(+quake.depth))
    .select('title')
    .text((quake) => `Magnitude ${quake.magnitude}, ${quake.place}`);

  svg.call(
    d3.drag().on('drag', ({ dx }) => {
      setState((old) => ({ ...old, turn: (old.turn ?? -160) + (dx * 360) / size[0] }));
    }),
  );
}

import { expect, test } from 'vitest';
import { compileHere } from '../../../runtime/plugins/compile.ts';
import { useLinking } from '../../support/linking.ts';

const linking = useLinking();

const square = (size) => [
  [0, 0],
  [size, 0],
  [size, size],
  [0, size],
  [0, 0],
];
const collection = (...rings) =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: rings.map((ring) => ({
      type: 'Feature',
      geometry: ring && { type: 'MultiPolygon', coordinates: [[ring]] },
    })),
  });
const RFC = collection(square(10), null);
const FOR_D3 = collection(square(10).reverse());

const DRAW = 'd3.geoPath(d3.geoMercator())(data);';
const importing = (code) => `import * as d3 from 'd3';\nimport data from './a.geojson';\n${code}`;
const warnedOf = ({ diagnostics }) =>
  diagnostics.flatMap(({ code, file }) => (code === 'geojson-winding' ? file : []));

test.each([
  ['imported', { 'index.js': importing(DRAW) }],
  [
    'fetched',
    { 'index.js': `import * as d3 from 'd3'; const data = await d3.json('a.geojson'); ${DRAW}` },
  ],
  ['fetched by a computed name', { 'index.js': `fetch(\`./\${name}.geojson\`); ${DRAW}` }],
  [
    'fetched by a page',
    { 'index.html': `<p>It's a map<script>d3.json("a.geojson"); ${DRAW}</script>` },
  ],
  [
    'fetched by a classic script',
    { 'index.html': '<script src="map.js"></script>', 'map.js': `d3.json("a.geojson"); ${DRAW}` },
  ],
  [
    "in another package's projection",
    { 'index.js': importing('d3.geoPath().projection(geoRobinson());') },
  ],
  ['drawn by Plot', { 'index.js': importing("Plot.geo(data).plot({ projection: 'mercator' });") }],
  ['with a comment on rewinding', { 'index.js': importing(`${DRAW} // rewind?`) }],
])('GeoJSON that is wound as RFC 7946 says gets a warning, %s', async (_, files) => {
  const linked = await linking.link({ 'a.geojson': RFC, 'unused.json': RFC, ...files });
  expect(warnedOf(linked)).toEqual(['a.geojson']);
});

const AROUND_POLE = [
  [-180, -70],
  [-90, -70],
  [0, -70],
  [90, -70],
  [180, -70],
];
const OVER_DATE_LINE = [
  [175, 0],
  [175, 5],
  [-175, 5],
  [-175, 0],
  [175, 0],
];
const TOPOLOGY = {
  type: 'Topology',
  arcs: [square(10)],
  objects: { a: { type: 'Polygon', arcs: [[0]] } },
};

test.each([
  ['it is wound for D3', FOR_D3, DRAW],
  ['it goes round a pole, or over the date line', collection(AROUND_POLE, OVER_DATE_LINE), DRAW],
  ['it is TopoJSON', JSON.stringify(TOPOLOGY), DRAW],
  ['it is in metres', collection(square(10), square(50_000)), DRAW],
  ['it is malformed', collection([null, 1]), DRAW],
  ['it is drawn in the plane', RFC, 'd3.geoPath(d3.geoIdentity().reflectY(true))(data);'],
  ['there is no projection', RFC, 'd3.geoPath()(data);'],
  ['the code rewinds it', RFC, `turf.rewind(data, { reverse: true }); ${DRAW}`],
  [
    'the code reverses its rings',
    RFC,
    `shape.coordinates.forEach((ring) => ring.reverse()); ${DRAW}`,
  ],
  ['Leaflet draws it', RFC, 'const geoLayer = L.geoJSON(data, { style: d3.scaleLinear() });'],
])('there is none if %s', async (_, text, code) => {
  const linked = await linking.link({ 'index.js': importing(code), 'a.geojson': text });
  expect(linked.problems).toEqual([]);
});

test('a file is read once, until it changes', async () => {
  let count = 0;
  const compile = (task) => {
    if (task.compiler === 'winding') count++;
    return compileHere()(task);
  };
  const mixed = collection(square(10), square(5).reverse());
  const { edit, problems } = await linking.link(
    { 'index.js': importing(DRAW), 'a.geojson': mixed },
    { compile },
  );
  expect(problems).toEqual([
    expect.stringMatching(/a.geojson D3 .* 1 of 2 polygons.*@turf\/rewind/),
  ]);
  expect(warnedOf(await edit({ 'index.js': importing(`${DRAW} 1;`) }))).toEqual(['a.geojson']);
  expect(count).toBe(1);
  expect(warnedOf(await edit({ 'a.geojson': FOR_D3 }))).toEqual([]);
  expect(count).toBe(2);
});

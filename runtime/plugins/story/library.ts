// The names that a cell can use with no import, but for those that the engine has itself.

/** Each cell that uses one of these imports it, so a reader's page preloads it, and has only what is used. */
export const IMPORTED = new Map([
  ['_', 'import _ from "npm:lodash"'],
  ['aq', 'import * as aq from "npm:arquero"'],
  ['d3', 'import * as d3 from "npm:d3"'],
  ['FileAttachment', 'import { FileAttachment } from "observablehq:stdlib"'],
  ['htl', 'import * as htl from "npm:htl"'],
  ['html', 'import { html } from "npm:htl"'],
  ['Inputs', 'import * as Inputs from "npm:@observablehq/inputs"'],
  ['Plot', 'import * as Plot from "npm:@observablehq/plot"'],
  ['React', 'import * as React from "npm:react"'],
  ['ReactDOM', 'import * as ReactDOM from "npm:react-dom/client"'],
  ['svg', 'import { svg } from "npm:htl"'],
  ['topojson', 'import * as topojson from "npm:topojson-client"'],
]);

const exportOf = (part: string, name: string) =>
  `import { ${name} } from "observablehq:stdlib/${part}"; export default () => ${name};`;

const packageAs = (name: string, value = 'all') =>
  `import * as all from "npm:${name}"; export default () => ${value};`;

const TABLES =
  'aapl alphabet cars citywages diamonds flare industries olympians penguins pizza weather';

const sampleAs = (file: string, value: string) =>
  `import url from "npm:@observablehq/sample-datasets/${file}?url";
   export default () => fetch(url).then(async (response) => ${value});`;

/** These are large or slow to start, and hold up only the cells that use them. Each module's default export gives the value. */
export const LOADED = new Map([
  ['Arrow', packageAs('apache-arrow@17.0.0')],
  ['dot', exportOf('dot', 'dot')],
  ['duckdb', packageAs('@duckdb/duckdb-wasm@1.32.0')],
  ['DuckDBClient', exportOf('duckdb', 'DuckDBClient')],
  ['echarts', packageAs('echarts')],
  ['L', packageAs('leaflet', '(all.map ? all : all.default)')],
  ['mapboxgl', packageAs('mapbox-gl', 'all.default')],
  ['md', exportOf('md', 'md')],
  ['mermaid', exportOf('mermaid', 'mermaid')],
  ['miserables', sampleAs('miserables.json', 'response.json()')],
  [
    'sql',
    'import { DuckDBClient } from "observablehq:stdlib/duckdb"; export default () => DuckDBClient.sql();',
  ],
  ['tex', exportOf('tex', 'tex')],
  ['vl', exportOf('vega-lite', 'vl')],
  ...TABLES.split(' ').map((name): [string, string] => [
    name,
    `import { csvParse, autoType } from "npm:d3-dsv";
     ${sampleAs(`${name}.csv`, 'csvParse(await response.text(), autoType)')}`,
  ]),
]);

/** The module of a cell that shows nothing, and gives a name its value from the module of that id. */
export function libraryCell(name: string, id: string): string {
  return `export default { key: "${name}", inputs: [], output: "${name}", isLibrary: true, body: async () => (await import("${id}")).default() };`;
}

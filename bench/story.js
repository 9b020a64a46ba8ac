// From a saved edit of one cell to its change in the page: `vizframe dev` beside Notebook Kit's own preview.
import { join } from 'node:path';
import { root } from './harness.js';
import { compareSaves } from './saves.js';

const KIT = {
  name: 'Notebook Kit',
  command: [join(root, 'node_modules/@observablehq/notebook-kit/dist/bin/notebooks.js'), 'preview'],
  target: 3,
};

const ROWS = 2000;
const CHARTS = 4;

const cell = (source, type = 'module') =>
  `  <script type="${type}">\n${source.replace(/^/gm, '    ')}\n  </script>\n`;

/** The edit is to the cell that defines `value`. The one that shows it reports. */
function notebookOf(shown, { cells = [], files, packages } = {}) {
  let report;
  const edit = (value) => [
    'index.html',
    `<!doctype html>\n<notebook>\n${[
      cell('# A notebook\n\nWith *some* prose.', 'text/markdown'),
      cell(`const value = ${value};`),
      cell(`display(${shown});\n${report}`),
      ...cells,
    ].join('')}</notebook>\n`,
  ];
  return {
    edit,
    // Notebook Kit looks for its fonts in the project.
    packages: { '@fontsource-variable': '@fontsource-variable', ...packages },
    files(code) {
      report = code;
      return { ...files, ...Object.fromEntries([edit(0)]) };
    },
  };
}

// d3 is installed, and reads the table, so that neither side asks a CDN.
const article = {
  packages: { d3: 'd3' },
  files: {
    'package.json': JSON.stringify({ dependencies: { d3: '^7' } }),
    'rows.csv': `x,y\n${Array.from({ length: ROWS }, (_, x) => `${x},${(x * x) % 97}\n`).join('')}`,
  },
  cells: [
    cell('import * as d3 from "d3";'),
    cell('const rows = d3.csvParse(await FileAttachment("rows.csv").text(), d3.autoType);'),
    cell(`function chart(hue) {
  const x = d3.scaleLinear(d3.extent(rows, (d) => d.x), [30, 630]);
  const y = d3.scaleLinear(d3.extent(rows, (d) => d.y), [180, 10]);
  const svg = d3.create("svg").attr("width", 640).attr("height", 200);
  svg.append("g").attr("transform", "translate(0,180)").call(d3.axisBottom(x));
  svg.append("g").attr("transform", "translate(30,0)").call(d3.axisLeft(y));
  svg.append("path").attr("fill", "none").attr("stroke", d3.hsl(hue, 1, 0.4))
    .attr("d", d3.line((d) => x(d.x), (d) => y(d.y))(rows));
  return svg.node();
}`),
    ...Array.from({ length: CHARTS - 1 }, (_, at) => [
      cell(`## Part ${at}\n\n${'A sentence of prose. '.repeat(30)}`, 'text/markdown'),
      cell(`chart(${90 * at})`),
    ]).flat(),
  ],
};

await compareSaves(
  'A cell saved to its change in the page',
  {
    'three cells': notebookOf('value'),
    [`${CHARTS} charts of a CSV`]: notebookOf('chart(value)', article),
  },
  KIT,
);

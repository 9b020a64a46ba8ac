// The viz of each kind of tile. Its code is for the user to read and to change.
import type { Files } from 'vizframe';
import { isInOrder } from '../chart/choose.ts';
import type { Field } from '../chart/fields.ts';
import {
  lines,
  literal,
  paragraphs,
  quoted,
  summaryLabel,
  withUnit,
  manifestFiles,
  WITH_PLOT,
} from '../chart/writing.ts';
import { t } from '../texts/index.ts';
import type { Tile } from './tiles.ts';

type Kind<Name extends Tile['kind']> = Extract<Tile, { kind: Name }>;

interface Code {
  /** What a user is most likely to change, by the names of their constants. */
  constants?: Record<string, string | undefined>;
  /** The lines of `main`, after the one that makes `view`. */
  body: string;
}

/** Each is an element that a brush has to draw again, and a large table leaves less time for that. */
const MOST_DOTS = { small: 2000, large: 500 };

/** @param table the name of the viz that holds the table */
export function tileFiles(tile: Tile, table: string): Files {
  const { constants = {}, body } = codeOf(tile);
  const hasPlot = body.includes('Plot.plot(');
  const imported = ['fitLabels', 'link', 'spacedLabels'].filter(
    (name) => name === 'link' || body.includes(`${name}(`),
  );
  const declarations = Object.entries(constants).map(
    ([name, text]) => text !== undefined && `const ${name} = ${literal(text)};`,
  );
  const code = paragraphs(
    lines(
      hasPlot && "import * as Plot from '@observablehq/plot';",
      `import { ${imported.join(', ')} } from 'vizframe/filters';`,
      `import { settings, table } from ${quoted(table)};`,
    ),
    lines(...declarations),
    lines(
      'export function main(container, options) {',
      '  const view = link(table, options, settings);',
      body,
      '}',
    ),
  );
  return { 'index.js': code, ...manifestFiles(tileTitle(tile), hasPlot ? WITH_PLOT : {}) };
}

export function tileTitle(tile: Tile): string {
  switch (tile.kind) {
    case 'figures':
      return tile.values.length === 1 ? bareLabel(tile.values[0]) : t('dashboard.tile.figures');
    case 'table':
      return t('dashboard.tile.table');
    case 'bars':
    case 'time':
      return t('dashboard.tile.by', { value: bareLabel(tile.value), by: tile.by.name });
    case 'histogram':
      return t('dashboard.tile.histogram', { name: tile.by.name });
    case 'scatter':
      return t('dashboard.tile.scatter', { x: tile.x.name, y: tile.y.name });
    case 'menu':
    case 'slider':
      return tile.by.name;
  }
}

/** What stands above it on a board. Figures have none, as each has a label of its own. */
export const tileHeading = (tile: Tile) => (tile.kind === 'figures' ? undefined : tileTitle(tile));

/** For where the numbers beside it show the unit. */
const bareLabel = (value?: Field) => summaryLabel(value && { ...value, unit: undefined });

function codeOf(tile: Tile): Code {
  switch (tile.kind) {
    case 'figures':
      return figures(tile);
    case 'bars':
      return bars(tile);
    case 'time':
      return tile.by.isTimeline ? timeline(tile) : time(tile);
    case 'histogram':
      return histogram(tile);
    case 'scatter':
      return scatter(tile);
    case 'table':
      return {
        body: `  // For only some columns, give a list of their names too.
  view.table(container);`,
      };
    case 'menu':
    case 'slider':
      return { body: `  view.${tile.kind}(container, ${literal(tile.by.name)});` };
  }
}

function figures({ values }: Kind<'figures'>): Code {
  const entries = values.map(
    (value) => `    ${literal(bareLabel(value))}: { ${value.summary}: ${literal(value.name)} },`,
  );
  return {
    body: lines(
      '  // Each is a sum, mean, min or max of a column. With none, it counts the rows.',
      '  view.figures(container, {',
      ...entries,
      `    ${literal(bareLabel())}: {},`,
      '  });',
    ),
  };
}

/** The arguments of `groups` or `bins`, and the lines that say how their values are written. */
function summed(value: Field | undefined, ...more: (string | false)[]) {
  const options = [value && `${value.summary}: value`, ...more].filter(Boolean);
  const column = value ? 'value' : '';
  return {
    args: options.length > 0 ? `by, { ${options.join(', ')} }` : 'by',
    formats: `const [format, short] = [view.format(${column}), view.short(${column})];
  const title = (d) => \`\${d.label}\\n\${label}: \${format(d.value)}\`;`,
  };
}

function bars({ by, value }: Kind<'bars'>): Code {
  const { args, formats } = summed(value, isInOrder(by) && 'sort: false');
  return {
    constants: { by: by.name, value: value?.name, label: summaryLabel(value) },
    body: `  const groups = view.groups(${args});
  ${formats}
  const opacity = (d) => (d.chosen ? 1 : 0.3);

  function plot({ width, height }) {
    // As many bars as there is room for.
    const first = groups.slice(0, height / 22);
    const names = fitLabels(first.map((d) => d.label), width / 2);
    const bars = first.slice(0, (height - 22) / Math.max(22, 15 * names.lines));
    return Plot.plot({
      width,
      height: Math.min(height, 22 + 56 * bars.length),
      margin: 0,
      marginLeft: names.margin,
      marginRight: fitLabels(bars.map((d) => short(d.value))).margin,
      marginBottom: 22,
      x: { label, ticks: [] },
      y: { type: 'band', domain: bars.map((d) => d.label), padding: 0.25 },
      opacity: { type: 'identity' },
      marks: [
        Plot.axisY({ label: null, tickSize: 0, tickPadding: 8, tickFormat: names.wrap }),
        Plot.barX(bars, { x: 'value', y: 'label', fill: settings.color, opacity, r: 3 }),
        Plot.text(bars, {
          x: (d) => Math.max(0, d.value),
          y: 'label',
          text: (d) => short(d.value),
          textAnchor: 'start',
          dx: 6,
        }),
        Plot.tip(bars, Plot.pointerY({ y: 'label', title, maxRadius: width, preferredAnchor: 'bottom' })),
      ],
    });
  }

  // A press on a bar filters the other tiles.
  view.draw(container, plot, { y: groups });`,
  };
}

function time({ by, value }: Kind<'time'>): Code {
  const isNumber = by.role !== 'date';
  const { args, formats } = summed(value, isNumber && 'every: 1');
  // A mean is no amount that could be piled up from zero.
  const area =
    value?.summary === 'mean'
      ? []
      : ['Plot.areaY(bins, { ...line, fill: settings.color, fillOpacity: 0.12 })'];
  return {
    constants: { by: by.name, value: value?.name, label: summaryLabel(value) },
    body: binned({
      args,
      formats,
      setUp: lines(
        "const line = { x: 'middle', y: 'value', curve: 'monotone-x' };",
        by.period && '    const named = spacedLabels(bins.map((d) => d.label), width - 100);',
        by.period &&
          '    const ticks = bins.filter((d) => named.includes(d.label)).map((d) => d.middle);',
      ),
      ticks: by.period && 'ticks, tickFormat: view.format(by)',
      xLabel: 'null',
      yLabel: isNumber ? 'label' : 'label: `${label} · ${bins.per}`',
      marks: [
        ...area,
        'Plot.lineY(bins, { ...line, stroke: settings.color, strokeWidth: 2 })',
        'Plot.dot(bins, { ...line, fill: settings.color, r: 2.5 })',
      ],
    }),
  };
}

function timeline({ by, value }: Kind<'time'>): Code {
  const { args, formats } = summed(value, "sort: 'key'");
  return {
    constants: { by: by.name, value: value?.name, label: summaryLabel(value) },
    body: `  const groups = view.groups(${args});
  const domain = groups.map((d) => d.label);
  ${formats}
  const opacity = (d) => (d.chosen ? 1 : 0.3);

  function plot({ width, height }) {
    const marginLeft = fitLabels(groups.map((d) => short(d.value))).margin;
    const ticks = spacedLabels(domain, width - marginLeft - 20);
    return Plot.plot({
      width,
      height,
      marginTop: 26,
      marginBottom: 22,
      marginLeft,
      x: { label: null, type: 'band', round: false, domain, ticks },
      y: { label, grid: true, ticks: height / 60, tickSize: 0, tickFormat: short },
      opacity: { type: 'identity' },
      marks: [
        Plot.barY(groups, { x: 'label', y: 'value', fill: settings.color, opacity }),
        Plot.tip(groups, Plot.pointerX({ x: 'label', y: 'value', title })),
      ],
    });
  }

  // A press on a bar filters the other tiles.
  view.draw(container, plot, { x: groups });`,
  };
}

function histogram({ by }: Kind<'histogram'>): Code {
  return {
    constants: { by: by.name, label: summaryLabel() },
    body: binned({
      ...summed(undefined),
      xLabel: literal(withUnit(by)),
      yLabel: 'label',
      marks: [
        "Plot.rectY(bins, { x1: 'from', x2: 'to', y: 'value', fill: settings.color, insetLeft: 1 })",
      ],
    }),
  };
}

interface Binned extends ReturnType<typeof summed> {
  setUp?: string;
  ticks?: string;
  xLabel: string;
  yLabel: string;
  marks: string[];
}

function binned({ args, formats, setUp, ticks, xLabel, yLabel, marks }: Binned): string {
  return `  const bins = view.bins(${args});
  ${formats}

  function plot({ width, height }) {${setUp ? `\n    ${setUp}` : ''}
    return Plot.plot({
      width,
      height,
      marginTop: 26,
      marginBottom: ${xLabel === 'null' ? 22 : 38},
      marginLeft: fitLabels(bins.map((d) => short(d.value))).margin,
      x: { label: ${xLabel}, domain: bins.extent, ${ticks ?? 'ticks: width / 110, tickFormat: view.short(by)'} },
      y: { ${yLabel}, grid: true, ticks: height / 60, tickSize: 0, tickFormat: short },
      marks: [
        ${marks.join(',\n        ')},
        Plot.tip(bins, Plot.pointerX({ x: 'middle', y: 'value', title })),
      ],
    });
  }

  // A drag along the chart filters the other tiles.
  view.draw(container, plot, { x: bins });`;
}

function scatter({ x, y }: Kind<'scatter'>): Code {
  const most = x.sample.length <= MOST_DOTS.small ? MOST_DOTS.small : MOST_DOTS.large;
  return {
    constants: { x: x.name, y: y.name },
    body: `  const rows = view.rows({ except: [x, y], most: ${most} });
  const axis = (name) => ({ domain: view.extent(name), tickFormat: view.short(name) });
  const cell = (row, name) => \`\${name}: \${view.format(name)(row[name])}\`;
  const title = (row) => \`\${cell(row, x)}\\n\${cell(row, y)}\`;

  function plot({ width, height }) {
    return Plot.plot({
      width,
      height,
      grid: true,
      nice: true,
      marginTop: 26,
      marginBottom: 38,
      marginLeft: fitLabels(view.extent(y).map(view.short(y))).margin,
      x: { ...axis(x), label: ${literal(withUnit(x))}, ticks: width / 100 },
      y: { ...axis(y), label: ${literal(withUnit(y))}, ticks: height / 60 },
      marks: [
        Plot.dot(rows, { x, y, r: 2.5, fill: settings.color, fillOpacity: 0.5 }),
        Plot.tip(rows, Plot.pointer({ x, y, title })),
      ],
    });
  }

  // A box that is dragged over the dots filters the other tiles.
  view.draw(container, plot, { x, y });`,
  };
}

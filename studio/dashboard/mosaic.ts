// The dashboard of a table that is too large for Plot: one viz, whose charts ask DuckDB through Mosaic.
import type { Files, TableDescription } from 'vizframe';
import { currenciesIn, fieldsOf, type Field } from '../chart/fields.ts';
import { omission } from '../chart/settings.ts';
import {
  keyOf,
  lines,
  literal,
  paragraphs,
  summaryLabel,
  withUnit,
  manifestFiles,
} from '../chart/writing.ts';
import { t } from '../texts/index.ts';
import { tileTitle } from './tile-files.ts';
import { dashboardFor, type Tile } from './tiles.ts';

/** Plot's dashboard goes through every row at each move of a brush. */
const MOST_FOR_PLOT = { rows: 500_000, cells: 5_000_000 };
const MOST_BARS = 10;
const DAY = 86_400_000;

/** Names that Mosaic gives to the results of its queries, or does not quote. */
const RESERVED = /^([xy][12]?|fill|index|density|active\d+|__|\*|".*")$/is;

interface Table {
  /** What imports it with `?arrow`. */
  specifier: string;
  description: TableDescription;
}

/** A column's name in the database, as code. */
type Column = (field: Field) => string;

export function isTooLargeForPlot({ rowCount, columns }: TableDescription): boolean {
  return rowCount > MOST_FOR_PLOT.rows || rowCount * columns.length > MOST_FOR_PLOT.cells;
}

/** All but the table's own file. `template` has the files of studio/templates/mosaic/. */
export function mosaicFiles(title: string, table: Table, template: Files): Files {
  const { 'trips.csv': _, ...shared } = template;
  return {
    ...shared,
    'index.js': indexCode(title, table),
    ...manifestFiles(title, JSON.parse(template['package.json'] as string)),
  };
}

function indexCode(title: string, { specifier, description }: Table): string {
  const fields = fieldsOf(description);
  const currencies = currenciesIn(fields);
  const tiles = dashboardFor(fields).flatMap(({ tile }): Tile | [] => {
    // A menu takes the place of these bars.
    if (tile.kind === 'bars' && tile.by === currencies) return [];
    // DuckDB cannot bin labels, though they name times.
    return tile.kind === 'time' && tile.by.isTimeline ? { ...tile, kind: 'bars' } : tile;
  });
  const renamed = renamings(description.columns.map(({ name }) => name));
  const charted = new Set<Field>();
  const column: Column = (field) => {
    charted.add(field);
    return literal(renamed.get(field.name) ?? field.name);
  };
  const bars: Tile[] = tiles.filter(({ kind }) => kind === 'bars');
  const values = tiles.flatMap((tile) => (tile.kind === 'figures' ? tile.values : []));
  const figures = [undefined, ...values].map(
    (value) =>
      `figure(${literal(summaryLabel(value))}, rows, ${summary(value, column)}, ${formatOf(value)}),`,
  );
  const charts = tiles.flatMap((tile) => {
    // An axis that was fixed for euros would have no room for yen.
    const parts = chartParts(tile, column, `picks[${bars.indexOf(tile)}]`)?.filter(
      (part) => !currencies || !part.endsWith('(vg.Fixed)'),
    );
    return parts ? ['chart(', ...indent(parts.map((part) => `${part},`)), '),'] : [];
  });
  const menu =
    currencies &&
    `menu: oneOf(${column(currencies)}, table.getChild(${literal(currencies.name)}), currency),`;
  const cells = fields
    .filter(({ type }) => type === 'number')
    .map((field) => `${keyOf(renamed.get(field.name) ?? field.name)}: ${cellFormatOf(field)},`);
  const pairs = Array.from(renamed, ([name, free]) => `${keyOf(name)}: ${literal(free)}`);
  const picks = bars.map(() => 'vg.Selection.single()');
  const numbers = (name: string, options: string) => `const ${name} = numbers({ ${options} });`;

  return paragraphs(
    lines(
      `import * as vg from '@uwdata/vgplot';`,
      `import table from ${literal(specifier)};`,
      `import { load } from './database.js';`,
      `import { chart, clearButton, figure, listing, ${menu ? 'oneOf, ' : ''}page } from './parts.js';`,
      `import './style.css';`,
    ),
    lines(
      `await load('data', table, {`,
      `  columns: [${[...charted].map(({ name }) => literal(name)).join(', ')}],`,
      pairs.length > 0 &&
        '  // A space is added to the names that SQL or Mosaic would take for others.',
      pairs.length > 0 && `  renamed: { ${pairs.join(', ')} },`,
      omission(fields),
      '});',
    ),
    lines(
      `const fill = '#3457d5';`,
      `const language = ${literal(t.locale.value)};`,
      `const numbers = (options) => new Intl.NumberFormat(language, options).format;`,
      numbers(
        'number',
        `maximumFractionDigits: 2, maximumSignificantDigits: 3, roundingPriority: 'morePrecision'`,
      ),
      numbers('short', `notation: 'compact', maximumSignificantDigits: 4`),
      fields.some(isShare) && numbers('percent', `style: 'percent', maximumFractionDigits: 2`),
      cells.length > 0 && numbers('exact', 'maximumSignificantDigits: 15'),
      tiles.some((tile) => tile.kind === 'time' && tile.by.role === 'date') &&
        `const dates = (parts) =>\n  new Intl.DateTimeFormat(language, { ...parts, timeZone: 'UTC' }).format;`,
    ),
    lines(
      '// What is brushed or picked in one chart filters all the others.',
      `const picks = [${picks.join(', ')}];`,
      'const filters = vg.Selection.crossfilter({ include: picks });',
      menu && '// Currencies do not add up, so one of them is always chosen.',
      menu && 'const currency = vg.Selection.single();',
      menu && 'const filterBy = vg.Selection.crossfilter({ include: [filters, currency] });',
      `const rows = vg.from('data', { ${menu ? 'filterBy' : 'filterBy: filters'} });`,
    ),
    lines(
      'const dashboard = page({',
      ...indent([
        `title: ${literal(title)},`,
        ...(menu ? [menu] : []),
        `clear: clearButton(${literal(t('mosaic.clear'))}, [filters, ...picks]),`,
        ...block('figures: [', figures, '],'),
        ...block('charts: [', charts, '],'),
        ...block('list: listing(rows, {', cells, '}),'),
      ]),
      '});',
    ),
    lines('export function main(container) {', '  container.append(dashboard);', '}'),
  );
}

/** The arguments of `chart`, if the tile is one. */
function chartParts(tile: Tile, column: Column, pick: string): string[] | undefined {
  switch (tile.kind) {
    case 'time':
    case 'histogram': {
      const { by } = tile;
      const value = tile.kind === 'time' ? tile.value : undefined;
      const bins = `vg.bin(${column(by)}${isCounted(by) ? ', { minstep: 1 }' : ''})`;
      return [
        literal(titleOf(tile)),
        `vg.rectY(rows, { x: ${bins}, y: ${summary(value, column)}, fill, inset: 0.5 })`,
        'vg.intervalX({ as: filters })',
        'vg.xDomain(vg.Fixed)',
        'vg.xTicks(4)',
        `vg.xTickFormat(${tickFormatOf(by)})`,
        `vg.yTickFormat(${tickFormatOf(value)})`,
      ];
    }
    case 'bars': {
      const { by, value } = tile;
      const title = titleOf(tile);
      const sort = `sort: { y: '-x', limit: ${MOST_BARS} }`;
      return [
        literal(by.distinct > MOST_BARS ? t('mosaic.highest', { title, count: MOST_BARS }) : title),
        `vg.barX(rows, { x: ${summary(value, column)}, y: ${column(by)}, fill, ${sort} })`,
        `vg.toggleY({ as: ${pick} })`,
        `vg.highlight({ by: ${pick} })`,
        `vg.axisY({ lineWidth: 9, textOverflow: 'ellipsis', tickFormat: (name) => \`\${name ?? ${literal(t('chart.empty'))}}\` })`,
        `vg.marginLeft(${Math.min(130, 24 + 7 * Math.max(by.width, by.missing > 0 ? 7 : 0))})`,
        'vg.xTicks(4)',
        `vg.xTickFormat(${tickFormatOf(value)})`,
      ];
    }
    case 'scatter': {
      const { x, y } = tile;
      return [
        literal(titleOf(tile)),
        `vg.raster(rows, { x: ${column(x)}, y: ${column(y)}, fill, pixelSize: 4 })`,
        'vg.intervalXY({ as: filters })',
        'vg.xyDomain(vg.Fixed)',
        `vg.opacityScale('sqrt')`,
        'vg.xTicks(4)',
        `vg.xTickFormat(${tickFormatOf(x)})`,
        `vg.yTickFormat(${tickFormatOf(y)})`,
      ];
    }
    default:
      return undefined;
  }
}

/** With the units, which the axes do not have. */
function titleOf(tile: Tile): string {
  const named = Object.entries(tile).map(([key, field]: [string, Field | string | undefined]) => [
    key,
    typeof field === 'object' ? { ...field, name: withUnit(field) } : field,
  ]);
  return tileTitle(Object.fromEntries(named));
}

function summary(value: Field | undefined, column: Column): string {
  return value ? `vg.${value.summary === 'sum' ? 'sum' : 'avg'}(${column(value)})` : 'vg.count()';
}

const isCounted = (field?: Field) => field?.role === 'year' || field?.role === 'step';

const isShare = (field?: Field) => field?.unit === '%';

const formatOf = (value?: Field) => (isShare(value) ? 'percent' : 'number');

function cellFormatOf(field: Field): string {
  if (field.role !== 'measure') return 'String';
  return isShare(field) ? 'percent' : 'exact';
}

function tickFormatOf(field?: Field): string {
  if (isCounted(field)) return 'String';
  if (field?.role !== 'date') return isShare(field) ? 'percent' : 'short';
  const days = (field.max - field.min) / DAY;
  if (days > 4 * 365) return `dates({ year: 'numeric' })`;
  if (days > 120) return `dates({ year: 'numeric', month: 'short' })`;
  if (days > 4) return `dates({ month: 'short', day: 'numeric' })`;
  return `dates({ weekday: 'short', hour: 'numeric', minute: 'numeric' })`;
}

/** New names for the columns that need one, which look the same. SQL does not tell names apart by their case. */
function renamings(names: string[]): Map<string, string> {
  const renamed = new Map<string, string>();
  const taken = new Set<string>();
  for (const name of names) {
    let free = name;
    const isAnothers = () =>
      taken.has(free.toLowerCase()) || (free !== name && names.includes(free));
    while (RESERVED.test(free) || free in {} || isAnothers()) free += ' ';
    taken.add(free.toLowerCase());
    if (free !== name) renamed.set(name, free);
  }
  return renamed;
}

const indent = (all: string[]) => all.map((line) => `  ${line}`);

const block = (start: string, inner: string[], end: string) =>
  inner.length > 0 ? [start, ...indent(inner), end] : [start + end];

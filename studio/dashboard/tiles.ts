// Which tiles suit a table, and which of them make its dashboard.
import {
  categoriesIn,
  currenciesIn,
  identifiesRows,
  isCoordinate,
  isLabel,
  isLatitude,
  isLongitude,
  mainTimeIn,
  measuresIn,
  timesIn,
  varies,
  type Field,
} from '../chart/fields.ts';

/** Without a `value`, a chart counts the rows. With one, it draws that field's `summary`. */
export type Tile =
  | { kind: 'figures'; values: Field[] }
  | { kind: 'time'; by: Field; value?: Field }
  | { kind: 'bars'; by: Field; value?: Field }
  | { kind: 'histogram'; by: Field }
  | { kind: 'scatter'; x: Field; y: Field }
  | { kind: 'table'; fields: Field[] }
  | { kind: 'menu'; by: Field }
  | { kind: 'slider'; by: Field };

/** On a board's usual grid. */
export interface Placed {
  tile: Tile;
  x: number;
  y: number;
  w: number;
  h: number;
}

const COLUMNS = 12;
const MOST_FIGURES = 3;
const [FEWEST_CHARTS, MOST_CHARTS] = [3, 5];
/** Bars of more categories show only a few of them. */
const FEW_CATEGORIES = 30;
/** A list of all pairs would be too long to read. */
const MOST_PAIRED = 4;

export const SIZES: Record<Tile['kind'], { w: number; h: number }> = {
  figures: { w: COLUMNS, h: 1 },
  time: { w: 8, h: 3 },
  bars: { w: 4, h: 3 },
  histogram: { w: 4, h: 3 },
  scatter: { w: 4, h: 3 },
  table: { w: COLUMNS, h: 5 },
  menu: { w: 3, h: 1 },
  slider: { w: 3, h: 1 },
};

/** Every tile that suits the table, kind by kind. */
export function tilesFor(fields: Field[]): Tile[] {
  const [measures, categories, times] = [measuresIn(fields), categoriesIn(fields), timesIn(fields)];
  const values = [...measures.slice(0, MOST_PAIRED), undefined];
  return [
    figuresOf(fields),
    ...measures.map((value): Tile => ({ kind: 'figures', values: [value] })),
    ...[...times, ...categories].flatMap((by) => values.map((value) => chartBy(by, value))),
    ...measures.map((by): Tile => ({ kind: 'histogram', by })),
    ...scattersOf(measures),
    { kind: 'table', fields },
    ...categories.map((by): Tile => ({ kind: 'menu', by })),
    ...[...times, ...measures].map((by): Tile => ({ kind: 'slider', by })),
  ];
}

/** Key figures, charts in rows that they fill, and the table. The first row is left for a title. */
export function dashboardFor(fields: Field[]): Placed[] {
  const charts = chartsFor(fields);
  const inFirstRow = charts.length === 3 && charts[0]!.kind !== 'time' ? 3 : 2;
  const rows: Tile[][] = [
    [figuresOf(fields)],
    charts.slice(0, inFirstRow),
    charts.slice(inFirstRow),
    [{ kind: 'table', fields }],
  ];
  // Only the first chart is a wide one.
  const widthOf = (tile: Tile) => SIZES[charts.indexOf(tile) > 0 ? 'bars' : tile.kind].w;
  const placed: Placed[] = [];
  let y = 1;
  for (const row of rows.filter(({ length }) => length > 0)) {
    const share = COLUMNS / row.reduce((sum, tile) => sum + widthOf(tile), 0);
    const { h } = SIZES[row[0]!.kind];
    let x = 0;
    for (const tile of row) {
      const w = widthOf(tile) * share;
      placed.push({ tile, x, y, w, h });
      x += w;
    }
    y += h;
  }
  return placed;
}

const chartBy = (by: Field, value?: Field): Tile => ({
  kind: by.role === 'category' && !by.isTimeline ? 'bars' : 'time',
  by,
  value,
});

function figuresOf(fields: Field[]): Tile {
  const values = measuresIn(fields).filter((each) => !isCoordinate(each));
  const [first, second] = values;
  if (first?.summary === 'sum' && !second)
    return { kind: 'figures', values: [first, { ...first, summary: 'mean' }] };
  return { kind: 'figures', values: values.slice(0, MOST_FIGURES) };
}

/** Each of them filters by another column, unless the table has too few. */
function chartsFor(fields: Field[]): Tile[] {
  const measures = measuresIn(fields);
  const value = measures.find((each) => !isCoordinate(each));
  const time = mainTimeIn(fields);
  const isFew = (field: Field) => field.distinct <= FEW_CATEGORIES;
  const categories = categoriesIn(fields).filter((each) => value || !isLabel(each));
  const currencies = currenciesIn(fields);
  const steps = fields.filter((each) => each.role === 'step' && varies(each));
  const ranked = [
    ...categories.filter(isFew),
    ...steps,
    ...categories.filter((each) => !isFew(each)),
  ];
  const groups = [...new Set(currencies ? [currencies, ...ranked] : ranked)].filter(
    (each) => each !== time,
  );
  const bars = groups.map((by) => chartBy(by, value));
  const histograms = measures.map((by): Tile => ({ kind: 'histogram', by }));
  const best = [
    time && chartBy(time, value),
    ...bars.slice(0, 3),
    histograms[0],
    scattersOf(measures)[0],
    ...bars.slice(3),
    ...histograms.slice(1),
  ].filter((each) => each !== undefined);
  const counts = [time ?? [], groups]
    .flat()
    .filter((each) => !identifiesRows(each))
    .map((by) => chartBy(by));
  const more = value ? counts.slice(0, Math.max(0, FEWEST_CHARTS - best.length)) : [];
  return [...best, ...more].slice(0, MOST_CHARTS);
}

/** Places come first, as a rough map. */
function scattersOf(measures: Field[]): Tile[] {
  const [x, y] = [measures.find(isLongitude), measures.find(isLatitude)];
  const paired = measures.filter((each) => each !== x && each !== y).slice(0, MOST_PAIRED);
  const pairs = paired.flatMap((up, index) =>
    paired.slice(index + 1).map((across): Tile => ({ kind: 'scatter', x: across, y: up })),
  );
  return x && y ? [{ kind: 'scatter', x, y }, ...pairs] : pairs;
}

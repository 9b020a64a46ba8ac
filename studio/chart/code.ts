// Writes the index.js of a first chart. It has only the parts that the table's columns call for.
import { color } from 'd3-color';
import { t } from '../texts/index.ts';
import { canColor, type Chart, isInOrder } from './choose.ts';
import { currenciesIn, isLabel, type Field } from './fields.ts';
import { MARKS, numbersIn, summariesFor, wordFor, type Option } from './options.ts';
import { settingsOf } from './settings.ts';
import { keyOf, lines, literal, paragraphs, withUnit } from './writing.ts';

export interface Subject {
  /** What to import the rows from. */
  specifier: string;
  fields: Field[];
  chart: Chart;
  rowCount: number;
}

const ACCENT = "'#4269d0'";
/** With more rows, a dot for each would be slow to draw, and a blot. */
const MOST_DOTS = 10_000;
/** So many bars fit in any frame. Of more, as many are drawn as there is room for. */
const FEW_BARS = 12;

/** How `draw` begins where the values go up the y axis. */
const DRAW_UPRIGHT = `  const draw = (size) =>
    Plot.plot({
      ...size,
      title,
      marginTop: 30,
      marginRight: 30,
      marginBottom: 40,
      marginLeft: 70,`;

const isPlainCategory = ({ role, isTimeline }: Field) => role === 'category' && !isTimeline;

const isNumberedCategory = ({ role, type }: Field) => role === 'category' && type === 'number';

export function chartCode(subject: Subject): string {
  const { specifier, fields } = subject;
  const timelines = fields.filter(({ isTimeline }) => isTimeline).map(({ name }) => literal(name));
  const hasTimelines = timelines.length > 0;
  const hasCategories = fields.some(isPlainCategory);
  const hasScales = fields.some(({ role }) => role !== 'category');
  const key = fields.find(isNumberedCategory);
  const imported = [hasCategories && 'fitLabels', 'link', hasTimelines && 'spacedLabels'];
  const layouts = [
    hasTimelines && { name: 'along', test: `[${timelines.join(', ')}].includes(by)` },
    hasCategories && { name: 'down', test: 'isCategory' },
    hasScales && { name: 'across', test: '' },
  ].filter((each) => each !== false);
  const layout = layouts
    .map(({ name, test }, at) => (at < layouts.length - 1 ? `${test} ? ${name}` : name))
    .join(' : ');
  return paragraphs(
    lines(
      "import * as Plot from '@observablehq/plot';",
      `import { ${imported.filter(Boolean).join(', ')} } from 'vizframe/filters';`,
      "import config from './config.json';",
      `import table from ${literal(specifier)};`,
      "import './style.css';",
    ),
    lines('const settings = {', settingsOf(fields), '};'),
    choices(subject),
    paints(subject),
    labels(subject),
    hasScales && across(subject),
    hasCategories && down(subject),
    hasTimelines && along(subject),
    lines(
      '// On a board that links "filters", what is chosen here filters the other tiles.',
      'export function main(container, { state, setState }) {',
      '  const view = link(table, { state, setState }, settings);',
      currenciesIn(fields) && fields.some(canColor)
        ? lines(
            '  // Bars are stacked, but each currency can have its own line or dots.',
            "  const isApart = config.color === settings.currency && mark !== 'bar';",
            '  const rows = view.rows({ except: isApart ? [by, config.color] : by });',
          )
        : '  const rows = view.rows({ except: by });',
      hasCategories &&
        hasScales &&
        `  const isCategory = ${key ? `by === ${literal(key.name)} || ` : ''}table.some((row) => ['string', 'boolean'].includes(typeof row[by]));`,
      `  ${layouts.length > 1 ? `(${layout})` : layout}(container, view, rows);`,
      '}',
    ),
  );
}

/** Reads the controls, whose options are in the user's language. */
function choices({ fields, chart }: Subject): string {
  const summaries = chart.value ? summariesFor(fields) : [];
  const sums = numbersIn(fields).filter(({ summary }) => summary === 'sum');
  const read = (name: string, options: readonly Option[]) => {
    const pairs = options.map((each) => {
      return `${keyOf(wordFor(each))}: ${each === 'automatic' ? 'usual' : literal(each)}`;
    });
    const isAsWritten = options.every((each) => each !== 'automatic' && wordFor(each) === each);
    return `const ${name} = ${isAsWritten ? `config.${name}` : `{ ${pairs.join(', ')} }[config.${name}]`};`;
  };
  return lines(
    '// The Controls panel sets these, in config.json.',
    `const { ${chart.value ? 'value, ' : ''}by } = config;`,
    read('mark', MARKS),
    summaries.includes('automatic') &&
      `const usual = [${sums.map(({ name }) => literal(name)).join(', ')}].includes(value) ? 'sum' : 'mean';`,
    chart.value ? read('summary', summaries) : "const summary = 'count';",
  );
}

function paints({ fields }: Subject): string {
  const colors = fields.filter(canColor);
  return lines(
    fields.some(({ role }) => role === 'category') &&
      lines(
        '// Plot would leave out a row whose cell is empty.',
        `const labelOf = (name) => (row) => row[name] ?? ${literal(t('chart.empty'))};`,
      ),
    colors.length === 0
      ? `const color = ${ACCENT};`
      : lines(
          `const color = config.color ? ${seriesOf(colors)} : ${ACCENT};`,
          '// Only what adds up can be stacked.',
          `const fill = ['sum', 'count'].includes(summary) ? color : ${ACCENT};`,
        ),
  );
}

const fillOf = (fields: Field[]) => (fields.some(canColor) ? 'fill' : 'fill: color');

/** Plot would paint a wine that is called "white" in white, and give it no legend. */
function seriesOf(colors: Field[]): string {
  const isPaint = (cell: unknown) => cell === null || /^none$/i.test(`${cell}`) || color(`${cell}`);
  const needsPrefix = colors.some(({ sample }) => sample.every(isPaint));
  return needsPrefix ? '(row) => `${config.color}: ${row[config.color]}`' : 'labelOf(config.color)';
}

/** The axis and the tip name the summary and the unit. */
function labels(subject: Subject): string {
  const { fields, chart } = subject;
  const renamed = fields.filter((field) => withUnit(field) !== field.name);
  const pairs = renamed.map((field) => `[${literal(field.name)}, ${literal(withUnit(field))}]`);
  const named = (name: string) => (renamed.length > 0 ? `named(${name})` : name);
  const count = literal(t('chart.label.count'));
  const summaries = (['sum', 'mean', 'median', 'min', 'max'] as const).map(
    (each) => `  ${each}: \`${t(`chart.label.${each}`, { name: `\${${named('value')}}` })}\`,`,
  );
  const isEachRow = hasDots(subject) ? "mark === 'dot'" : undefined;
  return lines(
    renamed.length > 0 &&
      `const named = (name) => new Map([${pairs.join(', ')}]).get(name) ?? name;`,
    ...(chart.value
      ? [
          'const labels = {',
          ...summaries,
          `  count: ${count},`,
          '};',
          `const label = ${isEachRow ? `${isEachRow} ? ${named('value')} : ` : ''}labels[summary];`,
          `const unitOf = summary === 'count'${isEachRow ? " && mark !== 'dot'" : ''} ? undefined : value;`,
        ]
      : [`const label = ${count};`]),
    `const byLabel = ${named('by')};`,
    `const title = \`${t('chart.title', { what: '${label}', by: '${byLabel}' })}\`;`,
  );
}

const hasDots = ({ chart, rowCount }: Subject) => !!chart.value && rowCount <= MOST_DOTS;

function across(subject: Subject): string {
  const { fields, chart, rowCount } = subject;
  const unitOf = chart.value ? 'unitOf' : '';
  const isDense = rowCount > MOST_DOTS && fields.some(({ distinct }) => distinct >= 1000);
  const binned = (paint: string) =>
    `Plot.binX({ y: summary }, { ...options, ...binned, ${paint} })`;
  const grouped = (more: string) =>
    `Plot.groupX({ y: summary }, { ...options, stroke: color${more} })`;
  const name = fields.find(isLabel)?.name;
  const inTip = name ? `, channels: { name: { value: ${literal(name)} } }` : '';
  const dots = hasDots(subject) ? `{ ...options, stroke: color${inTip} }` : undefined;
  const isCloud = chart.value && !dots;
  return lines(
    '// Dates and numbers run from left to right.',
    'function across(container, view, rows) {',
    `  const format = { x: view.format(by), y: view.format(${unitOf}), z: false };`,
    `  const options = { x: by, ${chart.value ? 'y: value, ' : ''}tip: { format } };`,
    '  const bins = view.bins(by);',
    '  const binOf = ([row]) => bins.findLast(({ from }) => from <= row[by]).label;',
    '  const binned = {',
    '    thresholds: bins.flatMap(({ from, to }) => [from, to]),',
    '    channels: { bin: { value: binOf, label: byLabel } },',
    '    tip: { format: { ...format, x: false } },',
    '  };',
    '  const marks = {',
    `    line: () => Plot.lineY(rows, ${isDense ? binned('stroke: color') : grouped(', sort: by')}),`,
    isCloud
      ? `    dot: () => Plot.dot(rows, Plot.hexbin({ r: 'count' }, { ...options, fill: color, binWidth: 10 })),`
      : `    dot: () => Plot.dot(rows, ${dots ?? grouped('')}),`,
    `    bar: () => Plot.rectY(rows, ${binned(fillOf(fields))}),`,
    '  };',
    `  const isBinned = mark ${isDense ? "!== 'dot'" : "=== 'bar'"};`,
    DRAW_UPRIGHT,
    '      x: {',
    '        label: isBinned && bins.per ? `${by}, ${bins.per}` : byLabel,',
    '        tickFormat: view.short(by),',
    '        ticks: size.width / 120,',
    '      },',
    `      y: { label, tickFormat: view.short(${unitOf}), grid: true },`,
    legend(fields),
    '      marks: [marks[mark]()],',
    '    });',
    '  view.draw(container, draw, { x: isBinned ? bins : by });',
    '}',
  );
}

function down(subject: Subject): string {
  const { fields, chart } = subject;
  const unitOf = chart.value ? 'unitOf' : '';
  const categories = fields.filter(isPlainCategory);
  const inOrder = categories.filter(isInOrder).map(({ name }) => literal(name));
  const isCut = categories.some(({ distinct }) => distinct > FEW_BARS);
  const order = inOrder.length > 0 ? `[${inOrder.join(', ')}].includes(by) ? null : '-x'` : "'-x'";
  const grouped = (paint: string) => `Plot.groupY({ x: summary }, { ...options, ${paint} })`;
  return lines(
    '// Categories run down the side, where their labels have room.',
    'function down(container, view, rows) {',
    '  const groups = view.groups(by);',
    '  const draw = (size) => {',
    '    const options = {',
    chart.value && '      x: value,',
    '      y: labelOf(by),',
    `      sort: { y: ${order}, reduce: 'sum'${isCut ? ', limit: Math.floor(size.height / 24)' : ''} },`,
    `      tip: { format: { x: view.format(${unitOf}), z: false } },`,
    '    };',
    '    const marks = {',
    `      line: () => Plot.lineX(rows, ${grouped('stroke: color, sort: { ...options.sort, y: null }')}),`,
    `      dot: () => Plot.dot(rows, ${hasDots(subject) ? '{ ...options, stroke: color }' : grouped('stroke: color')}),`,
    `      bar: () => Plot.barX(rows, ${grouped(fillOf(fields))}),`,
    '    };',
    '    const { margin, wrap } = fitLabels(groups.map((group) => group.label), size.width / 3);',
    '    return Plot.plot({',
    '      ...size,',
    '      title,',
    '      marginRight: 30,',
    '      marginBottom: 40,',
    '      marginLeft: margin,',
    `      x: { label, tickFormat: view.short(${unitOf}), ticks: size.width / 150, grid: true },`,
    `      y: { label: by${fields.some(isNumberedCategory) ? ", type: 'band'" : ''} },`,
    legend(fields),
    '      marks: [Plot.axisY({ tickFormat: wrap, label: null }), marks[mark]()],',
    '    });',
    '  };',
    '  view.draw(container, draw, { y: groups });',
    '}',
  );
}

function along(subject: Subject): string {
  const { fields, chart } = subject;
  const unitOf = chart.value ? 'unitOf' : '';
  const grouped = (paint: string) => `Plot.groupX({ y: summary }, { ...options, ${paint} })`;
  return lines(
    '// Text that names times, such as Mar or 08:30, runs from left to right in their order.',
    'function along(container, view, rows) {',
    "  const groups = view.groups(by, { sort: 'key' });",
    '  const domain = groups.map((group) => group.label);',
    `  const format = { y: view.format(${unitOf}), z: false };`,
    `  const options = { x: labelOf(by), ${chart.value ? 'y: value, ' : ''}tip: { format } };`,
    '  const places = new Map(domain.map((name, index) => [name, index]));',
    '  const sort = ([row]) => places.get(labelOf(by)(row));',
    '  const marks = {',
    `    line: () => Plot.lineY(rows, Plot.groupX({ y: summary, sort }, { ...options, stroke: color })),`,
    `    dot: () => Plot.dot(rows, ${hasDots(subject) ? '{ ...options, stroke: color }' : grouped('stroke: color')}),`,
    `    bar: () => Plot.barY(rows, ${grouped(fillOf(fields))}),`,
    '  };',
    DRAW_UPRIGHT,
    "      x: { label: by, type: 'band', round: false, domain, ticks: spacedLabels(domain, size.width - 100) },",
    `      y: { label, tickFormat: view.short(${unitOf}), grid: true },`,
    legend(fields),
    '      marks: [marks[mark]()],',
    '    });',
    '  view.draw(container, draw, { x: groups });',
    '}',
  );
}

const legend = (fields: Field[]) =>
  fields.some(canColor) && '      color: { label: config.color, legend: true },';

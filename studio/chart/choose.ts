// Picks the first chart of a table. The controls can turn it into any other.
import { t } from '../texts/index.ts';
import {
  categoriesIn,
  identifiesRows,
  isLabel,
  isLatitude,
  isLongitude,
  measuresIn,
  timesIn,
  varies,
  type Field,
} from './fields.ts';
import type { Summary } from './summaries.ts';

export interface Chart {
  mark: 'line' | 'dot' | 'bar';
  /** What is measured. A table with no numbers has none, and its rows are counted. */
  value?: Field;
  /** How the rows of one bar, or of one point of a line, become one number. */
  summary: Summary | 'count';
  by: Field;
  color?: Field;
}

/** More categories than this cannot be told apart by colour. */
const MOST_COLORS = 10;
/** With more rows, two measures make a better chart than a bar for each. */
const MOST_BARS = 30;
/** Labels whose order in the file means something: ages and quarters, as well as months and days. */
const NUMBERED = /^([<>\d]|[QHT]\d)/;

export const canColor = ({ role, distinct, name }: Field) =>
  role === 'category' && distinct > 1 && distinct <= MOST_COLORS && name !== '';

export function chooseChart(fields: Field[]): Chart {
  const measures = measuresIn(fields);
  const categories = categoriesIn(fields);
  const [time] = timesIn(fields);
  const colors = categories.filter((each) => canColor(each) && !isLabel(each));
  // A column with one value shows nothing, unless there is no other.
  const having = (role: Field['role']) => fields.find((each) => each.role === role);
  const value = measures[0] ?? having('measure');
  const label = categories.find(isLabel);
  const group =
    colors[0] ?? categories.toSorted((a, b) => a.distinct - b.distinct)[0] ?? having('category');

  if (!value || (!varies(value) && value.summary !== 'sum')) {
    const by = time ?? group ?? fields.find(varies) ?? fields[0]!;
    return { mark: 'bar', value: value ?? having('id'), summary: 'count', by };
  }
  const { summary } = value;
  const chart = (mark: Chart['mark'], by: Field, color?: Field): Chart => {
    return { mark, value, summary, by, color };
  };
  const dots = (by: Field, up: Field): Chart => {
    return { mark: 'dot', value: up, summary: up.summary, by, color: colors[0] };
  };

  const [longitude, latitude] = [measures.find(isLongitude), measures.find(isLatitude)];
  if (longitude && latitude) return dots(longitude, latitude);
  if (time && !label) {
    if (identifiesRows(time)) return chart('line', time);
    const series = colors.find((each) => isSeries(time, each));
    if (series) return chart('line', time, series);
  }
  if (label && (label.distinct <= MOST_BARS || measures.length === 1)) return chart('bar', label);
  if (time && summary === 'sum') return chart('bar', time);
  if (time && time.distinct > 5) return chart('line', time);
  if (summary === 'sum' && group && !isLabel(group)) return chart('bar', group);
  if (measures[1]) return dots(value, measures[1]);
  return group ? chart('bar', group) : { ...chart('bar', value), summary: 'count' };
}

/** Whether the categories have a row each at most of the times, so that each makes a line. */
function isSeries(time: Field, category: Field): boolean {
  const places = new Set(time.sample.map(Number)).size * new Set(category.sample).size;
  return identifiesRows(time, category) && time.sample.length > places / 2;
}

/** Whether its bars keep the file's order, and are not sorted by length. */
export function isInOrder({ distinct, sample }: Field): boolean {
  const names = ['en', t.locale.value].flatMap(calendarNames);
  const isOrdered = (label: string) =>
    NUMBERED.test(label) || names.some((name) => label.toLowerCase().startsWith(name));
  return distinct <= MOST_BARS && sample.every((cell) => cell === null || isOrdered(`${cell}`));
}

/** How the names of the months and the days begin. */
function calendarNames(locale: string): string[] {
  return Array.from({ length: 12 }, (_, index) =>
    (['month', 'weekday'] as const).map((part) =>
      new Date(2024, part === 'month' ? index : 0, index + 1)
        .toLocaleString(locale, { [part]: 'long' })
        .toLowerCase()
        .slice(0, 3),
    ),
  ).flat();
}

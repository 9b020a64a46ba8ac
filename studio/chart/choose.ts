// Picks the first chart of a table. The controls can turn it into any other.
import { vocabulariesFor, wordsOf } from '../../runtime/plugins/tables/rows/meaning/months.ts';
import {
  categoriesIn,
  currenciesIn,
  identifiesRows,
  isLabel,
  isLatitude,
  isLongitude,
  mainTimeIn,
  measuresIn,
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
/** Up to so many labels of times are bars. More make a line. */
const MOST_COLUMNS = 12;
/** Labels whose order in the file means something, such as bands of age. */
const NUMBERED = /^([<>\d]|[QHT]\d)/;

export const canColor = ({ role, type, distinct, name }: Field) =>
  role === 'category' &&
  type !== 'number' &&
  distinct > 1 &&
  distinct <= MOST_COLORS &&
  name !== '';

export function chooseChart(fields: Field[]): Chart {
  const measures = measuresIn(fields);
  const time = mainTimeIn(fields);
  const categories = categoriesIn(fields).filter((each) => each !== time);
  const colors = categories.filter((each) => canColor(each) && !isLabel(each));
  // A column with one value shows nothing, unless there is no other.
  const having = (role: Field['role']) => fields.find((each) => each.role === role);
  const value = measures[0] ?? having('measure');
  const label = categories.find((each) => isLabel(each) && !(time && each.isTimeline));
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
  // Euros and yen do not add up.
  const currencies = currenciesIn(fields);
  if (currencies) return chart('bar', currencies);
  // A statement has a text of its own for each payment, which is no name to draw.
  const isLog = time?.role === 'date' && summary === 'sum' && !!label && label.distinct > MOST_BARS;
  if (time && (!label || isLog)) {
    const isFew = time.isTimeline && time.distinct <= MOST_COLUMNS;
    if (identifiesRows(time)) return chart(isFew ? 'bar' : 'line', time);
    const series = colors.find((each) => isSeries(time, each));
    if (series) return chart('line', time, series);
  }
  if (label && !isLog && (label.distinct <= MOST_BARS || measures.length === 1))
    return chart('bar', label);
  if (time && summary === 'sum') return chart('bar', time);
  if (time && time.distinct > 5) return chart('line', time);
  if (time?.isTimeline && !group) return chart('bar', time);
  if (summary === 'sum' && group && !isLabel(group)) return chart('bar', group);
  if (measures[1]) return dots(value, measures[1]);
  return group ? chart('bar', group) : { ...chart('bar', value), summary: 'count' };
}

/** Whether the categories have a row each at most of the times, so that each makes a line. */
function isSeries(time: Field, category: Field): boolean {
  const places = new Set(time.sample.map(String)).size * new Set(category.sample).size;
  return identifiesRows(time, category) && time.sample.length > places / 2;
}

/** Whether its bars keep the file's order, and are not sorted by length. */
export function isInOrder({ type, distinct, sample }: Field): boolean {
  if (type !== 'text' || distinct > MOST_BARS) return false;
  const labels = [...new Set(sample)].flatMap((cell) => (cell === null ? [] : `${cell}`));
  return labels.every((label) => NUMBERED.test(label)) || areOfCalendar(labels);
}

/** Whether they are the months or the weekdays of some language. */
function areOfCalendar(labels: string[]): boolean {
  const words = labels.flatMap(wordsOf);
  if (words.length > 2 * labels.length || labels.length < 3) return false;
  return vocabulariesFor(words).some((known) => words.every((word) => known.has(word)));
}

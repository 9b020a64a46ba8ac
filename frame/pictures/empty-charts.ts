// Finds the charts that show no data, on a page that a heading or an axis keeps from being blank.
import { warning, type Diagnostic } from '../../runtime/base/diagnostic.ts';
import { DATUM } from '../run/pages/picture-sources.ts';
import { inkedIn, isBlank, isDrawnOn, marksIn } from './marks.ts';
import { isElement, isHidden, lineage, shownChildren, tagOf } from './nodes.ts';

/** Pixels, each way. What is smaller is an icon, a legend or a sparkline. */
const LEAST_SIZE = 100;

/** What D3's axes and Plot draw whether there is data or not. A lone rule is a baseline. */
const GUIDES = `.tick, .domain, [aria-label*="-axis "], [aria-label$="-grid"], [aria-label=frame],
  [aria-label=rule] > :only-child`;

/** It is a warning, since a chart may rightly wait for a choice, and a canvas for a pen. */
export function emptyCharts(): Diagnostic[] {
  const empty = chartsIn(document.documentElement).filter(isEmpty);
  if (empty.length === 0 || isBlank()) return [];
  const marks = [...marksIn()].filter(({ element }) => !empty.includes(element));
  const alone = empty.filter((chart) => {
    const [box, around] = [chart.getBoundingClientRect(), lineage(chart)];
    // One layer of a map or of a chart may well be empty.
    return !marks.some(
      (mark) => (mark.text || !around.includes(mark.element)) && overlap(mark.box, box),
    );
  });
  return [...new Set(alone.map(describe))].map((message) => warning('empty-chart', message));
}

function chartsIn(element: Element): Element[] {
  if (!element.matches('svg, canvas'))
    return shownChildren(element).filter(isElement).flatMap(chartsIn);
  const { width, height } = element.getBoundingClientRect();
  return Math.min(width, height) >= LEAST_SIZE && !isHidden(element) ? [element] : [];
}

function isEmpty(chart: Element): boolean {
  if (chart.matches('canvas')) return !isDrawnOn(chart as HTMLCanvasElement);
  const hasGuides = !!chart.querySelector(GUIDES);
  for (const element of inkedIn(chart)) {
    const isCaption = hasGuides && element.matches('text') && !(DATUM in element);
    if (!isCaption && !element.closest(GUIDES)) return false;
  }
  return true;
}

function overlap(a: DOMRect, b: DOMRect): boolean {
  const inBoth = (start: 'left' | 'top', end: 'right' | 'bottom') =>
    Math.min(a[end], b[end]) - Math.max(a[start], b[start]);
  return inBoth('left', 'right') >= 1 && inBoth('top', 'bottom') >= 1;
}

function describe(chart: Element): string {
  const shows = chart.querySelector(GUIDES) ? 'axes and no data' : 'nothing';
  return `The chart ${tagOf(chart)} shows ${shows}. Check that it has rows, and the columns' names.`;
}

// Finds the charts that show no data, on a page that a heading or an axis keeps from being blank.
import { warning, type Diagnostic } from '../../runtime/base/diagnostic.ts';
import { DATUM } from '../run/pages/picture-sources.ts';
import { inkedIn, isBlank, isDrawnOn, isOnPage, marksIn } from './marks.ts';
import { isElement, isHidden, lineage, shownChildren, tagOf, TEMPLATES } from './nodes.ts';

/** Pixels, each way. What is smaller is an icon, a legend or a sparkline. */
const LEAST_SIZE = 100;

/** Pixels between a chart that scrolls and an axis that stays beside it. */
const AXIS_GAP = 10;

/** A tick as D3 makes it. An author's own marks may have that class too. */
const TICK = 'g.tick[opacity]';
const OF_PLOT = ['x', 'y', 'fx', 'fy'].map(
  (scale) => `g[aria-label^="${scale}-axis "], g[aria-label=${scale}-grid]`,
);
const OF_VEGA = 'g.role-axis, g.role-legend, g.role-title, .marks path.background';
/** What D3's axes, Plot and Vega draw whether there is data or not. A lone rule is a baseline. */
const GUIDES = `${TICK}, path.domain[stroke=currentColor], ${OF_PLOT}, ${OF_VEGA}, svg [aria-label=frame],
  g[aria-label=rule] > :only-child`;
const AXES = `:has(> ${TICK}), g[aria-label$="-axis tick label"]`;

/** It is a warning, since a chart may rightly wait for a choice, and a canvas for a pen. */
export function emptyCharts(): Diagnostic[] {
  const empty = chartsIn(document.documentElement).filter(isEmpty);
  if (empty.length === 0 || isBlank()) return [];
  const marks = [...marksIn()].filter(({ element }) => !empty.includes(element));
  const alone = empty.filter((chart) => {
    const [box, around] = [chart.getBoundingClientRect(), lineage(chart)];
    const gap = chart.querySelectorAll(AXES).length === 1 ? AXIS_GAP : 0;
    // One layer of a map or of a chart may well be empty.
    return !marks.some(
      (mark) =>
        (mark.text || !around.includes(mark.element)) &&
        overlap(mark.box, box, mark.element.matches('svg, canvas') ? gap : 0),
    );
  });
  return [...new Set(alone.map(describe))].map((message) => warning('empty-chart', message));
}

function chartsIn(element: Element): Element[] {
  if (!element.matches('svg, canvas'))
    return shownChildren(element).filter(isElement).flatMap(chartsIn);
  const box = element.getBoundingClientRect();
  const { children } = element;
  const isSheet =
    children.length > 0 && [...children].every((each) => each.matches(`${TEMPLATES}, filter`));
  // One that is further down may be begun only when the reader gets there.
  const isDue = box.top < innerHeight || !!element.querySelector(GUIDES);
  const isShown = isOnPage(box) && element.checkVisibility() && !isHidden(element);
  return Math.min(box.width, box.height) >= LEAST_SIZE && isShown && isDue && !isSheet
    ? [element]
    : [];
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

function overlap(a: DOMRect, b: DOMRect, gap: number): boolean {
  const inBoth = (start: 'left' | 'top', end: 'right' | 'bottom') =>
    Math.min(a[end], b[end]) - Math.max(a[start], b[start]) + gap;
  return inBoth('left', 'right') >= 1 && inBoth('top', 'bottom') >= 1;
}

function describe(chart: Element): string {
  const shows = chart.querySelector(GUIDES) ? 'axes and no data' : 'nothing';
  return `The chart ${tagOf(chart)} shows ${shows}. Check that it has rows, and the columns' names.`;
}

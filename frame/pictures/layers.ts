// Sorts what the window shows into the charts and words that can stay vectors, and what lies around them.
import { marksIn, type Mark } from './marks.ts';
import { isSvg, lineage } from './nodes.ts';
import { isPlainlyLettered } from './words.ts';

export interface Layers {
  under: Mark[];
  /** In the order in which they are painted. */
  charts: SVGSVGElement[];
  over: Mark[];
  /** The texts that can be written over all the rest. An element has all its own here, or none. */
  words: Mark[];
}

type Layered = Mark & { level: number };

/** The level of what is not positioned: above a negative `z-index`, and below any other. */
const IN_FLOW = -0.5;

export function layersIn(view: DOMRect): Layers {
  // What is positioned is painted after what is not. That is near enough to the rules of CSS.
  const marks = [...marksIn()]
    .filter(({ box }) => overlap(box, view))
    .map((mark) => ({ ...mark, level: levelOf(mark.element) }))
    .sort((a, b) => a.level - b.level);
  const charts = marks.filter(canStayVectors);
  const words = wordsAmong(marks);
  const others = marks.filter((mark) => !charts.includes(mark) && !words.includes(mark));
  const over = others.filter((mark) =>
    charts.some((chart) => covers(mark, chart) && marks.indexOf(mark) > marks.indexOf(chart)),
  );
  return {
    under: others.filter((mark) => !over.includes(mark)),
    charts: charts.map(({ element }) => element as SVGSVGElement),
    over,
    words,
  };
}

/** Whether a mark would hide some of one that is painted before it. */
function covers(mark: Layered, earlier: Mark): boolean {
  return (
    mark.level > IN_FLOW &&
    overlap(earlier.box, mark.box) &&
    !mark.element.contains(earlier.element)
  );
}

function wordsAmong(marks: Layered[]): Mark[] {
  const texts = marks.filter(({ kind }) => kind === 'text');
  const isCovered = (text: Layered) =>
    marks.slice(marks.indexOf(text)).some((mark) => mark.kind !== 'text' && covers(mark, text));
  const unfit = texts.filter(
    (text) => !isPlainlyLettered(text.element) || !isAsItsBox(text) || isCovered(text),
  );
  return texts.filter((text) => !unfit.some(({ element }) => element === text.element));
}

export function isPlainFill(mark: Mark): boolean {
  return mark.kind === 'fill' && isOpaque(mark.element) && isAsItsBox(mark);
}

/** Whether the HTML around a mark neither cuts it off, turns, scales nor filters it. */
function isAsItsBox({ element, box }: Mark): boolean {
  const edge = edgeOf(element);
  // A font's box can be higher than its line, and than its letters.
  const slack = Math.min(box.height, parseFloat(getComputedStyle(element).fontSize)) / 4;
  const isWhole =
    !edge ||
    (box.left > edge.x - 1 &&
      box.right < edge.x + edge.width + 1 &&
      box.top > edge.y - slack &&
      box.bottom < edge.y + edge.height + slack);
  const isUpright = stylesAround(element).every(
    ({ transform, rotate, scale, zoom }) =>
      /^(none|matrix\(1, 0, 0, 1,)/.test(transform) &&
      rotate === 'none' &&
      scale === 'none' &&
      Number(zoom || 1) === 1,
  );
  return isWhole && isUpright && isUnfiltered(element);
}

/** Where the page cuts an element off, if it does. */
export function edgeOf(element: Element) {
  const boxes = lineage(element)
    .filter((each) => !each.matches('html, body') && getComputedStyle(each).overflow !== 'visible')
    .map((each) => each.getBoundingClientRect());
  if (boxes.length === 0) return undefined;
  const x = Math.max(...boxes.map(({ left }) => left));
  const y = Math.max(...boxes.map(({ top }) => top));
  const width = Math.max(0, Math.min(...boxes.map(({ right }) => right)) - x);
  const height = Math.max(0, Math.min(...boxes.map(({ bottom }) => bottom)) - y);
  return { x, y, width, height };
}

function overlap(a: DOMRect, b: DOMRect): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

/** The highest `z-index` of the positioned elements around it. */
function levelOf(element: Element): number {
  const levels = lineage(element)
    .map((each) => getComputedStyle(each))
    .filter(({ position }) => position !== 'static')
    .map(({ zIndex }) => parseInt(zIndex) || 0);
  return levels.length > 0 ? Math.max(...levels) : IN_FLOW;
}

function canStayVectors({ kind, element }: Mark): boolean {
  const showsHtml = (holder: Element) =>
    holder.checkVisibility({ opacityProperty: true }) && !marksIn(holder).next().done;
  return (
    kind === 'chart' &&
    isOpaque(element) &&
    isUnfiltered(element) &&
    ![...element.querySelectorAll('foreignObject')].some(showsHtml)
  );
}

/** Those of an element and of the HTML around it. An `<svg>` takes its own along. */
function stylesAround(element: Element): CSSStyleDeclaration[] {
  return lineage(element).flatMap((each) => (isSvg(each) ? [] : getComputedStyle(each)));
}

function isOpaque(element: Element): boolean {
  return stylesAround(element).every(({ opacity }) => opacity === '1');
}

function isUnfiltered(element: Element): boolean {
  return stylesAround(element).every(({ filter, clipPath, maskImage }) =>
    [filter, clipPath, maskImage].every((value) => value === 'none'),
  );
}

// Finds the shapes that the browser draws in the wrong place, or not at all, for want of a number.
import { error, type Diagnostic } from '../../runtime/base/diagnostic.ts';
import { getOrMake } from '../../runtime/base/memo.ts';
import { DATUM, UNSET } from '../run/pages/picture-sources.ts';
import { preview, textOf } from '../run/reporting/preview.ts';
import type { Stacks } from '../run/reporting/stack.ts';
import { isElement, isHidden, isSvg, shownChildren, tagOf } from './nodes.ts';

const BOX = ['x', 'y', 'width', 'height'];
const TEXT = ['x', 'y', 'dx', 'dy'];

/** The attributes that place each element, besides `transform`. Libraries also set some that mean nothing. */
const GEOMETRY = new Map(
  Object.entries({
    svg: [...BOX, 'viewBox'],
    g: [],
    rect: BOX,
    image: BOX,
    use: BOX,
    foreignObject: BOX,
    circle: ['cx', 'cy', 'r'],
    ellipse: ['cx', 'cy', 'rx', 'ry'],
    line: ['x1', 'y1', 'x2', 'y2'],
    path: ['d'],
    polyline: ['points'],
    polygon: ['points'],
    text: TEXT,
    tspan: TEXT,
  }),
);

const NO_NUMBER = /NaN|undefined|Infinity/;

/** The most characters of a value or a datum in a message. */
const MAX_QUOTE = 200;

interface Fault {
  element: Element;
  attribute: string;
  value: string;
  /** Is there if the attribute is not: the call that has unset it. */
  call?: Error;
}

/** One error for all the elements of a kind that have the same fault. */
export function badGeometry(stacks: Stacks): Diagnostic[] {
  const shapes = shapesIn(document.documentElement, []);
  const kinds = new Map<string, Fault[]>();
  for (const fault of shapes.flatMap((shape) => faultOf(shape) ?? [])) {
    const { element, attribute, value } = fault;
    if (isMeantToShow(element))
      getOrMake(kinds, `${tagOf(element)} ${attribute} ${value}`, () => []).push(fault);
  }
  return [...kinds.values()].flatMap((faults) => {
    const { element, call } = faults[0]!;
    // To unset the size of a few bars is a fair way to show gaps in the data.
    const alike = () => shapes.filter((shape) => tagOf(shape) === tagOf(element));
    if (call && faults.length <= alike().length / 2) return [];
    return error('bad-geometry', describe(faults), stacks.callerIn(call?.stack));
  });
}

function shapesIn(element: Element, shapes: Element[]): Element[] {
  if (isSvg(element) && GEOMETRY.has(element.localName)) shapes.push(element);
  for (const child of shownChildren(element)) if (isElement(child)) shapesIn(child, shapes);
  return shapes;
}

function faultOf(element: Element): Fault | undefined {
  for (const attribute of [...GEOMETRY.get(element.localName)!, 'transform']) {
    const written = element.getAttribute(attribute);
    const value = NO_NUMBER.exec(written ?? '')?.[0];
    if (value) return { element, attribute, value };
    const call: Error | undefined = Reflect.get(element, UNSET)?.[attribute];
    if (call && written === null) return { element, attribute, value: 'undefined', call };
  }
  return undefined;
}

/** A tooltip or a brush that waits for the pointer often has no place yet. */
function isMeantToShow(element: Element): boolean {
  if (element.matches('svg, g, text, tspan') && !element.childElementCount && !element.textContent)
    return false;
  return !isHidden(element);
}

function describe(faults: Fault[]): string {
  const { element, attribute, value } = faults[0]!;
  const tag = tagOf(element);
  const subject = faults.length > 1 ? `${faults.length} ${tag} elements have` : `A ${tag} has`;
  const datum: unknown = Reflect.get(element, DATUM);
  const clue =
    typeof datum === 'object'
      ? `${faults.length > 1 ? "The first one's" : 'Its'} datum is ${cut(textOf([preview(datum)]))}.`
      : "Check the columns' names and the scales' domains.";
  return `${subject} ${value} in "${attribute}", and cannot be drawn right. ${clue}`;
}

const cut = (text: string) => (text.length > MAX_QUOTE ? `${text.slice(0, MAX_QUOTE)}…` : text);

// Finds where in the window a person would click an element of the viz.
import type { PageMethods, Point } from '../protocol.ts';

/** The centre of an arc or a line is not on it, so this many points are tried along each side of its box. */
const STEPS = 21;

export const aimAt: PageMethods['aimAt'] = (selector) => {
  try {
    document.querySelector(selector);
  } catch {
    return 'It is not a CSS selector.';
  }
  const viz = document.querySelector('iframe')!.contentDocument;
  const matches = viz ? matchesIn(viz, selector) : [];
  const element = matches.find(isShown);
  if (!element) return matches.length > 0 ? 'The element is hidden.' : 'No element matches it.';
  if (element.matches(':disabled')) return 'The element is disabled.';
  element.scrollIntoView({ block: 'nearest', inline: 'nearest', behavior: 'instant' });
  return inWindow(pointOn(element), element.ownerDocument);
};

/** Also in open shadow roots, and in frames such as a board's tiles. */
function matchesIn(root: Document | ShadowRoot, selector: string): Element[] {
  return [...root.querySelectorAll('*')].flatMap((element) => {
    const inner = element.shadowRoot ?? (element as HTMLIFrameElement).contentDocument;
    return [
      ...(element.matches(selector) ? [element] : []),
      ...(inner ? matchesIn(inner, selector) : []),
    ];
  });
}

function isShown(element: Element): boolean {
  const { width, height } = element.getBoundingClientRect();
  return width + height > 0 && element.checkVisibility({ visibilityProperty: true });
}

/** If it is covered all over, as by a layer that finds the nearest mark, the click goes to what covers it. */
function pointOn(element: Element): Point {
  const { x, y, width, height } = element.getBoundingClientRect();
  const root = element.getRootNode() as Document | ShadowRoot;
  const offsets = Array.from({ length: STEPS }, (_, step) => (step + 0.5) / STEPS - 0.5);
  const points = offsets
    .flatMap((across) => offsets.map((down) => [across, down] as const))
    .sort((a, b) => Math.hypot(...a) - Math.hypot(...b))
    .map(([across, down]) => ({ x: x + (across + 0.5) * width, y: y + (down + 0.5) * height }));
  const isOnIt = (point: Point) => element.contains(root.elementFromPoint(point.x, point.y));
  return points.find(isOnIt) ?? points[0]!;
}

function inWindow(point: Point, { defaultView }: Document): Point {
  const frame = defaultView?.frameElement;
  if (!frame) return point;
  const { x, y } = frame.getBoundingClientRect();
  const outer = { x: point.x + x + frame.clientLeft, y: point.y + y + frame.clientTop };
  return inWindow(outer, frame.ownerDocument);
}

// What a page shows, as a list of the things that leave ink on it.
import { IS_WEBGPU } from '../run/pages/picture-sources.ts';
import { backgroundOwner, isClear } from './color.ts';
import { isElement, isText, shownChildren, TEMPLATES } from './nodes.ts';
import { viewOf } from './view.ts';

export interface Mark {
  /** A `fill` is a plain rectangle of one colour, and a `chart` an outermost `<svg>`. */
  kind: 'fill' | 'chart' | 'text' | 'other';
  element: Element;
  box: DOMRect;
  /** The node of a `text`, which `element` holds. */
  text?: Text;
}

const SELF_DRAWN =
  'img, video, audio, iframe, embed, object, input, select, textarea, progress, meter';
const SHAPES = 'path, rect, circle, ellipse, line, polyline, polygon, text';
const SIDES = ['top', 'right', 'bottom', 'left'];
/** The longest side of the copy in which a canvas is searched for ink. */
const SAMPLE_SIZE = 1024;

/** The marks in document order, without the colour of the page itself. They are found as they are asked for. */
export function* marksIn(element: Element = document.documentElement): Generator<Mark> {
  const style = getComputedStyle(element);
  if (style.display === 'none' || style.opacity === '0') return;
  const box = element.getBoundingClientRect();
  const isVisible = style.visibility === 'visible';
  if (isVisible && isOnPage(box)) {
    const kind = kindOfBox(element, style);
    if (kind) yield { kind, element, box };
  }
  if (element instanceof SVGSVGElement) {
    if (!inkedIn(element).next().done) yield { kind: 'chart', element, box };
    return;
  }
  // Its children are for browsers that cannot draw it.
  if (element.matches(`${SELF_DRAWN}, canvas`)) return;
  for (const child of shownChildren(element)) {
    if (isElement(child)) yield* marksIn(child);
    else if (isVisible && isText(child) && child.data.trim()) {
      const text = document.createRange();
      text.selectNode(child);
      const around = text.getBoundingClientRect();
      if (isOnPage(around)) yield { kind: 'text', element, box: around, text: child };
    }
  }
}

/** A stylesheet's colour for the page is only its paper. One that a script has set is what it draws. */
export function isBlank(): boolean {
  return !(backgroundOwner() as HTMLElement).style.backgroundColor && !!marksIn().next().done;
}

export function isOnPage({ width, height, right, bottom }: DOMRect): boolean {
  const scrolled = viewOf();
  return width > 0 && height > 0 && right + scrolled.x > 0 && bottom + scrolled.y > 0;
}

function kindOfBox(element: Element, style: CSSStyleDeclaration): Mark['kind'] | undefined {
  const hasBorder = SIDES.some(
    (side) =>
      parseFloat(style.getPropertyValue(`border-${side}-width`)) > 0 &&
      !isClear(style.getPropertyValue(`border-${side}-color`)),
  );
  const isDrawn =
    hasBorder ||
    style.backgroundImage !== 'none' ||
    style.boxShadow !== 'none' ||
    style.outlineStyle !== 'none' ||
    (style.display === 'list-item' && style.listStyleType !== 'none') ||
    element.matches(SELF_DRAWN) ||
    (element instanceof HTMLCanvasElement && isDrawnOn(element)) ||
    ['::before', '::after'].some((part) => hasContent(getComputedStyle(element, part)));
  if (isDrawn) return 'other';
  if (isClear(style.backgroundColor) || element === backgroundOwner()) return undefined;
  return style.borderRadius === '0px' && element.getClientRects().length === 1 ? 'fill' : 'other';
}

function hasContent({ content, backgroundColor, backgroundImage }: CSSStyleDeclaration): boolean {
  if (content === 'none' || content === 'normal') return false;
  return !/^"\s*"$/.test(content) || !isClear(backgroundColor) || backgroundImage !== 'none';
}

/** What WebGPU has drawn cannot be read back. */
export const isDrawnOn = (canvas: HTMLCanvasElement) => IS_WEBGPU in canvas || hasPixels(canvas);

export function hasPixels(canvas: HTMLCanvasElement): boolean {
  const [width, height] = [canvas.width, canvas.height].map((side) => Math.min(side, SAMPLE_SIZE));
  if (!width || !height) return false;
  const copy = new OffscreenCanvas(width, height).getContext('2d')!;
  copy.imageSmoothingQuality = 'high';
  try {
    copy.drawImage(canvas, 0, 0, width, height);
    return new Uint32Array(copy.getImageData(0, 0, width, height).data.buffer).some(Boolean);
  } catch {
    // It may not be read, since another site's image has been drawn on it.
    return true;
  }
}

/** The elements of an SVG that leave ink. */
export function* inkedIn(svg: Element): Generator<Element> {
  for (const element of svg.querySelectorAll(`${SHAPES}, use, image, foreignObject`)) {
    const { width, height } = element.getBoundingClientRect();
    if ((width + height === 0 && !isDot(element)) || element.closest(TEMPLATES)) continue;
    const { fill, stroke, marker, visibility } = getComputedStyle(element);
    const isFilled = width * height > 0 && (!element.matches(SHAPES) || !isClear(fill));
    const isPainted = isFilled || !isClear(stroke) || marker !== 'none';
    if (visibility === 'visible' && isPainted && !isFadedOut(element)) yield element;
  }
}

/** A line of no length shows its caps. */
function isDot(element: Element): boolean {
  const isLine =
    element.matches('line, path[d]:not([d=""])') && element.getClientRects().length > 0;
  return isLine && getComputedStyle(element).strokeLinecap !== 'butt';
}

function isFadedOut(element: Element | null): boolean {
  if (!(element instanceof SVGElement)) return false;
  return getComputedStyle(element).opacity === '0' || isFadedOut(element.parentElement);
}

// Copies of `<svg>` elements that need nothing from their page.
import type { Assets } from './assets.ts';
import { BASELINE_PROPERTIES, baselineShift } from './baseline.ts';
import { readColor } from './color.ts';
import { inCase, isSvg, isText, NOT_DRAWN, plainAttributes, referredId } from './nodes.ts';
import { setAttribute, svgElement, TEMPLATES, XML } from './nodes.ts';
import {
  NOT_INHERITED,
  present,
  presentationOf,
  STYLE_ONLY,
  type Presentation,
} from './presentation.ts';
import { Sprites } from './sprites.ts';

/** One that is undefined is left out. */
type Attributes = Record<string, string | undefined>;

/** What placed the outermost `<svg>` in its page. */
const PLACING = ['id', 'x', 'y', 'width', 'height', 'viewBox', 'preserveAspectRatio', 'transform'];
/** The shapes whose geometry CSS can set. */
const GEOMETRY: Record<string, string[]> = {
  circle: ['cx', 'cy', 'r'],
  ellipse: ['cx', 'cy', 'rx', 'ry'],
  rect: ['x', 'y', 'width', 'height', 'rx', 'ry'],
};

export function matrixText({ a, b, c, d, e, f }: DOMMatrix): string {
  const numbers = [a, b, c, d, e, f].map((value) => Number(value.toPrecision(7)));
  const isShift = numbers.slice(0, 4).join() === '1,0,0,1';
  return isShift ? `translate(${numbers.slice(4).join(' ')})` : `matrix(${numbers.join(' ')})`;
}

export class ChartCopier {
  /** The `font-family` of each text so far. */
  readonly families = new Set<string>();
  readonly #pending: Promise<void>[] = [];
  readonly #sprites: Sprites;
  readonly #copied = new Set<Element>();
  /** What the copies refer to by id. */
  readonly #wanted = new Set<Element>();

  /** @param copyHtml copies what a `<foreignObject>` holds. Without it, the copy is for drawing programs. */
  constructor(
    private readonly assets: Assets,
    private readonly copyHtml?: (holder: Element) => (Node | string)[],
  ) {
    this.#sprites = new Sprites(assets);
  }

  /** The chart as a group, in its own coordinates. */
  whole(chart: SVGSVGElement): Element {
    const group = this.#copy(chart, undefined, 'g');
    for (const name of PLACING) group.removeAttribute(name);
    return group;
  }

  /** The same, for an `<svg>` that has the chart's opacity and filters itself. */
  content(chart: SVGSVGElement): Element {
    const group = this.whole(chart);
    for (const name of ['style', ...Object.keys(NOT_INHERITED)]) group.removeAttribute(name);
    return group;
  }

  /**
   * The gradients and symbols that the copies use, and that lie elsewhere: in the page as it is at
   * the call, or in files. The copies are whole once this has ended.
   */
  async finish(): Promise<Element[]> {
    const copies = [];
    // A Set's iterator also visits what is added on the way.
    for (const each of this.#wanted) if (!this.#copied.has(each)) copies.push(this.#copy(each));
    await Promise.all(this.#pending);
    copies.push(...this.#sprites.copies());
    return copies.length > 0 ? [svgElement('defs', {}, ...copies)] : [];
  }

  #copy(original: Element, inherited?: Presentation, name = original.localName): Element {
    this.#copied.add(original);
    const style = getComputedStyle(original);
    const values = presentationOf(original, style);
    const attributes: Attributes = plainAttributes(original);
    present(attributes, values, inherited);
    Object.assign(attributes, currentColors(original, style));
    for (const each of BASELINE_PROPERTIES) if (each in attributes) attributes[each] = undefined;
    if (/^(svg|marker|symbol|pattern)$/.test(name)) attributes.overflow = style.overflow;
    Object.assign(attributes, geometryOf(original, style));
    if (/^(text|tspan|textPath)$/.test(name)) this.#letter(original, style, attributes);
    const copy = svgElement(name);
    const styles = [];
    for (const [key, value] of Object.entries(attributes)) {
      if (value === undefined) continue;
      if (STYLE_ONLY.has(key)) styles.push(`${key}:${value}`);
      else setAttribute(copy, key, value);
      if (key === 'href' || value.startsWith('url(#')) this.#follow(original, copy, key, value);
    }
    if (styles.length > 0) setAttribute(copy, 'style', styles.join(';'));
    if (name === 'text' && /^(pre|break)/.test(style.whiteSpace))
      copy.setAttributeNS(XML, 'xml:space', 'preserve');

    if (name === 'foreignObject') copy.append(...this.copyHtml!(original));
    else {
      for (const child of original.childNodes) {
        if (isText(child)) copy.append(inCase(child.data, style.textTransform));
        else if (this.#isDrawn(child)) copy.append(this.#copy(child, values));
      }
    }
    return copy;
  }

  #letter(text: Element, style: CSSStyleDeclaration, attributes: Attributes): void {
    this.families.add(style.fontFamily);
    const isForBrowser = !!this.copyHtml;
    for (const name of BASELINE_PROPERTIES)
      attributes[name] = isForBrowser ? style.getPropertyValue(name) : undefined;
    const shift = !isForBrowser && text.localName === 'text' && baselineShift(text);
    if (shift) attributes.transform = `${attributes.transform ?? ''} translate(0 ${shift})`.trim();
  }

  #isDrawn(node: Node): node is SVGElement {
    if (!isSvg(node) || node.matches(NOT_DRAWN)) return false;
    if (node.localName === 'foreignObject' && !this.copyHtml) return false;
    return getComputedStyle(node).display !== 'none' || node.matches(`${TEMPLATES}, title, desc`);
  }

  #follow(original: Element, copy: Element, name: string, value: string): void {
    const id = referredId(name, value);
    const target = id && (original.getRootNode() as Document).getElementById(id);
    if (target) this.#wanted.add(target);
    if (id || name !== 'href') return;
    const leadTo = (found: Promise<string | undefined>) =>
      this.#pending.push(found.then((url) => setAttribute(copy, name, url ?? value)));
    if (original.matches('use')) leadTo(this.#sprites.take(value));
    if (original.matches('image, feImage')) leadTo(this.assets.embed(value));
  }
}

/** An icon's `currentColor` is that of each `<use>`, and not that of the place where it is defined. */
function currentColors(element: Element, style: CSSStyleDeclaration): Attributes {
  if (element.localName === 'use') return { color: readColor(style.color).hex };
  const names = (['fill', 'stroke'] as const).filter(
    (name) =>
      element.getAttribute(name)?.toLowerCase() === 'currentcolor' &&
      style[name] === style.color &&
      element.closest('symbol'),
  );
  return Object.fromEntries(names.map((name) => [name, 'currentColor']));
}

/** Where an element is and how large, with what CSS has had to say in that. */
function geometryOf(element: Element, style: CSSStyleDeclaration): Attributes {
  const geometry: Attributes = {
    transform: transformOf(element, style),
    'transform-origin': undefined,
  };
  for (const name of GEOMETRY[element.localName] ?? []) {
    const value = style.getPropertyValue(name);
    const isSet = value.endsWith('px') && (element.hasAttribute(name) || value !== '0px');
    if (isSet) geometry[name] = value.slice(0, -2);
  }
  const outline =
    element.localName === 'path' &&
    !element.hasAttribute('d') &&
    /"(.+)"/.exec(style.getPropertyValue('d'));
  if (outline) geometry.d = outline[1];
  return geometry;
}

function transformOf(
  element: Element,
  { transform, translate, rotate, scale, transformBox }: CSSStyleDeclaration,
) {
  const written = element.getAttribute('transform') ?? undefined;
  const isMoved = [transform, translate, rotate, scale].some((each) => each !== 'none');
  if (!isMoved || element.localName === 'svg' || element.closest(TEMPLATES)) return written;
  const [outer, inner] = [element.parentElement, element].map((each) =>
    (each as Partial<SVGGraphicsElement>).getScreenCTM?.(),
  );
  const matrix = outer && inner && DOMMatrix.fromMatrix(outer).inverse().multiply(inner);
  if (!matrix || Number.isNaN(matrix.a)) return written;
  const isAboutItself = transformBox === 'fill-box';
  return matrixText(isAboutItself ? asDrawn(matrix, element as SVGGraphicsElement, outer) : matrix);
}

/** Firefox's matrix for a `fill-box` leaves out where that box is. What it draws has that. */
function asDrawn(matrix: DOMMatrix, element: SVGGraphicsElement, outer: DOMMatrix): DOMMatrix {
  const [own, drawn] = [element.getBBox(), element.getBoundingClientRect()];
  const middle = ({ x, y, width, height }: DOMRect) => new DOMPoint(x + width / 2, y + height / 2);
  const miss = (each: DOMMatrix) => {
    const { x, y } = middle(own).matrixTransform(each).matrixTransform(outer);
    return Math.hypot(x - middle(drawn).x, y - middle(drawn).y);
  };
  const moved = new DOMMatrix().translate(own.x, own.y).multiply(matrix).translate(-own.x, -own.y);
  return miss(moved) < miss(matrix) ? moved : matrix;
}

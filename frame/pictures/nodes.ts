// Reading the page's nodes, and making their copies. A nested page has classes of its own, and a
// viz may have its own `Node` or `Text`, so nothing here asks `instanceof` or names such a class.
import { SHADOW_ROOT } from '../run/pages/picture-sources.ts';

const SVG = 'http://www.w3.org/2000/svg';
const XLINK = 'http://www.w3.org/1999/xlink';
export const XML = 'http://www.w3.org/XML/1998/namespace';

/** The SVG elements whose children are drawn only where something refers to them. */
export const TEMPLATES = 'defs, symbol, clipPath, mask, marker, pattern';
/** Those that a still picture has no use for. */
export const NOT_DRAWN = 'script, style, animate, animateMotion, animateTransform, set';

export const isElement = (node: Node): node is Element => node.nodeType === node.ELEMENT_NODE;
export const isText = (node: Node): node is Text => node.nodeType === node.TEXT_NODE;
export const isSvg = (node: Node): node is SVGElement =>
  isElement(node) && node.namespaceURI === SVG;

/** The children as they are laid out, through shadow roots and slots. */
export function shownChildren(element: Element): Node[] {
  const assigned = element.localName === 'slot' ? (element as HTMLSlotElement).assignedNodes() : [];
  const parent: Node = element.shadowRoot ?? Reflect.get(element, SHADOW_ROOT) ?? element;
  return assigned.length > 0 ? assigned : [...parent.childNodes];
}

/** An element and those around it, through shadow roots and slots. */
export function lineage(element: Element | null | undefined): Element[] {
  if (!element) return [];
  const { assignedSlot, parentElement, parentNode } = element;
  return [element, ...lineage(assignedSlot ?? parentElement ?? (parentNode as ShadowRoot).host)];
}

export function isHidden(element: Element): boolean {
  const styles = lineage(element).map((each) => getComputedStyle(each));
  const isOff = styles.some(({ display, opacity }) => display === 'none' || opacity === '0');
  return isOff || styles[0]!.visibility !== 'visible';
}

/** How a message names an element. */
export function tagOf(element: Element): string {
  const classes = element.getAttribute('class')?.slice(0, 200);
  return `<${element.localName}${classes ? ` class="${classes}"` : ''}>`;
}

/** Without handlers and addresses of code, and without the made-up names that XML would refuse. */
export function plainAttributes(element: Element): Record<string, string> {
  const plain: Record<string, string> = {};
  for (const written of element.getAttributeNames()) {
    const name = written.replace('xlink:', '');
    const value = element.getAttribute(written)!;
    const isPlain = /^(?!on|style$|xmlns$)[a-z][\w-]*$/i.test(name);
    if (isPlain && !/^\s*javascript:/i.test(value)) plain[name] = value;
  }
  return plain;
}

/** Text as `text-transform` shows it. */
export function inCase(text: string, transform: string): string {
  if (transform === 'uppercase') return text.toUpperCase();
  if (transform === 'lowercase') return text.toLowerCase();
  if (transform !== 'capitalize') return text;
  return text.replace(/(?<=^|\s)\p{L}/gu, (letter) => letter.toUpperCase());
}

export function parseSvg(text: string): Element {
  return new DOMParser().parseFromString(text, 'image/svg+xml').documentElement;
}

/** The id of the element, in the same file, that an attribute refers to. */
export function referredId(name: string, value: string): string | undefined {
  return (name === 'href' ? /^#(.+)/ : /url\(["']?#([^"')]+)/).exec(value)?.[1];
}

/** For a file that becomes part of another, which may have the same ids. */
export function prefixIds(root: Element, prefix: string): void {
  for (const element of [root, ...root.querySelectorAll('*')]) {
    for (const attribute of element.attributes) {
      const { localName, value } = attribute;
      const reference = localName === 'href' ? /^#/ : /url\(["']?#/g;
      attribute.value =
        localName === 'id' ? prefix + value : value.replace(reference, `$&${prefix}`);
    }
  }
}

/** Copies belong to a document that loads nothing. */
const inert = document.implementation.createHTMLDocument();

export function createElement(namespace: string | null, name: string, attributes: object = {}) {
  const element = inert.createElementNS(namespace, name) as HTMLElement;
  for (const [key, value] of Object.entries(attributes)) setAttribute(element, key, value);
  return element;
}

export function svgElement(
  name: string,
  attributes: object = {},
  ...children: (Node | string)[]
): Element {
  const element = createElement(SVG, name, attributes);
  for (const child of children) element.append(child);
  return element;
}

export function htmlElement(
  name: string,
  attributes: object = {},
  ...children: (Node | string)[]
): HTMLElement {
  const element = createElement('http://www.w3.org/1999/xhtml', name, attributes);
  for (const child of children) element.append(child);
  return element;
}

export function setAttribute(element: Element, name: string, value: unknown): void {
  if (name !== 'href') return element.setAttribute(name, String(value));
  // Older drawing programs know only `xlink:href`.
  element.setAttributeNS(XLINK, 'xlink:href', String(value));
}

export function asXml(root: Element): string {
  // Data can hold control characters and halves of pairs, for which XML has no form.
  return new XMLSerializer()
    .serializeToString(root)
    .replace(/[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, '');
}

// A page's window as an SVG image with the page's HTML inside, which a browser can draw on a canvas.
// Such an image loads nothing and runs nothing, so the copy carries all that it needs.
import type { Assets } from './assets.ts';
import { backdropStyle, leaveToWindow } from './backdrop.ts';
import { boxStyle, declarations, pseudoStyles, StyleClasses, type Style } from './box-style.ts';
import { ChartCopier } from './chart-copy.ts';
import { fontRules } from './fonts.ts';
import { pictureOf } from './media.ts';
import { asXml, createElement, htmlElement, isElement, isSvg, isText } from './nodes.ts';
import { plainAttributes, setAttribute, shownChildren, svgElement } from './nodes.ts';
import { controlRules } from './sheets.ts';
import { viewOf } from './view.ts';

export type Filter = (element: Element) => boolean;

/** Which part of a page to copy. The rest keeps its room. */
export interface Part {
  shows: Filter;
  /** An `<svg>` or a tile's frame, of which only the box is wanted. */
  isEmptied: Filter;
  /** An element whose own text is not wanted. */
  isWordless: Filter;
}

export const WHOLE: Part = { shows: () => true, isEmptied: () => false, isWordless: () => false };

/** The elements that a picture stands in for. */
const PICTURED = 'img, canvas, video, iframe, object, embed';
/** How far outside its box an element may still cast a shadow, in pixels. */
const SHADOW_REACH = 50;

/** The image as a data: URL: from any other, a canvas could not be read back. */
export function imageOf(page: Document, assets: Assets, part = WHOLE): Promise<string> {
  return new PageCopier(page, assets, part).image();
}

class PageCopier {
  readonly #classes = new StyleClasses();
  readonly #charts: ChartCopier;
  readonly #view: DOMRect;
  /** The page is copied in one go, and so is of one moment. What has to wait is listed here. */
  readonly #pending: Promise<void>[] = [];

  constructor(
    private readonly page: Document,
    private readonly assets: Assets,
    private readonly part: Part,
  ) {
    this.#view = viewOf(page);
    this.#charts = new ChartCopier(assets, (holder) => this.#children(holder));
  }

  async image(): Promise<string> {
    const { page, assets } = this;
    const { x, y, width, height } = this.#view;
    const size = `width:${width}px;height:${height}px`;
    const place = `position:relative;left:${-x}px;top:${-y}px`;
    const backdrop = this.part.shows(page.documentElement) ? backdropStyle(page) : {};
    const root = this.#copy(page.documentElement)!;
    const scrolled = htmlElement(
      'div',
      { style: `${size};${place}` },
      htmlElement('div', { id: 'vizframe-backdrop' }),
      root,
    );
    const html = htmlElement('div', { style: `${size};overflow:hidden` }, scrolled);
    const finished = this.#charts.finish();

    const css = await Promise.all([
      fontRules(page, this.#charts.families, assets),
      controlRules(page, assets),
      assets.embedInCss(`#vizframe-backdrop{${declarations(backdrop)}}${this.#classes.css}`),
    ]);
    const [borrowed] = await Promise.all([finished, ...this.#pending]);
    html.prepend(...decodersFor(css.join('')));
    const content = [
      svgElement('style', {}, ...css),
      ...borrowed,
      svgElement('foreignObject', { width, height }, html),
    ];
    const xml = asXml(svgElement('svg', { width, height }, ...content));
    return `data:image/svg+xml,${xml.replace(/[%#\t\n\r]/g, encodeURIComponent)}`;
  }

  #copy(element: Element): Element | undefined {
    const computed = getComputedStyle(element);
    // An option's is `none` in some browsers, and its control shows it all the same.
    const isAbsent = computed.display === 'none' && !element.matches('option');
    if (isAbsent || element.matches('script, style, noscript')) return undefined;
    const isPictured = element.matches(PICTURED);
    const isLeaf = isPictured || isSvg(element);
    const isBelow = computed.display !== 'inline' && this.#isBelowWindow(element);
    const isHidden = isBelow || !this.part.shows(element);
    const style = boxStyle(element, computed, isLeaf || isBelow);
    leaveToWindow(element, style);

    const styles = { '': style, ...pseudoStyles(element) };
    for (const each of Object.values(styles)) {
      if (isHidden) each.visibility = 'hidden';
      this.#charts.families.add(each['font-family'] ?? '');
    }
    const copy = isPictured ? htmlElement('img', { decoding: 'sync' }) : shallowCopy(element);
    copy.classList.add(...this.#classes.namesFor(styles));
    if (!isBelow && !(isLeaf && isHidden) && !this.part.isEmptied(element))
      this.#fill(copy, element, style);
    return copy;
  }

  #fill(copy: Element, element: Element, style: Style): void {
    if (element.matches(PICTURED)) {
      const nested = (element as Partial<HTMLIFrameElement>).contentDocument;
      const url =
        nested?.documentElement && !this.assets.tiles.has(element)
          ? imageOf(nested, this.assets)
          : pictureOf(element, this.assets);
      this.#pending.push(url.then((src) => setAttribute(copy, 'src', src)));
    } else if (isSvg(element)) {
      copy.append(this.#charts.content(element as SVGSVGElement));
    } else {
      const isScrolled =
        (element.scrollLeft || element.scrollTop) && element !== this.page.scrollingElement;
      const parent =
        isScrolled && !element.matches('select, textarea, input')
          ? copy.appendChild(scrolledContent(element, style))
          : copy;
      for (const child of this.#children(element)) parent.append(child);
    }
  }

  #children(element: Element): (Element | string)[] {
    if (element.matches('textarea')) return [(element as HTMLTextAreaElement).value];
    const copies = shownChildren(element).flatMap((child) => {
      if (isText(child)) return child.data;
      return (isElement(child) && this.#copy(child)) || [];
    });
    return this.part.isWordless(element) ? withTextHidden(copies) : copies;
  }

  /** Most of a long table is, and only the room that it takes is copied. */
  #isBelowWindow(element: Element): boolean {
    const limit = this.#view.height + SHADOW_REACH;
    if (element.getBoundingClientRect().top <= limit) return false;
    const inner = Array.from(element.querySelectorAll('*'), (each) => each.getBoundingClientRect());
    return inner.every(({ top, width, height }) => top > limit || width + height === 0);
  }
}

/**
 * WebKit and Firefox draw an SVG without waiting for the images of its CSS. They do wait for an `<img>`
 * of the same file, so each gets one that is too faint to see.
 */
function decodersFor(css: string): Element[] {
  const style = 'position:absolute;width:1px;height:1px;opacity:0.002';
  const images = new Set(css.match(/(?<=url\(")data:image\/[^"\\]+(?=")/g));
  return Array.from(images, (src) => htmlElement('img', { src, style, decoding: 'sync' }));
}

/** Texts that follow each other get one wrapper, as a flex box or a grid makes one item of them. */
function withTextHidden(children: (Element | string)[]): (Element | string)[] {
  const joined: typeof children = [];
  for (const child of children) {
    const goesOn = typeof child === 'string' && typeof joined.at(-1) === 'string';
    joined.push(goesOn ? joined.pop() + child : child);
  }
  return joined.map((child) =>
    typeof child === 'string' && child.trim()
      ? htmlElement('span', { style: 'visibility:hidden' }, child)
      : child,
  );
}

/** A copy cannot be scrolled, so its content is put into a box that is moved instead. */
function scrolledContent(
  { scrollLeft, scrollTop }: Element,
  { display, position }: Style,
): Element {
  const laysOutItems = /flex|grid/.test(display!);
  const inherited = ['display', 'flex-flow', 'grid', 'gap', 'place-items', 'place-content'];
  const style = {
    display: 'flow-root',
    ...(laysOutItems && {
      ...Object.fromEntries(inherited.map((name) => [name, 'inherit'])),
      height: '100%',
    }),
    width: '100%',
    flex: 'none',
    'grid-area': '1 / 1 / -1 / -1',
    margin: `${-scrollTop}px 0 0 ${-scrollLeft}px`,
    position: position === 'static' ? 'static' : 'relative',
  };
  return htmlElement('div', { style: declarations(style) });
}

/** With what the reader has typed and chosen. */
function shallowCopy(element: Element): Element {
  const { localName, namespaceURI } = element;
  // These would be hidden, or be taken for the image's own.
  const keepsName =
    /^[a-z]\w*$/.test(localName) && !element.matches('html, body, slot, dialog, audio, link');
  const copy = createElement(namespaceURI, keepsName ? localName : 'div', plainAttributes(element));
  copy.removeAttribute('popover');
  if (element.matches('input, option')) {
    const { value, checked, selected } = element as HTMLInputElement & HTMLOptionElement;
    setAttribute(copy, 'value', value);
    copy.toggleAttribute('checked', !!checked);
    copy.toggleAttribute('selected', !!selected);
  }
  return copy;
}

import { getOrMake } from '../../runtime/base/memo.ts';
import { decodePath } from '../../runtime/base/path.ts';
// What a `<use>` shows from another file. The page has no styles to tell of that, so it is copied as written.
import type { Assets } from './assets.ts';
import { isSvg, isText, NOT_DRAWN, parseSvg, plainAttributes, prefixIds } from './nodes.ts';
import { referredId, setAttribute, svgElement } from './nodes.ts';

/** A file's elements, with ids that no other file of the picture has. */
interface Sprite {
  root: Element;
  prefix: string;
}

export class Sprites {
  readonly #files = new Map<string, Promise<Sprite | undefined>>();
  readonly #used = new Set<Element>();

  constructor(private readonly assets: Assets) {}

  /** The reference by which the picture finds what is at an address, once it has `copies`. */
  async take(address: string): Promise<string | undefined> {
    const [url, id] = address.split('#') as [string, string?];
    const sprite = await getOrMake(this.#files, url, () =>
      this.#load(url, `file-${this.#files.size}-`),
    );
    if (!sprite) return undefined;
    const { root, prefix } = sprite;
    const target = id ? root.ownerDocument.getElementById(prefix + decodePath(id)) : root;
    if (!target) return undefined;
    this.#used.add(target);
    return `#${(target.id ||= prefix)}`;
  }

  /** What was taken, and all that it refers to: a file can have thousands of other icons. */
  copies(): Element[] {
    for (const each of this.#used) for (const other of referredBy(each)) this.#used.add(other);
    const used = [...this.#used];
    const isOutermost = (each: Element) => !used.some((other) => other.contains(each.parentNode));
    return used.filter(isOutermost).map(copyOf);
  }

  async #load(url: string, prefix: string): Promise<Sprite | undefined> {
    const file = await this.assets.download(url);
    if (!file) return undefined;
    const root = parseSvg(await file.text());
    inlineSheets(root);
    prefixIds(root, prefix);
    return { root, prefix };
  }
}

/** Their rules would also reach the rest of the picture. The later of two rules wins, however specific. */
function inlineSheets(root: Element): void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(
    Array.from(root.querySelectorAll('style'), (each) => each.textContent).join(''),
  );
  for (const rule of [...sheet.cssRules].toReversed()) {
    const { selectorText, style } = rule as Partial<CSSStyleRule>;
    for (const element of selectorText ? root.ownerDocument.querySelectorAll(selectorText) : [])
      element.setAttribute('style', style!.cssText + (element.getAttribute('style') ?? ''));
  }
}

function referredBy(outer: Element): Element[] {
  return [outer, ...outer.querySelectorAll('*')]
    .flatMap((element) => [...element.attributes])
    .map(({ localName, value }) => referredId(localName, value))
    .flatMap((id) => (id && outer.ownerDocument.getElementById(id)) || []);
}

function copyOf(original: Element): Element {
  const copy = svgElement(original.localName, plainAttributes(original));
  if (original.hasAttribute('style')) setAttribute(copy, 'style', original.getAttribute('style'));
  for (const child of original.childNodes) {
    if (isText(child)) copy.append(child.data);
    else if (isSvg(child) && !child.matches(`${NOT_DRAWN}, foreignObject`))
      copy.append(copyOf(child));
  }
  return copy;
}

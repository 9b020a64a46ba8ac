// Keeps the document's stylesheets and libraries in step with the viz.
import { SHEET_ATTRIBUTE, type Library, type Plan } from '../../runtime/linked.ts';
import { modulesInOrder } from './modules.ts';

/** Imported CSS by module id, in the order of the cascade. */
export type Styles = Map<string, string>;

const elements = new Map<string, HTMLStyleElement>();
const sheets = new WeakMap<Element, HTMLStyleElement>();
let shown: Styles = new Map();

export function latestStyles(): Styles {
  return new Map(modulesInOrder().flatMap(({ id, css }) => (css === undefined ? [] : [[id, css]])));
}

/** Shows these styles and no others, and returns those that were shown before. */
export function showStyles(styles: Styles): Styles {
  const before = shown;
  for (const [id, element] of elements) {
    if (styles.has(id)) continue;
    element.remove();
    elements.delete(id);
  }
  const isReordered =
    [...before.keys()].filter((id) => styles.has(id)).join() !== [...styles.keys()].join();
  for (const [id, css] of styles) {
    const element = elements.get(id) ?? document.createElement('style');
    elements.set(id, element);
    if (before.get(id) !== css) element.textContent = css;
    if (isReordered) document.head.append(element);
  }
  shown = styles;
  return before;
}

/** Puts a `<style>` in the place of each linked sheet, unless it is as `loaded` has it. */
export function showSheets(plan: Plan, loaded?: Plan): void {
  for (const link of document.querySelectorAll<HTMLLinkElement>(`link[${SHEET_ATTRIBUTE}]`)) {
    const key = link.getAttribute(SHEET_ATTRIBUTE)!;
    const css = plan.sheets[key]?.css ?? '';
    let style = sheets.get(link);
    if (style ? style.textContent === css : loaded?.sheets[key]?.css === css) continue;
    if (!style) {
      sheets.set(link, (style = document.createElement('style')));
      style.media = link.media;
      link.after(style);
      link.disabled = true;
    }
    style.textContent = css;
  }
}

/** Loads the libraries that are new, in order, and removes the stylesheets that are gone. */
export async function showLibraries(next: Library[], before: Library[]): Promise<boolean> {
  const isIn = (list: Library[]) => (url: string) => list.some((each) => each.url === url);
  for (const link of document.querySelectorAll('link')) {
    const url = link.getAttribute('href') ?? '';
    if (isIn(before)(url) && !isIn(next)(url)) link.remove();
  }
  for (const { kind, url } of next) {
    if (isIn(before)(url)) continue;
    const tag =
      kind === 'script'
        ? Object.assign(document.createElement('script'), { src: url })
        : Object.assign(document.createElement('link'), { rel: 'stylesheet', href: url });
    const { type } = await new Promise<Event>((resolve) => {
      tag.onload = tag.onerror = resolve as () => void;
      document.head.insertBefore(tag, elements.values().next().value ?? null);
    });
    if (type === 'error' && kind === 'script') return false;
  }
  return true;
}

import { SHEET_ATTRIBUTE, type Plan } from '../../runtime/build/build.ts';
import type { Modules } from './modules/modules.ts';

/** Imported CSS by module id, in the order of the cascade. */
export type ImportedCss = Map<string, string>;

/** Keeps the document in step with the CSS that the viz imports and links. */
export class Styles {
  readonly #modules: Modules;
  readonly #elements = new Map<string, HTMLStyleElement>();
  /** With the CSS that each was given. In inline mode its own text has other addresses. */
  readonly #replacements = new WeakMap<HTMLLinkElement, { style: HTMLStyleElement; css: string }>();
  #shown: ImportedCss = new Map();

  constructor(modules: Modules) {
    this.#modules = modules;
  }

  /** Where imported CSS starts. */
  get firstElement(): HTMLStyleElement | undefined {
    return this.#elements.values().next().value;
  }

  /** Shows what the newest version imports, and returns what was shown before. */
  showLatest(): ImportedCss {
    const sheets = this.#modules.inOrder().filter(({ css }) => css !== undefined);
    return this.show(new Map(sheets.map(({ id, css }) => [id, css!])));
  }

  show(styles: ImportedCss): ImportedCss {
    const before = this.#shown;
    for (const [id, element] of this.#elements) {
      if (styles.has(id)) continue;
      element.remove();
      this.#elements.delete(id);
    }
    const isReordered =
      [...before.keys()].filter((id) => styles.has(id)).join() !== [...styles.keys()].join();
    for (const [id, css] of styles) {
      const element = this.#elements.get(id) ?? document.createElement('style');
      this.#elements.set(id, element);
      if (before.get(id) !== css) element.textContent = css;
      // Past the watch on what the viz adds: see frame/edit/picture/traces.ts.
      if (isReordered) Element.prototype.append.call(document.head, element);
    }
    this.#shown = styles;
    return before;
  }

  /** Puts a `<style>` in the place of each linked sheet, unless it is as `loaded` has it. */
  showSheets(plan: Plan, loaded?: Plan): void {
    for (const link of document.querySelectorAll<HTMLLinkElement>(`link[${SHEET_ATTRIBUTE}]`)) {
      const key = link.getAttribute(SHEET_ATTRIBUTE)!;
      const css = plan.sheets[key]?.css ?? '';
      const replacement = this.#replacements.get(link);
      if ((replacement ?? loaded?.sheets[key])?.css === css) continue;
      let style = replacement?.style;
      if (!style) {
        style = document.createElement('style');
        style.media = link.media;
        link.after(style);
        link.disabled = true;
      }
      style.textContent = css;
      this.#replacements.set(link, { style, css });
    }
  }
}

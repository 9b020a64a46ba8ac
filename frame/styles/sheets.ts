import { SHEET_ATTRIBUTE, type Plan } from '../../runtime/link/linked.ts';

/** Both of the frame's scripts have a copy of this file, so what it knows is kept on the link. */
const REPLACEMENT = Symbol.for(SHEET_ATTRIBUTE);
type Link = HTMLLinkElement & { [REPLACEMENT]?: HTMLStyleElement };

/** Puts a `<style>` in the place of each linked sheet, unless it is as `loaded` has it. */
export function showSheets(plan: Plan, loaded?: Plan): void {
  for (const link of document.querySelectorAll<Link>(`link[${SHEET_ATTRIBUTE}]`)) {
    const key = link.getAttribute(SHEET_ATTRIBUTE)!;
    const css = plan.sheets[key]?.css ?? '';
    let style = link[REPLACEMENT];
    if (style ? style.textContent === css : loaded?.sheets[key]?.css === css) continue;
    if (!style) {
      style = link[REPLACEMENT] = document.createElement('style');
      style.media = link.media;
      link.after(style);
      link.disabled = true;
    }
    style.textContent = css;
  }
}

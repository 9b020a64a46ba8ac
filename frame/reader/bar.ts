// A strip below the viz, for what a page offers besides it. It covers none of the picture.
import { encodePath } from '../../runtime/base/path.ts';
import { contentHeight, watchLayout } from '../run/app/height.ts';
import { create } from '../run/elements.ts';
import type { AddressState } from './address-state.ts';
import type { ReaderBoot } from './boot.ts';
import { type Overlay } from './overlay.ts';
import { texts } from './texts.ts';

/** In pixels, as overlay.css has it. */
export const BAR_HEIGHT = 28;

/** By so many pixels a picture that fills its box may stick out of it. */
export const SLACK = 10;

/** Lets a window that the viz fills scroll as far as the strip, with no scrollbar over the picture. */
const PAST_THE_PICTURE = `@media screen {
  html { overflow: hidden auto !important; scrollbar-width: none }
  body { overflow: visible !important }
}`;

/** Links to the gallery and to the code, if the page is in a gallery that has an editor. */
export function showGalleryLinks(boot: ReaderBoot, overlay: Overlay, state: AddressState): void {
  const name = boot.site?.nameInEditor;
  if (name === undefined || parent !== window) return;
  const codeAddress = `${boot.root}#/viz/${encodePath(name)}`;
  const code = create('a', { href: codeAddress }, texts.code);
  const gallery = create('a', { href: boot.root }, texts.gallery);
  const bar = overlay.add(create('nav', { className: 'bar', hidden: true }, gallery, code));
  state.onText = (text) =>
    (code.href = codeAddress + (text ? `?state=${encodeURIComponent(text)}` : ''));
  overlay.makeRoom({ bottom: BAR_HEIGHT });

  const scrolling = overlay.addPageStyle();
  watchLayout(() => {
    const [height, free] = [contentHeight(), innerHeight - BAR_HEIGHT];
    const isBelow = height > free + SLACK;
    bar.style.top = `${isBelow ? height : free}px`;
    bar.hidden = false;
    scrolling(isBelow && height <= innerHeight + SLACK ? PAST_THE_PICTURE : '');
  });
}

import { INLINE_BASE } from '../../../runtime/build/build.ts';
import type { Boot } from '../boot.ts';
import { servedAccess } from '../files/served.ts';
import type { Frame } from '../frame.ts';
import { inlineAccess } from '../inline/access.ts';
import { forwardConsole } from '../reporting/console.ts';
import { showAddress } from './address.ts';
import {
  keepFontSources,
  keepShadowRoots,
  keepUnsetAttributes,
  keepWebGlPixels,
} from './picture-sources.ts';
import { VizPage } from './viz-page.ts';

/** A document that a player has loaded, and whose console and picture that may ask for. */
export class FramedPage<Known extends Frame = Frame> extends VizPage<Known> {
  constructor(frame: Known, boot: Boot) {
    super(frame, (boot.base === INLINE_BASE ? inlineAccess : servedAccess)(frame, boot));
    const { host, stacks } = frame;
    if (!host) return;
    // Not on another origin: with this listener, the browser would not end a hung process at once.
    if (frameElement) addEventListener('pagehide', () => host.tell('leaving'));
    forwardConsole(host, stacks);
    keepFontSources();
    keepShadowRoots();
    keepUnsetAttributes();
    keepWebGlPixels(this.methods.use);
  }

  /** @param url the address to run at, from the viz's root */
  runAt(url: string): void {
    const { base, plan } = this.frame.modules;
    showAddress(url, base, plan);
    this.run();
  }
}

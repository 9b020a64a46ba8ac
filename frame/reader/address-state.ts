import {
  couldRunInPage,
  decodeState,
  encodeState,
  type SharedState,
} from '../../ui/sharing/state-link.ts';
import { create } from '../run/elements.ts';
import { askToApply, isOwnParameter, parameterWriter, readParameter } from './address.ts';
import type { ReaderBoot } from './boot.ts';
import { type Overlay } from './overlay.ts';
import { texts } from './texts.ts';

/** The state that the page's address has, and is to have. */
export class AddressState {
  /** What the viz is to start with, if the address or the file has a state. */
  readonly coming: Promise<SharedState | undefined> | undefined;
  /** What the reader has chosen. */
  present: SharedState | undefined;
  /** Is called if the reader wants a state that the viz has started without. */
  onAccepted?: (shared: SharedState) => void;

  /** Is told of the state as it follows `?state=`. */
  onText?: (text: string | undefined) => void;

  readonly #overlay: Overlay;
  readonly #write = parameterWriter('state', () => this.#encode());

  constructor({ plan, modules, state }: ReaderBoot, overlay: Overlay) {
    this.#overlay = overlay;
    // A page that calls no `main` has no state, and may mean Texas by that word.
    const hasState = !plan.isPage || modules.some(({ exports }) => exports);
    const linked = hasState ? readParameter('state') : undefined;
    const text = linked || state;
    this.coming = text ? this.#read(text, !linked || isOwnParameter('state')) : undefined;
  }

  readonly choose = (chosen: SharedState | undefined): void => {
    this.present = chosen;
    this.#write();
  };

  async #encode(): Promise<string | undefined> {
    const text = this.present && (await encodeState(this.present));
    this.onText?.(text);
    return text;
  }

  async #read(text: string, isTrusted: boolean): Promise<SharedState | undefined> {
    const shared = await decodeState(text).catch(() => {});
    if (!shared) this.#overlay.notify(create('span', {}, texts.damaged));
    else if (isTrusted || !couldRunInPage(shared)) this.present = shared;
    else askToApply(this.#overlay, () => this.onAccepted?.(shared));
    if (this.present) this.onText?.(text);
    return this.present;
  }
}

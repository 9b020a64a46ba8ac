import type { Viz } from 'vizframe';
import { throttled } from '../../runtime/base/throttle.ts';
import { Choices, isLarge } from '../../ui/sharing/choices.ts';
import { encodeState } from '../../ui/sharing/state-link.ts';
import { readdress } from '../route.ts';
import type { OpenViz } from './open-viz.ts';

/** Milliseconds between two changes. Safari refuses more than 100 in 10 seconds. */
const PAUSE = 300;

/** Keeps what the reader chooses on a board, such as its filters, in the full window's address. */
export function keepInAddress(viz: Viz, open: OpenViz, leaving: AbortSignal): void {
  const { chosen, defaulted } = new Choices(viz, open.addressState);
  let entries: [string, unknown][] = [];
  let address = location.hash;

  async function write(): Promise<void> {
    const written = entries;
    const part = (hasDefault: boolean) =>
      Object.fromEntries(written.filter(([key]) => defaulted.has(key) === hasDefault));
    const state =
      written.length > 0 ? await encodeState({ first: part(false), later: part(true) }) : undefined;
    // The page hears of a navigation only after the address has changed.
    const hasLeft = leaving.aborted || pathOf(location.hash) !== pathOf(address);
    if (hasLeft || written !== entries) return;
    readdress({ place: open.place, fullWindow: true, state });
    address = location.hash;
  }

  const writeSoon = throttled(() => {
    // A value that no address can hold leaves the address as it is.
    write().catch(() => {});
    return PAUSE;
  });
  viz.on('choice', (state) => {
    entries = Object.entries(state ?? {}).filter(
      ([key, value]) => chosen.has(key) && !isLarge(value),
    );
    writeSoon();
  });
}

const pathOf = (hash: string) => hash.split('?')[0];

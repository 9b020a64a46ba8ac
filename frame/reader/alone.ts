// A page that no board holds is its own host.
import type { LiveHostMethods } from '../edit/protocol.ts';
import { contentHeight, watchHeight } from '../run/app/height.ts';
import { Channel } from '../run/protocol/channel.ts';
import { AddressState } from './address-state.ts';
import { showGalleryLinks } from './bar.ts';
import type { ReaderBoot } from './boot.ts';
import { followState, valuesOf } from './follow-state.ts';
import { keepOffline } from './offline.ts';
import { Overlay } from './overlay.ts';
import { errorTeller, showUntilDrawn } from './placeholders.ts';
import type { ReaderPage } from './reader-page.ts';

/** @param open makes the page, with the port that leads to its host */
export function runAlone<Page extends ReaderPage>(
  boot: ReaderBoot,
  open: (port: MessagePort) => Page,
) {
  const overlay = new Overlay();
  const { port1, port2 } = new MessageChannel();
  const hostMethods = {
    error: errorTeller(boot, overlay),
    flush: async () => {},
    // Few swaps need them, in few browsers, and a new document does as well.
    shims: () => Promise.reject(new Error('A reader’s page has no shims.')),
  } satisfies Partial<LiveHostMethods>;
  const host = new Channel(port1, hostMethods);
  const page = open(port2);
  const state = new AddressState(boot, overlay);
  state.onAccepted = (shared) => page.methods.mergeState(valuesOf(shared));
  void followState(page, state.coming, state.choose);
  keepOffline(boot, page.drawn);
  page.run();
  void showUntilDrawn(page, boot, overlay);
  showGalleryLinks(boot, overlay, state);
  if (parent !== window) void page.drawn.then(() => tellHeight(overlay));
  return { page, overlay, state, host, hostMethods };
}

function tellHeight(overlay: Overlay): void {
  watchHeight(
    // Any origin: a height is no secret, and any site may embed the page.
    (height) => parent.postMessage({ type: 'vizframe:height', height }, '*'),
    () => {
      const height = contentHeight();
      return height > 0 ? height + overlay.room.bottom : innerHeight;
    },
  );
}

// Where the editor would load a new page, a reader's page runs a copy of itself in a frame. A reload
// would blank the picture, and take the slider from under the reader's finger.
import { DATA_END, DATA_START, frameTag, json } from '../../../runtime/build/document.ts';
import type { SharedState } from '../../../ui/sharing/state-link.ts';
import type { LiveHostMethods, NewPage } from '../../edit/protocol.ts';
import { create } from '../../run/elements.ts';
import { linkOf } from '../../run/pages/links.ts';
import { Channel } from '../../run/protocol/channel.ts';
import { HELLO, type HostMethods } from '../../run/protocol/messages.ts';
import { nextFrame, pause } from '../../run/scheduling.ts';
import type { CopySettings, ReaderBoot } from '../boot.ts';
import { followState } from '../follow-state.ts';
import { keepOffline } from '../offline.ts';
import { ControlledPage } from './controlled-page.ts';

/** What the page can call in its copy. */
export interface CopyMethods {
  drawn(): Promise<void>;
  setConfig(config: string, isDragged: boolean): Promise<NewPage | undefined>;
  scroll(): number;
}

/** What a copy can call in the page. */
export interface OriginalMethods extends Pick<HostMethods, 'error'> {
  sharedState(): SharedState | undefined;
  chosen(state: SharedState | undefined): void;
}

/** What a copy is made from. `carried` is the text of the element before the page's script. */
export interface Original {
  boot: ReaderBoot;
  carried: string;
}

/** Starts a copy at the end of `holder`. */
export async function openCopy(
  holder: Element,
  { boot, carried }: Original,
  settings: CopySettings,
  methods: OriginalMethods,
) {
  const [data, ...modules] = JSON.parse(carried) as object[];
  const parts = [{ ...data, copy: settings }, ...modules].map((part) => json(part)).join();
  const [before, after] = boot.markup!;
  const html = before + DATA_START + parts + DATA_END + frameTag(boot.script) + after;
  const iframe = holder.appendChild(create('iframe', { title: boot.title, allow: 'fullscreen' }));
  const port = new Promise<MessagePort>((resolve) => {
    addEventListener('message', function onMessage({ source, data: word, ports }) {
      if (word !== HELLO || source !== iframe.contentWindow) return;
      removeEventListener('message', onMessage);
      resolve(ports[0]!);
    });
  });
  // A document that this one writes has its address, and so the viz's own query.
  const written = location.protocol === 'about:' ? null : iframe.contentDocument;
  if (!written) iframe.srcdoc = html;
  written?.open().write(html);
  written?.close();
  return { iframe, channel: new Channel<CopyMethods>(await port, methods) };
}

export function runCopy(boot: ReaderBoot, { config, hash, scroll }: CopySettings): void {
  if (hash) history.replaceState(null, '', location.href.replace(/#.*|$/, hash));
  const { port1, port2 } = new MessageChannel();
  const original = new Channel<LiveHostMethods & OriginalMethods>(port1, {
    async drawn() {
      await page.drawn;
      await Promise.race([nextFrame(), pause(100)]);
      scrollTo({ top: scroll, behavior: 'instant' });
    },
    setConfig: (...args) => page.setConfig(...args),
    scroll: () => scrollY,
  } satisfies CopyMethods);
  parent.postMessage(HELLO, '*', [port2]);
  const page = new ControlledPage(boot, original, config);
  void followState(page, original.ask('sharedState'), (state) => original.tell('chosen', state));
  leadLinksOut(page);
  keepOffline({ ...boot, isTile: true });
  page.run();
}

/** A link to another page is to replace the whole page, and not its copy. */
function leadLinksOut({ access }: ControlledPage): void {
  const follow = access.follow.bind(access);
  access.follow = (url, target) => follow(url, target || '_parent');
  addEventListener('click', (event) => {
    const link = linkOf(event);
    if (link && !event.defaultPrevented && !link.getAttribute('href')?.startsWith('#'))
      link.target ||= '_parent';
  });
}

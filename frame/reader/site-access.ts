// A static host answers only for the files' real addresses, so each way of asking is led to those.
// A <base> would do that too, but would also send fragments, routers and links there.
import { unpackWasm } from '../../runtime/base/packed-wasm.ts';
import type { SitePlace } from '../../runtime/build/reader-page.ts';
import type { FileAccess } from '../run/files/requests.ts';
import type { Frame } from '../run/frame.ts';
import { standInForWorker } from '../run/inline/access.ts';
import { followNavigations, linkOf } from '../run/pages/links.ts';
import type { ReaderBoot } from './boot.ts';
import { SiteFiles } from './site-files.ts';
import { steerWorkers } from './site-workers.ts';

export function siteAccess(frame: Frame, site: SitePlace, boot: ReaderBoot): FileAccess {
  const files = new SiteFiles(site, boot);
  standInForWorker(frame, {
    pathsOf: files.pathsOf.bind(files),
    addressOf: files.addressForTag.bind(files),
  });
  followNavigations(files.follow.bind(files));
  steerWorkers(files);
  steerNewTabs(files);
  const { fetch } = window;
  window.fetch = async (input, init) => unpackWasm(await fetch(input, init));
  return files;
}

function steerNewTabs(files: SiteFiles): void {
  const { open } = window;
  window.open = (url, ...rest) => open(url && (files.destinationOf(String(url)) ?? url), ...rest);

  /** Only while the browser acts on it: the viz's code and styles may go by a link's own address. */
  function lendAddress(event: MouseEvent): void {
    const link = linkOf(event);
    const written = link?.getAttribute('href');
    const address = written && !event.defaultPrevented && files.destinationOf(written);
    if (!link || !address) return;
    link.href = address;
    setTimeout(() => (link.href = written));
  }
  for (const type of ['auxclick', 'contextmenu', 'dragstart'] as const)
    addEventListener(type, lendAddress);
  addEventListener('click', (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) lendAddress(event);
  });
}

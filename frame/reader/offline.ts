// Has the site's service worker store this page, and each file of the site that the page uses.
import { decodePath, encodePath } from '../../runtime/base/path.ts';
import type { SitePlace } from '../../runtime/build/reader-page.ts';
import { WORKERS, type KeepMessage, type ToPage } from '../../runtime/build/stamp.ts';
import type { ReaderBoot } from './boot.ts';
import { LOADED } from './site-workers.ts';

/** An event on the page's window, from the page or from a tile, with the URLs of files. */
const USED = 'vizframe:used';

/** Call it before the viz runs. Nothing is asked of the network until `isDrawn` resolves. */
export function keepOffline({ site, root, isTile }: ReaderBoot, isDrawn?: Promise<unknown>): void {
  // A sandboxed frame throws at any mention of service workers. A card's preview is no visit.
  if (!site || !root || origin === 'null' || !navigator.serviceWorker) return;
  if (frameElement?.closest('[inert]')) return;
  if (!isTile) void storeWhatIsUsed(site, root, isDrawn);
  watchUse(site, root, (detail) =>
    (isTile ? parent : window).dispatchEvent(new CustomEvent(USED, { detail })),
  );
}

function watchUse(site: SitePlace, root: string, tell: (urls: string[]) => void): void {
  const listed = new Set(site.listing.map(([id, path]) => path ?? site.files + id));
  // Anything else in the folder is not the export's, and may change at any time.
  function isExported(url: string): boolean {
    const path = decodePath(url.slice(root.length).replace(/[?#].*/, ''));
    return url.startsWith(root) && (listed.has(path) || /^(code|packages)\//.test(path));
  }
  new PerformanceObserver((list) => {
    const entries = list.getEntries() as PerformanceResourceTiming[];
    // A part of a large file is no reason to download all of it.
    const whole = entries.filter(({ responseStatus }) => responseStatus !== 206);
    tell(whole.map(({ name }) => name).filter(isExported));
  }).observe({ type: 'resource', buffered: true });

  navigator.serviceWorker.addEventListener('message', ({ data }: MessageEvent<ToPage | null>) => {
    if (data?.type === USED) tell([data.url].filter(isExported));
  });
  new BroadcastChannel(LOADED).onmessage = ({ data }) => tell([data].filter(isExported));
  // What a worker loads is in no timeline of the page, and may come before the service worker.
  window.Worker = new Proxy(Worker, {
    construct(...given) {
      tell(site.ofWorkers.map((path) => root + encodePath(path)));
      return Reflect.construct(...given);
    },
  });
}

async function storeWhatIsUsed(site: SitePlace, root: string, isDrawn?: Promise<unknown>) {
  const { dataset } = document.documentElement;
  const waiting = new Set<string>();
  let wake = () => {};
  addEventListener(USED, (event) => {
    for (const url of (event as CustomEvent<string[]>).detail) waiting.add(url);
    if (waiting.size > 0) wake();
  });
  addEventListener('online', () => wake());
  navigator.serviceWorker.addEventListener('message', ({ data }: MessageEvent<ToPage | null>) => {
    const [arrival] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
    if (data?.type === 'vizframe:outdated' && arrival?.type !== 'reload') location.reload();
  });

  await isDrawn;
  const registration = await register(site, root).catch(() => undefined);
  while (registration?.active) {
    dataset.offline = 'storing';
    const urls = [...waiting];
    const isStored = await ask(registration.active, { type: 'keep', stamp: site.stamp!, urls });
    if (isStored) for (const url of urls) waiting.delete(url);
    if (isStored && waiting.size > 0) continue;
    dataset.offline = isStored ? 'ready' : 'failed';
    await new Promise<void>((resolve) => (wake = resolve));
  }
}

/** Gives nothing if the folder has a worker that is the viz's own, or the site's. */
async function register({ pages }: SitePlace, root: string) {
  const { serviceWorker } = navigator;
  const known = await serviceWorker.getRegistration(root);
  const newest = known?.scope === root && (known.installing ?? known.waiting ?? known.active);
  const isOurs = Object.values(WORKERS).some((name) => newest && newest.scriptURL === root + name);
  if (newest && !isOurs) return undefined;
  const script = root + (pages ? WORKERS.gallery : WORKERS.alone);
  const registration = isOurs ? known! : await serviceWorker.register(script);
  const worker = registration.active ?? registration.waiting ?? registration.installing;
  while (worker && !/activated|redundant/.test(worker.state))
    await new Promise((resolve) => worker.addEventListener('statechange', resolve, { once: true }));
  return registration;
}

function ask(worker: ServiceWorker, message: KeepMessage): Promise<boolean> {
  const { port1, port2 } = new MessageChannel();
  worker.postMessage(message, [port2]);
  return new Promise((resolve) => (port1.onmessage = ({ data }) => resolve(data)));
}

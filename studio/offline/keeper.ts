// Keeps an exported gallery stored and up to date, and says how far that has come.
import { createViz } from 'vizframe';
import { causeOf } from '../failure.ts';
import { Cell } from '../observable.ts';
import { queue } from '../queue.ts';
import { siteUrl, urlOf } from '../site.ts';
import {
  filesIn,
  latestRelease,
  releaseOf,
  storedListing,
  storeRelease,
  type Progress,
  type Release,
} from './download.ts';
import { CACHES_LOCK, currentRelease, type WorkerMessage } from './releases.ts';

export type OfflineState =
  | ({ step: 'storing' } & Progress)
  | { step: 'ready' }
  | { step: 'failed' | 'unavailable'; cause: string };

export type UpdateState = { step: 'ready' } | { step: 'failed'; cause: string };

export const offlineState = new Cell<OfflineState | undefined>(undefined);
/** Set when the site has a newer release than this tab runs. */
export const updateState = new Cell<UpdateState | undefined>(undefined);
offlineState.on((state) => (document.documentElement.dataset.offline = state?.step));

const CHECK_INTERVAL = 60_000;
const inOrder = queue(1);

/** `listing` is the text of the gallery.json that this tab runs. */
export async function keepOffline(listing: string): Promise<void> {
  if (!navigator.serviceWorker) {
    const cause = isSecureContext ? 'This window has no service workers.' : 'It needs https.';
    offlineState.value = { step: 'unavailable', cause };
    return;
  }
  const own = await releaseOf(listing);
  const checkSoon = () => void inOrder(() => check(own).catch(reportFailure));
  const checkIfVisible = () => document.hidden || !navigator.onLine || checkSoon();
  addEventListener('online', checkSoon);
  // An export also changes the worker, so the browser may be the first to know of one.
  let hadController = Boolean(navigator.serviceWorker.controller);
  navigator.serviceWorker.addEventListener('controllerchange', () => {
    if (hadController) checkSoon();
    hadController = true;
  });
  document.addEventListener('visibilitychange', checkIfVisible);
  setInterval(checkIfVisible, CHECK_INTERVAL);
  checkSoon();
}

function reportFailure(thrown: unknown): void {
  const state = offlineState.value?.step === 'ready' ? updateState : offlineState;
  state.value = { step: 'failed', cause: causeOf(thrown) };
}

async function check(own: Release): Promise<void> {
  const isStored = Boolean(await storedListing(own.name));
  const registration = await installWorker();
  const tell = (message: WorkerMessage) => registration.active?.postMessage(message);
  tell({ type: 'pin', release: own.name });
  if (isStored) await becomeReady();

  // Without a network there is no news, which is a failure only for a gallery that is not stored.
  const latest = isStored ? await latestRelease().catch(() => undefined) : await latestRelease();
  if (latest && !filesIn(latest.listing)) {
    // `vizframe dev` has taken over the address, and must not be hidden by what is stored.
    await registration.unregister();
    updateState.value = { step: 'ready' };
    return;
  }
  if (latest) {
    const report = (progress: Progress) => {
      if (!isStored) offlineState.value = { step: 'storing', ...progress };
    };
    await navigator.locks.request(CACHES_LOCK, () => storeRelease(latest, report));
    // A new release may need its new runtime worker, and the next viz may open with no network.
    if (latest.name !== own.name) await (await runtimeWorker())?.update();
    await becomeReady();
    tell({ type: 'prune' });
  }
  updateState.value = (await currentRelease()) === own.name ? undefined : { step: 'ready' };
}

async function installWorker(): Promise<ServiceWorkerRegistration> {
  // Not `navigator.serviceWorker.ready`, which can be the worker of a site around this one.
  const registration = await navigator.serviceWorker.register(urlOf('sw.js'));
  const worker = registration.active ?? registration.waiting ?? registration.installing;
  while (worker && !registration.active && worker.state !== 'redundant') {
    await new Promise((resolve) => worker.addEventListener('statechange', resolve, { once: true }));
  }
  if (!registration.active) throw new Error('The gallery’s service worker did not install.');
  return registration;
}

async function becomeReady(): Promise<void> {
  if (!(await runtimeWorker())) await runEmptyViz();
  if (!(await runtimeWorker())) throw new Error('The runtime’s service worker did not install.');
  offlineState.value = { step: 'ready' };
}

async function runtimeWorker(): Promise<ServiceWorkerRegistration | undefined> {
  const folder = `${siteUrl}vizframe/`;
  const registrations = await navigator.serviceWorker.getRegistrations();
  return registrations.find(({ scope, active }) => scope.startsWith(folder) && active);
}

/** A worker's script cannot come from a cache, so the runtime must install its own while online. */
async function runEmptyViz(): Promise<void> {
  const container = document.body.appendChild(document.createElement('div'));
  container.className = 'offstage';
  container.inert = true;
  const viz = createViz(container, { mode: 'served' });
  try {
    await viz.run({ 'index.js': '' });
  } finally {
    viz.dispose();
    container.remove();
  }
}

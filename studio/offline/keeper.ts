// Keeps an exported gallery stored and up to date, and says how far that has come.
import { signal } from '@preact/signals';
import pLimit from 'p-limit';
import type { Gallery } from 'vizframe/project';
import {
  InstallFailure,
  onNewVersion,
  startServiceWorker,
  updateServiceWorker,
  type WorkerAddress,
} from '../../host/player/storage/service-worker.ts';
import { Emitter } from '../emitter.ts';
import { siteUrl, storageName, urlOf } from '../site.ts';
import { causeOf, StudioError, phrase, type Phrase } from '../texts/index.ts';
import {
  filesIn,
  isWhole,
  latestRelease,
  releaseOf,
  storedListing,
  storeRelease,
  type Progress,
  type Release,
} from './download.ts';
import { runOffstage } from './offstage.ts';
import { CACHES_LOCK, currentRelease, setCurrentRelease, type WorkerMessage } from './releases.ts';

type OfflineState =
  | ({ step: 'storing' } & Progress)
  | { step: 'ready'; lacksEditor: boolean }
  | { step: 'failed' | 'unavailable'; cause: Phrase };

type UpdateState = { step: 'ready' } | { step: 'failed'; cause: Phrase };

export const offlineState = signal<OfflineState>();
/** Set when the site has a newer release than this tab runs. */
export const updateState = signal<UpdateState>();

const CHECK_INTERVAL = 60_000;
const inOrder = pLimit(1);
/** Each export changes the worker's bytes, so the browser may be the first to know of one. */
const workerChanged = new Emitter();
const otherTabs = new BroadcastChannel(storageName('releases'));

/**
 * @param listing the text of the gallery.json that this tab runs
 * @param signal aborts when another keeper takes over
 */
export async function keepOffline(listing: string, signal?: AbortSignal): Promise<void> {
  offlineState.subscribe((state) => {
    if (state && !signal?.aborted) document.documentElement.dataset.offline = state.step;
  });
  if (!navigator.serviceWorker) {
    const cause = phrase(isSecureContext ? 'offline.noWorkers' : 'offline.needsHttps');
    offlineState.value = { step: 'unavailable', cause };
    return;
  }
  const own = await releaseOf(listing);
  const checkSoon = () => void inOrder(() => check(own, signal).catch(reportFailure));
  const checkIfVisible = () => document.hidden || !navigator.onLine || checkSoon();
  addEventListener('online', checkSoon);
  otherTabs.addEventListener('message', checkSoon);
  workerChanged.on(checkSoon);
  document.addEventListener('visibilitychange', checkIfVisible);
  setInterval(checkIfVisible, CHECK_INTERVAL);
  checkSoon();
}

function reportFailure(thrown: unknown): void {
  const state = offlineState.value?.step === 'ready' ? updateState : offlineState;
  state.value = { step: 'failed', cause: causeOf(thrown) };
}

async function check(own: Release, signal?: AbortSignal): Promise<void> {
  if (signal?.aborted) return;
  const isStored = Boolean(await storedListing(own.name));
  const registration = await installWorker();
  const tell = (message: WorkerMessage) => registration.active?.postMessage(message);
  tell({ type: 'pin', release: own.name });
  if (isStored) await becomeReady(own);

  // Without a network there is no news, which is a failure only for a gallery that is not stored.
  const latest = isStored ? await latestRelease().catch(() => undefined) : await latestRelease();
  if (latest && !filesIn(latest.listing)) {
    // `vizframe dev` has taken over the address, and must not be hidden by what is stored.
    await registration.unregister();
    updateState.value = { step: 'ready' };
    return;
  }
  if (latest) {
    await adopt(latest, isStored ? () => {} : showProgress, signal);
    await becomeReady(isStored ? own : latest);
    tell({ type: 'prune' });
  }
  updateState.value = (await currentRelease()) === own.name ? undefined : { step: 'ready' };
}

function showProgress(progress: Progress): void {
  offlineState.value = { step: 'storing', ...progress };
}

/** Makes a release the one that new tabs get. One tab does the work, and tells the others. */
function adopt(release: Release, report: (progress: Progress) => void, signal?: AbortSignal) {
  return navigator.locks.request(CACHES_LOCK, async () => {
    await storeRelease(release, report, signal);
    if ((await currentRelease()) === release.name) return;
    // It may need its new runtime worker, and the next viz may open with no network.
    const runtime = await runtimeWorker();
    if (runtime) await updateServiceWorker(runtime);
    await setCurrentRelease(release.name);
    otherTabs.postMessage(release.name);
  });
}

async function installWorker(): Promise<ServiceWorkerRegistration> {
  const address = { script: urlOf('sw.js').href, scope: siteUrl.href };
  const registration = await startServiceWorker(address).catch((thrown: unknown) => {
    if (!(thrown instanceof InstallFailure)) throw thrown;
    throw new StudioError(phrase('offline.noGalleryWorker'));
  });
  onNewVersion(registration, () => workerChanged.emit());
  return registration;
}

async function becomeReady({ name, listing }: Release): Promise<void> {
  const lacksEditor = !(await isWhole(name));
  if ((JSON.parse(listing) as Gallery).editor && !lacksEditor) await installRuntimeWorker();
  offlineState.value = { step: 'ready', lacksEditor };
}

/** A worker's script cannot come from a cache, so the runtime must install its own while online. */
async function installRuntimeWorker(): Promise<void> {
  if (!(await runtimeWorker())) await runOffstage({ 'index.js': '' }, { mode: 'served' });
  if (!(await runtimeWorker())) throw new StudioError(phrase('offline.noRuntimeWorker'));
}

async function runtimeWorker(): Promise<WorkerAddress | undefined> {
  const folder = `${siteUrl}vizframe/`;
  const registrations = await navigator.serviceWorker.getRegistrations();
  const found = registrations.find(({ scope, active }) => scope.startsWith(folder) && active);
  return found?.active ? { script: found.active.scriptURL, scope: found.scope } : undefined;
}

// What the page and the gallery's service worker share. Each export is a release, with a cache of
// its own. The page fills it. The worker answers each tab from the release that the tab began with.
// A page of a later release meets the worker of an earlier one: add to this, but change nothing.
import { createStore, get, set } from 'idb-keyval';
import { storageName } from '../site.ts';

/** The start of each release's name, which is also its cache's. */
export const RELEASE_PREFIX = `${storageName('release')}:`;

/** A query parameter that makes the worker leave a request to the network. */
export const FROM_NETWORK = 'revision';

/** The Web Lock held by whoever fills or deletes a release's cache. */
export const CACHES_LOCK = storageName('caches');

/** From the page to the worker. */
export type WorkerMessage =
  /** This tab runs the release: answer it from there. */
  | { type: 'pin'; release: string }
  /** Delete the releases that no tab uses any more. */
  | { type: 'prune' };

/** The release of each open tab and worker, by client id. */
export const pins = createStore(storageName('pins'), 'pins');

const settings = createStore(storageName('offline'), 'settings');

/** The newest release that is stored in full. New tabs get it. */
export const currentRelease = () => get<string>('current', settings);
export const setCurrentRelease = (release: string) => set('current', release, settings);

/** A new response, since a browser refuses one that was redirected as the answer to a navigation. */
export function responseOf(body: BodyInit | null, type: string | null): Response {
  return new Response(body, { headers: type ? { 'content-type': type } : {} });
}

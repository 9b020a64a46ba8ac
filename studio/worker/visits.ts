// The pages that a reader has visited. Each version of a page has a cache, with what it has used.
// A page comes from the host whenever that answers, and gets only the files of its own version.
import { values } from 'idb-keyval';
import { decodePath } from '../../runtime/base/path.ts';
import { pause } from '../../runtime/base/pause.ts';
import { pathInStamp, stampIn, WORKERS } from '../../runtime/build/stamp.ts';
import type { KeepMessage, ToPage } from '../../runtime/build/stamp.ts';
import { currentRelease, pins, responseOf } from '../offline/releases.ts';
import { siteUrl, urlOf } from '../site.ts';
import { pathOf, pin, pinOf, stored, VISIT_PREFIX } from './stored.ts';

declare const self: ServiceWorkerGlobalScope;

/** How long the host has to answer for a page that is stored, in milliseconds. */
const PATIENCE = 4000;

/** The browser's own cache could have a file of another export. */
const FRESH = { cache: 'no-cache' } as const;

const isAlone = location.pathname.endsWith(WORKERS.alone);
const pageOf = (visit: string) => decodePath(pathInStamp(visit));

export const mayBePage = (path: string) => isAlone || path.startsWith('v/');

async function visitsOf(page: string): Promise<string[]> {
  const names = await caches.keys();
  return names.filter((name) => name.startsWith(VISIT_PREFIX) && pageOf(name) === page);
}

async function stampOf(page: Response | undefined): Promise<string | undefined> {
  const isHtml = page?.ok && page.headers.get('content-type')?.startsWith('text/html');
  return isHtml ? stampIn(await page!.clone().text()) : undefined;
}

/** A gallery that is stored whole may have this very version. */
async function cacheOf(stamp: string): Promise<string> {
  const release = await currentRelease();
  const isInRelease = (await stampOf(await stored(pageOf(stamp), release))) === stamp;
  return isInRelease ? release! : VISIT_PREFIX + stamp;
}

export async function openPage({ request, resultingClientId }: FetchEvent): Promise<Response> {
  const asked = fetch(request, FRESH);
  const answered = asked.catch(() => undefined);
  const kept = await storedPage(pathOf(request.url)).catch(() => undefined);
  const answer = await (kept ? Promise.race([answered, pause(PATIENCE)]) : asked);
  if (kept && (!answer || answer.status >= 500)) {
    await pin(resultingClientId, kept.cacheName);
    return kept.page;
  }
  const stamp = await stampOf(await asked);
  if (stamp) await pin(resultingClientId, await cacheOf(stamp).catch(() => undefined));
  return asked;
}

/** The newest. A visit is later than the release, since a new release ends them. */
async function storedPage(path: string) {
  // Some hosts drop a page's ending.
  for (const file of [path, `${path}.html`]) {
    for (const cacheName of [...(await visitsOf(file)).reverse(), await currentRelease()]) {
      const page = await stored(file, cacheName);
      if (page) return { page, cacheName };
    }
  }
  return undefined;
}

/** Answers a visited page, or one of its workers, when it asks for a file that it has not stored. */
export async function fetchForVisit({ request, clientId }: FetchEvent, visit: string) {
  const [response, page] = await Promise.all([fetch(request, FRESH), pageOnHost(visit)]);
  if (page && VISIT_PREFIX + page.stamp !== visit) {
    await tell(visit, { type: 'vizframe:outdated' });
    return Response.error();
  }
  if (response.status === 200 && (await self.clients.get(clientId))?.type !== 'window')
    await tell(visit, { type: 'vizframe:used', url: request.url });
  return response;
}

const checks = new Map<string, ReturnType<typeof downloadPage>>();

/** The page as the host has it now. Files that are asked for together share one request. */
function pageOnHost(visit: string) {
  const path = pageOf(visit);
  const check = checks.get(path) ?? downloadPage(path).finally(() => checks.delete(path));
  checks.set(path, check);
  return check;
}

async function downloadPage(path: string) {
  const address = urlOf(path.replace(/(?<=^|\/)index\.html$/, ''));
  const response = await fetch(address, FRESH).catch(() => undefined);
  const stamp = await stampOf(response);
  return stamp ? { stamp, response: response! } : undefined;
}

async function tell(visit: string, message: ToPage): Promise<void> {
  for (const client of await self.clients.matchAll({ type: 'window' }))
    if ((await pinOf(client.id)) === visit) client.postMessage(message);
}

/** Stores a page with some of its files, and resolves to whether it has them all. */
export async function keep(client: Client, { stamp, urls }: KeepMessage): Promise<boolean> {
  const visit = (await pinOf(client.id)) ?? (await cacheOf(stamp));
  await pin(client.id, visit);
  if (!visit.startsWith(VISIT_PREFIX)) return true;
  const cache = await caches.open(visit);
  const page = pageOf(visit);
  const missing: string[] = [];
  for (const path of new Set(urls.map(pathOf)))
    if (!(await stored(path, visit))) missing.push(path);
  if (missing.length === 0 && (await stored(page, visit))) return true;

  const put = (path: string, { body, headers }: Response) =>
    cache.put(urlOf(path), responseOf(body, headers.get('content-type')));
  const download = async (path: string) => {
    const response = await fetch(urlOf(path), { ...FRESH, priority: 'low' });
    if (response.status >= 500) throw new Error(`${path}: ${response.status}`);
    return response.ok ? [[path, new Response(await response.blob(), response)] as const] : [];
  };
  const files = (await Promise.all(missing.map(download))).flat();
  // If the host still has this version now, the files were of it.
  const onHost = await pageOnHost(visit);
  if (onHost?.stamp !== stamp) return false;
  await Promise.all(files.map(([path, response]) => put(path, response)));
  // Last, so that a page that is stored can draw.
  await put(page, onHost.response.clone());
  await dropEarlier(visit);
  return true;
}

/** An open tab keeps its files, but no new one gets its page. */
async function dropEarlier(visit: string): Promise<void> {
  const inUse = await values<string>(pins);
  for (const name of await visitsOf(pageOf(visit))) {
    if (name === visit) continue;
    if (inUse.includes(name)) await (await caches.open(name)).delete(urlOf(pageOf(name)));
    else await caches.delete(name);
  }
}

/**
 * The pages that came from the host, though an earlier worker has pinned them to a release, whose
 * files it gives them. That is a worker from before there were pages.
 */
export async function mixedPages(): Promise<Client[]> {
  const mixed = [];
  for (const client of await self.clients.matchAll({ type: 'window', includeUncontrolled: true })) {
    const path = client.url.startsWith(siteUrl.href) ? pathOf(client.url) : '';
    const release = path.startsWith('v/') && (await pinOf(client.id));
    if (!release || release.startsWith(VISIT_PREFIX)) continue;
    if (!(await stored(path, release))) mixed.push(client);
  }
  return mixed;
}

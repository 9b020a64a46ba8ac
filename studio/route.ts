// Every route is a fragment, so the site needs nothing of its host, and works in any folder.
// People keep and send these addresses: each form must go on working.
import { signal } from '@preact/signals';
import { decodePath } from '../runtime/base/path.ts';
import { siteUrl } from './site.ts';

/** Where a viz comes from: the gallery or a local folder (by name), the library (by id), or a link. */
export interface Place {
  kind: 'viz' | 'folder' | 'saved' | 'link';
  key: string;
}

/** One viz, beside its code or filling the window. The gallery itself has no route. */
export interface Route {
  place: Place;
  fullWindow?: boolean;
  /** The state to start in, as ui/sharing/state-link.ts writes it. */
  state?: string;
}

const STATE = '?state=';

/** Below this width, code leaves its viz only a strip. */
const PHONE = '(width < 640px)';

export const queryOf = (state?: string) =>
  state === undefined ? '' : STATE + encodeURIComponent(state);

export function hrefOf({ place, fullWindow, state }: Route): string {
  const key = place.key.split('/').map(encodeURIComponent).join('/');
  return `#/${fullWindow ? 'view/' : ''}${place.kind}/${key}${queryOf(state)}`;
}

export function absoluteHrefOf(target: Route): string {
  return siteUrl + hrefOf(target);
}

function parse(fragment: string): Route | undefined {
  const [path = '', ...rest] = fragment.split(STATE);
  const state = rest.length > 0 ? decodePath(rest.join(STATE)) : undefined;
  const [, view, kind, key = ''] = /^#\/(view\/)?(viz|folder|saved|link)\/(.*)$/.exec(path) ?? [];
  if (!kind) return undefined;
  return {
    place: { kind: kind as Place['kind'], key: decodePath(key) },
    fullWindow: Boolean(view),
    state,
  };
}

/** Whether the studio is inside another page. */
export const isFramed = window !== window.top;

/** Whoever follows a link from elsewhere on a phone gets the viz, though the link is to its code. */
function firstRoute(): Route | undefined {
  const asked = parse(location.hash);
  const [load] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  const isFollowed =
    load?.type === 'navigate' &&
    load.name === location.href &&
    !document.referrer.startsWith(siteUrl.href);
  const isShared = asked?.place.kind === 'link' || asked?.place.kind === 'viz';
  if (!isShared || !isFollowed || isFramed || !matchMedia(PHONE).matches) return asked;
  const shown = { ...asked, fullWindow: true };
  readdress(shown);
  return shown;
}

export const route = signal(firstRoute());
addEventListener('hashchange', () => (route.value = parse(location.hash)));

export function navigate(target?: Route): void {
  location.hash = target ? hrefOf(target) : '#/';
}

/** Opens a saved viz, in the state that its card leads to. */
export function goToSaved({ id, state }: { id: string; state?: string }): void {
  navigate({ place: { kind: 'saved', key: id }, state });
}

/** Gives what is on the screen a new address, without opening it again. */
export function readdress(target: Route): void {
  history.replaceState(null, '', hrefOf(target));
}

import { isLocalUrl } from '../../../runtime/base/path.ts';
import type { FileAccess } from '../../run/files/requests.ts';
import { linkOf } from '../../run/pages/links.ts';
import type { Routes } from './routes.ts';

/** Keeps each link to a route inside the page's folder, however it is followed. */
export function handleRouteLinks(routes: Routes, access: FileAccess): void {
  function routeAt(written: string): URL | undefined {
    // The router's own links are right as they are.
    if (routes.isRoutersOwn && written.startsWith('#/')) return undefined;
    const url = (written.startsWith('#') || isLocalUrl(written)) && routes.resolve(written);
    return url && routes.has(url) ? url : undefined;
  }

  function routeLinkOf(event: Event) {
    const link = linkOf(event);
    const written = link?.getAttribute('href');
    const url = written && routeAt(written);
    return url ? { link: link!, written, url } : undefined;
  }

  function onClick(event: MouseEvent): void {
    const found = routeLinkOf(event);
    if (!found || event.defaultPrevented || event.button > 1) return;
    event.preventDefault();
    const isApart = event.ctrlKey || event.metaKey || event.shiftKey || event.button === 1;
    if (isApart || found.link.target === '_blank') open(routes.realAddress(found.url));
    else routes.go(found.url);
  }

  const follow = access.follow.bind(access);
  access.follow = (url, target) => !routeAt(url) && follow(url, target);
  // Added anew for each click, so that it comes after any listener of the router's.
  for (const type of ['click', 'auxclick'] as const)
    addEventListener(type, () => addEventListener(type, onClick, { once: true }), true);

  // The browser's menu copies the address, or opens it in a tab.
  addEventListener('contextmenu', (event) => {
    const found = routeLinkOf(event);
    if (!found) return;
    const { link, written, url } = found;
    link.href = routes.realAddress(url);
    const shown = new AbortController();
    const restore = () => {
      shown.abort();
      link.setAttribute('href', written);
    };
    for (const type of ['pointerdown', 'keydown'])
      addEventListener(type, restore, { capture: true, signal: shown.signal });
  });
}

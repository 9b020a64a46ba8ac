// No script can replace `location`. So the page's code has been rewritten to ask for it here: see
// runtime/project/site/routed-page.ts.
import { SEEN_AS } from '../../../runtime/build/reader-page.ts';
import type { Routes } from './routes.ts';

/** Has the viz find a `location` and a `history` as at the root of a host. */
export function lendLocation(routes: Routes): void {
  const lent = locationFor(routes);
  const holding = (holder: object) =>
    new Proxy(
      {},
      {
        get: (_, key) => (key === 'location' ? lent : Reflect.get(holder, key)),
        set: (_, __, url) => Reflect.set(lent, 'href', url),
      },
    );
  const standIns = new Map<unknown, unknown>([
    [location, lent],
    [window, holding(window)],
    [document, holding(document)],
  ]);
  Reflect.set(window, SEEN_AS, (value: unknown) => standIns.get(value) ?? value);

  for (const name of ['pushState', 'replaceState'] as const) {
    const native = History.prototype[name];
    History.prototype[name] = function (state, unused, url) {
      native.call(this, state, unused, url && routes.realAddress(routes.resolve(url)));
    };
  }
}

function locationFor(routes: Routes): object {
  function go(written: string | URL, method: 'assign' | 'replace'): void {
    const url = routes.resolve(written);
    if (routes.has(url)) routes.go(url, method === 'replace');
    else location[method](written);
  }

  const lent = {
    assign: (url: string | URL) => go(url, 'assign'),
    replace: (url: string | URL) => go(url, 'replace'),
    reload: () => location.reload(),
    toString: () => routes.present.href,
  };
  const parts = [
    'href',
    'origin',
    'protocol',
    'host',
    'hostname',
    'port',
    'pathname',
    'search',
    'hash',
  ] as const;
  for (const part of parts) {
    Object.defineProperty(lent, part, {
      enumerable: true,
      get: () => routes.present[part],
      set(value: string) {
        lent.assign(part === 'href' ? value : Object.assign(routes.present, { [part]: value }));
      },
    });
  }
  return lent;
}

import { Workbox } from 'workbox-window/Workbox.js';
import { SCOPE } from '../../runtime/stored.ts';

/** Registers the service worker of the dist/ at `baseUrl`, and resolves once it can answer. */
export async function startWorker(baseUrl: URL): Promise<void> {
  const scope = new URL(SCOPE, baseUrl).href;
  // The container is asked first: each Workbox listens to it for as long as the page lives.
  const known = await navigator.serviceWorker.getRegistration(scope);
  if (known?.scope === scope && known.active) return;

  const workbox = new Workbox(new URL('sw.js', baseUrl).href, { scope });
  const registration = await workbox.register({ immediate: true });
  // Not Workbox's `active`, which does not settle for a worker that another tab is installing.
  const worker = registration?.active ?? registration?.waiting ?? registration?.installing;
  await new Promise<void>((resolve, reject) => {
    const check = () => {
      if (worker?.state === 'activated') resolve();
      else if (!worker || worker.state === 'redundant') reject(new Error('Its install failed.'));
    };
    worker?.addEventListener('statechange', check);
    check();
  });
}

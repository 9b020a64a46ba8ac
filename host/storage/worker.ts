import { SCOPE } from '../../runtime/formats/stored.ts';

/** Registers the service worker of the dist/ at `baseUrl`, and resolves once it can answer. */
export async function startWorker(baseUrl: URL): Promise<void> {
  const { serviceWorker } = navigator;
  const scope = new URL(SCOPE, baseUrl).href;
  const registering = serviceWorker.register(new URL('sw.js', baseUrl), { scope });
  registering.catch(() => {});
  // Registering waits its turn behind any check for an update, which can hang on a bad network.
  const known = await serviceWorker.getRegistration(scope);
  if (known?.scope === scope && known.active) return;

  const { active, waiting, installing } = await registering;
  const worker = active ?? waiting ?? installing;
  // Not just `activating`: a frame that has lost its worker is claimed only by then.
  while (worker?.state !== 'activated') {
    if (!worker || worker.state === 'redundant') throw new Error('Its install failed.');
    await new Promise((resolve) => worker.addEventListener('statechange', resolve, { once: true }));
  }
}

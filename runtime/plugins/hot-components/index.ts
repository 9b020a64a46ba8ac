// While a viz is edited, a module hands its components to their framework's hot runtime.
import { lazy } from '../../base/lazy.ts';
import type { Plugin } from '../../link/plugin.ts';
import { addRuntime } from './runtime.ts';

const work = lazy(() => import('./make-hot.ts'));

export const hotComponents: Plugin = {
  name: 'hot-components',
  transform(loaded, job, { id, path, generated, inWorker }) {
    // Their compilers have written the calls.
    const framework = /\.(vue|svelte)$/i.exec(path)?.[1]?.toLowerCase();
    if (framework)
      return job.env.hotRuntime?.(framework).then((code) => void addRuntime(job, framework, code));
    const isOwnCode = generated === undefined && !inWorker && !loaded.data;
    if (!job.env.hotRuntime || !isOwnCode || !/\bp?react\b/i.test(loaded.code)) return undefined;
    const hot = work().then(({ makeHot }) => makeHot(job, id, loaded.code));
    // Offline, what makes them hot may not be at hand. An edit then gets a new page.
    return hot.then((code) => ({ ...loaded, code })).catch(() => undefined);
  },
};

import { lazy } from '../../shared/lazy.ts';
import type { Compile } from '../job.ts';
import type { Loader } from '../loader.ts';

const svelte = lazy(() => import('./load-svelte.ts'));

export function svelteLoader(compile: Compile): Loader {
  return {
    extensions: ['.svelte', '.svelte.js', '.svelte.ts'],
    load: async (file, context) => (await svelte()).loadSvelte(file, context, compile),
  };
}

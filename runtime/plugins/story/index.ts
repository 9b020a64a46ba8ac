// Stories and notebooks: prose with cells, which Observable's runtime runs.
import { lazy } from '../../base/lazy.ts';
import type { Plugin } from '../../link/plugin.ts';
import { storyEntries } from './entries.ts';

const planning = lazy(() => import('./plan-story.ts'));
const stdlib = lazy(() => import('./stdlib.ts'));

/** Framework's names for the parts of its standard library, and for those packages that need a sheet. */
const STDLIB =
  /^(observablehq:|npm:(@observablehq\/(stdlib|duckdb|dot|mermaid|tex|inputs)|katex|leaflet|mapbox-gl)(@[^/]*)?$)/;

export const story: Plugin = {
  name: 'story',
  entries: storyEntries,
  start: async (page, path) => (await planning()).planStory(page, path),
};

export const storyImports: Plugin = {
  name: 'story-imports',
  resolve(wanted, next) {
    if (!STDLIB.test(wanted.specifier)) return undefined;
    return stdlib().then(({ resolveStdlib }) => resolveStdlib(wanted, next));
  },
};

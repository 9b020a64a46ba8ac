// A Vega-Lite or Vega spec, as a viz of its own.
import { lazy } from '../../base/lazy.ts';
import type { Plugin } from '../../link/plugin.ts';
import { builtInModule } from '../../link/target.ts';
import { specEntries } from './entries.ts';

const CHART = 'vizframe:vega';

const work = lazy(() => import('./plan-spec.ts'));

export const vega: Plugin = {
  name: 'vega',
  entries: specEntries,
  start: async (page, path) => (await work()).planSpec(page, path, CHART),
  resolve: builtInModule(CHART, () => import('module:./module/chart.ts'), 'vega'),
};

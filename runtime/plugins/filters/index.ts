import type { Plugin } from '../../link/plugin.ts';
import { builtInModule } from '../../link/target.ts';

export const filters: Plugin = {
  name: 'filters',
  resolve: builtInModule('vizframe/filters', () => import('module:./module/index.ts')),
};

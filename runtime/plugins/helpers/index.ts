import type { Plugin } from '../../link/plugin.ts';
import { builtInModule } from '../../link/target.ts';

export const helpers: Plugin = {
  name: 'helpers',
  resolve: builtInModule('vizframe/helpers', () => import('module:./helpers.ts')),
};

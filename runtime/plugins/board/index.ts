import { lazy } from '../../base/lazy.ts';
import type { Plugin } from '../../link/plugin.ts';
import { BOARD } from './board-file.ts';

const work = lazy(() => import('./plan-board.ts'));

export const board: Plugin = {
  name: 'board',
  entries: { names: [BOARD] },
  start: async (page) => (await work()).planBoard(page),
};

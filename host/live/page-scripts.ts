import type { Scripts } from '../../runtime/project/site/link-pages.ts';

const SCRIPTS = {
  reader: () => import('script:frame/reader/index.ts'),
  controls: () => import('script:frame/reader/controls/index.ts'),
  routes: () => import('script:frame/reader/routes/index.ts'),
  board: () => import('script:frame/board/board-script.ts'),
  tile: () => import('script:frame/board/tile-script.ts'),
};

export const scripts: Scripts = async (name) => (await SCRIPTS[name]()).default;

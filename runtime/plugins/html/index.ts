// A viz's own page.
import { textOf } from '../../base/content.ts';
import { lazy } from '../../base/lazy.ts';
import type { Plugin } from '../../link/plugin.ts';

const work = lazy(() => import('./read-page.ts'));

export const html: Plugin = {
  name: 'html',
  async page(page) {
    const { viz, env, reads, plugins } = page.job;
    const passedOver = env.entry && env.entry !== 'index.html' && 'index.html';
    const path = [env.pagePath, 'index.html'].find(
      (each) => each && each !== passedOver && viz.read(each, reads) !== undefined,
    );
    if (!path) return;
    page.path = path;
    let text = textOf(viz.read(path, reads)!);
    const owner = plugins.find(({ entries }) => entries?.fits?.(path, () => text));
    if (owner?.start) return owner.start(page, path);
    page.isPage = true;
    const { readPage } = await work();
    for (const plugin of plugins) text = (await plugin.transformPage?.(text, page)) ?? text;
    await readPage(page, text);
  },
};

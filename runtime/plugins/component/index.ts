// An entry that is a component of React, Preact, Vue or Svelte is mounted.
import { textOf } from '../../base/content.ts';
import { lazy } from '../../base/lazy.ts';
import type { Plugin } from '../../link/plugin.ts';
import type { VizFiles } from '../../link/viz-files.ts';
import { ENTRY_PATHS } from '../script/entries.ts';
import { componentEntries } from './entries.ts';

const work = lazy(() => import('./mount.ts'));

/** Of each viz, an index.js or its kin that the page's plan has not read, so that edits to it cost no new plan. */
const unread = new WeakMap<VizFiles, string>();

function mayExportComponent({ files }: VizFiles, path: string): boolean {
  const text = textOf(files.get(path) ?? '');
  return (
    /\bexport\s+default\b|\bdefault\s*[,}]/.test(text) &&
    /<\/|\/>|\.(vue|svelte|[jt]sx)\b/.test(text)
  );
}

export const component: Plugin = {
  name: 'component',
  entries: componentEntries,
  start: async (page, path) => (await work()).mountAlone(page, path),
  link({ root, invalidate }, next) {
    const path = unread.get(root);
    if (path && mayExportComponent(root, path)) invalidate([root.presenceId(path)]);
    return next();
  },
  page(page) {
    const { viz } = page.job;
    const path = page.isPage ? '' : (page.entries[0]?.id ?? '');
    unread.delete(viz);
    if (!ENTRY_PATHS.includes(path)) return undefined;
    if (!mayExportComponent(viz, path)) return void unread.set(viz, path);
    return work().then(({ mountIndex }) => mountIndex(page, path));
  },
  resolve: (wanted) =>
    wanted.specifier === 'vizframe:tailwind'
      ? work().then(({ tailwindSheet }) => tailwindSheet(wanted.job))
      : undefined,
};

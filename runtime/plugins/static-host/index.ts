// A host that lists no files is asked for each that the viz looks for in vain.
import type { Plugin } from '../../link/plugin.ts';
import { unfetchedConfigs } from '../vite/index.ts';
import { Folder } from './folder.ts';

/** With the entry, these decide what else is looked for. */
const FIRST = [['package.json'], ['package-lock.json']];

export const staticHost: Plugin = {
  name: 'static-host',
  async link({ root, fetchFile, write, addresses, entry = 'index.html' }, next) {
    if (!fetchFile) return next();
    const folder = new Folder(root, fetchFile);
    async function fetchAny(searches: string[][]): Promise<boolean> {
      const found = await folder.take(searches);
      if (found.size === 0) return false;
      root.isPartial = true;
      write(root, found);
      return true;
    }

    if (await fetchAny([[entry], ...FIRST])) addresses.prefetch();
    folder.lookAhead([unfetchedConfigs(root)]);
    for (;;) {
      const pass = await next();
      if (!(await fetchAny([unfetchedConfigs(root), ...root.misses]))) return pass;
    }
  },
};

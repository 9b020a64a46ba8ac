import type { EntryRule } from '../../link/plugin.ts';

export const isSpec = (path: string) => /\.v[lg]\.json$/i.test(path);

export const specEntries: EntryRule = { fits: isSpec };

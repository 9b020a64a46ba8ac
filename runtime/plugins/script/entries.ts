import type { EntryRule } from '../../link/plugin.ts';

/** The modules that a viz can start from, and be imported by, best first. */
export const ENTRY_PATHS = ['index.js', 'index.jsx', 'index.ts', 'index.tsx'];

export const scriptEntries: EntryRule = { names: ENTRY_PATHS };

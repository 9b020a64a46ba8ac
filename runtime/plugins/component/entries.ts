import type { EntryRule } from '../../link/plugin.ts';

/** Without one of these, a script is a library of parts: it has nothing to start from. */
const START = /\bexport\s+default\b|\bas\s+default\b|\bexport\b[\w\s{,]*\bmain\b|\brender\(\s*</;
const REACT = /\bfrom\s*["']p?react["'/]/;

function isComponent(path: string, text: () => string): boolean {
  if (/\.(vue|svelte)$/i.test(path)) return true;
  const hasJsx = /\.[jt]sx$/i.test(path) || (/^[A-Z].*\.js$/.test(path) && REACT.test(text()));
  return hasJsx && START.test(text());
}

export const componentEntries: EntryRule = {
  fits: (path, text) => !/\.(test|spec|stories|config)\./i.test(path) && isComponent(path, text),
  mayFit: (path) => /\.[jt]sx$/i.test(path),
};

import type { EntryRule } from '../../link/plugin.ts';

/** These describe a project, and are no story. */
const ABOUT = /^(readme|licen[cs]e|changelog|contributing)\b/i;

const NOTEBOOK = /<notebook[\s>]/i;
const UNREAD = /<!--[^]*?(-->|$)|<(script|textarea)\b[^]*?(<\/\2|$)/gi;

export const isNotebook = (html: string) =>
  NOTEBOOK.test(html) && NOTEBOOK.test(html.replace(UNREAD, ''));

export const storyEntries: EntryRule = {
  names: ['index.md'],
  fits: (path, text) => /\.html?$/i.test(path) && isNotebook(text()),
  mayFit: (path) => /\.md$/i.test(path) && !ABOUT.test(path),
};

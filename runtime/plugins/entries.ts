// The `entries` of the plugins, for code that must know a viz without linking it.
import type { EntryRule } from '../link/plugin.ts';
import { BOARD } from './board/board-file.ts';
import { componentEntries } from './component/entries.ts';
import { scriptEntries } from './script/entries.ts';
import { storyEntries } from './story/entries.ts';
import { specEntries } from './vega/entries.ts';

export const entryRules: readonly EntryRule[] = [
  scriptEntries,
  { names: [BOARD] },
  storyEntries,
  specEntries,
  componentEntries,
];

/** A file of one of these names is the entry. Best first. */
export const ENTRY_NAMES = ['index.html', ...entryRules.flatMap(({ names = [] }) => names)];

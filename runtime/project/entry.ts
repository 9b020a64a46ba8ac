// Which file a viz starts from, as the linker will find it.
import { textOf } from '../base/content.ts';
import type { Files } from '../base/file-set.ts';
import { bundlerIn } from '../plugins/bundlers/detect.ts';
import { ENTRY_NAMES, entryRules } from '../plugins/entries.ts';
import { candidateAt, candidatesAmong, type Candidate } from '../plugins/entry/candidates.ts';
import { isMarkdownStory } from '../plugins/story/formats.ts';
import { marksProject } from './layout.ts';

export type Start = Pick<Candidate, 'path' | 'isSure'>;

/** The viz's entry. There are several if it does not say which, and none if it has none. */
export function entriesOf(files: Files): Start[] {
  const read = (path: string) => textOf(files[path] ?? '');
  const path = ENTRY_NAMES.find((name) => Object.hasOwn(files, name));
  return path ? [{ path, isSure: true }] : candidatesAmong(entryRules, Object.keys(files), read);
}

/** The one file that the viz surely starts from. A bundler's project starts from its package.json. */
export function entryOf(files: Files): string | undefined {
  const [only, other] = entriesOf(files);
  if (only?.isSure && !other) return only.path;
  return bundlerIn(files['package.json']) && 'package.json';
}

/** Whether there is a viz to show, and not only data or parts for others to import. */
export const hasEntry = (files: Files) => Object.keys(files).some(marksProject) || !!entryOf(files);

export const isArchive = (name: string) => /\.(zip|json)$/i.test(name) && !standsAlone(name, '');

/** A file's name without its ending, to call the viz by. */
export const stemOf = (name: string) => name.replace(/(\.v[lg])?\.\w+$/i, '');

/** Whether a file is a viz by itself. */
export function standsAlone(name: string, text: string): boolean {
  return ENTRY_NAMES.includes(name) || !!candidateAt(entryRules, name, () => text);
}

/** The viz's entry, if that is a story in Markdown. */
export function storyOf(files: Files): string | undefined {
  if (!Object.keys(files).some(isMarkdownStory)) return undefined;
  const [entry, other] = entriesOf(files);
  return entry && !other && isMarkdownStory(entry.path) ? entry.path : undefined;
}

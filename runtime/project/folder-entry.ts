// Finds a viz's entry in a folder, which is read only as far as that takes.
import { textOf } from '../base/content.ts';
import type { Files } from '../base/file-set.ts';
import { LIMITS } from '../base/limits.ts';
import { ENTRY_NAMES } from '../plugins/entries.ts';
import { canRefer, referencesIn } from '../plugins/entry/candidates.ts';
import { entriesOf, standsAlone, type Start } from './entry.ts';
import { isEntry } from './layout.ts';
import { isIgnored, type Rules } from './publishing/rules.ts';
import { isFolder, nameOf } from './tree.ts';

/** As `entriesOf`, for what is published of the viz in a folder. */
export async function entriesInFolder(rules: Rules, folder: string): Promise<Start[]> {
  const files = (await rules.list(folder)).filter(({ path }) => !isFolder(path));
  const names = files.map(({ path }) => nameOf(path));
  const path = ENTRY_NAMES.find((name) => isEntry(name) && names.includes(name));
  if (path) return [{ path, isSure: true }];
  const likely: string[] = [];
  for (const file of files) {
    const name = nameOf(file.path);
    if (!canRefer(name) && !standsAlone(name, '')) continue;
    const isIncluded =
      (await rules.matches('include', file.path)) || !(await isIgnored(rules, file));
    if (isIncluded && !(await rules.excludes(file))) likely.push(name);
  }
  return entriesOf(await sourcesFrom(rules, folder, likely));
}

/** Those files of a folder, and all that they lead to. Only code is read. */
export async function sourcesFrom(rules: Rules, folder: string, starts: string[]): Promise<Files> {
  const files: Files = {};
  const reached = new Set(starts);
  for (const from of reached) {
    const { path, size = Infinity } = (await rules.find(folder + from)) ?? {};
    const isRead = canRefer(from) && size <= LIMITS.fileBytes;
    const text = textOf((isRead && (await rules.tree.read(path!))) || '');
    files[from] = text;
    for (const meanings of referencesIn(from, text)) {
      const found = await Promise.all(meanings.map((each) => rules.find(folder + each)));
      const meant = meanings.find((each, index) => each && found[index]);
      if (meant) reached.add(meant);
    }
  }
  return files;
}

// A file that is opened in place of a folder. It may lie among anything, as a download does.
import { vizError } from '../base/diagnostic.ts';
import type { Files } from '../base/file-set.ts';
import { checkLimits } from '../base/limits.ts';
import { isEnvFile } from '../base/source-kinds.ts';
import { maskLiterals } from '../base/syntax/literals.ts';
import { ANY } from '../base/syntax/mentions.ts';
import { ENTRY_NAMES } from '../plugins/entries.ts';
import { canMention, mentionsIn } from '../plugins/mentions.ts';
import { specName } from '../plugins/vega/spec-name.ts';
import { entriesOf, standsAlone, stemOf } from './entry.ts';
import { isHidden } from './layout.ts';
import { filesNamedBy } from './publishing/named-files.ts';
import { Rules } from './publishing/rules.ts';
import { hasSecretName } from './publishing/secrets.ts';
import type { Entry, Tree } from './tree.ts';

/** These are known to belong to a file that has an entry's name. */
const SETTINGS = ['package.json', 'package-lock.json', 'tsconfig.json', 'config.json'];

/** The viz that starts from the file `name` at the top of a tree: that, and the files that it names. */
export async function readLoneFile(tree: Tree, name: string): Promise<Files> {
  const rules = new Rules(tree);
  const starts = ENTRY_NAMES.includes(name) ? [name, ...SETTINGS] : [name];
  const taken = new Set((await tree.list('')).filter(({ path }) => starts.includes(path)));
  const files: Files = {};
  for (const { path } of taken) {
    checkLimits(Array.from(taken, (each) => [each.path, each.size]));
    const content = Object.hasOwn(files, path) ? undefined : await tree.read(path);
    if (content === undefined) continue;
    files[path] = content;
    const runs = path === name || !/\.md$/i.test(path);
    for (const mention of runs && canMention(path) ? mentionsIn(path, content) : []) {
      // `${name}.csv` would take every table that lies beside it.
      const isExact = mention.kind !== 'glob' && !mention.text.slice(1).includes(ANY);
      for (const entry of (await filesNamedBy(rules, '', path, mention)).flat()) {
        const isMeant = isExact || mention.text.includes(`${entry.path.split('/')[0]}/`);
        if (isMeant && entry.path !== name && (await mayTake(rules, entry))) taken.add(entry);
      }
    }
  }
  return withoutRivals(files, name);
}

/** For a file that is no viz by its own name, a name by which it would be one. */
export function nameToRunAs(name: string, text: string): string | undefined {
  if (/\.json$/i.test(name)) return specName(text, stemOf(name));
  if (/\.html?$/i.test(name)) return 'index.html';
  const [, language] = /\.m?([jt]s)$/i.exec(name) ?? [];
  if (!language) return undefined;
  const component = `${stemOf(name)}.${language}x`;
  const isComponent = /<\/[\w.]*>|\/>/.test(maskLiterals(text)) && standsAlone(component, text);
  return isComponent ? component : `index.${language.toLowerCase()}`;
}

async function mayTake(rules: Rules, entry: Entry): Promise<boolean> {
  const isPrivate = (each: string) => isHidden(each) || isEnvFile(each) || hasSecretName(each);
  return !(await rules.placesOf(entry)).some(isPrivate) && !(await rules.excludes(entry));
}

/** It may link to a page or a story, which must not run in its place. */
function withoutRivals(files: Files, name: string): Files {
  const rival = entriesOf(files).find(({ path }) => path !== name)?.path;
  if (rival === undefined) return files;
  if (!/\.(html?|md)$/i.test(rival)) {
    const message = `${name} uses ${rival}, from which the viz would start. Open the folder, or ${rival}.`;
    throw vizError('no-entry', message);
  }
  const { [rival]: _, ...rest } = files;
  return withoutRivals(rest, name);
}

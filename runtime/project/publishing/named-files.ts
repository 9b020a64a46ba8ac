// From a mention to the files that it names.
import picomatch from 'picomatch/posix.js';
import { decodePath, isLocalUrl, isSlowGlob, joinPath, pathsForImport } from '../../base/path.ts';
import { ANY, type Mention } from '../../base/syntax/mentions.ts';
import { isHidden } from '../layout.ts';
import { folderOf, foldersAround, isFolder, nameOf, type Entry } from '../tree.ts';
import type { Rules } from './rules.ts';
import { hasSecretName } from './secrets.ts';

/** Paths that start alike, of which `fits` picks some. */
interface Pattern {
  start: string;
  /** Whether they can be in folders below the one that they start in. */
  isDeep: boolean;
  fits(path: string): boolean;
}

const ALIAS = /^[@~$#]\/?/;

/**
 * The files that a mention in the file `from` can mean, in the viz at `root`: a list for each folder
 * that it may be relative to.
 */
export function filesNamedBy(rules: Rules, root: string, from: string, mention: Mention) {
  // What is computed at the start is the site's own address, as in `${BASE_URL}data/a.csv`.
  const text = mention.text.replaceAll(/\0+/g, ANY).replace(/^\0/, '');
  const bases = isLocalUrl(text.replace(ALIAS, '')) ? basesFor(text, mention, root, from) : [];
  const bare = text.replace(/(?<=.)[?#].*/s, '');

  async function filesAt(place: Place): Promise<Entry[]> {
    if (mention.kind === 'glob') return filesThatFit(rules, root, text, glob(mention, place));
    if (bare.includes(ANY) || isFolder(bare))
      return filesThatFit(rules, root, bare, template(bare, place));
    const written = [text, bare, decodePath(bare)].flatMap((each) => place(each) ?? []);
    const isOwnImport = mention.kind === 'import' && (ALIAS.test(bare) || /[./]/.test(bare));
    const paths = new Set(isOwnImport ? written.flatMap(withEndings) : written);
    const entries = await Promise.all([...paths].map((path) => rules.find(path)));
    // The top folder's path is empty.
    return entries.flatMap((entry) => (entry?.path && !isFolder(entry.path) ? entry : []));
  }
  return Promise.all(bases.map((base) => filesAt((written) => placeOf(root, base, written))));
}

/** A URL in a script is relative to the page, which may be in any folder around it. */
function basesFor(text: string, { kind }: Mention, root: string, from: string): string[] {
  if (kind !== 'path' && text.startsWith('.')) return [folderOf(from)];
  const folders = foldersAround(from).filter((folder) => folder.startsWith(root));
  if (text.startsWith('..')) return folders;
  const inner = kind === 'path' && !ALIAS.test(text) ? ['public/', 'static/'] : ['src/'];
  return folders.flatMap((folder) => [folder, ...inner.map((name) => folder + name)]);
}

function placeOf(root: string, base: string, written: string): string | undefined {
  const path = joinPath(base.slice(root.length), `./${written.replace(ALIAS, '')}`);
  return path === undefined ? undefined : root + path;
}

function withEndings(path: string): string[] {
  const partials = [path, `${folderOf(path)}_${nameOf(path)}`, `${path}/_index`];
  const sheets = partials.flatMap((each) => ['.scss', '.sass', '.less'].map((end) => each + end));
  return [...pathsForImport(path, ''), `${path}.vue`, `${path}.css`, ...partials, ...sheets];
}

type Place = (written: string) => string | undefined;

/** It must show a folder or an ending, or a class such as `r${index}` would name all of raw/. */
function template(text: string, place: Place): Pattern | undefined {
  const [written = '', ...rest] = text.split(ANY);
  const end = rest.at(-1) ?? '';
  const hasFolder = /[^./]\//.test(written.replace(ALIAS, ''));
  const start = place(`${written}${ANY}`)?.slice(0, -1);
  if (start === undefined || !(hasFolder || /\.[a-z]\w*$/i.test(end))) return undefined;
  const isDeep = hasFolder || rest.some((part) => part.includes('/'));
  return { start, isDeep, fits: (path) => path.endsWith(end) };
}

function glob({ text, except = [] }: Mention, place: Place): Pattern | undefined {
  const whole = place(text);
  if (!whole || [text, ...except].some(isSlowGlob)) return undefined;
  const ignore = except.flatMap((each) => (each.startsWith('**') ? each : place(each) || []));
  const start = whole.replace(/[*?[{(].*/s, '');
  return {
    start,
    isDeep: /\/|\*\*/.test(whole.slice(start.length)),
    fits: picomatch(whole, { ignore }),
  };
}

/** As in a shell, a wildcard passes over dotfiles. It takes secrets only if it is written for them. */
async function filesThatFit(rules: Rules, root: string, written: string, pattern?: Pattern) {
  if (!pattern) return [];
  const takesSecrets = hasSecretName(written.replace(/[\0*]+/g, 'a').replace(/^[./]*\//, 'a/'));
  const { isDeep, fits } = pattern;
  const start = pattern.start.normalize();
  const first = await rules.find(start.replace(/[^/]*$/, ''));
  const found: Entry[] = [];
  const folders = first ? [first] : [];
  for (const folder of folders) {
    for (const entry of await rules.list(folder.path)) {
      const path = entry.path.normalize();
      const rest = path.slice(start.length);
      const isDotfile = isHidden(isFolder(start) || start === '' ? rest : `a${rest}`);
      if (!path.startsWith(start) || isDotfile) continue;
      if (!takesSecrets && hasSecretName(path.slice(root.normalize().length))) continue;
      if (!isFolder(path)) found.push(...(fits(path) ? [entry] : []));
      else if (isDeep) folders.push(entry);
    }
  }
  return found;
}

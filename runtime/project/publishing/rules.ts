// What a folder's .gitignore and package.json files say of each path in it.
import ignore, { type Ignore } from 'ignore';
import { parse } from 'jsonc-parser';
import { plainText, textOf } from '../../base/content.ts';
import { vizError } from '../../base/diagnostic.ts';
import { LIMITS } from '../../base/limits.ts';
import { memo } from '../../base/memo.ts';
import { isLitter, RECEIPT } from '../layout.ts';
import { folderOf, foldersAround, isFolder, type Entry, type Tree } from '../tree.ts';

/** The patterns of one file, with their accents composed. They hold for all that is in its folder. */
interface Patterns {
  kind: 'gitignore' | 'include' | 'exclude';
  folder: string;
  /** For a file above the tree: the way from its folder to the root. */
  way: string;
  lines: string[];
  matcher: Ignore;
}

/** A tree as it was when each part was first looked at. Make a new one to see changes. */
export class Rules {
  readonly tree: Tree;

  constructor(tree: Tree) {
    this.tree = tree;
  }

  /** A folder's entries, without litter. A folder that vizframe wrote has none. */
  readonly list = memo(String, async (folder: string): Promise<Entry[]> => {
    const entries = await this.tree.list(folder);
    if (entries.some(({ path }) => path === folder + RECEIPT)) return [];
    return entries.filter(({ path }) => !isLitter(path) && !/~\/?$/.test(path));
  });

  /** Code spells accents composed, and a Mac's disk may not. */
  async find(path: string): Promise<Entry | undefined> {
    if (path === '') return { path, size: 0 };
    const folder = await this.find(folderOf(path));
    return folder && (await this.#byPath(folder.path)).get(path.normalize());
  }

  readonly #byPath = memo(String, async (folder: string) => {
    return new Map((await this.list(folder)).map((entry) => [entry.path.normalize(), entry]));
  });

  /** The nearest file that has a pattern for the path decides, as in git. */
  async matches(kind: Patterns['kind'], path: string): Promise<boolean> {
    for (const each of await this.#patternsFor(folderOf(path))) {
      if (each.kind !== kind) continue;
      const fromThere = each.way + path.slice(each.folder.length);
      const { ignored, unignored } = each.matcher.test(fromThere.normalize());
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  /** An entry's path, and its real one if it is a link or lies in a folder that is. */
  async placesOf(entry: Entry): Promise<string[]> {
    const folder = folderOf(entry.path);
    const real = entry.target ?? (await this.#realFolder(folder)) + entry.path.slice(folder.length);
    return real === entry.path ? [real] : [entry.path, real];
  }

  readonly #realFolder = memo(String, async (folder: string): Promise<string> => {
    const entry = folder && (await this.find(folder));
    return entry ? (await this.placesOf(entry)).at(-1)! : folder;
  });

  async excludes(entry: Entry): Promise<boolean> {
    for (const place of await this.placesOf(entry))
      if (await this.matches('exclude', place)) return true;
    return false;
  }

  /** Whether a package.json above the tree excludes all of it. `matches` passes over that. */
  get isExcluded(): boolean {
    return this.#above().some((each) => each.kind === 'exclude' && coversRoot(each));
  }

  /** Whether `include` can mean something in a folder, and so makes it worth looking into. */
  async mayInclude(folder: string): Promise<boolean> {
    return (await this.#patternsFor(folderOf(folder))).some(
      (each) =>
        each.kind === 'include' &&
        each.lines.some((line) =>
          leadsInto(line, each.folder.normalize(), (each.way + folder).normalize()),
        ),
    );
  }

  /** Nearest first. */
  readonly #patternsFor = memo(String, async (folder: string): Promise<Patterns[]> => {
    const outer = folder ? await this.#patternsFor(folderOf(folder)) : this.#outerPatterns();
    const [gitignore, manifest] = await Promise.all(
      ['.gitignore', 'package.json'].map((name) => this.#textOf(folder + name)),
    );
    const own = [
      patterns('gitignore', folder, gitignore!.split('\n')),
      ...choicesIn(manifest!, folder),
    ];
    return [...own.filter(({ lines }) => lines.length > 0), ...outer];
  });

  /** The user has asked for the root, so a pattern that is for all of it is passed over. */
  #outerPatterns(): Patterns[] {
    return this.#above().map((each) => {
      const only = (lines: string[]) => ({ ...patterns(each.kind, '', lines), way: each.way });
      return coversRoot(each) ? only(each.lines.filter((line) => !coversRoot(only([line])))) : each;
    });
  }

  /** Nearest first. */
  #above(): Patterns[] {
    const { outerIgnores = [], outerManifests = [] } = this.tree;
    const all = [
      ...outerIgnores.map(({ way, text }) => ({
        ...patterns('gitignore', '', plainText(text).split('\n')),
        way,
      })),
      ...outerManifests.flatMap(({ way, text }) =>
        choicesIn(plainText(text), way.replace(/[^/]+/g, '..')).map((each) => ({
          ...each,
          folder: '',
          way,
        })),
      ),
    ];
    return all.filter(({ lines }) => lines.length > 0).reverse();
  }

  async #textOf(path: string): Promise<string> {
    const entry = await this.find(path);
    const content = entry && entry.size <= LIMITS.fileBytes && (await this.tree.read(path));
    return plainText(textOf(content || ''));
  }
}

const matcherOf = (lines: string[]) => ignore({ allowRelativePaths: true }).add(lines);

function patterns(kind: Patterns['kind'], folder: string, all: string[]): Patterns {
  const lines = all.filter(Boolean).map((line) => line.normalize());
  return { kind, folder, way: '', lines, matcher: matcherOf(lines) };
}

const coversRoot = ({ way, matcher }: Patterns) =>
  [way, ...foldersAround(way)].some((path) => path && matcher.ignores(path.normalize()));

function choicesIn(manifest: string, folder: string): Patterns[] {
  // The parser goes on past a mistake, so that one elsewhere in the file does not undo `exclude`.
  const settings = parse(manifest)?.vizframe;
  const kinds = ['include', 'exclude'] as const;
  return kinds.map((kind) => patterns(kind, folder, linesOf(settings, kind, folder)));
}

function linesOf(settings: unknown, key: string, folder: string): string[] {
  const lines: unknown[] = [Object(settings)[key] ?? []].flat();
  // Git gives `./` no meaning, but people write it.
  if (lines.every((line) => typeof line === 'string'))
    return lines.map((line) => line.replace(/^(!?)\.\//, '$1/'));
  const message = `"vizframe.${key}" in ${folder}package.json must be a list of patterns, such as ["data/*.csv"].`;
  throw vizError('bad-package-json', message);
}

/** A pattern with no slash before its end can match at any depth. */
function leadsInto(line: string, from: string, folder: string): boolean {
  if (line.startsWith('!')) return false;
  if (!(isFolder(line) ? line.slice(0, -1) : line).includes('/')) return true;
  const start = (from + line.replace(/^\/|[*?[\\].*/g, '')).toLowerCase();
  return start.startsWith(folder.toLowerCase()) || folder.toLowerCase().startsWith(start);
}

/** Git would publish a link, but not what it leads to. */
export async function isIgnored(rules: Rules, entry: Entry): Promise<boolean> {
  const places = (await rules.placesOf(entry)).flatMap((each) => [each, ...foldersAround(each)]);
  for (const place of places) if (place && (await rules.matches('gitignore', place))) return true;
  return false;
}

// The vizzes in a folder: the folder itself, or those at `<slug>/` and `<user>/<slug>/`.
import { textOf } from '../base/content.ts';
import { codeOf, warning, type Diagnostic } from '../base/diagnostic.ts';
import type { Files } from '../base/file-set.ts';
import { isVizId, slugOf } from '../base/viz-name.ts';
import type { Mode } from '../build/mode.ts';
import { isPartOfProject } from '../plugins/bundlers/detect.ts';
import { severalEntries } from '../plugins/entry/candidates.ts';
import { ENTRY_PATHS } from '../plugins/script/entries.ts';
import { bundlerAt } from './bundled.ts';
import type { Start } from './entry.ts';
import { entriesInFolder, sourcesFrom } from './folder-entry.ts';
import type { FolderLayout, HeldBack } from './gallery.ts';
import {
  configLeadsToPage,
  EXPORTS_FOLDER,
  isEntry,
  isHidden,
  marksProject,
  vizNameFrom,
} from './layout.ts';
import { publish, type Published, type Requested } from './publishing/publish.ts';
import { isIgnored, Rules } from './publishing/rules.ts';
import { publishWithImports } from './publishing/with-imports.ts';
import { folderOf, isFolder, nameOf, type Tree } from './tree.ts';
import { matchVizIds } from './viz-ids.ts';

export interface FolderViz extends Published {
  tree: Tree;
  /** Where it is in that tree. */
  root: string;
}

export interface FolderReading {
  layout: FolderLayout;
  /** By name. Those that hold only data come last. */
  vizzes: Map<string, FolderViz>;
  /** The `@user/slug` that each `@user/<id>` means. */
  aliases: Record<string, string>;
  /** The folders that were not searched for vizzes, or whose viz stays back. */
  heldBack: HeldBack[];
  /** Why a viz could not be read, by its name. */
  failures: Map<string, Error>;
  diagnostics: Diagnostic[];
}

interface FolderOptions {
  mode?: Mode;
  requested?: Requested;
  /** An earlier reading. An edit may leave a viz's entry in doubt for a while, and it stays a viz. */
  earlier?: { rootViz?: string; names: string[] };
  /** Where else to find an imported viz, for a folder that is one viz with no others in it. */
  outside?(name: string): Promise<Tree | undefined>;
}

export async function readFolder(
  tree: Tree,
  folderName: string,
  { mode, requested, outside, earlier }: FolderOptions = {},
): Promise<FolderReading> {
  const rules = new Rules(tree);
  const staysViz = !!earlier?.rootViz && (await entriesInFolder(rules, '')).length > 0;
  const rootViz = staysViz || (await holdsViz(rules, '')) ? vizNameFrom(folderName) : undefined;
  const hasExports = !!(await rules.find(EXPORTS_FOLDER));
  const home = rootViz || hasExports ? EXPORTS_FOLDER : '';
  const { names: found, held, unclear } = rootViz && !hasExports ? NONE : await search(rules, home);
  const names = [...found, ...(earlier?.names.filter((name) => unclear.has(name)) ?? [])];

  const failures: FolderReading['failures'] = new Map();
  async function placeOf(name: string): Promise<[Rules, string] | undefined> {
    if (name === rootViz) return [rules, ''];
    // A folder that holds only data, or that stays back, becomes a viz by being imported.
    const entry = !isHidden(name) && (await rules.find(`${home}${name}/`));
    const isInViz = name.includes('/') && names.includes(name.split('/')[0]!);
    if (entry && !isInViz && !(await rules.excludes(entry))) return [rules, entry.path];
    const other = rootViz && !hasExports && (await outside?.(name));
    return other ? [new Rules(other), ''] : undefined;
  }
  const starts = rootViz ? [rootViz, ...names] : names;
  const vizzes = await publishWithImports(starts, async (name, asked) => {
    const [own, root] = (await placeOf(name)) ?? [];
    try {
      return (
        own && {
          ...(await publish(own, root!, { mode, asked, requested: requested?.get(name) })),
          tree: own.tree,
          root: root!,
        }
      );
    } catch (thrown) {
      if (!codeOf(thrown)) throw thrown;
      return void failures.set(name, thrown as Error);
    }
  });

  const importsIds = [...vizzes.values()].some(({ imports }) =>
    [...imports.keys()].some((name) => isVizId(slugOf(name))),
  );
  const ids = importsIds ? matchVizIds(byImportName(vizzes)) : { aliases: {}, diagnostics: [] };
  const heldBack = held.filter(({ path }) => !vizzes.has(path.slice(home.length, -1)));
  const passedOver = [...unclear].flatMap(([name, paths]) =>
    paths.length < 2 || [...vizzes.keys()].some((viz) => `${viz}/`.startsWith(`${name}/`))
      ? []
      : warning('no-entry', `${name}: ${severalEntries(paths)}`),
  );
  const diagnostics = [...ids.diagnostics, ...passedOver];
  const layout = { home, ...(rootViz && { rootViz }) };
  return { layout, vizzes, heldBack, failures, aliases: ids.aliases, diagnostics };
}

/** A viz with no user in its name cannot be imported, and stays under that name. */
export function byImportName(vizzes: Map<string, { files: Files }>): Record<string, Files> {
  return Object.fromEntries(
    Array.from(vizzes, ([name, { files }]) => [name.includes('/') ? `@${name}` : name, files]),
  );
}

/**
 * A story, a spec or a component may also lie about in a folder of vizzes. So it makes its folder a
 * viz only if all that looks like a viz inside is a part of it.
 */
export async function holdsViz(rules: Rules, folder: string, home = ''): Promise<boolean> {
  if ((await holdsProject(rules, folder)) || (await isBundled(rules, folder))) return true;
  const entries = surePaths(await entriesInFolder(rules, folder));
  // Several in an inner folder are a library, such as `components/`. At the top, the linker asks which.
  if (entries.length === 0 || (entries.length > 1 && folder)) return false;
  if (folder && folderOf(folder) !== home) return true;
  const { names } = await search(rules, home, folder);
  const used = Object.keys(await sourcesFrom(rules, folder, entries)).map((path) => folder + path);
  for (const inner of names.map((name) => `${home}${name}/`)) {
    const parts = used.filter((path) => path.startsWith(inner));
    const isImported = parts.some((path) => ENTRY_PATHS.includes(path.slice(inner.length)));
    if (!isImported && (parts.length === 0 || (await holdsProject(rules, inner)))) return false;
  }
  return true;
}

const surePaths = (starts: Start[]) => starts.flatMap(({ path, isSure }) => (isSure ? path : []));

async function holdsProject(rules: Rules, folder: string): Promise<boolean> {
  const marks = (await rules.list(folder)).filter(
    ({ path }) => !isFolder(path) && marksProject(nameOf(path)),
  );
  if (marks.length === 0 || marks.some(({ path }) => isEntry(nameOf(path))))
    return marks.length > 0;
  const { path } = marks[0]!;
  return configLeadsToPage(nameOf(path), textOf((await rules.tree.read(path)) ?? ''));
}

/** A folder of vizzes may list a bundler too. It then runs vizframe, or has several vizzes of its own. */
async function isBundled(rules: Rules, folder: string): Promise<boolean> {
  const bundler = await bundlerAt(rules, folder);
  if (!bundler || bundler.tool === 'Create React App') return !!bundler;
  if (bundler.commands.flat().includes('vizframe')) return false;
  const { names } = await search(rules, folder);
  return names.filter((name) => !isPartOfProject(name)).length < 2;
}

interface Found {
  names: string[];
  held: HeldBack[];
  /** The other folders that a viz could start in, each with the files that fit. */
  unclear: Map<string, string[]>;
}

const NONE: Found = { names: [], held: [], unclear: new Map() };

async function search(rules: Rules, home: string, start = home): Promise<Found> {
  const names: string[] = [];
  const held: HeldBack[] = [];
  const unclear: Found['unclear'] = new Map();
  async function lookIn(folder: string): Promise<void> {
    for (const entry of await rules.list(folder)) {
      const { path } = entry;
      if (!isFolder(path) || isHidden(path)) continue;
      const isIncluded = await rules.matches('include', path);
      if (await rules.excludes(entry)) held.push({ path, reason: 'excluded' });
      else if (!isIncluded && (await isIgnored(rules, entry)))
        held.push({ path, reason: 'ignored' });
      else if (await holdsViz(rules, path, home)) names.push(path.slice(home.length, -1));
      else {
        const entries = await entriesInFolder(rules, path);
        if (entries.length > 0) unclear.set(path.slice(home.length, -1), surePaths(entries));
        if (folder === home) await lookIn(path);
      }
    }
  }
  await lookIn(start);
  return { names, held, unclear };
}

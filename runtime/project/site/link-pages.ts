// Links all the documents that a reader can get from one viz: its pages, and a board's tiles.
import { textOf, type Content } from '../../base/content.ts';
import type { Diagnostic } from '../../base/diagnostic.ts';
import { mapValues } from '../../base/dictionary.ts';
import { plainContent } from '../../base/encoded.ts';
import { FileSet, type Files } from '../../base/file-set.ts';
import { getOrMake, memo } from '../../base/memo.ts';
import type { Build } from '../../build/build.ts';
import { withScript } from '../../build/document.ts';
import type { Compile, Task } from '../../link/compile.ts';
import { Linker, type LinkerOptions } from '../../link/linker.ts';
import type { Download } from '../../packages/network.ts';
import { forEachTileViz } from '../../plugins/board/each-tile.ts';
import { boardOf } from '../../plugins/board/read-board.ts';
import { vizTilesOf } from '../../plugins/board/tile-viz.ts';
import { runFilesOf, type Run, type RunFiles } from './run-files.ts';

/** A viz that is to be published. */
export interface Source {
  name: string;
  /** It wins over the README's, and not over a page's own. */
  title?: string;
  files: Files;
  linker: LinkerOptions;
  /** Without it, the page loads its packages from where they are. */
  download?: Download;
  /** What the viz of that name, this one or a tile's, did when it was run. */
  runOf?(name: string): Run | undefined;
}

/** The text of each script in dist/ that a page can hold. */
export type Scripts = (
  name: 'reader' | 'controls' | 'routes' | 'board' | 'tile',
) => Promise<string>;

export interface LinkedPage {
  source: Source;
  build: Build;
  /** The files that a plugin has copied, as that of Vite does for `root`, each with its original. */
  copies: ReadonlyMap<string, string>;
  isTile: boolean;
  /** Is there if the viz has a router. */
  routesScript?: string;
  /** Is there if the viz has been run. */
  ran?: RunFiles;
  /** For a board, by name: each tile's page, or why it has none. */
  tiles: Map<string, LinkedPage | Diagnostic[]>;
  /** Those of its tiles too. */
  diagnostics: Diagnostic[];
}

export interface PageLinking {
  scripts: Scripts;
  /** What to link a viz with, besides its own options. */
  optionsFor(source: Source): Partial<LinkerOptions>;
  /** Finds more that is amiss with a Build. */
  inspect?(build: Build): Diagnostic[];
  /** The viz that a tile names. */
  tileSource(name: string, files: Files, board: Source): Source;
}

/** Any other HTML file is a fragment, for code to fetch. */
export function isDocument(path: string, content: Content): boolean {
  return /\.html?$/i.test(path) && /<(!doctype|html|head|body|script)\b/i.test(textOf(content));
}

/** The ids of a viz's pages, from its first, which leads. */
export function pagesIn({ build: { files, plan, vizzes }, copies }: LinkedPage): string[] {
  const isOwn = (id: string) => !vizzes.some((name) => id.startsWith(`${name}/`));
  // A page under Vite's `root` or `publicDir` is visited where its copy is.
  const staysPublic = (ids: string[]) => ids.every((id) => id.startsWith('public/'));
  const moved = new Set([...copies].flatMap((ids) => (staysPublic(ids) ? [] : ids[1])));
  const ids = [...files].flatMap(([id, file]) =>
    isOwn(id) && !moved.has(id) && isDocument(id, plainContent(file)) ? id : [],
  );
  return [...new Set([plan.page, ...ids])];
}

/** All of a viz's pages. What they share is compiled once. */
export async function linkPages(viz: Source, linking: PageLinking): Promise<LinkedPage[]> {
  const shared = { compile: onceEach(viz.linker.compile), parsed: new Set<string>() };
  const source = { ...viz, linker: { ...viz.linker, ...shared } };
  const first = await linkPage(source, linking);
  const pages = [first];
  for (const pagePath of pagesIn(first).slice(1))
    pages.push(await linkPage(source, linking, { pagePath }));
  return pages;
}

function onceEach(compile: Compile): Compile {
  // A number stands for a text or bytes, which can be a whole table.
  const numbers = new Map<unknown, number>();
  const short = (value: unknown) =>
    typeof value === 'string' || value instanceof Uint8Array
      ? `#${getOrMake(numbers, value, () => numbers.size)}`
      : value;
  return memo((task: Task) => JSON.stringify(mapValues({ ...task }, short)), compile);
}

/** `boards` has the board.json of each board that it is in. */
export async function linkPage(
  source: Source,
  linking: PageLinking,
  { pagePath, boards = [] }: { pagePath?: string; boards?: string[] } = {},
): Promise<LinkedPage> {
  const isTile = boards.length > 0;
  const tileScript = isTile && (await linking.scripts('tile'));
  const linker = new Linker({
    mode: 'production',
    ...source.linker,
    ...linking.optionsFor(source),
    parse: true,
    pagePath,
    pageScript: () => linking.scripts('board'),
    finishShell: tileScript ? (shell) => withScript(shell, tileScript) : undefined,
  });
  const run = source.runOf?.(source.name);
  // A glob must not find the picture, which the viz's author has never seen.
  const { [run?.picturePath ?? '']: picture, ...written } = source.files;
  linker.apply(new FileSet(written).contents);
  const build = await linker.link();
  if (picture) build.files = new Map(build.files).set(run!.picturePath!, picture);
  const { copies } = linker;
  const routesScript = build.plan.isRouted ? await linking.scripts('routes') : undefined;

  // Only a viz's first page is run.
  const ran =
    run && source.download && !pagePath ? await runFilesOf(build, run, source.download) : undefined;
  const remotes = [...build.remotes, ...(ran?.settled ?? [])];
  const own = [
    ...build.diagnostics,
    ...(linking.inspect?.({ ...build, remotes }) ?? []),
    ...(ran?.diagnostics ?? []),
  ];
  const tiles: LinkedPage['tiles'] = new Map();
  const board = boardOf(build);
  if (!board) return { source, build, copies, isTile, routesScript, ran, tiles, diagnostics: own };
  const found = await forEachTileViz(board, source.linker, boards, async (name, files, outer) => {
    const page = await linkPage(linking.tileSource(name, files, source), linking, {
      boards: outer,
    });
    tiles.set(name, page);
    return page.diagnostics;
  });
  for (const { viz: name } of vizTilesOf(board))
    if (!tiles.has(name))
      tiles.set(
        name,
        found.filter(({ tile }) => tile === name),
      );
  return {
    source,
    build,
    copies,
    isTile,
    routesScript,
    ran,
    tiles,
    diagnostics: [...own, ...found],
  };
}

/** The script that runs a page. A board lends its own to its tiles, which show no controls. */
export function scriptFor({ build }: LinkedPage, scripts: Scripts): Promise<string> {
  return scripts(build.plan.notes.controls && !boardOf(build) ? 'controls' : 'reader');
}

/** A page, and those of its tiles. */
export function withTiles(page: LinkedPage): LinkedPage[] {
  const inner = [...page.tiles.values()].flatMap((tile) =>
    'build' in tile ? withTiles(tile) : [],
  );
  return [page, ...inner];
}

// A reader's page with all that it needs inside it.
import { dataUrl } from '../../base/content.ts';
import { formatDiagnostic, isError, vizError, type Diagnostic } from '../../base/diagnostic.ts';
import { originalContent, typeOf, type Served } from '../../base/encoded.ts';
import { FileSet } from '../../base/file-set.ts';
import { checkSingleFile, type Sizes } from '../../base/limits.ts';
import { assetFiles, bulkySources } from '../../build/assets.ts';
import { carriedFile } from '../../build/document.ts';
import { withReaderScript } from '../../build/reader-page.ts';
import { sharing } from '../../link/share.ts';
import { relink } from '../../packages/crawl.ts';
import {
  asDataUrl,
  embedRemotes,
  leftBehind,
  notEmbedded,
  type Embed,
} from '../../packages/embed.ts';
import type { Download } from '../../packages/network.ts';
import { lentAs, optionsForTile } from '../../plugins/board/tile-viz.ts';
import {
  linkPage,
  scriptFor,
  withTiles,
  type LinkedPage,
  type PageLinking,
  type Source,
} from './link-pages.ts';
import type { Bundle, Vendoring } from './packages.ts';
import { packagesOf } from './page-packages.ts';
import type { RunFiles } from './run-files.ts';
import { writePage, type Home } from './write-page.ts';

interface SingleFileOptions extends Pick<PageLinking, 'scripts' | 'inspect'> {
  bundle?: Bundle;
  /** For a viz that has no page of its own. The default is the title that its files give. */
  title?: string;
  /** For a tile: the board.json of each board that it is in. */
  outerBoards?: string[];
  /** Where the file will be. */
  url?: string;
  /** The state to start in, as it follows `?state=`. */
  state?: string;
  /** How long a loop may hold the thread, in milliseconds. */
  loopLimit?: number;
  /** Is told of warnings, such as an outside file that could not be downloaded. */
  onWarning?(diagnostic: Diagnostic): void;
}

const INSIDE: Vendoring = {
  copy: (file, files) => asDataUrl(file, files, true),
  keepsFolders: false,
};

/** Rejects with the code `broken-viz` if the viz cannot run. */
export async function singleFile(source: Source, options: SingleFileOptions): Promise<string> {
  const { scripts, inspect, loopLimit } = options;
  checkSingleFile(sizesOf(new FileSet(source.files).contents));
  const { share = sharing() } = source.linker;
  const linking: PageLinking = {
    scripts,
    inspect,
    optionsFor: ({ download }) => ({
      share,
      isServed: false,
      loopGuard: loopLimit !== undefined,
      embed: download && embedFiles(download),
    }),
    tileSource: (name, files, board) => ({
      ...board,
      name,
      files,
      linker: optionsForTile(name, board.linker),
    }),
  };
  const page = await linkPage(source, linking, { boards: options.outerBoards });
  const pages = withTiles(page);
  const carried = new Map(pages.map((each) => [each, carriedBy(each, each === page)]));
  const sources = new Map(pages.flatMap(({ build }) => [...build.assets]));
  checkSingleFile(
    Array.from(carried, ([{ build }, { files }]) =>
      sizesOf([
        ...Array.from(files, ([id, file]) => [sources.get(id)?.source ?? id, file] as const),
        ...Array.from(build.modules.values(), ({ id, file, code }) => [file ?? id, code] as const),
      ]),
    ).flat(),
  );

  const packages = await packagesOf(pages, () => INSIDE, options.bundle);
  const failures = [...packages.values()].flatMap((each) => each.failures);
  const diagnostics = [...page.diagnostics, ...failures.map(notEmbedded)];
  for (const [{ build }, { files }] of packages) diagnostics.push(...leftBehind(files, build));
  // A missing font or image leaves the viz running. A missing script does not.
  const fatal = diagnostics.filter((each) => isError(each) || each.code === 'package-not-embedded');
  if (fatal.length > 0) {
    const message = fatal.map(formatDiagnostic).join('\n');
    throw Object.assign(vizError('broken-viz', message), { diagnostics });
  }
  for (const diagnostic of diagnostics) options.onWarning?.(diagnostic);
  const html = await writePage(page, packages, (each) =>
    homeInside(each, carried.get(each)!, options),
  );
  return withReaderScript(html, await scriptFor(page, scripts));
}

/** All but the page's modules, which are bundled. */
function embedFiles(download: Download): Embed {
  return (linked, isNew) => {
    const remotes = linked.remotes.filter(({ kind, inWorker }) => kind !== 'module' || inWorker);
    return embedRemotes({ ...linked, remotes }, download, isNew);
  };
}

interface Carried {
  files: Map<string, Served>;
  /** The ids of the files that it borrows from its board. */
  lent: string[];
}

/** The outermost page carries the tables of all tiles, each once, and lends them. */
function carriedBy(page: LinkedPage, isOutermost: boolean): Carried {
  const { build } = page;
  const ofTiles = withTiles(page)
    .slice(1)
    .flatMap((tile) =>
      tablesOf(tile).map(([id, file]) => [lentAs(tile.source.name, id), file] as const),
    );
  const files = new Map<string, Served>([...build.files, ...assetFiles(build), ...ofTiles]);
  const lent = isOutermost ? [] : [...tablesOf(page), ...ofTiles].map(([id]) => id);
  for (const id of lent) files.delete(id);
  return { files, lent };
}

/** A page's assets, and the large files that they were made from, if it can wait for those. */
function tablesOf({ build }: LinkedPage): [string, Served][] {
  // A classic script may make a synchronous request.
  const sources = build.shell.hasOwnScripts ? [] : bulkySources(build);
  return [...assetFiles(build), ...[...build.files].filter(([id]) => sources.includes(id))];
}

function homeInside(
  { build, isTile, ran }: LinkedPage,
  { files: own, lent }: Carried,
  { title, url, loopLimit, state }: SingleFileOptions,
): Home {
  const { variants } = build;
  const files = new Map([...own, ...(ran ? filesInside(ran) : [])]);
  return {
    ...(!isTile && { title, url }),
    data: {
      files: [...files, ...variants].map(carriedFile),
      lent,
      loopLimit,
      ...(!isTile && { state }),
    },
    addressOf: (id) => dataUrl(typeOf(id, files.get(id)!), originalContent(files.get(id)!)),
    // No preview takes a data: URL.
    forPreview: () => undefined,
  };
}

/** By address. A module is not among them, since it is bundled. */
function filesInside({ outside, imports, crawled }: RunFiles): [string, Served][] {
  const inside = ({ url }: { url: string }) =>
    crawled.has(url) ? INSIDE.copy(crawled.get(url)!, crawled) : url;
  return outside
    .filter(({ url }) => !imports.includes(url))
    .map((file) => [file.url, relink(file, inside)]);
}

const sizesOf = (files: Iterable<readonly [string, Served]>): Sizes =>
  Array.from(files, ([path, file]) => [path, originalContent(file).length]);

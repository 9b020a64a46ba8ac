// From a linked page to its HTML. A site's page and a single file differ only in their `Home`.
import { formatDiagnostic, isError, type Diagnostic } from '../../base/diagnostic.ts';
import type { Build } from '../../build/build.ts';
import { CHARSET, escapeHtml } from '../../build/document.ts';
import { readerPage, type ReaderData, type ReaderPage } from '../../build/reader-page.ts';
import { TILE_PAGES, TILES_AT_ONCE } from '../../plugins/board/board.ts';
import { textKeeper } from '../../plugins/board/common-texts.ts';
import { byReadingOrder } from '../../plugins/board/geometry.ts';
import { boardOf } from '../../plugins/board/read-board.ts';
import { vizTilesOf } from '../../plugins/board/tile-viz.ts';
import { describeViz, thumbnailOf } from '../describe.ts';
import { firstData } from './first-data.ts';
import { describePage, type HeadOptions } from './head.ts';
import type { LinkedPage } from './link-pages.ts';
import { pageCode, type Store } from './page-code.ts';
import type { PagePackages } from './page-packages.ts';
import { routedPage, type AlterScript } from './routed-page.ts';

/** Where a page keeps what it needs. */
export interface Home extends Pick<HeadOptions, 'title' | 'url' | 'forPreview'> {
  /** How the page reaches the viz's files. */
  data: Pick<ReaderData, 'files' | 'lent' | 'site' | 'loopLimit' | 'state'>;
  /** Of one of the viz's files, or of an outside one that it was seen to ask for. */
  addressOf(id: string): string;
  /** Without it, there is nothing beside the page. */
  store?: Store;
  alter?: AlterScript;
}

/** What a board does for the page of one of its tiles. */
interface Board extends Pick<ReaderPage, 'forText'> {
  /** Has these downloads begin while the tile's frame is still being made. */
  prefetch(urls: string[]): void;
}

/** The page lacks its script: see `withReaderScript`. */
export async function writePage(
  page: LinkedPage,
  packages: Map<LinkedPage, PagePackages>,
  homeOf: (page: LinkedPage) => Home,
  board?: Board,
): Promise<string> {
  const { source, isTile, ran } = page;
  if (page.build.diagnostics.some(isError))
    return brokenPage(describeViz(source.files).title ?? source.name, page.build.diagnostics);

  const { data, addressOf, store, alter, ...home } = homeOf(page);
  const { build, packages: own } = page.routesScript
    ? routedPage(page.build, page.routesScript, packages.get(page), alter)
    : { build: page.build, packages: packages.get(page) };
  const notes = { ...build.plan.notes };
  const forText = textKeeper(notes);
  const firstTiles = firstTilesOf(build);
  const ofTiles: string[] = [];
  for (const [name, tile] of page.tiles) {
    const around: Board = {
      forText,
      prefetch: (urls) => firstTiles.has(name) && ofTiles.push(...urls),
    };
    notes[TILE_PAGES + name] =
      'build' in tile ? await writePage(tile, packages, homeOf, around) : brokenPage(name, tile);
  }

  const { modules, first, importMap, preloads, ...code } = pageCode({ build, isTile }, own, store);
  const isFirstPage = build.plan.page === 'index.html';
  const picture = isFirstPage && !isTile ? thumbnailOf(source.files) : undefined;
  const sheets = store
    ? Object.values(build.plan.sheets).map(({ files }) => addressOf(files[0]!))
    : [];
  const { shell, head, title, description, hasProse } = await describePage(build, {
    ...home,
    ...source,
    picture: picture && addressOf(picture),
    sheets,
  });
  const fetched = store ? (ran?.firstData ?? firstData(build, first)) : [];
  // Of a board's tiles, only the first to need an asset downloads it.
  const assets = new Set(store && !isTile ? first.flatMap(({ asset }) => asset ?? []) : []);
  // `import()` can run a classic script too.
  for (const { url, kind } of ran?.outside ?? [])
    if (kind === 'module') importMap.imports[url] ??= addressOf(url);
  const dataUrls = [
    ...Array.from(assets, (id) => addressOf(id)),
    ...fetched.map((id) => (ran || build.files.has(id) ? addressOf(id) : id)),
  ];
  board?.prefetch([...preloads, ...dataUrls, ...ofTiles]);
  const hints = [
    // After a `modulepreload`, older browsers would refuse the import map that the script writes.
    ...preloads.map((url) => hint('rel="preload" as="script"', url)),
    ...dataUrls.map((url) => hint('rel="preload" as="fetch"', url)),
    // What a document preloads is for itself alone.
    ...Array.from(new Set(ofTiles), (url) => hint('rel="prefetch"', url)),
  ];
  return readerPage({
    shell,
    head: head + hints.join(''),
    modules,
    forText: board?.forText,
    data: {
      ...data,
      ...code,
      plan: { ...build.plan, importMap, notes },
      title,
      description,
      poster: hasProse ? undefined : picture,
      isTile,
    },
  });
}

/** The names of those that start at once. */
function firstTilesOf(build: Build): Set<string> {
  const board = boardOf(build);
  const tiles = board ? vizTilesOf(board).toSorted(byReadingOrder) : [];
  return new Set(tiles.slice(0, TILES_AT_ONCE).map(({ viz }) => viz));
}

const hint = (kind: string, url: string) => `<link ${kind} href="${escapeHtml(url)}" crossorigin>`;

function brokenPage(title: string, diagnostics: Diagnostic[]): string {
  const cause = formatDiagnostic(diagnostics.find(isError)!);
  return (
    `<!doctype html><html lang="en">${CHARSET}<meta name="viewport" content="width=device-width">` +
    `<title>${escapeHtml(title)}</title><body style="font:15px/1.5 system-ui,sans-serif;margin:1.5em">` +
    `<p role="alert"><b>${escapeHtml(title)} cannot be shown.</b><br>${escapeHtml(cause)}</p>`
  );
}

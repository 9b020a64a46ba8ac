// From a linked page to its HTML. A site's page and a single file differ only in their `Home`.
import { formatDiagnostic, isError, type Diagnostic } from '../../base/diagnostic.ts';
import { CHARSET, escapeHtml } from '../../build/document.ts';
import { readerPage, type ReaderData, type ReaderPage } from '../../build/reader-page.ts';
import { TILE_PAGES } from '../../plugins/board/board.ts';
import { textKeeper } from '../../plugins/board/common-texts.ts';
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

/** The page lacks its script: see `withReaderScript`. */
export async function writePage(
  page: LinkedPage,
  packages: Map<LinkedPage, PagePackages>,
  homeOf: (page: LinkedPage) => Home,
  forText?: ReaderPage['forText'],
): Promise<string> {
  const { source, isTile, ran } = page;
  if (page.build.diagnostics.some(isError))
    return brokenPage(describeViz(source.files).title ?? source.name, page.build.diagnostics);

  const { data, addressOf, store, alter, ...home } = homeOf(page);
  const { build, packages: own } = page.routesScript
    ? routedPage(page.build, page.routesScript, packages.get(page), alter)
    : { build: page.build, packages: packages.get(page) };
  const notes = { ...build.plan.notes };
  const keep = textKeeper(notes);
  for (const [name, tile] of page.tiles)
    notes[TILE_PAGES + name] =
      'build' in tile ? await writePage(tile, packages, homeOf, keep) : brokenPage(name, tile);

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
  const preloadTags = [
    // After a `modulepreload`, older browsers would refuse the import map that the script writes.
    ...preloads.map((url) => preload('script', url)),
    ...Array.from(assets, (id) => preload('fetch', addressOf(id))),
    ...fetched.map((id) => preload('fetch', ran || build.files.has(id) ? addressOf(id) : id)),
  ];
  return readerPage({
    shell,
    head: head + preloadTags.join(''),
    modules,
    forText,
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

const preload = (kind: string, url: string) =>
  `<link rel="preload" as="${kind}" href="${escapeHtml(url)}" crossorigin>`;

function brokenPage(title: string, diagnostics: Diagnostic[]): string {
  const cause = formatDiagnostic(diagnostics.find(isError)!);
  return (
    `<!doctype html><html lang="en">${CHARSET}<meta name="viewport" content="width=device-width">` +
    `<title>${escapeHtml(title)}</title><body style="font:15px/1.5 system-ui,sans-serif;margin:1.5em">` +
    `<p role="alert"><b>${escapeHtml(title)} cannot be shown.</b><br>${escapeHtml(cause)}</p>`
  );
}

// Only the page that is open is stored. This links any other, when a frame or a tab asks for it.
import type { Content } from '../../runtime/base/content.ts';
import type { Diagnostic } from '../../runtime/base/diagnostic.ts';
import { extensionOf, pathsForUrl } from '../../runtime/base/path.ts';
import { sparePage, wholePage } from '../../runtime/build/document.ts';
import type { Linker } from '../../runtime/link/linker.ts';
import type { Delivery, OtherPage } from '../player/delivery.ts';
import { SPARE } from './spare.ts';

/** The running viz, as far as its other pages need it. */
interface PageSource {
  files: Map<string, Content>;
  isRouted: boolean;
  linkerFor(pagePath: string): Linker;
  report(diagnostic: Diagnostic): void;
  tiles?: { pageAt(url: string): Promise<string | undefined> };
}

export async function linkOtherPage(
  url: string,
  { frame, place }: Delivery,
  source: PageSource,
): Promise<OtherPage | undefined> {
  if (url === SPARE) return { html: sparePage(frame), files: [] };
  const tile = await source.tiles?.pageAt(url);
  if (tile) return { html: tile, files: [] };
  const path = pageAt(url, source.files, source.isRouted);
  if (path === undefined) return undefined;
  const linker = source.linkerFor(path);
  linker.apply(source.files);
  const build = await linker.link();
  const { plan, shell, modules, diagnostics } = build;
  if (plan.page !== path) return undefined;
  for (const diagnostic of diagnostics) source.report(diagnostic);
  const files = [
    path,
    shell.scripts,
    ...Array.from(modules.values(), ({ file }) => file ?? []),
    ...Object.values(plan.sheets).map((sheet) => sheet.files),
  ];
  return { html: wholePage(place(build), frame), files: files.flat(), build };
}

/** The page that an address from the viz's root leads to. A router has pages that are no files. */
function pageAt(
  url: string,
  files: ReadonlyMap<string, unknown>,
  isRouted: boolean,
): string | undefined {
  const paths = pathsForUrl(url);
  const [first = ''] = paths;
  const found = paths.find((path) => files.has(path) || path === 'index.html');
  const path = found ?? (isRouted && !extensionOf(first) ? 'index.html' : first);
  return /\.html?$/i.test(path) ? path : undefined;
}

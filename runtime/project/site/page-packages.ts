// Gets the packages of pages that are read together, so that they share what they can.
import { isError } from '../../base/diagnostic.ts';
import { memo } from '../../base/memo.ts';
import { initLexer } from '../../base/syntax/lex.ts';
import { crawl, type Crawl } from '../../packages/crawl.ts';
import type { LinkedPage } from './link-pages.ts';
import { graphOf, keepApart, merge, moduleAt } from './packages.ts';
import type { Bundle, Bundled, Vendoring, PackageGraph } from './packages.ts';
import { ALL, usedNames } from './used-names.ts';

export interface PagePackages extends Crawl {
  chunks: Bundled['chunks'];
  /** The chunk for each address that the page imports. */
  entries: Bundled['entries'];
}

export async function packagesOf(
  pages: LinkedPage[],
  vendoringFor: (page: LinkedPage) => Vendoring,
  bundle: Bundle = keepApart,
): Promise<Map<LinkedPage, PagePackages>> {
  await initLexer();
  const groups: PackageGraph[] = [];
  const found = [];
  for (const page of pages) {
    const { build, source, ran } = page;
    if (!source.download || build.diagnostics.some(isError)) continue;
    const remotes = build.remotes.filter(({ kind }) => kind === 'module');
    const used = usedNames(build);
    for (const url of ran?.imports ?? []) {
      remotes.push({ url, kind: 'module' });
      used.set(url, new Set([ALL]));
    }
    const crawled = await crawl({ ...build, remotes }, source.download, undefined, build.remotes);
    const graph = await graphOf(used, crawled.files, vendoringFor(page), source.download);
    const group = groups.find((each) => merge(each, graph)) ?? groups[groups.push(graph) - 1]!;
    found.push({ page, crawled, used, group });
  }

  // A module that is left on its CDN could import any name of the others.
  const isWhole = found.every(({ crawled }) => crawled.failures.length === 0);
  const bundled = memo(
    (group: PackageGraph) => String(groups.indexOf(group)),
    isWhole ? bundle : keepApart,
  );
  const all = new Map<LinkedPage, PagePackages>();
  for (const { page, crawled, used, group } of found) {
    const { chunks, entries } = await bundled(group);
    const own = [...used.keys()].flatMap((url) => {
      const chunk = entries.get(moduleAt(url, crawled.files)?.url ?? '');
      return chunk ? [[url, chunk] as const] : [];
    });
    all.set(page, { ...crawled, chunks, entries: new Map(own) });
  }
  return all;
}

// The packages of a reader's page: the modules that it would load from a CDN, bundled if that can be.
import { textOf } from '../../base/content.ts';
import { isRecord, parseJsonc } from '../../base/syntax/json.ts';
import { replaceName } from '../../base/syntax/literals.ts';
import { ROOT } from '../../build/build.ts';
import { rootFrom } from '../../build/place.ts';
import { behindStub, reachedFrom, relink, type Crawl, type Crawled } from '../../packages/crawl.ts';
import type { Download } from '../../packages/network.ts';
import { packageAt, packageSource } from '../../packages/sources.ts';
import { isExact } from '../../packages/specs.ts';

/** Modules that import each other by their addresses. */
export interface PackageGraph {
  modules: Map<string, { code: string; isPure: boolean }>;
  /** The modules that the viz imports, with the names that it uses. */
  entries: Map<string, Set<string>>;
}

export interface Bundled {
  /** Code, by the specifier that it is imported as. */
  chunks: Map<string, string>;
  /** The specifier for each entry. */
  entries: Map<string, string>;
}

/** It may drop the exports that no entry is asked for, and each pure module of which nothing is used. */
export type Bundle = (graph: PackageGraph) => Promise<Bundled>;

/** For where there is no bundler. The modules stay as the CDN has bundled them. */
export const keepApart: Bundle = async ({ modules, entries }) => ({
  chunks: new Map(Array.from(modules, ([url, { code }]) => [url, code])),
  entries: new Map(Array.from(entries.keys(), (url) => [url, url])),
});

/** How a page reaches an outside file that stays a file. */
export interface Vendoring {
  /** An address for a copy, and for all that it leads to. */
  copy(file: Crawled, files: Crawl['files']): string;
  /** Whether a copy's code can find the files that lay beside it. */
  keepsFolders: boolean;
}

/** The JavaScript that an import of the address runs. */
export function moduleAt(url: string, files: Crawl['files']): Crawled | undefined {
  const file = files.get(url);
  return typeof file?.content === 'string' ? behindStub(file, files) : undefined;
}

export async function graphOf(
  used: Map<string, Set<string>>,
  files: Crawl['files'],
  vendoring: Vendoring,
  download: Download,
): Promise<PackageGraph> {
  const entries: PackageGraph['entries'] = new Map();
  for (const [written, names] of used) {
    const url = moduleAt(written, files)?.url;
    if (url) addNames(entries, url, names);
  }
  const reached = reachedFrom(
    Array.from(entries.keys(), (url) => files.get(url)!),
    ({ references }) =>
      references.map(({ url, isBeside }) => (isBeside ? undefined : moduleAt(url, files))),
  );
  const modules = Array.from(reached, async ([url, file]) => {
    // A viz that imports a package for its effects gets them, whatever the package says of itself.
    const isPure = entries.get(url)?.size !== 0 && (await saysItIsPure(file, download));
    return [url, { code: codeOf(file, files, vendoring), isPure }] as const;
  });
  return { modules: new Map(await Promise.all(modules)), entries };
}

/** Adds a graph to another, unless an address means other code in each, and says whether it has. */
export function merge(into: PackageGraph, { modules, entries }: PackageGraph): boolean {
  const differs = ([url, { code }]: [string, { code: string }]) =>
    (into.modules.get(url)?.code ?? code) !== code;
  if ([...modules].some(differs)) return false;
  for (const [url, module] of modules)
    if (into.modules.get(url)?.isPure !== false) into.modules.set(url, module);
  for (const [url, names] of entries) addNames(into.entries, url, names);
  return true;
}

function addNames(entries: PackageGraph['entries'], url: string, names: Set<string>): void {
  entries.set(url, new Set([...(entries.get(url) ?? []), ...names]));
}

/** The module will run at another address, so all that it finds by its own must be said outright. */
function codeOf(file: Crawled, files: Crawl['files'], { copy, keepsFolders }: Vendoring): string {
  const code = relink(file, ({ url, isBeside }) => {
    const other = files.get(url);
    return (isBeside ? other && copy(other, files) : moduleAt(url, files)?.url) ?? url;
  }) as string;
  if (!keepsFolders || !code.includes('import.meta.url')) return code;
  const placed = replaceName(code, 'import.meta.url', `(${JSON.stringify(copy(file, files))})`);
  return placed.includes(ROOT) ? rootFrom('__vizframe.root', placed) : placed;
}

async function saysItIsPure({ finalUrl }: Crawled, download: Download): Promise<boolean> {
  const known = packageAt(finalUrl);
  if (!known || !isExact(known.version)) return false;
  const answer = await download(packageSource().file({ ...known, path: '/package.json' })).catch(
    () => {},
  );
  const manifest = answer && parseJsonc(textOf(answer.bytes));
  return isRecord(manifest) && manifest.sideEffects === false;
}

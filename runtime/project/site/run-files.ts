// What a viz was seen to ask for as it ran, beyond what its Build names.
import { isError, warning, type Diagnostic } from '../../base/diagnostic.ts';
import { pathsForUrl } from '../../base/path.ts';
import { lex } from '../../base/syntax/lex.ts';
import type { Build, Remote } from '../../build/build.ts';
import { crawl, type Crawl, type Crawled } from '../../packages/crawl.ts';
import type { Download } from '../../packages/network.ts';
import { usedNames } from './used-names.ts';

interface Request {
  /** Whether it was fetched before the first picture, in a way that a preload would serve. */
  isFirstData: boolean;
}

export interface AskedOutside extends Request, Remote {
  /** Whether the address was made from one that the linker gave, and so is another in an export. */
  isLocated: boolean;
  /** Why a copy would not do. */
  obstacle?: string;
}

/** `path` is an address from the viz's root. */
export type Asked = AskedOutside | (Request & { path: string });

/** One run of a viz's first page. */
export interface Run {
  asked: Asked[];
  /** The path among the viz's files of the picture that it gave. */
  picturePath?: string;
  diagnostics: Diagnostic[];
}

export interface RunFiles {
  /** The outside modules that it imports by computed addresses. They are bundled with its packages. */
  imports: string[];
  /** The outside files that its requests and tags are to be led to. */
  outside: Crawled[];
  /** Those, and all that they lead to. */
  crawled: Crawl['files'];
  /** The ids of files, and the addresses of those in `outside`. */
  firstData: string[];
  /** The outside addresses that are included, or named in a diagnostic. */
  settled: Remote[];
  diagnostics: Diagnostic[];
}

const BESIDE = 'A package looks for it beside its own code, where no copy can be put.';

export async function runFilesOf(
  build: Build,
  run: Run,
  download: Download,
): Promise<RunFiles | undefined> {
  if (build.diagnostics.some(isError)) return undefined;
  const linked = await crawl(build, download);
  const known = new Set([...linked.files.values()].flatMap(({ url, finalUrl }) => [url, finalUrl]));
  for (const { url } of linked.failures) known.add(url);
  // The import map names a package that only a computed import may need.
  const used = usedNames(build);
  const mapped = new Set(Object.values(build.plan.importMap.imports));
  const isLeftOut = ({ url, kind }: Remote) =>
    kind === 'module' && mapped.has(url) && !used.has(url);

  const asked = run.asked
    .filter((each) => 'url' in each)
    .filter(
      (each) =>
        isLeftOut(each) || !(known.has(each.url) && (each.isLocated || each.kind === 'module')),
    );
  const obstacles = new Map<string, string>();
  for (const each of asked) {
    const obstacle = each.isLocated && !isLeftOut(each) ? BESIDE : each.obstacle;
    if (obstacle && !known.has(each.url)) obstacles.set(each.url, obstacle);
  }
  const remotes = asked.filter(({ url }) => !obstacles.has(url));
  const { files: crawled, failures } = await crawl({ ...build, remotes }, download);
  for (const { url, message } of failures) obstacles.set(url, message);

  const outside = [...new Set(remotes.flatMap(({ url }) => crawled.get(url) ?? []))].sort((a, b) =>
    a.url < b.url ? -1 : 1,
  );
  const firstData = run.asked.flatMap((each) => {
    if (!each.isFirstData) return [];
    if ('url' in each) return outside.some(({ url }) => url === each.url) ? each.url : [];
    return pathsForUrl(each.path).find((id) => build.files.has(id)) ?? [];
  });
  return {
    imports: outside.filter(isModule).map(({ url }) => url),
    outside,
    crawled,
    // The order in which a run asked must not show in an export.
    firstData: [...new Set(firstData)].sort(),
    settled: asked,
    diagnostics: [...run.diagnostics, ...notIncluded(obstacles)],
  };
}

/** A browser asks in the same way for a module, and for a classic script with `crossorigin`. */
function isModule({ kind, content, type }: Crawled): boolean {
  if (kind !== 'module' || typeof content !== 'string' || !type.includes('script')) return false;
  const { imports, exports } = lex(content);
  return exports.length > 0 || imports.some(({ call }) => !call);
}

/** One warning for each host and cause, as a map asks for many tiles. A query may hold a key. */
function notIncluded(obstacles: Map<string, string>): Diagnostic[] {
  const groups = new Map<string, string[]>();
  for (const [url, cause] of [...obstacles].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const key = new URL(url).hostname + cause;
    groups.set(key, [...(groups.get(key) ?? []), url]);
  }
  return Array.from(groups.values(), ([url = '', ...others]) => {
    const more = others.length > 0 ? ` (and ${others.length} more there)` : '';
    const what = url.replace(/\?.*/s, '?…') + more;
    return warning(
      'not-included',
      `${what} is not included, so the viz needs a network to load it. ${obstacles.get(url)}`,
    );
  });
}

// Finds an exported site's copy for an address: the one made for it, or else one that satisfies it.
import rcompare from 'semver/functions/rcompare.js';
import { packageAt } from './sources.ts';
import { admits, isExact } from './specs.ts';

/** Parts of a query that choose a package's dependencies. A copy has had those chosen for it. */
const LINKING = /^(external|deps|target)=/;

/** All that an address asks for but the version. */
function shapeOf(url: string): { shape: string; version: string } | undefined {
  const request = packageAt(url);
  if (!request || request.path.endsWith('/')) return undefined;
  const { hostname, search } = new URL(url);
  const options = search.split(/[?&]/).filter((option) => option && !LINKING.test(option));
  return {
    shape: [hostname, request.name, request.path, options.sort()].join(' '),
    version: request.version,
  };
}

/** `lock` has the path of the copy of each address. */
export function copyFinder(lock: Record<string, string>): (url: string) => string | undefined {
  const byShape = new Map<string, { version: string; path: string }[]>();
  for (const [url, path] of Object.entries(lock)) {
    const { shape, version } = shapeOf(url) ?? {};
    if (shape && version) byShape.set(shape, [...(byShape.get(shape) ?? []), { version, path }]);
  }
  return (url) => {
    const wanted = shapeOf(url);
    if (Object.hasOwn(lock, url) || !wanted) return lock[url];
    const copies = byShape.get(wanted.shape) ?? [];
    const [newest] = copies
      .filter(({ version }) => isExact(version) && admits(wanted.version, version))
      .sort((a, b) => rcompare(a.version, b.version));
    return (copies.find(({ version }) => version === wanted.version) ?? newest)?.path;
  };
}

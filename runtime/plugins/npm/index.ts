// `npm:name@range/path`, as Observable and Deno name a package.
import { lazy } from '../../base/lazy.ts';
import type { Plugin, Wanted } from '../../link/plugin.ts';

const specs = lazy(() => import('../../packages/specs.ts'));

/** `/+esm` is how jsDelivr is asked for a module. */
const NPM = /^npm:((?:@[^/]+\/)?[^/@]+)(?:@([^/]+))?(.*?)(?:\/\+esm)?$/;

/** Any other specifier has no name. */
export function splitNpmSpecifier(specifier: string) {
  const [, name, range, path = ''] = NPM.exec(specifier) ?? [];
  return { name, range, path };
}

export const npm: Plugin = {
  name: 'npm',
  resolve(wanted, next) {
    const { name, range, path } = splitNpmSpecifier(wanted.specifier);
    if (!name) return undefined;
    const bare = { ...wanted, specifier: name + path, name, path };
    return range ? withRange(bare, range).then(next) : next(bare);
  },
};

/** A viz has one version under each name. If that will not do for the range, the package gets another name. */
async function withRange(wanted: Wanted, range: string): Promise<Wanted> {
  const { job, name, path } = wanted;
  const { admits, isExact, isTag } = await specs();
  const need = {
    viz: job.viz,
    name,
    path: '/package.json',
    form: 'file',
    fallback: range,
  } as const;
  job.package(need);
  const { addresses } = job.env;
  // If a version has yet to be settled, this is asked again. But an exact one needs no settling.
  const declared = addresses.versionOf(job.viz, name) ?? '';
  const version = isExact(declared) ? declared : addresses.releaseOf(need)?.version;
  if (!version || isTag(range) || admits(range, version)) return { ...wanted, fallback: range };
  const alias = `${name}-${range.replace(/[^\w.]+/g, '-')}`;
  return { ...wanted, specifier: alias + path, name: alias, fallback: `npm:${name}@${range}` };
}

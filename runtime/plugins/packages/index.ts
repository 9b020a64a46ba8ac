// Imports of packages. A pass only notes what is imported, so that one round trip settles all of it.
import { fingerprint } from '../../base/content.ts';
import { equal } from '../../base/equal.ts';
import { joinPath } from '../../base/path.ts';
import { pluginFor } from '../../link/load.ts';
import {
  fileRequest,
  type Environment,
  type Pass,
  type Plugin,
  type Target,
  type Wanted,
} from '../../link/plugin.ts';
import { problem } from '../../link/target.ts';
import { isBare } from '../../packages/import-map.ts';
import { needId } from '../../packages/needs.ts';
import { remote } from '../addresses/index.ts';

/** What a CDN makes a module of by itself. */
const CODE = /\.([cm]?[jt]sx?|json|svelte|vue)$/;

/** What the passes asked for whose packages have been settled. */
const settled = new WeakSet<Pass['asked']>();

export const packages: Plugin = {
  name: 'packages',
  resolve: (wanted) => (isBare(wanted.specifier) ? asPackage(wanted) : undefined),
  async link(env, next) {
    env.addresses.prefetch();
    let pass = await next();
    while (!settled.has(pass.asked) && (await settle(env, pass.asked))) pass = await next();
    return pass;
  },
};

async function asPackage(wanted: Wanted): Promise<Target> {
  const { job, from, specifier, query, name, path } = wanted;
  const { viz, env } = job;
  if (!/^(@[\w.~-]+\/)?\w[\w.~-]*$/.test(name)) {
    return problem(
      'missing-file',
      `"${specifier}" is neither a package's name nor a path that starts with "./".`,
    );
  }
  // `import rows from 'data.csv'` lacks its `./`. But `chart.js` is the name of a package.
  if (/\.(?!js$)\w+$/.test(name) && viz.files.has(joinPath(from.path, name) ?? '')) {
    return problem('missing-file', `Cannot find the package "${name}". Did you mean "./${name}"?`);
  }
  const { inWorker } = from;
  const library = !path && !inWorker && viz.manifest.libraries.get(name)?.path;
  const isRead = !!path && isData(wanted);
  const form = library ? 'file' : isRead || (path && query === 'url') ? 'asset' : 'import';
  const need = {
    viz,
    name,
    path: library || path,
    form,
    inWorker,
    fallback: wanted.fallback,
  } as const;
  if (isRead) await env.addresses.exactVersion(need);
  const { url, file: published, problem: why } = job.package(need);
  if (why) return problem('package-failed', why);
  if (isRead) {
    const id = `~vizframe/${fingerprint(url)}/${specifier}`;
    return {
      kind: 'module',
      request: { ...fileRequest(viz, id, query, inWorker), path: specifier, url },
    };
  }
  if (library || published === undefined) {
    const release = library ? undefined : env.addresses.releaseOf(need);
    return remote(wanted, url, query === 'url' ? 'file' : 'module', release);
  }
  return remote(wanted, url, !query && (published || name).endsWith('.css') ? 'style' : 'file');
}

/** Whether a package's file is to be read as the viz's own would be, and not just given an address. */
function isData({ job, path, query, isForEffect }: Wanted): boolean {
  if (query === 'inline') return path.endsWith('.css');
  if (query) return query !== 'url';
  const plugin = pluginFor(job, path);
  // A sheet that has its own address finds its fonts beside it.
  if (plugin?.name === 'css' || (isForEffect && path.endsWith('.css'))) return false;
  return !CODE.test(path) && !!plugin;
}

/** Resolves the packages that a pass has asked for, and says whether that calls for another. */
async function settle({ addresses, invalidate }: Environment, asked: Pass['asked']) {
  settled.add(asked);
  const reactUrls = [...addresses.reactUrls];
  const located = () => reactUrls.map((url) => addresses.locate(url));
  const before = located();
  const hasChanged = await addresses.settle({ needs: asked.map(({ need }) => need), reactUrls });
  const outdated = asked.filter(({ need, found }) => !equal(found, addresses.find(need)));
  // Nothing records who has used a library's address, or one that the viz has written out.
  const isAll = outdated.some(({ need }) => need.form === 'file') || !equal(before, located());
  if (!isAll && !hasChanged && outdated.length === 0) return false;
  invalidate(isAll ? undefined : outdated.map(({ need }) => needId(need)));
  return true;
}

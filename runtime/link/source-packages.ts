// Packages that ship Svelte or Vue components as source. Their files are linked as the viz's own
// are, so that one compiler makes all the components that meet in a page.
import { fingerprint } from '../files/content.ts';
import { extensionOf, joinPath } from '../files/path.ts';
import { componentEntry } from '../packages/release.ts';
import { splitSpecifier } from '../packages/sources.ts';
import { fileRequest } from './job.ts';
import { loaderFor } from './load.ts';
import { remote, type Named } from './outside-target.ts';
import { problem, type Target } from './target.ts';

/** The module for an import of such a package, if it is one. */
export async function asSourcePackage(wanted: Named): Promise<Target | undefined> {
  const { job, name, path, query } = wanted;
  const { viz, env } = job;
  const hasFramework = ['svelte', 'vue'].some(
    (each) => env.addresses.versionOf(viz, each) !== undefined,
  );
  if (!hasFramework || query || /^(svelte|vue)$/.test(name)) return undefined;
  // To ask about a name that nothing lists would hold up the link for a round trip.
  if (env.addresses.versionOf(viz, name) === undefined && !wanted.from.url) return undefined;
  const need = { viz, name, path: '', form: 'file' } as const;
  const resolver = await env.addresses.loadResolver();
  await resolver.exactVersion(need);
  const release = resolver.releaseOf(need);
  const entry = release && componentEntry(release, path);
  return entry ? fileOf(wanted, name + entry) : undefined;
}

/** The module for a relative import in a file of such a package. */
export async function besideSource(wanted: Named): Promise<Target | undefined> {
  const { job, from, specifier } = wanted;
  const path = from.url && specifier.startsWith('.') && joinPath(from.path, specifier);
  if (!path) return undefined;
  // `./store.svelte` can also mean a module with runes.
  const isWhole = extensionOf(path) !== '' && !path.endsWith('.svelte');
  if (isWhole) return fileOf(wanted, path);
  for (const each of [...(extensionOf(path) ? [path] : []), `${path}.js`, `${path}/index.js`]) {
    const { url } = job.package({ ...splitSpecifier(each), form: 'file' });
    if (await job.env.addresses.download(url).catch(() => false)) return fileOf(wanted, each);
  }
  return problem('missing-file', `Cannot find "${specifier}".`);
}

function fileOf(wanted: Named, path: string): Target {
  const { job, from, query } = wanted;
  const need = { ...splitSpecifier(path), form: 'file' } as const;
  const { url, problem: why } = job.package(need);
  if (why) return problem('package-failed', why);
  const isRead = query
    ? query === 'raw'
    : path.endsWith('.css') || loaderFor(path, job.env.loaders);
  if (!isRead) return remote(wanted, url, 'file');
  const id = `~vizframe/${fingerprint(url)}/${path}`;
  return {
    kind: 'module',
    request: { ...fileRequest(job.viz, id, query, from.inWorker), path, url },
  };
}

import { codeOf, messageOf } from '../diagnostics/diagnostic.ts';
// Imports that lead out of the viz: to a package, a global or another viz. docs/files.md gives the
// same order in words.
import { fingerprint } from '../files/content.ts';
import { isLocalUrl, joinPath } from '../files/path.ts';
import { globalModule } from '../packages/globals.ts';
import { isBare, mapSpecifier } from '../packages/import-map.ts';
import { splitSpecifier } from '../packages/sources.ts';
import { fileRequest } from './job.ts';
import { globalIn, pageProvides } from './libraries.ts';
import type { Remote } from './linked.ts';
import { loaderFor } from './load.ts';
import { mountModule } from './mounts.ts';
import { ENTRY_PATHS, type Source } from './source.ts';
import { file, problem, type Target, type Wanted } from './target.ts';

/** With the name of the package or the viz, and the rest of the specifier. */
type Named = Wanted & { name: string; path: string };

const ASSET = /\.(png|jpe?g|gif|svg|webp|woff2?|wasm)$/;
/** What a CDN makes a module of by itself. */
const CODE = /\.([cm]?[jt]sx?|json|svelte|vue)$/;

export async function resolveOutside(given: Wanted): Promise<Target> {
  const wanted = { ...given, ...splitSpecifier(given.specifier) };
  return (
    inPageMap(wanted) ??
    inPlugins(wanted) ??
    asAddress(wanted) ??
    asGlobal(wanted) ??
    (await asViz(wanted)) ??
    asPackage(wanted)
  );
}

function inPageMap(wanted: Named): Target | undefined {
  const { job, from, specifier, name } = wanted;
  const { env, viz } = job;
  const mapped =
    pageProvides(name, viz, env) && mapSpecifier(env.page.importMap, specifier, `/${from.path}`);
  if (!mapped) return undefined;
  return isLocalUrl(mapped)
    ? file(wanted, env.root, mapped)
    : remote(wanted, env.addresses.locate(mapped));
}

function inPlugins(wanted: Named): Target | undefined {
  const { job, specifier } = wanted;
  const plugin = job.env.loaders.find(
    ({ modules }) => modules && Object.hasOwn(modules, specifier),
  );
  return plugin && generated(wanted, specifier, plugin.modules![specifier]!);
}

function asAddress(wanted: Named): Target | undefined {
  const { job, from, specifier } = wanted;
  if (isBare(specifier)) return undefined;
  if (isLocalUrl(specifier)) return file(wanted, job.viz, specifier, from.path);
  // A generated module holds addresses that have been located already.
  return remote(wanted, from.generated ? specifier : job.env.addresses.locate(specifier));
}

function asGlobal(wanted: Named): Target | undefined {
  const { job, from, specifier, name, names } = wanted;
  const global = from.inWorker ? undefined : globalIn(job.viz, specifier, job.env);
  return (
    global && { ...generated(wanted, name, globalModule(specifier, global, names)), kind: 'global' }
  );
}

async function asViz(wanted: Named): Promise<Target | undefined> {
  const { job, from, name, path } = wanted;
  const isDependency = job.env.addresses.versionOf(job.viz, name) !== undefined;
  if (isDependency || !/^@[\w.-]+\/[\w.-]+$/.test(name)) return undefined;
  let viz: Source | undefined;
  try {
    viz = await job.env.viz(name);
  } catch (thrown) {
    return problem(
      codeOf(thrown) ?? 'unknown-viz',
      `Cannot import "${name}": ${messageOf(thrown)}`,
    );
  }
  // Any other name can still be a package's.
  if (!viz)
    return /\/[\da-f]{32}$/.test(name)
      ? problem('unknown-viz', `There is no viz "${name}".`)
      : undefined;
  if (path) return file(wanted, viz, path);
  const entry = viz.find(ENTRY_PATHS, job.reads);
  if (entry === undefined)
    return problem('no-entry', `The viz "${name}" has no index.js to import.`);
  return { kind: 'module', request: fileRequest(viz, entry, '', from.inWorker) };
}

async function asPackage(wanted: Named): Promise<Target> {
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
  // A package's data is read as the viz's own would be.
  const isRead =
    !!path &&
    (query ? !/^(url|worker)$/.test(query) : !CODE.test(path) && !!loaderFor(path, env.loaders));
  const form = library ? 'file' : isRead || (path && query === 'url') ? 'asset' : 'import';
  const need = { viz, name, path: library || path, form, inWorker } as const;
  await (isRead ? env.addresses.exactVersion(need) : env.addresses.loadResolver());
  const { url, file: published, problem: why } = job.package(need);
  if (why) return problem('package-failed', why);
  if (isRead) {
    const id = `~vizframe/${fingerprint(url)}/${specifier}`;
    return {
      kind: 'module',
      request: { ...fileRequest(viz, id, query, inWorker), path: specifier, url },
    };
  }
  if (library || published === undefined)
    return remote(wanted, url, query === 'url' ? 'file' : 'module');
  return remote(wanted, url, !query && (published || name).endsWith('.css') ? 'style' : 'file');
}

/** What is at an address, by the ending of its path. */
function kindOf(url: string, query: string | undefined): Remote['kind'] {
  const path = url.replace(/[?#].*/, '');
  if (query === 'url' || ASSET.test(path)) return 'file';
  return path.endsWith('.css') && !query ? 'style' : 'module';
}

function remote(wanted: Named, url: string, kind = kindOf(url, wanted.query)): Target {
  const { job, from, specifier, name } = wanted;
  if (kind === 'file') {
    const address = job.remote(url, 'file');
    // An embedded file can be megabytes, and needs no escapes.
    const literal =
      address.startsWith('data:') && address !== url ? `"${address}"` : JSON.stringify(address);
    return generated(wanted, 'url', `export default ${literal};`, url + address.length);
  }
  if (kind === 'style') {
    job.libraries.push({ kind: 'style', name: url, url: job.remote(url, 'style') });
    return generated(wanted, 'style', '');
  }
  const wrapper = !from.inWorker && mountModule(specifier, url);
  return wrapper
    ? generated(wanted, name, wrapper)
    : { kind: 'remote', url: job.remote(url, 'module') };
}

/** A module that has no file. Those with the same `identity` are one module. */
function generated({ job, from }: Named, label: string, code: string, identity = code) {
  const id = `~vizframe/${label}-${fingerprint(identity)}.js`;
  const request = { ...fileRequest(job.env.root, id, '', from.inWorker), generated: code };
  return { kind: 'module', request } as const;
}

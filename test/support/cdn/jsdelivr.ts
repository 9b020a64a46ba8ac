// jsDelivr, after the README of jsdelivr/jsdelivr. The source of its server is not public.
import { bundle, once, withImports } from './bundle.ts';
import { entryOf, fileAnswer, isFile, moduleAnswer, needsOf, notFound, split } from './registry.ts';

/** `keepsRanges()` says whether a range stays at what it first gave, as it does for 7 days. */
export function jsDelivr(find, { keepsRanges }) {
  const ranges = new Map();
  const modules = new Map();

  function findKept(name, range) {
    const key = `${name}@${range}`;
    if (!keepsRanges()) return find(name, range);
    if (!ranges.get(key)) ranges.set(key, find(name, range));
    return ranges.get(key);
  }

  /** The code itself, whatever the range. Its imports keep the versions of the day it was built. */
  async function esm(owner, subpath) {
    const entry = entryOf(owner, subpath);
    if (!entry || entry.endsWith('.css')) return notFound('Failed to bundle using Rollup');
    const built = await once([owner.folder, entry, 'jsDelivr'], () => bundle(owner, entry));
    const addressOf = (specifier) => {
      const { name, subpath: path } = split(specifier);
      const range = needsOf(owner)[name] ?? 'latest';
      const target = name === owner.name ? owner : find(name, range);
      return `/npm/${name}@${target?.version ?? range}${path && `/${path}`}/+esm`;
    };
    if (!modules.has(built)) modules.set(built, withImports(built, addressOf));
    return moduleAnswer(modules.get(built));
  }

  return async ({ pathname }) => {
    // Pyodide's builds of Python packages are here too. A test publishes them as `pyodide-builds`.
    const path = decodeURIComponent(pathname).replace(
      /^\/pyodide\/v([^/]+)\/full/,
      '/npm/pyodide-builds@$1',
    );
    const { name, version, subpath } = split(path.replace(/^\/npm\//, ''));
    const owner = path.startsWith('/npm/') && findKept(name, version);
    if (!owner) return notFound(`Couldn't find the requested release version ${version}.`);
    // "Restrictions". A test gives the size in package.json. The status is that of its issue 18294.
    if (owner.unpackedSize > 150e6)
      return { status: 403, body: 'Package size exceeded the configured limit of 150 MB.' };
    if (/(^|\/)\+esm$/.test(subpath)) return esm(owner, subpath.replace(/\/?\+esm$/, ''));
    const fields = [owner.jsdelivr, owner.browser, owner.main];
    const asked = subpath || fields.find((each) => typeof each === 'string') || '';
    // It makes a minified file where there is none, knows nothing of `exports`, and never redirects.
    const file = [asked, asked.replace(/\.min(\.\w+)$/, '$1')].find((each) => isFile(owner, each));
    if (!file) return notFound(`Couldn't find the requested file /${asked} in ${name}.`);
    return { ...fileAnswer(owner, file), headers: { 'x-jsd-version': owner.version } };
  };
}

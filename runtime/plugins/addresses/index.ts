// Imports of outside addresses.
import { isLocalUrl } from '../../base/path.ts';
import type { Remote } from '../../build/build.ts';
import type { Plugin, Target, Wanted } from '../../link/plugin.ts';
import { generated } from '../../link/target.ts';
import { isBare } from '../../packages/import-map.ts';
import type { Release } from '../../packages/release.ts';

const ASSET = /\.(png|jpe?g|gif|svg|webp|woff2?|wasm)$/;

export const addresses: Plugin = {
  name: 'addresses',
  resolve(wanted) {
    const { job, from, specifier } = wanted;
    if (isBare(specifier) || isLocalUrl(specifier)) return undefined;
    // A generated module holds addresses that have been located already.
    return remote(wanted, from.generated ? specifier : job.env.addresses.locate(specifier));
  },
};

/** What is at an address, by the ending of its path. */
function kindOf(url: string, query: string | undefined): Remote['kind'] {
  const path = url.replace(/[?#].*/, '');
  if (query === 'url' || ASSET.test(path)) return 'file';
  return path.endsWith('.css') && !query ? 'style' : 'module';
}

/** What an import of the address leads to. `release` is the package that it is a module of, if that is known. */
export function remote(
  wanted: Wanted,
  url: string,
  kind = kindOf(url, wanted.query),
  release?: Release,
): Target {
  const { job } = wanted;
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
  for (const plugin of job.plugins) {
    const wrapper = plugin.wrap?.(wanted, url, release);
    if (wrapper) return wrapper;
  }
  return { kind: 'remote', url: job.remote(url, 'module', wanted.from.inWorker) };
}

/** The module at `url` with some exports replaced, by code that knows it as `library`. Not for a worker. */
export function wrapped(wanted: Wanted, url: string, code: string | undefined): Target | undefined {
  if (!code || wanted.from.inWorker) return undefined;
  const from = JSON.stringify(url);
  const wrapper = `import * as library from ${from}; export * from ${from};\n${code}`;
  return generated(wanted, wanted.name, wrapper);
}

import { vizError } from '../base/diagnostic.ts';
import { decodePath } from '../base/path.ts';

export interface PackageRequest {
  name: string;
  /** A version, a range or a tag. */
  version: string;
  /** '' for the package itself, else a path that starts with a slash. */
  path: string;
}

export interface ModuleRequest extends PackageRequest {
  /** Packages that the import map provides: imports of them should stay bare. */
  external: readonly string[];
  /** Packages that the import map cannot provide, each as `name@version`. */
  pinned: readonly string[];
  /** Whether several of its subpaths are in use, which must share the files that they have in common. */
  keepsFilesApart?: boolean;
}

/** Where packages come from. Every address is absolute. */
export interface PackageSource {
  /**
   * The address of a package, or a subpath of it, as an ES module. If the address for the path `/`
   * ends in a slash, the import map gets an entry for all subpaths.
   */
  module(request: ModuleRequest): string;
  /** The address of a file as it was published. */
  file(request: PackageRequest): string;
  /** Where to load an outside address from, be it one of the above or one that the viz holds. */
  locate?(url: string): string;
  /**
   * Says that `file` gives each package's `/package.json`. Requests then have exact versions, and
   * name only what the package itself needs.
   */
  exact?: boolean;
}

/** What vizframe knows of its own sources, beyond that. */
export interface KnownSource extends PackageSource {
  /** The server of its modules, if that answers as esm.sh does. */
  esmRoot?: string;
  /** Whether its modules import fixed versions, whatever an address asks for. */
  isPrebuilt?: boolean;
  /** Whether it answers for the version `installed` of a package, and never asks a CDN for that. */
  hasInstalled?(name: string): boolean;
  /** The packages, as `name@version`, that the site's own copy at a located address imports. */
  linkedWith?(url: string): readonly string[] | undefined;
  /** What the addresses that `locate` gives start with. A mirror has the CDN's own after that. */
  home?: { root: string; isMirror: boolean };
  /** The source for the viz `@user/slug` in a tile of a board, if that has one of its own. */
  forTile?(name: string): KnownSource | undefined;
}

/** Where to load an outside address from. */
export function locate(source: PackageSource, url: string): string {
  return (/^https?:/.test(url) && source.locate?.(url)) || url;
}

/** A CDN's name, the URL of a server that answers as esm.sh does, or a source of your own. */
export type Packages = 'esm.sh' | 'jsdelivr' | (string & {}) | PackageSource;

function address({ name, version }: PackageRequest): string {
  return `${name}@${encodeURIComponent(version)}`;
}

function jsDelivrFile(request: PackageRequest): string {
  return `https://cdn.jsdelivr.net/npm/${address(request)}${request.path}`;
}

/** The addresses of esm.sh, on the server at `root`. */
export function esmSh(root: string): KnownSource {
  const base = root.replace(/\/*$/, '/');
  return {
    exact: true,
    esmRoot: base,
    module(request) {
      const query = [
        request.keepsFilesApart && 'bundle=false',
        request.external.length > 0 && `external=${request.external.join(',')}`,
        // Without it, esm.sh gives a JSON file as it is.
        request.path.endsWith('.json') && 'module',
        request.pinned.length > 0 && `deps=${request.pinned.join(',')}`,
      ]
        .filter(Boolean)
        .join('&');
      if (query === '') return base + address(request) + request.path;
      // An import map's prefix must end in a slash, so esm.sh also takes its query after `&`.
      // It decodes that twice, as a path and as a query, and a scoped name's slash must last.
      return request.path === '/'
        ? `${base}${address(request)}&${query.replaceAll('/', '%252F')}/`
        : `${base}${address(request)}${request.path}?${query}`;
    },
    file: (request) => `${base}${address(request)}${request.path}?raw`,
  };
}

export function packageSource(packages: Packages = 'esm.sh'): KnownSource {
  // Files come from jsDelivr either way: it has no query to lose between a file and its siblings.
  if (packages === 'esm.sh') return { ...esmSh('https://esm.sh'), file: jsDelivrFile };
  if (packages === 'jsdelivr') {
    const module = (request: PackageRequest) => `${jsDelivrFile(request)}/+esm`;
    return { module, file: jsDelivrFile, exact: true, isPrebuilt: true };
  }
  if (typeof packages === 'string' && /^https?:\/\//.test(packages)) return esmSh(packages);
  if (typeof packages === 'object' && typeof packages?.module === 'function') return packages;
  throw vizError('bad-option', '`packages` must be "esm.sh", "jsdelivr", a URL or a source.');
}

/** The source that has a release's files: esm.sh, for what jsDelivr lacks or refuses. */
export function sourceOfFiles(
  source: KnownSource,
  release: { name: string; isOversized?: boolean },
): PackageSource {
  const isOnlyOnEsmSh = /^(gh|jsr)\/./.test(release.name) || release.isOversized;
  return isOnlyOnEsmSh && source.esmRoot ? esmSh(source.esmRoot) : source;
}

/** Splits `d3/dist/d3.js` or `@scope/name/x` into the name and the rest. */
export function splitSpecifier(specifier: string): { name: string; path: string } {
  const name = /^(@[^/]+\/)?[^/]*/.exec(specifier)![0];
  return { name, path: specifier.slice(name.length) };
}

/** The package that an address on esm.sh, jsDelivr, unpkg or Skypack names. */
export function packageAt(url: string): PackageRequest | undefined {
  const match =
    /^https?:\/\/(?:esm\.sh|esm\.run|unpkg\.com|cdn\.skypack\.dev|cdn\.jsdelivr\.net\/npm)\/(?:v\d+\/)?\*?((?:gh\/[^/]+\/|(?:jsr\/)?@[^/]+\/)?[^/@?&]+)(?:@([^/?&]+))?[^/?]*([^?#]*)/.exec(
      url,
    );
  if (!match) return undefined;
  const [, name = '', version = 'latest', path = ''] = match;
  return { name, version: decodePath(version), path };
}

/** Whether an address is on one of the public CDNs for libraries. */
export function isCdnUrl(url: string): boolean {
  return (
    !!packageAt(url) ||
    /^https:\/\/(cdnjs\.cloudflare\.com|d3js\.org|cdn\.jsdelivr\.net\/pyodide)\//.test(url)
  );
}

/** Whether an address holds a library, which is worth keeping, rather than data or an API. */
export function isPackageUrl(url: string): boolean {
  return isCdnUrl(url) || /^https?:\/\/[^?#]*\/[\w.-]+@(latest|[\^~%]?\d(?!x\.))/.test(url);
}

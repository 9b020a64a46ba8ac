// One published version of a package, as its package.json describes it.
import { exports as resolveExports, type Package } from 'resolve.exports';
import { entriesIn, isRecord } from '../base/syntax/json.ts';
import type { Need } from './needs.ts';

export interface Release {
  /** As an address has it. */
  name: string;
  version: string;
  dependencies: Record<string, string>;
  peers: Record<string, string>;
  /** The peers that it can do without. */
  optional: string[];
  exports?: unknown;
  main?: string;
  style?: string;
  /** Its entry for Svelte's compiler, in a package from before `exports`. */
  svelte?: string;
  /** Whether its `exports` or `sideEffects` name a stylesheet, which its code may then import. */
  hasSheets?: boolean;
  /** Whether nothing in it speaks of ES modules. */
  isCommonJs?: boolean;
  /** Whether it is made of ES modules and lists no entries, so that any of its files can be one. */
  isLoose?: boolean;
  /** Whether jsDelivr refuses its files, as it does those of a package over 150 MB. */
  isOversized?: boolean;
}

/** A module that a package publishes, to load as it is in place of the CDN's builds of some subpaths. */
export interface Bundle {
  file: string;
  paths: string[];
  /** Whether it loads scripts that lie beside it. */
  hasNeighbours?: boolean;
}

export type BundleOf = (release: Release) => Bundle | undefined;

/** Endings that a CDN serves as they are. */
const NOT_A_MODULE =
  /\.(css|wasm|[ct]sv|xml|ya?ml|txt|md|html?|glsl|wgsl|frag|vert|svg|png|jpe?g|gif|webp|avif|ico|woff2?|[ot]tf|eot|mp[34]|ogg|wav|gl(b|tf))$/i;

/** These work only as one copy. Some packages import one, and list it only for their own development. */
const FRAMEWORKS = ['react', 'preact', 'vue', 'leaflet'];

/** Many of Leaflet's plugins do not list it at all. */
const isNamedAfter = (name: string, framework: string) =>
  framework === 'leaflet' && name !== framework && name.includes(framework);

/** Reads a package.json, or an entry of a lockfile. */
export function readRelease(name: string, version: string, json: Record<string, unknown>): Release {
  const ranges = (value: unknown) =>
    Object.fromEntries(
      entriesIn(value).filter((entry): entry is [string, string] => isText(entry[1])),
    );
  const [dependencies, peers] = [ranges(json.dependencies), ranges(json.peerDependencies)];
  const optional = entriesIn(json.peerDependenciesMeta)
    .filter(([, meta]) => isRecord(meta) && meta.optional)
    .map(([peer]) => peer);
  const unlisted = FRAMEWORKS.filter(
    (each) =>
      (each in ranges(json.devDependencies) || isNamedAfter(name, each)) &&
      !(each in dependencies || each in peers),
  );
  return {
    name,
    version,
    dependencies,
    peers: { ...peers, ...Object.fromEntries(unlisted.map((each) => [each, '*'])) },
    optional: [...optional, ...unlisted],
    exports: json.exports ?? undefined,
    main: [json.module, json.main].find(isText),
    style: [json.style].find(isText),
    svelte: [json.svelte].find(isText),
    hasSheets: JSON.stringify([json.exports, json.sideEffects]).includes('.css"') || undefined,
    isCommonJs: !(json.exports ?? json.module ?? json.type === 'module') || undefined,
    isLoose: (json.type === 'module' && !json.exports) || undefined,
  };
}

function isText(value: unknown): value is string {
  return typeof value === 'string';
}

export function rangesOf({ dependencies, peers }: Release): [name: string, range: string][] {
  return Object.entries({ ...dependencies, ...peers });
}

/** The published file that a need means, or undefined if it means a module. */
export function publishedFile({ name, path, form }: Need, release?: Release): string | undefined {
  if (form === 'file') return path;
  // With nothing known of a package, its name is all that can tell.
  if (!release && !path) return form !== 'import' || name.endsWith('.css') ? '' : undefined;
  const file = release ? entryOf(release, path, form === 'style') : path;
  return form !== 'import' || NOT_A_MODULE.test(file) ? file : undefined;
}

/** The file behind a path of a package, with a slash before it. */
export function entryOf(release: Release, path: string, isStyle = false): string {
  const { main, style } = release;
  const sheet = isStyle ? (exported(release, path, 'style') ?? (path ? '' : style)) : undefined;
  const file =
    (sheet?.endsWith('.css') ? sheet : undefined) ??
    exported(release, path, 'module') ??
    exported(release, path, 'style') ??
    (path || (main ?? style ?? 'index.js'));
  return file.replace(/^\.?\/?/, '/');
}

/** The file behind a path of a package, if that is source for the compiler of Svelte or Vue. */
export function componentEntry(release: Release, path: string): string | undefined {
  const plain = entryOf(release, path);
  if (/\.(svelte|vue)$/.test(plain)) return plain;
  if (!rangesOf(release).some(([name]) => name === 'svelte') && !release.svelte) return undefined;
  const hasCondition = JSON.stringify(release.exports ?? '').includes('"svelte":');
  const entry = hasCondition
    ? exported(release, path, 'svelte')
    : path
      ? undefined
      : release.svelte;
  return entry && /\.(svelte|[jt]s)$/.test(entry) ? entry.replace(/^\.?\/?/, '/') : undefined;
}

function exported({ name, exports }: Release, path: string, condition: string) {
  try {
    const options = { browser: true, conditions: [condition] };
    return resolveExports({ name, exports } as Package, `.${path}`, options)?.[0];
  } catch {
    // The CDNs also give what `exports` does not list.
    return undefined;
  }
}

// Gives each of a viz's outside files a path in the site, and links the copies to each other.
import { gzipSync } from 'fflate';
import { fingerprint, sameContent, type Content } from '../../base/content.ts';
import { getOrMake } from '../../base/memo.ts';
import { MOST_HOSTED, PACKED_WASM } from '../../base/packed-wasm.ts';
import { decodePath, extensionOf, joinPath, relativePath } from '../../base/path.ts';
import { reach } from '../../base/reach.ts';
import { behindStub, relink, type Crawl, type Crawled } from '../../packages/crawl.ts';
import { packageAt } from '../../packages/sources.ts';
import { idOf } from '../../packages/specs.ts';
import { COPIES } from './detach.ts';

/** The addresses that a site answers for, each with its file. */
export type Aliases = Map<string, Crawled>;

/** The path of the copy of each address. */
export type Lock = Map<string, string>;

export interface Layout {
  lock: Lock;
  copies: Map<string, Content>;
  /** For each module in the lock that imports other packages, all those, and its own. */
  linked: Map<string, string[]>;
  /** False if two files that differ were given one path. */
  isSound: boolean;
}

/** Names of folders that a repository's .gitignore usually has, or that a host leaves out. */
const IGNORED =
  /(?<=\/)(dist|dist-ssr|build|out|lib|lib64|bin|obj|target|vendor|coverage|node_modules|te?mp|cache|logs?|debug|release|pkg|public|var|parts|env)(?=\/)/gi;

/**
 * Builds of one module that differ only in how their imports were named are one copy, so that any
 * set of copies has a package once. With `keepsBuilds` they stay apart.
 */
export function layOut(
  files: Crawl['files'],
  aliases: Aliases,
  root: string,
  keepsBuilds = false,
): Layout {
  const fileAt = (url: string) => files.get(url) && behindStub(files.get(url)!, files);
  const pathOf = (file: Crawled) =>
    root + placeOf(file, keepsBuilds).replace(/\.wasm$/, isTooLarge(file) ? PACKED_WASM : '$&');
  const layout: Layout = { lock: new Map(), copies: new Map(), linked: new Map(), isSound: true };

  function copy(path: string, content: Content): void {
    const stored = path.endsWith(PACKED_WASM) ? pack(content as Uint8Array) : content;
    layout.isSound &&= sameContent(layout.copies.get(path) ?? stored, stored);
    layout.copies.set(path, stored);
  }

  const modules = [...files.values()].map((file) => behindStub(file, files));
  for (const file of new Set([...modules, ...aliases.values()])) {
    const path = pathOf(file);
    copy(
      path,
      relink(file, ({ url }) => (files.has(url) ? relativePath(path, pathOf(fileAt(url)!)) : url)),
    );
    for (const { url, name } of file.siblings) {
      if (files.has(url)) copy(joinPath(path, name)!, files.get(url)!.content);
    }
  }
  for (const [url, file] of aliases) {
    layout.lock.set(url, pathOf(file));
    const ids = file.kind === 'module' ? packagesBelow(file, fileAt) : [];
    if (ids.length > 1) layout.linked.set(pathOf(file), ids);
  }
  return layout;
}

const isTooLarge = ({ content }: Crawled) => content.length > MOST_HOSTED;

const packed = new WeakMap<Uint8Array, Uint8Array>();

function pack(bytes: Uint8Array): Uint8Array {
  return getOrMake(packed, bytes, () => gzipSync(bytes, { level: 3, mtime: 0 }));
}

/** Whether the copies can stand beside the files that a site has. */
export function fits({ copies, isSound }: Layout, site: ReadonlyMap<string, Content>): boolean {
  return isSound && [...copies].every(([path, copy]) => sameContent(site.get(path) ?? copy, copy));
}

/** The layout for a viz whose copies do not fit among the others'. */
export function layOutApart(name: string, files: Crawl['files'], aliases: Aliases, shared: Layout) {
  return layOut(files, aliases, `packages/${fingerprint(name)}/`, !shared.isSound);
}

function packagesBelow(start: Crawled, fileAt: (url: string) => Crawled | undefined): string[] {
  const reached = reach([start], ({ references }) => references.map(({ url }) => fileAt(url)));
  return [...new Set([...reached].flatMap(({ finalUrl }) => packageAt(finalUrl) ?? []).map(idOf))];
}

/**
 * `name@version/path`, by which the runtime knows a package's file. A published file keeps its
 * path, as its code may look for its siblings. Any other gets a hash of its address, and the
 * extension by which a static host will give it the right type.
 */
function placeOf({ finalUrl, kind, type, content }: Crawled, keepsBuilds: boolean): string {
  const url = new URL(finalUrl);
  // A copy of a gallery's copy keeps its place.
  if (finalUrl.startsWith(COPIES)) return safePath(url.pathname.replace(/^\/(packages\/)?/, ''));
  const known = packageAt(finalUrl);
  const { name, version, path } = known ?? { name: url.hostname, version: '0', path: url.pathname };
  const number = name.startsWith('gh/') ? version : (/\d[\w.-]*/.exec(version)?.[0] ?? 'latest');
  const folder = safePath(`${name}@${number}`);
  const extension = extensionFor(kind, type, path);
  const isPublished = known && typeof content !== 'string' && /^(\?raw)?$/.test(url.search);
  if (isPublished && extension === extensionOf(path) && safePath(path) === path)
    return folder + path.replace(IGNORED, '$1-');
  const stem = safePath(decodePath(path)).split('/').at(-1)!.replace(/\..*/, '').slice(0, 40);
  const identity = keepsBuilds ? finalUrl : finalUrl.replace(/\/X-[\w-]+(?=\/es20\d\d\/)/, '');
  return `${folder}/${stem || 'index'}.${fingerprint(identity)}${extension}`;
}

function extensionFor(kind: Crawled['kind'], type: string, path: string): string {
  if (kind === 'style' || type.startsWith('text/css')) return '.css';
  if (kind === 'module') return type.includes('json') ? '.json' : '.js';
  if (kind === 'script') return '.js';
  // Archives are often ignored, and no code tells one by its name once it has the address.
  const own = /^\.(?!(zip|gz|tar|tgz|log|so)$)\w{1,8}$/.exec(extensionOf(path))?.[0];
  return own ?? (type.includes('svg') ? '.svg' : '.bytes');
}

/** Leaves only what every file system and host takes, and nothing that hides or climbs. */
function safePath(path: string): string {
  return path.replace(/[^\w@./-]|(?<=^|\/)[._]/g, '-');
}

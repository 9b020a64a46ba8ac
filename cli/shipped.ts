// The files that come with the package.
import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { KIT, type SiteKit } from '../runtime/project/site/kit.ts';

// This module is one folder below the package's root, both as source and as built into lib/.
// Node's own address for it keeps a mapped drive or a short name, which the real paths of its files do not.
const ROOT = realpathSync.native(new URL('..', import.meta.url));

export const DIST = join(ROOT, 'dist');
export const SITE = join(DIST, 'studio', 'site');
export const RUN_PAGE = join(ROOT, 'lib', 'cli-page.js');
export const STARTER = join(ROOT, 'lib', 'starter');

export function version(): string {
  const manifest = readFileSync(join(ROOT, 'package.json'), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}

/** The paths, with slashes, of all files in a folder. */
function pathsIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => statSync(join(folder, path)).isFile())
    .map((path) => path.replaceAll(sep, '/'))
    .sort();
}

/** The sandbox lets any site run code on its origin, so it goes only where it was asked for. */
export type Part = 'runtime' | 'sandbox' | 'editor' | 'studio' | 'site';

/** What a path in dist/ belongs to. */
export function partOf(path: string): Part {
  if (/^studio\/site\//i.test(path)) return 'site';
  return (/^(sandbox|editor|studio)[./]/.exec(path.toLowerCase())?.[1] as Part) ?? 'runtime';
}

export function distPaths(parts: Part[]): string[] {
  return pathsIn(DIST).filter((path) => parts.includes(partOf(path)));
}

export function siteKit(): SiteKit {
  return JSON.parse(readFileSync(join(DIST, KIT), 'utf8')) as SiteKit;
}

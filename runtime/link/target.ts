// What an import can lead to: one of a viz's files, a module that has no file, or a problem.
import { fingerprint } from '../base/content.ts';
import { lazy } from '../base/lazy.ts';
import { decodePath, nearestPath, pathsForImport, relativePath } from '../base/path.ts';
import { fileRequest, type Plugin, type Target, type Wanted } from './plugin.ts';
import type { VizFiles } from './viz-files.ts';

export function problem(code: string, message: string): Target {
  return { kind: 'problem', code, message };
}

/** A module that has no file. Those with the same `identity` are one module. */
export function generated({ job, from }: Wanted, label: string, code: string, identity = code) {
  const id = `~vizframe/${label}-${fingerprint(identity)}.js`;
  const request = { ...fileRequest(job.env.root, id, '', from.inWorker), generated: code };
  return { kind: 'module', request } as const;
}

/** A `resolve` hook for a module of vizframe's own. `load` gives that, bundled, as text. */
export function builtInModule(
  specifier: string,
  load: () => Promise<{ default: string }>,
  label = specifier,
): Plugin['resolve'] {
  const source = lazy(load);
  return (wanted) =>
    wanted.specifier === specifier
      ? source().then(({ default: code }) => generated(wanted, label, code))
      : undefined;
}

export function findFile(
  { job, from, query }: Wanted,
  viz: VizFiles,
  reference: string,
  importer: string,
): Target | undefined {
  const found = viz.find(candidates(reference, importer), job.reads);
  return found
    ? { kind: 'module', request: fileRequest(viz, found, query, from.inWorker) }
    : undefined;
}

/** The file that an import means, or why there is none. */
export function fileOrProblem(
  wanted: Wanted,
  viz: VizFiles,
  reference: string,
  importer = '',
): Target {
  const found = findFile(wanted, viz, reference, importer);
  if (found) return found;
  const { job, written } = wanted;
  const paths = candidates(reference, importer);
  if (paths.length === 0) return problem('bad-path', `"${written}" is outside the viz.`);
  const reason = paths.map((path) => job.env.whyMissing?.(viz.prefix + path)).find(Boolean);
  if (reason) return problem('missing-file', `Cannot find "${written}". ${reason}`);
  const near = nearestPath(paths, viz.list(job.reads));
  const hint = near && (viz === job.viz ? relativePath(importer, near) : viz.prefix + near);
  return problem(
    'missing-file',
    `Cannot find "${written}".${hint ? ` Did you mean "${hint}"?` : ''}`,
  );
}

/** The files that a reference can mean, best first. None, if it leaves the viz. */
function candidates(reference: string, importer: string): string[] {
  const paths = pathsForImport(reference, importer);
  // A specifier is a URL, so a name can come encoded, or with a query to defeat a cache.
  if (/[%?#]/.test(reference)) {
    paths.push(...pathsForImport(decodePath(reference.replace(/[?#].*/, '')), importer));
  }
  if (paths.length > 0 && reference.startsWith('/')) paths.push(`public/${paths[0]}`);
  return paths;
}

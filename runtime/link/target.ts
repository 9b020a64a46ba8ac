// What an import leads to, and the search for one among a viz's files.
import { decodePath, pathsForImport, relativePath } from '../files/path.ts';
import { fileRequest, type Job, type Request } from './job.ts';
import type { Source } from './source.ts';

export type Target =
  | { kind: 'module' | 'global'; request: Request }
  | { kind: 'remote'; url: string }
  | { kind: 'problem'; code: string; message: string };

/** An import that is being resolved. */
export interface Wanted {
  job: Job;
  from: Request;
  /** Without its query. */
  specifier: string;
  query: string | undefined;
  /** The exports that it asks for. */
  names: string[];
}

export function file(wanted: Wanted, viz: Source, reference: string, importer = ''): Target {
  const paths = pathsForImport(reference, importer);
  // A specifier is a URL, so a name can come encoded, or with a query to defeat a cache.
  if (/[%?#]/.test(reference)) {
    paths.push(...pathsForImport(decodePath(reference.replace(/[?#].*/, '')), importer));
  }
  if (paths.length === 0) return problem('bad-path', `"${wanted.specifier}" is outside the viz.`);
  if (reference.startsWith('/')) paths.push(`public/${paths[0]}`);

  const { job, from, specifier, query } = wanted;
  const found = viz.find(paths, job.reads);
  if (found !== undefined)
    return { kind: 'module', request: fileRequest(viz, found, query, from.inWorker) };
  const near = nearest(paths, viz.list(job.reads));
  const hint = near && (viz === job.viz ? relativePath(importer, near) : viz.prefix + near);
  return problem(
    'missing-file',
    `Cannot find "${specifier}".${hint ? ` Did you mean "${hint}"?` : ''}`,
  );
}

/** A file that is one of the wanted ones but for its case, or else but for its folder. */
function nearest(wanted: string[], existing: string[]): string | undefined {
  const paths = wanted.map((path) => path.toLowerCase());
  const nameOf = (path: string) => path.slice(path.lastIndexOf('/') + 1).toLowerCase();
  const names = paths.map(nameOf).filter((name) => !name.startsWith('index.'));
  return (
    existing.find((path) => paths.includes(path.toLowerCase())) ??
    existing.find((path) => names.includes(nameOf(path)))
  );
}

export function problem(code: string, message: string): Target {
  return { kind: 'problem', code, message };
}

import { isLocalUrl } from '../files/path.ts';
// Finds what an import leads to.
import { isBare, mapSpecifier } from '../packages/import-map.ts';
import type { Import } from '../syntax/lex.ts';
import type { Job, Request } from './job.ts';
import { resolveOutside } from './resolve-outside.ts';
import { file, type Target } from './target.ts';

const QUERY = /\?(raw|url|inline|worker)$/;

/** What the `type` of an import attribute asks for, where the file's own loader would not do. */
const QUERY_BY_TYPE = new Map([
  ['css', 'sheet'],
  ['text', 'raw'],
  ['bytes', 'bytes'],
]);

export async function resolve(job: Job, from: Request, entry: Import): Promise<Target> {
  const specifier = entry.specifier!.replace(QUERY, '');
  const query =
    QUERY.exec(entry.specifier!)?.[1] ?? QUERY_BY_TYPE.get(entry.attributes?.type ?? '');
  const wanted = { job, from, specifier, query, names: entry.names };
  const isOwnFile =
    !isBare(specifier) &&
    isLocalUrl(specifier) &&
    mapSpecifier(job.env.page.importMap, specifier, `/${from.path}`) === undefined;
  return isOwnFile ? file(wanted, job.viz, specifier, from.path) : resolveOutside(wanted);
}

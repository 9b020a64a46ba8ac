// Asks the project's settings about a specifier, and loads their reader only if there may be some.
import { textOf } from '../files/content.ts';
import type { Job } from './job.ts';
import { vite } from './load.ts';

/** Where a path into node_modules leads, as a package's specifier. */
export function inNodeModules(path: string): string | undefined {
  return /^(?:\.{0,2}\/)*node_modules\/(.+)/.exec(path)?.[1];
}

/** What the project makes of a specifier: a path from its root, or another specifier. */
export async function unalias(
  job: Job,
  specifier: string,
  importer: string,
): Promise<string | undefined> {
  if (/^(\.\.?(\/|$)|https?:|\/\/)/.test(specifier) || !mayHaveAliases(job)) return undefined;
  const target = (await (await vite()).aliasesFor(job, importer))(specifier);
  return target && (inNodeModules(target) ?? target);
}

function mayHaveAliases({ viz, reads }: Job): boolean {
  if (viz.hasSettings) return true;
  return ['tsconfig.json', 'jsconfig.json'].some((path) => {
    reads.add(viz.prefix + path);
    return /"(paths|baseUrl|extends|references)"/.test(textOf(viz.files.get(path) ?? ''));
  });
}

// The files that a cell gives to `FileAttachment`.
import { fingerprint } from '../../base/content.ts';
import { originalContent } from '../../base/encoded.ts';
import { isLocalUrl, pathsForUrl } from '../../base/path.ts';
import type { Job } from '../../link/plugin.ts';
import type { Cell } from './cells.ts';
import { LOADER_ENDINGS, needsLoader } from './needs-server.ts';
import type { Mistake } from './transpile.ts';

/** Framework also takes a file out of an archive that a loader makes. */
const ARCHIVES = ['zip', 'tar', 'tar.gz', 'tgz'];

/** A text that changes when one of the files does, or why one of them cannot be had. */
export function attach(job: Job, story: string, cell: Cell, names: string[]): string | Mistake {
  const { viz, reads } = job;
  let version = '';
  for (const name of names.filter(isLocalUrl)) {
    const paths = pathsForUrl(name, story);
    const path = viz.find(paths, reads);
    if (!path) return { ...whyMissing(job, name, paths[0]), ...placeOf(name, cell) };
    const file = viz.readServed(path, reads)!;
    version += viz.derived('print', path, () => fingerprint(originalContent(file)));
  }
  return version;
}

function whyMissing({ viz, env, reads }: Job, name: string, path: string | undefined): Mistake {
  if (!path) return { code: 'bad-path', message: `"${name}" is outside the viz.` };
  const folder = path.replace(/\/?[^/]*$/, '');
  const loader = [path, ...ARCHIVES.map((ending) => `${folder}.${ending}`)]
    .flatMap((made) => LOADER_ENDINGS.map((ending) => `${made}.${ending}`))
    .find((each) => viz.peek(each, reads) !== undefined);
  if (loader) return needsLoader(loader, path);
  const message = `Cannot find "${name}". ${env.whyMissing?.(path) ?? ''}`.trim();
  return { code: 'missing-file', message };
}

function placeOf(name: string, { source }: Cell): Pick<Mistake, 'lines' | 'columns'> {
  const lines = source.slice(0, Math.max(0, source.indexOf(name))).split('\n');
  return { lines: lines.length - 1, columns: lines.at(-1)!.length };
}

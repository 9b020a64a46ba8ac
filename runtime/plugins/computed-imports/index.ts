// Links every file that a computed import might mean, going by the text that it starts with.
import { joinPath } from '../../base/path.ts';
import { pluginFor } from '../../link/load.ts';
import { fileRequest, type Plugin } from '../../link/plugin.ts';
import { isTablePath } from '../tables/formats.ts';
import { typedQueryEnding } from '../tables/query.ts';

export const computedImports: Plugin = {
  name: 'computed-imports',
  guess(expression, job, from) {
    const start = /^\s*["'`]([^"'`$]*)/.exec(expression)?.[1] || '/';
    const isOwnFile = from.generated === undefined && from.url === undefined;
    if (!/^[./]/.test(start) || !isOwnFile) return [];
    const folder = joinPath(from.path, start.replace(/[^/]*$/, ''));
    if (folder === undefined) return [];
    const typed = typedQueryEnding(expression);
    return job.viz
      .list(job.reads)
      .filter((path) => folder === '' || path.startsWith(`${folder}/`))
      .filter((path) => (typed ? isTablePath(path) : pluginFor(job, path)))
      .map((path) => fileRequest(job.viz, path, typed ?? '', from.inWorker));
  },
};

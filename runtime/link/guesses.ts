import { joinPath } from '../files/path.ts';
import { fileRequest, type Job, type Request } from './job.ts';
import { loaderFor } from './load.ts';

/** Links every file that a computed import might mean, going by the text that it starts with. */
export function guessImports(job: Job, from: Request, expression: string): void {
  const start = /^\s*["'`]([^"'`$]*)/.exec(expression)?.[1] || '/';
  if (!/^[./]/.test(start) || from.generated !== undefined) return;
  const folder = joinPath(from.path, start.replace(/[^/]*$/, ''));
  if (folder === undefined) return;
  for (const path of job.viz.list(job.reads)) {
    const inFolder = folder === '' || path.startsWith(`${folder}/`);
    if (inFolder && (loaderFor(path, job.env.loaders) || path.endsWith('.css'))) {
      job.guesses.push(fileRequest(job.viz, path, '', from.inWorker));
    }
  }
}

import type { Compile } from '../../runtime/compilers/index.ts';

/** Data up to this many characters compiles in less time than a worker takes to start. */
const QUICK_DATA = 2_000_000;

/** Compiles in a worker from the copy of dist/ at `baseUrl`, which starts when first needed. */
export function compilerAt(baseUrl: () => URL): Compile {
  return async (job) =>
    (job.compiler === 'table' || job.compiler === 'json') && job.text.length <= QUICK_DATA
      ? (await import('../../runtime/compilers/data.ts')).compileData(job)
      : (await import('./compile-queue.ts')).compileInBackground(job, baseUrl);
}

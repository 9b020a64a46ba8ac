import type { Compile } from '../../runtime/compilers/index.ts';
import { lazy } from '../../runtime/lazy.ts';

const queue = lazy(() => import('./compile-queue.ts'));

/** Compiles in a worker from the copy of dist/ at `baseUrl`, which starts when first needed. */
export function compilerAt(baseUrl: () => URL): Compile {
  return async (job) =>
    (job.compiler === 'table' || job.compiler === 'json') && isQuick(job.text)
      ? (await import('../../runtime/compilers/data.ts')).compileData(job)
      : (await queue()).compileInBackground(job, baseUrl);
}

/** Whether data compiles in about the time that a worker takes to start. Quotes need parsing. */
function isQuick(text: string): boolean {
  return text.length < (text.includes('"') ? 400_000 : 4_000_000);
}

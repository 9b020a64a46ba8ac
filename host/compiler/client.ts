import type { Compile } from '../../runtime/loaders/job.ts';
import { lazy } from '../../runtime/shared/lazy.ts';

const queue = lazy(() => import('./compile-queue.ts'));

/** Compiles with the copy of dist/ at `baseUrl`. Plain JavaScript needs none of that. */
export function compilerAt(baseUrl: () => URL): Compile {
  return async (job) => (await queue()).compileSoon(job, baseUrl);
}

import type { Job } from '../../link/plugin.ts';

/** What a module imports its framework's hot runtime by. Those are in frame/edit/hot/. */
export const HOT_RUNTIME = 'vizframe:hot';

export function addRuntime(job: Job, name: string, generated: string): void {
  const id = `~vizframe/hot-${name}.js`;
  job.generated.set(HOT_RUNTIME, { id, viz: job.env.root, path: id, generated });
}

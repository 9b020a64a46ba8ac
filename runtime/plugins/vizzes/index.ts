// Imports of other vizzes, by `@user/slug`.
import { codeOf, messageOf } from '../../base/diagnostic.ts';
import { isVizId, slugOf, VIZ_NAME, isOfVizUser, NO_SUCH_VIZ } from '../../base/viz-name.ts';
import { fileRequest, type Plugin, type Target, type Wanted } from '../../link/plugin.ts';
import { fileOrProblem, problem } from '../../link/target.ts';
import type { VizFiles } from '../../link/viz-files.ts';
import { ENTRY_PATHS } from '../script/entries.ts';

export const vizzes: Plugin = {
  name: 'vizzes',
  resolve(wanted) {
    const { job, name } = wanted;
    const isDependency = job.env.addresses.versionOf(job.viz, name) !== undefined;
    return VIZ_NAME.test(name) && !isDependency ? asViz(wanted) : undefined;
  },
};

async function asViz(wanted: Wanted): Promise<Target | undefined> {
  const { job, from, name, path } = wanted;
  let viz: VizFiles | undefined;
  try {
    viz = await job.env.viz(name);
  } catch (thrown) {
    return problem(
      codeOf(thrown) ?? 'unknown-viz',
      `Cannot import "${name}": ${messageOf(thrown)}`,
    );
  }
  if (!viz) {
    if (isVizId(slugOf(name))) return problem('unknown-viz', `There is no viz "${name}".`);
    if (isOfVizUser(name)) return problem('unknown-viz', `Cannot import "${name}": ${NO_SUCH_VIZ}`);
    // Any other name can still be a package's.
    return undefined;
  }
  if (path) return fileOrProblem(wanted, viz, path);
  const entry = viz.find(ENTRY_PATHS, job.reads);
  if (entry === undefined)
    return problem('no-entry', `The viz "${name}" has no index.js to import.`);
  return { kind: 'module', request: fileRequest(viz, entry, '', from.inWorker) };
}

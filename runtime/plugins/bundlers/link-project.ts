// Decides whether a viz runs as its bundler's project, and sees to it that one error says why it cannot.
import { textOf } from '../../base/content.ts';
import type { Diagnostic } from '../../base/diagnostic.ts';
import { pathsForUrl } from '../../base/path.ts';
import { Copier, inOriginals } from '../../link/copies.ts';
import type { Environment, Pass } from '../../link/plugin.ts';
import type { VizFiles } from '../../link/viz-files.ts';
import { ENTRY_NAMES } from '../entries.ts';
import { routerHome } from '../vite/router-home.ts';
import type { Bundler } from './detect.ts';
import { Project } from './project.ts';
import { readSetup } from './read-setup.ts';
import { Obstacle, PAGE, type Source } from './setup.ts';

interface Reading {
  bundler: Bundler | undefined;
  /** For each question that was asked of the files, whether it still has the same answer. */
  checks: (() => boolean)[];
  /** There is none if the viz runs as any other does. */
  project?: Project;
  /** Why it is not known what the tool would do. */
  obstacle?: Obstacle;
  /** Whether the top folder has a page or an entry, which a viz has always run. */
  hasOwnStart?: boolean;
}

const copier = new Copier();
const readings = new WeakMap<VizFiles, Reading>();

export async function linkProject(
  bundler: Bundler | undefined,
  projects: WeakMap<VizFiles, Project | undefined>,
  { root: viz, write, invalidate }: Environment,
  next: () => Promise<Pass>,
): Promise<Pass> {
  let reading = readings.get(viz);
  if (!reading || reading.bundler !== bundler || !reading.checks.every((check) => check())) {
    reading = bundler ? await read(bundler, viz) : { bundler, checks: [] };
    if (projects.get(viz) ?? reading.project) invalidate();
    readings.set(viz, reading);
    projects.set(viz, reading.project);
  }
  const { project } = reading;
  write(viz, copier.update(viz, project?.copies(viz) ?? []));
  const linked = await next();
  if (!bundler) return linked;

  const all = inOriginals(viz, [...(project?.setup.diagnostics ?? []), ...linked.diagnostics]);
  const blocking =
    all.find(({ code }) => code === 'needs-bundler') ??
    obstacleIn(linked, reading, viz)?.diagnosticFor(bundler.tool);
  const home = linked.plan.isRouted && routerHome(viz, project?.setup.base ?? '');
  return {
    ...linked,
    plan: home ? { ...linked.plan, home } : linked.plan,
    diagnostics: blocking ? [blocking] : all,
  };
}

async function read(bundler: Bundler, viz: VizFiles): Promise<Reading> {
  const checks: Reading['checks'] = [];
  function ask<Answer>(question: () => Answer): Answer {
    const answer = question();
    checks.push(() => question() === answer);
    return answer;
  }
  const isOwn = (path: string) => viz.files.has(path) && !viz.copies.has(path);
  const isThere = (path: string) =>
    path.endsWith('/')
      ? [...viz.files.keys()].some((each) => each.startsWith(path) && isOwn(each))
      : isOwn(path);
  const find = (paths: string[]) => ask(() => paths.find(isThere));
  const source: Source = {
    ...bundler,
    find: async (paths) => find(paths),
    read: async (path) => textOf(ask(() => viz.files.get(path)) ?? ''),
  };

  const setup = await readSetup(source);
  const ownStart = find(ENTRY_NAMES);
  const reading = { bundler, checks, hasOwnStart: ownStart !== undefined };
  if (setup instanceof Obstacle) return { ...reading, obstacle: setup };
  // A page in the top folder comes first, and so does a bundle that it loads.
  const isBuilt = () => find((setup.bundles ?? []).flatMap((url) => pathsForUrl(url)));
  const runsAsItIs = ownStart === PAGE ? setup.page !== PAGE || isBuilt() : ownStart && !setup.page;
  return runsAsItIs ? reading : { ...reading, project: new Project(bundler.tool, setup) };
}

/** Why the viz would not draw, though its link may have no error. */
function obstacleIn(
  { diagnostics, plan, shell }: Pass,
  { project, obstacle, hasOwnStart }: Reading,
  viz: VizFiles,
): Obstacle | undefined {
  if (obstacle && !hasOwnStart) return viz.isPartial ? UNLISTED : obstacle;
  if (!plan.isPage || plan.page !== PAGE || plan.entries.length > 0) return undefined;
  const missing = diagnostics.find(isMissingScript);
  if (!missing) return project || shell.hasOwnScripts ? undefined : obstacle;
  const { code: _, severity: __, message, ...place } = inOriginals(viz, [missing])[0]!;
  const name = /"(.*)"/.exec(message)![1];
  return new Obstacle(`build ${name}`, 'Name the source in a <script type="module">', place);
}

const UNLISTED = new Obstacle(
  'look through the folder, which a static host cannot list',
  'Give the viz as a zip',
);

const isMissingScript = ({ code, file, severity }: Diagnostic) =>
  code === 'missing-file' && file === PAGE && severity === 'warning';

// Projects of Create React App, webpack, Parcel and Snowpack. Their tools and configs are never run.
import { lazy } from '../../base/lazy.ts';
import type { Plugin } from '../../link/plugin.ts';
import type { VizFiles } from '../../link/viz-files.ts';
import { withProperties } from '../vite/commonjs.ts';
import { bundlerIn } from './detect.ts';
import type { Project } from './project.ts';

const work = lazy(() => import('./link-project.ts'));

/** A viz is here once it has named a tool, and has a project for as long as it runs as that tool's. */
const projects = new WeakMap<VizFiles, Project | undefined>();

/** How such a project starts. */
export const bundlerPages: Plugin = {
  name: 'bundler-pages',
  link(env, next) {
    const { root } = env;
    const find = () => bundlerIn(root.files.get('package.json'));
    const bundler = root.derived('bundler', 'package.json', find);
    if (!bundler && !projects.has(root)) return next();
    return work().then(({ linkProject }) => linkProject(bundler, projects, env, next));
  },
  page: (page) => projects.get(page.job.viz)?.makePage(page),
  transformPage: (html, page) => projects.get(page.job.viz)?.fillPage(html, page),
};

/** What its imports mean, and what its modules can use without one. */
export const bundlerImports: Plugin = {
  name: 'bundler-imports',
  resolve: (wanted, next) => projects.get(wanted.job.viz)?.resolve(wanted, next),
  aliases: (job) => projects.get(job.viz)?.aliases(job),
  loadAs: (query, file, job) => projects.get(job.viz)?.loadAs(query, file, job),
  transform: (loaded, job, request) => projects.get(job.viz)?.transform(loaded, job, request),
  wrap: (wanted, url, release) =>
    projects.get(wanted.job.viz) && withProperties(wanted, url, release),
};

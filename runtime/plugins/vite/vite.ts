// The work of the hooks in index.ts.
import { error, isError, type Diagnostic } from '../../base/diagnostic.ts';
import { Copier, inOriginals } from '../../link/copies.ts';
import type { Loaded, SourceFile } from '../../link/loader.ts';
import type { Environment, Job, Page, Pass, Request, Target, Wanted } from '../../link/plugin.ts';
import { findFile } from '../../link/target.ts';
import type { VizFiles } from '../../link/viz-files.ts';
import { isBare } from '../../packages/import-map.ts';
import { declaredVersion } from '../../packages/needs.ts';
import { checkTypeScriptConfigs } from '../tsconfig/index.ts';
import { withoutAliases } from './aliased-addresses.ts';
import { fillPage, withConstants } from './constants.ts';
import { foldersToCopy } from './folders.ts';
import { withComponents } from './plugins/auto-components.ts';
import { checkAutoImports, withImports } from './plugins/auto-imports.ts';
import { withCesium } from './plugins/cesium.ts';
import { checkPage } from './plugins/file-routes.ts';
import { preactAsReact } from './plugins/preact.ts';
import { svgComponent } from './plugins/svg-components.ts';
import { routerHome } from './router-home.ts';
import { settingsOf } from './settings.ts';
import { asUnbundled } from './unbundled.ts';

export { configAliases } from './aliases.ts';
export { expandGlobs } from './glob.ts';
export { asVirtual } from './virtual.ts';
export { settingsOf };

/** Frameworks whose pages are made by a server, and how each writes static ones. */
const SERVERS = [
  ['next', 'Next.js', 'with output: "export"'],
  ['nuxt', 'Nuxt', 'with "nuxt generate"'],
  ['@sveltejs/kit', 'SvelteKit', 'with adapter-static'],
  ['astro', 'Astro', 'with "astro build"'],
  ['vike', 'Vike', 'with prerender: true'],
  ['@remix-run/dev', 'Remix', 'with ssr: false'],
  ['@react-router/dev', 'React Router', 'with ssr: false'],
  ['@tanstack/react-start', 'TanStack Start', 'in its SPA mode'],
] as const;

const copier = new Copier();

/** Links a viz with its folders where its settings say, and adds what is wrong with those. */
export async function linkProject(
  { root: viz, write }: Environment,
  next: () => Promise<Pass>,
): Promise<Pass> {
  const settings = await settingsOf(viz);
  write(viz, copier.update(viz, foldersToCopy(viz, settings)));
  const linked = await next();
  // Nuxt's app.vue would be taken for a lone component.
  const isLone = !linked.plan.isPage && viz.files.has('app.vue');
  const server = (isLone || linked.diagnostics.some(lacksEntry)) && needsServer(viz);
  const home = linked.plan.isRouted && routerHome(viz, settings.base);
  return {
    ...linked,
    plan: home ? { ...linked.plan, home } : linked.plan,
    diagnostics: server
      ? [server]
      : [
          ...inOriginals(viz, linked.diagnostics),
          ...settings.diagnostics,
          ...checkTypeScriptConfigs(viz),
          ...checkAutoImports(viz, settings),
        ],
  };
}

/** A project that began as a plain one may still have that index.html, without its script. */
function lacksEntry(found: Diagnostic): boolean {
  const { code, file } = found;
  return (
    code === 'no-entry' || (code === 'missing-file' && file === 'index.html' && isError(found))
  );
}

function needsServer(viz: VizFiles): Diagnostic | undefined {
  const [, name, how] = SERVERS.find(([id]) => declaredVersion(viz, id) !== undefined) ?? [];
  const message = `This is a ${name} project, which needs a server. Build it as a static site, ${how}, and open the output.`;
  return name && error('needs-server', message, { file: 'package.json' });
}

export async function transformPage(html: string, { job, path, importMap }: Page): Promise<string> {
  importMap.imports = await preactAsReact(job);
  return fillPage(job, path, html);
}

/** A path is also tried with the endings in `resolve.extensions`. */
export async function resolve(wanted: Wanted): Promise<Target | undefined> {
  const { job, from, specifier } = wanted;
  if (isBare(specifier)) return asUnbundled(wanted);
  if (from.url) return undefined;
  const { extensions } = await settingsOf(job.viz, job.reads);
  const longer = ['', '/index'].flatMap((stem) => extensions.map((ending) => stem + ending));
  for (const ending of ['', ...longer]) {
    const found = findFile(wanted, job.viz, specifier + ending, from.path);
    if (found) return found;
  }
  return undefined;
}

export async function loadSvg({ path, text }: SourceFile, job: Job, query?: string) {
  const { plugins } = await settingsOf(job.viz, job.reads);
  return svgComponent({ text, url: () => job.url(path) }, query, plugins);
}

/** Gives a module the project's constants, and what plugins import for it. */
export async function transform(loaded: Loaded, job: Job, request: Request): Promise<Loaded> {
  if (loaded.data || request.query || request.generated !== undefined) return loaded;
  let { code } = loaded;
  if (!request.url) {
    const settings = await settingsOf(job.viz, job.reads);
    checkPage(job, request.path, settings);
    code = await withoutAliases(job, request.path, code);
    code = await withImports(job, request.path, code, settings);
    code = withCesium(job, code, settings);
    code = withComponents(job, request.path, code, settings);
  }
  return { ...loaded, code: await withConstants(job, request, code) };
}

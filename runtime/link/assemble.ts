import type { Diagnostic } from '../base/diagnostic.ts';
import type { Served } from '../base/encoded.ts';
import { lazy } from '../base/lazy.ts';
import { isLocalUrl } from '../base/path.ts';
import {
  EMBEDDED_MODULE,
  type Asset,
  type ImportMap,
  type Library,
  type LinkedModule,
  type Remote,
} from '../build/build.ts';
import type { Graph } from './graph.ts';
import type { Node } from './module.ts';
import { Job, type Environment, type Page, type Pass } from './plugin.ts';

const workerCode = lazy(() => import('./worker-code.ts'));

export interface Assembled extends Pass {
  modules: Map<string, LinkedModule>;
}

/** Brings the graph up to date, and gathers what its modules and the page have found. */
export async function assemble(
  env: Environment,
  page: Page,
  graph: Graph,
  files: ReadonlyMap<string, Served>,
): Promise<Assembled> {
  const { all, needed } = await graph.reach([...page.entries, ...page.job.requests]);

  const modules = new Map<string, LinkedModule>();
  const assets = new Map<string, Asset>();
  const workerNodes: Node[] = [];
  const vizzes = new Set([env.root]);
  const styles: Library[] = [];
  const remotes: Remote[] = [...page.job.remotes];
  const asked = [...page.job.packages];
  for (const node of all) {
    const { request, job, module } = node;
    if (request.inWorker) workerNodes.push(node);
    else modules.set(module.id, module);
    vizzes.add(request.viz);
    for (const [id, asset] of job.assets) assets.set(id, asset);
    if (job.remotes.length + job.packages.length === 0) continue;
    styles.push(...job.libraries);
    remotes.push(...job.remotes);
    asked.push(...job.packages);
  }

  const job = new Job(env, env.root);
  const scripts = firstOfEach(
    job.plugins.flatMap((plugin) => plugin.libraries?.([...vizzes], job) ?? []),
    ({ name }) => name,
  )
    .filter(({ name }) => !page.scripts.some((script) => script.name === name))
    .map((library) => ({ ...library, url: job.remote(library.url, 'script') }));

  const workers =
    workerNodes.length > 0 ? (await workerCode()).workerCode(workerNodes, !!env.isServed) : [];

  const diagnostics: Diagnostic[] = [];
  for (const { manifest } of vizzes) diagnostics.push(...manifest.diagnostics);
  diagnostics.push(...env.addresses.diagnostics, ...page.job.diagnostics, ...job.diagnostics);
  for (const node of needed)
    diagnostics.push(...node.job.diagnostics, ...graph.missingExports(node));

  // A package that cannot be had is reported where it is first imported, and a broken manifest once.
  const keyOf = (each: Diagnostic) =>
    each.code === 'package-failed'
      ? each.severity + each.message
      : each.code === 'bad-json'
        ? each.file
        : each;
  // An address that the frame loads is no mere tool, whoever else reads it.
  remotes.sort((a, b) => Number(a.kind === 'tool') - Number(b.kind === 'tool'));

  return {
    diagnostics: firstOfEach(diagnostics, keyOf),
    plan: {
      isPage: page.isPage,
      page: page.path,
      isRouted: page.job.isRouted || all.some((node) => node.job.isRouted),
      isEditing: !!env.hotRuntime,
      isProduction: env.root.mode === 'production',
      tagFiles: page.tagFiles,
      entries: page.entries.map(({ id }) => id),
      importMap: importMap(env, page),
      libraries: [...scripts, ...firstOfEach(styles, ({ name }) => name)],
      sheets: page.sheets,
      notes: page.notes,
    },
    shell: page.shell,
    modules,
    variants: new Map([...page.variants, ...workers]),
    files,
    assets,
    vizzes: [...vizzes].slice(1).map(({ prefix }) => prefix.slice(0, -1)),
    remotes: firstOfEach([...remotes, ...job.remotes], ({ url, inWorker }) => url + !!inWorker),
    packages: env.addresses.used,
    asked: [...asked, ...job.packages],
  };
}

/** One map for the page, because some browsers take no second one. */
function importMap(env: Environment, page: Page): ImportMap {
  // Entries that lead to the viz's own files have been applied by the linker.
  const outside = (imports: ImportMap['imports']) =>
    Object.fromEntries(Object.entries(imports).filter(([, url]) => !isLocalUrl(url)));
  const scopes = Object.entries(page.importMap.scopes ?? {}).filter(([url]) => !isLocalUrl(url));
  const embedded = [...env.embedded].filter(
    ([url, data]) => data.startsWith(EMBEDDED_MODULE) && !/[?&]linked$/.test(url),
  );
  const imports = { ...env.addresses.imports(), ...outside(page.importMap.imports) };
  return {
    imports: { ...imports, ...Object.fromEntries(embedded) },
    scopes: Object.fromEntries(scopes.map(([url, entries]) => [url, outside(entries)])),
  };
}

function firstOfEach<Item>(items: Item[], keyOf: (item: Item) => unknown): Item[] {
  const seen = new Set<unknown>();
  return items.filter((item) => !seen.has(keyOf(item)) && seen.add(keyOf(item)));
}

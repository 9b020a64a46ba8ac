import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import type { Content } from '../files/content.ts';
import { isLocalUrl } from '../files/path.ts';
import { splitSpecifier } from '../packages/sources.ts';
import type { Page } from '../page/page.ts';
import type { Graph } from './graph.ts';
import { Job, type Environment } from './job.ts';
import { librariesOf } from './libraries.ts';
import {
  EMBEDDED_MODULE,
  type ImportMap,
  type Library,
  type Linked,
  type LinkedModule,
  type Remote,
} from './linked.ts';
import type { Node } from './module.ts';

export interface Assembled extends Linked {
  modules: Map<string, LinkedModule>;
}

/** Brings the graph up to date, and gathers what its modules and the page have found. */
export async function assemble(
  env: Environment,
  page: Page,
  graph: Graph,
  files: ReadonlyMap<string, Content>,
): Promise<Assembled> {
  const { all, needed } = await graph.reach([...page.entries, ...page.job.requests]);

  const modules = new Map<string, LinkedModule>();
  const workerNodes: Node[] = [];
  const vizzes = new Set([env.root]);
  const styles: Library[] = [];
  const remotes: Remote[] = [...page.job.remotes];
  const subpaths: ImportMap['imports'] = {};
  for (const node of all) {
    const { request, job, module } = node;
    if (request.inWorker) workerNodes.push(node);
    else modules.set(module.id, module);
    vizzes.add(request.viz);
    if (job.remotes.length === 0) continue;
    styles.push(...job.libraries);
    remotes.push(...job.remotes);
    if (request.viz !== env.root || request.inWorker) continue;
    // With these in the map, a package that imports the same subpath gets the same module.
    for (const { specifier, url } of module.packages) {
      if (env.root.manifest.dependencies.has(splitSpecifier(specifier).name))
        subpaths[specifier] = url;
    }
  }

  const job = new Job(env, env.root);
  const scripts = firstOfEach(
    [...vizzes].flatMap((viz) => librariesOf(viz, env)),
    'name',
  )
    .filter(({ name }) => !page.scripts.some((script) => script.name === name))
    .map((library) => ({ ...library, url: job.remote(library.url, 'script') }));

  const workers =
    workerNodes.length > 0
      ? (await import('./worker-code.ts')).workerCode(workerNodes, env.base !== undefined)
      : [];

  const diagnostics: Diagnostic[] = [];
  for (const { manifest } of vizzes) diagnostics.push(...manifest.diagnostics);
  diagnostics.push(...page.job.diagnostics);
  for (const node of needed)
    diagnostics.push(...node.job.diagnostics, ...graph.missingExports(node));

  return {
    diagnostics,
    plan: {
      isPage: page.isPage,
      entries: page.entries.map(({ id }) => id),
      importMap: importMap(env, page, subpaths),
      libraries: [...scripts, ...firstOfEach(styles, 'name')],
      sheets: page.sheets,
    },
    shell: page.shell,
    modules,
    variants: new Map([...page.variants, ...workers]),
    files,
    vizzes: [...vizzes].slice(1).map(({ prefix }) => prefix.slice(0, -1)),
    remotes: firstOfEach([...remotes, ...job.remotes], 'url'),
  };
}

/** One map for the page, because some browsers take no second one. */
function importMap(env: Environment, page: Page, subpaths: ImportMap['imports']): ImportMap {
  // Entries that lead to the viz's own files have been applied by the linker.
  const outside = (imports: ImportMap['imports']) =>
    Object.fromEntries(Object.entries(imports).filter(([, url]) => !isLocalUrl(url)));
  const scopes = Object.entries(page.importMap.scopes ?? {}).filter(([url]) => !isLocalUrl(url));
  const embedded = [...env.embedded].filter(([, data]) => data.startsWith(EMBEDDED_MODULE));
  const imports = { ...env.addresses.imports(), ...subpaths, ...outside(page.importMap.imports) };
  return {
    imports: { ...imports, ...Object.fromEntries(embedded) },
    scopes: Object.fromEntries(scopes.map(([url, entries]) => [url, outside(entries)])),
  };
}

function firstOfEach<Item>(items: Item[], key: keyof Item): Item[] {
  const seen = new Set<unknown>();
  return items.filter((item) => !seen.has(item[key]) && seen.add(item[key]));
}

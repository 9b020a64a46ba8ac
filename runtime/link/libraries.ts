import { globalFor, type Global } from '../packages/globals.ts';
import type { Environment } from './job.ts';
// VizHub's `vizhub.libraries`: packages that package.json asks to be loaded by script tag.
import type { Library } from './linked.ts';
import type { Source } from './source.ts';

/** One that names no global is an ES module, unless it is one of those that VizHub knows. */
const KNOWN_GLOBALS = /^(d3|react|react-dom)$/;

export function librariesOf(viz: Source, { addresses }: Environment): Library[] {
  const { dependencies, libraries } = viz.manifest;
  // In the order of the dependencies, which is the order in which VizHub loads them.
  return [...dependencies.keys()].flatMap((name) => {
    const library = libraries.get(name);
    if (!library) return [];
    const isModule = /\+esm$|\.mjs$/.test(library.path) || !KNOWN_GLOBALS.test(name);
    if (!library.global && isModule) return [];
    const url = addresses.file(viz, name, library.path);
    return { kind: 'script', name, url, global: library.global };
  });
}

/** Whether the running viz's page speaks for `name` in `viz`: not if that has its own version. */
export function pageProvides(name: string, viz: Source, env: Environment): boolean {
  return viz === env.root || !viz.manifest.dependencies.has(name);
}

/** The global that a bare import means in a viz, if any. */
export function globalIn(viz: Source, specifier: string, env: Environment): Global | undefined {
  const inherited = pageProvides(specifier, viz, env)
    ? [...librariesOf(env.root, env), ...env.page.scripts]
    : [];
  return globalFor(specifier, [...librariesOf(viz, env), ...inherited]);
}

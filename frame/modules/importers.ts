import type { LinkedModule } from '../../runtime/link/linked.ts';
import { latest, live } from '../internals.ts';

let importers: Map<string, string[]> | undefined;

/** Takes in a module's new version, or its deletion. */
export function define(id: string, module: LinkedModule | undefined): void {
  if (latest.modules.get(id)?.imports.join() !== module?.imports.join()) importers = undefined;
  if (module) latest.modules.set(id, module);
  else latest.modules.delete(id);
}

/** The ids of the modules that import `id`, statically or with an `import()` that has run. */
export function importersOf(id: string): string[] {
  if (!importers) {
    importers = new Map([...latest.modules.keys()].map((each) => [each, []]));
    for (const module of latest.modules.values()) {
      for (const imported of module.imports) importers.get(imported)?.push(module.id);
    }
  }
  return [...(importers.get(id) ?? []), ...(live.get(id)?.askedBy ?? [])];
}

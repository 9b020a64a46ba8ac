import { decodePath, pathsForImport } from '../../runtime/files/path.ts';
// The viz's modules: as the page last described them, and as they run.
import type { LinkedModule } from '../../runtime/link/linked.ts';
import { base, boot, bootModules } from '../boot.ts';
import { Instance } from './instance.ts';

/** The newest version of the viz, which may be a broken one. */
export const latest = {
  plan: boot.plan,
  modules: new Map(bootModules.map((module) => [module.id, module])),
};

/** The instances of the last version that worked, by id. */
export const live = new Map<string, Instance>();

/** The instances that a swap is trying out. They join `live` if it succeeds. */
export const trial = new Map<string, Instance>();

/** Makes an instance of each module in `into`. Their imports lead to each other, or to live ones. */
export function instantiate(ids: Iterable<string>, into: Map<string, Instance>): void {
  for (const id of ids) into.set(id, new Instance(latest.modules.get(id)!));
  for (const instance of into.values()) {
    for (const id of instance.module.imports)
      instance.imports.set(id, into.get(id) ?? live.get(id)!);
  }
}

/** The instance of `id` that is of one version with `from`. */
export function instanceFor(from: Instance, id: string): Instance | undefined {
  return (trial.get(from.id) === from ? trial.get(id) : undefined) ?? live.get(id);
}

/** The module that a specifier which is known only now means in `from`, if it is one of the viz's. */
export function findInstance(from: Instance, specifier: string): Instance | undefined {
  const { file = '', prefix } = from.module;
  const path = decodePath(specifier.replace(/[?#].*/, ''));
  const ids = path.startsWith(base)
    ? pathsForImport(path.slice(base.length), '')
    : /^(\.\.?)?\/(?!\/)/.test(path)
      ? pathsForImport(path, file.slice(prefix.length)).map((each) => prefix + each)
      : [];
  return ids.map((id) => instanceFor(from, id)).find(Boolean);
}

/** The modules that the entries and past `import()` calls lead to, in the order that they run. */
export function modulesInOrder(): LinkedModule[] {
  const ordered: LinkedModule[] = [];
  const seen = new Set<string>();
  const visit = (id: string) => {
    const module = latest.modules.get(id);
    if (!module || seen.has(id)) return;
    seen.add(id);
    module.imports.forEach(visit);
    ordered.push(module);
  };
  latest.plan.entries.forEach(visit);
  for (const instance of [...live.values(), ...trial.values()])
    if (instance.askedBy.size > 0) visit(instance.id);
  return ordered;
}

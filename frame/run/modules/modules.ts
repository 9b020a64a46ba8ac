import { decodePath, encodePath, pathsForImport } from '../../../runtime/base/path.ts';
import type { LinkedModule, Plan } from '../../../runtime/build/build.ts';
import type { Boot } from '../boot.ts';
import { Assets } from './assets.ts';
import { Instance } from './instance.ts';

/** The viz's modules: as the page last described them, and as they run. */
export class Modules {
  /** The newest version of each, which may be a broken one. */
  readonly latest = new Map<string, LinkedModule>();
  /** The instances of the last version that worked, by id. */
  readonly live = new Map<string, Instance>();
  /** Every instance there has been, by its serial number and by each URL that a stack may show. */
  readonly bySerial: Instance[] = [];
  readonly byUrl = new Map<string, Instance>();
  /** `import.meta.hot.data`, by id. */
  readonly hotData = new Map<string, object>();
  readonly assets = new Assets();
  readonly base: string;
  /** The newest version's. */
  plan: Plan;
  /** Whether the entries have run. */
  haveRun = false;

  constructor({ base, plan, modules }: Boot) {
    this.base = base;
    this.plan = plan;
    for (const module of modules) this.latest.set(module.id, module);
  }

  createInstance(module: LinkedModule): Instance {
    const serial = this.bySerial.length;
    const url = this.base + encodePath(module.id);
    const instance = new Instance(module, serial, this.byUrl.has(url) ? `${url}?v=${serial}` : url);
    this.bySerial.push(instance);
    this.byUrl.set(instance.name, instance);
    return instance;
  }

  /** Makes an instance of each module in `into`. Their imports lead to each other, or to live ones. */
  instantiate(ids: Iterable<string>, into: Map<string, Instance>): Instance[] {
    for (const id of ids) into.set(id, this.createInstance(this.latest.get(id)!));
    for (const { module, imports, askedBy } of into.values()) {
      // An importer that does not run again will not ask again.
      for (const id of this.live.get(module.id)?.askedBy ?? []) if (!into.has(id)) askedBy.add(id);
      for (const id of module.imports) imports.set(id, into.get(id) ?? this.live.get(id)!);
    }
    return [...into.values()];
  }

  /** The instance of `id` that is of one version with `from`. */
  instanceFor(_from: Instance, id: string): Instance | undefined {
    return this.live.get(id);
  }

  /** A spot in a module's code, in the newest version that has only moved it. */
  asWrittenNow(module: LinkedModule, offset: number): [LinkedModule, number] {
    return [module, offset];
  }

  /** The module that a specifier which is known only now means in `from`, if it is the viz's. */
  find(from: Instance, specifier: string): Instance | undefined {
    const { file = '', prefix } = from.module;
    const path = decodePath(specifier.replace(/[?#].*/, ''));
    const ids = path.startsWith(this.base)
      ? pathsForImport(path.slice(this.base.length), '')
      : /^(\.\.?)?\/(?!\/)/.test(path)
        ? pathsForImport(path, file.slice(prefix.length)).map((each) => prefix + each)
        : [];
    // Any other query is there to defeat a cache.
    const table = /\?(rows|arrow)\b.*/.exec(specifier)?.[0] ?? '';
    return ids.map((id) => this.instanceFor(from, id + table)).find(Boolean);
  }

  protected instances(): Iterable<Instance> {
    return this.live.values();
  }

  /** The modules that the entries and past `import()` calls lead to, in the order that they run. */
  inOrder(): LinkedModule[] {
    const ordered: LinkedModule[] = [];
    const seen = new Set<string>();
    const visit = (id: string) => {
      const module = this.latest.get(id);
      if (!module || seen.has(id)) return;
      seen.add(id);
      module.imports.forEach(visit);
      ordered.push(module);
    };
    this.plan.entries.forEach(visit);
    for (const { id, askedBy } of this.instances()) {
      if (askedBy.size > 0) visit(id);
    }
    return ordered;
  }
}

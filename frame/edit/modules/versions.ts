import { blankComments } from '../../../runtime/base/syntax/literals.ts';
import type { LinkedModule } from '../../../runtime/build/build.ts';
import type { Instance } from '../../run/modules/instance.ts';
import { Modules } from '../../run/modules/modules.ts';

/** The modules of a viz that is edited. New instances run on trial beside the live ones. */
export class Versions extends Modules {
  /** The instances that a swap is trying out. They join `live` if it succeeds. */
  readonly trial = new Map<string, Instance>();
  /** Is called just before one of those runs. */
  beforeTrial: (() => void) | undefined;
  /** For a version that differs only in white space from those before it, the first of them. */
  readonly #firstWritings = new WeakMap<LinkedModule, LinkedModule>();
  #importers: Map<string, string[]> | undefined;

  /** Takes in a module's new version, or its deletion. */
  define(id: string, module: LinkedModule | undefined, isRespaced = false): void {
    const old = this.latest.get(id);
    if (old && module && isRespaced)
      this.#firstWritings.set(module, this.#firstWritings.get(old) ?? old);
    if (old?.imports.join() !== module?.imports.join()) this.#importers = undefined;
    if (module) this.latest.set(id, module);
    else this.latest.delete(id);
  }

  abandonTrial(): void {
    for (const instance of this.trial.values()) instance.retire();
    this.trial.clear();
  }

  /** Makes the instances on trial the live ones. Of the `changed` modules, the rest are gone. */
  commitTrial(changed: Iterable<string>): void {
    const { live, trial } = this;
    for (const id of new Set([...changed, ...trial.keys()])) {
      live.get(id)?.retire();
      if (trial.has(id)) live.set(id, trial.get(id)!);
      else live.delete(id);
    }
    trial.clear();
  }

  /** Whether a newer version has taken the instance's place, or is about to. */
  isReplaced(instance: Instance): boolean {
    const { id, retired } = instance;
    const { trial, latest } = this;
    return (
      retired || (trial.size > 0 && !latest.has(id)) || (trial.get(id) ?? instance) !== instance
    );
  }

  /** The ids of the modules that import `id`, statically or with an `import()` that has run. */
  importersOf(id: string): string[] {
    if (!this.#importers) {
      this.#importers = new Map([...this.latest.keys()].map((each) => [each, []]));
      for (const module of this.latest.values()) {
        for (const imported of module.imports) this.#importers.get(imported)?.push(module.id);
      }
    }
    return [...(this.#importers.get(id) ?? []), ...(this.live.get(id)?.askedBy ?? [])];
  }

  override asWrittenNow(module: LinkedModule, offset: number): [LinkedModule, number] {
    const latest = this.latest.get(module.id) ?? module;
    const firstOf = (each: LinkedModule) => this.#firstWritings.get(each) ?? each;
    if (latest === module || firstOf(latest) !== firstOf(module)) return [module, offset];
    const before = blankComments(module.code).slice(0, offset).replace(/\s+/g, '').length;
    return [latest, [...blankComments(latest.code).matchAll(/\S/g)][before]?.index ?? offset];
  }

  override instanceFor(from: Instance, id: string): Instance | undefined {
    return (this.trial.get(from.id) === from ? this.trial.get(id) : undefined) ?? this.live.get(id);
  }

  protected override instances(): Iterable<Instance> {
    return [...this.live.values(), ...this.trial.values()];
  }
}

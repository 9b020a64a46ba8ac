// A page can call an exported `main` or `viz` itself, or have a library do so. It imports the function
// through a facade, which notes the calls. The module is then one at which a change can stop.
import type { Instance } from '../modules/instance.ts';
import type { Modules } from '../modules/modules.ts';
import type { App } from './app.ts';
import { Drawing, MAIN_NAMES, mainKey, stateIn, type Main } from './drawing.ts';

export class PageMains {
  readonly #modules: Modules;
  readonly #app: App;
  /** The ids of the modules whose function has been called in a way that cannot be repeated. */
  readonly #unfit = new Set<string>();

  constructor(modules: Modules, app: App) {
    this.#modules = modules;
    this.#app = app;
  }

  /** The batch with the facades that it needs. Its importers are led to those. */
  withFacades(batch: Instance[]): Instance[] {
    const facades = batch.flatMap(
      (instance) => (instance.facade = this.#facadeFor(instance)) ?? [],
    );
    for (const { imports, standIns } of batch) {
      for (const [id, { facade }] of imports) if (facade) standIns.set(id, facade);
    }
    return [...batch, ...facades];
  }

  /** Whether all that the importer does with a module is to call its function, as the contract has it. */
  onlyCalls(importer: Instance, id: string): boolean {
    if (this.#unfit.has(id) || !this.#app.drawings.some((each) => each.id === id)) return false;
    const { edits } = importer.module;
    const holes = edits.filter((edit) => 'id' in edit && edit.id === id);
    if (holes.length > 0 && holes.every((hole) => 'isOfMain' in hole)) return true;
    // With `import *` and `import()`, any export may be in use.
    return !!this.#modules.live.get(id)?.module.exports?.every((name) => MAIN_NAMES.includes(name));
  }

  #facadeFor(instance: Instance): Instance | undefined {
    const { module } = instance;
    const names = MAIN_NAMES.filter((name) => module.exports?.includes(name));
    if (names.length === 0) return undefined;
    // In a cycle, a copy of an export would come too late.
    if ([...instance.imports.values()].some((each) => each.reach().has(instance))) return undefined;

    const code = [
      'import * as own from ""; export * from "";',
      ...names.map((name) => `export const ${name} = import.meta.watch(own, '${name}');`),
      module.exports!.includes('default') ? 'export { default } from "";' : '',
    ].join('');
    const { id } = module;
    const edits = [...code.matchAll(/""/g)].map(({ index }) => ({
      start: index,
      end: index + 2,
      id,
    }));
    const facade = this.#modules.createInstance({
      ...module,
      id: `~vizframe/${id}`,
      file: undefined,
      code,
      edits,
    });
    facade.imports.set(id, instance);
    facade.meta = {
      watch: (own: Record<string, Main>, name: string) => this.#watch(id, name, own[name]!),
    };
    return facade;
  }

  #watch(id: string, name: string, main: Main): Main {
    if (typeof main !== 'function') return main;
    const { newestMains } = this.#app;
    const key = mainKey(id, name);
    return new Proxy(main, {
      apply: (_, _self, args) => this.#call(id, name, newestMains.get(key) ?? main, args),
    });
  }

  #call(id: string, name: string, main: Main, args: unknown[]): unknown {
    const { drawings } = this.#app;
    const [container] = args;
    let drawing = drawings.find(
      (each) => each.id === id && each.name === name && each.container === container,
    );
    if (!drawing || !stateIn(args)) {
      const { live } = this.#modules;
      const isBelowAnother = drawings.some(
        (each) => each.id !== id && live.get(each.id)?.reach().has(live.get(id)!),
      );
      if (isBelowAnother || !(container instanceof Element) || !stateIn(args)) {
        this.#unfit.add(id);
        return main(...args);
      }
      this.#app.newestMains.set(mainKey(id, name), main);
      drawing = this.#app.addDrawing(new Drawing(id, name, container));
    }
    return this.#app.callForPage(drawing, args);
  }
}

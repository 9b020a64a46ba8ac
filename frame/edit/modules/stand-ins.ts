// Before Chromium runs a module, it walks all that the module leads to, loaded or not. A new entry
// would so cost as much as the project is large. To cut the walk short, a new instance imports a
// large untouched part of the project through a stand-in: a module with the same exports, and no
// imports. That is the same thing only if no export can change, which is checked first.
import { IS_CHROMIUM } from '../../run/modules/importer.ts';
import type { Instance } from '../../run/modules/instance.ts';
import type { Modules } from '../../run/modules/modules.ts';
import type { LiveHost } from '../protocol.ts';
import type { LiveImporter } from './live-importer.ts';

/** Walking fewer modules than this costs less than loading a stand-in. */
const LARGE = 20;

export class StandIns {
  readonly #modules: Modules;
  readonly #importer: LiveImporter;
  readonly #host: LiveHost;
  /** For each instance that was considered, its stand-in, if it can have one. */
  readonly #known = new WeakMap<Instance, Instance | undefined>();

  constructor(modules: Modules, importer: LiveImporter, host: LiveHost) {
    this.#host = host;
    this.#modules = modules;
    this.#importer = importer;
  }

  /** Gives the batch stand-ins to import. */
  async offerTo(batch: Instance[]): Promise<void> {
    if (!IS_CHROMIUM) return;
    for (const { imports, standIns, module } of batch) {
      // Passed on by two ways, an export and its copy would clash.
      if (module.passesOn) continue;
      for (const [id, imported] of imports) {
        if (!imported.hasRun || standIns.has(id)) continue;
        if (!this.#known.has(imported)) {
          const isLarge = imported.reach(LARGE).size >= LARGE;
          this.#known.set(imported, isLarge ? await this.#create(imported) : undefined);
        }
        standIns.set(id, this.#known.get(imported));
      }
    }
  }

  async #create({ specifier, module }: Instance): Promise<Instance | undefined> {
    const namespace = await this.#importer.import(specifier);
    const names = Object.keys(namespace);
    const fixed = await this.#host?.ask('fixedExports', module.code).catch(() => undefined);
    if (!names.every((name) => fixed?.includes(name))) return undefined;
    const copies = names.map((name) =>
      name === 'default' ? 'export default $$.default;' : `export const ${name} = $$.${name};`,
    );
    const code = `const $$ = import.meta.original;${copies.join('')}`;
    const id = `~vizframe/${module.id}`;
    const standIn = this.#modules.createInstance({
      ...module,
      id,
      file: undefined,
      code,
      edits: [],
      imports: [],
    });
    standIn.meta = { original: namespace };
    await this.#importer.publish([standIn]);
    return standIn;
  }
}

import { error, vizError, warning, type Diagnostic } from '../../../runtime/base/diagnostic.ts';
import { decodePath } from '../../../runtime/base/path.ts';
import { packageFailure } from '../../../runtime/packages/failure.ts';
import { packageAt } from '../../../runtime/packages/sources.ts';
import type { Importer } from '../modules/importer.ts';
import type { Instance } from '../modules/instance.ts';
import type { Modules } from '../modules/modules.ts';
import type { Reporter } from './reporter.ts';
import type { Stacks } from './stack.ts';

interface Needs {
  modules: Modules;
  importer: Importer;
  stacks: Stacks;
  reporter: Reporter;
}

/** Reports the modules, scripts and stylesheets that do not load, and names the package at fault. */
export class LoadFailures {
  readonly #frame: Needs;
  /** The browser will not try these again in this document. */
  readonly #urls = new Set<string>();

  constructor(frame: Needs) {
    this.#frame = frame;
    addEventListener('error', ({ target }) => this.#onFailedTag(target), true);
  }

  /** Whether the newest version needs a package that has failed. */
  get blocksLatest(): boolean {
    if (this.#urls.size === 0) return false;
    const { latest, plan } = this.#frame.modules;
    const imported = [...latest.values()].flatMap(({ packages }) => packages);
    return [...imported, ...plan.libraries].some(({ url }) => this.#urls.has(url));
  }

  /** Reports why a module did not load, unless a newer version has come by the time that is known. */
  async report(thrown: unknown, instance: Instance, isOvertaken?: () => boolean): Promise<void> {
    const { reporter } = this.#frame;
    const failures = await this.#failedPackages(thrown, instance);
    if (isOvertaken?.()) return;
    for (const failure of failures) reporter.send(failure);
    if (failures.length === 0) reporter.report(thrown, { file: instance.module.file });
  }

  /** Throws why an `import()` of a module has failed. The browser would not name the package at fault. */
  async rethrow(thrown: unknown, instance: Instance): Promise<never> {
    const [failure] = await this.#failedPackages(thrown, instance);
    throw failure ? vizError(failure.code, failure.message) : thrown;
  }

  async #failedPackages(thrown: unknown, root: Instance): Promise<Diagnostic[]> {
    if (!(thrown instanceof Error) || this.#frame.stacks.placeIn(thrown.stack)) return [];
    // A package behind a generated module is reported at the import of that module.
    const packages = new Map(
      [...root.reach()].flatMap(({ module }) => module.packages).map((each) => [each.url, each]),
    );
    const failures: Diagnostic[] = [];
    for (const { specifier, url, place } of packages.values()) {
      await this.#frame.importer.import(url).catch((cause: unknown) => {
        this.#urls.add(url);
        const name = specifier === url ? (packageAt(url)?.name ?? url) : specifier;
        const hasThrown = cause instanceof Error && !/fetch|load|import/i.test(cause.message);
        const message = hasThrown
          ? `Cannot load the package "${name}" from ${url}. ${cause.message}`
          : explain(name, url);
        failures.push(error('package-failed', message, place));
      });
    }
    return failures;
  }

  #onFailedTag(tag: EventTarget | null): void {
    const isScript = tag instanceof HTMLScriptElement;
    const isSheet = tag instanceof HTMLLinkElement && tag.rel === 'stylesheet';
    const url = isScript ? tag.src : isSheet && tag.href;
    if (!url) return;
    if (isScript) this.#urls.add(url);
    const { modules, reporter } = this.#frame;
    const library = modules.plan.libraries.find((each) => each.url === url);
    const name = (library ?? packageAt(url))?.name;
    const message = name
      ? explain(name, url)
      : `Cannot load ${decodePath(url.replace(modules.base, ''))}.`;
    // A page can do without a font's stylesheet or an analytics script.
    const make = isScript && name ? error : warning;
    reporter.send(make(name ? 'package-failed' : 'load-failed', message));
  }
}

/** Says which address failed, and how. It can be that of a module which the package imports. */
function explain(name: string, url: string): string {
  const loads = performance.getEntriesByType('resource').reverse() as PerformanceResourceTiming[];
  const failed = loads.filter((each) => each.responseStatus >= 400 && each.name.includes('@'));
  const fault = failed.find((each) => each.name.includes(name.split('/')[0]!)) ?? failed[0];
  return packageFailure(name, fault?.name ?? url, fault?.responseStatus);
}

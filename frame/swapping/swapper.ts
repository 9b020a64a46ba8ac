import type { Plan } from '../../runtime/link/linked.ts';
import { mainIn, type Main } from '../app/app.ts';
import type { Frame } from '../frame.ts';
import type { Namespace } from '../modules/instance.ts';
import { StandIns } from '../modules/stand-ins.ts';
import type { Delta, Outcome } from '../protocol/messages.ts';
import type { ImportedCss } from '../styles/styles.ts';
import { Backlog } from './backlog.ts';
import { showLibraries } from './libraries.ts';
import { planSwap, type ModuleGraph, type Swap } from './plan-swap.ts';

/**
 * Applies edits to the running viz: it works out what has to run again, tries that, and keeps it if
 * it works. If it does not, the last good version goes on, and the next edit tries again.
 */
export class Swapper {
  readonly backlog: Backlog;

  readonly #frame: Frame;
  readonly #standIns: StandIns;
  /** The plan that the document was loaded with, and the one that it follows now. */
  readonly #firstPlan: Plan;
  #plan: Plan;
  /** The styles to go back to if the swap fails. */
  #goodStyles: ImportedCss | undefined;
  #newest: Delta | undefined;

  constructor(frame: Frame) {
    this.#frame = frame;
    this.backlog = new Backlog(frame);
    this.#standIns = new StandIns(frame.modules, frame.importer);
    this.#firstPlan = this.#plan = frame.modules.plan;
  }

  async swap(delta: Delta): Promise<Outcome> {
    const { modules, reporter, loadFailures } = this.#frame;
    const { backlog } = this;
    this.#newest = delta;
    modules.abandonTrial();
    reporter.expectErrors();
    backlog.add(delta, this.#plan);
    if (backlog.newPage) return backlog.newPage;

    const swap = planSwap(graphOf(this.#frame), backlog.modules);
    if (!('stale' in swap)) return swap;
    if (loadFailures.blocksLatest) return { keepsState: true };
    const hasWork = backlog.modules.size > 0 || backlog.hasStyles || this.#plan !== modules.plan;
    return hasWork ? this.#try(swap, () => this.#newest !== delta) : 'unchanged';
  }

  async #try({ stale, accepted }: Swap, isOvertaken: () => boolean): Promise<Outcome> {
    const { modules, importer, styles, effects, app, reporter, loadFailures } = this.#frame;
    const { backlog } = this;
    if (!(await this.#followPlan())) return 'failed';
    if (isOvertaken()) return 'superseded';

    const batch = modules.instantiate(stale, modules.trial);
    await this.#standIns.offerTo(batch);
    await importer.publish(batch, this.#plan.importMap.imports);
    if (isOvertaken()) return 'superseded';
    if (backlog.hasStyles) {
      const before = styles.showLatest();
      this.#goodStyles ??= before;
    }

    const entry = modules.plan.entries[0]!;
    const goodMain = stale.has(entry) ? app.main : undefined;
    const namespaces = new Map<string, Namespace>();
    if (stale.size > 0) effects.nextGeneration();
    for (const id of goodMain ? [...accepted.keys(), entry] : accepted.keys()) {
      const instance = modules.trial.get(id)!;
      try {
        namespaces.set(id, await importer.import(instance.specifier));
      } catch (thrown) {
        if (!isOvertaken()) await loadFailures.report(thrown, instance);
        return isOvertaken() ? 'superseded' : this.#goBack();
      }
      if (isOvertaken()) return 'superseded';
    }

    let rendered: Promise<void> | undefined;
    if (goodMain) {
      const main = mainIn(namespaces.get(entry)!);
      if (!main) return { keepsState: false };
      try {
        rendered = this.#renderWith(main);
      } catch (thrown) {
        reporter.report(thrown, { file: entry });
        return this.#goBack(goodMain);
      }
    }
    app.exports = namespaces.get(entry) ?? app.exports;
    const handlers = this.#handlersFor(accepted);
    this.#commit();
    for (const { ids, callback } of handlers) {
      reporter.guard(() => callback(ids.map((id) => namespaces.get(id))));
    }

    try {
      await rendered;
    } catch (thrown) {
      if (isOvertaken()) return 'superseded';
      reporter.report(thrown, { file: entry });
      backlog.addMain();
      return 'failed';
    }
    if (isOvertaken()) return 'superseded';
    const isUnread = (path: string) => !this.#frame.usedFiles.readers.has(path);
    if ([...backlog.files].some(isUnread)) backlog.needNewPage({ keepsState: false });
    backlog.files.clear();
    return backlog.newPage ?? 'swapped';
  }

  /** Loads what the latest plan adds, and says whether that worked. */
  async #followPlan(): Promise<boolean> {
    const { modules, styles } = this.#frame;
    const next = modules.plan;
    if (next === this.#plan) return true;
    styles.showSheets(next, this.#firstPlan);
    if (!(await showLibraries(next.libraries, this.#plan.libraries, styles.firstElement)))
      return false;
    this.#plan = next;
    return true;
  }

  /** The calls of `import.meta.hot.accept` that have asked for these modules. */
  #handlersFor(accepted: Swap['accepted']) {
    const { live } = this.#frame.modules;
    const handlers = [...accepted].flatMap(([id, acceptors]) =>
      acceptors.flatMap((each) => live.get(each)!.accepts).filter(({ ids }) => ids.includes(id)),
    );
    return new Set(handlers);
  }

  #renderWith(main: Main): Promise<void> | undefined {
    const { app, loopGuard } = this.#frame;
    app.main = main;
    loopGuard.reset();
    return app.render();
  }

  /** Goes back to the last good version. `goodMain` draws again over what a new one left half done. */
  #goBack(goodMain?: Main): 'failed' {
    const { modules, styles, effects } = this.#frame;
    modules.abandonTrial();
    if (this.#goodStyles) styles.show(this.#goodStyles);
    this.#goodStyles = undefined;
    if (goodMain) {
      effects.nextGeneration();
      try {
        this.#renderWith(goodMain)?.catch(() => {});
      } catch {
        // It has been reported before, and the new error is the one that matters.
      }
    }
    return 'failed';
  }

  #commit(): void {
    const { modules, effects, app } = this.#frame;
    const swapped = [...modules.trial.values()];
    modules.commitTrial(this.backlog.modules);
    this.backlog.modules.clear();
    this.backlog.hasStyles = false;
    this.#goodStyles = undefined;
    effects.endOrphans(swapped, app.main !== undefined);
  }
}

function graphOf({ modules, app, tables }: Frame): ModuleGraph {
  return {
    entries: modules.plan.entries,
    hasMain: app.main !== undefined,
    has: (id) => modules.latest.has(id),
    importersOf: (id) => modules.importersOf(id),
    accepts: (acceptor, id) =>
      !!modules.live.get(acceptor)?.accepts.some(({ ids }) => ids.includes(id)),
    order: () => modules.inOrder().map(({ id }) => id),
    changedData: () => tables.changed(),
  };
}

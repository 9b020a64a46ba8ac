import { equal } from '../../../runtime/base/equal.ts';
import type { Plan } from '../../../runtime/build/build.ts';
import type { Instance, Namespace } from '../../run/modules/instance.ts';
import type { ImportedCss } from '../../run/styles.ts';
import type { LiveFrame } from '../live-frame.ts';
import { StandIns } from '../modules/stand-ins.ts';
import { watchVacancies } from '../picture/vacancies.ts';
import type { Delta, NewPage, Outcome } from '../protocol.ts';
import { Backlog } from './backlog.ts';
import { graphOf } from './graph.ts';
import { showLibraries } from './libraries.ts';
import { planSwap, type Swap } from './plan-swap.ts';
import { Redraw } from './redraw.ts';

/**
 * Applies edits to the running viz: it works out what has to run again, tries that, and keeps it if
 * it works. If it does not, the last good version goes on, and the next edit tries again.
 */
export class Swapper {
  readonly backlog: Backlog;

  readonly #frame: LiveFrame;
  readonly #standIns: StandIns;
  /** The plan that the document was loaded with, and the one that it follows now. */
  readonly #firstPlan: Plan;
  #plan: Plan;
  /** The styles to go back to if the swap fails. */
  #goodStyles: ImportedCss | undefined;
  #newest: Delta | undefined;
  /** The last that it gave itself. */
  #ownDelta: Delta | undefined;

  constructor(frame: LiveFrame) {
    this.#frame = frame;
    this.backlog = new Backlog(frame);
    this.#standIns = new StandIns(frame.modules, frame.importer, frame.host);
    this.#firstPlan = this.#plan = frame.modules.plan;
  }

  async swap(delta: Delta): Promise<Outcome> {
    const { host, modules, reporter, loadFailures } = this.#frame;
    const { backlog } = this;
    this.#newest = delta;
    if (delta.overtakes) host?.tell('overtaken');
    modules.abandonTrial();
    reporter.expectErrors();
    backlog.add(delta, this.#plan);
    if (backlog.newPage) return backlog.newPage;

    const { entry } = this.#frame.app;
    if (entry) entry.id = modules.plan.entries[0]!;
    const swap = planSwap(graphOf(this.#frame), backlog.modules);
    if (!('stale' in swap)) return swap;
    if (loadFailures.blocksLatest) return { reason: 'packages', keepsState: true };
    const hasWork = backlog.modules.size > 0 || backlog.hasStyles || this.#plan !== modules.plan;
    return hasWork ? this.#try(swap, () => this.#newest !== delta) : 'unchanged';
  }

  async #try(swap: Swap, isOvertaken: () => boolean): Promise<Outcome> {
    const { modules, importer, effects, app, pageMains, loadFailures } = this.#frame;
    if (!(await this.#followPlan())) return 'failed';
    if (isOvertaken()) return 'superseded';

    const batch = pageMains.withFacades(modules.instantiate(swap.stale, modules.trial));
    await this.#standIns.offerTo([...modules.trial.values()]);
    await importer.publish(batch, this.#plan.importMap.imports);
    if (isOvertaken()) return 'superseded';

    // Importing the modules at which the change stops runs all the rest.
    const tops = new Set(swap.accepted.keys());
    if (app.entry && swap.stale.has(app.entry.id)) tops.add(app.entry.id);
    const namespaces = new Map<string, Namespace>();
    // Any sooner, the browser could paint the old picture in the new styles, and restyle it twice.
    modules.beforeTrial = () => this.#showStyles();
    if (tops.size > 0) effects.nextGeneration();
    else this.#showStyles();
    for (const id of tops) {
      const instance = modules.trial.get(id)!;
      try {
        namespaces.set(id, await importer.import(instance.specifier));
      } catch (thrown) {
        if (!isOvertaken()) await loadFailures.report(thrown, instance, isOvertaken);
        if (isOvertaken()) return 'superseded';
        this.#abandon();
        effects.dropGeneration();
        return 'failed';
      }
      if (isOvertaken()) return 'superseded';
    }
    if (!this.#hasOtherExports(swap)) return this.#show(swap, namespaces, isOvertaken);
    this.#abandon();
    return { reason: 'page', keepsState: true };
  }

  #showStyles(): void {
    const { modules, styles } = this.#frame;
    modules.beforeTrial = undefined;
    const before = this.backlog.hasStyles ? styles.showLatest() : undefined;
    this.#goodStyles ??= before;
  }

  /** Whether a module at which the change stopped no longer has the components that it had. */
  #hasOtherExports({ accepted }: Swap): boolean {
    const { modules, components } = this.#frame;
    const exportsOf = (instance?: Instance) => instance && components.get(instance)?.exports;
    return [...accepted.keys()].some((id) => {
      const old = exportsOf(modules.live.get(id));
      return old && !equal(old, exportsOf(modules.trial.get(id)));
    });
  }

  async #show(
    { accepted }: Swap,
    namespaces: Map<string, Namespace>,
    isOvertaken: () => boolean,
  ): Promise<Outcome> {
    const { modules, importer, effects, app, reporter, usedFiles } = this.#frame;
    const { backlog } = this;
    const handlers = this.#handlersFor(accepted);
    // A handler that goes on to call `main` must do that through the facade too.
    const forHandlers = new Map(namespaces);
    for (const id of handlers.size > 0 ? namespaces.keys() : []) {
      const facade = modules.trial.get(id)?.facade;
      if (facade) forHandlers.set(id, await importer.import(facade.specifier));
      if (isOvertaken()) return 'superseded';
    }
    const redraw = new Redraw(
      this.#frame,
      [...handlers].flatMap(({ ids }) => ids),
    );
    const place = { file: redraw.drawings[0]?.id };
    if (!redraw.adopt(namespaces)) return this.#giveUp({ reason: 'page', keepsState: false });

    const hasVacancy = handlers.size > 0 ? watchVacancies(this.#frame) : undefined;
    const errorsBefore = reporter.errorCount;
    const hasErrors = () => reporter.errorCount > errorsBefore;
    const goBack = () => {
      this.#abandon();
      for (const { id } of redraw.drawings) backlog.modules.add(id);
      return reporter.silently(() => redraw.goBack());
    };
    const fail = (thrown: unknown) => {
      // If the old version fails now as well, the edit is not to blame.
      if (!goBack()) return { reason: 'second-call-fails', keepsState: true } as const;
      reporter.report(thrown, place);
      return 'failed';
    };
    let ended: Promise<unknown> | undefined;
    try {
      ended = redraw.draw(!!this.#newest!.isDragged);
    } catch (thrown) {
      return fail(thrown);
    }
    if (redraw.doubt) {
      ended?.catch(() => {});
      // A component would only add to its picture once more.
      if (redraw.drawings.length === 0)
        return this.#giveUp({ reason: redraw.doubt, keepsState: true });
      goBack();
      return { reason: redraw.doubt, keepsState: true };
    }
    // React reports what it has caught itself, and has then taken the whole picture down.
    if (redraw.hasComponents && hasErrors()) {
      goBack();
      return 'failed';
    }
    if (app.entry) app.exports = namespaces.get(app.entry.id) ?? app.exports;
    this.#commit(redraw);
    const handled = Array.from(handlers, async ({ ids, callback }) => {
      try {
        await callback(ids.map((id) => forHandlers.get(id)));
        return true;
      } catch (thrown) {
        reporter.report(thrown);
        for (const id of ids) backlog.modules.add(id);
        return false;
      }
    });
    const isHandled = handled.length === 0 || (await Promise.all(handled)).every(Boolean);

    try {
      await redraw.finish(ended, isOvertaken);
    } catch (thrown) {
      return isOvertaken() ? 'superseded' : fail(thrown);
    }
    if (hasVacancy && (await hasVacancy()))
      backlog.needNewPage({ reason: 'page', keepsState: true });
    if (isOvertaken()) return 'superseded';
    if (redraw.doubt) return this.#giveUp({ reason: redraw.doubt, keepsState: true });
    if (redraw.isBlank && hasErrors()) {
      goBack();
      return 'failed';
    }
    if (!effects.settle(redraw.drawings.length > 0))
      backlog.needNewPage({ reason: 'started-once', keepsState: true });
    if (redraw.oldWork.length > 0) void this.#drawAgainAfter(redraw, isOvertaken);
    if ([...backlog.files].some((path) => !usedFiles.readers.has(path))) {
      backlog.needNewPage({ reason: 'file', keepsState: false });
    }
    backlog.files.clear();
    return backlog.newPage ?? (isHandled ? 'swapped' : 'failed');
  }

  /** This page has been changed in a way that no later swap could put right. */
  #giveUp(newPage: NewPage): NewPage {
    this.backlog.needNewPage(newPage);
    return newPage;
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

  #abandon(): void {
    const { modules, styles } = this.#frame;
    modules.abandonTrial();
    if (this.#goodStyles) styles.show(this.#goodStyles);
    this.#goodStyles = undefined;
  }

  #commit({ drawings, isInPlace }: Redraw): void {
    const { modules, effects } = this.#frame;
    const { backlog } = this;
    modules.commitTrial(backlog.modules);
    backlog.modules.clear();
    backlog.hasStyles = false;
    this.#goodStyles = undefined;
    for (const { id } of drawings) backlog.drawnOver[isInPlace ? 'add' : 'delete'](id);
    if (drawings.length > 0) effects.endRepeated();
  }

  /** Old code that was waiting for its data may have drawn into the new picture since. */
  async #drawAgainAfter({ oldWork, drawings }: Redraw, isOvertaken: () => boolean): Promise<void> {
    if (this.#newest === this.#ownDelta) return;
    await Promise.allSettled(oldWork);
    await this.#frame.downloads.settled();
    if (isOvertaken()) return;
    for (const { id } of drawings) this.backlog.modules.add(id);
    await this.swap((this.#ownDelta = { modules: new Map(), files: new Map() }));
  }
}

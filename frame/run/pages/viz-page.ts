import { entrySpecifier, type LinkedModule } from '../../../runtime/build/build.ts';
import { Drawing, mainKey, mainNameIn, type Main } from '../app/drawing.ts';
import { markUnused, scrollIfNeeded } from '../app/layout.ts';
import { routeRequests, type FileAccess } from '../files/requests.ts';
import type { Frame } from '../frame.ts';
import { frameMethods } from '../methods.ts';
import { type EvaluationHooks, evaluationHooks } from '../modules/evaluation.ts';
import { ScriptGlobals } from '../modules/globals.ts';
import type { FrameMethods } from '../protocol/messages.ts';
import { pause } from '../scheduling.ts';
import { startLate } from './late-start.ts';
import { handleLinks } from './links.ts';

/** How long the start waits for a page's images and other slow files. */
const LOAD_PATIENCE = 1000;
/** A frame in another process can learn its size late. A hidden one never does. */
const SIZE_PATIENCE = 250;

/** One document of a viz. It is set up before any of the page's own scripts has run. */
export class VizPage<Known extends Frame = Frame> {
  /** The one global, `__vizframe`: what linked modules call. */
  readonly hooks: EvaluationHooks;
  readonly methods: FrameMethods;
  readonly access: FileAccess;
  readonly #parsed = new Promise((resolve) => addEventListener('DOMContentLoaded', resolve));
  readonly #loaded = new Promise((resolve) => addEventListener('load', resolve));

  constructor(
    readonly frame: Known,
    access: FileAccess,
  ) {
    const { modules, loopGuard } = frame;
    const globals = new ScriptGlobals();
    this.access = access;
    this.hooks = Object.assign(evaluationHooks(frame), {
      base: modules.base,
      frame,
      tick: loopGuard.tick.bind(loopGuard),
      global: globals.find.bind(globals),
    });
    Object.defineProperty(window, '__vizframe', { value: this.hooks });
    this.methods = frameMethods(frame);
    modules.assets.source = (id) => access.asset(id);
    routeRequests(frame, access);
    handleLinks(access);
  }

  /** Gets the modules ready for the page's tags, which are yet to be parsed. */
  run(): void {
    const { host, modules, importer, pageMains, usedFiles } = this.frame;
    const { plan, live } = modules;
    usedFiles.noteLoad(plan.tagFiles);
    host?.tell('opened', plan.page);
    const batch = pageMains.withFacades(modules.instantiate(modules.latest.keys(), live));
    const entries = plan.entries.map((id) => live.get(id)!);
    const arrival = modules.assets.load(this.needed());
    importer.publishFirst(
      batch,
      plan.importMap,
      entries.map((entry, index) => [entrySpecifier(index), arrival ? undefined : entry]),
    );
    if (arrival)
      void startLate(
        entries.map(({ specifier }) => specifier),
        arrival,
      );
    void this.#parsed.then(() => this.start());
  }

  /** The modules whose assets the start waits for. */
  protected needed(): Iterable<LinkedModule> {
    return this.frame.modules.latest.values();
  }

  protected async start(): Promise<void> {
    const { host, modules, app } = this.frame;
    const { entries, isPage } = modules.plan;
    await Promise.all(entries.map((id) => this.#importEntry(id)));
    if (!isPage && !innerWidth) await pause(SIZE_PATIENCE);
    modules.haveRun = true;
    this.onEntriesRun?.();
    if (!isPage) await this.callMain(entries[0]!);
    if (!app.entry) {
      await Promise.race([this.#loaded, pause(LOAD_PATIENCE)]);
      app.announceRender();
    }
    queueMicrotask(() => host?.tell('started'));
  }

  protected onEntriesRun?(): void;

  /** The page's tags have started its entries. Importing one again waits for it, and gives its exports. */
  async #importEntry(id: string): Promise<void> {
    const { modules, importer, app, reporter, loadFailures } = this.frame;
    const instance = modules.live.get(id)!;
    try {
      const exports = await importer.import(instance.specifier);
      // WebKit does not wait for a top-level await here (its bug 242740). The tag reports an error.
      while (!instance.hasRun) {
        if (reporter.errorCount > 0) return;
        await pause(10);
      }
      app.exports = { ...app.exports, ...exports };
    } catch (thrown) {
      await loadFailures.report(thrown, instance);
    }
  }

  /** Says `threw` if `main` has. */
  protected async callMain(id: string): Promise<'threw' | void> {
    const { app, reporter } = this.frame;
    const container = document.getElementById('viz-container');
    if (!container) return;
    scrollIfNeeded(container);
    const name = mainNameIn(app.exports);
    if (!name) return markUnused(container);
    app.newestMains.set(mainKey(id, name), app.exports[name] as Main);
    app.entry = app.addDrawing(new Drawing(id, name, container));
    try {
      await app.draw(app.entry);
    } catch (thrown) {
      reporter.report(thrown, { file: id });
      return 'threw';
    }
  }
}

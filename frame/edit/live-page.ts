import { overhear } from '../run/app/reader.ts';
import { portable } from '../run/app/state.ts';
import type { Boot } from '../run/boot.ts';
import { FramedPage } from '../run/pages/framed-page.ts';
import { nextFrame, pause } from '../run/scheduling.ts';
import { Fetches } from './data/fetches.ts';
import { IdleComparer } from './data/idle-comparer.ts';
import { watchMisses } from './data/misses.ts';
import { isLarge } from './data/tables.ts';
import { announce } from './hot/config.ts';
import { createLiveFrame, type LiveFrame } from './live-frame.ts';
import { watchEvaluation } from './modules/watch-evaluation.ts';
import { forAWhile } from './picture/patience.ts';
import { guardFocus } from './place/focus.ts';
import type { Delta, LiveFrameMethods, LiveHost, Outcome, ReaderPlace } from './protocol.ts';
import { Swapper } from './swapping/swapper.ts';
import { watchViz } from './watch.ts';

/** How long a picture waits for work that a plugin has named, in milliseconds. */
const LONGEST_WORK = 2500;

/** How long after a click or a key a person counts as at work in the frame. */
const IN_USE = 5000;

/** A document that takes edits, and that can take over from another and hand over to the next. */
export class LivePage extends FramedPage<LiveFrame> {
  readonly fetches = new Fetches(this.access);
  #swapper!: Swapper;
  #comparer: IdleComparer | undefined;
  #isEdited = false;
  #lastInput = -Infinity;
  /** Resolves once the edits' assets are here, and the viz has been told of changes to its config.json. */
  #prepared: Promise<unknown> | undefined;

  constructor(boot: Boot, host: LiveHost) {
    super(createLiveFrame(boot, host), boot);
    const { frame, hooks } = this;
    const { modules, importer, app, downloads } = frame;
    Object.assign(hooks, watchEvaluation(frame, hooks));
    // Such as a call to Python. One of replaced code may never end.
    const drawsAfter = (work: Promise<unknown>) =>
      void downloads.track(Promise.race([work, pause(LONGEST_WORK)]), true);
    Object.assign(hooks, { drawsAfter });
    Object.assign(this.methods, {
      swap: (delta) => this.#swap(delta),
      takesMoreMaps: () => importer.takesMoreMaps(),
      fetches: () => [...this.fetches.made],
      savePlace: () => this.frame.place.save(),
      saveState: () => ({
        state: portable(app.state),
        inUse: performance.now() - this.#lastInput < IN_USE,
      }),
      resume: (place) => this.#resume(place),
    } satisfies Partial<LiveFrameMethods>);
    if (modules.plan.isEditing) listenForReact();
    if (!host) return;
    const noteInput = () => (this.#lastInput = performance.now());
    overhear(['pointerdown', 'pointermove', 'keydown', 'wheel'], noteInput);
    guardFocus(() => modules.plan.isEditing || this.#isEdited);
    watchViz(frame);
  }

  override run(): void {
    this.#swapper = new Swapper(this.frame);
    super.run();
  }

  protected override async start(): Promise<void> {
    const { modules, app, reporter } = this.frame;
    await super.start();
    // What a page or a script did before its error cannot be undone.
    if (!app.entry && reporter.errorCount > 0)
      this.#swapper.backlog.needNewPage({ reason: 'error', keepsState: false });
    if (modules.plan.isEditing) this.#watchLargeData();
  }

  protected override async callMain(id: string): Promise<void> {
    if ((await super.callMain(id)) === 'threw') this.#swapper.backlog.modules.add(id);
  }

  async #swap(delta: Delta): ReturnType<LiveFrameMethods['swap']> {
    const { modules, importer } = this.frame;
    const { backlog } = this.#swapper;
    this.#isEdited = true;
    this.frame.app.hasChoice = false;
    this.access.update(delta.files);
    if (!modules.haveRun) backlog.needNewPage({ reason: 'page', keepsState: false });
    const announced =
      delta.plan && modules.plan.notes.controls && announce(this.frame, delta.plan.notes.controls);
    const arrival = modules.assets.load([...delta.modules.values()].filter((each) => !!each));
    if (announced || arrival)
      this.#prepared = Promise.allSettled([this.#prepared, announced, arrival]).then(() => {});
    // Later edits wait too, so that all stay in order.
    await this.#prepared;
    const forgetMisses = watchMisses(this.frame, delta);
    const outcome = await this.#swapper.swap(delta);
    if (outcome === 'swapped') forgetMisses();
    this.#watchLargeData(outcome);
    return { outcome, weight: importer.weight };
  }

  async #resume(place: ReaderPlace | undefined): Promise<void> {
    const { downloads } = this.frame;
    await forAWhile(downloads, place ? this.frame.place.restore(place) : downloads.settled());
    // Another process paints on its own time, and would show nothing until then.
    if (!frameElement) await Promise.race([nextFrame(), pause(100)]);
  }

  #watchLargeData(outcome?: Outcome): void {
    const { tables } = this.frame;
    if (!this.#comparer && [...tables.all.values()].some(isLarge))
      tables.comparer = this.#comparer = new IdleComparer(this.frame, this.#swapper);
    if (outcome !== 'superseded') this.#comparer?.resume(outcome);
  }
}

/** React reports its renderer as it loads, which can be before Fast Refresh is there to listen. */
function listenForReact(): void {
  const renderers = new Map<number, object>();
  const hook = {
    renderers,
    supportsFiber: true,
    inject: (renderer: object) => renderers.set(renderers.size + 1, renderer).size,
    onCommitFiberRoot() {},
  };
  window.__REACT_DEVTOOLS_GLOBAL_HOOK__ ??= hook;
}

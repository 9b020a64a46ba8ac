import { MAIN_NAMES, mainKey, mainNameIn, type Drawing, type Main } from '../../run/app/drawing.ts';
import type { Instance, Namespace } from '../../run/modules/instance.ts';
import { SHADOW_ROOT } from '../../run/pages/picture-sources.ts';
import { nextTask } from '../../run/scheduling.ts';
import type { LiveFrame } from '../live-frame.ts';
import { holdsElement } from '../picture/holds-element.ts';
import { forAWhile } from '../picture/patience.ts';
import type { Picture } from '../picture/picture.ts';
import { watchUse } from '../picture/traces.ts';
import type { NewPage, ReaderPlace } from '../protocol.ts';

/** Components render in their new versions, in those once more, or in the last good ones. */
type Turn = 'first' | 'again' | 'back';

/**
 * Puts the modules on trial on the screen. Their components render in place. A `main` draws afresh: the
 * old picture is taken down first, and comes back if the new one fails.
 */
export class Redraw {
  readonly drawings: Drawing[];
  /** Whether it has drawn over the old picture, as a drag may. */
  isInPlace = false;
  /** Why the picture cannot be trusted, if that has shown. */
  doubt: NewPage['reason'] | undefined;
  /** What older code was still waiting for. It may yet add to the new picture. */
  readonly oldWork: Promise<unknown>[];

  readonly #frame: LiveFrame;
  readonly #batch: Instance[];
  readonly #pictures: Picture[];
  readonly #goodMains: Map<string, Main>;
  /** For each picture that has been taken down, the function that brings it back. */
  #putBacks: (() => void)[] = [];
  /** Whether one was cleaned up or unmounted, so that its nodes are no longer the whole of it. */
  #hasEnded = false;
  /** The pictures that have yet to be drawn afresh, as they were. */
  readonly #untried: { picture: Picture; size: number; isSlow: boolean; hasState: boolean }[];
  /** The nodes of the old pictures. */
  #left: Node[] = [];
  #place: ReaderPlace | undefined;
  #observeAgain: (() => void) | undefined;

  /** @param handled the ids of the modules that the viz's own `accept` handlers draw with */
  constructor(frame: LiveFrame, handled: string[]) {
    const { modules, app, pictures, downloads } = frame;
    this.#frame = frame;
    this.#batch = [...modules.trial.values()];
    this.#goodMains = new Map(app.newestMains);
    this.drawings = app.drawings.filter(
      (each) =>
        modules.trial.has(each.id) &&
        (each === app.entry || (each.container.isConnected && !handled.includes(each.id))),
    );
    this.#pictures = this.drawings.flatMap(
      (each) => (!each.keepsPicture && pictures.get(each)) || [],
    );
    this.#untried = this.#pictures.flatMap((picture) => {
      const { isProven, size, isSlow, drawing } = picture;
      return isProven ? [] : { picture, size, isSlow, hasState: drawing.isRepeatable };
    });
    this.oldWork = this.#pictures.flatMap(({ pending }) => [...pending, ...downloads.pending]);
  }

  get hasComponents(): boolean {
    return this.#batch.some((each) => this.#frame.components.has(each));
  }

  /** Takes on the new functions. Says false if one is gone. */
  adopt(namespaces: Map<string, Namespace>): boolean {
    const { app } = this.#frame;
    for (const [id, exports] of namespaces) {
      if (id === app.entry?.id) app.entry.name = mainNameIn(exports) ?? '';
      for (const name of MAIN_NAMES) {
        if (typeof exports[name] === 'function')
          app.newestMains.set(mainKey(id, name), exports[name] as Main);
      }
    }
    return this.drawings.every(({ id, name }) => typeof namespaces.get(id)?.[name] === 'function');
  }

  /** Throws what a `main` throws at once. The promise is of the end of those that are async. */
  draw(isDragged: boolean): Promise<unknown> | undefined {
    this.#frame.loopGuard.reset();
    if (this.drawings.length === 0) return void this.#renderInPlace();
    this.#render(this.#batch, 'first');
    if (isDragged && this.#canDrawOver()) {
      const before = countElements();
      this.isInPlace = true;
      const ended = this.#callMains();
      if (countElements() <= before) return ended;
      this.isInPlace = false;
      ended?.catch(() => {});
      this.#frame.effects.dropCalls();
    }
    return this.#drawAfresh();
  }

  /** Waits for the new picture to be done, and then uncovers it. Rejects as an async `main` does. */
  async finish(ended: Promise<unknown> | undefined, isOvertaken: () => boolean): Promise<void> {
    const { downloads, place } = this.#frame;
    const isSlow = this.#pictures.some((each) => each.isSlow);
    if (isSlow) {
      // A framework renders in a task that it asks for in another.
      const done = Promise.resolve(ended)
        .then(nextTask)
        .then(() => downloads.settled());
      await forAWhile(downloads, done);
    }
    if (isOvertaken()) return;
    this.#uncover();
    if (this.#place) void place.restore(this.#place, true);
    await ended;
    if (this.#left.some(({ isConnected }) => isConnected)) this.doubt = 'kept-element';
    for (const picture of this.#pictures) picture.isProven ||= !this.isInPlace;
  }

  /** Whether a picture has been taken down, and nothing has come in its place. */
  get isBlank(): boolean {
    return this.#putBacks.length > 0 && this.#pictures.every(({ isEmpty }) => isEmpty);
  }

  /** Brings back the last good version. Says false if that cannot draw a second time either. */
  goBack(): boolean {
    const { modules, effects, place } = this.#frame;
    effects.dropGeneration();
    this.#useMains(this.#goodMains);
    this.#render(
      this.#batch.flatMap(({ id }) => modules.live.get(id) ?? []),
      'back',
    );
    const mustDraw = this.isInPlace || this.#hasEnded;
    const mayBeToBlame = this.#putBacks.length === 0 || !!this.doubt || this.#prove();
    for (const putBack of this.#putBacks) putBack();
    const works = mayBeToBlame && (!mustDraw || this.#tryMains());
    this.#uncover();
    if (this.#place) void place.restore(this.#place, true);
    return works;
  }

  /** An edit may well add elements. An effect that draws outside its component may add them each time. */
  #renderInPlace(): void {
    const { place } = this.#frame;
    // A component may be mounted again.
    if (this.#batch.length > 0 && place.isTouched) this.#place = place.save();
    const grows = (turn: Turn) => {
      const before = countElements();
      this.#render(this.#batch, turn);
      return countElements() > before;
    };
    if (this.hasComponents && grows('first') && grows('again')) this.doubt = 'second-call-fails';
  }

  #drawAfresh(): Promise<unknown> | undefined {
    const { app, leftovers, loops, observers, place, traces } = this.#frame;
    const hasShadow = this.drawings.some(({ container }) => SHADOW_ROOT in container);
    if (hasShadow || holdsElement(app.state)) return void (this.doubt = 'kept-element');
    this.#place = place.isTouched ? place.save() : undefined;
    this.#hasEnded = this.#pictures.map((each) => each.end()).includes(true);
    if (!loops.windDown()) return void (this.doubt = 'library-loop');
    const leaving = traces.unseen(() =>
      this.#pictures.flatMap(({ drawing }) => traces.of(drawing).nodes),
    );
    this.#observeAgain = observers.letGoOf((target) =>
      leaving.some((node) => node.contains(target)),
    );
    this.#putBacks = this.#pictures.map((each) => each.takeDown());

    // A scene is drawn anew in each frame, so its canvas may well be shown again.
    this.#left = leaving.filter((node) => !leftovers.scenes.has(node));
    const isUsed = watchUse(this.#left);
    try {
      const ended = this.#callMains();
      return ended ?? (this.#hasShrunk() ? this.#drawAfterProof() : undefined);
    } finally {
      if (isUsed()) this.doubt = 'kept-element';
      for (const picture of this.#pictures) picture.cover();
    }
  }

  /** Drawing over a picture lets its transitions glide. A `main` must have shown that it expects that. */
  #canDrawOver(): boolean {
    const { loops } = this.#frame;
    const hasTransitions = loops.hasTransitions;
    if (loops.running.length > 0 && !hasTransitions) return false;
    return this.#pictures.every(
      ({ drawing, isSlow }) => drawing.isRepeatable || (hasTransitions && !isSlow),
    );
  }

  /** A `main` that has set state may have built a part of its picture only once, behind a test of that. */
  #hasShrunk(): boolean {
    return this.#untried.some(
      ({ picture, size, isSlow, hasState }) => hasState && !isSlow && picture.size < size,
    );
  }

  #drawAfterProof(): Promise<unknown> | undefined {
    const newMains = this.#useMains(this.#goodMains);
    const isProven = this.#prove();
    this.#useMains(newMains);
    if (!isProven) return void (this.doubt = 'started-once');
    this.#clear();
    return this.#callMains();
  }

  /**
   * Says whether the old code can draw all of its picture afresh. It cannot if it builds a part only
   * once, or if a library refuses to be set up twice in a page. Then no edit is to blame.
   */
  #prove(): boolean {
    const untried = this.#untried;
    if (untried.length === 0) return true;
    // What a slow one draws would come too late to be taken down.
    if (untried.some(({ isSlow }) => isSlow)) return !untried.some(({ hasState }) => hasState);
    this.#clear();
    const works = this.#tryMains() && !this.#hasShrunk();
    this.#frame.effects.dropCalls();
    for (const { picture } of untried) picture.isProven = works;
    return works;
  }

  #clear(): void {
    this.#frame.effects.dropCalls();
    for (const picture of this.#pictures) {
      picture.end();
      picture.takeDown();
    }
  }

  /** Gives those that it replaces. */
  #useMains(mains: Map<string, Main>): Map<string, Main> {
    const { newestMains } = this.#frame.app;
    const before = new Map(newestMains);
    for (const [key, main] of mains) newestMains.set(key, main);
    return before;
  }

  #tryMains(): boolean {
    try {
      this.#callMains()?.catch(() => {});
      return true;
    } catch {
      return false;
    }
  }

  #callMains(): Promise<unknown> | undefined {
    const pending = this.drawings.flatMap((drawing) => this.#frame.app.draw(drawing) ?? []);
    return pending.length > 0 ? Promise.all(pending) : undefined;
  }

  #render(instances: Instance[], turn: Turn): void {
    const { leftovers, loops } = this.#frame;
    const components = instances.flatMap((instance) => this.#frame.components.get(instance) ?? []);
    for (const each of components) each.register(turn !== 'first');
    for (const refresh of new Set(components.map((each) => each.refresh))) {
      // A context or a loop that nothing cleans up would outlast its elements, unseen.
      const hasLoop = loops.running.length > 0 && !loops.hasTransitions;
      const hasContext = [...leftovers.present].some(({ reason }) => reason === 'context');
      refresh({ isBack: turn === 'back', drawsAfresh: !hasLoop && !hasContext });
    }
  }

  #uncover(): void {
    for (const picture of this.#pictures) picture.uncover();
    this.#observeAgain?.();
  }
}

const countElements = () => document.body.getElementsByTagName('*').length;

import type { Drawing } from '../../run/app/drawing.ts';
import type { Frame } from '../../run/frame.ts';
import { Curtain } from './curtain.ts';
import type { Traces } from './traces.ts';

type Needs = Pick<Frame, 'app' | 'mounts' | 'downloads' | 'usedFiles'> & {
  traces: Traces;
};

/** What one `main` has drawn in one container, over all its calls. */
export class Picture {
  /** Whether its last call left the drawing for later. */
  isSlow = false;
  /** Whether it has been drawn afresh with no error, and with nothing missing. */
  isProven = false;
  /** How many elements its calls have added before they returned, until it is proven. */
  size = 0;
  /** The async calls that have not ended. */
  readonly pending = new Set<Promise<unknown>>();
  #curtain: Curtain | undefined;

  readonly #frame: Needs;
  /** The elements on which it may have left properties, each with those that it had before. */
  readonly #claimed = new Map<Element, string[]>();

  /** Make it before the first call. */
  constructor(
    frame: Needs,
    readonly drawing: Drawing,
  ) {
    const { container } = drawing;
    this.#frame = frame;
    this.#claimed.set(container, Object.keys(container));
    frame.traces.watchContainer(container);
  }

  /** Says that it has set up one of the page's own elements, as with a zoom. */
  claim(element: Element): void {
    if (!this.#claimed.has(element)) this.#claimed.set(element, this.#frame.traces.keysOf(element));
  }

  get isEmpty(): boolean {
    return !this.drawing.container.firstChild;
  }

  /** Call it as `main` is called, and what it returns when that has. */
  watchCall(): (result: unknown) => void {
    const elements = this.drawing.container.getElementsByTagName('*');
    // Calls that are nested in this one have added theirs by then.
    const others = this.isProven ? undefined : elements.length - this.size;
    return (result) => {
      if (others !== undefined) this.size = elements.length - others;
      this.#noteResult(result);
    };
  }

  #noteResult(result: unknown): void {
    this.isSlow =
      result instanceof Promise || this.isEmpty || this.#frame.downloads.pending.length > 0;
    if (!(result instanceof Promise)) return;
    const ended: Promise<unknown> = Promise.allSettled([result]).then(() =>
      this.pending.delete(ended),
    );
    this.pending.add(ended);
  }

  /** Runs its clean-ups, and unmounts its components. Says whether there were any. */
  end(): boolean {
    const { app, mounts, usedFiles } = this.#frame;
    const { container, cleanups } = this.drawing;
    const hasAny = cleanups.length > 0 || mounts.hasAnyIn(container);
    if (this.isSlow && !this.isEmpty)
      this.#curtain ??= new Curtain(container, [...usedFiles.misses.keys()]);
    app.cleanUp(this.drawing);
    mounts.unmountIn(container);
    return hasAny;
  }

  /**
   * Leaves the container and the page as they were before the first call. Gives a function that takes
   * down what has been drawn since, and brings this back.
   */
  takeDown(): () => void {
    const { traces } = this.#frame;
    const { drawing, size } = this;
    this.size = 0;
    const putBack = traces.takeBack(drawing);
    // Libraries note on a container that they have drawn there.
    const properties = this.#takeProperties();
    traces.watchContainer(drawing.container);
    return () => {
      this.end();
      putBack();
      this.size = size;
      this.#takeProperties();
      for (const [element, values] of properties) Object.assign(element, values);
    };
  }

  /** Shows the old picture in place of this one, if this is not done yet. */
  cover(): void {
    if (this.isSlow) this.#curtain?.show();
    else this.uncover();
  }

  uncover(): void {
    this.#curtain?.lift();
    this.#curtain = undefined;
  }

  #takeProperties(): [Element, object][] {
    return Array.from(this.#claimed, ([element, ownKeys]) => {
      const added = Object.entries(element).filter(([key]) => !ownKeys.includes(key));
      for (const [key] of added) Reflect.deleteProperty(element, key);
      return [element, Object.fromEntries(added)];
    });
  }
}

import type { Files, RunResult, Viz, VizEvents, VizOptions } from 'vizframe';
import { attributeOptions, isOn, OPTION_ATTRIBUTES } from './options.ts';
import { Runner, superseded, type VizFrameEvents } from './runner.ts';
import { startWhenNear, stopWaiting } from './turns.ts';
import { View } from './view.ts';
import { writtenFiles } from './written-files.ts';

const CHILD_CHANGES = {
  childList: true,
  characterData: true,
  subtree: true,
  attributeFilter: ['data-file'],
};

// A server that renders a page imports this module too.
const Base = (globalThis.HTMLElement ?? Object) as typeof HTMLElement;

/** Runs the viz at `src`, with the files written inside it and then `files` laid over that. */
export class VizFrame extends Base {
  static observedAttributes = ['src', 'loading', 'auto-height', 'title', ...OPTION_ATTRIBUTES];

  #view = new View(this);
  #runner = new Runner({
    stage: this.#view.stage,
    resolveViz: (name) => this.#options?.resolveViz?.(name),
    emit: (name, detail) => this.#emit(name, detail),
    showProblem: (message) => this.#view.showProblem(message),
  });
  #children = new MutationObserver(() => this.#changed());
  #files: Files | undefined;
  #options: VizOptions | undefined;
  /** Whether it is past waiting to be scrolled near. */
  #started = false;
  #nextRun: Promise<RunResult> | undefined;
  /** Known once the viz has rendered. */
  #contentHeight: number | undefined;

  constructor() {
    super();
    // What was set before the element was defined would hide its accessors.
    for (const name of ['src', 'files', 'options'] as const) {
      if (!Object.hasOwn(this, name)) continue;
      const value = this[name];
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
  }

  /** The address of a folder, a zip, VizHub's JSON, or a viz's exported page. */
  get src(): string {
    return this.getAttribute('src') ?? '';
  }

  set src(src: string | null | undefined) {
    if (src) this.setAttribute('src', src);
    else this.removeAttribute('src');
  }

  /** Setting other files swaps them in. */
  get files(): Files | undefined {
    return this.#files;
  }

  set files(files: Files | null | undefined) {
    this.#files = files ?? undefined;
    this.#changed();
  }

  /** They win over the attributes. Changing any but `resolveViz` starts the viz afresh. */
  get options(): VizOptions | undefined {
    return this.#options;
  }

  set options(options: VizOptions | null | undefined) {
    this.#options = options ?? undefined;
    this.#changed();
  }

  /** The running viz, once it has started. An exported page has none. */
  get viz(): Viz | undefined {
    return this.#runner.viz;
  }

  /**
   * Starts the viz however far off it is, or tries again if it failed. Resolves once the latest
   * changes show.
   */
  load(): Promise<RunResult> {
    this.#runner.allowRetry();
    return this.#start();
  }

  connectedCallback(): void {
    this.#children.observe(this, CHILD_CHANGES);
    startWhenNear(this, () => this.#start());
    this.#changed();
  }

  disconnectedCallback(): void {
    this.#started = false;
    this.#children.disconnect();
    stopWaiting(this);
    this.#runner.stop();
  }

  /** With this here, `moveBefore` keeps the viz running. */
  connectedMoveCallback(): void {}

  attributeChangedCallback(): void {
    this.#present();
    this.#changed();
  }

  get #isEager(): boolean {
    return this.getAttribute('loading') === 'eager';
  }

  #changed(): void {
    if (this.#started || (this.isConnected && this.#isEager)) void this.#start();
  }

  #start(): Promise<RunResult> {
    this.#started = this.isConnected;
    stopWaiting(this);
    // All that is changed at one go makes one run.
    return (this.#nextRun ??= documentParsed().then(() => {
      this.#nextRun = undefined;
      return this.#started ? this.#run() : superseded();
    }));
  }

  async #run(): Promise<RunResult> {
    const files = { ...writtenFiles(this), ...this.#files };
    if (this.src === '' && Object.keys(files).length === 0) {
      this.#runner.stop();
      this.#view.showProblem('');
      return { status: 'unchanged', diagnostics: [] };
    }
    const options = { ...attributeOptions(this), ...this.#options, resolveViz: undefined };
    const state = this.getAttribute('state') ?? '';
    return this.#runner.show({ src: this.src, files, options, state });
  }

  #emit(name: keyof VizFrameEvents, detail: unknown): void {
    // A chart that fills its container is empty at first, and would never get out of no height.
    if (name === 'resize')
      this.#contentHeight = (detail as VizEvents['resize']).height || undefined;
    if (name === 'resize' || name === 'run') this.#present();
    // None bubbles: an `error` or a `resize` that reached the window would pass for its own.
    this.dispatchEvent(new CustomEvent(name, { detail }));
  }

  #present(): void {
    this.#view.setHeight(isOn(this, 'auto-height') ? this.#contentHeight : undefined);
    this.#view.setResting(this.viz !== undefined && !this.#isEager);
    this.#view.nameFrames(this.title);
  }
}

/** Until then, the files inside an element may be only half there. */
async function documentParsed(): Promise<void> {
  if (document.readyState !== 'loading') return;
  await new Promise((resolve) => {
    document.addEventListener('readystatechange', resolve, { once: true });
  });
}

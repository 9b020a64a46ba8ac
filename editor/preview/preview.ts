import { computed, signal } from '@preact/signals';
import {
  type ReloadReason,
  check,
  createViz,
  type Diagnostic,
  type FileChanges,
  type Files,
  type RunResult,
  type Viz,
  type VizOptions,
} from 'vizframe';
import { consoleError, distinct, messageOf } from '../../runtime/base/diagnostic.ts';
import { isEmpty } from '../../runtime/base/dictionary.ts';
import type { EditorEvents } from '../api.ts';
import type { Key, Phrase } from '../texts/index.ts';
import { ConsoleLog } from './console-log.ts';
import { resultOf, withoutHelpers } from './helper-results.ts';
import { PictureWatch } from './picture-watch.ts';
import { StateHistory } from './state-history.ts';

const MAX_DIAGNOSTICS = 100;
const CHECK_DELAY_MS = 300;

/** Why edits reload, and what would make them swap, where that lies in how the viz is written. */
const RELOAD_ADVICE: Partial<Record<ReloadReason, Key & `reload.${string}`>> = {
  'kept-element': 'reload.keptElement',
  'second-call-fails': 'reload.secondCallFails',
  'library-loop': 'reload.libraryLoop',
  context: 'reload.context',
  'custom-element': 'reload.customElement',
  'load-event': 'reload.loadEvent',
};

/** Fires an event of the element. False if a listener cancelled it. */
export type Emit = <Name extends keyof EditorEvents>(
  name: Name,
  detail: EditorEvents[Name],
) => boolean;

interface Owner {
  files(): Files;
  writeFile(path: string, content: Files[string]): void;
  emit: Emit;
  advise(advice: Phrase): void;
}

/** The running viz, and all that it reports. */
export class Preview {
  #owner: Owner;
  #viz?: Viz;
  /** Whether the viz has been sent every change, so that the next can go alone. */
  #inStep = false;
  #startScheduled = false;
  #isDragging = false;
  /** How many times code has been sent. */
  #sends = 0;
  /** Whether the diagnostics are those of code that has since been edited. */
  #areStale = false;
  #checkTimer?: number;
  readonly #explained = new Set<ReloadReason>();

  readonly container = document.createElement('div');
  readonly autoRun = signal(true);
  readonly paused = signal(false);
  /** There are edits that have not run. */
  readonly behind = signal(false);
  /** Code has been sent, and its run is not over. */
  readonly running = signal(false);
  /** The first run of the project is over. */
  readonly settled = signal(false);
  readonly diagnostics = signal<readonly Diagnostic[]>([]);
  readonly picture = new PictureWatch();
  readonly log = new ConsoleLog();
  /** The diagnostics, what is wrong with the picture, and what the viz has logged as an error. */
  readonly problems = computed(() => {
    const logged = this.log.entries.value.filter(({ level }) => level === 'error');
    const seen = distinct([...this.picture.findings.value, ...logged.map(consoleError)]);
    const isOver = ({ code }: Diagnostic) =>
      code === 'still-running' && this.picture.shown.value === 'picture';
    return [
      ...this.diagnostics.value.filter((each) => !isOver(each)),
      ...seen.slice(0, MAX_DIAGNOSTICS),
    ];
  });
  readonly states = new StateHistory((state) => this.viz.setState(state));
  options: VizOptions = {};
  helpers = false;
  /** The vizzes that came in a dropped export, for the names that `options` does not know. */
  readonly broughtVizzes = new Map<string, Files>();
  /** What each name gave when `findViz` was last asked for it. */
  readonly importedVizzes = signal<ReadonlyMap<string, Files | undefined>>(new Map());

  constructor(owner: Owner) {
    this.#owner = owner;
  }

  get viz(): Viz {
    return (this.#viz ??= this.#createViz());
  }

  get vizOptions(): VizOptions {
    const { loopGuard = true, plugins = [] } = this.options;
    return {
      ...this.options,
      loopGuard,
      resolveViz: (name) => this.findViz(name),
      plugins: this.helpers ? plugins : [...plugins, withoutHelpers],
    };
  }

  async findViz(name: string): Promise<Files | undefined> {
    const { options } = this;
    const files = (await options.resolveViz?.(name)) ?? this.broughtVizzes.get(name);
    if (options === this.options)
      this.importedVizzes.value = new Map(this.importedVizzes.peek()).set(name, files);
    return files;
  }

  /** Starts afresh in a new viz, once the caller has set all the properties that it means to. */
  renew(): void {
    this.dispose();
    if (this.#startScheduled) return;
    this.#startScheduled = true;
    queueMicrotask(() => {
      this.#startScheduled = false;
      if (!this.paused.peek() && !this.#inStep && !isEmpty(this.#owner.files())) this.run();
    });
  }

  dispose(): void {
    this.#viz?.dispose();
    this.#viz = undefined;
    this.#inStep = false;
    this.running.value = false;
    this.diagnostics.value = [];
    this.importedVizzes.value = new Map();
    this.picture.clear();
    this.log.clear();
    this.states.clear(this.options.state);
  }

  /** Runs the files as they are now. */
  run(): void {
    this.paused.value = false;
    this.#send((viz) => viz.run(this.#owner.files()));
  }

  /** Runs the files in a fresh page with an empty state. */
  restart(): void {
    this.#viz?.stop();
    this.states.clear(this.options.state);
    this.run();
  }

  /** Takes in changes that were made to the files. */
  update(changes: FileChanges): void {
    const dragging = this.#isDragging;
    if (this.paused.peek() || !this.autoRun.peek()) this.#holdBack();
    else if (this.#inStep) this.#send((viz) => viz.update(changes, { dragging }));
    else this.run();
  }

  /** Says whether a value is being dragged. When that ends, the picture is drawn afresh. */
  setDragging(isDragging: boolean): void {
    const hasEnded = this.#isDragging && !isDragging;
    this.#isDragging = isDragging;
    if (hasEnded && this.#inStep) this.update({});
  }

  /** Lets the viz import the vizzes of a dropped export. */
  bring(vizzes: Record<string, Files>): void {
    for (const [name, files] of Object.entries(vizzes)) this.broughtVizzes.set(name, files);
    // The running viz remembers what it was told of those names.
    if (Object.keys(vizzes).length > 0) this.renew();
  }

  setAutoRun(on: boolean): void {
    this.autoRun.value = on;
    if (on && this.behind.peek() && !this.paused.peek()) this.run();
  }

  setPaused(paused: boolean): void {
    if (paused === this.paused.peek()) return;
    this.paused.value = paused;
    this.renew();
  }

  /** Runs nothing, but keeps the markers up with the text. */
  #holdBack(): void {
    this.#inStep = false;
    this.behind.value = true;
    clearTimeout(this.#checkTimer);
    this.#checkTimer = setTimeout(async () => {
      const files = this.#owner.files();
      const diagnostics = await check(files, this.vizOptions).catch((error) => [failure(error)]);
      if (this.behind.peek() && files === this.#owner.files()) this.diagnostics.value = diagnostics;
    }, CHECK_DELAY_MS);
  }

  async #send(deliver: (viz: Viz) => Promise<RunResult>): Promise<void> {
    if (!this.container.isConnected) return;
    this.#inStep = true;
    this.behind.value = false;
    this.#owner.emit('runstart', undefined);
    // A listener has set `options`, `files` or `paused`, and that decides what runs next.
    if (!this.#inStep) return;
    const send = ++this.#sends;
    this.#areStale = true;
    this.log.markStale();
    this.picture.stop();
    this.running.value = true;
    let viz: Viz | undefined;
    let result: RunResult;
    try {
      viz = this.viz;
      result = await deliver(viz);
    } catch (error) {
      result = { status: 'failed', diagnostics: [failure(error)] };
      if (viz === this.#viz) this.#inStep = false;
    }
    if (viz === this.#viz) this.#finish(result, send === this.#sends);
  }

  #finish(result: RunResult, isNewest: boolean): void {
    this.#areStale = !isNewest;
    // What an earlier key has logged gives way to what the next one does.
    if (!isNewest) this.log.markStale();
    if (result.status !== 'superseded') {
      const hasRun = result.status !== 'failed' && result.status !== 'unchanged';
      if (isNewest && hasRun) this.log.dropStale();
      else if (isNewest) this.log.keepStale();
      if (result.diagnostics.length + this.diagnostics.peek().length > 0) {
        this.diagnostics.value = result.diagnostics.slice(0, MAX_DIAGNOSTICS);
      }
      if (result.status === 'failed') this.picture.clear();
      else this.picture.watch(this.viz);
      this.settled.value = true;
      this.running.value = false;
    }
    this.#owner.emit('run', result);
  }

  #createViz(): Viz {
    const viz = createViz(this.container, { editing: true, ...this.vizOptions });
    viz.on('reload', ({ reason }) => this.#explain(reason));
    viz.on('error', (diagnostic) => this.#addDiagnostic(diagnostic));
    viz.on('render', () => this.picture.onRender());
    viz.on('state', (state) => this.states.record(state));
    viz.on('writeFile', ({ path, content }) => this.#owner.writeFile(path, content));
    viz.on('console', (line) => {
      const result = this.helpers ? resultOf(line) : undefined;
      this.log.add(line, result);
      if (result) this.#owner.emit('result', result);
    });
    return viz;
  }

  #explain(reason: ReloadReason): void {
    const key = RELOAD_ADVICE[reason];
    if (!key || this.#explained.has(reason)) return;
    this.#explained.add(reason);
    this.#owner.advise({ key });
  }

  #addDiagnostic(diagnostic: Diagnostic): void {
    const known = this.#areStale ? [] : this.diagnostics.peek();
    this.#areStale = false;
    const { file, line, message } = diagnostic;
    const isRepeat = known.some(
      (old) => old.file === file && old.line === line && old.message === message,
    );
    if (!isRepeat && known.length < MAX_DIAGNOSTICS)
      this.diagnostics.value = [...known, diagnostic];
  }
}

/** The runtime's refusal, such as of a bad option, in the form that the list of problems shows. */
function failure(error: unknown): Diagnostic {
  const code = (error as { code?: string } | undefined)?.code ?? 'preview-failed';
  return { code, severity: 'error', message: messageOf(error) };
}

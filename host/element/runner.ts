import type { createViz, Files, RunResult, Viz, VizEvents, VizOptions } from 'vizframe';
import { codeOf, error, messageOf, vizError } from '../../runtime/base/diagnostic.ts';
import { lazy } from '../../runtime/base/lazy.ts';
import { ExportedPage } from './exported-page.ts';
import { parseState, sameOptions, sameValues } from './options.ts';
import { openSource, type Source } from './source.ts';

/** The `detail` of each event of a <viz-frame>. */
export interface VizFrameEvents extends VizEvents {
  /** The viz has started, changed or failed. */
  run: RunResult;
}

/** All that decides what a <viz-frame> shows. */
interface Request {
  src: string;
  files: Files;
  options: VizOptions;
  /** The attribute. */
  state: string;
}

interface Owner {
  /** The viz's container. */
  stage: HTMLElement;
  resolveViz: NonNullable<VizOptions['resolveViz']>;
  emit<Name extends keyof VizFrameEvents>(name: Name, detail: VizFrameEvents[Name]): void;
  /** Shows why the runtime could not be given the viz, or with '' shows nothing. */
  showProblem(message: string): void;
}

interface Attempt {
  request: Request;
  result: Promise<RunResult>;
  failed?: boolean;
  /** Whether the same request is to be tried again. */
  isDue?: boolean;
}

/** Written as an object, so that the compiler refuses a list that lacks one. */
const VIZ_EVENTS = Object.keys({
  error: true,
  console: true,
  render: true,
  reload: true,
  state: true,
  choice: true,
  writeFile: true,
  resize: true,
  packages: true,
} satisfies Record<keyof VizEvents, true>) as (keyof VizEvents)[];

/** An exported page needs none of it. */
const runtime = lazy(() => import('vizframe'));

export const superseded = (): RunResult => ({ status: 'superseded', diagnostics: [] });

/** Keeps a viz in step with the newest request, by doing as little as that takes. */
export class Runner {
  #owner: Owner;
  #last: Attempt | undefined;
  #opening: { src: string; source: Promise<Source>; download: AbortController } | undefined;
  #running: { viz: Viz; source: Source; options: VizOptions } | undefined;
  #page: ExportedPage | undefined;

  constructor(owner: Owner) {
    this.#owner = owner;
  }

  get viz(): Viz | undefined {
    return this.#running?.viz;
  }

  /** Never rejects. The same request again gets the same result, with no events. */
  show(request: Request): Promise<RunResult> {
    if (this.#last && sameRequest(this.#last.request, request)) {
      if (!this.#last.isDue) return this.#last.result;
      this.#close();
    }
    const isNewest = () => this.#last?.request === request;
    const result = this.#open(request.src)
      .then(async (source) => {
        if (!isNewest()) return superseded();
        if (source.pageUrl) return this.#frame(source.pageUrl, request);
        const { createViz } = await runtime();
        return isNewest() ? this.#run(source, request, createViz) : superseded();
      })
      .catch((thrown) => (isNewest() ? this.#fail(thrown) : superseded()))
      .then((outcome) => {
        if (isNewest()) this.#last!.failed = outcome.status === 'failed';
        if (outcome.status !== 'superseded') this.#owner.emit('run', outcome);
        return outcome;
      });
    this.#last = { request, result };
    return result;
  }

  /** If the last request failed, perhaps for lack of a network, lets it be tried from the start. */
  allowRetry(): void {
    if (this.#last?.failed) this.#last.isDue = true;
  }

  stop(): void {
    this.#last = undefined;
    this.#close();
    this.#dispose();
  }

  #open(src: string): Promise<Source> {
    if (this.#opening?.src === src) return this.#opening.source;
    this.#close();
    const download = new AbortController();
    const source = openSource(src, download.signal);
    this.#opening = { src, source, download };
    source.catch(() => this.#opening?.source === source && this.#close());
    return source;
  }

  #close(): void {
    this.#opening?.download.abort();
    this.#opening = undefined;
  }

  async #frame(url: URL, request: Request): Promise<RunResult> {
    if (Object.keys(request.files).length > 0) {
      const message = `${request.src} is an exported page, so no files can be laid over it. Give the folder of its source.`;
      throw vizError('bad-src', message);
    }
    const page = new ExportedPage(this.#owner.stage, url, optionsOf(request), (height) => {
      // It may have been given up on.
      if (!this.#last?.failed || this.#last.request === request) this.#owner.showProblem('');
      this.#owner.emit('resize', { height });
    });
    this.#dispose();
    this.#page = page;
    this.#owner.showProblem('');
    await page.started;
    return this.#page === page ? { status: 'started', diagnostics: [] } : superseded();
  }

  async #run(source: Source, request: Request, create: typeof createViz): Promise<RunResult> {
    const options = optionsOf(request);
    const running = this.#running;
    const isReused = running?.source === source && sameOptions(running.options, options);
    const viz = isReused ? running.viz : this.#create(source, options, create);
    const warnings = isReused ? [] : source.diagnostics;
    for (const warning of warnings) this.#owner.emit('error', warning);
    this.#owner.showProblem('');
    const { status, diagnostics } = await viz.run({ ...source.files, ...request.files });
    return { status, diagnostics: [...warnings, ...diagnostics] };
  }

  #create(source: Source, options: VizOptions, create: typeof createViz): Viz {
    // Made first, so that a bad option leaves the old viz up.
    const viz = create(this.#owner.stage, {
      filesUrl: source.filesUrl,
      entry: source.entry,
      ...options,
      resolveViz: (name) => source.vizzes[name] ?? this.#owner.resolveViz(name),
    });
    this.#dispose();
    for (const name of VIZ_EVENTS) viz.on(name, (detail) => this.#owner.emit(name, detail));
    this.#running = { viz, source, options };
    return viz;
  }

  #dispose(): void {
    this.#running?.viz.dispose();
    this.#running = undefined;
    this.#page?.dispose();
    this.#page = undefined;
  }

  #fail(thrown: unknown): RunResult {
    const diagnostic = error(codeOf(thrown) ?? 'bad-src', messageOf(thrown));
    this.#owner.showProblem(diagnostic.message);
    this.#owner.emit('error', diagnostic);
    return { status: 'failed', diagnostics: [diagnostic] };
  }
}

function optionsOf({ options, state }: Request): VizOptions {
  return { ...options, state: options.state ?? parseState(state) };
}

function sameRequest(a: Request, b: Request): boolean {
  return (
    a.src === b.src &&
    a.state === b.state &&
    sameValues(a.files, b.files) &&
    sameOptions(a.options, b.options)
  );
}

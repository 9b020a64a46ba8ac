import { type Methods, Channel } from '../../frame/run/protocol/channel.ts';
import type { FrameElement, Stage } from '../../frame/run/protocol/container.ts';
import type { ToolName, FrameMethods, HostMethods } from '../../frame/run/protocol/messages.ts';
import { error, vizError, warning, type Diagnostic } from '../../runtime/base/diagnostic.ts';
import { normalizePath } from '../../runtime/base/path.ts';
import { lend } from '../../runtime/build/assets.ts';
import type { Build } from '../../runtime/build/build.ts';
import type { Events } from './events.ts';
import { readConsoleLine, readDiagnostic } from './read-messages.ts';
import { deferred, TIMED_OUT, within } from './time.ts';

/** What a frame needs of whoever shows it. */
export interface FrameListener {
  events: Pick<Events, 'emit' | 'watched'>;
  firstState: unknown;
}

/** The frame's calls, with arguments that are yet to be checked. */
export type Answers<Calls> = Record<keyof Calls, (...args: unknown[]) => unknown>;

/** Milliseconds. */
const PATIENCE = {
  /** For a frame's document to arrive. */
  document: 30_000,
  /** For a greeting after the load event. It is sent before, but can come from another process. */
  greeting: 500,
  /** For a viz to be done loading or rendering. It goes on after that, but is not waited for. */
  render: 15_000,
  ping: 2000,
};

const TOOLS: Record<ToolName, () => Promise<{ default: string }>> = {
  inspect: () => import('module:frame/pictures/inspect.ts'),
  settle: () => import('module:frame/pictures/settle.ts'),
  snapshot: () => import('module:frame/pictures/snapshot.ts'),
  wipe: () => import('module:frame/pictures/wipe.ts'),
};

/** The embedding page's end of one frame. */
export class FrameConnection<Remote extends Methods<Remote> & FrameMethods = FrameMethods> {
  readonly started = deferred();
  /** The messages of what has gone wrong in it by itself, and not while `finish` waited. */
  readonly lateErrors = new Set<string>();
  protected readonly closing = new AbortController();
  /** Undefined before the greeting, and once the frame has left its document. */
  protected channel: Channel<Remote> | undefined;
  /** How many documents have made contact. */
  protected documents = 0;
  /** Those that have come for the next `finish` to give. */
  protected diagnostics: Diagnostic[] | undefined = [];
  readonly #listener: FrameListener;
  readonly #greeted = deferred<'greeted'>();

  constructor(
    stage: Stage,
    readonly iframe: FrameElement,
    readonly isInline: boolean,
    listener: FrameListener,
    /** The newest that the frame has been given. */
    protected build: Build,
  ) {
    this.#listener = listener;
    stage.listen(iframe, (port) => this.#connect(port), this.closing.signal);
  }

  /** Whether the frame's script makes contact, some other document loads, or nothing does. */
  async arrival(): Promise<'greeted' | 'missed' | 'silent'> {
    const { signal } = this.closing;
    const missed = new Promise<'missed'>((resolve) => {
      const later = () => setTimeout(resolve, PATIENCE.greeting, 'missed');
      if (!this.isInline) this.iframe.addEventListener('load', later, { signal, once: true });
      signal.addEventListener('abort', () => resolve('missed'));
    });
    const first = await within(PATIENCE.document, Promise.race([this.#greeted, missed]));
    return first === TIMED_OUT ? 'silent' : first;
  }

  /** Calls the frame, and gives undefined if it fails or is gone. */
  async ask<Name extends keyof Remote>(name: Name, ...args: Parameters<Remote[Name]>) {
    return this.channel?.ask(name, ...args).catch(() => undefined);
  }

  /** Calls the frame for the public API. It waits as long as the frame shows signs of life. */
  async demand<Name extends keyof Remote>(
    name: Name,
    ...args: Parameters<Remote[Name]>
  ): Promise<unknown> {
    if (!this.channel) throw vizError('not-running', 'The viz has left its page.');
    const answer = this.channel.ask(name, ...args);
    while ((await within(PATIENCE.ping, answer)) === TIMED_OUT) {
      const sign = await within(PATIENCE.render, Promise.race([answer, this.#ping()]));
      if (sign === TIMED_OUT) throw vizError('frame-hung', 'The viz does not answer.');
    }
    return answer;
  }

  /** What is wrong with the picture that the frame shows now. */
  async inspect(): Promise<Diagnostic[]> {
    const files = [...this.build.files.keys()];
    const found = await (this as FrameConnection).demand('use', 'inspect', files);
    return Array.isArray(found) ? found.flatMap((each) => readDiagnostic(each) ?? []) : [];
  }

  /** Waits for the end of a load or a swap, and gives the diagnostics that came meanwhile. */
  async finish<Value>(end: Promise<Value>, overtaken: Promise<void>) {
    let isOvertaken = false;
    const givenUp = overtaken.then(() => void (isOvertaken = true));
    const value = await within(PATIENCE.render, Promise.race([end, givenUp]));
    if (value === TIMED_OUT) {
      this.report(
        (await within(PATIENCE.ping, this.#ping())) === TIMED_OUT
          ? error('frame-hung', 'The viz does not answer. It may be in an endless loop.')
          : warning('still-running', 'The viz is still loading or running after 15 s.'),
      );
    }
    const diagnostics = this.diagnostics ?? [];
    this.diagnostics = undefined;
    return { value, isOvertaken, diagnostics } as const;
  }

  close(): void {
    this.closing.abort();
    this.#disconnect();
  }

  #ping(): Promise<unknown> {
    return (this as FrameConnection).ask('ping');
  }

  #disconnect(): void {
    this.channel?.close();
    this.channel = undefined;
  }

  protected report(diagnostic: Diagnostic | undefined): void {
    if (!diagnostic) return;
    if (!this.diagnostics && this.lateErrors.size < 100) this.lateErrors.add(diagnostic.message);
    this.diagnostics?.push(diagnostic);
    this.#listener.events.emit('error', diagnostic);
  }

  #connect(port: MessagePort): void {
    this.#disconnect();
    const channel = new Channel<FrameMethods>(port, this.answers());
    this.channel = channel as Channel<Remote>;
    channel.tell('watch', this.#listener.events.watched);
    this.#greeted.resolve('greeted');
    this.documents++;
  }

  protected answers(): Partial<Answers<HostMethods>> {
    const { events, firstState } = this.#listener;
    return {
      started: () => this.started.resolve(),
      leaving: () => {
        this.#disconnect();
        this.started.resolve();
      },
      error: (value) => this.report(readDiagnostic(value)),
      console(value) {
        const line = readConsoleLine(value);
        if (line) events.emit('console', line);
      },
      render: () => events.emit('render', undefined),
      state(state, isChoice) {
        if (isChoice) events.emit('choice', state);
        events.emit('state', state);
      },
      firstState: () => firstState,
      writeFile(name, content) {
        const path = typeof name === 'string' && normalizePath(name);
        const isContent = typeof content === 'string' || content instanceof Uint8Array;
        if (path && isContent) events.emit('writeFile', { path, content });
      },
      resize(height) {
        if (Number.isFinite(height)) events.emit('resize', { height: Math.max(0, Number(height)) });
      },
      // A Build is stored before its frame loads, and has all the files that there are.
      flush() {},
      fetchFile() {},
      borrow: (id) => lend(this.build, String(id)),
      openTile: () =>
        this.report(error('bad-build', 'The Build of this board has no pages for its tiles.')),
      tool: async (name) => (await TOOLS[name as ToolName]()).default,
    };
  }
}

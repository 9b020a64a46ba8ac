import type { Content } from '../runtime/content.ts';
import type { Diagnostic } from '../runtime/diagnostic.ts';
import type { Linked, LinkedModule, Plan, Shell } from '../runtime/linked.ts';
import { normalizePath } from '../runtime/path.ts';
import type { VizEvents } from './api.ts';
import { Channel } from './channel.ts';
import { HELLO, type Delta, type FrameMethods, type HostMethods } from './frame/protocol.ts';
import { readConsoleLine, readDiagnostic } from './messages.ts';
import { Mirror } from './mirror.ts';
import { deferred } from './time.ts';

export interface FrameListener {
  emit<Name extends keyof VizEvents>(name: Name, event: VizEvents[Name]): void;
  flush(): Promise<void>;
  /** The frame has a new document that the page did not ask for. `isBehind` if it missed edits. */
  onGreeting(frame: FrameLink, isBehind: boolean): void;
}

/** The embedding page's end of one frame: the channel to it, and what it has been told. */
export class FrameLink {
  readonly iframe: HTMLIFrameElement;
  /** Resolves when the frame's script has made contact. */
  readonly greeted = deferred();
  readonly started = deferred();
  /** Undefined before the greeting, and once the frame has left its document. */
  channel: Channel<FrameMethods> | undefined;
  /** The frame's diagnostics since they were last taken. Undefined while nobody will take them. */
  diagnostics: Diagnostic[] | undefined = [];
  /** Is called when the frame begins a swap. */
  onSwapping = () => {};

  readonly #shell: Shell;
  readonly #listener: FrameListener;
  readonly #closing = new AbortController();
  readonly #modules = new Mirror<LinkedModule>();
  readonly #files = new Mirror<Content>();
  #plan: Plan;
  #hasSwapped = false;

  constructor(iframe: HTMLIFrameElement, linked: Linked, listener: FrameListener) {
    this.iframe = iframe;
    this.#listener = listener;
    this.#shell = linked.shell;
    this.#plan = linked.plan;
    this.#modules.catchUp(linked.modules);
    this.#files.catchUp(linked.files, linked.variants);
    addEventListener('message', (event) => this.#onMessage(event), {
      signal: this.#closing.signal,
    });
  }

  /** Whether the frame's document can be brought to this version, as far as the page can tell. */
  canSwap({ shell }: Linked): boolean {
    return (
      !!this.channel && shell.before === this.#shell.before && shell.after === this.#shell.after
    );
  }

  /** What the frame has not been told. From here on it counts as told. */
  takeDelta(linked: Linked): Delta {
    const plan = linked.plan === this.#plan ? undefined : linked.plan;
    this.#plan = linked.plan;
    this.#hasSwapped = true;
    return {
      plan,
      modules: this.#modules.catchUp(linked.modules),
      files: this.#files.catchUp(linked.files, linked.variants),
    };
  }

  takeDiagnostics(): Diagnostic[] {
    const taken = this.diagnostics ?? [];
    this.diagnostics = undefined;
    return taken;
  }

  close(): void {
    this.#closing.abort();
    this.#disconnect();
  }

  #disconnect(): void {
    this.channel?.close();
    this.channel = undefined;
  }

  #onMessage({ source, data, ports: [port] }: MessageEvent): void {
    if (data !== HELLO || !port || !source || source !== this.iframe.contentWindow) return;
    this.#disconnect();
    this.channel = new Channel(port, this.#methods());
    this.greeted.resolve();
    this.#listener.onGreeting(this, this.#hasSwapped);
  }

  #methods(): Record<keyof HostMethods, (...args: unknown[]) => unknown> {
    const { emit, flush } = this.#listener;
    return {
      started: () => this.started.resolve(),
      swapping: () => this.onSwapping(),
      leaving: () => {
        this.#disconnect();
        this.started.resolve();
      },
      error: (value) => {
        const diagnostic = readDiagnostic(value);
        if (!diagnostic) return;
        this.diagnostics?.push(diagnostic);
        emit('error', diagnostic);
      },
      console(value) {
        const line = readConsoleLine(value);
        if (line) emit('console', line);
      },
      render: () => emit('render', undefined),
      state: (state) => emit('state', state),
      writeFile(name, content) {
        const path = typeof name === 'string' && normalizePath(name);
        if (path && (typeof content === 'string' || content instanceof Uint8Array)) {
          emit('writeFile', { path, content });
        }
      },
      resize(height) {
        if (Number.isFinite(height)) emit('resize', { height: Math.max(0, Number(height)) });
      },
      flush,
      shims: async () => (await import('./shims-script.ts')).shimsScript,
    };
  }
}

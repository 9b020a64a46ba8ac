import type { ConsoleLine, Watched } from '../../frame/run/protocol/messages.ts';
import type { Diagnostic } from '../../runtime/base/diagnostic.ts';
import { getOrMake } from '../../runtime/base/memo.ts';

export interface FrameEvents {
  /** Each diagnostic, warnings too. */
  error: Diagnostic;
  console: ConsoleLine;
  /** A page has loaded, or `main` has run. */
  render: undefined;
  /** The state has changed. It comes as `getState` would give it. */
  state: unknown;
  /** Comes just before `state`, if the reader or the embedding page made the change. */
  choice: unknown;
  writeFile: { path: string; content: string | Uint8Array };
  /** The height that the content takes up has changed. */
  resize: { height: number };
}

/** A viz's listeners. One that throws does not disturb the others, or the viz. */
export class Events<All extends FrameEvents = FrameEvents> {
  readonly #listeners = new Map<keyof All, Set<(event: never) => void>>();

  get watched(): Watched {
    const has = (name: keyof All) => !!this.#listeners.get(name)?.size;
    return { state: has('state') || has('choice'), resize: has('resize') };
  }

  on<Name extends keyof All>(name: Name, listener: (event: All[Name]) => void) {
    const listeners = getOrMake(this.#listeners, name, () => new Set()).add(listener);
    return () => void listeners.delete(listener);
  }

  emit<Name extends keyof All>(name: Name, event: All[Name]): void {
    for (const listener of this.#listeners.get(name) ?? []) {
      try {
        listener(event as never);
      } catch (thrown) {
        reportError(thrown);
      }
    }
  }

  clear(): void {
    this.#listeners.clear();
  }
}

import type { Changes } from '../../runtime/base/file-set.ts';
import { deferred, type Deferred } from '../player/time.ts';
import type { RunResult } from './types.ts';

/** All that has been asked for since the last edit began. */
export interface Edit {
  changes: Changes;
  /** The names of imported vizzes to ask for again. */
  invalidated: Set<string>;
  /** Asks for a new page with an empty state. */
  isRestart?: boolean;
  /** Asks for a new page with the present state, since only that frees the old modules. */
  freesMemory?: boolean;
  /** Asks for a new page: the one at this link, or else the one that is open. */
  opens?: { page: string; url: string } | 'again';
  /** Whether newer edits wait for it, however long it takes. */
  isUrgent?: boolean;
  /** Whether it is one of a stream of values. */
  isDragged?: boolean;
}

/** How long an edit may keep a newer one waiting. Without this grace, a drag would never show. */
const GRACE = 500;

export function superseded(): RunResult {
  return { status: 'superseded', diagnostics: [] };
}

type Apply = (edit: Edit, overtaken: Promise<void>) => Promise<RunResult>;

/** Applies edits one at a time. Those that come in meanwhile are merged, and the newest wins. */
export class EditQueue {
  readonly #apply: Apply;
  #waiting: { edit: Edit; result: Deferred<RunResult> } | undefined;
  #running: { edit: Edit; result: Deferred<RunResult>; overtake(): void } | undefined;
  #grace: ReturnType<typeof setTimeout> | undefined;

  /** `apply` must not reject. */
  constructor(apply: Apply) {
    this.#apply = apply;
  }

  /** Resolves when no edit is under way. */
  async settled(): Promise<void> {
    await (this.#waiting ?? this.#running)?.result;
  }

  add({
    changes = new Map(),
    invalidated = new Set(),
    isRestart,
    freesMemory,
    opens,
    isUrgent,
    isDragged,
  }: Partial<Edit>): Promise<RunResult> {
    const older = this.#waiting;
    const edit: Edit = older?.edit ?? { changes: new Map(), invalidated: new Set() };
    for (const [path, content] of changes) edit.changes.set(path, content);
    for (const name of invalidated) edit.invalidated.add(name);
    edit.isRestart ||= isRestart;
    edit.freesMemory ||= freesMemory;
    edit.opens = opens ?? edit.opens;
    edit.isUrgent ||= isUrgent;
    edit.isDragged = isDragged;

    // Nobody waits for these, so the edit that it joins keeps its result.
    if (older && (freesMemory || opens)) return older.result;
    older?.result.resolve(superseded());
    const result = deferred<RunResult>();
    this.#waiting = { edit, result };
    if (this.#running) {
      if (!this.#running.edit.isUrgent) this.#grace ??= setTimeout(this.#running.overtake, GRACE);
    } else if (!older) {
      // Calls in one turn are one edit.
      queueMicrotask(() => this.#running ?? this.#next());
    }
    return result;
  }

  /** Drops what is waiting, and stops waiting for what is under way. */
  clear(): void {
    this.#waiting?.result.resolve(superseded());
    this.#running?.result.resolve(superseded());
    this.#running?.overtake();
    this.#waiting = this.#running = undefined;
  }

  async #next(): Promise<void> {
    clearTimeout(this.#grace);
    this.#grace = this.#running = undefined;
    if (!this.#waiting) return;
    const { edit, result } = this.#waiting;
    const overtaken = deferred();
    const running = { edit, result, overtake: overtaken.resolve };
    [this.#waiting, this.#running] = [undefined, running];
    result.resolve(await this.#apply(edit, overtaken));
    if (this.#running === running) void this.#next();
  }
}

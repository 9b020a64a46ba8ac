// Remembers which saved vizzes hung, so that opening one again does not hang the tab again.
//
// A hung page can write nothing, so the note "running" is written before the code runs, and is
// removed when the tab is hidden or closed in good order. While it lives, the tab also holds a
// lock, by which other tabs tell a viz that is running from one whose tab was killed.
import type { Diagnostic, RunResult } from 'vizframe';
import { readNote, writeNote } from '../notes.ts';

type Note = 'running' | 'stopped';

/** A frame in another process can hang while the page lives. Its run then never ends. */
const OVERDUE = 3000;

const nameOf = (id: string) => `hang:${id}`;

export async function hungLastTime(id: string): Promise<boolean> {
  const note = readNote(nameOf(id));
  if (note !== 'running') return note === 'stopped';
  const locks = await navigator.locks?.query();
  return !locks?.held?.some(({ name }) => name === nameOf(id));
}

export function forgetHang(id: string): void {
  writeNote(nameOf(id));
}

export class HangWatch {
  readonly #viz: { readonly id: string | undefined };
  readonly #ended = new AbortController();
  #note: Note | undefined;
  #editedAt: number | undefined;
  #hasRun = false;
  #hasLock = false;

  constructor(viz: { readonly id: string | undefined }) {
    this.#viz = viz;
    const { signal } = this.#ended;
    const onVisibility = () => (document.hidden ? this.#leave() : this.#write(this.#note));
    document.addEventListener('visibilitychange', onVisibility, { signal });
    addEventListener('pagehide', () => this.#leave(), { signal });
  }

  runStarted(): void {
    // The first run may be long for a good reason: it downloads packages.
    if (this.#hasRun) this.#editedAt ??= performance.now();
    this.#note = 'running';
    if (!document.hidden) this.#write(this.#note);
  }

  runEnded({ status, diagnostics }: RunResult): void {
    if (status === 'superseded') return;
    this.#hasRun = true;
    this.#editedAt = undefined;
    for (const diagnostic of diagnostics) this.noticeError(diagnostic);
  }

  noticeError({ code }: Diagnostic): void {
    if (code === 'endless-loop') this.#write((this.#note = 'stopped'));
  }

  end(): void {
    this.#leave();
    this.#ended.abort();
  }

  #leave(): void {
    if (this.#note !== 'running') return;
    const isOverdue = performance.now() - (this.#editedAt ?? Infinity) > OVERDUE;
    this.#write(isOverdue ? 'stopped' : undefined);
  }

  #write(note: Note | undefined): void {
    const { id } = this.#viz;
    const { signal } = this.#ended;
    if (!id || !this.#note || signal.aborted) return;
    writeNote(nameOf(id), note);
    if (this.#hasLock) return;
    this.#hasLock = true;
    const ended = new Promise((resolve) => signal.addEventListener('abort', resolve));
    void navigator.locks?.request(nameOf(id), { mode: 'shared' }, () => ended);
  }
}

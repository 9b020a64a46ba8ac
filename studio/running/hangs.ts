// Remembers which saved vizzes did not finish a run, so that one which hangs the tab does so only once.
//
// A hung page can write nothing. So a viz is marked before it runs, and the mark is cleared when its
// frame answers, or the page is left or hidden. A healthy viz whose tab was killed leaves the same
// mark, and a slow one looks like one that never ends. So no mark is taken to mean that a viz hung.
import type { Diagnostic, RunResult, Viz } from 'vizframe';
import { readNote, writeNote } from '../notes.ts';
import { storageName } from '../site.ts';

type Mark =
  | 'running'
  /** It is running in a card. The one that hangs holds up the rest, so this says nothing of it. */
  | 'card'
  /** The loop guard stopped it. If a timer starts that loop again and again, the tab is of no use. */
  | 'stopped'
  /** Its frame did not answer while the page did, so the page is safe from it. Other cards are not. */
  | 'silent';

const isUnderWay = (mark: string | undefined) => mark === 'running' || mark === 'card';

/** How long a first run is watched, for what the viz does once its data has come. */
const LOADING = { timeout: 3000 };

const nameOf = (id: string) => `hang:${id}`;

/** A tab that runs a viz holds this lock for as long as it lives. */
const lockOf = (id: string) => storageName(nameOf(id));

async function markLeftOn(id: string): Promise<string | undefined> {
  const mark = readNote(nameOf(id));
  if (!isUnderWay(mark)) return mark;
  const { held = [], pending = [] } = (await navigator.locks?.query()) ?? {};
  const isInUse = [...held, ...pending].some(({ name }) => name === lockOf(id));
  // Its tab may have cleared it meanwhile.
  return isInUse ? undefined : readNote(nameOf(id));
}

/** Whether a run could take the tab with it, and so has to be asked for. */
export async function startsPaused(id: string): Promise<boolean> {
  const mark = await markLeftOn(id);
  return mark === 'running' || mark === 'stopped';
}

/** A card with any mark stays blank, or it could hang the gallery for good. */
export const isMarked = async (id: string) => (await markLeftOn(id)) !== undefined;

export const forgetMark = (id: string) => writeNote(nameOf(id));

/** Keeps the mark of the viz on one screen. */
export class HangWatch {
  readonly #ended = new AbortController();
  #viz: Viz | undefined;
  #mark: Mark | undefined;
  #runs = 0;
  #hasLock = false;

  constructor(
    readonly open: { readonly id: string | undefined },
    readonly isCard = false,
  ) {
    const { signal } = this.#ended;
    // A phone closes a hidden tab without a word.
    document.addEventListener('visibilitychange', () => this.#follow(document.hidden), { signal });
    addEventListener('pagehide', () => this.#follow(true), { signal });
  }

  runStarted(viz: Viz): void {
    if (viz !== this.#viz) {
      viz.on('error', (diagnostic) => this.#notice(diagnostic));
      viz.on('render', () => this.#mark === 'silent' && this.#set(undefined));
    }
    this.#viz = viz;
    this.#runs++;
    this.#set(this.isCard ? 'card' : 'running');
  }

  async runEnded({ status, diagnostics }: RunResult): Promise<void> {
    if (status === 'superseded') return;
    const run = this.#runs;
    for (const diagnostic of diagnostics) this.#notice(diagnostic);
    if (status === 'started') await this.#viz!.settled(LOADING).catch(() => {});
    if (run === this.#runs && isUnderWay(this.#mark)) this.#set(undefined);
  }

  end(): void {
    this.#follow(true);
    this.#ended.abort();
  }

  #notice({ code }: Diagnostic): void {
    if (code === 'endless-loop') this.#set('stopped');
    else if (code === 'frame-hung' && this.#mark === 'running') this.#set('silent');
  }

  /** Only a run that is under way depends on whether the page is in sight. */
  #follow(isAway: boolean): void {
    if (isUnderWay(this.#mark)) this.#write(isAway ? undefined : this.#mark);
  }

  #set(mark: Mark | undefined): void {
    this.#mark = mark;
    this.#write(document.hidden && isUnderWay(mark) ? undefined : mark);
  }

  #write(mark: Mark | undefined): void {
    const [{ id }, { signal }] = [this.open, this.#ended];
    if (!id || signal.aborted) return;
    if (!this.#hasLock) {
      const ended = new Promise((resolve) => signal.addEventListener('abort', resolve));
      void navigator.locks?.request(lockOf(id), { mode: 'shared' }, () => ended);
      this.#hasLock = true;
    }
    writeNote(nameOf(id), mark);
  }
}

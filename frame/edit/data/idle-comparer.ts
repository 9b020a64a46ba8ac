// Compares large data between edits, so that a swap need not. A swap relies on that unless the viz has
// run since. Not all code is seen to run: that of an observer, say. So the swap also takes a sample,
// and the data is compared again after it. If it then differs, the swap is done over.
// A proxy would tell of each change, but it slows every read and cannot be posted to a worker.
import { overhear } from '../../run/app/reader.ts';
import type { Instance } from '../../run/modules/instance.ts';
import { nextTask, pause } from '../../run/scheduling.ts';
import type { LiveFrame } from '../live-frame.ts';
import type { Outcome } from '../protocol.ts';
import type { Swapper } from '../swapping/swapper.ts';
import { isLarge, type Comparer, type Table } from './tables.ts';

/** How many items of each slice a sample takes. */
const SAMPLE = 3;
/** How long the viz must be at rest for a comparison to start, in milliseconds. */
const REST = 10;
/** How long a task goes on comparing. */
const TURN = 5;
/** Whatever listens for these may change the data. */
const EVENTS = [
  'pointerdown',
  'pointermove',
  'pointerup',
  'click',
  'keydown',
  'keyup',
  'input',
  'change',
  'wheel',
  'message',
];

export class IdleComparer implements Comparer {
  readonly #frame: LiveFrame;
  readonly #swapper: Swapper;
  /** For each table, how many of its slices have been compared since the viz last ran. */
  readonly #compared = new Map<Table, number>();
  /** The tables for which a swap has relied on that, until they have been compared again. */
  readonly #trusted = new WeakSet<Table>();
  #last: Outcome | 'under-way' | undefined;
  #isAtRest = false;
  #isComparing = false;

  constructor(frame: LiveFrame, swapper: Swapper) {
    this.#frame = frame;
    this.#swapper = swapper;
    const noteRun = () => {
      this.#isAtRest = false;
      this.#compared.clear();
      void this.#compareAhead();
    };
    frame.activity.onRun = noteRun;
    overhear(EVENTS, noteRun);
  }

  /** Call it once the viz has started, and after each swap. */
  resume(outcome: Outcome | undefined): void {
    this.#last = outcome;
    void this.#compareAhead();
  }

  matches(table: Table): boolean {
    this.#last = 'under-way';
    const compared = this.#compared.get(table) ?? 0;
    if (compared > 0) this.#trusted.add(table);
    else this.#trusted.delete(table);
    return table.snapshot!.every((slice, index) => slice(index < compared ? SAMPLE : Infinity));
  }

  relies(table: Table): boolean {
    return this.#trusted.has(table);
  }

  /** Compares some slices in each task, while the viz is at rest. */
  async #compareAhead(): Promise<void> {
    if (this.#isComparing) return;
    this.#isComparing = true;
    for (let due = this.#nextDue(); due; due = this.#nextDue()) {
      if (this.#isAtRest) this.#compareSome(...due);
      const turn = this.#isAtRest ? nextTask() : pause(REST);
      this.#isAtRest = true;
      await turn;
    }
    this.#isComparing = false;
  }

  #nextDue(): [Instance, Table] | undefined {
    if (this.#last === 'under-way') return undefined;
    return [...this.#frame.tables.all].find(
      ([, table]) => isLarge(table) && (this.#compared.get(table) ?? 0) < table.snapshot!.length,
    );
  }

  #compareSome({ id }: Instance, table: Table): void {
    const slices = table.snapshot!;
    const end = performance.now() + TURN;
    let compared = this.#compared.get(table) ?? 0;
    while (slices[compared++]!()) {
      this.#compared.set(table, compared);
      if (compared === slices.length) return void this.#trusted.delete(table);
      if (performance.now() > end) return;
    }
    table.snapshot = undefined;
    // After a broken edit, the next one loads the data afresh anyway.
    if (this.#trusted.delete(table) && this.#last === 'swapped') void this.#swapAgain(id);
  }

  async #swapAgain(dataId: string): Promise<void> {
    this.#swapper.backlog.modules.add(dataId);
    const outcome = await this.#swapper.swap({ modules: new Map(), files: new Map() });
    if (outcome !== 'superseded') this.resume(outcome);
  }
}

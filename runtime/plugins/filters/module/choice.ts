import type { Column, Key } from './data/column.ts';
import { toggled, type Filter, type Range } from './data/filter.ts';
import type { Formats } from './formats.ts';

export type Change = (old: Filter | undefined) => Filter | undefined;

/** What the reader has chosen in one column, and the ways to change that. */
export class Choice {
  constructor(
    readonly column: Column,
    readonly filter: Filter | undefined,
    readonly formats: Formats,
    readonly change: (change: Change) => void,
  ) {}

  /** Empty if nothing is chosen. */
  get text(): string {
    return this.filter ? this.formats.filter(this.column, this.filter) : '';
  }

  toggle(key: Key): void {
    this.change((old) => toggled(old, key));
  }

  setRange(range: Range): void {
    const [low, high] = this.filter?.range ?? [];
    if (low !== range[0] || high !== range[1]) this.change(() => ({ range }));
  }

  clear(): void {
    if (this.filter) this.change(() => undefined);
  }
}

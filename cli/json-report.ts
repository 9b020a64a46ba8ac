// What `check` prints with --json.
import type { Diagnostic } from '../runtime/base/diagnostic.ts';
import { equal } from '../runtime/base/equal.ts';
import type { Outcome } from './run/runner.ts';

/** An entry of the array. One whose severity is `info` is no fault. */
export interface Entry extends Omit<Diagnostic, 'severity'> {
  severity: Diagnostic['severity'] | 'info';
  viz?: string;
}

/** What a viz has logged, and the state that it has ended in, if that holds anything. */
export function notesOn(viz: string, { logged, state = {} }: Outcome): Entry[] {
  const note = (code: string, message: string, more: object): Entry => ({
    code,
    severity: 'info',
    message,
    ...more,
    viz,
  });
  const lines = logged.map(({ text, ...more }) => note('console', text, more));
  return equal(state, {}) ? lines : [...lines, note('state', 'The final state.', { state })];
}

export function printJson(entries: Entry[]): void {
  console.log(JSON.stringify(entries, null, 2));
}

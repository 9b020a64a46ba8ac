// From a linked module to the code that a browser runs.
import type { Splice } from '../base/syntax/splice.ts';
import type { LinkedModule } from './build.ts';

/** What other modules import an instance by. Those that a page starts with count in the Build's order. */
export const specifierOf = (serial: number) => `vizframe:${serial}`;

/** All that is written over a module's code, for its instance with this number. */
export function splicesFor(
  { edits }: LinkedModule,
  serial: number,
  specifierFor: (id: string) => string,
): Splice[] {
  return [
    { start: 0, end: 0, text: `__vizframe.enter(import.meta,${serial});` },
    ...edits.map((edit) => ('id' in edit ? { ...edit, text: `"${specifierFor(edit.id)}"` } : edit)),
  ];
}

/** The splices must be in order. */
export function filled({ code }: LinkedModule, splices: Splice[]): string {
  const upTo = (index: number) => code.slice(splices[index - 1]?.end, splices[index]?.start);
  return splices.map(({ text }, index) => upTo(index) + text).join('') + upTo(splices.length);
}

export const lastStatement = (serial: number) => `\n;__vizframe.leave(${serial})`;

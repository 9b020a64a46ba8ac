// TypeScript is shown a file with types written in, and offsets are translated on the way in and out.

export const LATEST_SYNTAX = 99;

export interface Insertion {
  /** An offset in the text as written. */
  at: number;
  text: string;
}

export function insert(text: string, insertions: Insertion[]): string {
  return insertions.reduceRight(
    (result, { at, text: added }) => result.slice(0, at) + added + result.slice(at),
    text,
  );
}

/** Where an offset of the written text is once the insertions are made. */
export function shift(offset: number, insertions: Insertion[]): number {
  return insertions.reduce((sum, { at, text }) => sum + (at < offset ? text.length : 0), offset);
}

/** The reverse of `shift`. An offset inside an insertion goes to where that was made. */
export function unshift(offset: number, insertions: Insertion[]): number {
  return insertions.reduce(
    (rest, { at, text }) => (rest > at ? Math.max(at, rest - text.length) : rest),
    offset,
  );
}

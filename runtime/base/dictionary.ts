// Plain objects that hold values by key, as a viz holds its files. None is changed in place.
import { sameContent } from './content.ts';
import type { FileChanges, Files } from './file-set.ts';

export function mapValues<From, To>(
  record: Record<string, From>,
  convert: (value: From, key: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, old]) => [key, convert(old, key)]));
}

/** `record` with some values replaced, and without those that `changes` sets to null. */
export function withChanges<Value>(
  record: Record<string, Value>,
  changes: Record<string, Value | null>,
): Record<string, Value> {
  const next: Record<string, Value | null> = { ...record, ...changes };
  for (const key of Object.keys(changes)) if (changes[key] === null) delete next[key];
  return next as Record<string, Value>;
}

/** A file can be named `constructor`. */
export function own<Value>(record: Record<string, Value>, key: string): Value | undefined {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}

export function isEmpty(record: object): boolean {
  return Object.keys(record).length === 0;
}

/** What turns `before` into `after`. */
export function changesBetween(before: Files, after: Files): FileChanges {
  const paths = Object.keys({ ...before, ...after });
  const differing = paths.filter((path) => !sameContent(before[path], after[path]));
  return Object.fromEntries(differing.map((path) => [path, own(after, path) ?? null]));
}

export const sameFiles = (a: Files, b: Files) => isEmpty(changesBetween(a, b));

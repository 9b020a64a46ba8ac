import type { Diagnostic } from 'vizframe';
import type { Span } from '../api.ts';

type Place = Pick<Diagnostic, 'line' | 'column' | 'endLine' | 'endColumn'>;

/** The one replacement that turns `before` into `after`, with their common ends left alone. */
export function difference(before: string, after: string): Span & { text: string } {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start++;
  let kept = 0;
  while (kept < shorter - start && before.at(-1 - kept) === after.at(-1 - kept)) kept++;
  // Never between the halves of a surrogate pair.
  if (/[\ud800-\udbff]/.test(before[start - 1] ?? '')) start--;
  if (/[\udc00-\udfff]/.test(before[before.length - kept] ?? '')) kept--;
  return { start, end: before.length - kept, text: after.slice(start, after.length - kept) };
}

/** The span of a diagnostic's range. One with no end covers the word at its start. */
export function spanOf(text: string, { line = 1, column = 1, endLine, endColumn }: Place): Span {
  const start = offsetAt(text, line, column);
  if (endColumn !== undefined) return { start, end: offsetAt(text, endLine ?? line, endColumn) };
  return { start, end: start + /^[\w$]*/.exec(text.slice(start, start + 100))![0].length };
}

function offsetAt(text: string, line: number, column: number): number {
  let lineStart = 0;
  for (let at = 1; at < line; at++) {
    lineStart = text.indexOf('\n', lineStart) + 1;
    if (lineStart === 0) return text.length;
  }
  return Math.min(lineStart + Math.max(column - 1, 0), lineAround(text, lineStart).end);
}

/** The line that holds an offset, without its line feed. */
export function lineAround(text: string, offset: number): Span {
  const end = text.indexOf('\n', offset);
  return {
    start: offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1,
    end: end === -1 ? text.length : end,
  };
}

/** The whole lines at the start of a text, up to about `length` characters. */
export function headOf(text: string, length: number): string {
  return text.length <= length ? text : text.slice(0, lineAround(text, length).end);
}

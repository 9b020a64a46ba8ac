import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { difference, spanOf } from '../../../editor/text/spans.ts';

const SEED = { seed: 6, numRuns: 300 };

describe('spans', () => {
  test('a difference rebuilds the new text, and splits no character', () => {
    const texts = fc.string({ unit: fc.constantFrom('a', '\n', '😀', '😁', '𐘀'), maxLength: 6 });
    fc.assert(
      fc.property(texts, texts, (before, after) => {
        const { start, end, text } = difference(before, after);
        expect(before.slice(0, start) + text + before.slice(end)).toBe(after);
        expect(text.isWellFormed() && before.slice(start, end).isWellFormed()).toBe(true);
      }),
      SEED,
    );
  });

  test('a place past the end of its line or file stays inside', () => {
    expect(spanOf('ab\ncd', { line: 2 })).toEqual({ start: 3, end: 5 });
    expect(spanOf('ab\ncd', { line: 1, column: 9 })).toEqual({ start: 2, end: 2 });
    expect(spanOf('ab\ncd', { line: 1e9 })).toEqual({ start: 5, end: 5 });
  });
});

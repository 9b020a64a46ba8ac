import { maskLiterals } from '../../base/syntax/literals.ts';

const FROM_PACKAGE = /(?<=\bimport\s*(?:[\w$]+\s*,\s*)?\{)[\w$\s,]+(?=\}\s*from\s*["'][^./])/g;
const SPECIFIER = /(?:[\w$]+\s+as\s+)?([\w$]+)\s*,?/g;

/**
 * Blanks the names that code imports from packages and never mentions again. A bundler forgives one
 * that is not exported, as in the common `import { React } from 'react'`, where a browser would not.
 */
export function withoutUnusedNames(code: string): string {
  const counts = new Map<string, number>();
  for (const [word] of code.matchAll(/[\w$]+/g)) counts.set(word, (counts.get(word) ?? 0) + 1);
  const masked = maskLiterals(code);
  return code.replace(FROM_PACKAGE, (names, start: number) =>
    masked.startsWith(names, start)
      ? names.replace(SPECIFIER, (whole, local: string) =>
          counts.get(local) === 1 ? whole.replace(/\S/g, ' ') : whole,
        )
      : names,
  );
}

import { maskLiterals } from '../../base/syntax/literals.ts';

/** A `<` where an operand should start, which is never valid JavaScript. */
const OPENING_TAG = /(?:^|[(,=?:[{;&|]|=>|\b(?:return|default|yield))\s*<[\p{L}_$>]/u;

/** Whether JavaScript holds JSX. */
export function hasJsx(code: string): boolean {
  return OPENING_TAG.test(maskLiterals(code));
}

const FRAMEWORKS = ['react', 'preact', 'vue'];

/** Whose JSX a file has: that of the framework in package.json, or else of the one that it imports. */
export function jsxSourceOf(text: string, versionOf: (name: string) => string | undefined) {
  const imported = text.match(/(?<=\bfrom\s*["']|@jsxImportSource\s+)(p?react|vue)(?=["'/\s])/g);
  return FRAMEWORKS.find(versionOf) ?? FRAMEWORKS.find((name) => imported?.includes(name));
}

import { maskLiterals } from '../../syntax/literals.ts';

/** A `<` where an operand should start, which is never valid JavaScript. */
const OPENING_TAG = /(?:^|[(,=?:[{;&|]|=>|\b(?:return|default|yield))\s*<[\p{L}_$>]/u;

/** Whether JavaScript holds JSX. Most files have no end of a tag, and are not even scanned. */
export function hasJsx(code: string): boolean {
  return /<\/|\/>/.test(code) && OPENING_TAG.test(maskLiterals(code));
}

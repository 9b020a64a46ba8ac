import { error, rangeAt, type Diagnostic } from '../diagnostic.ts';

const SPACE = /[ \t\n\r]*/y;
// oxlint-disable-next-line no-control-regex -- JSON forbids these in a string
const OPEN_STRING = /"[^"\\\0-\x1f]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\0-\x1f]*)*/y;
const SCALAR = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The entries of an object. Any other value has none. */
export function entriesIn(value: unknown): [string, unknown][] {
  return isRecord(value) ? Object.entries(value) : [];
}

/** Parses JSON. A mistake comes back as a diagnostic at its position, without a `file`. */
export function parseJson(text: string): { value: unknown } | { diagnostic: Diagnostic } {
  try {
    return { value: JSON.parse(text) };
  } catch {
    return { diagnostic: jsonMistake(text) };
  }
}

/** The value of JSON, or undefined if it is broken. */
export function jsonValue(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** What is wrong with invalid JSON. Engines word that differently, and Safari gives no position. */
function jsonMistake(text: string): Diagnostic {
  const { at, expected } = findMistake(text);
  const found = at < text.length ? JSON.stringify(text[at]) : 'the end';
  const message = `Invalid JSON: expected ${expected}, but found ${found}.`;
  return error('bad-json', message, rangeAt(text, at));
}

/** Where invalid JSON goes wrong. A loop, because deep nesting would overflow the call stack. */
function findMistake(text: string): { at: number; expected: string } {
  const closers: string[] = [];
  let at = 0;
  const skip = (pattern: RegExp) => {
    pattern.lastIndex = at;
    return pattern.test(text) && (at = pattern.lastIndex) >= 0;
  };
  const take = (mark?: string) => skip(SPACE) && text[at] === mark && ++at;
  const stop = (expected: string) => ({ at, expected });

  for (;;) {
    if (closers.at(-1) === '}') {
      skip(SPACE);
      if (!skip(OPEN_STRING)) return stop('a name in double quotes');
      if (text[at] !== '"') return stop('a closing quote');
      at++;
      if (!take(':')) return stop('":"');
    }
    const closer = take('{') ? '}' : take('[') ? ']' : undefined;
    if (closer) {
      if (!take(closer)) {
        closers.push(closer);
        continue;
      }
    } else if (skip(OPEN_STRING)) {
      if (text[at] !== '"') return stop('a closing quote');
      at++;
    } else if (!skip(SCALAR)) {
      return stop('a value');
    }
    while (take(closers.at(-1) ?? '')) closers.pop();
    if (closers.length === 0) return stop('the end');
    if (!take(',')) return stop(`"," or "${closers.at(-1)}"`);
  }
}

/** The value of JSON that may have comments and trailing commas. Undefined if it is broken. */
export const parseJsonc = (text: string): unknown =>
  jsonValue(text) ?? jsonValue(asPlainJson(text));

/** With blanks for its comments and trailing commas, so that all else keeps its place. */
export function asPlainJson(text: string): string {
  const blank = (match: string) => (match.startsWith('"') ? match : match.replace(/[^\r\n]/g, ' '));
  return text
    .replace(/"[^"\\]*(?:\\.[^"\\]*)*"|\/\/.*|\/\*[^]*?\*\//g, blank)
    .replace(/"[^"\\]*(?:\\.[^"\\]*)*"|,(?=\s*[}\]])/g, blank);
}

import { textOf } from '../base/content.ts';
import type { Files } from '../base/file-set.ts';
import { jsonValue } from '../base/syntax/json.ts';

/** The text at a path of keys in some parsed JSON, if there is any. */
export function textAt(json: unknown, ...keys: string[]): string | undefined {
  const value = keys.reduce((parent, key) => Object(parent)[key], json);
  return (typeof value === 'string' && value.trim()) || undefined;
}

/** A viz's package.json. One that does not parse counts as none: running the viz reports it. */
export function manifestOf(files: Files): unknown {
  return jsonValue(textOf(files['package.json'] ?? '').trim());
}

// The public variables of a project's .env files. Nothing else in those files leaves them.
import { textOf, type Content } from '../../base/content.ts';
import type { Files } from '../../base/file-set.ts';
import { isRecord, parseJsonc } from '../../base/syntax/json.ts';
import type { Mode } from '../../build/mode.ts';
import { bundlerIn } from '../bundlers/detect.ts';

/** Stands in for the .env files wherever a viz is served, shared or exported. */
export const PUBLIC_ENV = 'env.public.json';

/** A later file wins. What is `.local` is one person's, and has no place in what is published. */
export const ENV_FILES = {
  development: ['.env', '.env.local', '.env.development', '.env.development.local'],
  production: ['.env', '.env.production'],
};

const ASSIGNMENT =
  /^[ \t]*(?:export[ \t]+)?([\w.-]+)[ \t]*=[ \t]*(?:"((?:\\.|[^"\\])*)"|'([^']*)'|`([^`]*)`|([^#\r\n]*))/gm;
const REFERENCE = /\\\$|\$\{(\w+)(?::?-([^}]*))?\}|\$([a-z_]\w*)/gi;
/** References can double a value with each line. */
const LONGEST_VALUE = 100_000;

export function publicVariables(
  read: (path: string) => Content | undefined,
  mode: Mode = 'development',
): Record<string, unknown> {
  const carried = parseJsonc(textOf(read(PUBLIC_ENV) ?? ''));
  const all = new Map<string, string>();
  for (const path of ENV_FILES[mode]) {
    for (const [, name, double, single, back, bare] of textOf(read(path) ?? '').matchAll(
      ASSIGNMENT,
    ))
      all.set(name!, double?.replaceAll('\\n', '\n') ?? single ?? back ?? bare!.trim());
  }
  for (const [name, written] of all) {
    const value = written.replace(
      REFERENCE,
      (_, braced?: string, fallback = '', plain?: string) => {
        const other = braced ?? plain;
        return other ? (other !== name && all.get(other)) || fallback : '$';
      },
    );
    all.set(name, value.slice(0, LONGEST_VALUE));
  }
  const entries = [...Object.entries(isRecord(carried) ? carried : {}), ...all];
  // Each tool keeps the other's variables private.
  const isReactApp = bundlerIn(read('package.json'))?.tool === 'Create React App';
  const prefix = isReactApp ? /^REACT_APP_/i : /^VITE_/;
  return Object.fromEntries(entries.filter(([name]) => prefix.test(name)));
}

/** The file that takes the place of the .env files, if they have anything public. */
export function publicEnvFile(read: (path: string) => Content | undefined, mode: Mode): Files {
  const variables = publicVariables(read, mode);
  const hasAny = Object.keys(variables).length > 0;
  return hasAny ? { [PUBLIC_ENV]: `${JSON.stringify(variables, null, 2)}\n` } : {};
}

/** The variables which these vizzes give away. */
export function publicVariableNames(vizzes: Files[]): string[] {
  const names = vizzes.flatMap((files) => Object.keys(publicVariables((path) => files[path])));
  return [...new Set(names)];
}

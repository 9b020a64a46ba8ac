// package.json can name the encodings of files that are not UTF-8:
//   { "vizframe": { "encodings": { "data/cities.csv": "shift_jis", "census": "big5" } } }
// A key is a file, a folder, or "." for the whole viz.
import { textOf, type Content } from '../content.ts';
import { normalizePath } from '../path.ts';
import { entriesIn, isRecord, jsonValue, parseJson } from '../syntax/json.ts';

/** The names in a package.json, by path. A broken one has none, and is reported elsewhere. */
export function namedEncodings(manifest: Content | undefined): Map<string, string> {
  const json = jsonValue(textOf(manifest ?? '').trim());
  const entries = entriesIn(isRecord(json) && isRecord(json.vizframe) && json.vizframe.encodings);
  return new Map(entries.map(([path, name]) => [normalizePath(path) ?? '', String(name)]));
}

/** The name for a file, or else for the nearest folder above it that has one. */
export function encodingFor(path: string, names: ReadonlyMap<string, string>): string | undefined {
  const name = names.get(path);
  return name ?? (path ? encodingFor(path.replace(/\/?[^/]*$/, ''), names) : undefined);
}

/**
 * A package.json with some names set, or taken out where they are undefined. There is none if that
 * changes nothing, or if the file is broken.
 */
export function withEncodings(
  manifest: string | undefined,
  names: Record<string, string | undefined>,
): string | undefined {
  const parsed = parseJson(manifest?.trim() || '{}');
  if (!('value' in parsed) || !isRecord(parsed.value)) return undefined;
  const settings = isRecord(parsed.value.vizframe) ? parsed.value.vizframe : {};
  const before = isRecord(settings.encodings) ? settings.encodings : {};
  if (Object.entries(names).every(([path, name]) => before[path] === name)) return undefined;

  const orNone = (value: object) => (JSON.stringify(value) === '{}' ? undefined : value);
  const vizframe = orNone({ ...settings, encodings: orNone({ ...before, ...names }) });
  const indent = /^[ \t]+/m.exec(manifest ?? '')?.[0] ?? 2;
  return `${JSON.stringify({ ...parsed.value, vizframe }, null, indent)}\n`;
}

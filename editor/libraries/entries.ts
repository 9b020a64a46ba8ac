// Where a package's declarations may be, by TypeScript's rules. A CDN lists no folders, so these
// give paths to try, best first.
import { resolve, type Package } from 'resolve.exports';
import satisfies from 'semver/functions/satisfies.js';
import { joinPath } from '../../runtime/base/path.ts';
import { entriesIn } from '../../runtime/base/syntax/json.ts';

export type PackageJson = Record<string, unknown>;

/** The TypeScript that Monaco has. */
const TYPESCRIPT = '5.9.0';

/** TypeScript goes on to the next condition where one has no declarations. */
const CONDITIONS = [['types', 'import'], ['types'], ['types', 'require']];

/** For `path`: '' for the package itself, a path that starts with a slash, or a `#name`. */
export function entryPaths(json: PackageJson, path: string): string[] {
  const listed = CONDITIONS.flatMap((conditions) => exported(json, path, conditions));
  const { types, typings, main, module } = json;
  const fields = [types, typings, main, module].filter((each) => typeof each === 'string');
  // The CDNs also give what `exports` does not list.
  const asWritten = listed.length === 0 && path.startsWith('/') ? [path.slice(1)] : [];
  const unlisted = path ? asWritten : [...fields, 'index.js'];
  const targets = [...listed, ...unlisted.flatMap((target) => byTypesVersions(json, target))];
  return [...new Set(targets.flatMap((target) => declarationPaths(target)))];
}

/** The declarations of the module that `reference` names in the file `from`. */
export function declarationPaths(reference: string, from = ''): string[] {
  const path = joinPath(from, reference);
  if (path === undefined) return [];
  const index = `${path && `${path}/`}index.d.ts`;
  if (/(^|\/)\.{0,2}$/.test(reference)) return [index];
  const [, stem, format] = /^(.*?)(?:\.d)?\.([cm]?)[jt]sx?$/.exec(path) ?? [];
  return stem ? [`${stem}.d.${format}ts`] : [`${path}.d.ts`, index];
}

function exported(json: PackageJson, path: string, conditions: string[]): string[] {
  try {
    const entry = path.startsWith('#') ? path : `.${path}`;
    return resolve(json as Package, entry, { unsafe: true, conditions }) ?? [];
  } catch {
    return [];
  }
}

function byTypesVersions({ typesVersions }: PackageJson, target: string): string[] {
  const [, patterns] =
    entriesIn(typesVersions).find(([range]) => satisfies(TYPESCRIPT, range)) ?? [];
  const path = target.replace(/^\.\//, '');
  const mapped = entriesIn(patterns).flatMap(([pattern, targets]) => {
    const [start = '', end] = pattern.split('*');
    const rest = end === undefined ? '' : path.slice(start.length, path.length - end.length);
    if (start + rest + (end ?? '') !== path) return [];
    return [targets].flat().map((each) => String(each).replace('*', () => rest));
  });
  return [...mapped, target];
}

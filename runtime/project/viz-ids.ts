// VizHub lets a viz be imported as `@user/<id>`, but exports it under its slug, with no record of
// which id that was.
import { warning, type Diagnostic } from '../base/diagnostic.ts';
import type { Files } from '../base/file-set.ts';
import { memo } from '../base/memo.ts';
import { isVizId, slugOf } from '../base/viz-name.ts';
import { manifestOf, textAt } from './manifest.ts';
import { exportedNames, vizImports, type VizImport } from './outline.ts';

type Vizzes = Record<string, Files>;
type Use = VizImport & { importer: string };

interface Candidate {
  name: string;
  id: string | undefined;
  fits(use: Use): boolean;
}

/** A viz's id, if its folder is named by it or its package.json has `vizhub.id`. */
export function idOf(name: string, files: Files): string | undefined {
  return isVizId(slugOf(name)) ? slugOf(name) : textAt(manifestOf(files), 'vizhub', 'id');
}

/**
 * Finds the viz that each import by id means: the one that has the id, or else the only one that
 * exports all the names imported. `vizzes` is keyed by `@user/slug`; a viz under any other key is
 * searched for imports, but cannot be imported. A diagnostic's `file` starts with its viz's key.
 */
export function matchVizIds(vizzes: Vizzes): {
  aliases: Record<string, string>;
  diagnostics: Diagnostic[];
} {
  const aliases: Record<string, string> = {};
  const diagnostics: Diagnostic[] = [];
  const candidates = Object.entries(vizzes)
    .filter(([name]) => name.startsWith('@'))
    .map(([name, files]) => candidate(name, files));
  for (const [alias, uses] of usesOfIds(vizzes)) {
    const fits = vizzesThatFit(alias, uses, candidates);
    if (fits.length === 1) aliases[alias] = fits[0]!;
    else diagnostics.push(unmatched(alias, uses[0]!, fits));
  }
  return { aliases, diagnostics };
}

function usesOfIds(vizzes: Vizzes): Map<string, Use[]> {
  const uses = new Map<string, Use[]>();
  for (const [importer, files] of Object.entries(vizzes)) {
    for (const use of vizImports(files)) {
      if (!isVizId(slugOf(use.viz)) || Object.hasOwn(vizzes, use.viz)) continue;
      uses.set(use.viz, [...(uses.get(use.viz) ?? []), { ...use, importer }]);
    }
  }
  return uses;
}

/** Each viz is read once, however many ids it is tried for. */
function candidate(name: string, files: Files): Candidate {
  const exportsAt = memo(String, (path: string) => exportedNames(files, `.${path}`));
  return {
    name,
    id: idOf(name, files),
    fits({ importer, path, names }) {
      const exported = exportsAt(path);
      return importer !== name && !!exported && names.every((one) => exported.includes(one));
    },
  };
}

function vizzesThatFit(alias: string, uses: Use[], candidates: Candidate[]): string[] {
  const marked = candidates.filter(({ id }) => id === slugOf(alias));
  if (marked.length > 0) return marked.map(({ name }) => name);

  const fits = candidates.filter((viz) => !viz.id && uses.every(viz.fits)).map(({ name }) => name);
  // VizHub ignores the user before an id, so it is only a hint.
  const ofUser = fits.filter((name) => name.split('/')[0] === alias.split('/')[0]);
  return ofUser.length > 0 ? ofUser : fits;
}

function unmatched(alias: string, use: Use, fits: string[]): Diagnostic {
  const cause =
    fits.length > 0
      ? `It could be ${fits.join(' or ')}.`
      : 'No viz in the project exports what is imported from it.';
  const message =
    `Cannot tell which viz "${alias}" is. ${cause} Import it by its name, or add ` +
    `"vizhub": { "id": "${slugOf(alias)}" } to its package.json.`;
  const place = use.place();
  const file = use.importer ? `${use.importer}/${place.file}` : place.file;
  return warning('unmatched-viz-id', message, { ...place, file });
}

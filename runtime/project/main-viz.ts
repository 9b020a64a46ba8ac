// A VizHub export does not mark the viz that was exported among those that it imports.
import { warning, type Diagnostic } from '../base/diagnostic.ts';
import type { Files } from '../base/file-set.ts';
import { isNamedAfter, slugOf } from '../base/viz-name.ts';
import { narrow } from '../plugins/entry/candidates.ts';
import { hasEntry } from './entry.ts';
import { vizImports } from './outline.ts';
import { idOf, matchVizIds } from './viz-ids.ts';

/** Picks the viz that the project is named after, or else the one that no other imports. */
export function chooseMainViz(
  vizzes: Record<string, Files>,
  projectName: string,
): { entry: string; diagnostics: Diagnostic[] } {
  const names = Object.keys(vizzes).sort();
  const named = names.filter((name) =>
    [name, slugOf(name), idOf(name, vizzes[name]!)].some(
      (label) => label && isNamedAfter(projectName, label),
    ),
  );
  if (named.length === 1) return { entry: named[0]!, diagnostics: [] };

  const { aliases } = matchVizIds(vizzes);
  const importsOf = (name: string) =>
    vizImports(vizzes[name]!)
      .map(({ viz }) => aliases[viz] ?? viz)
      .filter((viz) => viz !== name);
  const imported = new Set(names.flatMap(importsOf));
  const [entry = '', ...others] = narrow(
    names,
    (name) => named.includes(name),
    (name) => hasEntry(vizzes[name]!),
    (name) => !imported.has(name),
    // Where an id was not matched, its viz looks as if nothing imported it.
    (name) => importsOf(name).length > 0,
  );
  if (others.length === 0) return { entry, diagnostics: [] };
  const message =
    `The export does not say which viz is the main one. ${entry} was opened, but it could be ` +
    `${others.join(' or ')}. To choose, name the zip or folder after that viz.`;
  return { entry, diagnostics: [warning('ambiguous-entry', message)] };
}

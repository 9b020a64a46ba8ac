// A saved dashboard is one thing to the user, and several vizzes to the library.
import { mapValues } from '../../runtime/base/dictionary.ts';
import { BOARD } from '../../runtime/plugins/board/board-file.ts';
import { dashboardIn, folded, partsOf, type Dashboard } from '../../runtime/project/dashboards.ts';
import { withNames } from '../names/quoted-names.ts';
import type { SavedViz } from './format.ts';
import { addViz, deletedVizzes, loadViz, savedVizzes } from './library.ts';
import { namesEverIn } from './names-in.ts';
import { importNameOf, looksUp, type WholeViz } from './records.ts';
import { readContents } from './store.ts';

export const hasBoard = ({ files }: SavedViz) => Object.hasOwn(files, BOARD);

/** The saved vizzes that are the parts of a saved one. */
export async function partsOfSaved(record: SavedViz): Promise<SavedViz[]> {
  const read =
    hasBoard(record) && (await readContents(record.id, ({ files }) => [files[BOARD] ?? []].flat()));
  if (!read) return [];
  const files = mapValues(read.record.files, (key) => read.contents.get(key) ?? '');
  return savedParts(dashboardIn(files), record);
}

async function savedParts(dashboard: Dashboard | undefined, viz: WholeViz | SavedViz) {
  if (!dashboard) return [];
  const named = [...savedVizzes.value.values()]
    .map((record) => [importNameOf(record), record] as const)
    .filter(([name]) => dashboard.names.includes(name) && looksUp(viz, name));
  const imports = new Map<string, string[]>();
  for (const [name, record] of named) imports.set(name, await namesEverIn(record));
  const records = new Map<string, SavedViz>(named);
  return partsOf(dashboard, (name) => imports.get(name)).flatMap((name) => records.get(name) ?? []);
}

/** The saved vizzes that get a card, each with its parts. */
export async function foldedLibrary(records: SavedViz[]): Promise<Map<SavedViz, SavedViz[]>> {
  const ids = new Map<SavedViz, string[]>();
  for (const record of records.filter(hasBoard))
    ids.set(
      record,
      (await partsOfSaved(record)).map(({ id }) => id),
    );
  const byId = new Map(records.map((record) => [record.id, record]));
  return folded(records, (record) => ids.get(record)?.flatMap((id) => byId.get(id) ?? []) ?? []);
}

/** Saves a copy. That of a dashboard has parts of its own, so that it can take another table. */
export async function addCopy(project: WholeViz): Promise<SavedViz> {
  // Sealed code cannot reach saved vizzes, whatever it names.
  const parts = project.trusted ? await savedParts(dashboardIn(project.files), project) : [];
  const names = new Map<string, string>();
  const renamed = (viz: WholeViz) => ({
    ...viz,
    files: withNames(viz.files, (name) => (looksUp(viz, name) ? names.get(name) : undefined)),
  });
  for (const record of parts) {
    const part = (await loadViz(record.id))?.project;
    if (part) names.set(importNameOf(record), importNameOf(await addViz(renamed(part))));
  }
  return addViz(renamed(project));
}

/** The deleted vizzes, each with the parts that went with it. Those have the same time of deletion. */
export function foldedDeletions(): Map<SavedViz, SavedViz[]> {
  const all = deletedVizzes();
  return folded(all, (record) =>
    hasBoard(record)
      ? all.filter((each) => each.deleted === record.deleted && !hasBoard(each))
      : [],
  );
}

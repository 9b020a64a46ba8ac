// A dashboard is a board that names a `table`. Its parts are that viz, and the tiles that import it.
import { textOf } from '../base/content.ts';
import type { Files } from '../base/file-set.ts';
import { BOARD, isBoard, namesOnBoard, tableOf } from '../plugins/board/board-file.ts';
import type { GalleryViz } from './gallery.ts';

export type Dashboard = NonNullable<GalleryViz['dashboard']>;

/** Undefined for any other viz. */
export function dashboardIn(files: Files): Dashboard | undefined {
  const text = isBoard((path) => Object.hasOwn(files, path)) ? textOf(files[BOARD]!) : '';
  const table = tableOf(text);
  return table === undefined
    ? undefined
    : { table, names: [...new Set(namesOnBoard(text).map(({ name }) => name))] };
}

/** The import names of its parts, with the table first. */
export function partsOf(
  { table, names }: Dashboard,
  importsOf: (name: string) => string[] | undefined,
): string[] {
  return [table, ...names.filter((name) => name !== table && importsOf(name)?.includes(table))];
}

/** The vizzes that get a card in a gallery, each with the parts that its card holds. */
export function folded<Viz>(vizzes: Viz[], partsOfViz: (viz: Viz) => Viz[]): Map<Viz, Viz[]> {
  const parts = new Map(vizzes.map((viz) => [viz, partsOfViz(viz)]));
  // A dashboard is nobody's part, so that two which name each other do not both vanish.
  const isSimple = (viz: Viz) => parts.get(viz)?.length === 0;
  const cards = new Map(Array.from(parts, ([viz, own]) => [viz, own.filter(isSimple)]));
  for (const part of [...cards.values()].flat()) cards.delete(part);
  return cards;
}

export function foldedListing(vizzes: GalleryViz[]): Map<GalleryViz, GalleryViz[]> {
  const byName = new Map(vizzes.map((viz) => [`@${viz.name}`, viz]));
  return folded(vizzes, ({ dashboard }) =>
    dashboard
      ? partsOf(dashboard, (name) => byName.get(name)?.imports).flatMap(
          (name) => byName.get(name) ?? [],
        )
      : [],
  );
}

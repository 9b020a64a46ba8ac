import { localFolder } from '../folders/local/current.ts';
import { addToFolder, addTogetherToFolder } from '../folders/vizzes.ts';
import { addTogether, addViz } from '../library/library.ts';
import { importNameOf, type WholeViz } from '../library/records.ts';
import { navigate, type Place } from '../route.ts';
import { phrase } from '../texts/index.ts';
import { notify } from '../ui/notices.tsx';
import { served } from './catalog.ts';
import type { Shelf } from './shelf.ts';

/** The shelf whose folder takes new vizzes, if there is one. */
export function shelfForNewVizzes(): Shelf | undefined {
  const takesVizzes = served.folder && !served.folder.loneFile;
  return localFolder.value?.shelf ?? (takesVizzes ? served : undefined);
}

/** Saves a new viz, and opens it. A stranger's code goes to the library, where it stays sealed. */
export async function startViz(viz: WholeViz): Promise<void> {
  const shelf = viz.trusted ? shelfForNewVizzes() : undefined;
  if (shelf) return startInFolder(shelf, viz);
  navigate({ place: { kind: 'saved', key: (await addViz(viz)).id } });
}

/** Saves trusted vizzes that name each other: all of them, or none. With no shelf, in the library. */
export async function saveTogether(
  shelf: Shelf | undefined,
  slugs: string[],
  make: (names: string[]) => WholeViz[],
): Promise<{ name: string; place: Place }[]> {
  if (shelf) {
    const names = await addTogetherToFolder(shelf, slugs, make);
    return names.map((name) => ({ name: `@${name}`, place: shelf.placeOf(name) }));
  }
  const records = await addTogether(slugs, make);
  return records.map((each) => ({
    name: importNameOf(each),
    place: { kind: 'saved', key: each.id },
  }));
}

export async function startInFolder(shelf: Shelf, viz: WholeViz): Promise<void> {
  const { name, leftOut } = await addToFolder(shelf, viz);
  navigate({ place: shelf.placeOf(name) });
  if (leftOut.length === 0) return;
  notify({ text: phrase('folder.leftOut', { paths: leftOut }), isProblem: true });
}

// Tells the user what could not be saved to a folder, whichever page they are on by then.
import { signal } from '@preact/signals';
import type { GalleryViz } from 'vizframe/project';
import { shelfVizOpened } from '../gallery/shelf.ts';
import type { InFolder } from '../running/open-viz.ts';
import { phrase } from '../texts/index.ts';
import { notify } from '../ui/notices.tsx';
import type { Setback } from './saver.ts';

export interface Unwritten extends InFolder {
  /** The shelf's vizzes when this one was last among them. */
  neighbours: GalleryViz[];
}

/** The vizzes with edits that have not reached the disk. */
export const unwritten = signal<readonly Unwritten[]>([]);

export function reportSetbacks(): void {
  shelfVizOpened.on((opened) => {
    const { shelf, name, viz } = opened;
    if (!viz.disk) return;
    const entry = { ...opened, neighbours: shelf.vizzes.value };
    shelf.vizzes.subscribe((vizzes) => shelf.named(name) && (entry.neighbours = vizzes));
    viz.disk.saver.setbacks.on((setback) => report(setback, opened));
    viz.disk.saver.state.subscribe(({ step }) => {
      const others = unwritten.value.filter((each) => each !== entry);
      unwritten.value = step === 'saved' ? others : [...others, entry];
    });
  });
  addEventListener('beforeunload', (event) => {
    if (unwritten.value.length > 0) event.preventDefault();
  });
}

/** What a viz that has left its shelf seems to be now: one that has come since, with its files. */
export function successorOf({ shelf, name, viz, neighbours }: Unwritten): GalleryViz | undefined {
  if (shelf.named(name)) return undefined;
  const known = new Set(neighbours.map((each) => each.name));
  const wasListed = neighbours.find((each) => each.name === name)?.files ?? [];
  const isOwn = (path: string) => wasListed.includes(path) || Object.hasOwn(viz.files, path);
  return shelf.vizzes.value.find((each) => !known.has(each.name) && each.files.every(isOwn));
}

/** Takes a viz's unsaved edits, and its earlier versions, to the place that it was moved to. */
export async function saveIn(listed: GalleryViz, { shelf, name, viz }: InFolder): Promise<void> {
  const { saver, history } = viz.disk!;
  const moved = await shelf.open(listed);
  await history.moveTo(moved.disk!.history.prefix);
  moved.overwrite(saver.unsaved);
  shelf.forget(name);
  await saver.discard();
}

function report(setback: Setback, { name, viz }: InFolder): void {
  const { path } = setback;
  if ('reason' in setback) {
    const text = phrase(`setback.${setback.type}`, { name, path, cause: setback.reason });
    return notify({ text, isProblem: true });
  }
  const mine = setback.type === 'found' ? null : setback.mine;
  const kind = setback.type === 'conflict' && mine === null ? 'changed' : setback.type;
  notify({
    text: phrase(`setback.${kind}`, { name, path }),
    isProblem: true,
    action: {
      label: phrase(mine === null ? 'folder.deleteAnyway' : 'folder.writeAnyway'),
      run: () => viz.overwrite({ [path]: mine }),
    },
  });
}

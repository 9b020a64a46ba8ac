// The user's saved vizzes, as every tab of the site sees them.
import { signal } from '@preact/signals';
import { isFull } from '../../host/player/storage/quota.ts';
import { mapValues, withChanges } from '../../runtime/base/dictionary.ts';
import { Emitter } from '../emitter.ts';
import { slugify } from '../names/slug.ts';
import { forgetMark } from '../running/hangs.ts';
import { storageName } from '../site.ts';
import { StudioError, phrase } from '../texts/index.ts';
import type { Details, EarlierVersion, ContentKeys, SavedViz } from './format.ts';
import { namesEverIn } from './names-in.ts';
import {
  detailsOf,
  editedRecord,
  erasedRecord,
  freeSlug,
  importNameOf,
  importNamesOf,
  newRecord,
  randomId,
  recordWithout,
  renamedRecord,
  revertedRecord,
  type Edit,
  type WholeViz,
} from './records.ts';
import { rescuedEdits } from './rescue.ts';
import {
  addRecords,
  deleteRecord,
  readContents,
  readRecord,
  readRecords,
  writeRecord,
  type Writing,
} from './store.ts';
import { deleteThumbnail } from './thumbnails.ts';

/** Those of deleted vizzes too. */
const records = new Map<string, SavedViz>();

export const savedVizzes = signal<ReadonlyMap<string, SavedViz>>(new Map());

/** A saved viz was made, changed or deleted, in this tab or another. */
export const recordChanged = new Emitter<{ id: string; before?: SavedViz; after?: SavedViz }>();

/** Whether the browser has promised not to clear the library when it runs short of space. */
export const isPersistent = signal(false);

/** Whether this tab has written to the library. */
export const hasSaved = signal(false);

const otherTabs = new BroadcastChannel(storageName('library'));
let opening: Promise<void> | undefined;

/** Reads the library, once, and saves what closing tabs could not. */
export function openLibrary(): Promise<void> {
  opening ??= (async () => {
    otherTabs.onmessage = async ({ data: id }) => remember(id, await readRecord(id));
    void navigator.storage?.persisted().then((granted) => (isPersistent.value = granted));
    for (const record of await readRecords()) records.set(record.id, record);
    listSaved();
    for (const { edit, forget } of rescuedEdits()) {
      const isErasedSince = edit.base && !isKept(edit.id);
      if (isErasedSince) forget();
      // On a disk that is still full, the edit stays where it is for the next visit.
      else await saveEdit(edit).then(forget, () => {});
    }
  })();
  return opening;
}

function listSaved(): void {
  savedVizzes.value = new Map([...records].filter(([, { deleted }]) => !deleted));
}

function remember(id: string, after: SavedViz | undefined): void {
  const before = records.get(id);
  if (after) records.set(id, after);
  else records.delete(id);
  listSaved();
  recordChanged.emit({ id, before, after });
}

function announce(id: string, record?: SavedViz): void {
  remember(id, record);
  otherTabs.postMessage(id);
}

export async function write(...[id, writer, change]: Parameters<typeof writeRecord>) {
  const record = await writeRecord(id, writer, change);
  noteWritten(record);
  return record;
}

function noteWritten(record: SavedViz): void {
  announce(record.id, record);
  // Firefox asks the user, so this waits until there is something to keep.
  if (!hasSaved.value) void navigator.storage?.persist().then((is) => (isPersistent.value = is));
  hasSaved.value = true;
}

/** Whether the library has a viz's files, if only among the deleted. */
export const isKept = (id: string) => records.has(id) && !records.get(id)!.erased;

export const deletedVizzes = () =>
  [...records.values()].filter(({ deleted, erased }) => deleted && !erased);

/** The viz that has an import name, or had it until it was renamed or deleted. */
export function holderOf(name: string): SavedViz | undefined {
  return [...records.values()].find((record) => importNamesOf(record).includes(name));
}

/** The vizzes whose code has a name, in any version that can be brought back. */
export async function vizzesNaming(name: string): Promise<SavedViz[]> {
  const all = await readRecords();
  const names = await Promise.all(all.map(namesEverIn));
  return all.filter((_, index) => names[index]!.includes(name));
}

/** The import names on each shelf, for the library to keep clear of. */
export const namesOnShelves = new Map<string, string[]>();

export const listedNames = () => [...namesOnShelves.values()].flat();

/** The import names that a new viz must not get: each means another viz, or did, or may have. */
export async function takenNames(): Promise<Set<string>> {
  const all = await readRecords();
  const inCode = await Promise.all(all.map(namesEverIn));
  return new Set([all.map(importNamesOf), inCode, listedNames()].flat(2));
}

export async function loadViz(id: string) {
  const loaded = await readContents(id, ({ files, carried }) =>
    [files, ...Object.values(carried)].flatMap((byPath) => Object.values(byPath)),
  );
  if (!loaded || loaded.record.deleted) return undefined;
  const { record, contents } = loaded;
  const filesOf = (byPath: ContentKeys) => mapValues(byPath, (key) => contents.get(key)!);
  const project: WholeViz = {
    ...detailsOf(record),
    files: filesOf(record.files),
    carried: mapValues(record.carried, filesOf),
  };
  return { record, project };
}

/** Resolves to the new record, and to whether the viz had to be made first. */
export async function saveEdit(edit: Edit): Promise<{ record: SavedViz; isNew: boolean }> {
  let isNew = false;
  const taken = isKept(edit.id) ? [] : await takenNames();
  const record = await write(edit.id, edit.writer, async ({ old, put, others }) => {
    if (old && !old.erased) return editedRecord(old, edit, put);
    isNew = true;
    // Another tab may have taken a name meanwhile.
    const takenNow = new Set([...taken, ...(await others()).flatMap(importNamesOf)]);
    const slug = old?.slug ?? freeSlug(slugify(edit.origin.title), takenNow);
    const made = { ...newRecord(edit.id, slug, edit.origin, put), formerSlugs: old?.formerSlugs };
    return editedRecord(made, { ...edit, base: made.files }, put);
  });
  return { record, isNew };
}

export async function addViz(origin: WholeViz): Promise<SavedViz> {
  return (await saveEdit({ id: randomId(), writer: randomId(), changes: {}, origin })).record;
}

/** Saves vizzes that name each other: all of them, or none. `make` is told the names that they get. */
export async function addTogether(
  slugs: string[],
  make: (names: string[]) => WholeViz[],
): Promise<SavedViz[]> {
  const taken = await takenNames();
  const added = await addRecords((others, putFor) => {
    // Another tab may have taken a name meanwhile.
    for (const name of others.flatMap(importNamesOf)) taken.add(name);
    const free = slugs.map((wanted) => {
      const slug = freeSlug(wanted, taken);
      taken.add(importNameOf({ slug }));
      return slug;
    });
    return make(free.map((slug) => importNameOf({ slug }))).map((viz, index) => {
      const id = randomId();
      return newRecord(id, free[index]!, viz, putFor(id));
    });
  });
  added.forEach(noteWritten);
  return added;
}

function amend(
  id: string,
  change: (old: SavedViz, writing: Writing) => Promise<SavedViz> | SavedViz,
) {
  return write(id, '', (writing) => {
    if (!writing.old) throw new StudioError(phrase('library.missing'));
    return change(writing.old, writing);
  });
}

export async function renameViz(id: string, title: string, slug: string): Promise<SavedViz> {
  const name = importNameOf({ slug });
  if (holderOf(name)?.id !== id) await release(slug);
  return amend(id, async (old, { others }) => {
    const owner = (await others()).find((other) => importNamesOf(other).includes(name));
    if (owner) throw new StudioError(phrase('library.nameTaken', { name, title: owner.title }));
    return { ...renamedRecord(old, slug), title };
  });
}

/** Frees a name that another viz used to have, unless there is code that was written for that. */
async function release(slug: string): Promise<void> {
  const name = importNameOf({ slug });
  if (listedNames().includes(name)) throw new StudioError(phrase('names.listed', { name }));
  const holder = holderOf(name);
  if (!holder || (holder.slug === slug && !holder.deleted)) return;
  const titles = (await vizzesNaming(name)).map(({ title }) => title);
  if (titles.length > 0) throw new StudioError(phrase('names.stillNamed', { name, titles }));
  const taken = await takenNames();
  await amend(holder.id, (old) => recordWithout(old, slug, taken));
}

export function setTrusted(id: string, trusted: boolean): Promise<SavedViz> {
  return amend(id, (old) => ({ ...old, trusted }));
}

export function forgetState(id: string): Promise<SavedViz> {
  return amend(id, (old) => ({ ...old, state: undefined }));
}

/** Unless `isOwn`, they are code from outside, so the record that takes them loses its trust in the same write. */
export function addCarried(
  id: string,
  vizzes: WholeViz['carried'],
  { isOwn = false } = {},
): Promise<SavedViz> {
  return amend(id, (old, { put }) => {
    const added = mapValues(vizzes, (files) => mapValues(files, put));
    const forks =
      old.forks &&
      withChanges(
        old.forks,
        mapValues(vizzes, () => null),
      );
    return { ...old, trusted: isOwn && old.trusted, carried: { ...old.carried, ...added }, forks };
  });
}

export function addForks(id: string, forks: Details['forks']): Promise<SavedViz> {
  return amend(id, (old) => ({ ...old, forks: { ...old.forks, ...forks } }));
}

export function revertViz(id: string, version: EarlierVersion): Promise<SavedViz> {
  return amend(id, (old) => revertedRecord(old, version));
}

export function deleteViz(id: string, deleted = Date.now()): Promise<SavedViz> {
  return amend(id, (old) => ({ ...old, deleted }));
}

export function undeleteViz(id: string): Promise<SavedViz> {
  return amend(id, (old) => {
    if (old.erased) throw new StudioError(phrase('library.missing'));
    return { ...old, deleted: undefined };
  });
}

/** Deletes a viz for good, which frees its space. */
export async function eraseViz(id: string): Promise<void> {
  await amend(id, erasedRecord).catch(async (thrown: unknown) => {
    const old = records.get(id);
    if (!old || !isFull(thrown)) throw thrown;
    // A full disk refuses even a write that makes room.
    await deleteRecord(id);
    await write(id, '', () => erasedRecord(old)).catch(() => announce(id));
  });
  forgetMark(id);
  await deleteThumbnail(id).catch(() => {});
}

// The vizzes that import one, or show it on a board.
import type { FileChanges, Files } from 'vizframe';
import type { GalleryViz } from 'vizframe/project';
import { withChanges, changesBetween } from '../../runtime/base/dictionary.ts';
import { historiesIn } from '../folders/history.ts';
import { localFolder } from '../folders/local/current.ts';
import { served } from '../gallery/catalog.ts';
import { importNamesOf, titleOf, type Shelf } from '../gallery/shelf.ts';
import type { SavedViz } from '../library/format.ts';
import { holderOf, loadViz, savedVizzes, saveEdit } from '../library/library.ts';
import { namesEverIn } from '../library/names-in.ts';
import { importNameOf, randomId } from '../library/records.ts';
import { readRecords } from '../library/store.ts';
import { causeOf, StudioError, phrase, sentences, type Phrase } from '../texts/index.ts';
import { homeOf, type Asker } from './imports.ts';
import { namesIn, withNames } from './quoted-names.ts';

export interface Dependent {
  title: string;
  /** The saved viz's id, or the viz as its shelf lists it. */
  self: string | GalleryViz;
  /** Has its code use another name. There is none if it does not go by the name, or is read-only. */
  repoint?(to: string): Promise<void>;
}

/** A viz whose code may have the name of another. */
interface Candidate extends Pick<Dependent, 'title' | 'self'> {
  asker: Asker;
  code: Files;
  /** Saves what `change` makes of its files. `to` is its own name, if it is the one that has moved. */
  edit?(change: (files: Files) => FileChanges, to: string): Promise<void>;
}

const shelves = () => [localFolder.value?.shelf ?? [], served].flat();

export async function dependentsOfSaved(record: SavedViz): Promise<Dependent[]> {
  const names = [importNameOf(record)];
  const standsInFor = [...savedVizzes.value.values()]
    .filter(({ forks = {} }) => Object.values(forks).includes(record.id))
    .map(({ id, title }) => ({ title, self: id }));
  return [...(await dependentsAmong(await inLibrary(names), names, record.id)), ...standsInFor];
}

export async function dependentsOnShelf(shelf: Shelf, name: string): Promise<Dependent[]> {
  const listed = shelf.named(name);
  if (!listed || !name.includes('/')) return [];
  const names = importNamesOf(listed);
  const candidates = await Promise.all([...shelves().map(onShelf), inLibrary(names)]);
  return dependentsAmong(candidates.flat(), names, shelf);
}

/** Those of a dashboard's parts that nothing would use any longer, if it were deleted with them. */
export async function unusedParts<Self extends Dependent['self']>(
  dashboard: Self,
  parts: Self[],
  dependentsOf: (part: Self) => Promise<Dependent[]>,
): Promise<Self[]> {
  const users = new Map<Self, Dependent[]>();
  for (const part of parts) users.set(part, await dependentsOf(part));
  const going = new Set<Dependent['self']>([dashboard, ...parts]);
  const isUsed = (part: Self) =>
    going.has(part) && users.get(part)!.some(({ self }) => !going.has(self));
  // A tile that stays keeps its table.
  for (let used; (used = parts.find(isUsed));) going.delete(used);
  return parts.filter((part) => going.has(part));
}

/** One that fails does not hold up the others. */
export async function repoint(dependents: Dependent[], to: string): Promise<void> {
  const failures: Phrase[] = [];
  for (const dependent of dependents) {
    await dependent.repoint?.(to).catch((thrown) => {
      failures.push(phrase('names.notUpdated', { title: dependent.title, cause: causeOf(thrown) }));
    });
  }
  if (failures.length > 0) throw new StudioError(sentences(...failures));
}

/** @param home the id or the shelf of the viz that has these names */
async function dependentsAmong(candidates: Candidate[], names: string[], home: string | Shelf) {
  const dependents: Dependent[] = [];
  for (const { title, self, asker, code, edit } of candidates) {
    const leadsHome = async (name: string) => {
      // Sealed code counts, since it may be trusted later.
      const { id, shelf } = await homeOf(name, { ...asker, trusted: true });
      return !Object.hasOwn(asker.carried, name) && (id ?? shelf) === home;
    };
    const used = new Set<string>();
    for (const name of namesIn(code))
      if (names.includes(name) && (await leadsHome(name))) used.add(name);
    async function useName(to: string) {
      if (!(await leadsHome(to))) throw new StudioError(phrase('names.meansAnother', { name: to }));
      const rename = (name: string) => (used.has(name) ? to : undefined);
      await edit!((files) => changesBetween(files, withNames(files, rename)), to);
    }
    if (used.size > 0) dependents.push({ title, self, repoint: edit && useName });
  }
  return dependents;
}

/** Only those that may have one of the names are loaded. */
async function inLibrary(names: string[]): Promise<Candidate[]> {
  const found = [...savedVizzes.value.values()].map(async (record): Promise<Candidate[]> => {
    const { id, title, fromGallery = [] } = record;
    const own = [...(await namesEverIn(record)), ...fromGallery];
    const loaded = own.some((name) => names.includes(name)) && (await loadViz(id));
    const edit: Candidate['edit'] = async (change) => {
      const now = await loadViz(id);
      if (!now) return;
      const [base, changes] = [now.record.files, change(now.project.files)];
      await saveEdit({ id, writer: randomId(), base, changes, origin: now.project });
    };
    return loaded ? [{ title, self: id, asker: record, code: loaded.project.files, edit }] : [];
  });
  return (await Promise.all(found)).flat();
}

function onShelf(shelf: Shelf): Promise<Candidate[]> {
  const asker = { trusted: true, carried: {}, shelf };
  const found = shelf.vizzes.value.map(async (listed): Promise<Candidate> => {
    const edit: Candidate['edit'] = async (change, to) => {
      const viz = await shelf.open(shelf.named(listed.name) ?? shelf.importedAs(to)!);
      viz.overwrite(change(viz.files));
      await viz.disk!.saver.settled();
    };
    const code = await shelf.codeOf(listed);
    return { title: titleOf(listed), self: listed, asker, code, edit: shelf.folder && edit };
  });
  return Promise.all(found);
}

/**
 * The import names that code looks for on a shelf, in any version that can be brought back, each
 * with the titles of the vizzes that have such code.
 */
export async function namersByName(): Promise<Map<string, string[]>> {
  const namers = new Map<string, string[]>();
  const note = (title: string, names: string[]) => {
    for (const name of names) namers.set(name, [...new Set(namers.get(name)).add(title)]);
  };
  // A browser that will not store has no library.
  for (const record of await readRecords().catch(() => [])) {
    const names = (await namesEverIn(record)).filter((name) => !holderOf(name));
    note(record.title, [...names, ...(record.fromGallery ?? [])]);
  }
  for (const shelf of shelves()) {
    for (const { title, code } of await onShelf(shelf)) note(title, namesIn(code));
    if (!shelf.folder) continue;
    for (const history of await historiesIn(shelf.folder.id)) {
      const name = history.prefix.slice(shelf.folder.home.length, -1) || shelf.folder.rootViz!;
      const title = titleOf(shelf.named(name) ?? { name, files: [] });
      for (const { files } of await history.list()) note(title, namesIn(withChanges({}, files)));
    }
  }
  return namers;
}

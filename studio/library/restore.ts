// Adding a backup's vizzes to the library. Each import goes on meaning the viz that it was saved
// with, under whatever name that has or gets here.
import { mapValues } from '../../runtime/base/dictionary.ts';
import { getOrMake } from '../../runtime/base/memo.ts';
import { slugOf } from '../../runtime/base/viz-name.ts';
import { contentWithNames, namesIn, type Rename } from '../names/quoted-names.ts';
import { StudioError, phrase } from '../texts/index.ts';
import type { ContentKeys, EarlierVersion, SavedViz } from './format.ts';
import { listedNames, holderOf, openLibrary, takenNames, vizzesNaming, write } from './library.ts';
import {
  allFilesOf,
  freeSlug,
  importNameOf,
  importNamesOf,
  looksUp,
  randomId,
  type Put,
} from './records.ts';
import type { RecordWithContents as Stored } from './store.ts';
import {
  filesOf,
  findTwins,
  hasVersion,
  isAlike,
  isRelated,
  ownersOf,
  versionsOf,
} from './twins.ts';

/** It never replaces a viz. `renamed` are the names of those that could not have their own. */
export async function restoreBackup(backup: Stored[], keepTrust: boolean) {
  await openLibrary();
  const vizzes = importedFirst(backup);
  const twins = await findTwins(vizzes);
  const { slugs, rename } = await findNames(vizzes, twins);
  const ids = new Map(
    vizzes.map((viz) => [viz.record.slug, twins.get(viz)?.record.id ?? randomId()]),
  );
  const outcome = { added: 0, versions: 0, renamed: [] as string[] };
  for (const viz of vizzes) {
    const [twin, slug, id] = [twins.get(viz), slugs.get(viz)!, ids.get(viz.record.slug)!];
    const trusted = keepTrust && viz.record.trusted;
    const isNews = (version: EarlierVersion) => !twin || !hasVersion(twin, viz, version);
    const history = viz.record.history.filter(isNews);
    const isPresent = twin && !twin.record.deleted;
    if (twin && (viz.record.erased || (isPresent && history.length === 0))) continue;
    const forks = viz.record.forks && mapValues(viz.record.forks, (each) => ids.get(each) ?? '');
    await write(id, 'restored', async ({ old, put, others }) => {
      const name = importNameOf({ slug });
      const owner = (await others()).find((other) => importNamesOf(other).includes(name));
      if (owner) throw new StudioError(phrase('library.nameTaken', { name, title: owner.title }));
      const store = storer(viz, rename, put);
      const earlier = history.map((version) => ({ ...version, files: store(version.files) }));
      if (old && !old.erased && twin && isAlike(twin, viz))
        return withVersions(old, earlier, trusted);
      const record = {
        ...viz.record,
        id,
        slug,
        formerSlugs: old?.formerSlugs,
        trusted,
        forks,
        files: store(viz.record.files),
        carried: mapValues(viz.record.carried, store),
        history: earlier,
      };
      // What it had become before it was deleted is not lost.
      return old && !old.erased ? withVersions(record, versionsOf(old), old.trusted) : record;
    });
    if (viz.record.erased) continue;
    if (isPresent) outcome.versions += history.length;
    else outcome.added++;
    if (!twin && slug !== viz.record.slug) outcome.renamed.push(importNameOf({ slug }));
  }
  return outcome;
}

const namesOf = (viz: Stored, all = allFilesOf(viz.record)) =>
  all.flatMap((keys) => namesIn(filesOf(viz, keys))).filter((name) => looksUp(viz.record, name));

/** So that a restore which is broken off leaves no importer without its imports. */
function importedFirst(vizzes: Stored[]): Stored[] {
  const owners = ownersOf(vizzes);
  const [seen, ordered] = [new Set<Stored>(), [] as Stored[]];
  const visit = (viz: Stored | undefined) => {
    if (!viz || seen.has(viz)) return;
    seen.add(viz);
    for (const name of namesOf(viz, [viz.record.files])) visit(owners.get(name));
    ordered.push(viz);
  };
  vizzes.forEach(visit);
  return ordered;
}

/** The slug that each has here, and what that makes of the names in their code. */
async function findNames(vizzes: Stored[], twins: Map<Stored, Stored>) {
  const owners = ownersOf(vizzes);
  const inCode = vizzes.flatMap((viz) => namesOf(viz));
  const carried = vizzes.flatMap(({ record }) => Object.keys(record.carried));
  const takenHere = await takenNames();
  const taken = new Set([...takenHere, ...owners.keys(), ...inCode, ...carried]);
  const claim = (wanted: string) => {
    const slug = freeSlug(wanted, taken);
    taken.add(importNameOf({ slug }));
    return slug;
  };
  // A name that only code has is free for the viz that this code was backed up with.
  async function isFree(name: string): Promise<boolean> {
    if (!takenHere.has(name)) return true;
    if (holderOf(name) || listedNames().includes(name)) return false;
    const importers = vizzes.filter((viz) => namesOf(viz).includes(name));
    const isInBackup = (record: SavedViz) => importers.some((viz) => isRelated(viz.record, record));
    return (await vizzesNaming(name)).every(isInBackup);
  }

  const slugs = new Map<Stored, string>();
  for (const viz of vizzes) {
    const { slug } = viz.record;
    const isOwnFree = !twins.has(viz) && (await isFree(importNameOf({ slug })));
    slugs.set(viz, twins.get(viz)?.record.slug ?? (isOwnFree ? slug : claim(slug)));
  }
  const names = new Map(
    Array.from(owners, ([name, viz]) => [name, importNameOf({ slug: slugs.get(viz)! })]),
  );
  // What the backup lacks stays missing, and does not become the library's viz of that name.
  for (const name of inCode) {
    if (!names.has(name) && holderOf(name))
      names.set(name, importNameOf({ slug: claim(slugOf(name)) }));
  }
  return { slugs, rename: (name: string) => names.get(name) };
}

/** Stores files of `viz` with the names that hold here. A content that versions share is stored once. */
function storer({ record, contents }: Stored, rename: Rename, put: Put) {
  const renameOwn: Rename = (name) => (looksUp(record, name) ? rename(name) : undefined);
  const stored = new Map<string, string>();
  return (keys: ContentKeys) =>
    mapValues(keys, (key, path) =>
      getOrMake(stored, key, () => put(contentWithNames(path, contents.get(key)!, renameOwn))),
    );
}

function withVersions(record: SavedViz, versions: EarlierVersion[], trusted: boolean): SavedViz {
  const marks = trusted ? ({ kept: true } as const) : ({ kept: true, sealed: true } as const);
  const history = [...record.history, ...versions.map((version) => ({ ...version, ...marks }))];
  return {
    ...record,
    deleted: undefined,
    history: history.sort((a, b) => a.modified - b.modified),
  };
}

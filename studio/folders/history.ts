// Earlier versions of the vizzes in folders, in IndexedDB. A version holds only the files that the
// studio went on to change, as they were before, so a viz's large data is never copied for nothing.
//
// Whatever was written in these shapes must open for ever.
import { createStore, del, get, getMany, promisifyRequest, update } from 'idb-keyval';
import type { FileChanges, Files } from 'vizframe';
import { mapValues } from '../../runtime/base/dictionary.ts';
import { hasEntry } from '../../runtime/project/entry.ts';
import { isEntry } from '../../runtime/project/layout.ts';
import type { StoredContent } from '../library/format.ts';
import { VERSION_INTERVAL } from '../library/records.ts';
import { contentFromStore, storedForm } from '../library/store.ts';
import { storageName } from '../site.ts';

/** What replaced the files. A `conflict` holds an edit that a save on disk came before. */
export type Cause = 'edit' | 'deletion' | 'conflict';

/** `prefix` is where the viz is in the folder. */
type Key = [folderId: string, prefix: string, time: number, cause: Cause];

interface StoredVersion {
  version: 1;
  /** Null for a file that was not there. */
  files: Record<string, StoredContent | null>;
}

export interface Version {
  time: number;
  cause: Cause;
  files: FileChanges;
}

const EDITS_KEPT = 50;

const store = createStore(storageName('folder-versions'), 'versions');

function keysFrom(...start: string[]): Promise<Key[]> {
  const range = IDBKeyRange.bound(start, [...start, []]);
  return store('readonly', (all) => promisifyRequest(all.getAllKeys(range))) as Promise<Key[]>;
}

/** The places in a folder from which something was deleted, each with the last time. */
export async function deletionsIn(folderId: string): Promise<Map<string, number>> {
  const keys = (await keysFrom(folderId)).filter(([, , , cause]) => cause !== 'edit');
  return new Map(keys.map(([, prefix, time]) => [prefix, time]));
}

/** One for each place in a folder that has earlier versions. */
export async function historiesIn(folderId: string): Promise<History[]> {
  const prefixes = new Set((await keysFrom(folderId)).map(([, prefix]) => prefix));
  return Array.from(prefixes, (prefix) => new History(folderId, prefix));
}

/** The earlier versions of one viz. */
export class History {
  constructor(
    readonly folderId: string,
    readonly prefix: string,
  ) {}

  /** Oldest first. */
  async list(): Promise<Version[]> {
    const keys = await keysFrom(this.folderId, this.prefix);
    const stored = await getMany<StoredVersion | undefined>(keys, store);
    return keys.flatMap(([, , time, cause], index) => {
      const { version, files = {} } = stored[index] ?? {};
      if (version !== 1) return [];
      const contents = mapValues(files, (file) => (file === null ? null : contentFromStore(file)));
      return [{ time, cause, files: contents }];
    });
  }

  /** Keeps a version, or adds files to the one of that time. */
  async keep({ time, cause, files }: Version): Promise<void> {
    const stored = mapValues(files, (content) => (content === null ? null : storedForm(content)));
    await addTo([this.folderId, this.prefix, time, cause], stored);
    await this.#thinOut();
  }

  async moveTo(prefix: string): Promise<void> {
    for (const key of await keysFrom(this.folderId, this.prefix)) {
      await merge(key, key.with(1, prefix) as Key);
    }
  }

  /** The second oldest edit goes into the version before it, which can then still undo it. */
  async #thinOut(): Promise<void> {
    const keys = await keysFrom(this.folderId, this.prefix);
    const steps = keys.filter(([, , , cause]) => cause !== 'conflict');
    const edits = steps.filter(([, , , cause]) => cause === 'edit');
    if (edits.length > EDITS_KEPT) await merge(edits[1]!, steps[steps.indexOf(edits[1]!) - 1]!);
  }
}

/** A file that the version has already stays as it is. */
function addTo(key: Key, files: StoredVersion['files']): Promise<void> {
  return update<StoredVersion>(
    key,
    (old) => ({ version: 1, files: { ...files, ...old?.files } }),
    store,
  );
}

async function merge(from: Key, into: Key): Promise<void> {
  await addTo(into, (await get<StoredVersion>(from, store))?.files ?? {});
  await del(from, store);
}

/**
 * What to write to restore a version. One from before an edit undoes all that the studio has done
 * since. One from a deletion or a conflict brings back its files, and leaves the others as they are.
 */
export function restoring(target: Version, versions: Version[]): FileChanges {
  const entriesOf = ({ files }: Version) => Object.entries(files);
  if (target.cause !== 'edit') {
    return Object.fromEntries(entriesOf(target).filter(([, content]) => content !== null));
  }
  const since = versions.filter(({ time, cause }) => time >= target.time && cause !== 'conflict');
  return Object.fromEntries(since.toReversed().flatMap(entriesOf));
}

/**
 * The files of a viz that is gone. It may have been deleted file by file, so this goes back to the
 * deletion that took its last entry. If that took nothing else, those just before it belong with it.
 */
export function deletedFiles(versions: Version[]): Files {
  const tookEntry = ({ cause, files }: Version) =>
    Object.entries(files).some(([path, content]) => {
      if (content === null || cause === 'conflict') return false;
      return cause === 'deletion' ? hasEntry({ [path]: content }) : isEntry(path);
    });
  const last = versions.findLastIndex(tookEntry);
  let first = Math.max(last, 0);
  const isJustBefore = (earlier: Version | undefined, { time }: Version) =>
    earlier?.cause === 'deletion' && time - earlier.time < VERSION_INTERVAL;
  if (Object.keys(versions[last]?.files ?? {}).length === 1) {
    while (isJustBefore(versions[first - 1], versions[first]!)) first--;
  }
  const entries = versions
    .slice(first)
    .filter((version) => version.cause !== 'edit' || version === versions[last])
    .flatMap(({ files }) => Object.entries(files));
  return Object.fromEntries(entries.filter(([, content]) => content !== null)) as Files;
}

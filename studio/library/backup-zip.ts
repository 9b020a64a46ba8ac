// The format of a backup. A backup that was ever made must restore for ever.
//
// It is a zip that is of use without vizframe too: each viz's files are at `vizzes/<slug>/<path>`.
// Contents that only earlier versions or carried vizzes need are under `more/<slug>/`.
// `vizframe-backup.json` is a `Backup`, which says what belongs where.
import { strFromU8, strToU8, zipSync } from 'fflate';
import { contentOf, type Content } from '../../runtime/base/content.ts';
import { mapValues } from '../../runtime/base/dictionary.ts';
import { equal } from '../../runtime/base/equal.ts';
import { zipEntries, unpack } from '../../runtime/base/zip.ts';
import { SLUG } from '../names/slug.ts';
import { causeOf, StudioError, t, phrase, sentences, type Phrase } from '../texts/index.ts';
import {
  checkPath,
  LIBRARY_VERSION,
  type ContentKeys,
  type EarlierVersion,
  type SavedViz,
} from './format.ts';
import { contentKeysOf, erasedRecord } from './records.ts';
import type { RecordWithContents } from './store.ts';

/** The name of each file's entry in the zip, by its path in the viz. */
type Entries = Record<string, string>;

/** The bytes of each entry, by its name. A damaged one has none. */
type Unpacked = Map<string, Uint8Array | undefined>;

interface Backup {
  version: 1;
  vizzes: BackedUpViz[];
  /** The deleted vizzes that those still name, without files. They keep their names from others. */
  erased?: BackedUpViz[];
}

interface BackedUpViz {
  slug: string;
  title: string;
  trusted: boolean;
  basedOn?: string;
  /** The slug of the viz that stands in for a carried one, by the import name of that. */
  forks?: Record<string, string>;
  fromGallery?: string[];
  state?: string;
  formerSlugs?: string[];
  modified: number;
  files: Entries;
  carried: Record<string, Entries>;
  /** Their files are `Entries`. */
  history: EarlierVersion[];
}

const INDEX = 'vizframe-backup.json';
const MAX_GIGABYTES = 2;
const WHOLE_SLUG = new RegExp(`^${SLUG}$`, 'u');

export function writeBackup(vizzes: RecordWithContents[]): Uint8Array {
  const entries: Record<string, Uint8Array> = {};
  const slugs = new Map(vizzes.map(({ record }) => [record.id, record.slug]));
  const those = (erased: true | undefined) =>
    vizzes
      .filter(({ record }) => record.erased === erased)
      .map((viz) => backUp(viz, entries, slugs));
  const backup: Backup = { version: 1, vizzes: those(undefined), erased: those(true) };
  return zipSync({ [INDEX]: strToU8(JSON.stringify(backup, null, 1)), ...entries });
}

function backUp(
  { record, contents }: RecordWithContents,
  entries: Record<string, Uint8Array>,
  slugs: Map<string, string>,
): BackedUpViz {
  const { slug, title, trusted, basedOn, forks, modified, files, carried, history } = record;
  const names = new Map(
    Object.entries(files).map(([path, key]) => [key, `vizzes/${slug}/${path}`]),
  );
  for (const [key, content] of contents) {
    const name = names.get(key) ?? `more/${slug}/${names.size}`;
    names.set(key, name);
    entries[name] = typeof content === 'string' ? strToU8(content) : content;
  }
  const entriesOf = (byPath: ContentKeys) => mapValues(byPath, (key) => names.get(key)!);
  return {
    slug,
    title,
    trusted,
    basedOn,
    forks: forks && mapValues(forks, (id) => slugs.get(id) ?? ''),
    fromGallery: record.fromGallery,
    state: record.state,
    formerSlugs: record.formerSlugs,
    modified,
    files: entriesOf(files),
    carried: mapValues(carried, entriesOf),
    history: history.map((version) => ({ ...version, files: entriesOf(version.files) })),
  };
}

export function isBackup(zip: Uint8Array): boolean {
  try {
    for (const { name } of zipEntries(zip)) if (name === INDEX) return true;
  } catch {
    // It is no zip, or not all of one.
  }
  return false;
}

/**
 * Reads a backup, or throws. The records have no ids yet, so they name their forks by slug. A viz or
 * an earlier version that needs a damaged file is left out if there is an `onLoss` to tell, and if any
 * viz is left.
 */
export function readBackup(
  zip: Uint8Array,
  fileName: string,
  onLoss?: (sentence: Phrase) => void,
): RecordWithContents[] {
  if (!isBackup(zip)) throw new StudioError(phrase('backup.notOne', { file: fileName }));
  try {
    const unpacked = unpackAll(zip);
    const backup: Backup = JSON.parse(strFromU8(unpacked.get(INDEX)!));
    if (backup.version !== 1) throw new StudioError(phrase('backup.newer'));
    const losses: Phrase[] = [];
    const records = backup.vizzes.flatMap(
      (viz) => wholePart(recordOf(viz), unpacked, losses) ?? [],
    );
    if (losses.length > 0 && (!onLoss || records.length === 0)) {
      throw new StudioError(sentences(...losses));
    }
    for (const loss of losses) onLoss?.(loss);
    const read = (name: string): [string, Content] => [name, contentOf(unpacked.get(name)!)];
    const erased = (backup.erased ?? []).map((viz) => erasedRecord(recordOf(viz)));
    return [...records, ...erased].map((record) => ({
      record,
      contents: new Map(Array.from(contentKeysOf(record), read)),
    }));
  } catch (cause) {
    const reason =
      cause instanceof TypeError ? phrase('backup.indexDamaged', { file: INDEX }) : causeOf(cause);
    throw new StudioError(phrase('backup.failed', { file: fileName, cause: reason }), { cause });
  }
}

function unpackAll(zip: Uint8Array): Unpacked {
  const entries = [...zipEntries(zip)];
  if (entries.reduce((sum, { size }) => sum + size, 0) > MAX_GIGABYTES * 1024 ** 3) {
    const limit = t.number(MAX_GIGABYTES, { style: 'unit', unit: 'gigabyte' });
    throw new StudioError(phrase('backup.overUnpacked', { limit }));
  }
  const unpacked: Unpacked = new Map();
  for (const entry of entries) {
    try {
      // Of two entries with one name, one has had its name damaged.
      unpacked.set(entry.name, unpacked.has(entry.name) ? undefined : unpack(entry.name, entry));
    } catch (thrown) {
      if (entry.name === INDEX) throw thrown;
      unpacked.set(entry.name, undefined);
    }
  }
  return unpacked;
}

/** The viz without the versions that lack a file, or nothing if it lacks one itself. */
function wholePart(viz: SavedViz, unpacked: Unpacked, losses: Phrase[]): SavedViz | undefined {
  const isWhole = (files: ContentKeys, what: 'viz' | 'version') => {
    const name = Object.values(files).find((each) => !unpacked.get(each));
    if (name === undefined) return true;
    const fault = unpacked.has(name) ? 'Damaged' : 'Lacking';
    const loss = phrase(`backup.${what}${fault}`, { file: name, title: viz.title });
    if (!losses.some((other) => equal(other, loss))) losses.push(loss);
    return false;
  };
  const needed = [viz.files, ...Object.values(viz.carried)];
  if (!needed.every((files) => isWhole(files, 'viz'))) return undefined;
  const history = viz.history.filter(({ files }) => isWhole(files, 'version'));
  return { ...viz, history };
}

/** Takes each field by name and type, since anyone may have written the file. */
function recordOf(viz: BackedUpViz): SavedViz {
  const keysOf = (names: Entries): ContentKeys =>
    mapValues(names, (name, path) => {
      checkPath(path);
      return name;
    });
  if (!WHOLE_SLUG.test(viz.slug))
    throw new StudioError(phrase('backup.badName', { name: viz.slug }));
  Object.keys(viz.carried).forEach(checkPath);
  return {
    version: LIBRARY_VERSION,
    id: '',
    writer: '',
    slug: viz.slug.trim(),
    title: viz.title.trim(),
    trusted: viz.trusted === true,
    basedOn: viz.basedOn?.trim(),
    forks: viz.forks && mapValues(viz.forks, (slug) => slug.trim()),
    fromGallery: viz.fromGallery?.map((name) => name.trim()),
    state: viz.state?.trim(),
    formerSlugs: viz.formerSlugs
      ?.map((slug) => slug.trim())
      .filter((slug) => WHOLE_SLUG.test(slug)),
    modified: timeOf(viz.modified),
    files: keysOf(viz.files),
    carried: mapValues(viz.carried, keysOf),
    history: viz.history.map(({ modified, files, conflict, kept, sealed }) => ({
      modified: timeOf(modified),
      files: keysOf(files),
      ...(conflict && { conflict: true }),
      ...(kept && { kept: true }),
      ...(sealed && { sealed: true }),
    })),
  };
}

function timeOf(milliseconds: number): number {
  return new Date(milliseconds).getTime() || 0;
}

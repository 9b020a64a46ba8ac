// The format of a backup. A backup that was ever made must restore for ever.
//
// It is a zip that is of use without vizframe too: each viz's files are at `vizzes/<slug>/<path>`.
// Contents that only earlier versions or carried vizzes need are under `more/<slug>/`.
// `vizframe-backup.json` is a `Backup`, which says what belongs where.
import { strFromU8, strToU8, unzipSync, zipSync, type UnzipFileInfo } from 'fflate';
import { contentOf, type Content } from '../content.ts';
import { mapValues } from '../dictionary.ts';
import { causeOf } from '../failure.ts';
import { checkPath } from './check-path.ts';
import { LIBRARY_VERSION, type ContentKeys } from './format.ts';
import { contentKeysOf } from './records.ts';
import type { RecordWithContents } from './store.ts';

/** The name of each file's entry in the zip, by its path in the viz. */
type Entries = Record<string, string>;

interface Backup {
  version: 1;
  vizzes: BackedUpViz[];
}

interface BackedUpViz {
  slug: string;
  title: string;
  trusted: boolean;
  basedOn?: string;
  modified: number;
  files: Entries;
  carried: Record<string, Entries>;
  history: { modified: number; files: Entries; conflict?: true }[];
}

const INDEX = 'vizframe-backup.json';
const MAX_UNPACKED_BYTES = 2 * 1024 ** 3;

export function writeBackup(vizzes: RecordWithContents[]): Uint8Array {
  const entries: Record<string, Uint8Array> = {};
  const backup: Backup = { version: 1, vizzes: vizzes.map((viz) => backUp(viz, entries)) };
  return zipSync({ [INDEX]: strToU8(JSON.stringify(backup, null, 1)), ...entries });
}

function backUp(
  { record, contents }: RecordWithContents,
  entries: Record<string, Uint8Array>,
): BackedUpViz {
  const { slug, title, trusted, basedOn, modified, files, carried, history } = record;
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
    modified,
    files: entriesOf(files),
    carried: mapValues(carried, entriesOf),
    history: history.map((version) => ({ ...version, files: entriesOf(version.files) })),
  };
}

export function isBackup(zip: Uint8Array): boolean {
  try {
    return INDEX in unzipSync(zip, { filter: ({ name }) => name === INDEX });
  } catch {
    return false;
  }
}

/** Reads all of a backup, or throws. The records have no ids yet. */
export function readBackup(zip: Uint8Array, fileName: string): RecordWithContents[] {
  if (!isBackup(zip)) throw new Error(`${fileName} is not a vizframe backup, or is incomplete.`);
  try {
    const entries = unzipSync(zip, { filter: withinLimit() });
    const backup: Backup = JSON.parse(strFromU8(entries[INDEX]!));
    if (backup.version !== 1) throw new Error('It was made by a newer vizframe.');
    return backup.vizzes.map((viz) => restore(viz, entries));
  } catch (cause) {
    const reason = cause instanceof TypeError ? `Its ${INDEX} is damaged.` : causeOf(cause);
    throw new Error(`Cannot restore ${fileName}. ${reason}`, { cause });
  }
}

function withinLimit() {
  let size = 0;
  return ({ originalSize }: UnzipFileInfo) => {
    size += originalSize;
    if (size > MAX_UNPACKED_BYTES) throw new Error('It unpacks to more than the limit of 2 GB.');
    return true;
  };
}

/** Takes each field by name and type, since anyone may have written the file. */
function restore(viz: BackedUpViz, entries: Record<string, Uint8Array>): RecordWithContents {
  const keysOf = (names: Entries): ContentKeys =>
    mapValues(names, (name, path) => {
      checkPath(path);
      if (!Object.hasOwn(entries, name)) throw new Error(`It lacks ${name}.`);
      return name;
    });
  if (!/^[\w-]+$/.test(viz.slug)) throw new Error(`"${viz.slug}" is not the name of a viz.`);
  Object.keys(viz.carried).forEach(checkPath);
  const record: RecordWithContents['record'] = {
    version: LIBRARY_VERSION,
    id: '',
    writer: '',
    slug: viz.slug.trim(),
    title: viz.title.trim(),
    trusted: viz.trusted === true,
    basedOn: viz.basedOn?.trim(),
    modified: timeOf(viz.modified),
    files: keysOf(viz.files),
    carried: mapValues(viz.carried, keysOf),
    history: viz.history.map(({ modified, files, conflict }) => ({
      modified: timeOf(modified),
      files: keysOf(files),
      ...(conflict && { conflict: true }),
    })),
  };
  const read = (name: string): [string, Content] => [name, contentOf(entries[name]!)];
  return { record, contents: new Map(Array.from(contentKeysOf(record), read)) };
}

function timeOf(milliseconds: number): number {
  return new Date(milliseconds).getTime() || 0;
}

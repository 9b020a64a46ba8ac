// The library's rules, apart from where it is stored: each function makes a viz's next record.
import type { FileChanges, Files } from 'vizframe';
import type { Content } from '../../runtime/base/content.ts';
import { isEmpty, mapValues, withChanges } from '../../runtime/base/dictionary.ts';
import { StudioError, phrase } from '../texts/index.ts';
import {
  LIBRARY_VERSION,
  type Details,
  type EarlierVersion,
  type ContentKeys,
  type SavedViz,
} from './format.ts';

/** A viz with its contents at hand. */
export interface WholeViz extends Details {
  files: Files;
  /** The vizzes that came with it in a link or a zip, by import name. */
  carried: Record<string, Files>;
}

export interface Edit {
  id: string;
  writer: string;
  /** The saved files that the changes were made to. There are none before the first save. */
  base?: ContentKeys;
  changes: FileChanges;
  /** When it was made, if it has waited in localStorage since. */
  time?: number;
  /** What to apply the changes to if the library lacks the viz: it is new, or was deleted. */
  origin: WholeViz;
}

/** Stores a content, and returns its key. */
export type Put = (content: Content) => string;

export const VERSION_INTERVAL = 2 * 60_000;
const VERSIONS_KEPT = 50;

export function randomId(): string {
  // Not `randomUUID`, which plain http lacks.
  const bytes = crypto.getRandomValues(new Uint8Array(12));
  return Array.from(bytes, (byte) => (byte % 36).toString(36)).join('');
}

export const importNameOf = ({ slug }: Pick<SavedViz, 'slug'>) => `@me/${slug}`;

/** Its import name, and those that it had before. */
export function importNamesOf({ slug, formerSlugs = [] }: SavedViz): string[] {
  return [slug, ...formerSlugs].map((each) => importNameOf({ slug: each }));
}

/** @param taken import names */
export function freeSlug(wanted: string, taken: ReadonlySet<string>): string {
  let slug = wanted;
  for (let count = 2; taken.has(importNameOf({ slug })); count++) slug = `${wanted}-${count}`;
  return slug;
}

/** Whether a name in a viz's code is looked up outside it, from the library on. */
export function looksUp(
  viz: Pick<Details, 'fromGallery'> & { carried: object },
  name: string,
): boolean {
  return !Object.hasOwn(viz.carried, name) && !viz.fromGallery?.includes(name);
}

export function detailsOf(viz: Details): Details {
  const { title, trusted, basedOn, forks, fromGallery, state } = viz;
  const optional = { ...(forks && { forks }), ...(fromGallery && { fromGallery }) };
  return { title, trusted, basedOn, ...optional, ...(state && { state }) };
}

export function renamedRecord(old: SavedViz, slug: string): SavedViz {
  const formerSlugs = [...(old.formerSlugs ?? []), old.slug].filter((each) => each !== slug);
  return { ...old, slug, formerSlugs };
}

/** Gives up a name that it had. A deleted viz that had it to the last needs another. */
export function recordWithout(old: SavedViz, slug: string, taken: ReadonlySet<string>): SavedViz {
  const record = old.slug === slug ? renamedRecord(old, freeSlug(slug, taken)) : old;
  return { ...record, formerSlugs: record.formerSlugs?.filter((each) => each !== slug) };
}

export function erasedRecord(old: SavedViz): SavedViz {
  const { version, id, slug, formerSlugs, deleted = Date.now() } = old;
  const { modified } = old.history[0] ?? old;
  const nothing = { title: '', trusted: false, writer: '', files: {}, carried: {}, history: [] };
  return { ...nothing, version, id, slug, formerSlugs, modified, deleted, erased: true };
}

export function newRecord(id: string, slug: string, project: WholeViz, put: Put): SavedViz {
  return {
    ...detailsOf(project),
    version: LIBRARY_VERSION,
    id,
    slug,
    modified: Date.now(),
    writer: '',
    files: mapValues(project.files, put),
    carried: mapValues(project.carried, (files) => mapValues(files, put)),
    history: [],
  };
}

/**
 * Files that the edit does not touch stay as they are, so two tabs can work on different files. If
 * another tab has saved one of its files since `base`, the later of the two stands, and the other
 * is kept as an earlier version.
 */
export function editedRecord(old: SavedViz, edit: Edit, put: Put): SavedViz {
  const { writer, changes, base = {}, time = Infinity } = edit;
  if (isEmpty(changes)) return old;
  const conflict = Object.keys(changes).some((path) => {
    const key = old.files[path];
    if (key === undefined && changes[path] === null) return false;
    return key !== base[path] && !key?.startsWith(writer);
  });
  const keys = mapValues(changes, (content) => (content === null ? null : put(content)));
  const files = withChanges(old.files, keys);
  // Untrusted code never lands in a record that says otherwise, even for a moment.
  const trusted = old.trusted && edit.origin.trusted;
  if (conflict && time < old.modified) {
    const history = [...old.history, { modified: time, files, conflict }];
    return { ...old, trusted, history: history.sort((a, b) => a.modified - b.modified) };
  }
  const lastKept = old.history.at(-1)?.modified ?? 0;
  const kept = Object.keys(files).length < Object.keys(old.files).length;
  const worthKeeping =
    conflict ||
    Object.values(changes).includes(null) ||
    writer !== old.writer ||
    Date.now() - lastKept > VERSION_INTERVAL;
  const marks = { ...(conflict && { conflict }), ...(kept && { kept }) };
  return {
    ...old,
    // An edit that is made after a deletion, in another tab, brings the viz back.
    deleted: old.deleted && old.deleted >= time ? old.deleted : undefined,
    trusted,
    writer,
    modified: Date.now(),
    files,
    history: worthKeeping ? historyWithPresent(old, marks) : old.history,
  };
}

/** Going back is itself a change that can be gone back on. */
export function revertedRecord(old: SavedViz, { files, sealed }: EarlierVersion): SavedViz {
  const kept = contentKeysOf(old);
  if (!Object.values(files).every((key) => kept.has(key))) {
    throw new StudioError(phrase('library.versionGone'));
  }
  const trusted = old.trusted && !sealed;
  const history = historyWithPresent(old);
  return { ...old, trusted, writer: '', modified: Date.now(), files, history };
}

function historyWithPresent({ history, modified, files }: SavedViz, marks = {}) {
  const all: EarlierVersion[] = [...history, { modified, files, ...marks }];
  const ordinary = all.filter(({ conflict, kept }) => !conflict && !kept);
  // The first version, how the viz began, outlasts those after it.
  const thinned = new Set(ordinary.slice(1, 1 - VERSIONS_KEPT));
  return all.filter((version) => !thinned.has(version));
}

/** Its files, those of the vizzes that it carries, and those of each earlier version. */
export function allFilesOf({ files, carried, history }: SavedViz): ContentKeys[] {
  return [files, ...Object.values(carried), ...history.map((version) => version.files)];
}

/** The keys of all the contents that a record needs. */
export function contentKeysOf(record: SavedViz): Set<string> {
  return new Set(allFilesOf(record).flatMap((byPath) => Object.values(byPath)));
}

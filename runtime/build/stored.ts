// The format in which the page stores a viz for the service worker, and the URLs that lead to it.
// A running viz has one working copy. Copies do not outlive their tabs, but an old tab can run
// beside a new worker: the worker of every release has to go on reading each version here.
import type { Content } from '../base/content.ts';

export const DATABASE = 'vizframe-copies-v1';
export const STORE = 'records';

/** The cache that packages are kept in. */
export const PACKAGE_CACHE = 'vizframe-packages-v1';

/**
 * The worker's scope, in dist/. A copy is served at `viz/<copy>/`. It is not dist/ itself, so that a
 * dist/ at a site's root leaves the site's own worker alone.
 */
export const SCOPE = 'viz/';

/** A copy's name: 128 random bits. */
export const COPY_NAME = /^[\da-f]{32}$/;

export interface StoredPage {
  /** The copy's modules go between the two. */
  head: string;
  tail: string;
  /** The file that it is the page of. */
  path: string;
  filesUrl?: string;
  /** Whether it is on a sandbox origin. */
  isSealed: boolean;
  /** Whether it needs what the tab has yet to store. */
  borrows?: boolean;
}

/** Stands for a file that is not stored. The worker asks the tab for it, as for any asset that is not. */
export const LENT = true;

/** A module is stored as its part of the page. Bytes are not Blobs, which private Safari refuses. */
type StoredValue = StoredPage | string | ArrayBuffer | typeof LENT;

type RecordKind = 'page' | 'module' | 'file';

/** A record to write, or to delete if it has no value. A copy has one page, with the id ''. */
export type StoredRecord = [kind: RecordKind, id: string, value: StoredValue | undefined];

export function recordKey(kind: RecordKind, copy: string, id = ''): string {
  return `${kind}/${copy}/${id}`;
}

/**
 * A text file that is not plain UTF-8 has its encoding in a file record of this id. That record can
 * be left over from an earlier content: a string is always UTF-8.
 */
export function encodingId(id: string): string {
  return `${id}?encoding`;
}

/** The bounds of all keys that start with `prefix`, which ends in a slash. */
export function keysUnder(prefix: string): [string, string] {
  return [prefix, `${prefix.slice(0, -1)}0`];
}

/**
 * Names a copy's Web Lock, which each page that uses the copy holds, and its BroadcastChannel, on
 * which the worker tells the copy's frames of each path that the browser loads.
 */
export function channelName(copy: string): string {
  return `vizframe-copy-${copy}`;
}

/** On the BroadcastChannel of this name, the worker tells of those among them that are not there. */
export function missesChannelName(copy: string): string {
  return `vizframe-misses-${copy}`;
}

/**
 * Only the page that is open is stored. The worker asks for any other on the BroadcastChannel of this
 * name. Whoever answers there holds the Web Lock of the same name.
 */
export function pagesChannelName(copy: string): string {
  return `vizframe-pages-${copy}`;
}

/** `url` is that of a page, from the copy's root. `storesAll` is for a tab that may outlive this one. */
export type Question = { url: string } | { file: string } | { storesAll: true };

export type PageRequest = Question & { id: string };

export interface TabPage {
  html: string;
  /** The files that went into it. */
  files: string[];
}

export interface TabAnswer {
  page?: TabPage;
  content?: Content;
}

/** It always has the key `page`, by which the worker tells it from a request. */
export type PageAnswer = TabAnswer & { id: string };

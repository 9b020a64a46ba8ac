import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { vizError } from '../../runtime/base/diagnostic.ts';
import { fileTooLarge, LIMITS } from '../../runtime/base/limits.ts';
import { overlap } from '../../runtime/base/moves.ts';
import { whyUnwritable } from '../../runtime/project/writable.ts';
import { makeFolder, remove } from '../files.ts';
import { hashOf } from '../hash.ts';
import { pathInside } from '../inside.ts';

interface Former {
  stat?: fs.Stats;
  linkedTo?: string;
}

/**
 * Changes what is in one folder, and nothing outside it. Each call is synchronous, so that no other
 * request comes between looking at a file and replacing it.
 */
export class FolderWriter {
  readonly #root: string;
  /** What was deleted or moved, so that an undo or a restore brings back more than its bytes. */
  readonly #former = new Map<string, Former>();

  /** `root` is a real path. */
  constructor(root: string) {
    this.#root = root;
  }

  read(path: string): Buffer | undefined {
    const file = this.#realPlace(path);
    const stat = statOf(file);
    if (stat && !stat.isFile()) throw refusal('Something other than a file has that name.');
    if (stat && stat.size > LIMITS.fileBytes) throw fileTooLarge(path);
    return stat && fs.readFileSync(file);
  }

  /** Replaces a file in one step, if it has the `expected` hash. With none, there must be no file. */
  write(path: string, expected: string | undefined, bytes: Uint8Array): boolean {
    const file = this.#realPlace(path);
    const present = statOf(file);
    if (!this.#holds(path, expected)) return false;
    if (present) assertWritable(present);
    makeFolder(dirname(file));
    const { stat, linkedTo }: Former = present ? { stat: present } : (this.#former.get(file) ?? {});
    if (linkedTo && holds(resolve(dirname(file), linkedTo), bytes)) {
      fs.symlinkSync(linkedTo, file);
      return true;
    }
    const draft = draftIn(dirname(file));
    try {
      fs.writeFileSync(draft, bytes, { flag: 'wx', flush: true, mode: stat?.mode });
      if (stat) giveRightsOf(stat, draft);
      // Flushing takes long enough for another program to save meanwhile.
      if (!this.#holds(path, expected)) return false;
      fs.renameSync(draft, file);
      return true;
    } finally {
      remove(draft);
    }
  }

  /** Deletes a file if it has the `expected` hash, and the folders which that leaves empty. */
  remove(path: string, expected: string | undefined): boolean {
    if (!this.#holds(path, expected)) return false;
    if (expected === undefined) return true;
    const entry = this.#ownEntry(path);
    assertWritable(fs.lstatSync(entry));
    this.#remember(entry);
    fs.unlinkSync(entry);
    this.#removeIfEmpty(dirname(entry));
    return true;
  }

  /** Returns false if the name is taken. */
  makeFolder(path: string): boolean {
    const folder = this.#realPlace(path);
    if (statOf(folder)) return false;
    makeFolder(folder);
    return true;
  }

  /** Renames a file, a link, or a folder with all that is in it. Returns false if the name is taken. */
  move(from: string, to: string): boolean {
    const source = this.#ownEntry(from);
    if (!statOf(source)) throw refusal('There is no such file or folder.');
    this.#remember(source);
    if (!overlap(from, to)) return this.#rename(source, to);
    // It stands in its own way, so it first steps aside.
    const aside = draftIn(this.#root);
    rename(source, aside);
    try {
      this.#removeIfEmpty(dirname(source));
      return this.#rename(aside, to);
    } finally {
      if (fs.existsSync(aside)) rename(aside, source);
    }
  }

  #rename(source: string, to: string): boolean {
    const target = this.#realPlace(to);
    if (statOf(target)) return false;
    rename(source, target);
    this.#removeIfEmpty(dirname(source));
    return true;
  }

  #remember(entry: string): void {
    const stat = fs.statSync(entry);
    const linkedTo = isLink(entry) ? fs.readlinkSync(entry) : undefined;
    if (stat.isFile()) this.#former.set(entry, { stat, linkedTo });
  }

  #holds(path: string, hash: string | undefined): boolean {
    const bytes = this.read(path);
    return (bytes && hashOf(bytes)) === hash;
  }

  /** Where a path leads once its links are followed. It throws unless that may be written. */
  #realPlace(path: string): string {
    // On Windows a colon names a stream, and a last dot or space is dropped.
    const isOdd = process.platform === 'win32' && /:|[. ]([/\\]|$)/.test(path);
    const reason = isOdd ? 'Windows does not allow that name.' : whyUnwritable(path);
    if (reason) throw refusal(reason);
    const place = followLinks(join(this.#root, path));
    const inside = place && pathInside(this.#root, place);
    if (place && inside && !whyUnwritable(inside)) return place;
    throw refusal('It links to a place that is hidden, missing or outside the folder.');
  }

  /** The place of a path itself: if it is a link, that of the link and not of its target. */
  #ownEntry(path: string): string {
    this.#realPlace(path);
    const entry = join(this.#root, path);
    if (followLinks(dirname(entry))?.toLowerCase() === dirname(entry).toLowerCase()) return entry;
    throw refusal('It is in a linked folder, which other vizzes may share.');
  }

  #removeIfEmpty(folder: string): void {
    if (folder === this.#root || fs.readdirSync(folder).length > 0) return;
    if (isLink(folder)) return;
    fs.rmdirSync(folder);
    this.#removeIfEmpty(dirname(folder));
  }
}

const refusal = (reason: string) => vizError('unwritable', reason);

const statOf = (file: string) => fs.statSync(file, { throwIfNoEntry: false });

const isLink = (file: string) => fs.lstatSync(file).isSymbolicLink();

const draftIn = (folder: string) => join(folder, `.vizframe-${randomUUID()}`);

const holds = (file: string, bytes: Uint8Array) =>
  statOf(file)?.size === bytes.length && fs.readFileSync(file).equals(bytes);

/** The system would replace or delete a read-only file all the same. */
function assertWritable({ mode }: fs.Stats): void {
  if (!(mode & 0o222)) throw refusal('The file is read-only.');
}

/** A relative link that goes to another folder is made anew, to lead where it did. */
function rename(source: string, target: string): void {
  const [from, to] = [dirname(source), dirname(target)];
  const linkedTo = isLink(source) && fs.readlinkSync(source);
  makeFolder(to);
  if (!linkedTo || isAbsolute(linkedTo) || from === to) return fs.renameSync(source, target);
  fs.symlinkSync(relative(to, resolve(from, linkedTo)), target);
  fs.unlinkSync(source);
}

/** The real path of something that need not exist yet. Undefined if a link leads nowhere. */
function followLinks(file: string): string | undefined {
  if (fs.existsSync(file)) return fs.realpathSync.native(file);
  if (fs.lstatSync(file, { throwIfNoEntry: false })) return undefined;
  const folder = followLinks(dirname(file));
  return folder && join(folder, basename(file));
}

function giveRightsOf({ mode, uid, gid }: fs.Stats, file: string): void {
  try {
    fs.chmodSync(file, mode);
    fs.chownSync(file, uid, gid);
  } catch {
    // Only root may give a file away, and some disks have no rights to set.
  }
}

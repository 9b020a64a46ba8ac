// Writes a folder or a file whole or not at all, and only over what vizframe itself wrote.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Content } from '../runtime/base/content.ts';
import { messageOf, vizError } from '../runtime/base/diagnostic.ts';
import { isExportedPage, PAGE_MARK, RECEIPT } from '../runtime/project/layout.ts';
import { foldersAround } from '../runtime/project/tree.ts';
import { makeFolder, remove } from './files.ts';
import { hashOf } from './hash.ts';
import { isWithin } from './inside.ts';

interface Receipt {
  version: 1;
  command: 'export' | 'init';
  files: string[];
  /** The hashes of those files that the user may change. */
  suggested?: Record<string, string>;
}

/** A folder that is filled beside its place, and moved there by `commit`. */
export class OutputFolder {
  size = 0;
  readonly #paths = new Set<string>();
  readonly #suggested: Record<string, string> = {};
  readonly #amended: string[] = [];
  readonly #target: string;
  readonly #draft: string;
  readonly #command: Receipt['command'];

  constructor(path: string, command: Receipt['command']) {
    this.#target = realPlace(path);
    this.#command = command;
    // Only a folder can hold the working directory, and moving it would strand the user's shell.
    if (isWithin(this.#target, process.cwd())) {
      throw vizError('output-taken', `Cannot write to ${path} from inside it. Give a new folder.`);
    }
    this.#previousFiles();
    this.#draft = draftFor(this.#target);
  }

  write(path: string, content: Content): void {
    const file = join(this.#draft, path);
    makeFolder(dirname(file));
    fs.writeFileSync(file, content);
    this.#paths.add(path);
    this.size += Buffer.byteLength(content);
  }

  /**
   * Writes a file, unless the user has made or changed one of that name. Theirs stays theirs.
   * @param amend gives their text, with what it must not lack
   */
  suggest(path: string, content: Content, amend?: (own: string) => string): void {
    const file = join(this.#target, path);
    if (!fs.existsSync(file) || this.#previousFiles().includes(path)) {
      this.write(path, content);
      this.#suggested[path] = hashOf(content);
    } else if (amend) {
      this.write(path, amend(fs.readFileSync(file, 'utf8')));
      this.#paths.delete(path);
      this.#amended.push(path);
    }
  }

  /** Replaces what was written last time. What the user has added, such as .git or CNAME, stays. */
  commit(): void {
    const [command, files, suggested] = [this.#command, [...this.#paths], this.#suggested];
    const receipt: Receipt = { version: 1, command, files, suggested };
    this.write(RECEIPT, JSON.stringify(receipt));
    if (!fs.existsSync(this.#target)) return fs.renameSync(this.#draft, this.#target);

    const added = addedPaths(this.#target, [...this.#previousFiles(), ...this.#amended]);
    const clash = added.find((path) => fs.existsSync(join(this.#draft, path)));
    if (clash) throw notOurs(join(this.#target, clash));
    const old = `${this.#draft}-old`;
    moveAll([
      [this.#target, old],
      [this.#draft, this.#target],
      ...added.map((path): Move => [join(old, path), join(this.#target, path)]),
    ]);
    remove(old);
  }

  #previousFiles(): string[] {
    const stat = fs.statSync(this.#target, { throwIfNoEntry: false });
    if (!stat || (stat.isDirectory() && fs.readdirSync(this.#target).length === 0)) return [];
    const receipt = readReceipt(this.#target);
    if (receipt?.command !== this.#command) throw notOurs(this.#target);
    const changed = Object.entries(receipt.suggested ?? {}).flatMap(([path, hash]) => {
      const file = join(this.#target, path);
      return fs.existsSync(file) && hashOf(fs.readFileSync(file)) !== hash ? path : [];
    });
    return [RECEIPT, ...receipt.files.filter((path) => !changed.includes(path))];
  }
}

type Move = [from: string, to: string];

/** If a move fails, as on Windows when a file is in use, those before it are taken back. */
function moveAll(moves: Move[]): void {
  const done: Move[] = [];
  try {
    for (const [from, to] of moves) {
      makeFolder(dirname(to));
      fs.renameSync(from, to);
      done.push([from, to]);
    }
  } catch (thrown) {
    try {
      for (const [from, to] of done.toReversed()) fs.renameSync(to, from);
    } catch {
      const [place, aside] = done[0]!;
      const message = `${messageOf(thrown)}. What is missing from ${place} is in ${aside}.`;
      throw vizError('output-taken', message);
    }
    throw thrown;
  }
}

function readReceipt(folder: string): Receipt | undefined {
  try {
    const receipt = JSON.parse(fs.readFileSync(join(folder, RECEIPT), 'utf8')) as Receipt;
    return receipt.version === 1 && Array.isArray(receipt.files) ? receipt : undefined;
  } catch {
    return undefined;
  }
}

/** The outermost files and folders in `folder` that are none of `ours`, and hold none. */
function addedPaths(folder: string, ours: string[]): string[] {
  const files = new Set(ours.map((path) => path.normalize()));
  const folders = new Set([...files].flatMap(foldersAround));
  const within = (prefix: string): string[] =>
    fs.readdirSync(join(folder, prefix), { withFileTypes: true }).flatMap((entry) => {
      const path = prefix + entry.name;
      if (!entry.isDirectory()) return files.has(path.normalize()) ? [] : path;
      return folders.has(`${path.normalize()}/`) ? within(`${path}/`) : path;
    });
  return within('');
}

/** Throws unless a page may be written to `path`, and gives the function that writes it. */
export function outputPage(path: string): (html: string) => void {
  const write = outputFile(path, 'chart.html', isExportedPage);
  return (html) => write(html + PAGE_MARK);
}

/** The same for any file. `mayReplace` is asked about one that is there and not empty. */
export function outputFile(path: string, example: string, mayReplace = (_old: Content) => true) {
  const target = realPlace(path);
  const stat = fs.statSync(target, { throwIfNoEntry: false });
  if (stat?.isDirectory()) {
    throw vizError('output-taken', `${path} is a folder. Give a file's name, such as ${example}.`);
  }
  if (stat && !(stat.isFile() && (stat.size === 0 || mayReplace(fs.readFileSync(target))))) {
    throw notOurs(target);
  }
  return (content: Content): void => {
    const draft = draftFor(target);
    fs.writeFileSync(draft, content);
    fs.renameSync(draft, target);
  };
}

function realPlace(path: string): string {
  return fs.existsSync(path) ? fs.realpathSync(path) : resolve(path);
}

/** A hidden name beside `target`, so on the same disk. What is left there goes at exit. */
function draftFor(target: string): string {
  const draft = join(dirname(target), `.${basename(target)}-${randomUUID().slice(0, 8)}`);
  makeFolder(dirname(target));
  process.once('exit', () => remove(draft));
  return draft;
}

function notOurs(path: string): Error {
  const message = `${path} already exists, and is not this command's output. Choose another place, or remove it.`;
  return vizError('output-taken', message);
}

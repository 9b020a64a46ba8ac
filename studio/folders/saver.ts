import { signal } from '@preact/signals';
import type { FileChanges, Files } from 'vizframe';
import type { Move } from 'vizframe/editor';
import { sameContent, bytesOf, contentOf, type Content } from '../../runtime/base/content.ts';
import { isEmpty } from '../../runtime/base/dictionary.ts';
import { isWithin, movedPath, overlap } from '../../runtime/base/moves.ts';
import { pause } from '../../runtime/base/pause.ts';
import { isEntry } from '../../runtime/project/layout.ts';
import { Emitter } from '../emitter.ts';
import type { SaveState } from '../library/autosave.ts';
import { causeOf, StudioError, phrase, type Phrase } from '../texts/index.ts';
import { type FolderAccess, Refusal, whyUnwritable } from './folder.ts';
import type { Keeper } from './keeper.ts';

/** A file's content, or null if there is no such file. */
type Entry = Content | null;

export type Setback =
  /** The file had changed on disk, and stays so. `mine` is kept as an earlier version. */
  | { type: 'conflict'; path: string; mine: Entry }
  /** The file was on disk before the user added it, so it is not theirs to undo. */
  | { type: 'found'; path: string }
  /** The screen is as it was before the user made, renamed or deleted the file. */
  | { type: 'notMade' | 'notRenamed' | 'notDeleted'; path: string; reason: Phrase };

/** Other programs watch the folder too, and need not hear of every step of a drag. */
const PAUSE = 100;

/**
 * Keeps one viz and its files on disk in step. It never writes over a content that it has not seen,
 * or before that is kept. Edits that come during a save go into the next one.
 */
export class Saver {
  readonly state = signal<SaveState>({ step: 'saved' });
  /** What the screen is to take from the disk. An edit's own echo is never among it. */
  readonly received = new Emitter<FileChanges>();
  readonly setbacks = new Emitter<Setback>();
  /** The last save failed for files that another program has moved or deleted. */
  isGone = false;
  /** What the disk held when it was last read or written. */
  readonly #onDisk: Map<string, Content>;
  readonly #pending = new Map<string, Entry>();
  readonly #moves: Move[] = [];
  /** What a watcher has said of the disk, and is yet to be looked at. */
  readonly #heard = new Map<string, Entry>();
  /**
   * The files that were edited here. A watcher's word of one may be older than the last save, or
   * call it deleted only because no code names it.
   */
  readonly #edited = new Set<string>();
  /** The files that the user added, and that the disk turned out to have already. */
  readonly #found = new Set<string>();
  /** The files that are being saved again. They are not new, for a restore to delete. */
  readonly #returning = new Set<string>();
  #isDue = false;
  #working: Promise<void> | undefined;

  constructor(
    files: Files,
    readonly access: Pick<FolderAccess, 'read' | 'replace' | 'move'>,
    readonly prefix: string,
    readonly keeper: Keeper,
    readonly loneFile?: string,
  ) {
    this.#onDisk = new Map(Object.entries(files));
  }

  /** The edits that have not reached the disk. */
  get unsaved(): FileChanges {
    return Object.fromEntries(this.#pending);
  }

  /** Why a file cannot be written, or with `isLeaving` deleted or renamed. Undefined if it can. */
  whyRefused(path: string, isLeaving = false): Phrase | undefined {
    const file = this.loneFile;
    const isEdit = !isLeaving && (this.#onDisk.has(path) || this.#edited.has(path));
    return file && !isEdit ? phrase('unwritable.loneFile', { file }) : whyUnwritable(path);
  }

  /** Saves the changes, and any whose save has failed. A `move` is the rename that they come of. */
  save(changes: FileChanges = {}, move?: Move): void {
    const paths = Object.keys(changes);
    const reason = move && this.whyRefused(move.to, true);
    if (reason) return this.#takeBack(paths, { type: 'notRenamed', path: move.from, reason });
    if (move) this.#moves.push(move);
    for (const [path, content] of Object.entries(changes)) this.#take(path, content, move);
    // After a failure the error stays up, without a flicker at each key, until a save succeeds.
    if (this.#pending.size > 0 && this.state.value.step === 'saved') {
      this.state.value = { step: 'saving' };
    }
    this.#work();
  }

  /** Takes a watcher's word that files have changed. */
  hear(changes: FileChanges): void {
    for (const [path, content] of Object.entries(changes)) this.#heard.set(path, content);
    this.#work();
  }

  /** Resolves when all is saved, or rejects with why it is not. */
  async settled(): Promise<void> {
    await this.#working;
    const state = this.state.value;
    if (state.step === 'failed') throw new StudioError(state.cause);
  }

  /** Writes the files that have left the disk once more, as the screen has them. */
  async saveAgain(): Promise<void> {
    for (const path of this.#readablePaths()) {
      if ((await this.#read(path)) !== null) continue;
      this.#pending.set(path, this.#present(path));
      this.#store(path, null);
      this.#returning.add(path);
    }
    this.save();
  }

  /** Gives up the edits that could not be saved, and shows those files as the disk has them. */
  async discard(): Promise<void> {
    while (this.#working) await this.#working;
    const paths = [...this.#pending.keys()];
    this.#pending.clear();
    this.#moves.length = 0;
    this.#adopt(paths.map((path) => [path, this.#stored(path)]));
    this.#work();
  }

  #take(path: string, content: Entry, move?: Move): void {
    const reason = this.whyRefused(path, content === null);
    if (reason) {
      const type = content === null ? 'notDeleted' : 'notMade';
      // A hidden file goes with its folder, and an undo may delete a file that was never made.
      const isMoot = content === null && (whyUnwritable(path) || this.#present(path) === null);
      this.#takeBack([path], isMoot ? undefined : { type, path, reason });
    } else if (content === null && this.#found.delete(path) && !move) {
      this.#takeBack([path], { type: 'found', path });
    } else {
      this.#pending.set(path, content);
      this.#edited.add(path);
    }
  }

  /** Shows files as they are to be on disk, in place of what the user did to them. */
  #takeBack(paths: string[], setback?: Setback): void {
    this.received.emit(Object.fromEntries(paths.map((path) => [path, this.#present(path)])));
    if (setback) this.setbacks.emit(setback);
  }

  #readablePaths(): string[] {
    return [...this.#onDisk.keys()].filter((path) => !whyUnwritable(path));
  }

  #present(path: string): Entry {
    return this.#pending.has(path) ? this.#pending.get(path)! : this.#stored(path);
  }

  #stored(path: string): Entry {
    return this.#onDisk.get(path) ?? null;
  }

  #store(path: string, content: Entry): void {
    if (content === null) this.#onDisk.delete(path);
    else this.#onDisk.set(path, content);
  }

  #work(): void {
    this.#isDue = true;
    this.#working ??= (async () => {
      while (this.#isDue) {
        this.#isDue = false;
        await this.#writePending().then(
          () => this.#pending.size === 0 && (this.state.value = { step: 'saved' }),
          (thrown) => (this.state.value = { step: 'failed', cause: causeOf(thrown) }),
        );
        // What cannot be read now is heard of again when the disk is back.
        await this.#takeHeard().catch(() => {});
        if (this.#isDue && this.#pending.size > 0) await pause(PAUSE);
      }
      this.#working = undefined;
    })();
  }

  async #writePending(): Promise<void> {
    this.isGone = false;
    for (; this.#moves[0]; this.#moves.shift()) await this.#move(this.#moves[0]);
    for (const [path, content] of this.#pending) {
      if (same(content, this.#stored(path))) this.#pending.delete(path);
    }
    const changes = inWritingOrder([...this.#pending]);
    if (changes.length === 0) return;
    const existing = changes.filter(([path]) => this.#onDisk.has(path));
    const replaced = Object.fromEntries(existing.map(([path]) => [path, this.#stored(path)]));
    const deleted = changes.flatMap(([path, content]) => (content === null ? path : []));
    if (existing.length < changes.length) await this.#assertThere();
    await this.keeper.keepReplaced(replaced, deleted).catch(cannotKeep);
    let failure: Error | undefined;
    for (const [path, content] of changes) {
      // One file's failure does not hold up the others, but it may be the new name of this one.
      if (failure && content === null) break;
      await this.#write(path, content).catch((cause) => {
        if (content === null && cause instanceof Refusal) return this.#undelete(path, cause.phrase);
        const atPath = phrase('common.causeAt', { place: path, cause: causeOf(cause) });
        failure ??= new StudioError(atPath, { cause });
      });
    }
    if (failure) throw failure;
  }

  /** A new file is not to start a second folder where the viz was before it was moved. */
  async #assertThere(): Promise<void> {
    const sizeOf = (path: string) => this.#stored(path)!.length;
    const paths = this.#readablePaths().sort((a, b) => sizeOf(a) - sizeOf(b));
    for (const path of paths) if ((await this.#read(path).catch(() => '')) !== null) return;
    if (paths.length > 0) throw this.#gone();
  }

  #gone(): Error {
    this.isGone = true;
    return new StudioError(phrase('folder.leftDisk'));
  }

  async #write(path: string, content: Entry): Promise<void> {
    const before = this.#stored(path);
    if (await this.access.replace(this.prefix + path, bytesIn(before), bytesIn(content))) {
      // Only now is it known to be new: the disk has files that the screen does not show.
      const isNew = before === null && !this.#returning.delete(path);
      if (isNew) await this.#keepAfterwards({ [path]: null });
    } else {
      const theirs = await this.#read(path);
      if (theirs === null && content !== null) throw this.#gone();
      if (!same(theirs, content)) return this.#giveWay(path, theirs);
      if (before === null) this.#found.add(path);
    }
    this.#store(path, content);
    if (this.#pending.get(path) === content) this.#pending.delete(path);
  }

  /**
   * The changes of a rename are pending too. Once it is made, they are found to be on disk. If its
   * files are not there yet, or others have yet to make room, they are written as any others.
   */
  async #move(move: Move): Promise<void> {
    const { from, to } = move;
    const paths = [...this.#onDisk.keys()];
    const moving = paths.filter((path) => isWithin(path, from));
    const isInWay = (path: string) => isWithin(path, to) && !isWithin(path, from);
    if (moving.length === 0 || paths.some(isInWay)) return;
    try {
      if (!(await this.access.move(this.prefix + from, this.prefix + to))) {
        throw new Refusal(phrase('folder.nameTaken', { name: to }));
      }
    } catch (thrown) {
      if (thrown instanceof Refusal) return this.#unmove(move, thrown.phrase);
      throw thrown;
    }
    // The watcher will tell of any file that came from outside after the user's rename.
    const own = moving.filter((path) => this.#edited.has(path));
    const before = Object.fromEntries(own.map((path) => [path, this.#stored(path)]));
    const made = Object.fromEntries(own.map((path) => [movedPath(path, move), null]));
    const replaced = { ...made, ...before };
    // Whatever the screen has come to show under either name is still to be on disk.
    for (const path of Object.keys(replaced)) this.#pending.set(path, this.#present(path));
    for (const path of own) this.#store(path, null);
    for (const path of own) this.#store(movedPath(path, move), before[path]!);
    // Without its entry the viz leaves the gallery, and only a deletion can be restored from there.
    await this.#keepAfterwards(replaced, own.filter(isEntry));
  }

  /** What the user has typed since the rename goes back to the old name too. */
  #unmove({ from, to }: Move, reason: Phrase): void {
    const back = [...this.#pending].flatMap(([path, content]) => {
      if (content === null || !isWithin(path, to)) return [];
      return { path, content, old: movedPath(path, { from: to, to: from }) };
    });
    // A file that has since been made under the old name is not written over.
    const free = back.filter(({ old }) => this.#present(old) === null);
    for (const { path } of free) this.#pending.delete(path);
    for (const { old, content } of free) this.#pending.set(old, content);
    const paths = free.flatMap(({ path, old }) => [path, old]);
    this.#takeBack(paths, { type: 'notRenamed', path: from, reason });
  }

  #undelete(path: string, reason: Phrase): void {
    if (this.#pending.get(path) === null) this.#pending.delete(path);
    this.#takeBack([path], { type: 'notDeleted', path, reason });
  }

  /** For a step that replaced nothing, and so is no loss if the browser has no room to keep it. */
  async #keepAfterwards(files: FileChanges, deleted: string[] = []): Promise<void> {
    await this.keeper.keepReplaced(files, deleted).catch(() => {});
  }

  /** The screen changes first, so that no more keys go into the edit while it is being kept. */
  async #giveWay(path: string, theirs: Entry): Promise<void> {
    const mine = this.#present(path);
    // The user has asked for a new file by the name of one that was not shown, and gets that one.
    const isOpening = mine === '' && !this.#onDisk.has(path);
    this.#pending.delete(path);
    this.#adopt([[path, theirs]]);
    if (isOpening) return;
    try {
      if (mine !== null) await this.keeper.keepConflict({ [path]: mine });
      this.setbacks.emit({ type: 'conflict', path, mine });
    } catch (thrown) {
      // It then waits on the screen, and is written only once the disk's version has been kept.
      this.#pending.set(path, mine);
      this.#takeBack([path]);
      cannotKeep(thrown);
    }
  }

  /** News of a file with an unsaved edit waits: the save will meet whatever has changed. */
  async #takeHeard(): Promise<void> {
    const isNews = ([path, content]: [string, Entry]) =>
      !this.#pending.has(path) && !same(content, this.#stored(path));
    const heard = [...this.#heard].filter(([path]) => !this.#pending.has(path));
    for (const [path] of heard) this.#heard.delete(path);
    const news = heard.filter(isNews);
    for (const entry of news) {
      const [path, said] = entry;
      if (!this.#edited.has(path)) continue;
      // Only the watcher can tell a deleted file from one whose whole viz has just been moved.
      entry[1] = (await this.#read(path)) ?? (said === null ? null : this.#stored(path));
    }
    // An edit that came during the reading may come to nothing, and then no save meets the news.
    for (const [path, content] of news) {
      if (this.#pending.has(path) && !this.#heard.has(path)) this.#heard.set(path, content);
    }
    this.#adopt(news.filter(isNews));
  }

  #adopt(entries: [string, Entry][]): void {
    const changes = Object.fromEntries(entries);
    if (isEmpty(changes)) return;
    for (const [path, content] of entries) this.#store(path, content);
    if (entries.some(([path]) => this.#edited.has(path))) this.keeper.endVersion();
    this.received.emit(changes);
  }

  async #read(path: string): Promise<Entry> {
    const bytes = await this.access.read(this.prefix + path);
    return bytes ? contentOf(bytes) : null;
  }
}

const bytesIn = (entry: Entry) => (entry === null ? undefined : bytesOf(entry));

/** Text and bytes are the same if they are so on disk. */
function same(a: Entry, b: Entry): boolean {
  return a === b || sameContent(bytesIn(a), bytesIn(b));
}

function cannotKeep(thrown: unknown): never {
  throw new StudioError(phrase('folder.cannotKeep', { cause: causeOf(thrown) }));
}

/** Deletions come last, so that a file is never nowhere. But one that makes room comes first. */
function inWritingOrder(changes: [string, Entry][]): [string, Entry][] {
  const written = changes.flatMap(([path, content]) => (content === null ? [] : path));
  const turnOf = ([path, content]: [string, Entry]) => {
    if (content !== null) return 1;
    return written.some((other) => overlap(other, path)) ? 0 : 2;
  };
  const turns = changes.map(turnOf);
  return [0, 1, 2].flatMap((turn) => changes.filter((_, index) => turns[index] === turn));
}

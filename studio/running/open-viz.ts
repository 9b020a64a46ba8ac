import type { FileChanges, Files, Viz } from 'vizframe';
import type { Move } from 'vizframe/editor';
import { isEmpty, withChanges } from '../../runtime/base/dictionary.ts';
import { equal } from '../../runtime/base/equal.ts';
import { isWithin } from '../../runtime/base/moves.ts';
import { normalizePath } from '../../runtime/base/path.ts';
import type { Choices } from '../../ui/sharing/choices.ts';
import type { SharedState } from '../../ui/sharing/state-link.ts';
import { migrationOf } from '../chart/old-charts.ts';
import { onChange, Emitter } from '../emitter.ts';
import { addImported } from '../folders/vizzes.ts';
import { titleOf, type Shelf } from '../gallery/shelf.ts';
import type { ShelvedViz } from '../gallery/shelved-viz.ts';
import { Autosave } from '../library/autosave.ts';
import { addCarried, addForks, recordChanged, setTrusted } from '../library/library.ts';
import { randomId, type WholeViz } from '../library/records.ts';
import { findImports, type Imports } from '../names/imports.ts';
import type { Place } from '../route.ts';
import { notifyFailure } from '../ui/notices.tsx';

export interface InFolder {
  shelf: Shelf;
  name: string;
  viz: ShelvedViz;
}

/** The state that a viz's address has brought. */
export interface AddressState extends SharedState {
  /** As it stands in the address. */
  text: string;
  /** Anyone can make a link, and many a viz puts its state into HTML. */
  couldHoldCode: boolean;
}

/**
 * A viz on the screen, wherever it came from. Its edits go to its folder on disk, if that can be
 * written to. If not, the first puts a copy in the library.
 */
export class OpenViz {
  /** Its files were changed from outside: on disk, or in another tab. */
  readonly received = new Emitter<FileChanges>();
  /** Its files have changed, from outside or by an edit. */
  readonly filesChanged = new Emitter();
  /** Its place, title or trust has changed. */
  readonly changed = new Emitter();
  autosave: Autosave | undefined;
  addressState: AddressState | undefined;
  /** Follows the state of the editor's preview. */
  choices: Choices<Viz> | undefined;
  /** Where its edits go, if that is a folder. */
  inFolder: InFolder | undefined;
  #shelf: Shelf | undefined;
  #unfollow: (() => void) | undefined;
  #holders = 1;

  constructor(
    public place: Place,
    public project: WholeViz,
  ) {}

  /** Its id in the library, if it is there. */
  get id(): string | undefined {
    return this.autosave?.id;
  }

  followShelf(shelf: Shelf, name: string, viz: ShelvedViz): this {
    this.#shelf = shelf;
    if (viz.disk) this.inFolder = { shelf, name, viz };
    const retitle = () => {
      const listed = shelf.named(name);
      if (listed && titleOf(listed) !== this.project.title) this.#amend({ title: titleOf(listed) });
    };
    const cleanUps = [
      viz.changed.on(({ changes, author }) => author !== this && this.receive(changes)),
      shelf.vizzes.subscribe(retitle),
      onChange(shelf.trusted, (trusted) => this.#amend({ trusted })),
    ];
    this.#unfollow = () => cleanUps.forEach((cleanUp) => cleanUp());
    return this;
  }

  followRecord(autosave: Autosave): this {
    this.#unfollow?.();
    this.#shelf = undefined;
    this.autosave = autosave;
    const unfollowFiles = autosave.follow();
    const unfollowDetails = recordChanged.on(({ id, before, after }) => {
      if (id !== this.id || !before || !after) return;
      if (before.title !== after.title) this.#amend({ title: after.title });
      if (before.trusted !== after.trusted) this.#amend({ trusted: after.trusted });
      if (!equal(before.forks, after.forks)) this.#amend({ forks: after.forks });
    });
    this.#unfollow = () => {
      unfollowFiles();
      unfollowDetails();
    };
    return this;
  }

  receive(changes: FileChanges, trusted = true): void {
    if (!trusted) this.#amend({ trusted });
    this.note(changes);
    this.received.emit(changes);
    // They may be those of an earlier version.
    this.migrate().catch(notifyFailure);
  }

  /**
   * Brings an old first chart up to date. What is stored stays as it is until that file is edited.
   * In a folder, the user is asked instead.
   */
  async migrate(): Promise<void> {
    if (this.inFolder) return;
    const { files } = this.project;
    const changes = await migrationOf(files);
    if (isEmpty(changes)) return;
    const isOvertaken = Object.keys(changes).some(
      (path) => files[path] !== this.project.files[path],
    );
    if (isOvertaken) return this.migrate();
    this.note(changes);
    this.received.emit(changes);
  }

  /** Takes changes that are on the screen already, and does not save them. */
  note(changes: FileChanges): void {
    const { files } = this.project;
    this.project = { ...this.project, files: withChanges(files, spelledAsIn(files, changes)) };
    this.filesChanged.emit();
  }

  /** Takes the user's changes and saves them. With none, it only makes sure that it is saved. */
  edit(given: FileChanges = {}, move?: Move): void {
    const { files } = this.project;
    const changes = spelledAsIn(files, given);
    if (this.inFolder) {
      this.note(changes);
      return this.inFolder.viz.edit(changes, this, move && spelledMove(files, move));
    }
    const autosave = this.autosave ?? new Autosave(randomId(), this);
    this.note(changes);
    autosave.save(changes);
    if (this.autosave) return;
    this.place = { kind: 'saved', key: autosave.id };
    this.followRecord(autosave).changed.emit();
  }

  /** An edit that the editor has not made, and so has to be told of. */
  overwrite(changes: FileChanges): void {
    this.edit(changes);
    this.received.emit(changes);
  }

  async trust(): Promise<void> {
    if (this.inFolder) return this.inFolder.shelf.setTrusted(true);
    this.#amend({ trusted: true });
    if (this.id) await setTrusted(this.id, true);
    else this.edit();
  }

  /** Seals the viz at once, because outside code is about to enter it. Its next edit saves that. */
  distrust(): void {
    if (this.inFolder) this.inFolder.shelf.setTrusted(false).catch(notifyFailure);
    else this.#amend({ trusted: false });
  }

  /** Takes in the vizzes that came with files which the user added, at `paths`. */
  async carry(vizzes: WholeViz['carried'], paths: string[]): Promise<void> {
    if (this.inFolder) {
      return addImported(this.inFolder.shelf, vizzes, { name: this.inFolder.name, paths });
    }
    this.#amend({ carried: { ...this.project.carried, ...vizzes } });
    if (this.id) await addCarried(this.id, vizzes);
  }

  /** Takes in vizzes that the studio has written, which cost it no trust. */
  async carryOwn(vizzes: WholeViz['carried']): Promise<void> {
    this.#amend({ carried: { ...this.project.carried, ...vizzes } });
    if (this.id) await addCarried(this.id, vizzes, { isOwn: true });
  }

  /** Imports these saved vizzes, by id, in place of the carried ones of those names. */
  async useForks(forks: WholeViz['forks']): Promise<void> {
    this.#amend({ forks: { ...this.project.forks, ...forks } });
    if (this.id) await addForks(this.id, forks);
    else this.edit();
  }

  imports(): Promise<Imports> {
    return findImports({ ...this.project, shelf: this.#shelf });
  }

  /** The viz carrying all that it imports, so that it runs anywhere. */
  async withImports(): Promise<WholeViz> {
    const { project } = this;
    const carried = Array.from(await this.imports(), ([name, { files }]) => [name, files]);
    return { ...project, carried: Object.fromEntries(carried) };
  }

  /** Opens it once more. A page can do so before the one that it replaces has closed it. */
  reopen(autosave: Autosave): this {
    this.#holders++;
    return this.followRecord(autosave);
  }

  /** Call it once for each opening. The last stops following outside changes. */
  close(): void {
    if (--this.#holders === 0) this.#unfollow?.();
  }

  #amend(details: Partial<WholeViz>): void {
    this.project = { ...this.project, ...details };
    this.changed.emit();
  }
}

/** The editor composes accents in a path. A disk, as on a Mac, may have the same name decomposed. */
function spelledAsIn(files: Files, changes: FileChanges): FileChanges {
  if (Object.keys(changes).every((path) => Object.hasOwn(files, path))) return changes;
  const spellings = new Map(Object.keys(files).map((path) => [normalizePath(path), path]));
  return Object.fromEntries(
    Object.entries(changes).map(([path, content]) => [spellings.get(path) ?? path, content]),
  );
}

function spelledMove(files: Files, { from, to }: Move): Move {
  const inside = Object.keys(files).find((path) => isWithin(normalizePath(path) ?? path, from));
  return { from: inside?.split('/', from.split('/').length).join('/') ?? from, to };
}

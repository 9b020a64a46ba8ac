import type { FileChanges } from 'vizframe';
import { withChanges } from '../dictionary.ts';
import { galleryViz, openFolder, titleOf } from '../gallery/catalog.ts';
import { Autosave, failedSaves } from '../library/autosave.ts';
import { addCarried, loadViz, openLibrary, recordChanged, setTrusted } from '../library/library.ts';
import { randomId, type WholeViz } from '../library/records.ts';
import { decodeLink } from '../library/share-link.ts';
import { Emitter } from '../observable.ts';
import type { Place } from '../route.ts';
import { findImports, type Imports } from './imports.ts';

/** A viz on the screen, wherever it came from. Its first edit puts a copy in the library. */
export class OpenViz {
  /** Its files were changed from outside: on disk, or in another tab. */
  readonly received = new Emitter<FileChanges>();
  /** Its place, title or trust has changed. */
  readonly changed = new Emitter();
  autosave: Autosave | undefined;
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

  followFolder(saved: Emitter<FileChanges>): this {
    this.#unfollow = saved.on((changes) => this.receive(changes));
    return this;
  }

  followRecord(autosave: Autosave): this {
    this.#unfollow?.();
    this.autosave = autosave;
    const unfollowFiles = autosave.follow();
    const unfollowDetails = recordChanged.on(({ id, before, after }) => {
      if (id !== this.id || !before || !after) return;
      if (before.title !== after.title) this.#amend({ title: after.title });
      if (before.trusted !== after.trusted) this.#amend({ trusted: after.trusted });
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
  }

  /** Takes changes that are on the screen already, and does not save them. */
  note(changes: FileChanges): void {
    this.project = { ...this.project, files: withChanges(this.project.files, changes) };
  }

  /** Takes the user's changes and saves them. With none, it only makes sure that it is saved. */
  edit(changes: FileChanges = {}): void {
    const autosave = this.autosave ?? new Autosave(randomId(), this);
    this.note(changes);
    autosave.save(changes);
    if (this.autosave) return;
    this.place = { kind: 'saved', key: autosave.id };
    this.followRecord(autosave).changed.emit();
  }

  async trust(): Promise<void> {
    this.#amend({ trusted: true });
    if (this.id) await setTrusted(this.id, true);
    else this.edit();
  }

  /** Seals the viz at once, because outside code is about to enter it. Its next edit saves that. */
  distrust(): void {
    this.#amend({ trusted: false });
  }

  /** Takes in the vizzes that came with files which the user added. */
  async carry(vizzes: WholeViz['carried']): Promise<void> {
    this.#amend({ carried: { ...this.project.carried, ...vizzes } });
    if (this.id) await addCarried(this.id, vizzes);
  }

  imports(): Promise<Imports> {
    return findImports({ ...this.project, inGallery: this.place.kind === 'viz' });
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

/** Rejects, with a message for the user, if there is no such viz. */
export function openViz(place: Place): Promise<OpenViz> {
  return { viz: openFromGallery, saved: openFromLibrary, link: openFromLink }[place.kind](place);
}

async function openFromGallery(place: Place): Promise<OpenViz> {
  const viz = galleryViz(place.key);
  if (!viz) throw new Error(`This gallery has no viz named “${place.key}”.`);
  const { files, saved } = await openFolder(viz);
  const project = { title: titleOf(viz), trusted: true, basedOn: viz.name, files, carried: {} };
  return new OpenViz(place, project).followFolder(saved);
}

async function openFromLibrary(place: Place): Promise<OpenViz> {
  const failed = failedSaves.value.find(({ id }) => id === place.key);
  if (failed?.subject instanceof OpenViz) return failed.subject.reopen(failed);
  await openLibrary();
  const loaded = await loadViz(place.key);
  if (!loaded) {
    throw new Error('This viz is not in the library. It was deleted, or saved in another browser.');
  }
  const open = new OpenViz(place, loaded.project);
  return open.followRecord(new Autosave(place.key, open, loaded.record.files));
}

async function openFromLink(place: Place): Promise<OpenViz> {
  const shared = await decodeLink(place.key);
  return new OpenViz(place, { ...shared, title: shared.title || 'Shared viz', trusted: false });
}

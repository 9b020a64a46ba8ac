import type { FileChanges, Files } from 'vizframe';
import type { Move } from 'vizframe/editor';
import { isEmpty, withChanges } from '../../runtime/base/dictionary.ts';
import { Emitter } from '../emitter.ts';
import { prefixOf, type Folder } from '../folders/folder.ts';
import { History } from '../folders/history.ts';
import { Keeper } from '../folders/keeper.ts';
import { Saver } from '../folders/saver.ts';

/** The files of a viz on a shelf, for every screen of this tab. They outlive each screen. */
export class ShelvedViz {
  /** `author` is the screen that made the changes, and has them already. */
  readonly changed = new Emitter<{ changes: FileChanges; author?: object }>();
  /** Only a viz in a folder that can be written to has these. */
  readonly disk: { saver: Saver; history: History } | undefined;

  constructor(
    public files: Files,
    name: string,
    folder?: Folder,
  ) {
    if (!folder) return;
    const history = new History(folder.id, prefixOf(folder, name));
    const saver = new Saver(
      files,
      folder.access,
      history.prefix,
      new Keeper(history),
      folder.loneFile,
    );
    saver.received.on((changes) => this.#show(changes));
    this.disk = { saver, history };
  }

  /** Takes a watcher's word that files have changed. */
  hear(changes: FileChanges): void {
    if (this.disk) this.disk.saver.hear(changes);
    else this.#show(changes);
  }

  edit(changes: FileChanges, author?: object, move?: Move): void {
    this.#show(changes, author);
    this.disk!.saver.save(changes, move);
  }

  /** An edit that is no typing: what it replaces is kept, however new that is. */
  overwrite(changes: FileChanges): void {
    this.disk!.saver.keeper.endVersion();
    this.edit(changes);
  }

  #show(changes: FileChanges, author?: object): void {
    if (isEmpty(changes)) return;
    this.files = withChanges(this.files, changes);
    this.changed.emit({ changes, author });
  }
}

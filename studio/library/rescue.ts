// A closing tab cannot wait for IndexedDB. It leaves what is unsaved in localStorage, which is
// written at once and has a quota of its own, and the next visit saves it.
import { mapValues } from '../../runtime/base/dictionary.ts';
import {
  changesFromJson,
  changesToJson,
  filesFromJson,
  filesToJson,
} from '../../runtime/base/json-content.ts';
import { listNotes, readNote, writeNote } from '../notes.ts';
import { LIBRARY_VERSION, type RescuedEdit } from './format.ts';
import { RESCUED } from './own-work.ts';
import { detailsOf, type Edit } from './records.ts';

/** Returns whether the edit is safe. */
export function rescue({ id, writer, base, changes, origin }: Edit): boolean {
  const { files, carried } = base ? { files: {}, carried: {} } : origin;
  const rescued: RescuedEdit = {
    version: LIBRARY_VERSION,
    id,
    writer,
    time: Date.now(),
    base,
    changes: changesToJson(changes),
    origin: {
      ...detailsOf(origin),
      files: filesToJson(files),
      carried: mapValues(carried, filesToJson),
    },
  };
  return writeNote(RESCUED + writer, JSON.stringify(rescued));
}

export function forgetRescued(writer: string): void {
  writeNote(RESCUED + writer);
}

export function* rescuedEdits(): Generator<{ edit: Edit; forget(): void }> {
  for (const name of listNotes(RESCUED)) {
    const rescued: RescuedEdit | null = JSON.parse(readNote(name) ?? 'null');
    if (rescued?.version !== LIBRARY_VERSION) continue;
    const { origin } = rescued;
    const edit: Edit = {
      ...rescued,
      changes: changesFromJson(rescued.changes),
      origin: {
        ...origin,
        files: filesFromJson(origin.files),
        carried: mapValues(origin.carried, filesFromJson),
      },
    };
    yield { edit, forget: () => forgetRescued(rescued.writer) };
  }
}

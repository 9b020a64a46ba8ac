// Where this browser has the user's own work. It is light: a gallery's first page asks.
import { createStore, promisifyRequest } from 'idb-keyval';
import { listNotes, readNote } from '../notes.ts';
import { storageName } from '../site.ts';

export const library = createStore(storageName('library'), 'library');

/** The start of the notes that hold the edits of a tab that closed before it had saved. */
export const RESCUED = 'rescued:';

/** The note that holds the id of the folder to open on the next visit. */
export const OPEN_FOLDER = 'folder';

export async function hasOwnWork(): Promise<boolean> {
  if (readNote(OPEN_FOLDER) || listNotes(RESCUED).length > 0) return true;
  return (await library('readonly', (store) => promisifyRequest(store.count()))) > 0;
}

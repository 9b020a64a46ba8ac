// The local folder that is open, in a browser with the File System Access API. There is one at most.
import { signal } from '@preact/signals';
import type { Shelf } from '../../gallery/shelf.ts';
import { OPEN_FOLDER } from '../../library/own-work.ts';
import { readNote, writeNote } from '../../notes.ts';
import { isFramed } from '../../route.ts';
import { causeOf, type Phrase } from '../../texts/index.ts';
import { LocalShelf } from './local-shelf.ts';
import { recall, remember } from './remembered.ts';

export interface LocalFolder {
  name: string;
  /** It has one once it has been read. */
  shelf?: Shelf;
  isReading?: boolean;
  failure?: Phrase;
}

export const localFolder = signal<LocalFolder>();

export const canOpenFolders = 'showDirectoryPicker' in window && !isFramed;

let following: AbortController | undefined;
let restoring: Promise<void> | undefined;

export async function pickFolder(): Promise<void> {
  const handle = await showDirectoryPicker({ id: 'vizframe', mode: 'readwrite' }).catch(
    (thrown) => {
      if ((thrown as Error).name !== 'AbortError') throw thrown;
    },
  );
  if (handle) await open(await remember(handle), handle);
}

/** Opens the folder of the last visit, once, if the browser does not have to ask first. */
export function restoreFolder(): Promise<void> {
  return (restoring ??= reopen('queryPermission'));
}

/** Has the browser ask the user for the folder again. It must follow a click or a key. */
export function allowFolder(): Promise<void> {
  return reopen('requestPermission');
}

export function closeFolder(): void {
  following?.abort();
  writeNote(OPEN_FOLDER);
  localFolder.value = undefined;
}

async function reopen(ask: 'queryPermission' | 'requestPermission'): Promise<void> {
  const id = canOpenFolders && readNote(OPEN_FOLDER);
  const handle = id && (await recall(id))?.handle;
  if (!handle) return;
  if ((await handle[ask]({ mode: 'readwrite' })) === 'granted') await open(id, handle);
  else localFolder.value = { name: handle.name };
}

async function open(id: string, handle: FileSystemDirectoryHandle): Promise<void> {
  const { name } = handle;
  following?.abort();
  const closed = (following = new AbortController()).signal;
  writeNote(OPEN_FOLDER, id);
  localFolder.value = { name, isReading: true };
  const shelf = new LocalShelf(id, handle);
  const failure = await shelf.follow(closed).then(() => undefined, causeOf);
  if (closed.aborted) return;
  if (failure) following.abort();
  localFolder.value = failure ? { name, failure } : { name, shelf };
}

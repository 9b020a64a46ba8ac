// Small values that must be written at once, as a tab closes or before code that may hang.
// A browser that blocks localStorage throws at any mention of it; the studio then does without.
import { storageName } from './site.ts';

const keyOf = (name: string) => `${storageName('note')}:${name}`;

export function readNote(name: string): string | undefined {
  try {
    return localStorage.getItem(keyOf(name)) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Writes a note, or removes it if there is no text. Returns whether that worked. */
export function writeNote(name: string, text?: string): boolean {
  try {
    if (text === undefined) localStorage.removeItem(keyOf(name));
    else localStorage.setItem(keyOf(name), text);
    return true;
  } catch {
    return false;
  }
}

/** The names of the notes that start with `prefix`. */
export function listNotes(prefix: string): string[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(keyOf(prefix)));
    return keys.map((key) => key.slice(keyOf('').length));
  } catch {
    return [];
  }
}

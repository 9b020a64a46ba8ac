// Node's own calls for these fail on Windows, each in the way that is said here.
import { existsSync, lstatSync, mkdirSync, readdirSync, rmdirSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

/** Milliseconds. */
const RETRY_WAITS = [10, 50, 100, 250, 500, 1000];

/** Makes a folder and those around it. `mkdirSync` throws at the root of a drive or a share. */
export function makeFolder(folder: string): void {
  if (!existsSync(folder)) mkdirSync(folder, { recursive: true });
}

/**
 * Removes what is at a path, if anything is, and follows no link. Under a path that is not ASCII,
 * the `rmSync` of some versions of Node 24 removes nothing, or ends the process with no word.
 */
export function remove(path: string): void {
  patiently(() => removeTree(path));
}

function removeTree(path: string): void {
  const stat = lstatSync(path, { throwIfNoEntry: false });
  if (!stat?.isDirectory()) return stat && unlinkSync(path);
  for (const name of readdirSync(path)) removeTree(join(path, name));
  rmdirSync(path);
}

/** A browser that is just ending may still hold a file, write one, or remove one itself. */
function patiently(work: () => void, [wait, ...later] = RETRY_WAITS): void {
  try {
    work();
  } catch (thrown) {
    const { code = '' } = thrown as NodeJS.ErrnoException;
    if (!wait || !/^(EBUSY|EPERM|ENOTEMPTY|ENOENT)$/.test(code)) throw thrown;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    patiently(work, later);
  }
}

// The files above a folder that have a say in what leaves it.
import { readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import type { OuterFile } from '../../runtime/project/tree.ts';

/** Outermost first. */
export function foldersAbove(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [] : [...foldersAbove(parent), parent];
}

export function manifestsAbove(folder: string): OuterFile[] {
  return foldersAbove(folder).map((each) => outerFile(each, folder, join(each, 'package.json')));
}

/** A file whose patterns start from the folder `from`, as it is seen from `folder`. */
export function outerFile(from: string, folder: string, file: string): OuterFile {
  const way = relative(from, folder).replaceAll(sep, '/').replace(/.$/, '$&/');
  return { way, text: textIfThere(file) };
}

/** A stranger's settings may name a device or a pipe, which never ends. */
export function textIfThere(file: string): string {
  try {
    return statSync(file).isFile() ? readFileSync(file, 'utf8') : '';
  } catch {
    return '';
  }
}

import { realpathSync, statSync } from 'node:fs';
import paths, { isAbsolute, join, relative, sep } from 'node:path';
import { isHidden } from '../runtime/project/layout.ts';

/** Whether `place` is `folder` or lies in it. On Windows, no way leads to another drive or to a share. */
export function isWithin(folder: string, place: string, system = paths): boolean {
  const way = system.relative(folder, place);
  return way.split(system.sep)[0] !== '..' && !system.isAbsolute(way);
}

/** The path, with slashes, from `folder` to `file`. Undefined if that is hidden or outside. */
export function pathInside(folder: string, file: string): string | undefined {
  const path = relative(folder, file).replaceAll(sep, '/');
  return isHidden(path) || isAbsolute(path) ? undefined : path;
}

/** The real place of the file at `path`, unless it is hidden, or a link leads out of `folder`. */
export function fileInside(folder: string, path: string): string | undefined {
  if (isHidden(path)) return undefined;
  try {
    const file = realpathSync.native(join(folder, path));
    return pathInside(realpathSync.native(folder), file) && statSync(file).isFile()
      ? file
      : undefined;
  } catch {
    return undefined;
  }
}

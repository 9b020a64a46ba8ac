import { lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatSettingsPaths } from '../../runtime/project/format-settings.ts';
import { pathInside } from '../inside.ts';
import type { Collection } from '../source/collection.ts';

/** Prettier's settings for a file of a viz, from the viz's folder and those above it that are served. */
export function formatSettingsOf(collection: Collection, name: string, path: string) {
  const viz = collection.vizzes.get(name);
  const inside = viz && collection.layout && pathInside(collection.folder, viz.folder);
  if (!viz || inside === undefined) return { folder: '', files: {} };
  const folder = inside && `${inside}/`;
  // Only the path of a file that the viz has is known to lead nowhere else. Any other gets the entry's.
  const paths = formatSettingsPaths(folder + (Object.hasOwn(viz.files, path) ? path : 'index.js'));
  const found = paths.flatMap((each) => {
    const file = join(collection.folder, each);
    // A link could lead to the secrets of another project.
    const isFile = lstatSync(file, { throwIfNoEntry: false })?.isFile();
    return isFile ? [[each, readFileSync(file, 'utf8')] as const] : [];
  });
  return { folder, files: Object.fromEntries(found) };
}

// The files that `root`, `publicDir` and `base` put where a frame does not look.
import type { Copying } from '../../link/copies.ts';
import type { VizFiles } from '../../link/viz-files.ts';
import { ENTRY_PATHS } from '../script/entries.ts';
import type { Settings } from './settings.ts';

const PUBLIC = 'public/';

export function foldersToCopy(viz: VizFiles, { root, publicDir, base }: Settings): Copying[] {
  const has = (path: string) => viz.files.has(path) && !viz.copies.has(path);
  const hasEntry = ['index.html', ...ENTRY_PATHS].some(has);
  // An entry at the top is what a viz has always run.
  const hasRoot = root && !hasEntry && has(`${root}index.html`);
  const folders: Copying[] = hasRoot ? [[root, '']] : [];
  if (!publicDir || !(hasRoot || hasEntry)) return folders;
  if (publicDir !== PUBLIC) folders.push([publicDir, PUBLIC]);
  return [...folders, ...underBase(viz, publicDir, base)];
}

/** Public files are found under the site's base too, if some code has an address that starts with that. */
export function underBase({ files }: VizFiles, publicDir: string, base: string): Copying[] {
  const prefix = /^\/(.+?)\/?$/.exec(base)?.[1]?.concat('/');
  if (!prefix) return [];
  const starts = ['"', "'", '`', '('].map((mark) => `${mark}/${prefix}`);
  const isWrittenOut = [...files.keys()]
    .filter((path) => /(?<!\.config)\.(html|s?css|vue|svelte|m?[jt]sx?)$/.test(path))
    .map((path) => files.get(path))
    .some((text) => typeof text === 'string' && starts.some((start) => text.includes(start)));
  return isWrittenOut ? [[publicDir, PUBLIC + prefix]] : [];
}

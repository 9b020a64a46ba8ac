import type { Files } from '../../runtime/base/file-set.ts';
import { singleFile } from '../../runtime/project/site/single-file.ts';
import { download } from './download.ts';
import { scripts } from './page-scripts.ts';
import type { Settings } from './settings.ts';
import type { PageOptions } from './types.ts';

/** A viz as one page that needs no host. */
export function standalone(
  files: Files,
  { linker, loopLimit, outerBoards }: Settings,
  { title, embedPackages = true, sharedState }: PageOptions,
): Promise<string> {
  const source = { name: 'viz', files, linker, download: embedPackages ? download : undefined };
  return singleFile(source, { scripts, loopLimit, title, outerBoards, state: sharedState });
}

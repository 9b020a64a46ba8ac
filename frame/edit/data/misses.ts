import type { Miss } from '../../run/files/used-files.ts';
import type { Frame } from '../../run/frame.ts';
import type { Delta } from '../protocol.ts';

/**
 * Call it before a swap, and what it returns once that has worked. It forgets each failed request
 * that the edit may have mended: the new code asks again for a file that it still wants.
 */
export function watchMisses({ usedFiles, stacks, modules }: Frame, { files }: Delta): () => void {
  const before = [...usedFiles.misses];
  function stands({ paths, call }: Miss): boolean {
    const askers = stacks.locationsIn(call?.stack).flatMap((at) => stacks.instanceAt(at) ?? []);
    return (
      askers.length > 0 &&
      askers.every((asker) => modules.live.get(asker.id) === asker) &&
      !paths.some((path) => files.has(path))
    );
  }
  return () => {
    for (const [path, miss] of before)
      if (usedFiles.misses.get(path) === miss && !stands(miss)) usedFiles.misses.delete(path);
  };
}

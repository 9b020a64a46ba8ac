import type { Diagnostic } from '../base/diagnostic.ts';
import { FileSet, type Files } from '../base/file-set.ts';
import { Linker, type LinkerOptions } from '../link/linker.ts';
import { sharing } from '../link/share.ts';
import { forEachTileViz } from '../plugins/board/each-tile.ts';
import { boardOf } from '../plugins/board/read-board.ts';
import { optionsForTile } from '../plugins/board/tile-viz.ts';

/** All that is wrong with a viz, as far as can be told without running it. */
export async function checkFiles(
  files: Files,
  options: LinkerOptions,
  outerBoards: string[] = [],
): Promise<Diagnostic[]> {
  const { share = sharing() } = options;
  // Files then get addresses and need not be encoded.
  const linker = new Linker({
    isServed: true,
    ...options,
    share,
    versions: 'declared',
    loopGuard: false,
    parse: true,
  });
  linker.apply(new FileSet(files).contents);
  const { diagnostics, plan } = await linker.link();
  const board = boardOf({ plan });
  if (!board) return diagnostics;
  const inTiles = await forEachTileViz(board, options, outerBoards, (name, own, boards) =>
    checkFiles(own, optionsForTile(name, { ...options, share }), boards),
  );
  return [...diagnostics, ...inTiles];
}

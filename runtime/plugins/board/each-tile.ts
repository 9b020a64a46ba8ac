// For what is done with a whole board at once: checking it, and writing it into one page.
import { distinct, type Diagnostic } from '../../base/diagnostic.ts';
import type { Files } from '../../base/file-set.ts';
import type { LinkerOptions } from '../../link/linker.ts';
import type { LinkedBoard } from './read-board.ts';
import { findTileViz, inTile, problemAt, vizTilesOf } from './tile-viz.ts';

type Visit = (name: string, files: Files, outerBoards: string[]) => Promise<Diagnostic[]>;

/** Visits each viz of a board once. Gives what is wrong with the tiles, and what the visits found. */
export async function forEachTileViz(
  board: LinkedBoard,
  { resolveViz }: Pick<LinkerOptions, 'resolveViz'>,
  outerBoards: string[],
  visit: Visit,
): Promise<Diagnostic[]> {
  const boards = [...outerBoards, board.text];
  const tiles = vizTilesOf(board);
  const found = [...board.diagnostics];
  for (const name of new Set(tiles.map(({ viz }) => viz))) {
    const viz = await findTileViz(name, resolveViz, boards);
    if ('problem' in viz) {
      const named = tiles.filter((tile) => tile.viz === name);
      found.push(...named.map((tile) => problemAt(board, tile, viz.problem)));
    } else {
      found.push(...(await visit(name, viz.files, boards)).map((each) => inTile(name, each)));
    }
  }
  return distinct(found);
}

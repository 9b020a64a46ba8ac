// From the name in a tile to the viz that runs there.
import { plainText, textOf } from '../../base/content.ts';
import { codeOf, error, messageOf, type Diagnostic, type Place } from '../../base/diagnostic.ts';
import type { Files } from '../../base/file-set.ts';
import { isAssetId } from '../../build/assets.ts';
import type { ResolveViz } from '../../link/imported.ts';
import type { LinkerOptions } from '../../link/linker.ts';
import type { KnownSource } from '../../packages/sources.ts';
import { BOARD, isBoard } from './board-file.ts';
import { BOARD_LIMITS, type VizTile } from './board.ts';
import type { LinkedBoard } from './read-board.ts';

/** A problem has no place yet: it stands at each tile that has the name. */
export type TileViz = { files: Files } | { problem: Diagnostic };

export function vizTilesOf({ board }: LinkedBoard): VizTile[] {
  return board.tiles.filter((tile) => 'viz' in tile);
}

/**
 * @param boards the board.json of the tile's board, and of each around that. The outermost has no
 * name, so a board is known by its text: one that has the same has the same tiles.
 */
export async function findTileViz(
  name: string,
  resolveViz: ResolveViz | undefined,
  boards: string[],
): Promise<TileViz> {
  const refuse = (code: string, message: string) => ({ problem: error(code, message) });
  let files: Files | null | undefined;
  try {
    files = await resolveViz?.(name);
  } catch (thrown) {
    return refuse(codeOf(thrown) ?? 'unknown-viz', `Cannot load "${name}": ${messageOf(thrown)}`);
  }
  if (!files) return refuse('unknown-viz', `There is no viz "${name}".`);
  if (!isBoard((path) => Object.hasOwn(files, path))) return { files };
  if (boards.includes(plainText(textOf(files[BOARD]!))))
    return refuse('board-cycle', `The board "${name}" would be inside itself.`);
  if (boards.length < BOARD_LIMITS.depth) return { files };
  const message = `The board "${name}" would pass the limit of ${BOARD_LIMITS.depth} boards inside each other.`;
  return refuse('board-too-deep', message);
}

export function problemAt(board: LinkedBoard, tile: VizTile, problem: Diagnostic): Diagnostic {
  return { ...problem, ...board.placeOf(tile), tile: tile.viz };
}

/** A place in a tile's viz, as its board names it. One in an imported viz has its name already. */
export function fromBoard<Found extends Place>(name: string, found: Found): Found {
  const { file } = found;
  return !file || /^@[^/]+\/[^/]+\//.test(file) ? found : { ...found, file: `${name}/${file}` };
}

/** The id under which a board's page has a file or an asset that it lends to a tile. */
export function lentAs(name: string, id: string): string {
  return isAssetId(id) ? id : fromBoard(name, { file: id }).file;
}

/** A diagnostic of a tile's viz, as its board gives it. */
export function inTile(name: string, diagnostic: Diagnostic): Diagnostic {
  const { file, tile, message } = diagnostic;
  const named = file || tile ? diagnostic : { ...diagnostic, message: `${name}: ${message}` };
  return { tile: name, ...fromBoard(name, named) };
}

/** A tile's packages come from where they would if its viz ran alone. */
export function optionsForTile<Options extends LinkerOptions>(name: string, options: Options) {
  const source: KnownSource | undefined = options.packages;
  return { ...options, packages: source?.forTile?.(name) ?? source };
}

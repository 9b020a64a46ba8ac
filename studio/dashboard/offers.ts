// The tiles that the designer offers for a dashboard: all that suit its table.
import type { TileOffer } from 'vizframe/editor';
import { exportedNames } from '../../runtime/project/outline.ts';
import { randomId } from '../library/records.ts';
import type { OpenViz } from '../running/open-viz.ts';
import { t } from '../texts/index.ts';
import { readHeldTable } from './held-table.ts';
import { makeTile } from './make-dashboard.ts';
import { tileFiles, tileTitle, tileHeading } from './tile-files.ts';
import { SIZES, tilesFor, type Tile } from './tiles.ts';

/** @param table the import name of the viz that holds the table */
export async function offersFor(open: OpenViz, table: string): Promise<TileOffer[]> {
  const files = (await open.imports()).get(table)?.files;
  const exported = (files && exportedNames(files, './index')) ?? [];
  // A new tile imports these.
  const isFit = files && ['table', 'settings'].every((name) => exported.includes(name));
  const held = isFit && (await readHeldTable(files));
  if (!held) return [];
  const offers = tilesFor(held.fields).map((tile) => ({
    title: tileTitle(tile),
    group: t(`offers.${tile.kind}`),
    ...SIZES[tile.kind],
    make: async () => ({
      viz: await addTile(open, tile, table),
      title: tileHeading(tile),
    }),
  }));
  // A table with one measure has the same figures twice.
  const distinct = new Map(offers.map((offer) => [`${offer.group} ${offer.title}`, offer]));
  return [...distinct.values()];
}

/** A table that came in a link or a zip is the board's alone, and sealed code reaches no saved viz. */
async function addTile(open: OpenViz, tile: Tile, table: string): Promise<string> {
  const { inFolder, project } = open;
  if (inFolder || (project.trusted && !Object.hasOwn(project.carried, table)))
    return makeTile(tile, table, inFolder?.shelf);
  const name = `${table}-${tile.kind}-${randomId().slice(0, 6)}`;
  await open.carryOwn({ [name]: tileFiles(tile, table) });
  return name;
}

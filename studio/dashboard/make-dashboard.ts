import type { Shelf } from '../gallery/shelf.ts';
import { saveTogether, shelfForNewVizzes, startViz } from '../gallery/start-viz.ts';
import { loadTemplates } from '../gallery/templates.ts';
import type { WholeViz } from '../library/records.ts';
import { canRun } from '../offline/templates.ts';
import { navigate } from '../route.ts';
import { phrase, StudioError, t } from '../texts/index.ts';
import { notify } from '../ui/notices.tsx';
import { planDashboard, tileSlug, type Part } from './dashboard-files.ts';
import { readHeldTable, type HeldTable } from './held-table.ts';
import { isTooLargeForPlot, mosaicFiles } from './mosaic.ts';
import { tileFiles, tileTitle } from './tile-files.ts';
// From a viz that imports a table to a dashboard of that table, saved and on the screen.
import type { Tile } from './tiles.ts';

/** All its code is ours, and a table cannot run. */
const asViz = (part: Part): WholeViz => ({ ...part, carried: {}, trusted: true });

export async function makeDashboard({ title, files }: WholeViz): Promise<void> {
  const table = await readHeldTable(files);
  if (!table) return;
  if (isTooLargeForPlot(table.description)) return makeOnMosaic(title, table);
  const { slugs, make } = planDashboard(title, table);
  const saved = await saveTogether(shelfForNewVizzes(), slugs, (names) => make(names).map(asViz));
  const { place } = saved.at(-1)!;
  navigate({ place, fullWindow: true });
  const action = { label: phrase('dashboard.arrange'), run: () => navigate({ place }) };
  notify({ text: phrase('dashboard.saved'), action });
}

async function makeOnMosaic(name: string, table: HeldTable): Promise<void> {
  const { mosaic } = await loadTemplates();
  if (!(await canRun(mosaic))) throw new StudioError(phrase('mosaic.needsNetwork'));
  const title = t('dashboard.title', { title: name });
  const files = { ...mosaicFiles(title, table, mosaic), [table.path]: table.content };
  await startViz(asViz({ title, files }));
  notify({ text: phrase('mosaic.made') });
}

/**
 * Saves one more tile for a dashboard, and resolves to its import name.
 * @param table the import name of the viz that holds the table
 * @param shelf where the dashboard is, if not in the library
 */
export async function makeTile(tile: Tile, table: string, shelf?: Shelf): Promise<string> {
  const slug = tileSlug(table.replace(/.*\/|-data(-\d+)?$/g, ''), tile);
  const viz = asViz({ title: tileTitle(tile), files: tileFiles(tile, table) });
  const [saved] = await saveTogether(shelf, [slug], () => [viz]);
  return saved!.name;
}

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Build } from '../../runtime/build/build.ts';
import { BOARD } from '../../runtime/plugins/board/board-file.ts';
import { addGallery, type Workshop } from '../../runtime/project/site/gallery.ts';
import { notIncluded } from '../../runtime/project/site/outside-files.ts';
import { OutputFolder } from '../output.ts';
import { DIST, distPaths, siteKit } from '../shipped.ts';
import { galleryOf, hasEntry, type Collection, type Viz } from '../source/collection.ts';
import { tellWhatLeaves } from '../source/left-out.ts';
import { counted, progress, say, sizeText } from '../terminal.ts';
import { Pages, type ExportOptions } from './pages.ts';
import { withPlot } from './plot.ts';
import { Vendor } from './vendor.ts';
import { writeSite } from './write-site.ts';

/** What each viz takes from outside. */
type Needs = Map<Viz, Pick<Build, 'remotes' | 'plan'>>;

/** Writes a collection as a static site. Unless strict, a viz with a mistake goes in as it is. */
export async function exportGallery(collection: Collection, options: ExportOptions) {
  const output = new OutputFolder(options.out, 'export');
  const pages = await Pages.of(collection, options);
  const needs = await addVizzes(pages, collection);
  const workshop = options.editor ? await workshopFor(pages, needs) : undefined;
  pages.refuseIfNotWhole();

  const { title, vizzes } = galleryOf(collection, options.editor);
  const { description } = collection;
  await addGallery(pages.site, siteKit(), { title, description, vizzes }, workshop);
  writeSite(pages.site, output);
  tellWhatLeaves(collection);
  output.commit();

  const count = counted(collection.vizzes.size, 'viz', 'vizzes');
  const caveat = pages.warnings > 0 ? `, with ${counted(pages.warnings, 'warning')}` : '';
  say(`Exported ${count} to ${options.out} (${sizeText(output.size)})${caveat}.`);
}

async function addVizzes(pages: Pages, { vizzes }: Collection): Promise<Needs> {
  const needs: Needs = new Map();
  for (const [index, viz] of [...vizzes.values()].entries()) {
    progress(`Exporting ${index + 1} of ${vizzes.size}: ${viz.name}`);
    pages.site.addFiles(viz);
    if (!hasEntry(viz)) continue;
    const { builds, problems } = await pages.add(viz);
    // The viz of each tile has a turn of its own.
    pages.warn(
      viz,
      problems.filter(({ tile, file }) => !tile || file === BOARD),
    );
    needs.set(viz, { plan: builds[0]!.plan, remotes: builds.flatMap((build) => build.remotes) });
    // Linking seldom waits for anything, and Ctrl+C is heard only between tasks.
    await new Promise(setImmediate);
  }
  return needs;
}

async function workshopFor(pages: Pages, needs: Needs): Promise<Workshop> {
  // The copies must fit among the pages' own.
  const files = new Map(pages.site.files);
  const vendor = new Vendor(files);
  for (const [viz, linked] of needs) {
    const { download, manifests } = pages.sources.get(viz.name)!;
    const failures = await vendor.add(viz.name, linked, [...manifests].sort(), download);
    pages.warn(viz, notIncluded(failures));
  }
  for (const path of distPaths(['runtime', 'studio', 'editor']))
    files.set(`vizframe/${path}`, readFileSync(join(DIST, path)));
  const { locks } = vendor;
  return { files, locks: { ...locks, lock: withPlot(locks.lock) } };
}

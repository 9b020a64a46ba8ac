import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  formatDiagnostic,
  isError,
  warning,
  type Diagnostic,
} from '../../runtime/diagnostics/diagnostic.ts';
import { bytesOf } from '../../runtime/files/content.ts';
import type { Gallery } from '../../runtime/formats/gallery.ts';
import { hashOf } from '../hash.ts';
import { link, linkerOptions } from '../linking.ts';
import { OutputFolder } from '../output.ts';
import { downloader } from '../packages/download.ts';
import { DIST, distPaths, pathsIn, readSiteFile, SITE } from '../shipped.ts';
import { hasEntry, inCollection, type Collection } from '../source/collection.ts';
import { galleryOf } from '../source/listing.ts';
import { counted, progress, report, say, sizeText } from '../terminal.ts';
import { remoteData } from './remote-data.ts';
import { Vendor } from './vendor.ts';

const WORKER = 'sw.js';

export interface GalleryOptions {
  out: string;
  editor: boolean;
  packages?: string;
}

/** Writes a collection as a static site. A viz with a mistake goes in as it is, with a warning. */
export async function exportGallery(collection: Collection, options: GalleryOptions) {
  const output = new OutputFolder(options.out, 'export');
  const { locks, warnings } = await writeVizzes(output, collection, options.packages);
  writeApp(output, collection.title, options.editor);

  const offline = { ...locks, files: Object.fromEntries(output.hashes) };
  const gallery: Gallery = { ...galleryOf(collection, options.editor), offline };
  const json = JSON.stringify(gallery);
  output.write('gallery.json', json);
  // A browser looks for a new release by comparing the worker's bytes.
  output.write(WORKER, `${readFileSync(join(SITE, WORKER), 'utf8')}\n// ${hashOf(json)}\n`);
  output.commit();

  const count = counted(collection.vizzes.size, 'viz', 'vizzes');
  const caveat = warnings > 0 ? `, with ${counted(warnings, 'warning')}` : '';
  say(`Exported ${count} to ${options.out} (${sizeText(output.size)})${caveat}.`);
}

async function writeVizzes(output: OutputFolder, collection: Collection, mirror?: string) {
  const vendor = new Vendor(output);
  const downloadFor = downloader(mirror);
  const warned = new Set<string>();
  const warn = (diagnostic: Diagnostic) => {
    const text = formatDiagnostic(diagnostic);
    if (!warned.has(text)) report({ ...diagnostic, severity: 'warning' });
    warned.add(text);
  };
  for (const [index, viz] of [...collection.vizzes.values()].entries()) {
    progress(`Exporting ${index + 1} of ${collection.vizzes.size}: ${viz.name}`);
    for (const [path, content] of Object.entries(viz.files)) {
      output.write(`vizzes/${viz.name}/${path}`, bytesOf(content));
    }
    if (!hasEntry(viz)) continue;
    const download = downloadFor(viz.folder);
    const linked = await link(viz, await linkerOptions(collection, download));
    const failures = (await vendor.add(viz.name, linked, download)).map(({ url, message }) =>
      warning(
        'not-included',
        `${url} is not included, so the viz needs a network to load it. ${message}`,
      ),
    );
    for (const each of [
      ...linked.diagnostics.filter(isError),
      ...failures,
      ...remoteData(linked),
    ]) {
      warn(inCollection(each, viz, collection));
    }
    // Linking seldom waits for anything, and Ctrl+C is heard only between tasks.
    await new Promise(setImmediate);
  }
  return { locks: vendor.locks, warnings: warned.size };
}

function writeApp(output: OutputFolder, title: string, editor: boolean): void {
  for (const path of distPaths(editor ? ['runtime', 'studio', 'editor'] : ['runtime', 'studio'])) {
    output.write(`vizframe/${path}`, readFileSync(join(DIST, path)));
  }
  for (const path of pathsIn(SITE).filter((each) => each !== WORKER)) {
    output.write(path, readSiteFile(join(SITE, path), title));
  }
}

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { memo } from '../../runtime/base/memo.ts';
import type { Download } from '../../runtime/packages/network.ts';
import type { Scripts, Source } from '../../runtime/project/site/link-pages.ts';
import type { Run } from '../../runtime/project/site/run-files.ts';
import { linkerOptions } from '../linking.ts';
import { downloader } from '../packages/download.ts';
import { DIST } from '../shipped.ts';
import { importedAs, type Collection } from '../source/collection.ts';

export const scripts: Scripts = memo(String, async (name) =>
  readFileSync(join(DIST, `frame-${name}.js`), 'utf8'),
);

export interface ExportSource extends Source {
  download: Download;
  /** The package.json files that its links have gone by. */
  manifests: Set<string>;
}

/** Each viz of a collection, ready to be linked with the packages that are installed near it. */
export async function sourcesOf(
  collection: Collection,
  { packages, runs }: { packages?: string; runs?: Map<string, Run> },
) {
  const downloadFor = downloader(packages);
  const runOf = (name: string) =>
    runs?.get(name.startsWith('@') ? (importedAs(collection, name)?.name ?? '') : name);
  const sources = new Map<string, ExportSource>();
  for (const { name, files, folder } of collection.vizzes.values()) {
    const download = downloadFor(folder);
    const manifests = new Set<string>();
    const linker = await linkerOptions(collection, download, (url) => {
      if (url.includes('/package.json')) manifests.add(url);
      return download(url);
    });
    sources.set(name, { name, files, linker, download, manifests, runOf });
  }
  return sources;
}

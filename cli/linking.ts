import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { textOf } from '../runtime/base/content.ts';
import type { Files } from '../runtime/base/file-set.ts';
import { isOfVizUser, NO_SUCH_VIZ } from '../runtime/base/viz-name.ts';
import type { Compile, FetchText } from '../runtime/link/compile.ts';
import type { LinkerOptions } from '../runtime/link/linker.ts';
import type { Loader } from '../runtime/link/loader.ts';
import type { Download } from '../runtime/packages/network.ts';
import { packageSource, type KnownSource } from '../runtime/packages/sources.ts';
import { compileHere } from '../runtime/plugins/compile.ts';
import { pluginsWith } from '../runtime/plugins/index.ts';
import { DIST } from './shipped.ts';
import { importedAs, type Collection } from './source/collection.ts';

/** A module of dist/. As built, it holds the code that it runs elsewhere, such as Python's worker. */
const asBuilt = <Exports>(path: string): Promise<Exports> =>
  import(pathToFileURL(join(DIST, path)).href);

/** Links a viz here as the gallery does in the browser. */
export async function linkerOptions(
  collection: Collection,
  download: Download,
  lookUp = download,
): Promise<LinkerOptions> {
  const parts = readdirSync(DIST).find((name) => name.startsWith('parts-'));
  const [{ python }, { compileSealed }] = await Promise.all([
    asBuilt<{ python(): Loader }>('python.js'),
    asBuilt<{ compileSealed(fetchText: FetchText): Compile }>(`${parts}/sealed.js`),
  ]);
  const compile = compileHere(compileSealed(async (url) => textOf((await download(url)).bytes)));
  const packages: KnownSource = { ...packageSource(), hasInstalled: () => true };
  return {
    plugins: pluginsWith([python()]),
    compile,
    resolveViz: (name) => importedViz(collection, name),
    packages,
    network: { download, lookUp },
  };
}

/** The files that `@user/slug` means. Throws if there are none, and a CDN must not be asked. */
export function importedViz(collection: Collection, name: string): Files | undefined {
  const files = importedAs(collection, name)?.files;
  if (!files && isOfVizUser(name, [...collection.vizzes.keys()])) throw new Error(NO_SUCH_VIZ);
  return files;
}

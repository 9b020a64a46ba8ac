// A Build as files: build.json, each of the viz's own files under files/, byte for byte, and assets/.
import { bytesOf, textOf, type Content } from '../base/content.ts';
import { messageOf, vizError } from '../base/diagnostic.ts';
import { isEncoded, originalContent, type Served } from '../base/encoded.ts';
import { filePath } from '../base/path.ts';
import type { Asset, Build, LinkedModule } from './build.ts';

const VERSION = 2;
const INDEX = 'build.json';
const FOLDER = 'files/';

const pathOfAsset = (id: string) => filePath(`assets/${id.replace(/.*\//, '')}`);

interface Index extends Omit<Build, 'modules' | 'variants' | 'files' | 'assets'> {
  version: number;
  modules: LinkedModule[];
  variants: [id: string, code: string][];
  files: { path: string; isString: boolean; encoding?: string }[];
  /** Version 1 has none. */
  assets?: { id: string; source: string }[];
}

/** The files to write, by path. */
export function writeBuild(build: Build): Map<string, Uint8Array> {
  const { diagnostics, plan, shell, modules, variants, files, vizzes, remotes, packages } = build;
  const index: Index = {
    version: VERSION,
    diagnostics,
    plan,
    shell,
    vizzes,
    remotes,
    packages,
    modules: [...modules.values()],
    variants: [...variants],
    files: Array.from(files, ([path, file]) => ({
      path,
      isString: typeof originalContent(file) === 'string',
      encoding: isEncoded(file) ? file.encoding : undefined,
    })),
    assets: Array.from(build.assets, ([id, { source }]) => ({ id, source })),
  };
  const written = new Map([[INDEX, bytesOf(JSON.stringify(index))]]);
  for (const [path, file] of files) written.set(FOLDER + path, bytesOf(originalContent(file)));
  for (const [id, { bytes }] of build.assets) written.set(pathOfAsset(id), bytes);
  return written;
}

/** Reads what `writeBuild` gave. Rejects with the code `bad-build`. */
export async function readBuild(read: (path: string) => Promise<Uint8Array>): Promise<Build> {
  try {
    const {
      version,
      modules,
      variants,
      files,
      assets = [],
      ...rest
    }: Index = JSON.parse(textOf(await read(INDEX)));
    if (version !== 1 && version !== VERSION)
      throw new Error(
        `Its version is ${version}, and this release reads up to ${VERSION}. Link the viz again.`,
      );
    const contents = files.map(async ({ path, isString, encoding }): Promise<[string, Served]> => {
      const bytes = await read(FOLDER + filePath(path));
      const content: Content = isString
        ? new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes)
        : bytes;
      return [path, encoding ? { content, encoding } : content];
    });
    const readAsset = async (id: string, source: string): Promise<[string, Asset]> => [
      id,
      { bytes: await read(pathOfAsset(id)), source },
    ];
    const [ownFiles, ownAssets] = await Promise.all([
      Promise.all(contents),
      Promise.all(assets.map(({ id, source }) => readAsset(id, source))),
    ]);
    return {
      ...rest,
      files: new Map(ownFiles),
      assets: new Map(ownAssets),
      modules: new Map(modules.map((module) => [module.id, module])),
      variants: new Map(variants),
    };
  } catch (thrown) {
    throw vizError('bad-build', `Cannot read the Build. ${messageOf(thrown)}`);
  }
}

import { isLocalUrl, joinPath } from '../../../base/path.ts';
import { entriesIn, jsonValue } from '../../../base/syntax/json.ts';
import { readTags } from '../../../base/syntax/tags.ts';
import type { Copying } from '../../../link/copies.ts';
import { ConfigFile, configPaths } from '../../configs/config-file.ts';
import { isPlain, unknownIn, valueAt } from '../../configs/values.ts';
import { ADD_PAGE, asFolder, dataAsAddress, Obstacle, PAGE, PUBLIC } from '../setup.ts';
import type { Setup, Source } from '../setup.ts';

export async function snowpack(source: Source): Promise<Setup> {
  const { config, file } = await configOf(source);
  // The configs that Snowpack's templates extend have this layout.
  const usual = valueAt(config, 'extends') ? { public: '/', src: '/_dist_' } : { '.': '/' };
  const mount = valueAt(config, 'mount') ?? usual;
  if (unknownIn(mount))
    throw new Obstacle(`run ${file} to learn its "mount"`, 'Write that as plain values', { file });
  const mounts = entriesIn(mount).flatMap(([folder, target]): Copying[] => {
    const [from, to] = [folder, String(valueAt(target, 'url') ?? target)].map(asFolder);
    return from === undefined || to === undefined ? [] : [[from, to]];
  });
  const originsOf = (path: string) =>
    mounts.flatMap(([from, to]) => (path.startsWith(to) ? from + path.slice(to.length) : []));

  const page = await source.find(originsOf(PAGE));
  if (!page)
    throw new Obstacle('serve an index.html at /, and none is mounted', ADD_PAGE, { file });
  const scripts = readTags((await source.read(page))!).tags.flatMap(({ name, attributes }) => {
    const src = attributes.get('src')?.value ?? '';
    return (name === 'script' && isLocalUrl(src) && joinPath('', src)) || [];
  });
  return {
    page,
    sources: scripts.flatMap(originsOf),
    copies: mounts.filter(([from, to]) => from !== PUBLIC || to !== ''),
    aliases: entriesIn(valueAt(config, 'alias')).flatMap(([find, target]) =>
      typeof target === 'string' ? { find, replacement: target.replace(/^\.\//, '/') } : [],
    ),
    loadersOf: dataAsAddress,
  };
}

async function configOf({ manifest, find, read }: Source) {
  const file = await find([...configPaths('snowpack'), 'snowpack.config.json']);
  if (!file) return { config: manifest.snowpack, file: 'package.json' };
  const text = (await read(file))!;
  const config = file.endsWith('.json')
    ? jsonValue(text)
    : (await ConfigFile.read(file, text, { manifest })).value;
  if (isPlain(config)) return { config, file };
  throw new Obstacle(`run ${file} to learn where the page is`, ADD_PAGE, { file });
}

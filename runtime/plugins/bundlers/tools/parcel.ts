import { normalizePath } from '../../../base/path.ts';
import { textsIn } from '../../configs/values.ts';
import { ADD_PAGE, dataAsAddress, folderOf, Obstacle, PAGE } from '../setup.ts';
import type { Setup, Source } from '../setup.ts';

const STATIC_FILES = /^parcel-(plugin|reporter)-static-files-copy$/;

export async function parcel(source: Source): Promise<Setup> {
  const { manifest, packages, commands, find } = source;
  const words = commands.filter((each) => each.includes('parcel')).flat();
  const named = [...words, ...textsIn(manifest.source)].filter((word) => /\w\.\w+$|\*/.test(word));
  const pages = named
    .filter((word) => /\.html?$/.test(word))
    .flatMap((word) => normalizePath(word.replace('**/', '').replace(/\*\.html$/, PAGE)) ?? []);
  const page = await find(named.length > 0 ? pages : [PAGE, `src/${PAGE}`]);
  if (!page) {
    const work = named[0] ? `make a page from ${named[0]}` : 'be told which page to start from';
    throw new Obstacle(work, ADD_PAGE);
  }
  const copier = packages.find((name) => STATIC_FILES.test(name));
  const uncopied =
    copier &&
    (await find(['static/'])) &&
    new Obstacle(`serve static/ beside the page with ${copier}`, 'Rename that folder to public/');
  return {
    page,
    copies: [[folderOf(page), '']],
    base: words[words.indexOf('--public-url') + 1 || -1],
    aliases: [{ find: '~/', replacement: '/' }],
    extensions: ['.vue'],
    loadersOf: (path) => (/\.ya?ml$/i.test(path) ? [] : dataAsAddress(path)),
    diagnostics: uncopied ? [uncopied.diagnosticFor('Parcel')] : [],
  };
}

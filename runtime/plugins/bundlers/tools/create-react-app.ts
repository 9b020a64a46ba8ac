import { pathsForImport } from '../../../base/path.ts';
import { ADD_PAGE, dataAsAddress, Obstacle, type Setup, type Source } from '../setup.ts';

export async function createReactApp({ manifest, find }: Source): Promise<Setup> {
  const page = await find(['public/index.html']);
  const entry = await find(pathsForImport('src/index', ''));
  if (!page || !entry) {
    const work = `start from public/index.html and src/index.js, and ${page ? 'the second' : 'the first'} is not there`;
    throw new Obstacle(work, ADD_PAGE);
  }
  return {
    page,
    entries: [`/${entry}`],
    base: String(manifest.homepage ?? '').replace(/^https?:\/\/[^/]*|^\..*/, ''),
    loadersOf: dataAsAddress,
  };
}

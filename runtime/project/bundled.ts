// A folder that is a project of Create React App, webpack, Parcel or Snowpack.
import { textOf } from '../base/content.ts';
import { lazy } from '../base/lazy.ts';
import { bundlerIn, type Bundler } from '../plugins/bundlers/detect.ts';
import type { Rules } from './publishing/rules.ts';

const reader = lazy(() => import('../plugins/bundlers/read-setup.ts'));

async function textAt(rules: Rules, path: string): Promise<string | undefined> {
  const entry = await rules.find(path);
  return entry && textOf((await rules.tree.read(entry.path)) ?? '');
}

export async function bundlerAt(rules: Rules, folder: string): Promise<Bundler | undefined> {
  return bundlerIn(await textAt(rules, `${folder}package.json`));
}

/** The page and the modules that its bundler would start from, by their paths in the folder. */
export async function bundlerStarts(rules: Rules, folder: string): Promise<string[]> {
  const bundler = await bundlerAt(rules, folder);
  if (!bundler) return [];
  const { readSetup } = await reader();
  const setup = await readSetup({
    ...bundler,
    read: (path) => textAt(rules, folder + path),
    async find(paths) {
      const entries = await Promise.all(paths.map((path) => rules.find(folder + path)));
      return paths.find((_, index) => entries[index]);
    },
  });
  if (setup instanceof Error) return [];
  const { page = [], entries = [], sources = [] } = setup;
  const own = entries.flatMap((entry) => (entry.startsWith('/') ? entry.slice(1) : []));
  return [page, own, sources].flat();
}

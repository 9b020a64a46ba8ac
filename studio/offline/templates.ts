// An export has only the packages and compilers of its own vizzes. A template may need others.
import type { Files } from 'vizframe';
import { gallerySource } from 'vizframe/project';
import { packageSource } from '../../runtime/packages/sources.ts';
import { gallery } from '../gallery/catalog.ts';
import { siteUrl } from '../site.ts';
import { runOffstage } from './offstage.ts';

/** In milliseconds. A template is still offered on a slower network, once it has run. */
const PATIENCE = 3000;

export const mayNeedNetwork = (files: Files) => !!gallery.value.offline && 'package.json' in files;

export async function canRun(files: Files): Promise<boolean> {
  if (!mayNeedNetwork(files) || (await reachesPackages(files))) return true;
  const packages = gallerySource(gallery.value, undefined, siteUrl);
  return runOffstage(files, { packages });
}

/** `navigator.onLine` is true on any network, even one that leads nowhere. */
function reachesPackages(files: Files): Promise<boolean> {
  const { dependencies } = JSON.parse(files['package.json'] as string);
  const [name, version] = Object.entries<string>(dependencies)[0]!;
  const url = packageSource().file({ name, version, path: '/package.json' });
  return fetch(url, { cache: 'no-store', signal: AbortSignal.timeout(PATIENCE) }).then(
    ({ ok }) => ok,
    () => false,
  );
}

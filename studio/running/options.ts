// The options that a viz runs with. This is the one place that decides what runs sealed.
import type { FileChanges, LinkOptions, VizOptions } from 'vizframe';
import { gallerySource } from 'vizframe/project';
import { gallery } from '../gallery/catalog.ts';
import { fetchFile } from '../gallery/fetch-file.ts';
import type { Imports } from '../names/imports.ts';
import { siteUrl } from '../site.ts';
import { whyMissingIn } from './held-back.ts';
import type { OpenViz } from './open-viz.ts';

/** What a frame must be made for. It cannot gain either later. */
export interface Needs {
  python: boolean;
  /** The import names of the untrusted vizzes in it, or `ITSELF`, or `ITS_STATE`. */
  untrusted: string[];
}

export const ITSELF = '';
export const ITS_STATE = 'state';

export function needsPython(vizzes: FileChanges[]): boolean {
  return vizzes.some((files) => Object.keys(files).some((path) => /\.py$/i.test(path)));
}

export function needsOf({ project, addressState }: OpenViz, imports: Imports): Needs {
  const untrusted = [...imports].filter(([, viz]) => !viz.trusted).map(([name]) => name);
  if (addressState?.couldHoldCode && untrusted.length === 0) untrusted.push(ITS_STATE);
  return {
    python: needsPython([project, ...imports.values()].map(({ files }) => files)),
    untrusted: project.trusted ? untrusted : [ITSELF],
  };
}

export async function pluginsFor(python: boolean): Promise<LinkOptions['plugins']> {
  return python ? [(await import('vizframe/python')).python()] : [];
}

export async function linkOptionsFor(open: OpenViz, python: boolean): Promise<LinkOptions> {
  const { project } = open;
  const plugins = await pluginsFor(python);
  const packages = gallerySource(gallery.value, project.basedOn, siteUrl);
  return {
    packages,
    plugins,
    whyMissing: whyMissingIn(open),
    ...(gallery.value.offline && open.place.kind === 'viz' && { production: true }),
    ...(!project.trusted && withoutInstalled()),
  };
}

/**
 * Trusted code runs on the second origin if the site has one. All that runs there can read the rest,
 * in any tab, so untrusted code runs inline, where each frame is an origin of its own.
 */
export function placement({ untrusted }: Needs, sandboxUrl: URL | undefined): VizOptions {
  if (untrusted.length === 0) return { sandboxUrl };
  return { mode: 'inline', loopGuard: true, ...withoutInstalled() };
}

/** Runs `make` with the options for a page that is to leave the browser. */
export async function withPageOptions<Page>(
  open: OpenViz,
  python: boolean,
  make: (options: LinkOptions) => Promise<Page>,
): Promise<Page> {
  const options = await linkOptionsFor(open, python);
  const vizzes = [open.project, ...(await open.imports()).values()];
  if (vizzes.some(({ trusted }) => !trusted)) return make({ ...options, ...withoutInstalled() });
  return withLentPackages((packagesFor) =>
    make({ ...options, packages: packagesFor(open.project.basedOn) }),
  );
}

/**
 * Gives `make` the packages for trusted code, by the gallery viz that it began as. A page can hold
 * their addresses, so under `dev` those stop working once it is made.
 */
export async function withLentPackages<Made>(
  make: (packagesFor: (viz?: string) => LinkOptions['packages']) => Promise<Made>,
): Promise<Made> {
  if (!gallery.value.dev) return make((viz) => gallerySource(gallery.value, viz, siteUrl));
  const loan = await fetchFile('lent-packages', { cache: 'no-store' });
  const path = loan.headers.get('location')!;
  return make((viz) => packagesAt(path, viz).packages).finally(() => loan.body?.cancel());
}

/** What is installed beside a folder may be private, and the address of one package leads to all. */
function withoutInstalled() {
  return packagesAt('/cdn/');
}

/** Under `dev`, takes packages from another of the paths that cli/dev/packages.ts has. */
function packagesAt(path: string, viz?: string): Pick<LinkOptions, 'packages'> {
  const { dev } = gallery.value;
  if (!dev) return {};
  const packages = new URL(path, dev.packages).href;
  return { packages: gallerySource({ ...gallery.value, dev: { ...dev, packages } }, viz, siteUrl) };
}

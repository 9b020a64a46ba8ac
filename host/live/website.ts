// Makes a static site as `vizframe export` does, but with no bundler.
import { textOf } from '../../runtime/base/content.ts';
import { formatDiagnostic, isError, messageOf, vizError } from '../../runtime/base/diagnostic.ts';
import type { Diagnostic } from '../../runtime/base/diagnostic.ts';
import { FileSet } from '../../runtime/base/file-set.ts';
import { normalizePath } from '../../runtime/base/path.ts';
import type { LinkerOptions } from '../../runtime/link/linker.ts';
import { packageSource } from '../../runtime/packages/sources.ts';
import { optionsForTile } from '../../runtime/plugins/board/tile-viz.ts';
import { listViz } from '../../runtime/project/describe.ts';
import { hasEntry } from '../../runtime/project/entry.ts';
import { aboutCopies, detach } from '../../runtime/project/site/detach.ts';
import { addGallery } from '../../runtime/project/site/gallery.ts';
import { addHostFiles } from '../../runtime/project/site/host-files.ts';
import { KIT, type SiteKit } from '../../runtime/project/site/kit.ts';
import type { Source } from '../../runtime/project/site/link-pages.ts';
import { remoteData } from '../../runtime/project/site/remote-data.ts';
import { isGap, Site } from '../../runtime/project/site/site.ts';
import { download } from './download.ts';
import { scripts } from './page-scripts.ts';
import type { Settings } from './settings.ts';
import type { SiteViz, Website } from './types.ts';

export async function aloneOnSite(viz: SiteViz, settings: Settings): Promise<Website> {
  const { site, sources } = siteFor([viz], settings.linker, viz.name);
  const diagnostics = await add(site, sources[0]!);
  // A board is worth having without one of its tiles.
  const fatal = diagnostics.filter((each) => isError(each) && !each.tile);
  if (fatal.length > 0) {
    const message = fatal.map(formatDiagnostic).join('\n');
    throw Object.assign(vizError('broken-viz', message), { diagnostics });
  }
  addHostFiles(site, await kitAt(settings));
  const problems = new Map(diagnostics.length > 0 ? [[viz.name, diagnostics]] : []);
  return { files: Object.fromEntries(site.files), problems };
}

export async function inGallery(
  vizzes: SiteViz[],
  settings: Settings,
  title: string,
): Promise<Website> {
  // The hashes of its files take `crypto.subtle`.
  if (!crypto.subtle)
    throw vizError('insecure-context', 'A gallery can be made only over https, or on localhost.');
  const kit = await kitAt(settings);
  const { site, sources } = siteFor(vizzes, settings.linker);
  const problems: Website['problems'] = new Map();
  const shown = sources.filter(({ files }) => hasEntry(files));
  for (const source of shown) {
    const diagnostics = await add(site, source);
    if (diagnostics.length > 0) problems.set(source.name, diagnostics);
  }
  const listed = shown.map((viz) => ({
    ...listViz(viz.name, viz.files, {}),
    ...(viz.title && { title: viz.title }),
  }));
  await addGallery(site, kit, { title, vizzes: listed });
  addHostFiles(site, kit);
  return { files: Object.fromEntries(site.files), problems };
}

async function kitAt({ baseUrl }: Settings): Promise<SiteKit> {
  const url = new URL(KIT, baseUrl()).href;
  const { bytes } = await download(url).catch((thrown: unknown) => {
    throw vizError('no-site-kit', `Cannot download ${url}. ${messageOf(thrown)}`);
  });
  return JSON.parse(textOf(bytes)) as SiteKit;
}

async function add(site: Site, source: Source): Promise<Diagnostic[]> {
  const { diagnostics } = await site.add(source);
  return diagnostics.filter((each) => isError(each) || isGap(each)).map(aboutCopies);
}

/** A viz that is not listed joins the site when one that is there imports it. */
function siteFor(vizzes: SiteViz[], linker: LinkerOptions, alone?: string) {
  const known = new Map<string, Source>();

  function join({ packages, ...viz }: SiteViz, options: LinkerOptions): Source {
    if (
      typeof viz.name !== 'string' ||
      !viz.name ||
      normalizePath(viz.name) !== viz.name.normalize()
    )
      throw vizError('bad-option', 'Each viz must have a `name`, such as "bars" or "ada/bars".');
    const own = { ...options, resolveViz, ...(packages && { packages: packageSource(packages) }) };
    const files = Object.fromEntries(new FileSet(viz.files).contents);
    const source = { ...viz, files, ...detach(own, download) };
    known.set(`@${viz.name}`, source);
    return source;
  }

  async function resolveViz(name: string) {
    if (known.has(name)) return known.get(name)!.files;
    const files = await linker.resolveViz?.(name);
    return files && join({ name: name.slice(1), files }, optionsForTile(name, linker)).files;
  }

  const sources = vizzes.map((viz) => join(viz, linker));
  const twin = sources.find((source) => known.get(`@${source.name}`) !== source);
  if (twin)
    throw vizError('bad-option', `Two vizzes have the name "${twin.name}". Each needs its own.`);
  const importedAs = (name: string) => known.get(name);
  return { site: new Site({ scripts, inspect: remoteData, alone, importedAs }), sources };
}

// A viz, or the whole library, as a website in a zip. Sealed code is in none: a page has all the
// rights of the site that it is put on, and that may be the one which holds the library.
import { formatDiagnostic, toSite, type Files, type SiteViz, type Website } from 'vizframe';
import { writeZip } from 'vizframe/project';
import { reach } from '../../runtime/base/reach.ts';
import type { Published } from '../../runtime/project/publishing/publish.ts';
import type { SavedViz } from '../library/format.ts';
import { loadViz, savedVizzes } from '../library/library.ts';
import { importNameOf } from '../library/records.ts';
import { findImports } from '../names/imports.ts';
import { slugify } from '../names/slug.ts';
import type { OpenViz } from '../running/open-viz.ts';
import { needsPython, pluginsFor, withLentPackages, withPageOptions } from '../running/options.ts';
import { currentThumbnail } from '../running/thumbnail.ts';
import { StudioError, briefly, phrase } from '../texts/index.ts';
import { notify } from '../ui/notices.tsx';
import { download } from './downloads.ts';
import { filesByName, publishAll, resolverFor, sendingOf, withoutThumbnail } from './sending.ts';

const MOST_CAUSES = 3;

export async function downloadWebsite(open: OpenViz): Promise<void> {
  const { title, trusted } = open.project;
  const imports = await open.imports();
  const names = trusted
    ? [...imports].flatMap(([name, viz]) => (viz.trusted ? [] : name))
    : [title];
  if (names.length > 0) throw new StudioError(phrase('website.trustFirst', { names }));

  const { viz: whole, own, others } = await sendingOf(open);
  const { files, carried } = whole;
  const record = savedVizzes.value.get(open.id ?? '');
  const viz = { name: slugify(title), title, files: await withPicture(own, others, record) };
  const python = needsPython([files, ...Object.values(carried)]);
  const resolveViz = resolverFor(carried, imports);
  const site = await withPageOptions(open, python, (options) =>
    toSite(viz, { ...options, resolveViz }),
  );
  save(title, site, [viz]);
}

/** The saved vizzes, newest first, as those that can be on a website and those that run sealed. */
export async function sortLibrary() {
  const sorted = { fit: [] as SavedViz[], sealed: [] as SavedViz[] };
  for (const record of [...savedVizzes.value.values()].sort((a, b) => b.modified - a.modified)) {
    const project = (await loadViz(record.id))?.project;
    if (!project) continue;
    const all = [project, ...(await findImports(project)).values()];
    sorted[all.every(({ trusted }) => trusted) ? 'fit' : 'sealed'].push(record);
  }
  return sorted;
}

export async function downloadLibraryWebsite(title: string): Promise<void> {
  const { fit } = await sortLibrary();
  const names = fit.map(importNameOf);
  // As if one viz imported them all, so that each name means one viz in the whole site.
  const code = names.map((name) => `import '${name}';`).join('\n');
  const root = { files: { 'index.js': code }, carried: {}, trusted: true };
  const imports = await findImports(root, Infinity);
  const published = await publishAll(names, imports);
  const files = filesByName(published);
  const plugins = await pluginsFor(needsPython(Object.values(files)));

  await withLentPackages(async (packagesFor) => {
    const vizzes = await Promise.all(
      fit.map(async (record) => ({
        name: importNameOf(record).slice(1),
        title: record.title,
        files: await withPicture(published.get(importNameOf(record))!, published, record),
        packages: packagesFor(record.basedOn),
      })),
    );
    const resolveViz = resolverFor(files, imports);
    const site = await toSite(vizzes, { title, plugins, resolveViz, packages: packagesFor() });
    save(title, site, vizzes);
  });
}

/** With the picture that its card shows, unless that may be of a file which the user keeps back. */
async function withPicture(
  viz: Published,
  others: Map<string, Published>,
  record: SavedViz | undefined,
): Promise<Files> {
  const { files } = viz;
  const shown = reach([viz], ({ imports }) =>
    Array.from(imports.keys(), (name) => others.get(`@${name}`)),
  );
  const held = [...shown].flatMap(({ heldBack }) => heldBack);
  if (held.some(({ reason }) => reason === 'excluded' || reason === 'ignored')) return files;
  const image = record && (await currentThumbnail(record).catch(() => {}))?.image;
  if (!image) return files;
  const bytes = new Uint8Array(image);
  // Safari writes no WebP.
  const path = bytes[0] === 0x89 ? 'thumbnail.png' : 'thumbnail.webp';
  return { [path]: bytes, ...withoutThumbnail(files) };
}

function save(title: string, { files, problems }: Website, vizzes: SiteViz[]): void {
  download(`${slugify(title)}-website.zip`, writeZip(files), 'application/zip');
  const amiss = vizzes.filter(({ name }) => problems.has(name));
  if (amiss.length === 0) return;
  const causes = new Set([...problems.values()].flat().map(formatDiagnostic));
  const cause = { english: ['', ...causes].slice(0, MOST_CAUSES + 1).join('\n') };
  const names = briefly(amiss.map((viz) => viz.title ?? viz.name));
  notify({ text: phrase('website.notWhole', { names, cause }), isProblem: true });
}

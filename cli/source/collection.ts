// The vizzes that a path on the command line stands for: one viz, a folder of them, an archive or a lone file.
import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { textOf } from '../../runtime/base/content.ts';
import { codeOf, error, vizError, type Diagnostic } from '../../runtime/base/diagnostic.ts';
import type { Files } from '../../runtime/base/file-set.ts';
import { LIMITS, vizTooLarge } from '../../runtime/base/limits.ts';
import { isZip } from '../../runtime/base/zip.ts';
import type { Mode } from '../../runtime/build/mode.ts';
import { ENTRY_NAMES } from '../../runtime/plugins/entries.ts';
import { bringInArchive, type BroughtIn } from '../../runtime/project/bring-in.ts';
import { describeViz, isReadme, listViz } from '../../runtime/project/describe.ts';
import {
  hasEntry as hasOwnEntry,
  isArchive,
  standsAlone,
  stemOf,
} from '../../runtime/project/entry.ts';
import { byImportName, holdsViz, readFolder } from '../../runtime/project/folder.ts';
import type { FolderLayout, HeldBack, Gallery } from '../../runtime/project/gallery.ts';
import { isHidden, vizNameFrom } from '../../runtime/project/layout.ts';
import { nameToRunAs, readLoneFile } from '../../runtime/project/lone-file.ts';
import { chooseMainViz } from '../../runtime/project/main-viz.ts';
import {
  publish,
  reasonToHold,
  type Published,
  type Requested,
} from '../../runtime/project/publishing/publish.ts';
import { Rules } from '../../runtime/project/publishing/rules.ts';
import { publishWithImports } from '../../runtime/project/publishing/with-imports.ts';
import { treeOfFiles } from '../../runtime/project/tree.ts';
import { isWithin } from '../inside.ts';
import { Disk, type DiskOptions } from './disk.ts';

export interface Viz extends Published {
  /** `slug` or `user/slug`. */
  name: string;
  /** Where it is, or its file is. Packages are looked for from here. */
  folder: string;
  /** Whether it is the very file or folder that was given. */
  isGiven?: boolean;
}

export interface Collection {
  title: string;
  description?: string;
  /** The folder that was given, or that holds the file. */
  folder: string;
  /** Where the vizzes are in that folder. An archive has none. */
  layout?: FolderLayout;
  /** By name. */
  vizzes: Map<string, Viz>;
  /** The viz that the others are there for, if there is one. */
  main?: Viz;
  /** The `@user/slug` that each `@user/<id>` means. */
  aliases: Record<string, string>;
  /** What stays back, besides what each viz lists. */
  heldBack: HeldBack[];
  diagnostics: Diagnostic[];
}

interface ReadOptions extends DiskOptions {
  mode?: Mode;
  requested?: Requested;
  /** Whether a viz at `<user>/<slug>/` may import those beside it, outside the given folder. */
  neighbours?: boolean;
  /** An earlier reading. A viz that has since passed a limit stays as it was there. */
  previous?: Collection;
  /** Whether a folder need hold no viz, as one may be made in it, or its last one be deleted. */
  mayBeEmpty?: boolean;
}

/** Throws if there is no viz there. One viz of several that cannot be read is a diagnostic. */
export async function readCollection(path: string, options: ReadOptions = {}): Promise<Collection> {
  if (!existsSync(path)) throw vizError('no-viz', `There is no folder or file "${path}".`);
  const real = realpathSync.native(path);
  const collection = await (statSync(real).isDirectory() ? fromFolder : fromFile)(real, options);
  if (
    (options.mayBeEmpty && collection.layout) ||
    collection.vizzes.size > 0 ||
    collection.diagnostics.some(({ code }) => code !== 'left-out')
  ) {
    return collection;
  }
  throw vizError('no-entry', noVizIn(path, collection));
}

export function noVizIn(path: string, { heldBack: [held] }: Collection): string {
  return (
    `There is no viz in "${path}". A viz is a folder with an index.html, an index.js, an index.md, a board.json, ` +
    `or one component or spec, and a folder of vizzes has each at <slug>/ or <user>/<slug>/.` +
    (held ? ` Folders that are ignored or excluded, such as ${held.path}, are not searched.` : '')
  );
}

export function importedAs({ vizzes, aliases }: Collection, name: string): Viz | undefined {
  return vizzes.get((aliases[name] ?? name).slice(1));
}

/** The one viz that `taker`, a command or an option, is given. Throws if there are several. */
export function onlyViz({ main, vizzes }: Collection, taker: string): Viz {
  if (main) return main;
  const [first] = vizzes.keys();
  const message = `${taker} takes one viz, and there are ${vizzes.size}. Give the folder of one, such as ${first}.`;
  throw vizError('several-vizzes', message);
}

export const hasEntry = ({ files, isGiven }: Viz) => isGiven || hasOwnEntry(files);

/** Names a diagnostic's file from the collection's root. A file of the main viz needs no more. */
export function inCollection(diagnostic: Diagnostic, viz: Viz, { main, vizzes }: Collection) {
  const { file, message } = diagnostic;
  const imported = /^@([^/]+\/[^/]+)\//.exec(file ?? '')?.[1];
  if (imported && vizzes.has(imported)) return { ...diagnostic, file: file!.slice(1) };
  if (viz === main) return diagnostic;
  return {
    ...diagnostic,
    ...(file ? { file: `${viz.name}/${file}` } : { message: `${viz.name}: ${message}` }),
  };
}

type Project = BroughtIn & Pick<FolderLayout, 'loneFile'>;

async function readProjectIn(file: string, options: DiskOptions): Promise<Project> {
  const [folder, name] = [dirname(file), basename(file)];
  options.onFolder?.(folder);
  if (statSync(file).size > LIMITS.vizBytes) throw vizTooLarge();
  const bytes = readFileSync(file);
  if (isZip(bytes)) return bringInArchive(bytes, name);
  const text = textOf(bytes);
  if (!standsAlone(name, text)) {
    const better = nameToRunAs(name, text);
    if (better) throw vizError('no-entry', `${name} does not run by that name. Call it ${better}.`);
    if (isArchive(name)) return bringInArchive(bytes, name);
    const message =
      `${name} is no viz by itself. Give a folder, a zip, a component (.jsx, .tsx, .vue, .svelte), ` +
      `a story (.md), a notebook (.html) or a spec (.vl.json, .vg.json).`;
    throw vizError('no-entry', message);
  }
  const files = await readLoneFile(new Disk(folder, options), name);
  const title = ENTRY_NAMES.includes(name) ? basename(folder) : stemOf(name);
  return {
    name: title,
    files,
    vizzes: {},
    aliases: {},
    diagnostics: [],
    unread: [],
    loneFile: name,
  };
}

async function fromFile(file: string, options: ReadOptions): Promise<Collection> {
  const { mode, requested } = options;
  const folder = dirname(file);
  const project = await readProjectIn(file, options);
  const { aliases, diagnostics } = project;
  const isImportName = /^[\p{L}\p{M}\p{N}_-]+\/[\p{L}\p{M}\p{N}_-]+$/u.test(project.name);
  const mainName = isImportName ? project.name : vizNameFrom(project.name);
  const others = Object.entries(project.vizzes)
    .filter(([key]) => !aliases[key] && !isHidden(key.slice(1)))
    .map(([key, files]) => [key.slice(1), files] as const);
  const all = new Map([[mainName, project.files], ...others]).set(mainName, project.files);
  const vizzes = await publishWithImports([...all.keys()], async (name, asked) => {
    const rules = all.has(name) ? new Rules(treeOfFiles(all.get(name)!)) : undefined;
    return (
      rules && {
        ...(await publish(rules, '', { mode, asked, requested: requested?.get(name) })),
        name,
        folder,
      }
    );
  });
  const main: Viz = vizzes.get(mainName)!;
  main.isGiven = !isArchive(basename(file));
  main.heldBack.push(...project.unread.map((path): HeldBack => ({ path, reason: 'ignored' })));
  const title = describeViz(main.files).title ?? project.name;
  const { loneFile } = project;
  const layout = loneFile ? { home: '', rootViz: mainName, loneFile } : undefined;
  return { title, folder, layout, vizzes, main, aliases, heldBack: [], diagnostics };
}

async function fromFolder(root: string, options: ReadOptions): Promise<Collection> {
  const disk = new Disk(root, options);
  const outside = options.neighbours ? (name: string) => neighbourOf(root, name) : undefined;
  const { previous } = options;
  const earlier = previous && { ...previous.layout, names: [...previous.vizzes.keys()] };
  const reading = await readFolder(disk, basename(root), { ...options, outside, earlier });
  const { layout, aliases, heldBack, failures } = reading;

  const vizzes = new Map<string, Viz>();
  for (const [name, { tree, root: path, ...published }] of reading.vizzes)
    vizzes.set(name, {
      ...published,
      name,
      folder: (tree as Disk).placeOf(path),
      isGiven: name === layout.rootViz,
    });
  const diagnostics: Diagnostic[] = [];
  for (const [name, thrown] of failures) {
    diagnostics.push(error(codeOf(thrown)!, `${name}: ${thrown.message}`));
    const last = previous?.vizzes.get(name);
    if (last) vizzes.set(name, last);
  }

  let mainName = layout.rootViz;
  if (!mainName && vizzes.size > 0 && (layout.home || vizzes.size === 1))
    mainName = chooseMainViz(byImportName(vizzes), vizNameFrom(basename(root))).entry;
  const main = mainName ? vizzes.get(mainName.replace(/^@(?=.*\/)/, '')) : undefined;
  const { title, description } = describeViz(main?.files ?? (await readmeIn(disk)));
  return {
    title: title ?? basename(root),
    description,
    folder: root,
    layout,
    vizzes,
    main,
    aliases,
    heldBack,
    diagnostics: [...diagnostics, ...disk.warnings, ...reading.diagnostics],
  };
}

/** The viz `user/slug`, in the folder of vizzes that `folder` is itself a `<user>/<slug>/` of. */
export async function neighbourOf(folder: string, name: string): Promise<Disk | undefined> {
  const place = join(folder, '../..', name);
  if (isHidden(name) || !mayBeInGallery(folder) || !existsSync(place)) return undefined;
  const disk = new Disk(realpathSync.native(place));
  const rules = new Rules(disk);
  return !rules.isExcluded && (await holdsViz(rules, '')) ? disk : undefined;
}

/** Around a download or a clone lie the user's other projects, which its imports must not reach. */
function mayBeInGallery(folder: string): boolean {
  const gallery = join(folder, '../..');
  const isClone = [folder, dirname(folder)].some((each) => existsSync(join(each, '.git')));
  const isShared = [homedir(), tmpdir()].some((each) => isWithin(gallery, each));
  return !isClone && !isShared;
}

/** A gallery's page shows the start of it. */
async function readmeIn(disk: Disk): Promise<Files> {
  const rules = new Rules(disk);
  const entry = (await rules.list('')).find(({ path }) => isReadme(path));
  if (!entry || (await reasonToHold(rules, '', entry))) return {};
  return { [entry.path]: (await disk.read(entry.path)) ?? '' };
}

/** What gallery.json says of a collection. The names of what is held back are for its owner alone. */
export function galleryOf(
  { title, vizzes, aliases }: Collection,
  editor: boolean,
  tells = { heldBack: false },
): Gallery {
  const listed = Array.from(vizzes.values(), ({ name, files, heldBack, productionEnv }) => ({
    ...listViz(name, files, aliases),
    ...(tells.heldBack && heldBack.length > 0 && { heldBack, productionEnv }),
  }));
  return { version: 1, title, editor, vizzes: listed };
}

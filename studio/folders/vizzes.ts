// Adding, moving and deleting whole vizzes in a shelf's folder.
import type { Files } from 'vizframe';
import { describeViz } from 'vizframe/project';
import { sameContent, bytesOf } from '../../runtime/base/content.ts';
import { mapValues, changesBetween } from '../../runtime/base/dictionary.ts';
import { titleOf, type Shelf } from '../gallery/shelf.ts';
import { listedNames } from '../library/library.ts';
import type { WholeViz } from '../library/records.ts';
import { carriedNames } from '../names/carried-names.ts';
import { namersByName } from '../names/dependents.ts';
import { movedTo, noteMove, wasDeleted } from '../names/former-names.ts';
import type { Imports } from '../names/imports.ts';
import { withNames, type Rename } from '../names/quoted-names.ts';
import { slugify } from '../names/slug.ts';
import { causeOf, StudioError, phrase } from '../texts/index.ts';
import { prefixOf, type Folder, whyUnwritable } from './folder.ts';
import { deletedFiles, deletionsIn, History } from './history.ts';

/** Writes a new viz, and the vizzes that it carries. `leftOut` are files that cannot be written. */
export async function addToFolder(shelf: Shelf, { title, files, carried }: WholeViz) {
  const folder = shelf.folder!;
  // First, so that the new viz cannot take one of their names.
  const rename = await addCarried(shelf, carried);
  // Beside a viz that is the folder itself, others are read only as `<user>/<slug>`.
  const name = await claimName(shelf, (folder.home ? 'me/' : '') + slugify(title));
  await writeNew(folder, name, withTitle(withNames(files, rename), title));
  await shelf.reload();
  return { name, leftOut: Object.keys(files).filter(whyUnwritable) };
}

/**
 * Writes vizzes that name each other: all of them, or none. `make` is told the import names that
 * they get. Resolves to their names on the shelf.
 */
export async function addTogetherToFolder(
  shelf: Shelf,
  slugs: string[],
  make: (names: string[]) => WholeViz[],
): Promise<string[]> {
  const folder = shelf.folder!;
  const names: string[] = [];
  for (const slug of slugs) names.push(await claimName(shelf, `me/${slug}`));
  const vizzes = make(names.map((name) => `@${name}`));
  const all = vizzes.map(({ files, title }, at) => [names[at]!, withTitle(files, title)] as const);
  try {
    for (const [name, files] of all) await writeNew(folder, name, files);
  } catch (thrown) {
    for (const [name, files] of all) {
      for (const [path, content] of Object.entries(files))
        await folder.access
          .replace(prefixOf(folder, name) + path, bytesOf(content))
          .catch(() => {});
    }
    throw thrown;
  } finally {
    await shelf.reload();
  }
  return names;
}

/** The imports that a copy of a viz must bring into the folder. Throws if it cannot be copied. */
export function carriedInto(shelf: Shelf, imports: Imports): WholeViz['carried'] {
  // In the folder, that name could lead to another viz.
  if (imports.broken[0]) throw new StudioError(imports.broken[0].text);
  // Those on a shelf stay there, unless their names mean others in the folder.
  const needed = [...imports].filter(([name, { shelf: from }]) => {
    const isInReach = shelf.importedAs(name) ? from === shelf : from?.importedAs(name);
    return !isInReach;
  });
  const untrusted = needed.find(([, { trusted }]) => !trusted);
  if (untrusted) throw new StudioError(phrase('folder.untrustedImport', { name: untrusted[0] }));
  return Object.fromEntries(needed.map(([name, { files }]) => [name, files]));
}

/** Writes the vizzes that came with some files which were added to a viz, and has those use their names. */
export async function addImported(
  shelf: Shelf,
  vizzes: WholeViz['carried'],
  into: { name: string; paths: string[] },
): Promise<void> {
  const listed = shelf.named(into.name);
  const rename = await addCarried(shelf, vizzes, listed && titleOf(listed));
  if (!listed) return;
  const viz = await shelf.open(listed);
  const added = Object.fromEntries(
    Object.entries(viz.files).filter(([path]) => into.paths.includes(path)),
  );
  viz.edit(changesBetween(added, withNames(added, rename)));
}

/**
 * Writes the vizzes, by import name, that the folder lacks. One whose name means another viz here
 * gets a new name, which the code that came with them has to use.
 *
 * @param importer the title of a viz that has this code already
 */
async function addCarried(shelf: Shelf, vizzes: WholeViz['carried'], importer?: string) {
  const moved = new Map<string, string>();
  const rename: Rename = (name) => moved.get(name);
  const added = new Map<string, string>();
  // A new name changes the code of its importers, which the folder then lacks too.
  for (let count = -1; count < added.size;) {
    count = added.size;
    for (const names of carriedNames(vizzes)) {
      if (added.has(names[0])) continue;
      if (await hasViz(shelf, names[0], withNames(vizzes[names[0]]!, rename))) continue;
      const name = await claimName(shelf, names[0].slice(1), importer);
      added.set(names[0], name);
      if (`@${name}` !== names[0]) for (const each of names) moved.set(each, `@${name}`);
    }
  }
  for (const [importName, name] of added) {
    await writeNew(shelf.folder!, name, withNames(vizzes[importName]!, rename));
  }
  if (added.size > 0) await shelf.reload();
  return rename;
}

async function hasViz(shelf: Shelf, importName: string, files: Files): Promise<boolean> {
  const listed = shelf.importedAs(importName);
  if (!listed) return false;
  const own = (await shelf.open(listed)).files;
  const wanted = Object.entries(files).filter(([path]) => !whyUnwritable(path));
  return wanted.every(
    ([path, content]) =>
      own[path] !== undefined && sameContent(bytesOf(own[path]), bytesOf(content)),
  );
}

/** Makes a folder with the first name like `wanted` that no viz has or had, and that no code has. */
async function claimName(shelf: Shelf, wanted: string, importer?: string): Promise<string> {
  const folder = shelf.folder!;
  const [user, slug] = wanted.split('/');
  const namers = slug ? await namersByName() : undefined;
  // No number at the end would mend such a name.
  const isBarred = slug && (ownerOf(shelf, wanted) || whyUnwritable(wanted));
  const numbered = (count: number) =>
    isBarred ? `${slugify(user!)}-${count}/${slugify(slug)}` : `${wanted}-${count}`;
  for (let count = 1; ; count++) {
    const name = count === 1 ? wanted : numbered(count);
    if (whyUnwritable(name) || ownerOf(shelf, name) || (await isSpokenFor(shelf, name))) continue;
    if (namers?.get(`@${name}`)?.some((title) => count > 1 || title !== importer)) continue;
    if (!(await folder.access.makeFolder(folder.home + name))) continue;
    // A viz of this name may have been open before another program deleted it.
    shelf.forget(name);
    return name;
  }
}

/** Whether a viz has the name, here or on the other shelf, or had it here. */
async function isSpokenFor(shelf: Shelf, name: string): Promise<boolean> {
  const [folder, as] = [shelf.folder!, `@${name}`];
  if (shelf.named(name) || (name.includes('/') && listedNames().includes(as))) return true;
  return (await wasDeleted(folder, as)) || (await movedTo(folder, as)) !== undefined;
}

/** A viz in a folder has its title from its README. */
function withTitle(files: Files, title: string): Files {
  const path = Object.keys(files).find((each) => /^readme\.md$/i.test(each)) ?? 'README.md';
  const readme = files[path] ?? '';
  if (describeViz(files).title === title || typeof readme !== 'string') return files;
  const rest = readme.replace(/^\uFEFF?# .*\s*/, '');
  return { ...files, [path]: `# ${title.replace(/\s+/g, ' ')}\n${rest && `\n${rest}`}` };
}

const writeNew = (folder: Folder, name: string, files: Files) =>
  writeMissing(folder, prefixOf(folder, name), files);

/** It never replaces a file. */
async function writeMissing({ access }: Folder, prefix: string, files: Files): Promise<void> {
  for (const [path, content] of Object.entries(files)) {
    if (whyUnwritable(path)) continue;
    await access.replace(prefix + path, undefined, bytesOf(content)).catch((cause) => {
      const failure = phrase('folder.cannotWrite', { path: prefix + path, cause: causeOf(cause) });
      throw new StudioError(failure, { cause });
    });
  }
}

/** The viz whose folder a `<user>/<slug>` would be in, and so a part of. */
function ownerOf(shelf: Shelf, name: string): string | undefined {
  const [user, slug] = name.split('/');
  return slug && user !== shelf.folder!.rootViz && shelf.named(user!) ? user : undefined;
}

async function openListed(shelf: Shelf, name: string) {
  const listed = shelf.named(name);
  if (!listed) throw new StudioError(phrase('folder.vizGone'));
  return shelf.open(listed);
}

export async function moveInFolder(shelf: Shelf, name: string, newName: string): Promise<void> {
  const folder = shelf.folder!;
  const owner = ownerOf(shelf, newName);
  if (owner) throw new StudioError(phrase('folder.insideViz', { name: owner }));
  await release(shelf, newName, name);
  const { saver, history } = (await openListed(shelf, name)).disk!;
  await saver.settled();
  if (!(await folder.access.move(folder.home + name, folder.home + newName))) {
    throw new StudioError(phrase('folder.nameTaken', { name: newName }));
  }
  shelf.forget(name);
  shelf.forget(newName);
  await history.moveTo(prefixOf(folder, newName));
  await noteMove(folder, `@${name}`, `@${newName}`);
  await shelf.reload();
}

/** Frees a name that meant another viz than `taker`, unless there is code that was written for that. */
async function release(shelf: Shelf, name: string, taker: string): Promise<void> {
  const folder = shelf.folder!;
  const as = `@${name}`;
  const isOwn = (await movedTo(folder, as)) === `@${taker}`;
  if (shelf.named(name) || isOwn || !(await isSpokenFor(shelf, name))) return;
  const namers = await namersByName();
  const titles = namers.get(as);
  if (titles) throw new StudioError(phrase('names.stillNamed', { name: as, titles }));
  if (!(await wasDeleted(folder, as))) return;
  // The deleted viz can still be brought back, beside the one that takes its place.
  let aside = name;
  const isTaken = async (other: string) => namers.has(`@${other}`) || isSpokenFor(shelf, other);
  for (let count = 2; await isTaken(aside); count++) aside = `${name}-${count}`;
  await new History(folder.id, prefixOf(folder, name)).moveTo(prefixOf(folder, aside));
  await noteMove(folder, as, `@${aside}`);
}

export async function deleteFromFolder(shelf: Shelf, name: string): Promise<void> {
  const viz = await openListed(shelf, name);
  await viz.disk!.saver.settled();
  viz.overwrite(mapValues(viz.files, () => null));
  await viz.disk!.saver.settled();
  shelf.forget(name);
  await shelf.reload();
}

/** The places that no longer hold a viz, and from which the studio has kept files. Newest first. */
export async function deletedFrom(shelf: Shelf): Promise<{ prefix: string; time: number }[]> {
  const folder = shelf.folder!;
  const deleted = await deletionsIn(folder.id);
  for (const { name } of shelf.vizzes.value) deleted.delete(prefixOf(folder, name));
  return Array.from(deleted, ([prefix, time]) => ({ prefix, time })).sort(
    (a, b) => b.time - a.time,
  );
}

export async function restoreToFolder(shelf: Shelf, prefix: string): Promise<void> {
  const versions = await new History(shelf.folder!.id, prefix).list();
  await writeMissing(shelf.folder!, prefix, deletedFiles(versions));
  await shelf.reload();
}

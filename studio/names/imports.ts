// Which other vizzes a viz may import. `resolveViz` is not told who asks, so the answer is worked
// out beforehand, from what each viz names in its source.
import type { Files } from 'vizframe';
import { textOf } from '../../runtime/base/content.ts';
import { sameFiles } from '../../runtime/base/dictionary.ts';
import { LIMITS } from '../../runtime/base/limits.ts';
import { getOrMake } from '../../runtime/base/memo.ts';
import { isOfVizUser } from '../../runtime/base/viz-name.ts';
import { migrated } from '../chart/old-charts.ts';
import { localFolder, restoreFolder } from '../folders/local/current.ts';
import { gallery, served } from '../gallery/catalog.ts';
import type { Shelf } from '../gallery/shelf.ts';
import { holderOf, loadViz, openLibrary } from '../library/library.ts';
import { importNameOf, looksUp, type WholeViz } from '../library/records.ts';
import { StudioError, phrase, type Phrase } from '../texts/index.ts';
import { movedTo, wasDeleted } from './former-names.ts';
import { importsName, namesIn, withNames } from './quoted-names.ts';

export interface Importer extends Omit<WholeViz, 'title'> {
  /** Its id, if its files are those of a saved viz. */
  id?: string;
  /** A viz on a shelf shows the same to everyone, so it does not look in the library. */
  shelf?: Shelf;
}

/** What decides where a viz's names lead. */
export type Asker = Pick<Importer, 'trusted' | 'shelf' | 'fromGallery'> & { carried: object };

/** Where a name leads: to a saved viz, to a shelf, or nowhere for a reason. */
interface Home {
  id?: string;
  shelf?: Shelf;
  why?: Phrase;
}

/** A viz, or why there is none. */
type Meaning = Importer | { why: Phrase };

export interface BrokenImport {
  name: string;
  /** A whole sentence, with the name in it. */
  text: Phrase;
}

/** The vizzes that one imports, directly or not, by name. */
export class Imports extends Map<string, Importer> {
  /** Why each name that can only be a viz's leads to none. */
  readonly missing = new Map<string, Phrase>();
  /** Those of them that keep the viz from running. */
  readonly broken: BrokenImport[] = [];
  /** The names that were looked for. */
  readonly sought = new Set<string>();
  /** The saved vizzes that were looked for, by id. */
  readonly loaded = new Map<string, Promise<WholeViz | undefined>>();

  load(id: string): Promise<WholeViz | undefined> {
    return getOrMake(this.loaded, id, async () => (await loadViz(id))?.project);
  }

  /** The answer for `resolveViz`. It throws for a missing viz, lest that be taken for a package. */
  filesOf(name: string): Files | undefined {
    const why = this.missing.get(name);
    if (why) throw new StudioError(why);
    return this.get(name)?.files;
  }
}

/**
 * One name can mean two vizzes, as when a viz from a link carries a `@me/data` and the user has one
 * too. The one that is nearer to the root then keeps it, and the other's importers are given another.
 */
export async function findImports(
  root: Importer,
  most: number = LIMITS.importedVizzes,
): Promise<Imports> {
  const imports = new Imports();
  const meanings = new Map<string, Meaning>();
  // An array's iterator also visits what is added on the way.
  const importers: [Importer, string?][] = [[root]];
  for (const [importer, ownName] of importers) {
    const names = namesIn(importer.files);
    const found = await Promise.all(names.map((name) => lookUp(name, importer, imports)));
    const given = new Map<string, string>();
    for (const [index, written] of names.entries()) {
      const meaning = found[index];
      if (!meaning || ('why' in meaning && isDependency(written, importer, root))) continue;
      const name = await nameFor(written, meaning, meanings);
      if (name !== written) given.set(written, name);
      if ('why' in meaning && importsName(importer.files, written)) {
        const text = phrase('imports.broken', { name: written, cause: meaning.why });
        const isTold = imports.broken.some((other) => other.name === written);
        if (!isTold) imports.broken.push({ name: written, text });
      }
      if (meanings.has(name)) continue;
      meanings.set(name, meaning);
      if ('why' in meaning) imports.missing.set(name, meaning.why);
      // One past the limit is enough for the runtime to refuse the viz, with its own message.
      else if (importers.length <= most + 1) importers.push([meaning, name]);
    }
    if (ownName === undefined) continue;
    // What is in a folder runs as it is on disk, as an export of it would.
    const current = importer.shelf?.folder ? importer.files : await migrated(importer.files);
    const files = given.size > 0 ? withNames(current, (name) => given.get(name)) : current;
    imports.set(ownName, { ...importer, files });
  }
  return imports;
}

function isDependency(name: string, ...vizzes: Importer[]): boolean {
  return vizzes.some(({ files: { 'package.json': json = '' } }) =>
    textOf(json).includes(`"${name}":`),
  );
}

async function nameFor(written: string, meaning: Meaning, meanings: Map<string, Meaning>) {
  for (let count = 1; ; count++) {
    // No name in the library has a dot.
    const name = count === 1 ? written : `${written}.${count}`;
    const other = meanings.get(name);
    if (!other || (await isSame(meaning, other))) return name;
  }
}

/** Two copies that were carried are one viz if all that they import is the same too. */
async function isSame(a: Meaning, b: Meaning, seen = new Set<string>()): Promise<boolean> {
  if ('why' in a || 'why' in b) return 'why' in a && 'why' in b;
  if (a.id !== b.id || a.shelf !== b.shelf || a.trusted !== b.trusted) return false;
  if (a.id || a.shelf) return true;
  if (a.files === b.files) return true;
  if (!sameFiles(a.files, b.files)) return false;
  for (const name of namesIn(a.files)) {
    if (seen.has(name)) continue;
    const [fromA, fromB] = await Promise.all([lookUp(name, a), lookUp(name, b)]);
    if (!(fromA && fromB ? await isSame(fromA, fromB, seen.add(name)) : fromA === fromB))
      return false;
  }
  return true;
}

async function lookUp(
  name: string,
  importer: Importer,
  imports = new Imports(),
): Promise<Meaning | undefined> {
  imports.sought.add(name);
  const carried = importer.carried[name];
  if (carried) {
    const id = importer.forks?.[name];
    const fork = id && (await imports.load(id));
    if (!fork) return { ...importer, id: undefined, files: carried };
    // A fork takes the place of the viz that was carried, and gets no more trust than that had.
    const forks = { ...importer.forks, ...fork.forks };
    return { ...fork, id, forks, trusted: importer.trusted && fork.trusted };
  }
  const { id, shelf, why } = await homeOf(name, importer);
  if (id) {
    const saved = await imports.load(id);
    return saved ? { ...saved, id } : { why: phrase('imports.deleted') };
  }
  const listed = shelf?.importedAs(name);
  if (!shelf || !listed) return why && { why };
  const { files } = await shelf.open(listed);
  return { files, carried: {}, trusted: shelf.trusted.value, shelf };
}

/**
 * A name that a viz does not carry means a saved viz, else one in the local folder, else one in the
 * gallery. It stops at the first that has it or had it, so a deletion never uncovers another viz.
 * Only trusted code reaches saved ones, or a folder on disk that it is not in.
 */
export async function homeOf(name: string, importer: Asker): Promise<Home> {
  const isInLibrary = !importer.shelf && looksUp(importer, name);
  const isSealed = isInLibrary && !importer.trusted;
  if (isInLibrary && name.startsWith('@me/')) {
    await (isSealed ? openLibrary().catch(() => {}) : openLibrary());
    const holder = holderOf(name);
    if (holder && isSealed) return { why: phrase('imports.sealed') };
    if (holder?.deleted) return { why: phrase('imports.deleted') };
    if (holder) {
      const now = importNameOf(holder);
      return now === name ? { id: holder.id } : { why: phrase('imports.renamed', { name: now }) };
    }
  }
  if (isInLibrary) await restoreFolder().catch(() => {});
  const nearest = (isInLibrary ? localFolder.value?.shelf : importer.shelf) ?? served;
  const isOpen = (shelf: Shelf) =>
    importer.trusted || shelf === importer.shelf || (shelf === served && !gallery.value.dev);
  const shelves = [...new Set([nearest, served])];
  for (const shelf of shelves.filter(isOpen)) {
    if (shelf.importedAs(name)) return { shelf };
    // Where storage fails, nothing was noted either.
    const why = await whyGone(shelf, name).catch(() => {});
    if (why) return { why };
  }
  const withUser = shelves.filter(({ vizzes }) =>
    isOfVizUser(
      name,
      vizzes.value.map((viz) => viz.name),
    ),
  );
  // Sealed code is told the same whether or not the user has such a viz.
  if (isOfVizUser(name) ? isSealed : !withUser.every(isOpen))
    return { why: phrase('imports.sealed') };
  const isOfViz = isOfVizUser(name) || withUser.length > 0 || importer.fromGallery?.includes(name);
  return isOfViz ? { why: phrase('imports.unknown') } : {};
}

async function whyGone({ folder, importedAs }: Shelf, name: string): Promise<Phrase | undefined> {
  if (!folder) return undefined;
  const now = await movedTo(folder, name);
  if (now && importedAs(now)) return phrase('imports.renamed', { name: now });
  return now || (await wasDeleted(folder, name)) ? phrase('imports.deleted') : undefined;
}

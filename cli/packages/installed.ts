import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import ignore from 'ignore';
import { warning } from '../../runtime/base/diagnostic.ts';
import { memo } from '../../runtime/base/memo.ts';
import { Lockfile } from '../../runtime/packages/lockfile.ts';
import { admits, idOf, INSTALLED } from '../../runtime/packages/specs.ts';
import { fileInside } from '../inside.ts';
import { report } from '../terminal.ts';

interface Manifest {
  name: string;
  version: string;
  main?: string;
  browser?: string | Record<string, string | false>;
  unpkg?: string;
  jsdelivr?: string;
  exports?: unknown;
  files?: string[];
  sideEffects?: boolean | string[];
  dependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
  peerDependenciesMeta?: Record<string, { optional?: boolean }>;
}

export interface InstalledPackage extends Manifest {
  /** Its real place, with links followed. */
  folder: string;
  /** Whether a link leads to it, out of the project and to no installed package. */
  isOutside?: boolean;
  /** Whether it is to be built for development. */
  dev?: boolean;
}

/** The installed packages that may be served. */
export interface Shelf {
  find(name: string, range: string): InstalledPackage | undefined;
  /** The copy of `name` that was installed for `owner`. */
  dependency(owner: InstalledPackage, name: string): InstalledPackage | undefined;
  /** Lets `find` give the copies that were installed for `owner`, wherever they lie. */
  offerDependencies(owner: InstalledPackage): void;
}

/** With any other, a package's list of dependencies could lead out of node_modules. */
const NAME = /^(@\w[\w.-]*\/)?\w[\w.-]*$/;
const CODE = /(^package\.json|\.([cm]?[jt]sx?|vue|svelte|s?css|sass|less|wasm|woff2?|ttf|otf))$/;

export const isInNodeModules = (path: string) => path.includes(`${sep}node_modules${sep}`);

/** The package in a project's node_modules. */
function readPackage(project: string, name: string): InstalledPackage | undefined {
  if (!NAME.test(name)) return undefined;
  try {
    const folder = realpathSync.native(join(project, 'node_modules', name));
    const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
    if (!manifest.name || !manifest.version) return undefined;
    const isOutside =
      !isInNodeModules(folder) && !folder.startsWith(join(realpathSync.native(project), sep));
    return isOutside && manifest.name !== name ? undefined : { ...manifest, folder, isOutside };
  } catch {
    return undefined;
  }
}

/**
 * The real place of a file that a package gives. The link to one outside may be a stranger's, so that
 * gives its code, and of its other files only those that its own package.json offers.
 */
export function fileOf(owner: InstalledPackage, path: string): string | undefined {
  const file = fileInside(owner.folder, path);
  if (!file || !owner.isOutside || CODE.test(path)) return file;
  const listed = JSON.stringify([owner.files, owner.main, owner.exports]);
  const patterns = [...listed.matchAll(/"(?:\.\/)?([^"]+)"(?!:)/g)].map(([, each]) => each!);
  return ignore().add(patterns).ignores(path) ? file : tellHeldBack(owner, path);
}

const tellHeldBack = memo(
  ({ folder }: InstalledPackage, path: string) => join(folder, path),
  ({ name, folder }, path): undefined => {
    const message = `${name}/${path} is held back, since ${name} is linked from outside the project. To use it, add it to "files" in ${join(folder, 'package.json')}.`;
    report(warning('left-out', message));
  },
);

function fits(copy: InstalledPackage, range: string): boolean {
  return range === INSTALLED ? isUnpublished(copy) : range === '*' || admits(range, copy.version);
}

/** Whether a package is linked from a folder, or npm has noted that it came from git or a file. */
export function isUnpublished({ folder }: InstalledPackage): boolean {
  const start = folder.indexOf(`${sep}node_modules${sep}`);
  if (start === -1) return true;
  const place = folder.slice(start + 1).replaceAll(sep, '/');
  const { resolved = '' } = npmNotes(folder.slice(0, start)).entries.get(place) ?? {};
  return /^(git|file:)/.test(String(resolved));
}

const npmNotes = memo(String, (project: string) => {
  const file = join(project, 'node_modules', '.package-lock.json');
  return new Lockfile(existsSync(file) ? readFileSync(file) : undefined);
});

/** The ranges of the packages that a package needs, by name. */
export function dependenciesOf(owner: Manifest): Map<string, string> {
  return new Map(Object.entries({ ...owner.peerDependencies, ...owner.dependencies }));
}

/** What the project depends on that a package is installed in. */
export function dependenciesAround({ folder }: InstalledPackage): Map<string, string> {
  const [project] = folder.split(`${sep}node_modules${sep}`);
  try {
    return dependenciesOf(JSON.parse(readFileSync(join(project!, 'package.json'), 'utf8')));
  } catch {
    return new Map();
  }
}

/** Every copy of a package that Node would look at from `folder`, nearest first. */
function* copiesAbove(folder: string, name: string): Generator<InstalledPackage> {
  const copy = readPackage(folder, name);
  if (copy) yield copy;
  if (dirname(folder) !== folder) yield* copiesAbove(dirname(folder), name);
}

/** The nearest folder with a node_modules. All that are below it see the same packages. */
export function installRoot(folder: string): string {
  const isLast = dirname(folder) === folder || existsSync(join(folder, 'node_modules'));
  return isLast ? folder : installRoot(dirname(folder));
}

/** The packages in the node_modules of a folder, and of the folders above it. */
export function installedNear(folder: string): Shelf {
  // A dependency can be nested where no search from the folder would find it again.
  const dependencies = new Map<string, InstalledPackage>();
  const offered = new Map<string, InstalledPackage[]>();
  return {
    find(name, range) {
      for (const copy of copiesAbove(folder, name)) if (fits(copy, range)) return copy;
      const isWanted = (copy: InstalledPackage) => copy.name === name && fits(copy, range);
      return (
        dependencies.get(idOf({ name, version: range })) ??
        [...offered.values()].flat().find(isWanted)
      );
    },
    dependency(owner, name) {
      const [copy] = copiesAbove(owner.folder, name);
      if (copy) dependencies.set(idOf(copy), copy);
      return copy;
    },
    offerDependencies(owner) {
      if (offered.has(owner.folder)) return;
      const names = [...dependenciesOf(owner).keys()];
      offered.set(
        owner.folder,
        names.flatMap((name) => [...copiesAbove(owner.folder, name)].slice(0, 1)),
      );
    },
  };
}

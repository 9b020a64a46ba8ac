// Keeps a viz's package-lock.json, by which its versions travel with its files.
import pLimit from 'p-limit';
import { lockPackages, type PackageLock, type UsedPackage } from 'vizframe';
import { gallerySource } from 'vizframe/project';
import type { Content } from '../../runtime/base/content.ts';
import { LOCKFILE } from '../../runtime/packages/lockfile.ts';
import { gallery } from '../gallery/catalog.ts';
import type { WholeViz } from '../library/records.ts';
import { siteUrl } from '../site.ts';
import type { OpenViz } from './open-viz.ts';
import { linkOptionsFor, needsPython } from './options.ts';

async function lock(
  open: OpenViz,
  { files, carried }: WholeViz,
  update = false,
): Promise<PackageLock> {
  const options = await linkOptionsFor(open, needsPython([files, ...Object.values(carried)]));
  // An exported site has only the versions that it was made with.
  if (update)
    options.packages = gallerySource(
      { ...gallery.value, offline: undefined },
      open.project.basedOn,
      siteUrl,
    );
  const imports = await open.imports();
  const resolveViz = (name: string) => carried[name] ?? imports.filesOf(name);
  return lockPackages(files, { ...options, update, resolveViz });
}

const save = (open: OpenViz, lockfile?: Content) =>
  open.overwrite({ [LOCKFILE]: lockfile ?? null });

export async function listPackages(open: OpenViz): Promise<UsedPackage[]> {
  return (await lock(open, await open.withImports())).packages;
}

/** The viz with its versions written down, as a link or a zip needs them. */
export async function withVersions(open: OpenViz, viz: WholeViz): Promise<WholeViz> {
  const { lockfile } = await lock(open, viz);
  return lockfile ? { ...viz, files: { ...viz.files, [LOCKFILE]: lockfile } } : viz;
}

/** Moves to the newest versions that package.json allows. There is no `undo` if it had them all. */
export async function updatePackages(open: OpenViz) {
  const { packages, lockfile } = await lock(open, await open.withImports(), true);
  const before = open.project.files[LOCKFILE];
  if (!lockfile) return { packages };
  save(open, lockfile);
  return { packages, undo: () => save(open, before) };
}

/** Writes down the versions that a viz runs with, for as long as it is in the library. */
export class LockfileKeeper {
  readonly #open: OpenViz;
  readonly #inTurn = pLimit(1);
  readonly stop: () => void;
  #isBehind = false;

  constructor(open: OpenViz) {
    this.#open = open;
    const unfollow = open.changed.on(() => this.#catchUp());
    this.stop = () => {
      unfollow();
      this.#isBehind = false;
    };
  }

  notice(packages: readonly UsedPackage[]): void {
    this.#isBehind = packages.some(({ isLocked }) => !isLocked);
    this.#catchUp();
  }

  #catchUp(): void {
    const open = this.#open;
    const write = async () => {
      if (!this.#isBehind || !open.id) return;
      const viz = await open.withImports();
      const { lockfile } = await lock(open, viz);
      const isCurrent = [LOCKFILE, 'package.json'].every(
        (path) => open.project.files[path] === viz.files[path],
      );
      if (lockfile && isCurrent && this.#isBehind) save(open, lockfile);
    };
    // The preview reports whatever keeps a viz from being linked, and the next change tries again.
    this.#inTurn(write).catch(() => {});
  }
}

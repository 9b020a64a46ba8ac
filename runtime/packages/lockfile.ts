// npm's package-lock.json, of version 1, 2 or 3.
import { textOf, type Content } from '../base/content.ts';
import { warning, type Diagnostic } from '../base/diagnostic.ts';
import { entriesIn, isRecord, parseJson } from '../base/syntax/json.ts';
import type { Dependent } from './needs.ts';
import { OTHER_LOCKFILES, readPins } from './other-locks.ts';
import { readRelease, type Release } from './release.ts';
import { admits, isExact, isTag, parseSpec, type Spec } from './specs.ts';

export const LOCKFILE = 'package-lock.json';

export const LOCKFILES = [LOCKFILE, ...OTHER_LOCKFILES];

export type Entry = Record<string, unknown>;

export interface Locked extends Release {
  lock: Lockfile;
  /** Its key in the lockfile, such as `node_modules/a/node_modules/b`. */
  place: string;
}

export function placeIn(folder: string, name: string): string {
  return `${folder && `${folder}/`}node_modules/${name}`;
}

export class Lockfile {
  /** The file without its packages. */
  readonly rest: Entry = {};
  /** By place. */
  readonly entries = new Map<string, Entry>();
  readonly diagnostics: Diagnostic[] = [];
  #pins = new Map<string, string>();

  /** A viz's package-lock.json, with the versions in other tools' lockfiles to fall back on. */
  static of({ files, prefix }: Pick<Dependent, 'files' | 'prefix'>): Lockfile {
    const lock = new Lockfile(files.get(LOCKFILE), prefix + LOCKFILE);
    lock.#pins = readPins((path) => textOf(files.get(path) ?? ''));
    return lock;
  }

  constructor(content: Content | undefined, file = LOCKFILE) {
    const parsed = parseJson(textOf(content ?? '').trim() ? textOf(content!) : '{}');
    if ('diagnostic' in parsed || !isRecord(parsed.value)) {
      const found = 'diagnostic' in parsed ? parsed.diagnostic : undefined;
      const message = `Its versions are not used. ${found?.message ?? 'It must hold an object.'}`;
      this.diagnostics.push({ ...found, ...warning('bad-package-lock', message, { file }) });
      return;
    }
    const { packages, dependencies, ...rest } = parsed.value;
    this.rest = rest;
    if (isRecord(packages)) this.entries = new Map(recordsIn(packages));
    else this.#addTree('', dependencies);
  }

  /** What Node would find for a name from a folder, if that is what the spec asks for. */
  find(folder: string, name: string, spec?: Spec): Locked | undefined {
    const place = this.placeOf(folder, name);
    const locked = place === undefined ? undefined : this.at(place, name);
    return locked && (!spec || this.#fits(locked, name, spec)) ? locked : undefined;
  }

  /** What package.json has for a name, narrowed to the version that another tool has locked. */
  pinned(name: string, declared: string): Spec {
    const spec = parseSpec(name, declared);
    const byName = this.#pins.get(name);
    const version =
      this.#pins.get(`${name}@${declared}`) ??
      (byName && admits(spec.version, byName) ? byName : undefined);
    return version && spec.kind === 'npm' ? { ...spec, version } : spec;
  }

  placeOf(folder: string, name: string): string | undefined {
    const place = placeIn(folder, name);
    if (this.entries.has(place)) return place;
    const parent = folder.slice(0, Math.max(0, folder.lastIndexOf('/node_modules/')));
    return folder ? this.placeOf(parent, name) : undefined;
  }

  /** The entry at a place, if it names a release. `key` is the name that it is imported by. */
  at(place: string, key: string): Locked | undefined {
    const entry = this.entries.get(place) ?? {};
    const resolved = String(entry.resolved ?? '');
    const npmName = typeof entry.name === 'string' ? entry.name : key;
    const { name, version } = /^(git|file:)/.test(resolved)
      ? parseSpec(key, resolved)
      : { name: npmName.replace(/^@jsr\/(.+?)__/, 'jsr/@$1/'), version: String(entry.version) };
    const isUsable = name.startsWith('gh/') ? /^\w[\w.-]*$/.test(version) : isExact(version);
    return isUsable ? { ...readRelease(name, version, entry), lock: this, place } : undefined;
  }

  #fits(locked: Locked, name: string, spec: Spec): boolean {
    if (locked.name !== spec.name) return false;
    if (admits(spec.version, locked.version)) return true;
    // Where a tag or a branch led holds for as long as package.json asks for the same one.
    const { dependencies, devDependencies } = this.entries.get('') ?? {};
    const asked = [dependencies, devDependencies].map((list) => isRecord(list) && list[name]);
    const isSame = (text: unknown) =>
      typeof text === 'string' && parseSpec(name, text).version === spec.version;
    return (spec.kind === 'hosted' || isTag(spec.version)) && asked.some(isSame);
  }

  /** Version 1 nests its packages, and has an alias or a repository as the version. */
  #addTree(folder: string, tree: unknown): void {
    for (const [key, { dependencies, requires, ...entry }] of recordsIn(tree)) {
      const place = placeIn(folder, key);
      const { kind, name, version } = parseSpec(key, String(entry.version));
      const origin =
        kind === 'npm' ? { version, ...(name !== key && { name }) } : { resolved: entry.version };
      this.entries.set(place, { ...entry, ...origin, dependencies: requires });
      this.#addTree(place, dependencies);
    }
  }
}

function recordsIn(value: unknown): [string, Entry][] {
  return entriesIn(value).filter((entry): entry is [string, Entry] => isRecord(entry[1]));
}

// What a version in package.json can stand for.
import satisfies from 'semver/functions/satisfies.js';
import validRange from 'semver/ranges/valid.js';

export interface Spec {
  /** `hosted` is on GitHub or JSR, which esm.sh has. `other` is a folder, an archive or other git. */
  kind: 'npm' | 'hosted' | 'url' | 'other';
  /** As an address has it: `d3`, `gh/user/repo` or `jsr/@scope/name`. */
  name: string;
  /** A version, a range or a tag; a repository's ref; or else what package.json has. */
  version: string;
}

/** A version that only the command line answers to, with a package that is not from npm. */
export const INSTALLED = 'installed';

const NAMED = /^(npm|jsr):((?:@\w[\w.-]*\/)?\w[\w.-]*)(?:@([^:/]*))?$/;
const GITHUB =
  /^(?:github:|(?:git\+)?(?:git|https?|ssh):\/\/(?:git@)?github\.com[/:]|git@github\.com:)?(\w[\w-]*\/\w[\w.-]*?)(?:\.git)?(?:#(?:semver:)?(.*))?$/;

export function parseSpec(name: string, version: string): Spec {
  if (!/[:/]|^\./.test(version))
    return { kind: 'npm', name, version: version.replace(/^\*?$/, 'latest') };
  // JSR's short form leaves out a name that is the dependency's own.
  const full = version.replace(/^jsr:(?!@)/, `jsr:${name}@`);
  const [, registry, other, range = ''] = NAMED.exec(full) ?? [];
  if (other) {
    const spec = parseSpec(other, range);
    return registry === 'npm' ? spec : { ...spec, kind: 'hosted', name: `jsr/${other}` };
  }
  const [, repository, ref = ''] = GITHUB.exec(version) ?? [];
  if (repository) return { kind: 'hosted', name: `gh/${repository}`, version: ref };
  const isUrl = /^https?:(?!.*\.(tgz|tar\.gz|git)($|#))/.test(version);
  return { kind: isUrl ? 'url' : 'other', name, version };
}

/** Whether a version will do for a range. Of the tags, only `latest` can be judged. */
export function admits(range: string, version: string): boolean {
  return range === 'latest' || range === version || satisfies(version, range);
}

export function isTag(range: string): boolean {
  return validRange(range) === null;
}

export function isExact(version: string): boolean {
  return /^\d+\.\d+\.\d+([-+][\w.+-]+)?$/.test(version);
}

export function idOf({ name, version }: { name: string; version: string }): string {
  return `${name}@${version}`;
}

export function notOnCdn(name: string, declared: string): string {
  const advice = 'Give a version from npm, or install it and use the command line.';
  return `Cannot load the package "${name}": package.json asks for "${declared}", which the CDN does not have. ${advice}`;
}

/** esm.sh has a repository at a tag, a branch or a commit, and refuses a range of its tags. */
export function unresolvedRange(name: string, declared: string): string | undefined {
  const [, range] = /#semver:(.*)/.exec(declared) ?? [];
  if (range === undefined || isExact(range.replace(/^v/, ''))) return undefined;
  const advice =
    'Name a tag or a commit after the "#", or add the package-lock.json that npm writes.';
  return `Cannot load the package "${name}": package.json asks for "${declared}", and the CDN cannot choose among a repository's tags. ${advice}`;
}

// The one rule for what leaves: which of a folder's files are in an export, a single file, a link
// and a zip, and are served by `vizframe dev`.
import type { Content } from '../../base/content.ts';
import type { Files } from '../../base/file-set.ts';
import { checkLimits, LIMITS } from '../../base/limits.ts';
import { isEnvFile } from '../../base/source-kinds.ts';
import type { Mention } from '../../base/syntax/mentions.ts';
import type { Mode } from '../../build/mode.ts';
import { canMention, mentionsIn } from '../../plugins/mentions.ts';
import { ENV_FILES, PUBLIC_ENV, publicEnvFile } from '../../plugins/vite/env.ts';
import { bundlerStarts } from '../bundled.ts';
import { entriesInFolder } from '../folder-entry.ts';
import type { HeldBack } from '../gallery.ts';
import { EXPORTS_FOLDER, isEntry, isExportedPage, isHidden } from '../layout.ts';
import { foldersAround, isFolder, nameOf, type Entry, type Tree } from '../tree.ts';
import { filesNamedBy } from './named-files.ts';
import { isIgnored, Rules } from './rules.ts';
import { hasSecretName, holdsPrivateKey } from './secrets.ts';

/** Its paths are from the viz's own folder. */
export interface Published {
  files: Files;
  heldBack: HeldBack[];
  /** The files that go although no code names them. */
  unnamed: string[];
  /** The files that go although they hold secrets, because the code or `include` names them. */
  secrets: string[];
  /** The env.public.json that it has in production, if that is another. */
  productionEnv?: string;
  /** What its code names in other vizzes, by `user/slug`. Some of those may be packages. */
  imports: Map<string, Mention[]>;
}

export interface PublishOptions {
  /** Whose .env files give the public variables. */
  mode?: Mode;
  /** What other vizzes name in this one. */
  asked?: Mention[];
  /** The paths that running code has asked for. They count as named, but no secret goes for that. */
  requested?: Set<string>;
}

/** By viz. */
export type Requested = Map<string, Set<string>>;

type Reason = HeldBack['reason'];

/** Only a browser runs these. Any other script may be for Node, and counts once it is named. */
const FOR_BROWSERS = /(?<!\.(test|spec))\.(html?|vue|svelte|[jt]sx)$/i;
/** vizframe, or whoever opens the project, knows these by their names. */
const EXPECTED =
  /^(readme|licen[cs]e|thumbnail\.|package\.json|(package-lock|pnpm-lock|yarn|bun)\.(json|yaml|lock)|([jt]s)?config[.\w]*\.json|env\.public\.json|[\w-]+\.config\.\w+$)|(\.d\.ts|\/index\.html)$/i;
const OTHER_VIZ = /^@([^\s/]+\/[^\s/?]+)(.*)/s;

/** The viz in the folder `root`. Past a limit, it throws before it has read more than code. */
export async function publish(
  rules: Rules,
  root: string,
  { mode = 'development', asked = [], requested = new Set() }: PublishOptions = {},
): Promise<Published> {
  const own = (path: string) => path.slice(root.length);
  const entries = await entryPathsIn(rules, root);
  const starts = (path: string) => isEntry(own(path)) || entries.includes(path);
  const isEssential = (path: string) => isEntry(own(path)) || own(path) === 'package.json';
  const whyHeld = async (entry: Entry) =>
    isEssential(entry.path) ? undefined : reasonToHold(rules, root, entry);
  const { taken, named, imports } = await gather(rules, root, {
    holds: async (entry) => own(entry.path).startsWith(EXPORTS_FOLDER) || !!(await whyHeld(entry)),
    isStart: (path) => FOR_BROWSERS.test(path) || starts(path) || own(path) === 'config.json',
    asked,
  });

  for (const path of requested) {
    const entry = await rules.find(root + path);
    if (entry && !isFolder(path) && /ignored|hidden/.test((await whyHeld(entry)) ?? ''))
      taken.set(entry.path, entry.size);
  }
  checkLimits([...taken].map(([path, size]) => [own(path), size]));

  const contents = await readAll(rules.tree, [...taken.keys()]);
  const secrets: string[] = [];
  const keys = new Set<string>();
  for (const [path, content] of contents) {
    const entry = (await rules.find(path))!;
    if (!(await isSecret(rules, root, entry)) && !holdsPrivateKey(content)) continue;
    if (named.has(path) || isEssential(path) || (await rules.matches('include', path)))
      secrets.push(own(path));
    else if (contents.delete(path)) keys.add(path);
  }

  const used = new Set([...contents.keys()].flatMap(foldersAround));
  const heldBack: HeldBack[] = [];
  const folders = [root];
  for (const folder of folders) {
    for (const entry of await rules.list(folder)) {
      const { path } = entry;
      if (contents.has(path) || own(path) === EXPORTS_FOLDER) continue;
      const reason = keys.has(path) ? 'secret' : await whyHeld(entry);
      if (isFolder(path) && (!reason || used.has(path))) folders.push(path);
      else if (reason) heldBack.push({ path: own(path), reason });
    }
  }

  const files = Object.fromEntries([...contents].map(([path, content]) => [own(path), content]));
  const unnamed = Object.keys(files).filter(
    (path) =>
      !named.has(root + path) &&
      !requested.has(path.normalize()) &&
      !starts(root + path) &&
      !EXPECTED.test(path),
  );
  async function variablesFor(each: Mode): Promise<Files> {
    const envFiles = await readAll(rules.tree, await envFilesIn(rules, root, ENV_FILES[each]));
    return publicEnvFile((path) => files[path] ?? envFiles.get(root + path), each);
  }
  const variables = await variablesFor(mode);
  const production = (await variablesFor('production'))[PUBLIC_ENV];
  const productionEnv = production === variables[PUBLIC_ENV] ? undefined : `${production ?? '{}'}`;
  return { files: { ...files, ...variables }, heldBack, unnamed, secrets, imports, productionEnv };
}

/**
 * What a project that is brought into the library consists of. It is the user's own, so that is
 * all but what git ignores and nothing names, which is `unread`.
 */
export async function readUnignored(tree: Tree, root: string) {
  const rules = new Rules(tree);
  const unread: string[] = [];
  const entries = await entryPathsIn(rules, root);
  const { taken } = await gather(rules, root, {
    async holds(entry) {
      const isNeeded = isEnvFile(entry.path) || (await rules.matches('include', entry.path));
      const isHeld = !isNeeded && (await isIgnored(rules, entry));
      if (isHeld) unread.push(entry.path);
      return isHeld;
    },
    isStart: (path) => FOR_BROWSERS.test(path) || isEntry(nameOf(path)) || entries.includes(path),
    asked: [],
  });
  const used = new Set([...taken.keys()].flatMap((path) => [path, ...foldersAround(path)]));
  const files = Object.fromEntries(await readAll(tree, [...taken.keys()]));
  return {
    files,
    unread: unread.filter((path) => !used.has(path)).map((path) => path.slice(root.length)),
  };
}

async function entryPathsIn(rules: Rules, root: string): Promise<string[]> {
  const [only, other] = await entriesInFolder(rules, root);
  return only && !other ? [root + only.path] : [];
}

/** Why a file or a folder stays back unless code names it, if it does. */
export async function reasonToHold(
  rules: Rules,
  root: string,
  entry: Entry,
): Promise<Reason | undefined> {
  const { path } = entry;
  if (isEnvFile(path)) return 'secret';
  if (await rules.excludes(entry)) return 'excluded';
  if (await rules.matches('include', path)) return undefined;
  if (await isSecret(rules, root, entry)) return 'secret';
  if (await isIgnored(rules, entry)) return 'ignored';
  return isHidden(path) ? 'hidden' : undefined;
}

/** The name of the viz's own folder says nothing of its files. */
async function isSecret(rules: Rules, root: string, entry: Entry): Promise<boolean> {
  const places = await rules.placesOf(entry);
  return places.some((path) =>
    hasSecretName(path.startsWith(root) ? path.slice(root.length) : path),
  );
}

interface Gathering {
  holds(entry: Entry): Promise<boolean>;
  /** Whether a file that is taken runs without being named. */
  isStart(path: string): boolean;
  asked: Mention[];
}

/** Takes the files that nothing holds, and then all that the viz's code names, from file to file. */
async function gather(rules: Rules, root: string, { holds, isStart, asked }: Gathering) {
  const taken = new Map<string, number>();
  const check = () =>
    checkLimits([...taken].map(([path, size]) => [path.slice(root.length), size]));
  function take({ path, size }: Entry): void {
    if (taken.set(path, size).size > LIMITS.files) check();
  }

  async function walk(folder: string): Promise<void> {
    for (const entry of await rules.list(folder)) {
      const isHeld = await holds(entry);
      if (isFolder(entry.path)) {
        if (!isHeld || (await rules.mayInclude(entry.path))) await walk(entry.path);
      } else if (!isHeld) take(entry);
    }
  }
  await walk(root);
  check();

  const unheld = new Set(taken.keys());
  const reached = new Set([...taken.keys()].filter(isStart));
  const named = new Set<string>();
  const imports: Published['imports'] = new Map();
  /** `isReached` says whether the viz runs the file, so that what it names is needed. */
  async function search(from: string, isReached: boolean): Promise<void> {
    // Markdown runs only as the entry. Any other is text, whatever code it shows.
    if (/\.md$/i.test(from) && !isStart(from)) return;
    for (const mention of await mentionsOf(rules.tree, from, taken.get(from)!)) {
      const [, viz, rest] = OTHER_VIZ.exec(mention.text) ?? [];
      const inOther = isReached && rest ? [{ ...mention, text: `.${rest}` }] : [];
      if (viz) imports.set(viz, [...(imports.get(viz) ?? []), ...inOther]);
      if (isReached) await follow(from, mention);
    }
  }

  async function follow(from: string, mention: Mention): Promise<void> {
    const readings = await filesNamedBy(rules, root, from, mention);
    // With a public/data/ that goes anyway, `data/` does not also mean an ignored one beside it.
    const harmless = readings.filter((entries) => entries.some(({ path }) => unheld.has(path)));
    for (const entry of (harmless.length > 0 ? harmless : readings).flat()) {
      if (isEnvFile(entry.path) || (await rules.excludes(entry))) continue;
      take(entry);
      named.add(entry.path);
      reached.add(entry.path);
    }
  }

  const bundled = (await bundlerStarts(rules, root)).map((path): Mention => ({
    text: `./${path}`,
    kind: 'import',
  }));
  for (const mention of [...bundled, ...asked]) await follow(`${root}index.js`, mention);
  // A Set's iterator also visits what is added on the way.
  for (const path of reached) await search(path, true);
  // A plugin may import a script that no code names, and that may import a viz.
  for (const path of unheld) if (!reached.has(path)) await search(path, false);
  check();
  return { taken, named, imports };
}

async function mentionsOf(tree: Tree, path: string, size: number): Promise<Mention[]> {
  const content = canMention(path) && size <= LIMITS.fileBytes && (await tree.read(path));
  return content && !isOutput(path, content) ? mentionsIn(path, content) : [];
}

const isOutput = (path: string, content: Content) =>
  nameOf(path) !== 'index.html' && isExportedPage(content);

async function readAll(tree: Tree, paths: string[]): Promise<Map<string, Content>> {
  const contents = await Promise.all(paths.map((path) => tree.read(path)));
  return new Map(
    paths.flatMap((path, index) => {
      const content = contents[index];
      return content === undefined || isOutput(path, content) ? [] : [[path, content]];
    }),
  );
}

/** A link could lead to the secrets of another project. */
async function envFilesIn(rules: Rules, root: string, names: string[]): Promise<string[]> {
  const entries = await Promise.all(names.map((name) => rules.find(root + name)));
  return entries.flatMap((entry) => (entry && !entry.target ? entry.path : []));
}

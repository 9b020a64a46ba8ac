// A viz as it leaves the browser, in a link, a zip, one HTML file or a website.
import type { Files } from 'vizframe';
import type { GalleryViz } from 'vizframe/project';
import type { Content } from '../../runtime/base/content.ts';
import type { Mention } from '../../runtime/base/syntax/mentions.ts';
import { PUBLIC_ENV } from '../../runtime/plugins/vite/env.ts';
import { publish, type Published } from '../../runtime/project/publishing/publish.ts';
import { Rules } from '../../runtime/project/publishing/rules.ts';
import { publishWithImports } from '../../runtime/project/publishing/with-imports.ts';
import { treeOfFiles } from '../../runtime/project/tree.ts';
import type { WholeViz } from '../library/records.ts';
import type { Imports } from '../names/imports.ts';
import { listingOf } from '../running/held-back.ts';
import type { OpenViz } from '../running/open-viz.ts';

/** The name of the viz itself, among those that go with it. */
const ITSELF = '';

export interface Sending {
  viz: WholeViz;
  own: Published;
  /** Those that it imports, by import name. */
  others: Map<string, Published>;
}

/** It carries the vizzes that the files which leave import, and no others. */
export async function sendingOf(open: OpenViz): Promise<Sending> {
  const whole = await open.withImports();
  // The editor can have a file that was made there, and that its folder holds back.
  const inFolder = listingOf(open)?.heldBack ?? [];
  const isListed = new Set(listingOf(open)?.files);
  const isKept = (path: string) =>
    isListed.has(path) || !inFolder.some((held) => path.startsWith(held.path));
  const files = Object.fromEntries(Object.entries(whole.files).filter(([path]) => isKept(path)));

  const imports = await open.imports();
  const published = await publishWithImports([ITSELF], async (name, asked) => {
    const given: Files | undefined = name === ITSELF ? files : whole.carried[`@${name}`];
    const listed = name === ITSELF ? listingOf(open) : listedAs(`@${name}`, imports);
    return given && publishFiles(given, listed, asked);
  });
  const own = published.get(ITSELF)!;
  own.heldBack.unshift(...inFolder);
  published.delete(ITSELF);
  const others = new Map(Array.from(published, ([name, each]) => [`@${name}`, each]));
  return { viz: { ...whole, files: own.files, carried: filesByName(others) }, own, others };
}

export const filesByName = (published: Map<string, Published>): WholeViz['carried'] =>
  Object.fromEntries(Array.from(published, ([name, { files }]) => [name, files]));

const listedAs = (name: string, imports: Imports) => imports.get(name)?.shelf?.importedAs(name);

/**
 * What leaves has the variables of production. A folder's vizzes come with those of development, and
 * without their .env files.
 */
function publishFiles(files: Files, listed: GalleryViz | undefined, asked: Mention[]) {
  const env = listed?.productionEnv;
  const tree = treeOfFiles({ ...files, ...(env && { [PUBLIC_ENV]: env }) });
  return publish(new Rules(tree), '', { mode: 'production', asked });
}

/** What leaves of some of the imports and all that they import. By import name. */
export async function publishAll(names: string[], imports: Imports) {
  const starts = names.map((name) => name.slice(1));
  const published = await publishWithImports(starts, async (name, asked) => {
    const viz = imports.get(`@${name}`);
    return viz && publishFiles(viz.files, listedAs(`@${name}`, imports), asked);
  });
  return new Map(Array.from(published, ([name, each]) => [`@${name}`, each]));
}

/** The `resolveViz` for a page that leaves. A viz that only the linker finds is held to the rule too. */
export function resolverFor(published: WholeViz['carried'], imports: Imports) {
  return async (name: string): Promise<Files | undefined> =>
    published[name] ??
    (imports.filesOf(name) && (await publishAll([name], imports)).get(name)?.files);
}

/** Leaves out a card's picture, unless the viz's code may load it. It would be most of a link. */
export function withoutThumbnail(files: Files): Files {
  const { 'thumbnail.png': _, ...rest } = files;
  const isNamed = (content: Content) =>
    typeof content === 'string' && content.includes('thumbnail');
  return Object.values(rest).some(isNamed) ? files : rest;
}

// `export --run`: learns by running the vizzes what their code does not show.
import type { Content } from '../../runtime/base/content.ts';
import { isError, warning, type Diagnostic } from '../../runtime/base/diagnostic.ts';
import { getOrMake } from '../../runtime/base/memo.ts';
import { pathsForUrl } from '../../runtime/base/path.ts';
import { BOARD } from '../../runtime/plugins/board/board-file.ts';
import { thumbnailOf } from '../../runtime/project/describe.ts';
import type { Requested } from '../../runtime/project/publishing/publish.ts';
import type { Run } from '../../runtime/project/site/run-files.ts';
import { Runner, type RunOptions } from '../run/runner.ts';
import { hasEntry, importedAs, type Collection, type Viz } from '../source/collection.ts';
import { progress } from '../terminal.ts';
import { askedIn } from './asked.ts';

/** A file that has been let in may name another, and that one more. */
const MOST_ROUNDS = 8;

const PICTURE = 'thumbnail.png';

interface Ran extends Run {
  picture?: Content;
}

/**
 * Gives the collection with its pictures, and with the held-back files that were asked for.
 * @param main the one viz that is exported, if it is not a gallery
 */
export async function runVizzes(
  first: Collection,
  main: Viz | undefined,
  options: RunOptions,
  readAgain: (requested: Requested) => Promise<Collection>,
) {
  const runs = new Map<string, Ran>();
  const requested: Requested = new Map();
  let collection = first;
  let due = shownWith(main, first).map(({ name }) => name);
  for (let round = 1; ; round++) {
    const runner = new Runner(collection, { ...options, production: true });
    try {
      for (const name of due)
        runs.set(name, await run(runner, collection.vizzes.get(name)!, main, options));
    } finally {
      await runner.close();
    }
    const lacks = due.map((name) => [name, lacking(runs.get(name)!, name, collection)] as const);
    const wanted = lacks.flatMap(([, files]) => files);
    if (wanted.length === 0 || round === MOST_ROUNDS) break;
    for (const [viz, path] of wanted) getOrMake(requested, viz, () => new Set()).add(path);
    collection = await readAgain(requested);
    const hasCome = ([viz, path]: [string, string]) =>
      Object.hasOwn(collection.vizzes.get(viz)?.files ?? {}, path);
    const helped = new Set(lacks.filter(([, files]) => files.some(hasCome)).map(([name]) => name));
    // A board shows what its tiles do.
    due = shownWith(main && collection.vizzes.get(main.name), collection)
      .filter((viz) => helped.has(viz.name) || (helped.size > 0 && isBoard(viz)))
      .map(({ name }) => name);
  }

  for (const [name, { picture }] of runs) {
    const viz = collection.vizzes.get(name);
    if (viz && picture) viz.files = { ...viz.files, [PICTURE]: picture };
  }
  return { collection, runs };
}

/** The vizzes that the export has a page or a tile for. */
function shownWith(main: Viz | undefined, collection: Collection): Viz[] {
  const shown = new Set(main ? [main] : collection.vizzes.values());
  // A Set's iterator also visits what is added on the way.
  for (const viz of shown) {
    const tiles = isBoard(viz) ? [...viz.imports.keys()] : [];
    for (const name of tiles) shown.add(importedAs(collection, `@${name}`) ?? viz);
  }
  return [...shown].filter(hasEntry);
}

const isBoard = ({ files }: Viz) => Object.hasOwn(files, BOARD);

async function run(
  runner: Runner,
  viz: Viz,
  main: Viz | undefined,
  { packages }: RunOptions,
): Promise<Ran> {
  progress(`Running ${viz.name}`);
  const wantsPicture = viz.name === (main ?? viz).name && !thumbnailOf(viz.files);
  const { diagnostics, picture, traffic } = await runner.run(
    viz,
    {},
    wantsPicture ? 'thumbnail' : undefined,
  );
  // Each tile has a run of its own.
  const requests = traffic.requests.filter(({ by }) => by === 'frame' || !isBoard(viz));
  return {
    asked: askedIn({ ...traffic, requests }, packages),
    diagnostics: diagnostics
      .filter((each) => isError(each) || each.code === 'held-back')
      .map(asGap),
    picture,
    picturePath: picture && PICTURE,
  };
}

/** The page may yet be of use, so it is for `--strict` to refuse it. */
const asGap = (diagnostic: Diagnostic): Diagnostic => ({
  ...diagnostic,
  ...warning('run-failed', diagnostic.message),
});

/** The files that a run asked for in vain and that are held back, each with its viz. */
function lacking({ asked }: Run, name: string, collection: Collection): [string, string][] {
  return asked.flatMap((each) => {
    const meanings = ('path' in each ? pathsForUrl(each.path) : []).map((id) => {
      const [, other, rest = id] = /^(@[^/]+\/[^/]+)\/(.+)/s.exec(id) ?? [];
      return [other ? importedAs(collection, other) : collection.vizzes.get(name), rest] as const;
    });
    if (meanings.some(([viz, path]) => viz && Object.hasOwn(viz.files, path))) return [];
    return meanings.flatMap(([viz, path]): [string, string][] =>
      viz?.heldBack.some((held) => path.normalize().startsWith(held.path.normalize()))
        ? [[viz.name, path]]
        : [],
    );
  });
}

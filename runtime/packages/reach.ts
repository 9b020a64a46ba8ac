// What a package depends on, directly or not, as far as its package.json and the lockfile tell.
import { fits, type Choice, type Chosen } from './choose.ts';
import type { Locked } from './lockfile.ts';
import { rangesOf, type Release } from './release.ts';
import { idOf, parseSpec, type Spec } from './specs.ts';

/** One package's import of another. */
export interface Edge {
  name: string;
  spec: Spec;
  /** Whether the importer can do without it. */
  isOptional: boolean;
  /** The viz's own choice, if the importer is to share that. */
  shared?: Chosen;
  /** Else the version that the lockfile has for the importer. */
  locked?: Locked;
}

/** `learned` has releases by `name@range`, for where neither the viz nor its lockfile has one. */
export function edgesBelow(
  start: Chosen,
  choice: Choice,
  learned: ReadonlyMap<string, Release> = new Map(),
): Edge[] {
  const edges: Edge[] = [];
  const importers = new Map<string, { release: Release; locked?: Locked }>();
  const visit = (release: Release | undefined, locked?: Locked) => {
    if (release && !importers.has(idOf(release))) importers.set(idOf(release), { release, locked });
  };
  visit(start.release, start.locked);
  for (const { release, locked: importer } of importers.values()) {
    for (const [name, range] of rangesOf(release)) {
      const spec = parseSpec(name, range);
      const edge = { name, spec, isOptional: release.optional.includes(name) };
      const chosen = choice.of(start.viz, name);
      // A peer is the viz's own, whatever its range says. So is what the viz has put in its place.
      const isShared =
        chosen &&
        !chosen.problem &&
        (Object.hasOwn(release.peers, name) || chosen.spec.kind !== 'npm' || fits(chosen, spec));
      const locked = isShared ? undefined : importer?.lock.find(importer.place, name, spec);
      edges.push(isShared ? { ...edge, shared: chosen } : { ...edge, locked });
      if (isShared) visit(chosen.release, chosen.locked);
      else visit(locked ?? learned.get(idOf(spec)), locked);
    }
  }
  return edges.filter(({ name }) => name !== start.name);
}

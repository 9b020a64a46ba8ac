// Works out what each package must be told, so that it imports the viz's versions of what it needs.
import { Choice, type Chosen, type Project } from './choose.ts';
import type { Need } from './needs.ts';
import { edgesBelow, type Edge } from './reach.ts';
import type { Release } from './release.ts';
import { idOf, parseSpec } from './specs.ts';

/** What the address of one package has to say. */
export interface Sharing {
  /** The viz's own packages that it reaches. */
  shared: Chosen[];
  /** Those that it reaches and that the page's own import map provides. */
  fromPage: string[];
  /** Locked versions of its other dependencies, where the CDN would take another. */
  held: string[];
  /** Whether a worker loads it. */
  inWorker: boolean;
  isLocked: boolean;
}

export async function planSharing(
  project: Project,
  choice: Choice,
  needs: readonly Need[],
  pageNames: readonly string[],
): Promise<Map<Chosen, Sharing>> {
  const byWorkers = needs.flatMap(
    ({ viz, name, inWorker }) => (inWorker && choice.of(viz, name)) || [],
  );
  const sharedIn = (edges: Edge[]) => edges.flatMap(({ shared }) => shared ?? []);
  const belowWorkers = sharedIn(byWorkers.flatMap((each) => edgesBelow(each, choice)));
  const inWorkers = new Set([...byWorkers, ...belowWorkers]);
  const learned = await learnAllBelow(project, choice, belowWorkers);
  const edges = new Map(choice.all.map((each) => [each, edgesBelow(each, choice, learned)]));
  const open = [...edges].filter(([{ release }]) => release && !project.registry.isCopied(release));
  const overtaken = await findOvertaken(
    project,
    open.flatMap(([, below]) => below),
  );

  function sharingOf(chosen: Chosen, below: Edge[]): Sharing {
    // An address names a package once, for all that lies below it.
    const isPeer = (name: string) => Object.hasOwn(chosen.release?.peers ?? {}, name);
    const agreed = below.filter(
      (edge) =>
        isPeer(edge.name) || below.every((other) => other.name !== edge.name || agree(edge, other)),
    );
    const held = agreed.flatMap(({ name, locked }) => (locked?.name === name ? idOf(locked) : []));
    return {
      shared: [...new Set(sharedIn(agreed))],
      fromPage: pageNames.filter((name) => below.some((edge) => edge.name === name)),
      held: [...new Set(held)].filter((id) => overtaken.has(id)),
      inWorker: inWorkers.has(chosen),
      isLocked:
        !!chosen.locked && below.every((edge) => edge.shared ?? edge.locked ?? edge.isOptional),
    };
  }
  return new Map([...edges].map(([chosen, below]) => [chosen, sharingOf(chosen, below)]));
}

/** Starts on what `planSharing` will ask about locked packages, so that it shares a round trip. */
export function askAhead(project: Project, names: Iterable<string>): void {
  const { root, registry, lockOf } = project;
  for (const name of names) {
    const locked = lockOf(root).find('', name);
    if (!locked || registry.isCopied(locked)) continue;
    const chosen = {
      name,
      viz: root,
      spec: parseSpec(name, locked.version),
      release: locked,
      locked,
    };
    findOvertaken(project, edgesBelow(chosen, new Choice())).catch(() => {});
  }
}

function agree(one: Edge, other: Edge): boolean {
  return one.shared === other.shared && one.locked?.version === other.locked?.version;
}

/**
 * In a worker, esm.sh itself writes the address by which one package imports another, from all that
 * the other reaches. The viz's address for it is the same only if it knows as much.
 */
async function learnAllBelow({ registry }: Project, choice: Choice, packages: Chosen[]) {
  const learned = new Map<string, Release>();
  for (let known = -1; known < learned.size;) {
    known = learned.size;
    const unknown = packages
      .flatMap((each) => edgesBelow(each, choice, learned))
      .filter(
        ({ spec, shared, locked, isOptional }) =>
          spec.kind === 'npm' && !(shared ?? locked ?? isOptional),
      );
    await Promise.all(
      unknown.map(async ({ spec }) => {
        const release = await registry.release(spec);
        if (!('url' in release)) learned.set(idOf(spec), release);
      }),
    );
  }
  return learned;
}

/** The locked versions that a newer release has overtaken. Naming only those keeps addresses short. */
async function findOvertaken({ registry, source }: Project, edges: Edge[]): Promise<Set<string>> {
  const overtaken = new Set<string>();
  if (source.isPrebuilt) return overtaken;
  await Promise.all(
    edges.map(async ({ spec, locked }) => {
      if (!locked || spec.kind !== 'npm') return;
      const served = await registry.servedVersion(spec);
      if (served && served !== locked.version) overtaken.add(idOf(locked));
    }),
  );
  return overtaken;
}

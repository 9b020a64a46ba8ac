// jsDelivr cannot be told what to share: each module imports the versions of the day it was built.
import type { ExactAddresses } from './exact.ts';
import type { Need } from './needs.ts';
import type { Registry } from './registry.ts';
import { idOf } from './specs.ts';

const ROOT = 'https://cdn.jsdelivr.net/npm/';

/** Entries for the import map that lead the page's modules from those versions to the viz's own. */
export async function redirects(
  exact: ExactAddresses,
  needs: readonly Need[],
  registry: Registry,
): Promise<Record<string, string>> {
  const { choice, sharing } = exact;
  const chosen = new Set(choice.all.flatMap(({ release }) => (release ? idOf(release) : [])));
  const entries = needs.map(async (need) => {
    const shared = sharing.get(choice.of(need.viz, need.name)!)?.shared ?? [];
    const { url, file } = exact.find(need);
    if (shared.length === 0 || file !== undefined || !url.endsWith('/+esm')) return [];
    const strays = (await registry.builtAgainst(url)).filter((id) => !chosen.has(id));
    return shared.flatMap(({ name, release }) =>
      strays
        .filter((id) => release && id.startsWith(`${name}@`))
        .map((id) => [`${ROOT}${id}/`, `${ROOT}${idOf(release!)}/`]),
    );
  });
  return Object.fromEntries((await Promise.all(entries)).flat());
}

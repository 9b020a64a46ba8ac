import type { Mention } from '../../base/syntax/mentions.ts';
import type { Published } from './publish.ts';

/**
 * Publishes some vizzes and all that they import, by name. A file that one names in another goes
 * too, so a viz is published again when more is asked of it.
 * @param publish gives undefined for a name that is no viz.
 */
export async function publishWithImports<Viz extends Published>(
  names: string[],
  publish: (name: string, asked: Mention[]) => Promise<Viz | undefined>,
): Promise<Map<string, Viz>> {
  const published = new Map<string, Viz>();
  const asked = new Map(names.map((name) => [name, new Map<string, Mention>()]));
  const due = new Set(names);
  // A Set's iterator also visits what is added on the way.
  for (const name of due) {
    due.delete(name);
    const viz = await publish(name, [...asked.get(name)!.values()]);
    if (viz) published.set(name, viz);
    for (const [other, mentions] of viz?.imports ?? []) {
      const before = asked.get(other);
      const now = new Map([
        ...(before ?? []),
        ...mentions.map((each) => [each.text, each] as const),
      ]);
      if (now.size !== before?.size) due.add(other);
      asked.set(other, now);
    }
  }
  return published;
}

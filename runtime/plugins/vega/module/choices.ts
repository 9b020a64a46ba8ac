// What the reader has chosen in a view: the values of its controls, and its selections.
import type { Scope, Values, View } from './library.ts';

/** Vega-Lite keeps a selection in data of this name, and in signals that start as that does. */
const STORE = /_store$/;

export interface Choices {
  values: Values;
  definitions: Map<string, string>;
}

export function choicesIn(view: View, spec: Scope): Choices {
  const definitions = definitionsIn(spec);
  return { definitions, values: valuesOf(view, (name) => definitions.has(name)) };
}

/** Gives a new view the choices that its spec defines as the old one did. */
export async function restore(view: View, spec: Scope, old: Choices): Promise<void> {
  const definitions = definitionsIn(spec);
  const isKept = (name: string) =>
    definitions.has(name) && definitions.get(name) === old.definitions.get(name);
  if (![...definitions.keys()].some(isKept)) return;
  view.setState(laidOver(valuesOf(view, isKept), old.values));
  await view.runAsync();
}

function valuesOf(view: View, isWanted: (name: string) => boolean): Values {
  return view.getState({ signals: isWanted, data: isWanted, recurse: true });
}

/** Vega throws at a name that a group lacks, and an edit may have moved the groups. */
function laidOver(now: Values, old: Values = {}): Values {
  const common = <Value>(wanted: object = {}, values: Record<string, Value> = {}) =>
    Object.fromEntries(Object.entries(values).filter(([name]) => name in wanted));
  return {
    signals: common(now.signals, old.signals),
    data: common(now.data, old.data),
    subcontext: now.subcontext?.map((group, index) => laidOver(group, old.subcontext?.[index])),
  };
}

/** For each name that holds a choice, the text of all that defines that choice. */
function definitionsIn(spec: Scope): Map<string, string> {
  const scopes = [spec];
  for (const { marks = [] } of scopes) scopes.push(...marks);
  const signals = scopes.flatMap((scope) => scope.signals ?? []);
  const controls = signals.filter(({ bind }) => bind).map((signal) => [signal]);
  const selections = (spec.data ?? [])
    .filter(({ name }) => STORE.test(name))
    .map((store) => {
      const start = store.name.replace(STORE, '_');
      return [store, ...signals.filter(({ name }) => name.startsWith(start))];
    });
  return new Map(
    [...controls, ...selections].flatMap((parts) => {
      const text = JSON.stringify(parts);
      return parts.map(({ name }) => [name, text] as const);
    }),
  );
}

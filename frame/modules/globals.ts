// Finds the global that a script tag made, for the modules that import its library by name.
import type { Global } from '../../runtime/packages/globals.ts';

type Library = Record<string, unknown>;

const globals = window as unknown as Record<string, Library>;
/** The globals that each script added, by its address. */
const added = new Map<string, string[]>();
const followers = new WeakMap<object, Map<string, ((value: unknown) => void)[]>>();

export function watchScripts(): void {
  let known: Set<string> = new Set(Object.keys(window));
  document.addEventListener(
    'load',
    ({ target }) => {
      if (!(target instanceof HTMLScriptElement)) return;
      const names = Object.keys(window);
      added.set(
        target.src,
        names.filter((name) => !known.has(name)),
      );
      known = new Set(names);
    },
    true,
  );
}

export function findGlobal(specifier: string, { names, url }: Global) {
  const letters = (name: string) => name.toLowerCase().replace(/[^a-z\d]/g, '') || name;
  const ownNames = [...added].find(([src]) => url && src.startsWith(url))?.[1] ?? [];
  const candidates = [...ownNames, ...Object.keys(window)];
  const name =
    names
      .map((wanted) =>
        candidates.includes(wanted)
          ? wanted
          : candidates.find((each) => letters(each) === letters(wanted)),
      )
      .find(Boolean) ?? ownNames.findLast((each) => !each.startsWith('__'));
  const whole = name === undefined ? undefined : globals[name];
  if (whole == null)
    throw new Error(`The script that loads "${specifier}" has made no global for it.`);
  return {
    whole,
    main: Object.hasOwn(whole, 'default') ? whole.default : whole,
    follow: (key: string, set: (value: unknown) => void) => follow(whole, key, set),
  };
}

/** Calls `set` with a property's value, now and when it is assigned to, as d3 v5 does `event`. */
function follow(library: Library, key: string, set: (value: unknown) => void): void {
  let value = library[key];
  set(value);
  const byKey = followers.get(library) ?? new Map<string, (typeof set)[]>();
  followers.set(library, byKey);
  if (byKey.has(key)) return void byKey.get(key)!.push(set);

  const { writable, configurable, enumerable } =
    Object.getOwnPropertyDescriptor(library, key) ?? {};
  if (!writable || !configurable || typeof value === 'function') return;
  byKey.set(key, [set]);
  Object.defineProperty(library, key, {
    enumerable,
    get: () => value,
    set(next) {
      value = next;
      for (const each of byKey.get(key)!) each(next);
    },
  });
}

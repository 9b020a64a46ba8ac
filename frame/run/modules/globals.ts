import { getOrMake } from '../../../runtime/base/memo.ts';
import type { Global } from '../../../runtime/build/build.ts';

type Library = Record<string, unknown>;
type Follower = (value: unknown) => void;

const globals = window as unknown as Record<string, Library>;

/** Finds the global that a script tag made, for the modules that import its library by name. */
export class ScriptGlobals {
  /** The globals that each script added, by its address. */
  readonly #added = new Map<string, string[]>();
  readonly #followers = new WeakMap<object, Map<string, Follower[]>>();

  constructor() {
    let known: Set<string> = new Set(Object.keys(window));
    document.addEventListener(
      'load',
      ({ target }) => {
        if (!(target instanceof HTMLScriptElement)) return;
        const names = Object.keys(window);
        this.#added.set(
          target.src,
          names.filter((name) => !known.has(name)),
        );
        known = new Set(names);
      },
      true,
    );
  }

  find(specifier: string, { names, url }: Global) {
    const letters = (name: string) => name.toLowerCase().replace(/[^a-z\d]/g, '') || name;
    const ownNames = [...this.#added].find(([src]) => url && src.startsWith(url))?.[1] ?? [];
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
      follow: (key: string, set: Follower) => this.#follow(whole, key, set),
    };
  }

  /** Calls `set` with a property's value, now and when it is assigned to, as d3 v5 does `event`. */
  #follow(library: Library, key: string, set: Follower): void {
    let value = library[key];
    set(value);
    const byKey = getOrMake(this.#followers, library, () => new Map());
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
}

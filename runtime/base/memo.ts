interface Keyed<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** What a Map or a WeakMap has for a key. If it has nothing, it first gets what `make` gives. */
export function getOrMake<Key, Value>(
  cache: Keyed<Key, Value>,
  key: Key,
  make: (key: Key) => NoInfer<Value>,
): Value {
  if (!cache.has(key)) cache.set(key, make(key));
  return cache.get(key)!;
}

/** Returns `compute`, made to run once for each key. */
export function memo<Args extends unknown[], Result>(
  keyOf: (...args: Args) => string,
  compute: (...args: Args) => Result,
): (...args: Args) => Result {
  const results = new Map<string, Result>();
  return (...args) => getOrMake(results, keyOf(...args), () => compute(...args));
}

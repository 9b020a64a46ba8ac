// Tells whether a cell has changed a value of another cell's in place, as by `rows.sort()` or `svg.append()`.

/** How many parts of a value are looked at. */
const MOST_PARTS = 2000;
/** Of a long list, as many items are, evenly spread. */
const MOST_ITEMS = 50;

/** Gives a function that says whether the value has changed since. */
export function watchValue(value: unknown): () => boolean {
  const before = summaryOf(value);
  return () => {
    const now = summaryOf(value);
    return now.length !== before.length || now.some((part, at) => !Object.is(part, before[at]));
  };
}

function summaryOf(value: unknown): unknown[] {
  const parts = [value];
  for (let at = 0; at < parts.length && parts.length < MOST_PARTS; at++)
    parts.push(...partsOf(parts[at]));
  return parts;
}

function partsOf(value: unknown): unknown[] {
  if (typeof value !== 'object' || !value) return [];
  if (value instanceof Element)
    return [
      value.getElementsByTagName('*').length,
      ...Array.from(value.attributes, (each) => each.value),
    ];
  if (value instanceof Map || value instanceof Set) return [value.size];
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return sampleOf(value as unknown[]);
  const values = Object.values(Object.getOwnPropertyDescriptors(value)).map((each) => each.value);
  if (Object.getPrototypeOf(value) === Object.prototype) return sampleOf(values);
  // A database counts its queries, which is no change. A selection and a map hold their elements.
  return values.filter((each) => each instanceof Element || Array.isArray(each));
}

function sampleOf(list: ArrayLike<unknown>): unknown[] {
  const length = Math.min(list.length, MOST_ITEMS);
  return [
    list.length,
    ...Array.from({ length }, (_, at) => list[Math.floor((at * list.length) / length)]),
  ];
}

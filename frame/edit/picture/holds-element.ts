/** How many objects are looked into, and how many values of each. A list's items are much alike. */
const MOST = { objects: 500, values: 50, items: 3 };

/** Whether a state leads to an element of the page, as a selection, a renderer or a map does. */
export function holdsElement(state: unknown): boolean {
  const seen = new Set([state]);
  // A Set's iterator also visits what is added on the way.
  for (const value of seen) {
    if (value instanceof Node) {
      if (value.isConnected && value !== document) return true;
    } else if (seen.size < MOST.objects) {
      for (const inner of valuesOf(value)) if (typeof inner === 'object' && inner) seen.add(inner);
    }
  }
  return false;
}

function valuesOf(value: unknown): unknown[] {
  if (typeof value !== 'object' || !value || value === window || ArrayBuffer.isView(value))
    return [];
  if (value instanceof CanvasRenderingContext2D) return [value.canvas];
  const isList = Array.isArray(value) || value instanceof Map || value instanceof Set;
  const values: unknown[] = [];
  if (isList) {
    for (const item of value.values()) if (values.push(item) >= MOST.items) break;
    return values;
  }
  // Without calling a getter.
  for (const key in value)
    if (values.push(Object.getOwnPropertyDescriptor(value, key)?.value) >= MOST.values) break;
  return values;
}

// What `main` returns to have it shown, as in `return svg.node()`.

const returned = new WeakSet<Node>();

/** Puts the result in the place of the last. One that `main` has put into the page itself stays where it is. */
export function showReturned(container: Element, result: unknown): void {
  const old = [...container.childNodes].filter((node) => returned.has(node) && node !== result);
  const isNew =
    (result instanceof Element || result instanceof DocumentFragment) && !result.isConnected;
  if (isNew) {
    for (const node of result instanceof Element ? [result] : result.childNodes) returned.add(node);
    container.insertBefore(result, old[0] ?? null);
  }
  for (const node of old) node.remove();
}

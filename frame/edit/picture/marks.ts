/** The nodes that have been taken back. Nobody else's undoing may return them to the page. */
const takenBack = new WeakSet<Node>();

interface Spot {
  node: Node;
  parent: Node;
  next: Node | null;
}

/** What some code has done to the elements that were there before it. It can be undone. */
export class Marks {
  #added = new Set<Node>();
  #removed: Spot[] = [];
  /** Each attribute as it was at first, by element and name. */
  #attributes = new Map<Element, Map<string, string | null>>();

  get nodes(): Node[] {
    return [...this.#added];
  }

  add(node: Node): void {
    this.#added.add(node);
  }

  note({ target, addedNodes, removedNodes, nextSibling, attributeName, oldValue }: MutationRecord) {
    if (attributeName) {
      const first = this.#attributes.get(target as Element) ?? new Map();
      if (!first.has(attributeName)) first.set(attributeName, oldValue);
      this.#attributes.set(target as Element, first);
    }
    // Last first, as each is put back before the one that followed it.
    const removed = Array.from(removedNodes, (node, at) => ({
      node,
      parent: target,
      next: removedNodes[at + 1] ?? nextSibling,
    }));
    for (const spot of removed) if (!this.#added.delete(spot.node)) this.#removed.push(spot);
    for (const node of addedNodes) if (node.nodeName !== 'SCRIPT') this.#added.add(node);
  }

  /** Undoes it all, and forgets it. Gives a function that does it again, if the page is as it was left. */
  takeBack(): () => void {
    const [added, removed, attributes] = [this.#added, this.#removed, this.#attributes];
    [this.#added, this.#removed, this.#attributes] = [new Set(), [], new Map()];
    const taken = [...added].flatMap((node) => takeOut(node) ?? []);
    for (const node of added) takenBack.add(node);
    const returned = removed.filter(({ node }) => !takenBack.has(node) || added.has(node));
    for (const spot of returned.toReversed()) putIn(spot);
    const values = setAttributes(attributes);
    return () => {
      setAttributes(values);
      for (const { node } of returned) takeOut(node);
      for (const spot of taken.toReversed()) putIn(spot);
      for (const node of added) takenBack.delete(node);
      [this.#added, this.#removed, this.#attributes] = [added, removed, attributes];
    };
  }
}

function takeOut(node: Node): Spot | undefined {
  const { parentNode: parent, nextSibling: next } = node;
  return parent ? { node: parent.removeChild(node), parent, next } : undefined;
}

/** Past the watch on what the viz adds: see traces.ts. */
function putIn({ node, parent, next }: Spot): void {
  Node.prototype.insertBefore.call(parent, node, next?.parentNode === parent ? next : null);
}

/** Gives the values that it has replaced. */
function setAttributes(all: Map<Element, Map<string, string | null>>): typeof all {
  const swap = (element: Element, [name, value]: [string, string | null]) => {
    const old = element.getAttribute(name);
    if (value === null) element.removeAttribute(name);
    else element.setAttribute(name, value);
    return [name, old] as const;
  };
  return new Map(
    Array.from(all, ([element, values]) => [
      element,
      new Map(Array.from(values, (each) => swap(element, each))),
    ]),
  );
}

import { getOrMake } from '../../../runtime/base/memo.ts';
import { AttributeMark } from './attributes.ts';

/** The nodes that have been taken back. Nobody else's undoing may return them to the page. */
const takenBack = new WeakSet<Node>();

interface Spot {
  node: Node;
  parent: Node;
  next: Node | null;
}

/** Something of the page that is neither a node nor an attribute. It gives a function that sets it as it is now. */
export type Setting = () => () => void;

/** What some code has done to the elements that were there before it. It can be undone. */
export class Marks {
  #added = new Set<Node>();
  #removed: Spot[] = [];
  /** By element and name. */
  #attributes = new Map<Element, Map<string, AttributeMark>>();
  /** Each with the function that sets it as it was at first. */
  #settings = new Map<Setting, () => void>();

  get nodes(): Node[] {
    return [...this.#added];
  }

  add(node: Node): void {
    this.#added.add(node);
  }

  /** Call it before the setting is changed, or else say how to `undo` that. */
  keep(setting: Setting, undo?: () => void): void {
    if (!this.#settings.has(setting)) this.#settings.set(setting, undo ?? setting());
  }

  release(setting: Setting): void {
    this.#settings.delete(setting);
  }

  note(record: MutationRecord): void {
    const { target, addedNodes, removedNodes, nextSibling, attributeName: name, oldValue } = record;
    if (name) {
      const [element, namespace] = [target as Element, record.attributeNamespace];
      const marks = getOrMake(this.#attributes, element, () => new Map());
      const create = () => new AttributeMark(element, namespace, name, oldValue);
      getOrMake(marks, `${namespace} ${name}`, create).noteChange(oldValue);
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
    const settings = this.#settings;
    [this.#added, this.#removed, this.#attributes] = [new Set(), [], new Map()];
    this.#settings = new Map();
    // Settings are read first and set last, as a canvas loses its pixels with its width.
    const setAgain = Array.from(settings.keys(), (setting) => setting());
    const taken = [...added].flatMap((node) => takeOut(node) ?? []);
    for (const node of added) takenBack.add(node);
    const returned = removed.filter(({ node }) => !takenBack.has(node) || added.has(node));
    for (const spot of returned.toReversed()) putIn(spot);
    const redos = [...attributes.values()].flatMap((marks) =>
      Array.from(marks.values(), (mark) => mark.takeBack()),
    );
    for (const undo of settings.values()) undo();
    return () => {
      for (const redo of redos) redo();
      for (const { node } of returned) takeOut(node);
      for (const spot of taken.toReversed()) putIn(spot);
      for (const node of added) takenBack.delete(node);
      for (const set of setAgain) set();
      [this.#added, this.#removed, this.#attributes] = [added, removed, attributes];
      this.#settings = settings;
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

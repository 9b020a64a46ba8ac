// A module and a `main` may each have set a part of one `style` or `class`, and are undone in any order.
import { getOrMake } from '../../../runtime/base/memo.ts';

type Value = string | null;

/** One author's hand in one attribute. */
export class AttributeMark {
  /** What the attribute would be, had this author left it alone. */
  #without: Value;

  constructor(
    readonly element: Element,
    readonly namespace: string | null,
    readonly name: string,
    before: Value,
  ) {
    this.#without = before;
    this.#peers.add(this);
  }

  /** Says that the author has changed it from this value. */
  noteChange(from: Value): void {
    const to = this.#value;
    for (const other of this.#peers) {
      const isOfSame = other.name === this.name && other.namespace === this.namespace;
      if (other !== this && isOfSame) other.#without = merge(this.name, from, to, other.#without);
    }
  }

  /** Gives a function that does it again. */
  takeBack(): () => void {
    const [shown, without] = [this.#value, this.#without];
    this.#peers.delete(this);
    this.#set(without);
    return () => {
      this.#without = this.#value;
      this.#peers.add(this);
      this.#set(merge(this.name, without, shown, this.#without));
    };
  }

  get #peers(): Set<AttributeMark> {
    return getOrMake(byElement, this.element, () => new Set());
  }

  get #value(): Value {
    return this.element.getAttributeNS(this.namespace, this.name);
  }

  #set(value: Value): void {
    const { element, namespace, name } = this;
    const from = this.#value;
    if (value === null) element.removeAttributeNS(namespace, name);
    else if (namespace) element.setAttributeNS(namespace, name, value);
    else element.setAttribute(name, value);
    this.noteChange(from);
  }
}

const byElement = new WeakMap<Element, Set<AttributeMark>>();

/** A class, or a declaration, whose strings and addresses may hold a semicolon. */
const PARTS = new Map([
  ['class', /\S+/g],
  ['style', /(?=\S)(?:"[^"]*"|'[^']*'|\([^)]*\)|[^;])+/g],
]);

/** Makes the change between `from` and `to` in another value of the attribute. */
function merge(name: string, from: Value, to: Value, onto: Value): Value {
  const part = PARTS.get(name);
  if (from === to) return onto;
  if (!part || from === onto) return to;
  const keyOf = (text: string) => (name === 'style' ? text.split(':')[0]! : text);
  const partsOf = (value: Value) => new Map(value?.match(part)?.map((each) => [keyOf(each), each]));
  const [old, next, merged] = [partsOf(from), partsOf(to), partsOf(onto)];
  for (const key of old.keys()) if (!next.has(key)) merged.delete(key);
  for (const [key, text] of next) if (old.get(key) !== text) merged.set(key, text);
  const end = name === 'style' ? ';' : '';
  return Array.from(merged.values(), (text) => text + end).join(' ') || null;
}

// Small edits to the text of a JSON file. What an edit does not name stays, character for character.
// jsonc-parser's own `modify` lays out the whole line anew, and would spread a tile over many.
import { parseTree, type Node } from 'jsonc-parser';
import { childOf } from '../../runtime/base/syntax/json-tree.ts';
import type { Splice } from '../../runtime/base/syntax/splice.ts';

const TOKEN = /"(?:[^"\\]|\\.)*"|[{[]\s*[}\]]|[{}[\],:]|[^\s{}[\],:"]+/g;
const SPACED: Record<string, string> = { '{': '{ ', '}': ' }', ',': ', ', ':': ': ' };

/** Valid JSON on one line, as `{ "a": [1, 2] }`. Numbers and strings keep their spelling. */
export function onOneLine(json: string): string {
  const spaced = (token: string) =>
    /^[{[]\s*[}\]]$/.test(token) ? token.replace(/\s/g, '') : (SPACED[token] ?? token);
  return json.match(TOKEN)!.map(spaced).join('');
}

export function toJson(value: unknown): string {
  return onOneLine(JSON.stringify(value));
}

/** The tree of valid JSON. */
export function treeOf(text: string): Node {
  return parseTree(text)!;
}

export function sourceOf(text: string, node: Node): string {
  return text.slice(node.offset, endOf(node));
}

/** Makes splices that do not overlap. */
export function spliced(text: string, splices: readonly Splice[]): string {
  return splices
    .toSorted((a, b) => b.start - a.start)
    .reduce(
      (rest, { start, end, text: now }) => rest.slice(0, start) + now + rest.slice(end),
      text,
    );
}

/**
 * Gives a key of the text's own object a value, written as JSON, or with `undefined` removes the key.
 * A new key goes after the last of those that come before it in `order`.
 */
export function withKey(
  text: string,
  key: string,
  json: string | undefined,
  order: readonly string[],
): string {
  const object = treeOf(text);
  const value = childOf(object, key);
  if (json === undefined) {
    // An earlier key of that name would take its place.
    return value ? withKey(without(text, value.parent!), key, json, order) : text;
  }
  if (value) return replaced(text, value, json);
  const earlier = order.slice(0, order.indexOf(key));
  const index = object.children!.findLastIndex((each) => earlier.includes(keyOf(each))) + 1;
  return inserted(text, object, index, `${JSON.stringify(key)}: ${json}`);
}

/** Adds to the end of a list, on a line of its own unless the list has several items on one. */
export function withItem(text: string, list: Node, json: string): string {
  const items = list.children!;
  if (items.length > 1 || (items[0] && spaceBefore(text, items[0]).includes('\n'))) {
    return inserted(text, list, items.length, json);
  }
  const indent = indentAt(text, list.offset);
  const inner = indent + (indent.includes('\t') ? '\t' : '  ');
  const lines = [...items.map((item) => sourceOf(text, item)), json].map((each) => inner + each);
  return replaced(text, list, `[\n${lines.join(',\n')}\n${indent}]`);
}

/** Takes out an item of a list or a property of an object, with its comma. */
export function without(text: string, node: Node): string {
  const parent = node.parent!;
  const index = parent.children!.indexOf(node);
  const [previous, next] = [parent.children![index - 1], parent.children![index + 1]];
  if (!previous && !next) return replaced(text, parent, parent.type === 'array' ? '[]' : '{}');
  const [start, end] = previous ? [endOf(previous), endOf(node)] : [node.offset, next!.offset];
  return spliced(text, [{ start, end, text: '' }]);
}

export function replacing(node: Node, text: string): Splice {
  return { start: node.offset, end: endOf(node), text };
}

function replaced(text: string, node: Node, json: string): string {
  return spliced(text, [replacing(node, json)]);
}

/** The new child is set off from its neighbours as the nearest of them is. */
function inserted(text: string, parent: Node, index: number, source: string): string {
  const children = parent.children!;
  if (children.length === 0) return replaced(text, parent, `{ ${source} }`);
  const previous = children[index - 1];
  const comma = `,${spaceBefore(text, previous ?? children[0]!) || ' '}`;
  const start = previous ? endOf(previous) : children[0]!.offset;
  return spliced(text, [{ start, end: start, text: previous ? comma + source : source + comma }]);
}

function keyOf(property: Node): string {
  return property.children![0]!.value;
}

function endOf({ offset, length }: Node): number {
  return offset + length;
}

function spaceBefore(text: string, { offset }: Node): string {
  const head = text.slice(0, offset);
  return head.slice(head.trimEnd().length);
}

function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset) + 1))![0];
}

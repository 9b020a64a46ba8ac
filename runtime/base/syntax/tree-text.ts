/** A syntax tree, Acorn's or Babel's, as a text that white space and comments have no part in. */
export function treeText(tree: unknown): string {
  const isOfLayout = /^(start|end|loc|extra|\w+Comments)$/;
  return JSON.stringify(tree, (key, value: unknown) =>
    isOfLayout.test(key) ? undefined : typeof value === 'bigint' ? `${value}` : value,
  );
}

import type { AnyNode, Program } from 'acorn';

export function declaredName(node: AnyNode): string | undefined {
  const isDeclaration = node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration';
  return isDeclaration ? node.id?.name : undefined;
}

/** Each export's name, with the name that it has in the module. One from elsewhere has none. */
export function exportsIn(program: Program): [exported: string, local?: string][] {
  const nameOf = (node: AnyNode) => (node.type === 'Identifier' ? node.name : undefined);
  return program.body.flatMap((node): [string, string?][] => {
    if (node.type === 'ExportAllDeclaration') return [['*']];
    if (node.type === 'ExportDefaultDeclaration') {
      return [['default', nameOf(node.declaration) ?? declaredName(node.declaration) ?? 'default']];
    }
    if (node.type !== 'ExportNamedDeclaration') return [];
    if (node.declaration?.type === 'VariableDeclaration') {
      return node.declaration.declarations.map(({ id }) => [nameOf(id) ?? '*', nameOf(id)]);
    }
    if (node.declaration) return [[node.declaration.id.name, node.declaration.id.name]];
    return node.specifiers.map(({ exported, local }) => [
      nameOf(exported) ?? '*',
      node.source ? undefined : nameOf(local),
    ]);
  });
}
